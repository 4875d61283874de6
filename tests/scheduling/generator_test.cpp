#include "plant/validation.h"
#include "plant/verifier.h"
#include "scheduling/common/instance.h"
#include "scheduling/generator/generator.h"

#include <gtest/gtest.h>

#include <functional>
#include <set>

namespace blendwright::scheduling {
namespace {

constexpr int plantsPerTrait = 12;
constexpr int ordersPerPlant = 20;

/// Of the first odd plants that have the trait, how many show it in their figures.
int countShowing(bool PlantTraits::*trait, const std::function<bool(const plant::Scenario&)>& shows) {
    int drawn = 0;
    int showing = 0;
    for (std::uint64_t seed = 0; seed < 100 && drawn < plantsPerTrait; ++seed) {
        if (const GeneratorOptions wanted{seed, ordersPerPlant, true}; traitsOf(wanted).*trait) {
            ++drawn;
            showing += shows(generate(wanted).scenario) ? 1 : 0;
        }
    }
    return showing;
}

TEST(Generator, TheWitnessIsValidAndTheOrdersAreAsManyAsAsked) {
    for (std::uint64_t seed = 0; seed < 400; ++seed) {
        const int orders = static_cast<int>(seed % 41);
        const auto [scenario, witness] = generate({seed, orders, seed % 8 != 0});
        ASSERT_TRUE(plant::validate(scenario).empty()) << seed;
        EXPECT_TRUE(plant::verify(scenario, witness).valid()) << seed;
        EXPECT_EQ(countOf(scenario.orders), orders) << seed;
    }
}

TEST(Generator, DrawsShipsLargerThanAnyTankBesideTrucks) {
    const auto shows = [](const plant::Scenario& scenario) {
        const double largestTank = std::ranges::max(scenario.tanks, {}, &plant::Tank::max).max;
        const auto [truck, ship] = std::ranges::minmax(scenario.orders, {}, &plant::Order::quantity);
        return ship.quantity > largestTank && truck.quantity < largestTank / 50;
    };
    EXPECT_EQ(countShowing(&PlantTraits::shipsAndTrucks, shows), plantsPerTrait);
}

TEST(Generator, DrawsComponentTanksThatHoldUnderADayOfSupply) {
    const auto shows = [](const plant::Scenario& scenario) {
        const plant::Component& component = scenario.components.front();
        double meanRate = 0;
        for (const auto& step : component.supply) {
            meanRate += step.rate / countOf(component.supply);
        }
        return component.max - *component.min < 24 * meanRate;
    };
    EXPECT_EQ(countShowing(&PlantTraits::hoursOfStorage, shows), plantsPerTrait);
}

TEST(Generator, DrawsAnAnalysisOfEveryComponentForEveryDay) {
    const auto shows = [](const plant::Scenario& scenario) {
        return std::ranges::all_of(scenario.components, [&](const plant::Component& component) {
            return countOf(component.quality) == std::ceil(scenario.horizon / 24) &&
                   component.quality.front().values != component.quality.back().values;
        });
    };
    EXPECT_EQ(countShowing(&PlantTraits::dailyAnalyses, shows), plantsPerTrait);
}

TEST(Generator, DrawsTanksOfWhichAQuarterCannotBeDrawn) {
    const auto shows = [](const plant::Scenario& scenario) {
        return std::ranges::all_of(scenario.tanks, [](const plant::Tank& tank) { return *tank.min > tank.max / 4; });
    };
    EXPECT_EQ(countShowing(&PlantTraits::largeTankMins, shows), plantsPerTrait);
}

TEST(Generator, DrawsSeveralRatesOfDemurrageInOnePlant) {
    const auto shows = [](const plant::Scenario& scenario) {
        std::set<double> rates;
        for (const auto& order : scenario.orders) {
            rates.insert(*order.demurrage);
        }
        return rates.size() >= 3;
    };
    EXPECT_EQ(countShowing(&PlantTraits::mixedDemurrage, shows), plantsPerTrait);
}

} // namespace
} // namespace blendwright::scheduling
