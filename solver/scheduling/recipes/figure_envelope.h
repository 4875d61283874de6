#pragma once

#include "scheduling/recipes/dense_lp.h"
#include "scheduling/recipes/figure.h"

namespace blendwright::scheduling {

/// Where a figure may lie. In an LP it is `lower` plus the width times a variable from 0 to 1.
struct FigureRange {
    double lower = 0;
    double upper = 0;

    [[nodiscard]] double at(double position) const { return lower + position * (upper - lower); }
};

/// Adds rows that hold for every blend whose figure is in the range, and that tie the figure's variable to the volume
/// fractions, which are the LP's first variables. Their error shrinks with the square of the range. It solves the LP
/// twice, to learn how steep the blend's mean excess can be.
void addFigureEnvelope(DenseLp& lp, int ingredients, int variable, const Figure& figure, FigureRange range);

} // namespace blendwright::scheduling
