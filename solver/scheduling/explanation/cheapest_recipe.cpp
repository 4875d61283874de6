#include "scheduling/explanation/cheapest_recipe.h"

#include "scheduling/diagnosis/spec_conflict.h"
#include "scheduling/recipes/global_pricing.h"

#include <algorithm>
#include <cmath>

namespace blendwright::scheduling {

CheapestRecipe cheapestRecipe(const plant::Scenario& scenario, int grade, double hour) {
    constexpr double dearest = 25;
    constexpr double tolerance = 1e-5 * dearest;
    double unit = 1e-300;
    for (const auto& component : scenario.components) {
        unit = std::max(unit, std::abs(component.cost) / dearest);
    }
    PerComponent prices;
    for (const auto& component : scenario.components) {
        prices.push_back(component.cost / unit);
    }
    const auto limit = backend::Limit::after(20);
    const ProvedPrice proved =
        provedCheapest(makeRecipeSpace(scenario, grade, {hour}), prices, {}, 0.1 * tolerance, limit);
    if (proved.bound == infinity) {
        const std::string subject = scenario.grades[grade].name + underSpecsOf(scenario, grade, hour);
        const auto isImpossible = [&](const plant::Scenario& trial) {
            return hasNoRecipe(trial, grade, {hour}, limit);
        };
        return {.status = plant::Status::Infeasible,
                .reasons = {limitsInConflict(withSpecsOf(scenario, grade, hour), grade, subject, isImpossible)}};
    }
    CheapestRecipe answer;
    if (proved.recipe) {
        const double price = dot(prices, *proved.recipe);
        answer.status = price - proved.bound <= tolerance ? plant::Status::Optimal : plant::Status::Feasible;
        answer.cost = price * unit;
        for (std::size_t i = 0; i < prices.size(); ++i) {
            answer.fractions.push_back({scenario.components[i].name, (*proved.recipe)[i]});
        }
    }
    return answer;
}

} // namespace blendwright::scheduling
