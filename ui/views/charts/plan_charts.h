#pragma once

#include "ui/views/charts/chart.h"
#include "ui/views/plan/shown_plan.h"

// The time charts of a plan. `ghost` is another plan to draw behind it, or null.
namespace blendwright::ui {

/// A row for each blender, then one for each tank.
Chart blendChart(const ShownPlan& plan, const ShownPlan* ghost = nullptr);
/// Below the tanks is a row for each blender that has a direct run.
Chart deliveriesByTank(const ShownPlan& plan, const ShownPlan* ghost = nullptr);
Chart deliveriesByOrder(const ShownPlan& plan, const ShownPlan* ghost = nullptr);
/// Orders that name no outlet share a last row.
Chart deliveriesByOutlet(const ShownPlan& plan, const ShownPlan* ghost = nullptr);
Chart componentStocks(const ShownPlan& plan);
Chart tankStocks(const ShownPlan& plan);
/// A row for each certified tank. `property` is a place in the scenario's list.
Chart tankQualities(const ShownPlan& plan, std::size_t property);

/// The places of the properties that some grade limits at some time. Those with a margin matter most, and come first.
std::vector<std::size_t> limitedProperties(const plant::Scenario& scenario);

/// Keys to the charts above: a sample bar each, named by its tip.
std::vector<Bar> gradeLegend(const ShownPlan& plan);
std::vector<Bar> blendLegend(const ShownPlan& plan);
std::vector<Bar> deliveryLegend(bool byOrder);
std::vector<Bar> qualityLegend(const Chart& chart);
/// A key, and then a sample of each rarer kind of bar that the chart has: holds, gaps, trades and the like.
std::vector<Bar> legendOf(const Chart& chart, std::vector<Bar> key = {});

} // namespace blendwright::ui
