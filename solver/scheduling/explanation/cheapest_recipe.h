#pragma once

#include "plant/result.h"

namespace blendwright::scheduling {

struct CheapestRecipe {
    plant::Status status = plant::Status::Unknown;
    double cost = 0; ///< per unit
    std::vector<plant::Named<double>> fractions;
    std::vector<plant::Reason> reasons;
};

/// The cheapest on-spec recipe of a grade under the qualities and specs of an hour, margins included, whatever the
/// stocks. Pump minimums count as at the fastest blender's rate. It is `Optimal` if that is proved to within 0.001% of
/// the dearest component's cost.
CheapestRecipe cheapestRecipe(const plant::Scenario& scenario, int grade, double hour);

} // namespace blendwright::scheduling
