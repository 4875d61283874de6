#pragma once

#include "backend/limit.h"
#include "scheduling/explanation/relief.h"

namespace blendwright::scheduling {

/// The least relief with which the fluid LP can be met, when a share `margin` of every rate and product tank, and more
/// of each component tank, is held back for the setups and waits that the LP overlooks. Closing stocks give way first,
/// then supply, then trades' least quantities, and orders last.
Relief leastRelief(const plant::Scenario& scenario, double margin, const backend::Limit& limit);

} // namespace blendwright::scheduling
