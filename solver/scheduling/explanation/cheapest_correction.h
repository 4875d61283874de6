#pragma once

#include "plant/giveaway.h"
#include "plant/result.h"

namespace blendwright::scheduling {

/// A tank's content is its opening stock's analysis or parts, at this level.
struct CorrectionRequest {
    int tank = 0;
    int grade = 0;
    double level = 0;
    double hour = 0; ///< of the specs and the components' qualities
    double leastAddition = 0;
};

struct Correction {
    plant::Status status = plant::Status::Unknown;
    double room = 0;
    bool isOnSpec = false;                        ///< already, margins included, so that nothing is added
    std::vector<plant::Named<double>> components; ///< what to add of each; empty if no addition was found
    double quantity = 0;
    double cost = 0;             ///< of all of it
    std::optional<double> bound; ///< no addition costs less
    std::vector<plant::RecipeQuality> before;
    std::vector<plant::RecipeQuality> after; ///< empty if no addition was found
    std::vector<plant::Reason> reasons;
};

/// The addition of least total cost that puts a tank on spec, margins included, whatever the components' stocks. It
/// fits the tank, and keeps to the recipe limits and the pumps as `cheapestRecipe` does. It is `Optimal` if that is
/// proved to within 0.01%. Throws std::invalid_argument, with a text for the user, if the tank is empty or has no
/// analysis, or the least addition does not fit.
Correction cheapestCorrection(const plant::Scenario& scenario, const CorrectionRequest& request);

} // namespace blendwright::scheduling
