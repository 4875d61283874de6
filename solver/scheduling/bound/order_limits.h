#pragma once

#include "scheduling/bound/pattern.h"

namespace blendwright::scheduling {

/// The hours for which an order must at least be flowing.
double leastStay(const Instance& instance, const LeastCounts& counts, int order);

/// What the branches imply of each order's last hour: its least lateness, its deadline and its soonest end. An order
/// that follows another at an outlet ends at least the gap and its own stay after that one.
std::vector<OrderTerms> orderLimits(const Instance& instance, const LeastCounts& counts,
                                    const std::vector<Branch>& branches);

/// What a unit that an order misses costs. A least lateness is known only of an order that gets something, and its
/// pieces bear that demurrage in proportion to their sizes, so the missing part bears the rest.
double priceOfMissing(const Instance::Order& order, const OrderTerms& terms);

} // namespace blendwright::scheduling
