#pragma once

#include "scheduling/recipes/recipe_space.h"

namespace blendwright::scheduling {

/// Writes limits as rows over the shares of these ingredients. A limit that every blend meets gets none.
PeriodSpecs writeSpecs(const plant::Scenario& scenario, const plant::SpecList& specs,
                       const std::vector<Ingredient>& ingredients);

} // namespace blendwright::scheduling
