#include "scheduling/common/availability.h"

#include <algorithm>

namespace blendwright::scheduling {

Availability availabilityOf(std::vector<plant::Outage> outages, double horizon) {
    std::ranges::sort(outages, {}, &plant::Outage::from);
    Availability availability{.closes = horizon};
    for (const auto& outage : outages) {
        if (!availability.outages.empty() && outage.from <= availability.outages.back().to) {
            availability.outages.back().to = std::max(availability.outages.back().to, outage.to);
        } else if (outage.to > outage.from) {
            availability.outages.push_back(outage);
        }
    }
    return availability;
}

plant::Outage Availability::stretchAt(double hour) const {
    plant::Outage stretch{opens, closes};
    for (const auto& outage : outages) {
        if (outage.from > hour) {
            stretch.to = std::min(closes, outage.from);
            break;
        }
        stretch.from = std::max(opens, outage.to);
    }
    return stretch;
}

double Availability::hoursBetween(double from, double to) const {
    from = std::max(from, opens);
    to = std::min(to, closes);
    double hours = to - from;
    for (const auto& outage : outages) {
        hours -= std::max(0.0, std::min(to, outage.to) - std::max(from, outage.from));
    }
    return std::max(0.0, hours);
}

} // namespace blendwright::scheduling
