#pragma once

#include "scheduling/fluid/blending_lp.h"

// Finer edges for a relaxation's buckets, from the prices of its last solution.
namespace blendwright::scheduling {

/// Halves each bucket that is longer than `leastHours` and may hide more than `bearable` of the cost, if together they
/// hide clearly more than that.
std::vector<double> splitWhereCostly(const BlendingLp& blending, const Instance& instance, double bearable,
                                     double leastHours);

/// Halves each bucket that is longer than `leastHours` and lies next to a change in the components' prices.
std::vector<double> splitAtPriceChanges(const BlendingLp& blending, double leastHours);

/// Premiums by the buckets between `edges`, from those between other edges.
std::vector<PerComponent> premiumsOn(const std::vector<double>& edges, const std::vector<PerComponent>& premiums,
                                     const std::vector<double>& theirEdges);

} // namespace blendwright::scheduling
