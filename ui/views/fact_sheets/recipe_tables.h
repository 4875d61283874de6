#pragma once

#include "plant/giveaway.h"
#include "ui/views/plan/shown_plan.h"
#include "ui/views/tables/display_table.h"

// The parts of a blend's sheet. The calculator shows the same for a recipe that is in no schedule.
namespace blendwright::ui {

/// With `rates`, also the rate at which each component is drawn.
DisplayTable recipeTable(const ShownPlan& plan, const plant::Blend& blend, bool rates);
DisplayTable specTable(const plant::Scenario& scenario, const std::vector<plant::RecipeQuality>& qualities);
/// Octane with its interactions beside the linear estimate. No rows where no property blends by RT-70.
DisplayTable octaneTable(const plant::Scenario& scenario, const std::vector<plant::RecipeQuality>& qualities);
/// The specs, recipe limits and rates that a run sits on, in words.
QStringList bindingLimits(const ShownPlan& plan, const plant::Blend& blend,
                          const std::vector<plant::RecipeQuality>& qualities);

/// "≥ 91", "≤ 9", "35–80", or nothing. Both limits are multiplied by `scale`.
QString limitsText(const plant::Limits& limits, double scale = 1);

/// Whether these fractions meet a grade, which may be null, when blended between two hours; and at what cost.
FactSheet recipeSheet(const plant::Scenario& scenario, const plant::Grade* grade,
                      const std::vector<plant::Named<double>>& fractions, double from, double to);

} // namespace blendwright::ui
