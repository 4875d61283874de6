#pragma once

#include "scheduling/methods/solve.h"

namespace blendwright::scheduling {

/// Model P for other solvers.
struct ModelFile {
    std::string text; ///< in the CPLEX LP format; the objective is the total cost, in the scenario's money
    minlp::Statistics statistics;
    int periods = 0;
    int blenderSlots = 0; ///< of all blenders
    int deliverySlots = 0;
    bool holdsStart = false; ///< the start is a solution of it
};

/// Of the options, only `slotModel`, `start` and `keepUntil` count. The scenario must have passed `validate`.
/// Throws std::invalid_argument, in words fit for a user, for pins that cannot be kept.
ModelFile writeModelP(const plant::Scenario& scenario, const Options& options);

} // namespace blendwright::scheduling
