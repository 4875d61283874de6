#include "plant/features.h"
#include "plant/inventory.h"
#include "plant/names.h"
#include "studies/sweep.h"

namespace blendwright::studies {

CaseOutcome outcomeOf(const SweepCase& sweepCase, plant::Result result) {
    CaseOutcome outcome{.status = std::string(plant::nameOf(result.status)),
                        .note = result.reasons.empty() ? "" : result.reasons.front().text};
    if (result.cost) {
        outcome.earnings = io::report::earningsOf(sweepCase.scenario, result.schedule, *result.cost);
        for (const plant::OrderOutcome& order : plant::orderOutcomes(sweepCase.scenario, result.schedule)) {
            outcome.shortOrders += order.shortBy > 0 ? 1 : 0;
        }
    }
    result.schedule = {};
    result.trace = {};
    outcome.result = std::move(result);
    return outcome;
}

std::string sweepSummary(const std::vector<SweepCase>& cases, const std::vector<CaseOutcome>& outcomes,
                         io::CsvStyle style) {
    const bool anyFormat2 =
        std::ranges::any_of(cases, [](const SweepCase& one) { return plant::formatVersion(one.scenario) > 1; });
    std::vector<std::string> header{"case",       "status",  "cost",        "bound",      "gap",
                                    "components", "runs",    "changeovers", "deliveries", "demurrage",
                                    "stopped_by", "seconds", "file",        "note",       "why_no_result"};
    if (anyFormat2) {
        header.insert(header.end(), {"shortfall", "trades", "short_orders", "revenue", "margin"});
    }
    std::vector<io::OutRow> rows{{header.begin(), header.end()}};
    for (std::size_t i = 0; i < cases.size(); ++i) {
        const CaseOutcome& outcome = outcomes.at(i);
        const plant::Result result = outcome.result.value_or(plant::Result{.seconds = plant::blank});
        const plant::Cost cost =
            result.cost.value_or(plant::Cost{plant::blank, plant::blank, plant::blank, plant::blank, plant::blank});
        rows.push_back({cases[i].name, outcome.status, cost.total(), io::cellOf(result.bound), io::cellOf(result.gap()),
                        cost.components, cost.runs, cost.changeovers, cost.deliveries, cost.demurrage,
                        std::string(result.stoppedBy ? plant::nameOf(*result.stoppedBy) : ""),
                        std::round(result.seconds * 100) / 100, outcome.result ? cases[i].file : "", outcome.note,
                        outcome.whyNoResult});
        if (anyFormat2 && result.cost) {
            rows.back().insert(rows.back().end(),
                               {cost.shortfall, cost.trades, static_cast<double>(outcome.shortOrders)});
        }
        if (outcome.earnings) {
            rows.back().insert(rows.back().end(),
                               {outcome.earnings->revenue, io::cellOf(outcome.earnings->shownMargin())});
        }
        rows.back().resize(header.size());
    }
    io::dropNoise(rows);
    return io::toCsv(rows, style);
}

} // namespace blendwright::studies
