#pragma once

#include "backend/lp_solver.h"
#include "scheduling/tidying/tangent_model.h"

namespace blendwright::scheduling::tidying {

struct LatticeEffort {
    int mostLps = 0;
    int lpsForCheaperPoint = 0; ///< with a point in hand, it looks for a cheaper one until it has solved this many
};

/// The model's trial point after a cheap move that leaves each unknown as round and as free of dust as it must be.
/// It is a depth-first branch and bound that is cut short, so finding nothing proves nothing.
std::optional<Figures> searchLattice(const TangentModel& model, backend::LpSolver& lp, LatticeEffort effort,
                                     const backend::Limit& limit);

} // namespace blendwright::scheduling::tidying
