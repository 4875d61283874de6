#pragma once

#include "backend/lp_solver.h"
#include "scheduling/tidying/tangent_model.h"

namespace blendwright::scheduling::tidying {

/// The model's trial point after a cheap move that leaves each unknown as round and as free of dust as it must be.
/// It is a depth-first branch and bound of at most `mostLps` LPs, so finding nothing proves nothing.
std::optional<Figures> searchLattice(const TangentModel& model, backend::LpSolver& lp, int mostLps,
                                     const backend::Limit& limit);

} // namespace blendwright::scheduling::tidying
