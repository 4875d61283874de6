#include "cli/summary.h"

#include "cli/console.h"
#include "plant/calendar.h"
#include "plant/hold_up.h"
#include "plant/horizon_orders.h"
#include "plant/inventory.h"
#include "plant/names.h"
#include "plant/round_figures.h"
#include "plant/run_names.h"
#include "plant/tolerance.h"
#include "plant/wording.h"

#include "io/report/earnings.h"
#include "io/report/quality_tables.h"
#include "io/schema/schema.h"
#include "plant/features.h"
#include <fmt/core.h>

namespace blendwright::cli {
namespace {

using plant::counted;

/// Past this many rows, a list belongs in the exported files.
constexpr std::size_t longestList = 30;

std::string titleWithUnit(const std::string& title, const std::optional<std::string>& unit) {
    return unit.value_or("").empty() ? title : fmt::format("{} ({})", title, unit.value_or(""));
}

std::string shortTime(const plant::Scenario& scenario, double hour) {
    return scenario.start ? plant::describeHour(scenario, hour) : fmt::format("{:.2f} h", hour);
}

std::string describeRest(std::size_t count) {
    return count > longestList
               ? fmt::format("  ... and {} more; --csv or --xlsx writes them all\n", count - longestList)
               : "";
}

/// Whether a fill has no more to spare than its property's margin asks for.
bool isAtItsLimit(const io::OutCell& value, const io::OutCell& margin, const io::OutCell& leastMargin) {
    constexpr double closeShare = 5e-5;
    const auto* spare = std::get_if<double>(&margin);
    const auto* least = std::get_if<double>(&leastMargin);
    return spare != nullptr &&
           *spare <= (least != nullptr ? *least : 0) + closeShare * std::abs(std::get<double>(value));
}

std::string describeRuns(const plant::Scenario& scenario, const plant::Schedule& schedule) {
    std::vector<std::vector<std::string>> rows{
        {"Run", "Start", "End", "Blender", "Grade", "Tank", titleWithUnit("Quantity", scenario.quantityUnit)}};
    const std::vector<std::string> names = plant::runNames(schedule);
    for (const std::size_t place : plant::byStart(schedule.blends)) {
        if (const plant::Blend& blend = schedule.blends[place]; rows.size() <= longestList) {
            rows.push_back({names[place], shortTime(scenario, blend.start), shortTime(scenario, blend.end),
                            blend.blender, blend.grade, blend.isDirect() ? "direct to " + blend.order : blend.tank,
                            amount(blend.quantity())});
        }
    }
    std::string text = fmt::format("{} and {}\n", counted(schedule.blends.size(), "run"),
                                   counted(schedule.deliveries.size(), "delivery", "deliveries"));
    text += schedule.blends.empty() ? "" : alignedTable(rows, scenario.start ? "rlllllr" : "rrrlllr");
    return text + describeRest(schedule.blends.size());
}

std::string describeLateness(const plant::Scenario& scenario, const plant::Schedule& schedule) {
    std::vector<std::vector<std::string>> rows{
        {"Order", "Due", "Hours late", titleWithUnit("Demurrage", scenario.moneyUnit)}};
    std::string causes;
    const std::vector<plant::OrderOutcome> outcomes = plant::orderOutcomes(scenario, schedule);
    for (std::size_t i = 0; i < outcomes.size(); ++i) {
        if (const plant::Order& order = scenario.orders[i]; outcomes[i].hoursLate > plant::hoursAllowance) {
            rows.push_back({order.name, shortTime(scenario, order.due), amount(outcomes[i].hoursLate),
                            amount(outcomes[i].demurrage)});
            if (rows.size() <= longestList) {
                causes += fmt::format("  - {}: {}\n", order.name, plant::holdUpOf(scenario, schedule, order));
            }
        }
    }
    if (rows.size() == 1) {
        return "No order is late.\n";
    }
    return counted(rows.size() - 1, "order is late", "orders are late") + "\n" + alignedTable(rows, "llrr") + causes;
}

std::string describeShortOrders(const plant::Scenario& scenario, const plant::Schedule& schedule) {
    std::vector<std::vector<std::string>> rows{{"Order", "Ordered", "Delivered",
                                                titleWithUnit("Short", scenario.quantityUnit),
                                                titleWithUnit("Shortfall", scenario.moneyUnit)}};
    std::string causes;
    const std::vector<plant::OrderOutcome> outcomes = plant::orderOutcomes(scenario, schedule);
    for (std::size_t i = 0; i < outcomes.size(); ++i) {
        if (const plant::Order& order = scenario.orders[i]; outcomes[i].shortBy > 0) {
            rows.push_back({order.name, amount(order.quantity), amount(outcomes[i].delivered),
                            amount(outcomes[i].shortBy), amount(outcomes[i].shortfall)});
            // An order that is late as well has been explained among those.
            if (order.minQuantity && outcomes[i].hoursLate <= plant::hoursAllowance && rows.size() <= longestList) {
                causes += fmt::format("  - {}: {}\n", order.name, plant::holdUpOf(scenario, schedule, order));
            }
        }
    }
    if (rows.size() == 1) {
        const auto mayBeShort = [](const plant::Order& order) { return order.minQuantity.has_value(); };
        return std::ranges::any_of(scenario.orders, mayBeShort) ? "No order is short.\n" : "";
    }
    return counted(rows.size() - 1, "order is short", "orders are short") + "\n" + alignedTable(rows, "lrrrr") + causes;
}

std::string describeWaitingOrders(const plant::Scenario& scenario) {
    const std::vector<std::string> names = plant::waitingOrders(scenario);
    return names.empty() ? ""
                         : fmt::format("{}: {}.\n",
                                       counted(names.size(), "order opens after the horizon and gets nothing",
                                               "orders open after the horizon and get nothing"),
                                       plant::listed(names));
}

std::string describeEarnings(const plant::Scenario& scenario, const io::report::Earnings& earnings) {
    std::vector<std::vector<std::string>> rows{{"revenue", amount(earnings.revenue)}};
    std::string remark;
    if (earnings.shownMargin()) {
        rows.push_back({"margin", amount(earnings.margin)});
    } else {
        remark = fmt::format("  The margin is not known, since {} no price.\n",
                             counted(earnings.unpricedOrders, "order has", "orders have"));
    }
    return titleWithUnit("Earnings", scenario.moneyUnit) + "\n" + alignedTable(rows, "lr") + remark;
}

std::string describeStop(const plant::Result& result) {
    constexpr std::array causes{
        "the gap was reached",    "the time limit was reached", "its limit on work or passes was reached",
        "the partitions ran out", "it was told to stop",        "the proof was complete"};
    const std::string time = fmt::format("{:.1f} s", result.seconds);
    if (result.stoppedBy == plant::StoppedBy::Gap && result.status != plant::Status::Optimal && result.tidyingCost) {
        return time + "; the gap was reached before tidying";
    }
    if (result.stall && result.stall->endedSolve) {
        return time + "; it had stalled";
    }
    return result.stoppedBy ? fmt::format("{}; {}", time, causes.at(static_cast<std::size_t>(*result.stoppedBy)))
                            : time;
}

std::string describeTidying(const plant::Scenario& scenario, const plant::Result& result) {
    if (!result.cost || !result.tidyingCost) {
        return "";
    }
    const plant::Tidiness tidiness = plant::tidinessOf(scenario, result.schedule);
    const double added = std::abs(*result.tidyingCost);
    const double before = std::abs(result.cost->total() - *result.tidyingCost);
    return fmt::format("Tidying {} {}{}: {} of {} and {} of {} are round.\n",
                       *result.tidyingCost < 0 ? "saved" : "cost", amount(added),
                       before > 0 ? fmt::format(" ({})", percent(added / before)) : "", tidiness.tidyRecipes,
                       counted(tidiness.recipes, "recipe"), tidiness.roundTimes, counted(tidiness.times, "time"));
}

std::string describeBound(const plant::Result& result) {
    if (!result.bound) {
        return "No bound was proved.\n";
    }
    constexpr std::array scopes{"schedule", "schedule that keeps the pins", "schedule that fits the slots of model P"};
    const auto gap = result.gap();
    return fmt::format("Bound: no {} costs less than {}{}.\n", scopes.at(static_cast<std::size_t>(result.boundScope)),
                       amount(*result.bound), gap ? ", a gap of " + percent(*gap) : "");
}

} // namespace

std::string describeScenario(const plant::Scenario& scenario) {
    return fmt::format("{}: {}, {}, {}, {} and {} over {} hours\n", scenario.name.empty() ? "Scenario" : scenario.name,
                       counted(scenario.components.size(), "component"), counted(scenario.grades.size(), "grade"),
                       counted(scenario.blenders.size(), "blender"), counted(scenario.tanks.size(), "tank"),
                       counted(scenario.orders.size(), "order"), plant::figure(scenario.horizon));
}

std::string describeCost(const plant::Scenario& scenario, const plant::Schedule& schedule, const plant::Cost& cost) {
    std::vector<std::vector<std::string>> rows;
    for (const auto& [name, value] : plant::costParts(cost, plant::formatVersion(scenario))) {
        rows.push_back({std::string(name), amount(value)});
    }
    const auto earnings = io::report::earningsOf(scenario, schedule, cost);
    return titleWithUnit("Cost", scenario.moneyUnit) + "\n" + alignedTable(rows, "lr") +
           (earnings ? "\n" + describeEarnings(scenario, *earnings) : "");
}

std::string describeOrders(const plant::Scenario& scenario, const plant::Schedule& schedule) {
    return describeLateness(scenario, schedule) + describeShortOrders(scenario, schedule) +
           describeWaitingOrders(scenario);
}

std::string describeTrades(const plant::Scenario& scenario, const plant::Schedule& schedule) {
    std::vector<std::vector<std::string>> rows{
        {"Trade", "Side", "Component", titleWithUnit("Quantity", scenario.quantityUnit), "Of at most", "Price"}};
    for (const plant::Trade& trade : scenario.trades) {
        rows.push_back({trade.name, std::string(plant::nameOf(trade.side.value_or(plant::Side::Buy))), trade.component,
                        amount(schedule.traded(trade.name)), amount(trade.maxQuantity), plant::figure(trade.price)});
    }
    return scenario.trades.empty()
               ? ""
               : "\n" + counted(scenario.trades.size(), "trade") + "\n" + alignedTable(rows, "lllrrr");
}

std::string describeFills(const plant::Scenario& scenario, const plant::Schedule& schedule) {
    const io::report::ScheduleTable fills = io::report::fillsTable(scenario, schedule);
    std::vector<std::vector<std::string>> rows{{"Run", "Start", "Tank", "Grade", "Heel", "Specs at their limits"}};
    const std::vector<std::string> names = plant::runNames(schedule);
    std::vector<std::string> estimated;
    for (std::size_t i = 0; i < fills.rows.size(); ++i) {
        const auto cell = [&](std::string_view key) -> const io::OutCell& {
            return fills.rows[i][fills.columnOf(key)];
        };
        const plant::Blend& blend = schedule.blends[fills.sources[i].index];
        if (i == 0 || fills.sources[i - 1].index != fills.sources[i].index) {
            const double heel = std::get<double>(cell("heel_quantity"));
            rows.push_back({names[fills.sources[i].index], shortTime(scenario, blend.start), blend.tank, blend.grade,
                            fmt::format("{:.0f}%", 100 * heel / (heel + blend.quantity())), ""});
        }
        if (isAtItsLimit(cell("result"), cell("margin"), cell("least_margin"))) {
            std::string& specs = rows.back().back();
            specs += (specs.empty() ? "" : ", ") + std::get<std::string>(cell("property"));
        }
        if (cell("estimated") == io::OutCell(io::schema::yesOrNo(true)) &&
            std::ranges::count(estimated, blend.tank) == 0) {
            estimated.push_back(blend.tank);
        }
    }
    const std::size_t count = rows.size() - 1;
    if (count == 0) {
        return "";
    }
    rows.resize(std::min(count, longestList) + 1);
    return "\n" + counted(count, "fill of a certified tank", "fills of certified tanks") + "\n" +
           alignedTable(rows, scenario.start ? "rlllrl" : "rrllrl") + describeRest(count) +
           (estimated.empty() ? ""
                              : fmt::format("  The heel in {} is of estimated quality.\n", plant::listed(estimated)));
}

namespace {

std::string describeReasons(const plant::Result& result) {
    std::string text;
    plant::ReasonKind last = plant::ReasonKind::Finding;
    for (const plant::Reason& reason : result.reasons) {
        if (const plant::ReasonKind kind = reason.kind(); kind != std::exchange(last, kind)) {
            text += kind == plant::ReasonKind::Edit     ? "Edits that matter:\n"
                    : kind == plant::ReasonKind::Change ? "Single changes, the likeliest first:\n"
                                                        : "As the inputs stand:\n";
        }
        text += fmt::format("  - {}\n", reason.text);
        if (reason.change && reason.kind() == plant::ReasonKind::Change) {
            text += fmt::format("    ({})\n", plant::describe(reason.change->place));
        }
    }
    return text;
}

} // namespace

std::string describeResult(const plant::Scenario& scenario, const plant::Result& result) {
    std::string text = describeScenario(scenario) + "\n";
    if (result.cost) {
        text += describeRuns(scenario, result.schedule) + describeFills(scenario, result.schedule) + "\n" +
                describeOrders(scenario, result.schedule) + describeTrades(scenario, result.schedule) + "\n" +
                describeCost(scenario, result.schedule, *result.cost) + "\n";
    } else if (result.status == plant::Status::Infeasible) {
        text += result.boundScope == plant::BoundScope::WithPins ? "No schedule can keep the pins.\n"
                                                                 : "No schedule can meet this scenario.\n";
    } else {
        text += "No schedule was found, and none is proved impossible.\n";
    }
    text += describeReasons(result);
    text += describeTidying(scenario, result);
    if (result.stall) {
        text +=
            fmt::format("The solve stalled: it gained little after {:.1f} s. A longer one may still gain a little.\n",
                        result.stall->since);
    }
    text += fmt::format("Status: {} ({}).\n", plant::nameOf(result.status), describeStop(result));
    return result.cost || result.bound ? text + describeBound(result) : text;
}

} // namespace blendwright::cli
