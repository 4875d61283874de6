#include "plant/distillation.h"

#include <algorithm>

namespace blendwright::plant {

Distillation::Distillation(const Scenario& scenario) {
    for (std::size_t p = 0; p < scenario.properties.size(); ++p) {
        if (const Property& property = scenario.properties[p];
            property.rule == Rule::Boiling && property.percent >= 0) {
            points_.push_back({property.percent.value_or(0), p});
        }
    }
    std::ranges::sort(points_, {}, &Point::percent);
}

double Distillation::evaporated(std::span<const double> values, double temperature) const {
    double percent = 0;
    for (std::size_t k = 1; k < points_.size(); ++k) {
        const double low = values[points_[k - 1].property];
        const double high = values[points_[k].property];
        percent +=
            (points_[k].percent - points_[k - 1].percent) * std::clamp((temperature - low) / (high - low), 0.0, 1.0);
    }
    return percent;
}

} // namespace blendwright::plant
