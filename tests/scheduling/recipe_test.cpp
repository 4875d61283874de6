#include "../plant/worked_blends.h"
#include "backend/lp_solver.h"
#include "plant/blending.h"
#include "scheduling/common/random.h"
#include "scheduling/explanation/cheapest_recipe.h"
#include "scheduling/generator/generator.h"
#include "scheduling/recipes/dense_lp.h"
#include "scheduling/recipes/global_pricing.h"
#include "small_plant.h"

#include <gtest/gtest.h>

#include <numeric>

namespace blendwright::scheduling {
namespace {

PerComponent mixOf(PerComponent shares) {
    const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
    for (double& share : shares) {
        share /= total;
    }
    return shares;
}

PerComponent jittered(PerComponent recipe, double spread, Random& random) {
    for (double& share : recipe) {
        share = std::max(0.0, share + random.between(-spread, spread));
    }
    return mixOf(recipe);
}

/// As the verifier works it out, not by the rows of a recipe space.
bool meetsGrade(const plant::Scenario& scenario, const PerComponent& recipe, double allowance) {
    const auto values = plant::BlendModel(scenario).qualities(recipe, 0);
    const auto within = [&](double value, const plant::Limits& limits) {
        return value >= limits.min.value_or(-infinity) - allowance &&
               value <= limits.max.value_or(infinity) + allowance;
    };
    const auto& grade = scenario.grades.front();
    return std::ranges::all_of(
               grade.specs,
               [&](const auto& spec) { return within(values[placeOf(scenario.properties, spec.name)], spec.value); }) &&
           std::ranges::all_of(grade.recipe, [&](const auto& part) {
               return within(recipe[placeOf(scenario.components, part.name)], part.value);
           });
}

/// Whether the search's rows let the blend through, when its property has these limits.
bool rowsAdmit(const plant::WorkedBlend& blend, const plant::Limits& limits) {
    plant::Scenario scenario = blend.pool;
    scenario.grades = {{"Grade", {{blend.property, limits}}}};
    const RecipeSpace space = makeRecipeSpace(scenario, 0, {0});
    const PerComponent recipe = mixOf(blend.recipe);
    return space.curvedShortfall(recipe) == 0 &&
           std::ranges::all_of(space.periods.front().linear,
                               [&](const LinearSpec& spec) { return dot(spec.row, recipe) >= 0; });
}

TEST(RecipeSpace, RowsBindAtEveryWorkedValue) {
    for (const plant::WorkedBlend& blend : plant::workedBlends()) {
        const double below = blend.value - blend.tolerance;
        const double above = blend.value + blend.tolerance;
        EXPECT_TRUE(rowsAdmit(blend, {.min = below, .max = above})) << blend.name;
        EXPECT_FALSE(rowsAdmit(blend, {.min = above})) << blend.name;
        EXPECT_FALSE(rowsAdmit(blend, {.max = below})) << blend.name;
    }
}

TEST(RecipeSpace, RefusesAMinThatABlendReachesOnlyAlongAFlat) {
    // Half of it has boiled off by 160, and no more does until 180.
    EXPECT_FALSE(rowsAdmit({.pool = plant::distillationPool(), .recipe = {1, 0, 1}, .property = "T50"}, {.min = 170}));
    // The middle stream has 10 + 40 · 40/70 percent gone at 170, so this blend reaches 50 just there.
    const plant::WorkedBlend rising{.pool = plant::distillationPool(), .recipe = {1.2, 3.5, 0}, .property = "T50"};
    EXPECT_TRUE(rowsAdmit(rising, {.min = 170}));
    EXPECT_FALSE(rowsAdmit(rising, {.min = 170.001}));
}

TEST(DenseLp, AgreesWithTheSparseSolver) {
    int conflicts = 0;
    for (int seed = 0; seed < 300; ++seed) {
        Random random(seed);
        const int size = 2 + random.below(8);
        backend::LinearModel model;
        DenseLp dense;
        dense.reset(PerComponent(size, -1.0), PerComponent(size, 2.0));
        PerComponent costs;
        for (int j = 0; j < size; ++j) {
            costs.push_back(random.below(7) - 3);
            model.addColumn({-1, 2, costs.back()});
        }
        for (int rows = random.below(12); rows > 0; --rows) {
            PerComponent row;
            model.addRow({.lower = random.between(-3, 2)});
            for (int j = 0; j < size; ++j) {
                row.push_back(random.below(5) - 2);
                model.rows.back().terms.push_back({j, row.back()});
            }
            dense.addRow(row, model.rows.back().lower);
        }
        const auto sparse = backend::makeLpSolver(model);
        const bool solvable = sparse->solve() == backend::LpStatus::Optimal;
        ASSERT_EQ(dense.minimise(costs), solvable) << seed;
        if (solvable) {
            EXPECT_NEAR(dot(costs, dense.values()), sparse->objective(), 1e-6) << seed;
            EXPECT_NEAR(dense.provedBound(), sparse->objective(), 1e-6) << seed;
        } else {
            EXPECT_EQ(dense.provedBound(), infinity) << seed;
            ++conflicts;
        }
    }
    EXPECT_GT(conflicts, 10);
}

TEST(RecipeSpace, TangentsMatchFiniteDifferences) {
    int checked = 0;
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
        const auto scenario = generate({seed, 3, true}).scenario;
        const PeriodSpecs specs = makeRecipeSpace(scenario, 0, {0}).periods.front();
        Random random(seed);
        const PerComponent point = jittered(PerComponent(scenario.components.size(), 0.3), 0.2, random);
        const PerComponent near = jittered(point, 1e-5, random);
        for (const auto& spec : specs.curved) {
            PerComponent tangent;
            specs.margin(spec, point, &tangent);
            EXPECT_NEAR(dot(tangent, near), specs.margin(spec, near), 2e-5) << seed;
            ++checked;
        }
    }
    EXPECT_GT(checked, 10);
}

TEST(GlobalPricing, NoOnSpecRecipeIsCheaperThanTheBound) {
    int sampled = 0;
    for (std::uint64_t seed = 0; seed < 40; ++seed) {
        auto scenario = generate({seed, 3, true}).scenario;
        scenario.blenders.clear();
        Random random(seed);
        PerComponent prices(scenario.components.size());
        std::ranges::generate(prices, [&] { return random.between(-10, 40); });
        const ProvedPrice proved = provedCheapest(makeRecipeSpace(scenario, 0, {0}), prices, {}, 1e-4);
        ASSERT_TRUE(proved.recipe) << seed;
        EXPECT_TRUE(meetsGrade(scenario, *proved.recipe, 1e-5)) << seed;
        EXPECT_NEAR(dot(prices, *proved.recipe), proved.bound, 1e-3) << seed;
        for (int sample = 0; sample < 300; ++sample) {
            const PerComponent recipe = jittered(*proved.recipe, random.logBetween(1e-3, 0.3), random);
            if (meetsGrade(scenario, recipe, 0)) {
                EXPECT_GE(dot(prices, recipe), proved.bound) << seed;
                ++sampled;
            }
        }
    }
    EXPECT_GT(sampled, 300);
}

TEST(CheapestRecipe, MeetsTheSpecExactlyOrSaysWhyNot) {
    plant::Scenario scenario = smallPlant();
    const CheapestRecipe recipe = cheapestRecipe(scenario, 0, 0);
    EXPECT_EQ(recipe.status, plant::Status::Optimal);
    EXPECT_NEAR(recipe.cost, 8, 1e-9);
    EXPECT_NEAR(recipe.fractions[0].value, 0.5, 1e-9);
    scenario.grades[0].specs[0].value.min = 101;
    EXPECT_EQ(cheapestRecipe(scenario, 0, 0).status, plant::Status::Infeasible);
}

TEST(CheapestRecipe, DrawsEachComponentAtItsPumpsMinimumOrNotAtAll) {
    plant::Scenario scenario = smallPlant();
    scenario.components[0].minDrawRate = 12; // of the blender's 20
    const CheapestRecipe recipe = cheapestRecipe(scenario, 0, 0);
    EXPECT_EQ(recipe.status, plant::Status::Optimal);
    EXPECT_NEAR(recipe.cost, 0.6 * 10 + 0.4 * 6, 1e-9);
    scenario.components[0].minDrawRate = 16;
    EXPECT_EQ(cheapestRecipe(scenario, 0, 0).reasons.at(0).items, (std::vector<std::string>{"Regular", "High"}));
}

} // namespace
} // namespace blendwright::scheduling
