#pragma once

#include "scheduling/fluid/blending_lp.h"

// The demand side of the fluid LP. The orders come last, so that a plan with one more
// order has the same rows and columns as before, and then its own.
namespace blendwright::scheduling {

/// What the orders and tanks of all grades can take, and never 0.
double mostMadeInAll(const LeastCounts& counts);
void addOpeningStocks(BlendingLp& blending, const Instance& instance, const LeastCounts& counts);
void addOrderFlows(BlendingLp& blending, const Instance& instance, const LeastCounts& counts);

} // namespace blendwright::scheduling
