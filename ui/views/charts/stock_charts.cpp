#include "ui/views/charts/chart_rows.h"
#include "ui/views/charts/plan_charts.h"

#include <algorithm>

namespace blendwright::ui {
namespace {

Curve curveOf(const plant::Profile& profile, std::optional<double> min, double max) {
    Curve curve{.min = min.value_or(0), .max = max};
    for (const auto& point : profile) {
        curve.points.emplace_back(point.hour, point.level);
    }
    return curve;
}

Bar tradeBar(const ShownPlan& plan, std::size_t place) {
    const plant::Trade& trade = plan.scenario.trades[place];
    const double quantity = plan.schedule.traded(trade.name);
    const bool sells = trade.side == plant::Side::Sell;
    Bar bar{.kind = Bar::Kind::Trade,
            .start = trade.from,
            .end = trade.to,
            .labels = {qs(trade.name)},
            .item = {Item::Kind::Trade, place}};
    if (quantity > 0) {
        const QString deal =
            (sells ? ChartText::tr("Sell %1") : ChartText::tr("Buy %1")).arg(plan.units.quantity(quantity));
        bar.labels = {qs(trade.name) + " · " + deal, deal, sells ? ChartText::tr("Sell") : ChartText::tr("Buy")};
        bar.colour = componentColour(placeOf(plan.scenario.components, trade.component));
    }
    return bar;
}

/// The first hour at which the level is within its limits.
double firstWithinLimits(const Curve& curve) {
    const auto first = std::ranges::find_if(curve.points, [&](const QPointF& point) {
        return curve.points.front().y() > curve.max ? point.y() <= curve.max : point.y() >= curve.min;
    });
    return first != curve.points.end() ? first->x() : plant::unlimited;
}

} // namespace

Chart componentStocks(const ShownPlan& plan) {
    NamedRows rows(plan.scenario.components, Item::Kind::Component);
    for (std::size_t place = 0; place < plan.scenario.trades.size(); ++place) {
        rows.add(plan.scenario.trades[place].component, tradeBar(plan, place));
    }
    Chart chart = rows.take();
    for (std::size_t place = 0; place < chart.size(); ++place) {
        const plant::Component& component = plan.scenario.components[place];
        // The limits widen to take in a gauge that starts outside them.
        Curve curve = curveOf(plan.componentLevels[place], std::min(component.min.value_or(0), component.initial),
                              std::max(component.max, component.initial));
        curve.stretches = {{0, plan.scenario.horizon, componentColour(static_cast<int>(place))}};
        const bool runsLow =
            plant::levelAt(plan.componentLevels[place], plan.scenario.horizon / 2) < (curve.min + curve.max) / 2;
        for (Bar& trade : chart[place].bars) {
            trade.aloft = runsLow;
        }
        chart[place].curve = std::move(curve);
    }
    return chart;
}

Chart tankStocks(const ShownPlan& plan) {
    Chart chart = NamedRows(plan.scenario.tanks, Item::Kind::Tank).take();
    for (std::size_t place = 0; place < chart.size(); ++place) {
        const plant::Tank& tank = plan.scenario.tanks[place];
        const auto& spans = plan.tankGrades[place];
        Curve curve = curveOf(plan.tankLevels[place], tank.min, tank.max);
        curve.excusedUntil = firstWithinLimits(curve);
        if (spans.empty() || spans.front().from > 0) {
            curve.stretches.push_back({0, spans.empty() ? plan.scenario.horizon : spans.front().from, gradeColour(-1)});
        }
        for (const auto& span : spans) {
            curve.stretches.push_back({span.from, span.to, plan.colourOfGrade(span.grade)});
        }
        chart[place].curve = std::move(curve);
    }
    return chart;
}

} // namespace blendwright::ui
