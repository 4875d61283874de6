#include "scheduling/explanation/blend_plan.h"

#include "scheduling/common/scales.h"
#include "scheduling/explanation/marginal_values.h"
#include "scheduling/fluid/fluid_bound.h"
#include "scheduling/generator/generator.h"

#include <gtest/gtest.h>

namespace blendwright::scheduling {
namespace {

TEST(BlendPlan, OfAChangedPlantCostsWhatOneProvedFromNothingDoes) {
    int compared = 0;
    for (const std::uint64_t seed : {1, 2, 3}) {
        const plant::Scenario scenario = generate({.seed = seed, .orders = 8}).scenario;
        const Instance instance = makeInstance(scenario);
        const std::vector<double> edges = bucketEdges(instance, instance.horizon / 4);
        const double tolerance = 0.001 * Scales(instance).batchCost;
        RecipeBook book(scenario);
        const BlendPlan plan(instance, book, edges, tolerance, true, {});
        const auto compare = [&](const plant::Scenario& changed, bool hasNewLimits) {
            const Instance other = makeInstance(changed);
            RecipeBook own = hasNewLimits ? RecipeBook(changed) : book;
            if (const auto cost =
                    hasNewLimits ? plan.costWithLimits(other, own, 0) : plan.costWithQuantities(other, own)) {
                RecipeBook fresh(changed);
                EXPECT_NEAR(*cost, fluidBound(other, fresh, edges, tolerance, {}).componentBound, 8 * tolerance)
                    << seed;
                ++compared;
            }
        };
        const double step = scenario.orders[0].quantity / 20;
        const plant::Grade& grade = scenario.grades[0];
        const auto& [property, limits] = grade.specs[0];
        const double limit = limits.min ? *limits.min : limits.max.value();
        compare(withMoreOrdered(scenario, grade.name, step), false);
        for (const double sign : {1, -1}) {
            compare(withMoreSupply(scenario, scenario.components[0].name, sign * step), false);
            compare(withLimitRaised(scenario, {grade.name, property, true, !limits.min, limit}, sign * limit / 1000),
                    true);
        }
    }
    EXPECT_GE(compared, 10);
}

} // namespace
} // namespace blendwright::scheduling
