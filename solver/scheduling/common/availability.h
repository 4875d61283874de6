#pragma once

#include "plant/scenario.h"

namespace blendwright::scheduling {

/// The hours in which a blender or tank may be used.
struct Availability {
    double opens = 0;
    double closes = 0;
    std::vector<plant::Outage> outages; ///< sorted, and apart from each other

    /// The stretch without an outage that holds this hour, or else the next one.
    [[nodiscard]] plant::Outage stretchAt(double hour) const;
    [[nodiscard]] double hoursBetween(double from, double to) const;
};

/// From hour 0 to the horizon, but for the outages, which may overlap and be in any order.
Availability availabilityOf(std::vector<plant::Outage> outages, double horizon);

} // namespace blendwright::scheduling
