#include "scheduling/recipes/recipe_space.h"

#include "plant/blending.h"

#include <algorithm>
#include <cmath>

namespace blendwright::scheduling {
namespace {

using plant::Rule;

/// How far a value's index is beyond the limit's, in the sense that the value rises.
double indexExcess(const plant::Property& property, double value, double limit) {
    if (property.rule == Rule::Power) { // scaled to the value's own size, whatever the exponent's size and sign
        return limit > 0 ? (std::pow(value / limit, *property.exponent) - 1) * limit / *property.exponent
                         : value - limit;
    }
    const auto toIndex = plant::ruleOf(property).toIndex;
    return toIndex(value, 1) - toIndex(limit, 1);
}

/// Writes the specs of one period as rows.
class SpecWriter {
public:
    SpecWriter(const plant::Scenario& scenario, double hour) : scenario_(scenario) {
        for (const auto& component : scenario.components) {
            const plant::QualityStep* current = nullptr;
            for (const auto& step : component.quality) {
                if (step.from <= hour && (current == nullptr || step.from > current->from)) {
                    current = &step;
                }
            }
            steps_.push_back(current);
        }
        const bool byMass = scenario.basis == plant::Basis::Mass;
        specs_.density = byMass ? valuesOf(*scenario.density) : PerComponent(steps_.size(), 1.0);
        if (scenario.rt70) {
            addMoments(*scenario.rt70);
        }
    }

    void add(SpecSide side, double limit) {
        const plant::Property& property = scenario_.properties[side.property];
        CurvedSpec spec{.side = side, .linear = PerComponent(steps_.size())};
        const double sign = side.isMax ? -1 : 1;
        if (property.rule == Rule::Mean) {
            for (const auto& name : property.of) {
                addExcess(spec, *plant::findNamed(scenario_.properties, name), limit, sign / countOf(property.of));
            }
        } else {
            addExcess(spec, property, limit, sign);
        }
        if (std::ranges::any_of(spec.weights, [](double weight) { return weight != 0; })) {
            specs_.curved.push_back(std::move(spec));
        } else if (std::ranges::any_of(spec.linear, [](double excess) { return excess < 0; })) {
            std::ranges::transform(spec.linear, specs_.density, spec.linear.begin(), std::divides());
            specs_.linear.push_back({side, std::move(spec.linear)});
        }
    }

    PeriodSpecs take() { return std::move(specs_); }

private:
    [[nodiscard]] PerComponent valuesOf(const std::string& property) const {
        PerComponent values;
        for (const auto* step : steps_) {
            const auto* value = plant::findNamed(step->values, property);
            values.push_back(value != nullptr ? value->value : 0);
        }
        return values;
    }

    void addMoments(const plant::Rt70& roles) {
        auto& moments = specs_.moments;
        moments[Ron] = valuesOf(roles.ron);
        moments[Mon] = valuesOf(roles.mon);
        moments[Olefins] = valuesOf(roles.olefins);
        moments[Aromatics] = valuesOf(roles.aromatics);
        for (std::size_t i = 0; i < steps_.size(); ++i) {
            moments[Sensitivity].push_back(moments[Ron][i] - moments[Mon][i]);
            moments[AromaticsVariance].push_back(moments[Aromatics][i] * moments[Aromatics][i]);
        }
    }

    /// Adds a multiple of something that has the sign of the blend's value less the limit.
    void addExcess(CurvedSpec& spec, const plant::Property& property, double limit, double factor) const {
        const PerComponent values = valuesOf(property.name);
        const PerComponent weights =
            plant::ruleOf(property).byWeight ? valuesOf(*scenario_.density) : PerComponent(values.size(), 1.0);
        for (std::size_t i = 0; i < values.size(); ++i) {
            spec.linear[i] += factor * (indexExcess(property, values[i], limit) * weights[i]);
        }
        if (property.rule == Rule::Rt70) {
            addOctaneInteraction(spec, property.name == scenario_.rt70->ron, factor);
        }
    }

    /// Each covariance is the mean of a product, which is linear, less a product of means.
    void addOctaneInteraction(CurvedSpec& spec, bool isRon, double factor) const {
        const auto& a = scenario_.rt70->coefficients;
        const std::array<double, productCount> covariances =
            isRon ? std::array{a[0], 0.0, a[1], a[2], 0.0} : std::array{0.0, a[3], a[4], 0.0, 0.0};
        for (int p = 0; p <= aromaticsSquared; ++p) {
            spec.weights[p] -= factor * covariances[p];
            for (std::size_t i = 0; i < steps_.size(); ++i) {
                spec.linear[i] +=
                    factor * covariances[p] * specs_.moments[products[p][0]][i] * specs_.moments[products[p][1]][i];
            }
        }
        spec.weights.back() += isRon ? 0 : factor * a[5];
    }

    const plant::Scenario& scenario_;
    std::vector<const plant::QualityStep*> steps_;
    PeriodSpecs specs_;
};

} // namespace

double PeriodSpecs::margin(const CurvedSpec& spec, const PerComponent& recipe, PerComponent* tangent) const {
    const std::size_t size = recipe.size();
    double volume = 0;
    double linearPart = 0;
    std::array<double, MomentCount> means{};
    for (std::size_t i = 0; i < size; ++i) {
        const double part = recipe[i] / density[i];
        volume += part;
        linearPart += part * spec.linear[i];
        for (int m = 0; m < MomentCount; ++m) {
            means[m] += part * moments[m][i];
        }
    }
    for (double& mean : means) {
        mean /= volume;
    }
    auto figures = means;
    figures[AromaticsVariance] -= means[Aromatics] * means[Aromatics];

    double productPart = 0;
    std::array<double, MomentCount> slopes{};
    for (int p = 0; p < productCount; ++p) {
        const auto [left, right] = products[p];
        productPart += spec.weights[p] * figures[left] * figures[right];
        slopes[left] += spec.weights[p] * figures[right];
        slopes[right] += spec.weights[p] * figures[left];
    }
    if (tangent != nullptr) {
        slopes[Aromatics] -= 2 * means[Aromatics] * slopes[AromaticsVariance];
        tangent->resize(size);
        for (std::size_t i = 0; i < size; ++i) {
            double value = spec.linear[i] + productPart;
            for (int m = 0; m < MomentCount; ++m) {
                value += slopes[m] * (moments[m][i] - means[m]);
            }
            (*tangent)[i] = value / (density[i] * volume);
        }
    }
    return linearPart / volume + productPart;
}

double RecipeSpace::curvedShortfall(const PerComponent& recipe) const {
    double shortfall = 0;
    for (const auto& period : periods) {
        for (const auto& spec : period.curved) {
            shortfall = std::max(shortfall, -period.margin(spec, recipe));
        }
    }
    return shortfall;
}

int RecipeSpace::worstTrickle(const PerComponent& recipe) const {
    int worst = none;
    double depth = 1e-9;
    for (int i = 0; i < countOf(leastIfUsed); ++i) {
        if (const double inside = std::min(recipe[i], leastIfUsed[i] - recipe[i]); inside > depth) {
            depth = inside;
            worst = i;
        }
    }
    return worst;
}

RecipeSpace makeRecipeSpace(const plant::Scenario& scenario, int grade, const std::vector<double>& hours) {
    const plant::Grade& source = scenario.grades[grade];
    RecipeSpace space;
    double slowestRate = infinity;
    double fastestRate = 0;
    for (const auto& blender : scenario.blenders) {
        if (plant::findNamed(blender.grades, source.name) != nullptr) {
            slowestRate = std::min(slowestRate, blender.minRate.value_or(0));
            fastestRate = std::max(fastestRate, blender.maxRate);
        }
    }
    for (const auto& component : scenario.components) {
        const auto* entry = plant::findNamed(source.recipe, component.name);
        const plant::Limits limits = entry != nullptr ? entry->value : plant::Limits{};
        double most = std::min(1.0, limits.max.value_or(1));
        if (component.maxDrawRate && slowestRate < infinity && *component.maxDrawRate <= slowestRate) {
            most = std::min(most, *component.maxDrawRate > 0 ? *component.maxDrawRate / slowestRate : 0);
        }
        const double pumped = fastestRate > 0 ? component.minDrawRate.value_or(0) / fastestRate : 0;
        const bool needed = limits.min > 0;
        if (!needed && pumped > most * (1 + 1e-9)) {
            most = 0;
        }
        // Where the limits cross, the max gives way: more recipes never make a bound wrong, and R7 is checked anyway.
        space.lower.push_back(needed ? std::min(1.0, std::max(limits.min.value_or(0), pumped)) : 0);
        space.upper.push_back(std::max(most, space.lower.back()));
        space.leastIfUsed.push_back(needed ? 0 : std::min(pumped, most));
    }
    for (const double hour : hours) {
        SpecWriter writer(scenario, hour);
        for (const auto& [name, limits] : source.specs) {
            const int property = placeOf(scenario.properties, name);
            if (limits.min) {
                writer.add({property, false}, *limits.min);
            }
            if (limits.max) {
                writer.add({property, true}, *limits.max);
            }
        }
        space.periods.push_back(writer.take());
    }
    return space;
}

} // namespace blendwright::scheduling
