#include "scheduling/recipes/recipe_space.h"

#include "plant/blending.h"

#include "scheduling/recipes/spec_writer.h"
#include <algorithm>
#include <cmath>

namespace blendwright::scheduling {
namespace {

/// What the recipe limits and the pumps allow, with no specs yet.
RecipeSpace spaceOfShares(const plant::Scenario& scenario, int grade) {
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
    return space;
}

/// Adds the figures' part in a spec's margin, and in its tangent.
double addFigures(const PeriodSpecs& specs, const CurvedSpec& spec, const PerComponent& recipe, double volume,
                  PerComponent* tangent) {
    PerComponent volumes(recipe.size());
    for (std::size_t i = 0; i < recipe.size(); ++i) {
        volumes[i] = recipe[i] / specs.density[i] / volume;
    }
    double sum = 0;
    std::vector<double> slopes;
    for (std::size_t k = 0; k < spec.figureWeights.size(); ++k) {
        if (const double weight = spec.figureWeights[k]; weight != 0) {
            const double value = specs.figures[k].valueOf(volumes, tangent != nullptr ? &slopes : nullptr);
            sum += weight * value;
            for (std::size_t i = 0; i < slopes.size() && tangent != nullptr; ++i) {
                (*tangent)[i] += weight * (value + slopes[i]) / (specs.density[i] * volume);
            }
        }
    }
    return sum;
}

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
    auto factors = means;
    factors[AromaticsVariance] -= means[Aromatics] * means[Aromatics];

    double productPart = 0;
    std::array<double, MomentCount> slopes{};
    for (int p = 0; p < productCount; ++p) {
        const auto [left, right] = products[p];
        productPart += spec.weights[p] * factors[left] * factors[right];
        slopes[left] += spec.weights[p] * factors[right];
        slopes[right] += spec.weights[p] * factors[left];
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
    return linearPart / volume + productPart +
           (spec.figureWeights.empty() ? 0 : addFigures(*this, spec, recipe, volume, tangent));
}

bool RecipeSpace::holds(const PerComponent& recipe) const {
    constexpr double shareRounding = 1e-9;
    for (std::size_t i = 0; i < recipe.size(); ++i) {
        if (recipe[i] < lower[i] - shareRounding || recipe[i] > upper[i] + shareRounding) {
            return false;
        }
    }
    for (const PeriodSpecs& period : periods) {
        for (const LinearSpec& spec : period.linear) {
            if (spec.scale * dot(spec.row, recipe) < -specTolerance) {
                return false;
            }
        }
    }
    return curvedShortfall(recipe) <= specTolerance;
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

bool RecipeSpace::isHardToProve() const {
    const auto hasProducts = [](const CurvedSpec& spec) {
        return spec.figureWeights.empty() && spec.weights != decltype(spec.weights){};
    };
    return std::ranges::any_of(periods, [&](const PeriodSpecs& specs) {
        return !specs.figures.empty() && std::ranges::any_of(specs.curved, hasProducts);
    });
}

RecipeSpace RecipeSpace::withoutFigures() const {
    RecipeSpace wider{lower, upper, {}, leastIfUsed};
    for (const PeriodSpecs& specs : periods) {
        wider.periods.push_back({specs.density, specs.moments, specs.linear});
        std::ranges::copy_if(specs.curved, std::back_inserter(wider.periods.back().curved),
                             [](const CurvedSpec& spec) { return spec.figureWeights.empty(); });
    }
    return wider;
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

plant::SpecList withMargins(const plant::Scenario& scenario, plant::SpecList specs) {
    for (auto& [name, limits] : specs) {
        limits = plant::withMargin(limits, *plant::findNamed(scenario.properties, name));
    }
    return specs;
}

RecipeSpace makeRecipeSpace(const plant::Scenario& scenario, int grade, const std::vector<double>& hours) {
    RecipeSpace space = spaceOfShares(scenario, grade);
    const plant::BlendModel model(scenario);
    for (const double hour : hours) {
        space.periods.push_back(writeSpecs(scenario,
                                           withMargins(scenario, plant::specsAt(scenario.grades[grade], hour)),
                                           componentsAt(scenario, model, hour)));
    }
    return space;
}

RecipeSpace makeRecipeSpace(const plant::Scenario& scenario, int grade, const std::vector<double>& hours,
                            const plant::SpecList& specs) {
    RecipeSpace space = spaceOfShares(scenario, grade);
    const plant::BlendModel model(scenario);
    for (const double hour : hours) {
        space.periods.push_back(writeSpecs(scenario, specs, componentsAt(scenario, model, hour)));
    }
    return space;
}

} // namespace blendwright::scheduling
