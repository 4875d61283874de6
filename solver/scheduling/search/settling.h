#pragma once

#include "scheduling/common/random.h"
#include "scheduling/recipes/recipe_book.h"
#include "scheduling/search/schedule_lp.h"

namespace blendwright::scheduling {

/// What settling borrows from the polisher.
struct SettlingTools {
    const SearchInstance& instance;
    RecipeBook& book;
    backend::LpSolver& lp;
    double stockPenalty;
    const std::vector<BindingLevel>& bindingLevels;
    const backend::Limit& limit;
    Random* dice; ///< for the pumps, or null
};

/// See `Polisher::settle`. The cost is infinite if it fails. `effort` grows as in `ScheduleLp::solve`.
Solution settled(const Solution& mixed, int wideSteps, const SettlingTools& tools, double& effort);

} // namespace blendwright::scheduling
