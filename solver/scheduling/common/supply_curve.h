#pragma once

#include <vector>

namespace blendwright::scheduling {

/// One figure for each component: a recipe's fractions, prices, stocks.
using PerComponent = std::vector<double>;

double dot(const PerComponent& a, const PerComponent& b);

/// What each component's tank would hold above its min if no run drew on it: linear between the knots.
class SupplyCurve {
public:
    /// A constant flow into the tanks, or out of them if negative.
    struct Flow {
        double from = 0;
        double to = 0;
        PerComponent rates;
    };

    SupplyCurve() = default;
    SupplyCurve(double begin, double end, const PerComponent& opening, const std::vector<Flow>& flows);

    /// The part between two hours, with further flows; what they move before `begin` counts too.
    [[nodiscard]] SupplyCurve slice(double begin, double end, const std::vector<Flow>& flows) const;

    [[nodiscard]] double begin() const { return knots_.front(); }
    [[nodiscard]] double end() const { return knots_.back(); }
    [[nodiscard]] const std::vector<double>& knots() const { return knots_; }
    [[nodiscard]] int segmentCount() const { return static_cast<int>(rates_.size()); }
    [[nodiscard]] int segmentAt(double hour) const;
    [[nodiscard]] const PerComponent& rates(int segment) const { return rates_[segment]; }
    [[nodiscard]] const PerComponent& atKnot(int knot) const { return levels_[knot]; }
    [[nodiscard]] PerComponent at(double hour) const;

private:
    std::vector<double> knots_;
    std::vector<PerComponent> levels_;
    std::vector<PerComponent> rates_;
};

} // namespace blendwright::scheduling
