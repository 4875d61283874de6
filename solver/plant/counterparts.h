#pragma once

#include "plant/schedule.h"

// Which record of one schedule is which of another, on the same clock.
namespace blendwright::plant {

/// For each record, the place of its counterpart among the earlier ones. No two share one.
using Counterparts = std::vector<std::optional<std::size_t>>;

/// Runs of one grade pair off: first those that have stayed in place, then those of one name, and then those that are
/// most alike in time, tank, blender and size, if they start within two days of each other.
Counterparts counterpartsOf(const std::vector<Blend>& runs, const std::vector<Blend>& earlier);
/// The same for the deliveries to one order, however far apart they are.
Counterparts counterpartsOf(const std::vector<Delivery>& deliveries, const std::vector<Delivery>& earlier);

} // namespace blendwright::plant
