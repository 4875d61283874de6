#pragma once

#include "plant/features.h"

#include <stdexcept>

namespace blendwright::scheduling {

/// The parts of the solver that each know the rules for themselves.
enum class SolverPart { Search, Bound, ModelP };

/// The search or model P *covers* a feature if its schedules meet the feature's rules. The bound covers one if it still
/// holds for every schedule with it; without that it gives no bound and no proof.
bool covers(SolverPart part, plant::Feature feature);

/// What the scenario uses and the part does not cover, in a planner's words.
std::vector<std::string> uncovered(SolverPart part, const plant::Scenario& scenario);

/// Its text is fit for a user.
struct NotCovered : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// Throws NotCovered if anything is `uncovered`.
void requireCoverage(SolverPart part, const plant::Scenario& scenario);

} // namespace blendwright::scheduling
