#pragma once

#include "scheduling/common/random.h"
#include "scheduling/recipes/recipe_book.h"
#include "scheduling/search/pace.h"

namespace blendwright::scheduling {

/// A plan that keeps the blenders steady, the component tanks half full and the product tanks from either limit, as far
/// as the orders allow. Which blender has which grade is partly left to chance, so each call may give another. There is
/// none if the LP fails. `work` grows by what it took.
///
/// The LP knows no single tanks. So it can be asked to stay near the runs of a timetable, which did have to.
std::optional<PacePlan> planPace(const SearchInstance& instance, const Sequence& pins, const Sequence& followed,
                                 RecipeBook& book, Random& random, const backend::Limit& limit, double& work);

} // namespace blendwright::scheduling
