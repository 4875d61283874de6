#include "ui/views/fact_sheets/logistics_sheets.h"

#include "ui/common/text.h"
#include "ui/views/fact_sheets/commerce_tables.h"

namespace blendwright::ui {
namespace {

struct LogisticsText {
    Q_DECLARE_TR_FUNCTIONS(LogisticsText)
};

void addOutletFact(DisplayTable& facts, const ShownPlan& plan, std::size_t order) {
    if (const Item outlet = plan.outletOf(order)) {
        const bool isThere = plan.scenario.orders[order].atOutlet.value_or(false);
        facts.addFact(LogisticsText::tr("Outlet"),
                      isThere ? LogisticsText::tr("%1, already there").arg(plan.nameOf(outlet)) : plan.nameOf(outlet),
                      outlet);
    }
}

void addHoursFact(DisplayTable& facts, const QString& name, std::optional<double> hours) {
    if (hours > 0) {
        facts.addFact(name, Units::duration(hours.value_or(0)));
    }
}

} // namespace

void addRunLogistics(DisplayTable& facts, const ShownPlan& plan, std::size_t blend) {
    const plant::Blend& run = plan.schedule.blends[blend];
    const plant::Blender* blender = plant::findNamed(plan.scenario.blenders, run.blender);
    if (blender != nullptr && plant::carriesOn(*blender, run)) {
        facts.addFact(LogisticsText::tr("Start"), LogisticsText::tr("Carries on the run in progress"));
    }
    if (const Item destination = plan.destinationOf(run); destination.kind == Item::Kind::Order) {
        addOutletFact(facts, plan, destination.index);
    } else if (destination) {
        const auto& holds = plan.holds[destination.index];
        if (const auto hold = std::ranges::find(holds, std::optional(blend), &plant::Hold::blend);
            hold != holds.end()) {
            facts.addFact(LogisticsText::tr("At the lab until"), plan.units.time(hold->to));
        }
    }
}

void addOrderLogistics(DisplayTable& facts, const ShownPlan& plan, std::size_t place) {
    const plant::Order& order = plan.scenario.orders[place];
    const plant::OrderOutcome& outcome = plan.outcomes[place];
    if (plan.isShort(place) && order.minQuantity) {
        facts.addFact(LogisticsText::tr("Shortfall"), plan.units.money(outcome.shortfall));
    }
    if (order.price && outcome.end) {
        facts.addFact(
            LogisticsText::tr("Revenue"),
            LogisticsText::tr("%1 at %2").arg(plan.units.money(outcome.revenue), plan.units.price(*order.price)));
    } else if (order.price) {
        facts.addFact(LogisticsText::tr("Price"), plan.units.price(*order.price));
    }
    addOutletFact(facts, plan, place);
    for (const std::string& blender : order.direct) {
        facts.addFact(LogisticsText::tr("Direct line from"), qs(blender),
                      itemNamed(Item::Kind::Blender, plan.scenario.blenders, blender));
    }
}

void addTankLogistics(DisplayTable& facts, const ShownPlan& plan, const plant::Tank& tank) {
    addHoursFact(facts, LogisticsText::tr("Hold after a fill"), tank.holdHours);
    if (tank.releasedAt > 0) {
        facts.addFact(LogisticsText::tr("Released at"), plan.units.time(tank.releasedAt.value_or(0)));
    }
}

void addComponentLogistics(DisplayTable& facts, const ShownPlan& plan, const plant::Component& component) {
    for (std::size_t place = 0; place < plan.scenario.trades.size(); ++place) {
        if (const plant::Trade& trade = plan.scenario.trades[place]; trade.component == component.name) {
            facts.addFact(
                trade.side == plant::Side::Sell ? LogisticsText::tr("Sold") : LogisticsText::tr("Bought"),
                QStringLiteral("%1 (%2)").arg(plan.units.quantity(plan.schedule.traded(trade.name)), qs(trade.name)),
                {Item::Kind::Trade, place});
        }
    }
    if (component.minDrawRate > 0) {
        facts.addFact(LogisticsText::tr("Pump minimum"), plan.units.rate(component.minDrawRate.value_or(0)));
    }
}

void addBlenderLogistics(DisplayTable& facts, const plant::Blender& blender) {
    addHoursFact(facts, LogisticsText::tr("Gap between runs"), blender.gapHours);
    if (blender.running.value_or(false)) {
        facts.addFact(LogisticsText::tr("At the start"),
                      LogisticsText::tr("Running %1").arg(qs(blender.initialGrade.value_or(""))));
    }
}

DisplayTable holdsTable(const ShownPlan& plan, std::size_t tank) {
    DisplayTable table;
    for (const plant::Hold& hold : plan.holds[tank]) {
        const Item run = hold.blend ? Item{Item::Kind::Blend, *hold.blend} : Item{};
        table.title = LogisticsText::tr("At the lab");
        table.addFact(run ? plan.nameOf(run) : LogisticsText::tr("Opening stock"), plan.units.span(hold.from, hold.to),
                      run);
    }
    return table;
}

FactSheet outletSheet(const ShownPlan& plan, std::size_t place) {
    const plant::Outlet& outlet = plan.scenario.outlets[place];
    DisplayTable facts;
    DisplayTable stays{.headers = {LogisticsText::tr("Order"), LogisticsText::tr("From"), LogisticsText::tr("For")}};
    double busy = 0;
    for (const plant::Stay& stay : plan.stays[place]) {
        const plant::Order& order = plan.scenario.orders[stay.order];
        const double hours = stay.to - stay.from;
        busy += hours;
        stays.title = LogisticsText::tr("Stays");
        stays.rows.push_back({{nameCell(order.name, plan.colourOfGrade(order.grade)),
                               textCell(plan.units.time(stay.from)), numberCell(Units::duration(hours), hours)},
                              {Item::Kind::Order, stay.order}});
    }
    facts.addFact(
        LogisticsText::tr("Occupied"),
        LogisticsText::tr("%1, %2 of the time").arg(Units::duration(busy), percent(busy / plan.scenario.horizon, 0)));
    addHoursFact(facts, LogisticsText::tr("Gap between stays"), outlet.gapHours);
    for (const plant::Outage& outage : outlet.outages) {
        facts.addFact(LogisticsText::tr("Outage"), plan.units.span(outage.from, outage.to));
    }
    return {qs(outlet.name), LogisticsText::tr("Outlet"), {}, {facts, stays}};
}

FactSheet tradeSheet(const ShownPlan& plan, std::size_t place) {
    const plant::Trade& trade = plan.scenario.trades[place];
    const Units& units = plan.units;
    const Item component = itemNamed(Item::Kind::Component, plan.scenario.components, trade.component);
    const double quantity = plan.schedule.traded(trade.name);
    const bool sells = trade.side == plant::Side::Sell;
    DisplayTable facts;
    facts.addFact(sells ? LogisticsText::tr("Sale of") : LogisticsText::tr("Purchase of"), qs(trade.component),
                  component);
    facts.addFact(LogisticsText::tr("Allowed"), rangeText(units, trade.minQuantity.value_or(0), trade.maxQuantity));
    facts.addFact(LogisticsText::tr("Price"), units.price(trade.price));
    facts.addFact(LogisticsText::tr("Own cost"), units.price(plan.scenario.components[component.index].cost));
    if (quantity > 0) {
        const double cost = quantity * plant::unitCostOf(plan.scenario, trade);
        facts.addFact(sells ? LogisticsText::tr("Sold") : LogisticsText::tr("Bought"),
                      LogisticsText::tr("%1 at %2")
                          .arg(units.quantity(quantity), units.rate(quantity / (trade.to - trade.from))));
        facts.addFact(cost < 0 ? LogisticsText::tr("Takes off the cost") : LogisticsText::tr("Adds to the cost"),
                      units.money(std::abs(cost)));
    } else if (plan.hasSchedule) {
        facts.addFact(LogisticsText::tr("Status"), LogisticsText::tr("Not taken"));
    }
    for (const auto& violation : plan.verdict.violations) {
        if (violation.rule == plant::ScheduleRule::Trades && violation.items.front() == trade.name) {
            facts.note = qs(plant::labelOf(violation.rule) + ": " + violation.text);
            facts.noteTone = Tone::Bad;
        }
    }
    return {
        qs(trade.name), units.span(trade.from, trade.to), componentColour(static_cast<int>(component.index)), {facts}};
}

} // namespace blendwright::ui
