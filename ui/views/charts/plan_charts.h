#pragma once

#include "ui/views/charts/chart.h"
#include "ui/views/plan/shown_plan.h"

// The time charts of a plan. `ghost` is another plan to draw behind it, or null.
namespace blendwright::ui {

/// A row for each blender, then one for each tank.
Chart blendChart(const ShownPlan& plan, const ShownPlan* ghost = nullptr);
Chart deliveriesByTank(const ShownPlan& plan, const ShownPlan* ghost = nullptr);
Chart deliveriesByOrder(const ShownPlan& plan, const ShownPlan* ghost = nullptr);
Chart componentStocks(const ShownPlan& plan);
Chart tankStocks(const ShownPlan& plan);

/// Keys to the charts above: a sample bar each, named by its tip.
std::vector<Bar> gradeLegend(const ShownPlan& plan);
std::vector<Bar> blendLegend(const ShownPlan& plan);
std::vector<Bar> deliveryLegend(bool byOrder);

} // namespace blendwright::ui
