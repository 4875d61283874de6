#pragma once

#include "scheduling/recipes/ingredient.h"

namespace blendwright::scheduling {

/// A blend's value under the rule `weight`, `power`, `rbn` or `boiling`, for a formula that adds it to others.
///
/// Each ingredient has an *excess* that rises with a trial value, and the blend's value is where the mean excess, by
/// volume, reaches 0. So a limit on the value alone is a linear row, and only a sum of such values is not.
class Figure {
public:
    Figure(const plant::Scenario& scenario, int property, const std::vector<Ingredient>& ingredients);

    [[nodiscard]] int property() const { return property_; }
    /// Of any blend.
    [[nodiscard]] double least() const { return least_; }
    [[nodiscard]] double most() const { return most_; }
    [[nodiscard]] double excess(int ingredient, double value) const;

    /// `volumes` sum to 1. With `slopes`, also the value's rate of change with each of them.
    double valueOf(std::span<const double> volumes, std::vector<double>* slopes = nullptr) const;

    /// Between two values, an ingredient's excess is its chord plus something from `below` to `above`.
    struct Chord {
        double atLower = 0;
        double rise = 0;
        double below = 0;
        double above = 0;
    };
    [[nodiscard]] Chord chord(int ingredient, double lower, double upper) const;

private:
    /// A straight piece of a stream's distillation curve.
    struct Cut {
        double from = 0;
        double to = 0;
        double percent = 0;
    };

    [[nodiscard]] double indexOf(double value) const { return sign_ * rule_->toIndex(value, exponent_); }
    [[nodiscard]] double meanExcess(std::span<const double> volumes, double value) const;
    /// The value, and the mean excess's slope there.
    [[nodiscard]] std::pair<double, double> rootOfIndex(std::span<const double> volumes) const;
    [[nodiscard]] std::pair<double, double> rootOfCurve(std::span<const double> volumes) const;

    int property_;
    const plant::BlendingRule* rule_;
    double exponent_;
    double sign_; ///< makes the index rise with the value
    double least_ = infinity;
    double most_ = -infinity;
    // The excess is weight · index − offset, or for `boiling` what the cuts have evaporated less the offset.
    std::vector<double> weights_, offsets_;
    std::vector<std::vector<Cut>> cuts_;
    std::vector<double> knots_;
};

} // namespace blendwright::scheduling
