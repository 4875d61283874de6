#pragma once

#include "backend/lp_solver.h"

namespace blendwright::backend {

/// One part of an LP that falls apart once the rows shared between its parts are priced and no longer enforced
/// (Lagrangian relaxation). The optima of the parts add up to a bound on the whole, at any prices.
struct LpPart {
    std::vector<int> rows;      ///< of the model, rising
    std::vector<int> columns;   ///< the same. No other part's row may have an entry in them.
    std::vector<double> prices; ///< by row of the model; 0 unless it is shared
    bool paysLimits = false;    ///< exactly one part counts the shared rows' limits at their prices
};

/// A solver that is loaded with the whole model, and keeps its numbering, but solves only the part. A shared row's
/// dual is its price, and a column of another part has the value 0. Rows and columns that are added later belong to
/// the part, and only those can be deleted.
std::unique_ptr<LpSolver> makeLpSolver(LpPart part);

} // namespace blendwright::backend
