#include "plant/names.h"
#include "studies/sweep.h"

namespace blendwright::studies {

std::string sweepSummary(const std::vector<SweepCase>& cases, const std::vector<CaseOutcome>& outcomes,
                         io::CsvStyle style) {
    const std::vector<std::string> header{"case",       "status",  "cost",        "bound",      "gap",
                                          "components", "runs",    "changeovers", "deliveries", "demurrage",
                                          "stopped_by", "seconds", "file",        "note",       "why_no_result"};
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
    }
    return io::toCsv(rows, style);
}

} // namespace blendwright::studies
