#pragma once

#include "backend/limit.h"
#include "scheduling/recipes/recipe_space.h"

namespace blendwright::scheduling {

struct ProvedPrice {
    double bound = -infinity; ///< no on-spec recipe is cheaper; infinity if there is none
    std::optional<PerComponent> recipe;
};

/// Finds the cheapest recipe of a one-period space by spatial branch and bound on the few means that RT-70
/// multiplies, and on the figures that formulas add up. It ends when the bound is within `tolerance` of the recipe's
/// price; cut short, the bound still holds.
ProvedPrice provedCheapest(const RecipeSpace& space, const PerComponent& prices, std::optional<PerComponent> known,
                           double tolerance, const backend::Limit& limit = {});

} // namespace blendwright::scheduling
