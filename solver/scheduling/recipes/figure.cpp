#include "scheduling/recipes/figure.h"
#include <cmath>
#include <numeric>

namespace blendwright::scheduling {
namespace {

/// The two formulas of the RBN index meet at this octane number, to within this.
constexpr double rbnKnee = 85;
constexpr double rbnJump = 2e-4;
/// An index's slope is taken over this share of the value.
constexpr double slopeStep = 1e-6;
constexpr double leastSlope = 1e-12;

} // namespace

Figure::Figure(const plant::Scenario& scenario, int property, const std::vector<Ingredient>& ingredients)
    : property_(property), rule_(&plant::ruleOf(scenario.properties[property])),
      exponent_(scenario.properties[property].exponent.value_or(1)),
      sign_(rule_->rule == plant::Rule::Power && exponent_ < 0 ? -1 : 1) {
    const int density = placeOf(scenario.properties, scenario.density);
    const auto weightOf = [&](const std::vector<double>& values) { return rule_->byWeight ? values[density] : 1; };
    const plant::Distillation curve(scenario);
    for (const Ingredient& ingredient : ingredients) {
        for (const Ingredient::Stream& stream : ingredient.streams) {
            least_ = std::min(least_, stream.values[property]);
            most_ = std::max(most_, stream.values[property]);
        }
        if (rule_->rule != plant::Rule::Boiling) {
            weights_.push_back(ingredient.mean(weightOf));
            offsets_.push_back(
                ingredient.mean([&](const auto& values) { return weightOf(values) * indexOf(values[property]); }));
            continue;
        }
        offsets_.push_back(scenario.properties[property].percent.value_or(0));
        std::vector<Cut>& cuts = cuts_.emplace_back();
        for (const Ingredient::Stream& stream : ingredient.streams) {
            for (std::size_t k = 1; k < curve.points().size(); ++k) {
                const auto& [low, high] = std::pair(curve.points()[k - 1], curve.points()[k]);
                cuts.push_back({stream.values[low.property], stream.values[high.property],
                                stream.share * (high.percent - low.percent)});
                knots_.insert(knots_.end(), {cuts.back().from, cuts.back().to});
            }
        }
    }
    std::ranges::sort(knots_);
    knots_.erase(std::unique(knots_.begin(), knots_.end()), knots_.end());
    if (rule_->rule == plant::Rule::Rbn) {
        least_ -= rbnJump;
        most_ += rbnJump;
    }
}

double Figure::excess(int ingredient, double value) const {
    if (cuts_.empty()) {
        return weights_[ingredient] * indexOf(value) - offsets_[ingredient];
    }
    double evaporated = 0;
    for (const Cut& cut : cuts_[ingredient]) {
        evaporated += value >= cut.to ? cut.percent
                                      : (value > cut.from ? cut.percent * (value - cut.from) / (cut.to - cut.from) : 0);
    }
    return evaporated - offsets_[ingredient];
}

double Figure::meanExcess(std::span<const double> volumes, double value) const {
    double sum = 0;
    for (int i = 0; i < countOf(volumes); ++i) {
        sum += volumes[i] > 0 ? volumes[i] * excess(i, value) : 0;
    }
    return sum;
}

std::pair<double, double> Figure::rootOfIndex(std::span<const double> volumes) const {
    const double weight = std::inner_product(volumes.begin(), volumes.end(), weights_.begin(), 0.0);
    const double index = std::inner_product(volumes.begin(), volumes.end(), offsets_.begin(), 0.0) / weight;
    const double value = rule_->fromIndex(sign_ * index, exponent_);
    const double step = slopeStep * std::max(std::abs(value), slopeStep);
    // The step leads away from the jump in the RBN index.
    const double beside = rule_->rule == plant::Rule::Rbn && value <= rbnKnee ? value - step : value + step;
    return {value, weight * (indexOf(beside) - indexOf(value)) / (beside - value)};
}

std::pair<double, double> Figure::rootOfCurve(std::span<const double> volumes) const {
    const auto reached = std::partition_point(knots_.begin() + 1, knots_.end() - 1,
                                              [&](double knot) { return meanExcess(volumes, knot) < 0; });
    const double from = *(reached - 1);
    const double before = meanExcess(volumes, from);
    const double slope = (meanExcess(volumes, *reached) - before) / (*reached - from);
    return {slope > 0 ? from - before / slope : from, slope};
}

double Figure::valueOf(std::span<const double> volumes, std::vector<double>* slopes) const {
    const auto [value, slope] = cuts_.empty() ? rootOfIndex(volumes) : rootOfCurve(volumes);
    if (slopes != nullptr) {
        slopes->resize(volumes.size());
        for (int i = 0; i < countOf(volumes); ++i) {
            (*slopes)[i] = -excess(i, value) / std::max(slope, leastSlope);
        }
    }
    return value;
}

Figure::Chord Figure::chord(int ingredient, double lower, double upper) const {
    Chord chord{.atLower = excess(ingredient, lower)};
    chord.rise = excess(ingredient, upper) - chord.atLower;
    const auto takeIn = [&](double value, double factor) {
        if (lower < value && value < upper) {
            const double deviation =
                factor * (excess(ingredient, value) - chord.atLower - chord.rise * (value - lower) / (upper - lower));
            chord.below = std::min(chord.below, deviation);
            chord.above = std::max(chord.above, deviation);
        }
    };
    if (cuts_.empty()) {
        // Each index bends one way only, so it is nowhere further from its chord than twice as far as in the middle.
        takeIn((lower + upper) / 2, 2);
        const double jump = rule_->rule == plant::Rule::Rbn && lower <= rbnKnee + rbnJump && upper >= rbnKnee - rbnJump
                                ? 4 * rbnJump
                                : 0;
        chord.below -= jump;
        chord.above += jump;
    } else {
        for (const Cut& cut : cuts_[ingredient]) {
            takeIn(cut.from, 1);
            takeIn(cut.to, 1);
        }
    }
    return chord;
}

} // namespace blendwright::scheduling
