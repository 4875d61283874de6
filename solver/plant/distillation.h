#pragma once

#include "plant/scenario.h"

#include <span>

namespace blendwright::plant {

/// The properties with the rule `boiling`, which form one curve. `values` are one stream's, by property.
class Distillation {
public:
    explicit Distillation(const Scenario& scenario);

    struct Point {
        double percent = 0;
        std::size_t property = 0;
    };
    /// By percent. Empty if the scenario has no curve.
    [[nodiscard]] const std::vector<Point>& points() const { return points_; }

    /// The percent of a stream that has boiled off at a temperature. It is straight between the stream's points.
    [[nodiscard]] double evaporated(std::span<const double> values, double temperature) const;

private:
    std::vector<Point> points_;
};

} // namespace blendwright::plant
