#include "scheduling/recipes/spec_writer.h"
#include <cmath>
#include <map>
#include <utility>

namespace blendwright::scheduling {
namespace {

using plant::Rule;
using StreamValues = std::vector<double>;

/// The size of the limits that `specTolerance` is meant for.
constexpr double octaneSize = 100;
/// Where one stream has boiled off before a temperature and another has not begun, a blend's curve may be flat there. A
/// blend that reaches its percent on such a flat has the flat's first temperature. So for a min, those streams count as
/// so many percent further on, and the others are read this share sooner, which gives that back to a blend of both.
constexpr double flatClearance = 1e-5;
constexpr double flatLead = 2e-7;

/// How far a value's index is beyond the limit's, in the sense that the value rises.
double indexExcess(const plant::Property& property, double value, double limit) {
    if (property.rule == Rule::Power) { // scaled to the value's own size, whatever the exponent's size and sign
        return limit > 0 ? (std::pow(value / limit, *property.exponent) - 1) * limit / *property.exponent
                         : value - limit;
    }
    const auto toIndex = plant::ruleOf(property).toIndex;
    return toIndex(value, 1) - toIndex(limit, 1);
}

/// A property as a constant plus multiples of those that have no formula themselves.
struct Formula {
    double constant = 0;
    std::map<int, double> terms;

    void add(const plant::Scenario& scenario, int place, double factor) {
        const plant::Property& property = scenario.properties[place];
        if (property.rule == Rule::Mean) {
            for (const std::string& name : property.of) {
                add(scenario, placeOf(scenario.properties, name), factor / countOf(property.of));
            }
        } else if (property.rule == Rule::Linear) {
            constant += factor * property.constant.value_or(0);
            for (const auto& [name, coefficient] : property.terms) {
                add(scenario, placeOf(scenario.properties, name), factor * coefficient);
            }
        } else if ((terms[place] += factor) == 0) {
            terms.erase(place);
        }
    }
};

/// Whether the blend's value is a mean by volume, but for RT-70's interactions.
bool isMeanByVolume(const plant::Property& property) {
    const Rule rule = plant::ruleOf(property).rule;
    return rule == Rule::Volume || rule == Rule::Rt70 || rule == Rule::Evaporated;
}

class SpecWriter {
public:
    SpecWriter(const plant::Scenario& scenario, const std::vector<Ingredient>& ingredients)
        : scenario_(scenario), ingredients_(ingredients), curve_(scenario) {
        for (const Ingredient& ingredient : ingredients) {
            specs_.density.push_back(ingredient.density);
        }
        specs_.moments.fill(PerComponent(ingredients.size()));
        if (scenario.rt70) {
            const plant::Rt70& roles = *scenario.rt70;
            ron_ = placeOf(scenario.properties, roles.ron);
            mon_ = placeOf(scenario.properties, roles.mon);
            olefins_ = placeOf(scenario.properties, roles.olefins);
            aromatics_ = placeOf(scenario.properties, roles.aromatics);
            for (int m = 0; m < MomentCount; ++m) {
                addMeans(specs_.moments[m], 1, [&](const StreamValues& values) { return momentOf(m, values); });
            }
        }
    }

    void add(SpecSide side, double limit) {
        Formula formula;
        formula.add(scenario_, side.property, 1);
        CurvedSpec spec{.side = side, .linear = PerComponent(ingredients_.size())};
        const double sign = side.isMax ? -1 : 1;
        double scale = octaneSize / std::max(1.0, std::abs(limit));
        if (formula.terms.size() == 1 && !isMeanByVolume(scenario_.properties[formula.terms.begin()->first])) {
            const auto [property, coefficient] = *formula.terms.begin();
            scale *= std::abs(coefficient) * addIndexRow(spec, property, (limit - formula.constant) / coefficient,
                                                         coefficient > 0 ? sign : -sign);
        } else {
            // Octane specs are of the right size as they are.
            const double factor =
                scenario_.properties[side.property].rule == Rule::Linear ? std::exchange(scale, 1) : 1;
            addMeans(spec.linear, factor * sign, [&](const StreamValues& values) {
                double sum = formula.constant - limit;
                for (const auto& [property, coefficient] : formula.terms) {
                    sum += isMeanByVolume(scenario_.properties[property]) ? coefficient * values[property] : 0;
                }
                return sum;
            });
            for (const auto& [property, coefficient] : formula.terms) {
                addCurvature(spec, property, factor * sign * coefficient);
            }
        }
        if (!spec.figureWeights.empty() ||
            std::ranges::any_of(spec.weights, [](double weight) { return weight != 0; })) {
            specs_.curved.push_back(std::move(spec));
        } else if (std::ranges::any_of(spec.linear, [](double excess) { return excess < 0; })) {
            std::ranges::transform(spec.linear, specs_.density, spec.linear.begin(), std::divides());
            specs_.linear.push_back({side, std::move(spec.linear), scale * std::ranges::max(specs_.density)});
        }
    }

    PeriodSpecs take() { return std::move(specs_); }

private:
    template <class Function>
    void addMeans(PerComponent& row, double factor, Function function) const {
        for (std::size_t i = 0; i < row.size(); ++i) {
            row[i] += factor * ingredients_[i].mean(function);
        }
    }

    /// A stream's part in a moment; for the variance, its squared aromatics.
    [[nodiscard]] double momentOf(int moment, const StreamValues& values) const {
        const std::array<double, MomentCount> parts{
            values[ron_],     values[mon_],       values[ron_] - values[mon_],
            values[olefins_], values[aromatics_], values[aromatics_] * values[aromatics_]};
        return parts[moment];
    }

    /// Adds a row with the sign of the blend's value less the limit. Returns about how much of the value a unit of the
    /// row is.
    double addIndexRow(CurvedSpec& spec, int place, double limit, double sign) const {
        const plant::Property& property = scenario_.properties[place];
        if (property.rule == Rule::Boiling) {
            const auto hasEnded = [&](const StreamValues& values) {
                return values[curve_.points().back().property] < limit;
            };
            const auto isToCome = [&](const StreamValues& values) {
                return values[curve_.points().front().property] >= limit;
            };
            const bool mayBeFlat = sign > 0 && anyStream(hasEnded) && anyStream(isToCome);
            const double readAt = limit - (mayBeFlat ? flatLead * std::abs(limit) : 0);
            addMeans(spec.linear, sign, [&](const StreamValues& values) {
                const double clearance = mayBeFlat && (hasEnded(values) || isToCome(values)) ? flatClearance : 0;
                return property.percent.value_or(0) - clearance - curve_.evaporated(values, readAt);
            });
            return std::max(1.0, std::abs(limit) / octaneSize);
        }
        const int density = plant::ruleOf(property).byWeight ? placeOf(scenario_.properties, scenario_.density) : none;
        const auto weightOf = [density](const StreamValues& values) { return density != none ? values[density] : 1; };
        addMeans(spec.linear, sign, [&](const StreamValues& values) {
            return indexExcess(property, values[place], limit) * weightOf(values);
        });
        return ingredients_.empty() ? 1 : 1 / ingredients_.front().mean(weightOf);
    }

    template <class Test>
    [[nodiscard]] bool anyStream(Test test) const {
        return std::ranges::any_of(ingredients_, [&](const Ingredient& ingredient) {
            return std::ranges::any_of(ingredient.streams, test, &Ingredient::Stream::values);
        });
    }

    void addCurvature(CurvedSpec& spec, int property, double factor) {
        if (scenario_.properties[property].rule == Rule::Rt70) {
            addOctaneInteraction(spec, property == ron_, factor);
        } else if (!isMeanByVolume(scenario_.properties[property]) && !ingredients_.empty()) {
            const std::size_t place =
                std::ranges::find(specs_.figures, property, &Figure::property) - specs_.figures.begin();
            if (place == specs_.figures.size()) {
                specs_.figures.emplace_back(scenario_, property, ingredients_);
            }
            spec.figureWeights.resize(specs_.figures.size());
            spec.figureWeights[place] += factor;
        }
    }

    /// Each covariance is the mean of a product, which is linear, less a product of means.
    void addOctaneInteraction(CurvedSpec& spec, bool isRon, double factor) const {
        const auto& a = scenario_.rt70->coefficients;
        const std::array<double, productCount> covariances =
            isRon ? std::array{a[0], 0.0, a[1], a[2], 0.0} : std::array{0.0, a[3], a[4], 0.0, 0.0};
        for (int p = 0; p <= aromaticsSquared; ++p) {
            spec.weights[p] -= factor * covariances[p];
            addMeans(spec.linear, factor * covariances[p], [&](const StreamValues& values) {
                return momentOf(products[p][0], values) * momentOf(products[p][1], values);
            });
        }
        spec.weights.back() += isRon ? 0 : factor * a[5];
    }

    const plant::Scenario& scenario_;
    const std::vector<Ingredient>& ingredients_;
    plant::Distillation curve_;
    int ron_ = none;
    int mon_ = none;
    int olefins_ = none;
    int aromatics_ = none;
    PeriodSpecs specs_;
};

} // namespace

PeriodSpecs writeSpecs(const plant::Scenario& scenario, const plant::SpecList& specs,
                       const std::vector<Ingredient>& ingredients) {
    SpecWriter writer(scenario, ingredients);
    for (const auto& [name, limits] : specs) {
        const int property = placeOf(scenario.properties, name);
        if (limits.min) {
            writer.add({property, false}, *limits.min);
        }
        if (limits.max) {
            writer.add({property, true}, *limits.max);
        }
    }
    return writer.take();
}

} // namespace blendwright::scheduling
