#pragma once

#include "plant/result.h"
#include "scheduling/common/instance.h"

namespace blendwright::scheduling {

/// What an order's own rate, its tanks, its direct blenders and its outlet let through before the horizon.
double mostLifted(const Instance& instance, const Instance::Order& order);

/// Orders whose least quantities cannot be lifted, alone or in turn at one outlet, whatever is blended.
std::vector<plant::Reason> liftConflicts(const plant::Scenario& scenario, const Instance& instance);

} // namespace blendwright::scheduling
