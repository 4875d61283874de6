#pragma once

#include "plant/result.h"
#include "scheduling/fluid/fluid_bound.h"

// Why a scenario has no schedule, in the plant's words.
namespace blendwright::scheduling {

/// Conflicts that are proved without an LP over time: a grade that must be made and cannot be, an order that cannot be
/// lifted, an outlet with too many orders, a closing stock above its tanks.
std::vector<plant::Reason> obviousConflicts(const plant::Scenario& scenario, const Instance& instance, RecipeBook& book,
                                            const backend::Limit& limit);

/// "At least" is said only of a figure that is proved by itself. Where tanks are certified, the off-spec stocks and the
/// specs that bear on the conflict follow.
std::vector<plant::Reason> reasonsFor(const Conflict& conflict, const plant::Scenario& scenario,
                                      const Instance& instance, const backend::Limit& limit);

} // namespace blendwright::scheduling
