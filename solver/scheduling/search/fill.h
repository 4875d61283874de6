#pragma once

#include "plant/specs.h"
#include "scheduling/recipes/ingredient.h"

namespace blendwright::scheduling {

/// One season's specs, which a content must meet.
struct Ask {
    int grade = 0;
    int season = 0;
    plant::Margins margins = plant::Margins::None;
};

/// A fill of a certified tank.
struct Fill {
    int task = none; ///< none for one that comes after the instance
    double heel = 0; ///< all that is in the tank before it, the floor too
    PerSource poured;
    double level = 0; ///< after it, the floor too
    PerSource shares; ///< of the content after it
    std::vector<Ask> asks;
};

} // namespace blendwright::scheduling
