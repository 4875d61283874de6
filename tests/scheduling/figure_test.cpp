#include "scheduling/common/random.h"
#include "scheduling/generator/generator.h"
#include "scheduling/recipes/global_pricing.h"

#include <gtest/gtest.h>

#include <numeric>

namespace blendwright::scheduling {
namespace {

using plant::Rule;

constexpr std::array figureNames{"RON", "RVP", "Sulfur", "Flash", "T10", "T50", "T90"};

/// The generator's components, with a property of each rule that makes a figure, and no grades' limits.
plant::Scenario figurePlant(std::uint64_t seed, std::size_t components) {
    plant::Scenario scenario = generate({.seed = seed, .orders = 0, .quality = true}).scenario;
    Random random(seed);
    plant::findNamed(scenario.properties, "RON")->rule = Rule::Rbn;
    scenario.properties.push_back({"Flash", {}, Rule::Power, -2});
    while (scenario.components.size() > components) {
        scenario.components.erase(scenario.components.begin() + random.below(countOf(scenario.components)));
    }
    for (plant::Component& component : scenario.components) {
        component.quality.front().values.push_back({"Flash", random.between(20, 90)});
    }
    scenario.blenders.clear();
    scenario.tanks.clear();
    scenario.grades = {{"Grade"}};
    return scenario;
}

std::vector<double> randomShares(std::size_t count, Random& random) {
    std::vector<double> shares(count);
    std::ranges::generate(shares, [&] { return random.logBetween(0.02, 1); });
    const double total = std::accumulate(shares.begin(), shares.end(), 0.0);
    std::ranges::transform(shares, shares.begin(), [total](double share) { return share / total; });
    return shares;
}

/// Six components, and as a seventh ingredient a stock that was mixed from the first and the last.
class Figures : public testing::Test {
protected:
    Figures() { ingredients.emplace_back(model, model.mixOf(std::vector{0.3, 0.0, 0.0, 0.0, 0.0, 0.7}, 0)); }

    [[nodiscard]] double blended(std::vector<double> volumes, int property) const {
        volumes[0] += 0.3 * volumes[6];
        volumes[5] += 0.7 * volumes[6];
        return model.qualities(volumes, 0)[property];
    }

    plant::Scenario scenario = figurePlant(1, 6);
    plant::BlendModel model{scenario};
    std::vector<Ingredient> ingredients = componentsAt(scenario, model, 0);
    Random random{1};
};

TEST_F(Figures, HaveTheVerifiersValueAndItsSlopes) {
    constexpr double step = 1e-7;
    for (const std::string name : figureNames) {
        SCOPED_TRACE(name);
        const int property = placeOf(scenario.properties, name);
        const Figure figure(scenario, property, ingredients);
        for (int sample = 0; sample < 30; ++sample) {
            std::vector<double> volumes = randomShares(ingredients.size(), random);
            std::vector<double> slopes;
            const double value = figure.valueOf(volumes, &slopes);
            EXPECT_NEAR(value, blended(volumes, property), 1e-9 * value);
            EXPECT_LE(figure.least(), value);
            EXPECT_GE(figure.most(), value);
            const int raised = random.below(countOf(volumes));
            volumes[raised] += step;
            EXPECT_NEAR(slopes[raised], (blended(volumes, property) - value) / step, 1e-3 * value);
        }
    }
}

TEST_F(Figures, HaveChordsThatEncloseEachExcess) {
    for (const std::string name : figureNames) {
        SCOPED_TRACE(name);
        const Figure figure(scenario, placeOf(scenario.properties, name), ingredients);
        for (int sample = 0; sample < 200; ++sample) {
            const double lower = random.between(figure.least(), figure.most());
            const double upper = std::lerp(lower, figure.most(), random.logBetween(1e-3, 1));
            const int ingredient = random.below(countOf(ingredients));
            const Figure::Chord chord = figure.chord(ingredient, lower, upper);
            for (int tenth = 0; tenth <= 10; ++tenth) {
                const double position = tenth / 10.0;
                const double deviation = figure.excess(ingredient, std::lerp(lower, upper, position)) -
                                         (chord.atLower + position * chord.rise);
                EXPECT_GE(deviation, chord.below - 1e-9);
                EXPECT_LE(deviation, chord.above + 1e-9);
            }
        }
    }
}

/// The least price on a fine grid of three components' recipes, among those whose last property is at most the limit.
double cheapestOnGrid(const plant::BlendModel& model, const PerComponent& prices, double limit) {
    constexpr int steps = 50;
    double cheapest = infinity;
    for (int first = 0; first <= steps; ++first) {
        for (int second = 0; first + second <= steps; ++second) {
            const PerComponent recipe{1.0 * first / steps, 1.0 * second / steps,
                                      1.0 * (steps - first - second) / steps};
            if (dot(prices, recipe) < cheapest && model.qualities(recipe, 0).back() <= limit) {
                cheapest = dot(prices, recipe);
            }
        }
    }
    return cheapest;
}

TEST(GlobalPricing, MatchesBruteForceUnderFormulasOfFigures) {
    int binding = 0;
    for (std::uint64_t seed = 0; seed < 40; ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        plant::Scenario scenario = figurePlant(seed, 3);
        scenario.basis = seed % 3 == 0 ? plant::Basis::Mass : plant::Basis::Volume;
        const PerComponent known = randomShares(3, random);
        const std::vector<double> typical = plant::BlendModel(scenario).qualities(known, 0);
        plant::Property formula{.name = "Formula", .rule = Rule::Linear, .terms = {{"MON", 0.2}}};
        for (const std::size_t k : {seed, seed + 1 + random.below(figureNames.size() - 1)}) {
            const std::string name = figureNames.at(k % figureNames.size());
            formula.terms.push_back(
                {name, (random.coinToss() ? 50 : -50) / typical[placeOf(scenario.properties, name)]});
        }
        scenario.properties.push_back(formula);
        const plant::BlendModel model(scenario);
        const double limit = model.qualities(known, 0).back();
        scenario.grades[0].specs = {{"Formula", {.max = limit}}};
        const PerComponent prices{random.between(10, 40), random.between(10, 40), random.between(10, 40)};

        const ProvedPrice proved = provedCheapest(makeRecipeSpace(scenario, 0, {0}), prices, {}, 1e-4);
        ASSERT_TRUE(proved.recipe);
        EXPECT_LE(model.qualities(*proved.recipe, 0).back(), limit + 1e-5);
        EXPECT_LE(proved.bound, cheapestOnGrid(model, prices, limit) + 1e-7);
        EXPECT_NEAR(dot(prices, *proved.recipe), proved.bound, 1e-3);
        binding += proved.bound > std::ranges::min(prices) + 0.01 ? 1 : 0;
    }
    EXPECT_GT(binding, 10);
}

} // namespace
} // namespace blendwright::scheduling
