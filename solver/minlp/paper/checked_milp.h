#pragma once

#include "backend/milp.h"
#include "minlp/solve.h"

namespace blendwright::minlp {

/// solveMilp(), with the tree of `auto` as a second opinion, since its bounds do not rest on tolerances. The tree
/// alone proves infeasibility, and the bound of a model with big-M rows. Any other quick verdict stands unless a short
/// search finds a solution that refutes it.
///
/// The tree looks for solutions under `cutoff`, and stops within `gap` of the best. Only the bound and the solutions
/// of the result are its work; the status stays that of solveMilp().
backend::MilpResult solveCheckedMilp(const backend::LinearModel& milp, const backend::MilpOptions& options,
                                     double cutoff, double gap);

} // namespace blendwright::minlp
