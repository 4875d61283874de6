#include "plant/lookup.h"
#include "plant/tolerance.h"
#include "studies/compare/shared_hours.h"
#include "ui/views/charts/bar_labels.h"
#include "ui/views/charts/chart_rows.h"
#include "ui/views/charts/plan_charts.h"

#include <algorithm>

namespace blendwright::ui {
namespace {

Bar windowBar(const ShownPlan& plan, std::size_t place) {
    const plant::Order& order = plan.scenario.orders[place];
    return {.kind = Bar::Kind::Window,
            .start = std::min(order.earliest.value_or(0), order.due),
            .end = order.due,
            .colour = plan.colourOfGrade(order.grade),
            .item = {Item::Kind::Order, place}};
}

/// At the end of the order's last flow, or at its due time if it gets nothing.
Bar shortBar(const ShownPlan& plan, std::size_t order) {
    const double hour =
        std::clamp(plan.outcomes[order].end.value_or(plan.scenario.orders[order].due), 0.0, plan.scenario.horizon);
    return {.kind = Bar::Kind::Short, .start = hour, .end = hour, .item = {Item::Kind::Order, order}};
}

/// A flow with its order's window, lateness and shortfall, for a row that many orders share.
std::vector<Bar> sharedRowBars(const ShownPlan& plan, const BarLabels& labels, std::size_t order,
                               const OrderFlow& flow) {
    Bar window = windowBar(plan, order);
    window.kind = Bar::Kind::Whisker;
    std::vector<Bar> bars{
        window,
        recordBar(plan, flow.record, labels.of(plan.scenario.orders[order].name, plan.units.quantity(flow.quantity)))};
    if (flow.end > window.end + plant::hoursAllowance) {
        bars.push_back({.kind = Bar::Kind::Late, .start = window.end, .end = flow.end, .item = window.item});
    }
    if (plan.isShort(order) && flow.end == plan.outcomes[order].end) {
        bars.push_back(shortBar(plan, order));
    }
    return bars;
}

/// Calls `visit` with each flow of the ghost: its order, its source among the ghost's items, and its bar.
template <class Visit>
void visitGhostFlows(const ShownPlan& plan, const ShownPlan* ghost, Visit visit) {
    const double shift = ghost != nullptr ? studies::startWithin(plan.scenario, ghost->scenario) : 0;
    for (std::size_t order = 0; ghost != nullptr && order < ghost->outcomes.size(); ++order) {
        const plant::Order& wanted = ghost->scenario.orders[order];
        for (const OrderFlow& flow : ghost->flowsOf(order)) {
            visit(wanted, flow.source, ghostBar(plan, *ghost, shift, flow, wanted.grade));
        }
    }
}

void addStays(NamedRows& rows, const ShownPlan& plan) {
    for (std::size_t place = 0; place < plan.stays.size(); ++place) {
        const plant::Outlet& outlet = plan.scenario.outlets[place];
        for (const plant::Stay& stay : plan.stays[place]) {
            rows.add(outlet.name, {.kind = Bar::Kind::Stay,
                                   .start = stay.from,
                                   .end = stay.to,
                                   .colour = plan.colourOfGrade(plan.scenario.orders[stay.order].grade),
                                   .item = {Item::Kind::Order, stay.order}});
            if (const double gap = outlet.gapHours.value_or(0); gap > 0) {
                rows.add(outlet.name, gapBar(plan, stay.to, gap));
            }
        }
    }
}

} // namespace

Chart deliveriesByTank(const ShownPlan& plan, const ShownPlan* ghost) {
    NamedRows tanks(plan.scenario.tanks, Item::Kind::Tank);
    NamedRows blenders(plan.scenario.blenders, Item::Kind::Blender);
    const auto addFrom = [&](const ShownPlan& owner, const Item& source, Bar bar) {
        (source.kind == Item::Kind::Tank ? tanks : blenders).add(owner.nameOf(source).toStdString(), std::move(bar));
    };
    addOutages(tanks, plan, plan.scenario.tanks);
    addHolds(tanks, plan);
    const BarLabels labels(plant::namesOf(plan.scenario.orders));
    for (std::size_t order = 0; order < plan.outcomes.size(); ++order) {
        for (const OrderFlow& flow : plan.flowsOf(order)) {
            for (Bar& bar : sharedRowBars(plan, labels, order, flow)) {
                addFrom(plan, flow.source, std::move(bar));
            }
        }
    }
    visitGhostFlows(plan, ghost,
                    [&](const plant::Order&, const Item& source, Bar bar) { addFrom(*ghost, source, std::move(bar)); });
    Chart direct = blenders.take();
    std::erase_if(direct, [](const ChartRow& row) { return row.bars.empty(); });
    Chart chart = tanks.take();
    appendGroup(chart, std::move(direct));
    return chart;
}

Chart deliveriesByOrder(const ShownPlan& plan, const ShownPlan* ghost) {
    NamedRows rows(plan.scenario.orders, Item::Kind::Order);
    std::vector<std::string> sources = plant::namesOf(plan.scenario.tanks);
    std::ranges::copy(plant::namesOf(plan.scenario.blenders), std::back_inserter(sources));
    const BarLabels labels(sources);
    for (std::size_t place = 0; place < plan.outcomes.size(); ++place) {
        const plant::Order& order = plan.scenario.orders[place];
        const plant::OrderOutcome& outcome = plan.outcomes[place];
        if (plan.waits(place)) {
            rows.add(order.name, {.kind = Bar::Kind::Note,
                                  .end = plan.scenario.horizon,
                                  .labels = {ChartText::tr("Opens after the horizon")},
                                  .item = {Item::Kind::Order, place}});
            continue;
        }
        rows.add(order.name, windowBar(plan, place));
        for (const OrderFlow& flow : plan.flowsOf(place)) {
            rows.add(order.name,
                     recordBar(plan, flow.record,
                               labels.of(plan.nameOf(flow.source).toStdString(), plan.units.quantity(flow.quantity))));
        }
        if (plan.isLate(place)) {
            rows.add(order.name, {.kind = Bar::Kind::Late,
                                  .start = order.due,
                                  .end = order.due + outcome.hoursLate,
                                  .item = {Item::Kind::Order, place}});
        }
        if (plan.isShort(place)) {
            Bar mark = shortBar(plan, place);
            mark.labels = {ChartText::tr("Short by %1").arg(plan.units.quantity(outcome.shortBy))};
            rows.add(order.name, std::move(mark));
        }
    }
    visitGhostFlows(plan, ghost,
                    [&](const plant::Order& order, const Item&, Bar bar) { rows.add(order.name, std::move(bar)); });
    Chart chart = rows.take();
    for (ChartRow& row : chart) {
        row.swatch = plan.colourOfGrade(plan.scenario.orders[row.item.index].grade);
    }
    std::ranges::stable_sort(chart, {}, [&](const ChartRow& row) { return plan.scenario.orders[row.item.index].due; });
    return chart;
}

Chart deliveriesByOutlet(const ShownPlan& plan, const ShownPlan* ghost) {
    NamedRows rows(plan.scenario.outlets, Item::Kind::Outlet);
    ChartRow elsewhere{.label = ChartText::tr("No outlet")};
    const auto addFor = [&](const plant::Order& order, Bar bar) {
        if (order.outlet) {
            rows.add(*order.outlet, std::move(bar));
        } else {
            elsewhere.bars.push_back(std::move(bar));
        }
    };
    addOutages(rows, plan, plan.scenario.outlets);
    addStays(rows, plan);
    const BarLabels labels(plant::namesOf(plan.scenario.orders));
    for (std::size_t order = 0; order < plan.outcomes.size(); ++order) {
        for (const OrderFlow& flow : plan.flowsOf(order)) {
            for (Bar& bar : sharedRowBars(plan, labels, order, flow)) {
                addFor(plan.scenario.orders[order], std::move(bar));
            }
        }
        if (plan.isShort(order) && !plan.outcomes[order].end) {
            addFor(plan.scenario.orders[order], shortBar(plan, order));
        }
    }
    visitGhostFlows(plan, ghost,
                    [&](const plant::Order& order, const Item&, Bar bar) { addFor(order, std::move(bar)); });
    Chart chart = rows.take();
    if (!elsewhere.bars.empty()) {
        arrangeBars(elsewhere);
        appendGroup(chart, {std::move(elsewhere)});
    }
    return chart;
}

std::vector<Bar> deliveryLegend(bool byOrder) {
    return {{.colour = gradeColour(-1), .tip = ChartText::tr("Delivery")},
            {.kind = byOrder ? Bar::Kind::Window : Bar::Kind::Whisker,
             .colour = gradeColour(-1).darker(115),
             .tip = ChartText::tr("Earliest to due")},
            {.kind = Bar::Kind::Late, .tip = ChartText::tr("Late")}};
}

} // namespace blendwright::ui
