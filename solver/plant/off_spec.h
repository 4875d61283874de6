#pragma once

#include "plant/schedule.h"
#include "plant/specs.h"

#include <functional>

// Stock in a certified tank that may not be delivered.
namespace blendwright::plant {

struct OffSpec {
    std::vector<SpecMiss> misses;
    std::optional<double> since; ///< the spec step that put it off spec, if it was on spec before
    std::optional<double> until; ///< the spec step from which it is on spec
};

/// Nothing if stock with these values, by property, may be delivered at this hour.
std::optional<OffSpec> offSpecAt(const Scenario& scenario, const Grade& grade, std::span<const double> values,
                                 double hour);

/// "off spec once the specs change at hour 24, with RVP 12, above its max of 9"
std::string describe(const Scenario& scenario, const OffSpec& offSpec,
                     const std::function<std::string(double hour)>& time);

/// Whether what a tank holds at the horizon is on spec then. It always is unless tanks are certified.
bool closesOnSpec(const Scenario& scenario, const Schedule& schedule, const Tank& tank);

} // namespace blendwright::plant
