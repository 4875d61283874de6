#pragma once

#include "plant/giveaway.h"
#include "ui/views/plan/shown_plan.h"
#include "ui/views/tables/display_table.h"

// The parts of a blend's sheet. The calculator shows the same for a recipe that is in no schedule.
namespace blendwright::ui {

/// A run's recipe, with the digits that keep it valid. With `rates`, also the rate at which each component is drawn.
DisplayTable recipeTable(const ShownPlan& plan, std::size_t run, bool rates);
/// A line on the margins that these qualities' giveaways leave out, if they have any.
QString marginsNote(const plant::Scenario& scenario, const std::vector<plant::RecipeQuality>& qualities);
/// A quality's value, gauge, spec and giveaway.
std::vector<TableCell> specCells(const plant::RecipeQuality& quality);
TableCell propertyCell(const plant::Property& property);
DisplayTable specTable(const plant::Scenario& scenario, const std::vector<plant::RecipeQuality>& qualities);
/// Octane with its interactions beside the linear estimate. No rows where no property blends by RT-70.
DisplayTable octaneTable(const plant::Scenario& scenario, const std::vector<plant::RecipeQuality>& qualities);
/// The specs, recipe limits and rates that a run sits on, in words.
QStringList bindingLimits(const ShownPlan& plan, const plant::Blend& blend,
                          const std::vector<plant::RecipeQuality>& qualities);

} // namespace blendwright::ui
