#pragma once

#include "scheduling/bound/pattern_row.h"
#include "scheduling/fluid/blending_lp.h"

#include <memory>

namespace blendwright::scheduling {

/// How finely the batch relaxation sees the plant.
struct BatchGrid {
    std::vector<double> edges;
    int depth = 0; ///< the end of a fill is known to within the span divided by 2^`depth`
    Figures figures = Figures::Kept;
    BlendingLp::Accounting accounting = BlendingLp::Accounting::AtRunEnds;
};

/// What a solved batch relaxation hands on to the nodes below it: its basis, with the rows and columns that are in it
/// or near it. From there a node needs a small part of the pivots that it would from the last node solved.
struct BatchState {
    template <class Thing>
    struct Kept {
        Thing thing;
        backend::BasisStatus status = backend::BasisStatus::AtLower;
    };

    BatchGrid grid;
    backend::Basis fixed; ///< of the rows and columns that every LP on the grid has
    std::vector<Kept<PatternRow>> rows;
    std::vector<Kept<std::shared_ptr<const Pattern>>> patterns;
    std::vector<Kept<std::shared_ptr<const BlendingLp::Recipe>>> recipes;
};

} // namespace blendwright::scheduling
