#include "io/report/logistics_tables.h"

#include "io/report/quality_lines.h"
#include "io/report/table_builder.h"
#include "plant/inventory.h"
#include "plant/names.h"
#include "plant/tolerance.h"

namespace blendwright::io::report {
namespace {

struct OrderLine {
    const plant::Order* order;
    plant::OrderOutcome outcome;

    [[nodiscard]] bool isLate() const { return outcome.hoursLate > plant::hoursAllowance; }
};

struct HoldLine {
    const plant::Tank* tank;
    plant::Hold hold;
    std::optional<RunKey> run;
    std::string grade;
};

struct StayLine {
    const plant::Order* order;
    plant::Stay stay;
    double delivered;
};

struct TradeLine {
    const plant::Trade* trade;
    double quantity;
};

std::string stateOf(const OrderLine& line, double horizon) {
    if (line.order->waits(horizon)) {
        return "after the horizon";
    }
    if (line.outcome.shortBy > 0) {
        return line.isLate() ? "late and short" : "short";
    }
    return line.isLate() ? "late" : "on time";
}

std::vector<HoldLine> holdLines(const plant::Scenario& scenario, const plant::Schedule& schedule) {
    const std::vector<RunKey> keys = runKeys(schedule);
    std::vector<HoldLine> lines;
    for (const plant::Tank& tank : scenario.tanks) {
        for (const plant::Hold& hold : plant::tankHolds(schedule, tank)) {
            lines.push_back({&tank, hold, hold.blend ? std::optional(keys[*hold.blend]) : std::nullopt,
                             hold.blend ? schedule.blends[*hold.blend].grade : tank.initialGrade.value_or("")});
        }
    }
    std::ranges::stable_sort(lines, {}, [](const HoldLine& line) { return line.hold.from; });
    return lines;
}

} // namespace

ScheduleTable ordersTable(const plant::Scenario& scenario, const plant::Schedule& schedule) {
    std::vector<OrderLine> lines;
    for (plant::OrderOutcome& outcome : plant::orderOutcomes(scenario, schedule)) {
        lines.push_back({&scenario.orders[lines.size()], std::move(outcome)});
    }
    using Line = const OrderLine&;
    const std::vector<ColumnRule<OrderLine>> rules{
        {{"order", "Order"}, filesOnly, [](Line l) { return l.order->name; }},
        {{"grade", "Grade"}, filesOnly, [](Line l) { return l.order->grade; }},
        {{"state", "State"}, filesOnly, [&](Line l) { return stateOf(l, scenario.horizon); }},
        {{"quantity", "Ordered", Measure::Quantity}, filesOnly, [](Line l) { return l.order->quantity; }},
        {{"delivered", "Delivered", Measure::Quantity}, filesOnly, [](Line l) { return l.outcome.delivered; }},
        {{"short", "Short", Measure::Quantity}, filesOnly, [](Line l) { return l.outcome.shortBy; }},
        {{"start", "Start", Measure::Moment}, filesOnly, [](Line l) { return cellOf(l.outcome.start); }},
        {{"end", "End", Measure::Moment}, filesOnly, [](Line l) { return cellOf(l.outcome.end); }},
        {{"start_time", "Start time", Measure::Date}, filesOnly, [](Line l) { return cellOf(l.outcome.start); }},
        {{"end_time", "End time", Measure::Date}, filesOnly, [](Line l) { return cellOf(l.outcome.end); }},
        {{"due", "Due", Measure::Moment}, filesOnly, [](Line l) { return l.order->due; }},
        {{"hours_late", "Late", Measure::Hours},
         filesOnly,
         [](Line l) { return l.isLate() ? l.outcome.hoursLate : 0.0; }},
        {{"demurrage", "Demurrage", Measure::Money},
         filesOnly,
         [](Line l) { return l.isLate() ? l.outcome.demurrage : 0.0; }},
        {{"price", "Price", Measure::Price}, filesOnly, [](Line l) { return cellOf(l.order->price); }},
        {{"revenue", "Revenue", Measure::Money},
         filesOnly,
         [](Line l) { return l.order->price ? OutCell(l.outcome.revenue) : OutCell(); }},
        {{"shortfall", "Shortfall", Measure::Money},
         filesOnly,
         [](Line l) { return l.outcome.shortBy > 0 ? l.outcome.shortfall : 0.0; }},
        {{"outlet", "Outlet"}, filesOnly, [](Line l) { return l.order->outlet.value_or(""); }},
    };
    return buildTable(scenario, Audience::Files, lines, rules);
}

ScheduleTable holdsTable(const plant::Scenario& scenario, const plant::Schedule& schedule) {
    using Line = const HoldLine&;
    const std::vector<ColumnRule<HoldLine>> rules{
        {{"tank", "Tank"}, filesOnly, [](Line l) { return l.tank->name; }},
        {{"grade", "Grade"}, filesOnly, [](Line l) { return l.grade; }},
        {{"run", "After run", Measure::Count},
         filesOnly,
         [](Line l) { return l.run ? OutCell(l.run->number) : OutCell(); }},
        {{"start", "Start", Measure::Moment}, filesOnly, [](Line l) { return l.hold.from; }},
        {{"end", "End", Measure::Moment}, filesOnly, [](Line l) { return l.hold.to; }},
        {{"start_time", "Start time", Measure::Date}, filesOnly, [](Line l) { return l.hold.from; }},
        {{"end_time", "End time", Measure::Date}, filesOnly, [](Line l) { return l.hold.to; }},
        {{"run_name", "After run", Measure::Count}, filesOnly, [](Line l) { return l.run ? l.run->name : OutCell(); }},
    };
    return buildTable(scenario, Audience::Files, holdLines(scenario, schedule), rules);
}

ScheduleTable staysTable(const plant::Scenario& scenario, const plant::Schedule& schedule) {
    const std::vector<plant::OrderOutcome> outcomes = plant::orderOutcomes(scenario, schedule);
    std::vector<StayLine> lines;
    for (const plant::Outlet& outlet : scenario.outlets) {
        for (const plant::Stay& stay : plant::outletStays(scenario, outcomes, outlet)) {
            lines.push_back({&scenario.orders[stay.order], stay, outcomes[stay.order].delivered});
        }
    }
    using Line = const StayLine&;
    const std::vector<ColumnRule<StayLine>> rules{
        {{"outlet", "Outlet"}, filesOnly, [](Line l) { return l.order->outlet.value_or(""); }},
        {{"order", "Order"}, filesOnly, [](Line l) { return l.order->name; }},
        {{"grade", "Grade"}, filesOnly, [](Line l) { return l.order->grade; }},
        {{"start", "Start", Measure::Moment}, filesOnly, [](Line l) { return l.stay.from; }},
        {{"end", "End", Measure::Moment}, filesOnly, [](Line l) { return l.stay.to; }},
        {{"quantity", "Quantity", Measure::Quantity}, filesOnly, [](Line l) { return l.delivered; }},
        {{"start_time", "Start time", Measure::Date}, filesOnly, [](Line l) { return l.stay.from; }},
        {{"end_time", "End time", Measure::Date}, filesOnly, [](Line l) { return l.stay.to; }},
    };
    return buildTable(scenario, Audience::Files, lines, rules);
}

ScheduleTable tradesTable(const plant::Scenario& scenario, const plant::Schedule& schedule) {
    std::vector<TradeLine> lines;
    lines.reserve(scenario.trades.size());
    for (const plant::Trade& trade : scenario.trades) {
        lines.push_back({&trade, schedule.traded(trade.name)});
    }
    using Line = const TradeLine&;
    const std::vector<ColumnRule<TradeLine>> rules{
        {{"trade", "Trade"}, filesOnly, [](Line l) { return l.trade->name; }},
        {{"component", "Component"}, filesOnly, [](Line l) { return l.trade->component; }},
        {{"side", "Side"},
         filesOnly,
         [](Line l) { return std::string(plant::nameOf(l.trade->side.value_or(plant::Side::Buy))); }},
        {{"start", "Start", Measure::Moment}, filesOnly, [](Line l) { return l.trade->from; }},
        {{"end", "End", Measure::Moment}, filesOnly, [](Line l) { return l.trade->to; }},
        {{"quantity", "Quantity", Measure::Quantity}, filesOnly, [](Line l) { return l.quantity; }},
        {{"start_time", "Start time", Measure::Date}, filesOnly, [](Line l) { return l.trade->from; }},
        {{"end_time", "End time", Measure::Date}, filesOnly, [](Line l) { return l.trade->to; }},
        {{"rate", "Rate", Measure::Rate}, filesOnly, [](Line l) { return l.quantity / (l.trade->to - l.trade->from); }},
        {{"price", "Price", Measure::Price}, filesOnly, [](Line l) { return l.trade->price; }},
        {{"value", "Value", Measure::Money}, filesOnly, [](Line l) { return l.quantity * l.trade->price; }},
        {{"cost", "Added cost", Measure::Money},
         filesOnly,
         [&](Line l) { return l.quantity * plant::unitCostOf(scenario, *l.trade); }},
    };
    return buildTable(scenario, Audience::Files, lines, rules);
}

} // namespace blendwright::io::report
