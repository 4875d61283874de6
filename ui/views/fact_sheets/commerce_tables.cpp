#include "ui/views/fact_sheets/commerce_tables.h"

#include "plant/tolerance.h"
#include "ui/common/text.h"
#include "ui/views/fact_sheets/record_tables.h"

#include <functional>

namespace blendwright::ui {
namespace {

struct CommerceText {
    Q_DECLARE_TR_FUNCTIONS(CommerceText)
};

struct ListColumn {
    QString header;
    std::function<TableCell(std::size_t row)> cell;
    bool shown = true;
};

DisplayTable listOf(const ShownPlan& plan, Item::Kind kind, const QString& title, std::vector<ListColumn> columns) {
    std::erase_if(columns, [](const ListColumn& column) { return !column.shown; });
    DisplayTable table{.title = title, .rows = std::vector<TableRow>(plan.count(kind))};
    for (const ListColumn& column : columns) {
        table.headers << column.header;
        for (std::size_t place = 0; place < table.rows.size(); ++place) {
            table.rows[place].item = {kind, place};
            table.rows[place].cells.push_back(column.cell(place));
        }
    }
    return table;
}

/// The orders that `affects` picks, each with its `status` and what that costs.
DisplayTable ordersAtACost(const ShownPlan& plan, const QString& title, bool (ShownPlan::*affects)(std::size_t) const,
                           QString (*status)(const ShownPlan&, std::size_t), double plant::OrderOutcome::*cost) {
    DisplayTable table;
    for (std::size_t place = 0; place < plan.outcomes.size(); ++place) {
        if ((plan.*affects)(place)) {
            const plant::Order& order = plan.scenario.orders[place];
            const double money = plan.outcomes[place].*cost;
            table.title = title;
            table.rows.push_back(
                {{nameCell(order.name, plan.colourOfGrade(order.grade)), textCell(status(plan, place), Tone::Bad),
                  numberCell(plan.units.money(money), money)},
                 {Item::Kind::Order, place}});
        }
    }
    return table;
}

QString latenessText(const ShownPlan& plan, std::size_t order) {
    return CommerceText::tr("Late by %1").arg(Units::duration(plan.outcomes[order].hoursLate));
}

QString shortnessText(const ShownPlan& plan, std::size_t order) {
    return CommerceText::tr("Short by %1").arg(plan.units.quantity(plan.outcomes[order].shortBy));
}

TableCell priceCell(std::optional<double> price) {
    return price ? numberCell(rounded(*price, 5), *price) : textCell({});
}

} // namespace

TableCell orderStatus(const ShownPlan& plan, std::size_t order) {
    const double wanted = plan.scenario.orders[order].quantity;
    const double delivered = plan.outcomes[order].delivered;
    if (plan.waits(order)) {
        return textCell(CommerceText::tr("Opens after the horizon"), Tone::Muted);
    }
    if (!plan.hasSchedule) {
        return textCell(CommerceText::tr("Not scheduled"), Tone::Muted);
    }
    QStringList faults;
    if (plan.isLate(order)) {
        faults << latenessText(plan, order);
    }
    if (plan.isShort(order)) {
        faults << shortnessText(plan, order);
    } else if (plant::exceeds(delivered, wanted)) {
        faults << CommerceText::tr("Over by %1").arg(plan.units.quantity(delivered - wanted));
    }
    return faults.isEmpty() ? textCell(CommerceText::tr("On time"), Tone::Good)
                            : textCell(faults.join(" · "), Tone::Bad);
}

bool isOnTime(const ShownPlan& plan, std::size_t order) {
    const plant::Order& wanted = plan.scenario.orders[order];
    const plant::OrderOutcome& outcome = plan.outcomes[order];
    return (outcome.end || !plan.isShort(order)) && !plan.waits(order) && !plan.isLate(order) &&
           !plant::exceeds(outcome.delivered, wanted.quantity) &&
           !plant::exceeds(wanted.minQuantity.value_or(wanted.quantity), outcome.delivered);
}

bool hasOrderRanges(const plant::Scenario& scenario) {
    return std::ranges::any_of(scenario.orders,
                               [](const plant::Order& order) { return order.minQuantity.has_value(); });
}

QString rangeText(const Units& units, double least, double most) {
    return least == most ? units.quantity(most)
                         : CommerceText::tr("%1 to %2").arg(units.bareQuantity(least), units.quantity(most));
}

DisplayTable ordersTable(const ShownPlan& plan) {
    const auto& orders = plan.scenario.orders;
    const auto& outcomes = plan.outcomes;
    const QString money = plan.units.moneyUnit();
    const bool ranged = hasOrderRanges(plan.scenario);
    const bool earns = earningsOf(plan).has_value();
    const bool isWide = ranged || earns || !plan.scenario.outlets.empty(); // a last column may then be out of sight
    const auto statusCell = [&](std::size_t o) { return orderStatus(plan, o); };
    const auto leastCell = [&](std::size_t o) {
        return quantityCell(plan, orders[o].minQuantity.value_or(orders[o].quantity));
    };
    const auto revenueCell = [&](std::size_t o) {
        return orders[o].price ? moneyCell(plan, outcomes[o].revenue) : textCell({});
    };
    DisplayTable table = listOf(
        plan, Item::Kind::Order, CommerceText::tr("Orders"),
        {{CommerceText::tr("Order"), [&](std::size_t o) { return nameCell(orders[o].name); }},
         {CommerceText::tr("Grade"), [&](std::size_t o) { return gradeCell(plan, orders[o].grade); }},
         {CommerceText::tr("Status"), statusCell, isWide},
         {CommerceText::tr("Outlet"), [&](std::size_t o) { return nameCell(orders[o].outlet.value_or("")); },
          !plan.scenario.outlets.empty()},
         {titled(CommerceText::tr("Quantity"), plan.units.quantityUnit()),
          [&](std::size_t o) { return quantityCell(plan, orders[o].quantity); }},
         {CommerceText::tr("Least"), leastCell, ranged},
         {CommerceText::tr("Gets"), [&](std::size_t o) { return quantityCell(plan, outcomes[o].delivered); },
          ranged && plan.hasSchedule},
         {CommerceText::tr("Earliest"), [&](std::size_t o) { return timeCell(plan, orders[o].earliest.value_or(0)); }},
         {CommerceText::tr("Due"), [&](std::size_t o) { return timeCell(plan, orders[o].due); }},
         {CommerceText::tr("Finished"), [&](std::size_t o) { return timeCell(plan, outcomes[o].end); }},
         {titled(CommerceText::tr("Demurrage"), money),
          [&](std::size_t o) { return moneyCell(plan, outcomes[o].demurrage); }},
         {titled(CommerceText::tr("Revenue"), money), revenueCell, earns},
         {CommerceText::tr("Status"), statusCell, !isWide}});
    std::ranges::stable_sort(table.rows, {}, [&](const TableRow& row) { return orders[row.item.index].due; });
    return table;
}

DisplayTable tradesTable(const ShownPlan& plan) {
    const auto& trades = plan.scenario.trades;
    const auto moved = [&](std::size_t t) { return plan.schedule.traded(trades[t].name); };
    const auto componentCell = [&](std::size_t t) {
        return nameCell(trades[t].component, componentColour(placeOf(plan.scenario.components, trades[t].component)));
    };
    const auto sideCell = [&](std::size_t t) {
        return textCell(trades[t].side == plant::Side::Sell ? CommerceText::tr("Sell") : CommerceText::tr("Buy"));
    };
    return listOf(
        plan, Item::Kind::Trade, CommerceText::tr("Trades"),
        {{CommerceText::tr("Trade"), [&](std::size_t t) { return nameCell(trades[t].name); }},
         {CommerceText::tr("Side"), sideCell},
         {CommerceText::tr("Component"), componentCell},
         {CommerceText::tr("From"), [&](std::size_t t) { return timeCell(plan, trades[t].from); }},
         {CommerceText::tr("To"), [&](std::size_t t) { return timeCell(plan, trades[t].to); }},
         {titled(CommerceText::tr("Quantity"), plan.units.quantityUnit()),
          [&](std::size_t t) { return quantityCell(plan, moved(t)); }, plan.hasSchedule},
         {CommerceText::tr("Least"),
          [&](std::size_t t) { return quantityCell(plan, trades[t].minQuantity.value_or(0)); }},
         {CommerceText::tr("Most"), [&](std::size_t t) { return quantityCell(plan, trades[t].maxQuantity); }},
         {titled(CommerceText::tr("Price"), plan.units.priceUnit()),
          [&](std::size_t t) { return priceCell(trades[t].price); }},
         {titled(CommerceText::tr("Adds to the cost"), plan.units.moneyUnit()),
          [&](std::size_t t) { return moneyCell(plan, moved(t) * plant::unitCostOf(plan.scenario, trades[t])); },
          plan.hasSchedule}});
}

DisplayTable lateOrdersTable(const ShownPlan& plan) {
    return ordersAtACost(plan, CommerceText::tr("Late orders"), &ShownPlan::isLate, latenessText,
                         &plant::OrderOutcome::demurrage);
}

DisplayTable shortOrdersTable(const ShownPlan& plan) {
    return ordersAtACost(plan, CommerceText::tr("Short orders"), &ShownPlan::isShort, shortnessText,
                         &plant::OrderOutcome::shortfall);
}

DisplayTable laterOrdersTable(const ShownPlan& plan) {
    DisplayTable table;
    for (std::size_t place = 0; place < plan.outcomes.size(); ++place) {
        if (plan.waits(place)) {
            const plant::Order& order = plan.scenario.orders[place];
            table.title = CommerceText::tr("Orders after the horizon");
            table.note = CommerceText::tr("They get nothing in this schedule, and cost nothing.");
            table.rows.push_back(
                {{nameCell(order.name, plan.colourOfGrade(order.grade)),
                  textCell(CommerceText::tr("Opens %1").arg(plan.units.time(order.earliest.value_or(0))), Tone::Muted)},
                 {Item::Kind::Order, place}});
        }
    }
    return table;
}

DisplayTable dealsTable(const ShownPlan& plan) {
    DisplayTable table;
    for (const plant::Trade& trade : plan.scenario.trades) {
        const double quantity = plan.schedule.traded(trade.name);
        const QString deal = trade.side == plant::Side::Sell ? CommerceText::tr("Sell %1") : CommerceText::tr("Buy %1");
        table.title = CommerceText::tr("Trades");
        table.rows.push_back(
            {{nameCell(trade.name, componentColour(placeOf(plan.scenario.components, trade.component))),
              quantity > 0 ? numberCell(deal.arg(plan.units.quantity(quantity)), quantity)
                           : numberCell(CommerceText::tr("Not taken"), 0, Tone::Muted)},
             {Item::Kind::Trade, table.rows.size()}});
    }
    return table;
}

std::optional<io::report::Earnings> earningsOf(const ShownPlan& plan) {
    const bool hasCost = plan.hasSchedule && plan.verdict.priced();
    return hasCost ? io::report::earningsOf(plan.scenario, plan.schedule, plan.verdict.cost) : std::nullopt;
}

DisplayTable earningsTable(const ShownPlan& plan) {
    DisplayTable table;
    if (const auto earnings = earningsOf(plan)) {
        const auto addRow = [&](const QString& name, double money, bool total) {
            table.rows.push_back(
                {.cells = {textCell(name), numberCell(plan.units.money(money), money)}, .total = total});
        };
        table.title = CommerceText::tr("Earnings");
        if (earnings->unpricedOrders == 0) {
            addRow(CommerceText::tr("Revenue"), earnings->revenue, false);
            addRow(CommerceText::tr("Cost without the shortfall"), earnings->revenue - earnings->margin, false);
            addRow(CommerceText::tr("Margin"), earnings->margin, true);
            table.note = CommerceText::tr("Opening and closing stocks of product are not valued.");
        } else {
            addRow(CommerceText::tr("Revenue of orders with a price"), earnings->revenue, false);
            table.note = CommerceText::tr("A margin needs a price on every order. Without one: %1.")
                             .arg(earnings->unpricedOrders);
        }
    }
    return table;
}

} // namespace blendwright::ui
