#include "plant/features.h"
#include "plant/inventory.h"
#include "plant/validation.h"
#include "plant/verifier.h"
#include "scheduling/common/instance.h"
#include "scheduling/generator/generator.h"

#include <gtest/gtest.h>

#include "plant/specs.h"
#include "plant/tank_contents.h"
#include "scheduling/fluid/pools.h"
#include <functional>
#include <map>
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
    for (const auto& [logistics, quality] : {std::pair(false, false), {true, false}, {false, true}, {true, true}}) {
        for (std::uint64_t seed = 0; seed < 400; ++seed) {
            SCOPED_TRACE(testing::Message()
                         << "seed " << seed << ", logistics " << logistics << ", quality " << quality);
            const int orders = static_cast<int>(seed % 41);
            const auto [scenario, witness] = generate({seed, orders, seed % 8 != 0, logistics, quality});
            const auto problems = plant::validate(scenario);
            ASSERT_TRUE(problems.empty()) << describe(problems.front());
            const plant::Verdict verdict = plant::verify(scenario, witness);
            EXPECT_TRUE(verdict.valid()) << verdict.violations.front().text;
            EXPECT_EQ(countOf(scenario.orders), orders);
            EXPECT_TRUE(logistics || quality || plant::formatVersion(scenario) == 1);
        }
    }
}

TEST(Generator, TightAndRundownPlantsHaveValidWitnessesAndSomeHaveNoStorage) {
    int withoutStorage = 0;
    for (std::uint64_t seed = 0; seed < 160; ++seed) {
        const int orders = static_cast<int>(seed % 23);
        const auto [scenario, witness] =
            generate({seed, orders, seed % 2 == 1, seed % 4 >= 2, seed % 8 >= 6, true, seed % 3 > 0});
        ASSERT_TRUE(plant::verify(scenario, witness).valid()) << seed;
        ASSERT_EQ(scenario.orders.size(), orders) << seed;
        const plant::Component& first = scenario.components.front();
        withoutStorage += !first.supply.empty() && first.max - *first.min < 1e-6 * first.supply.front().rate ? 1 : 0;
    }
    EXPECT_GE(withoutStorage, 15);
}

TEST(Generator, AWeekWithLogisticsHasEveryRule) {
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
        const auto features = plant::featuresOf(generate({.seed = seed, .logistics = true}).scenario);
        EXPECT_EQ(std::ranges::count_if(features, [](const auto& use) { return use.feature >= plant::Feature::Holds; }),
                  10)
            << seed;
    }
}

/// What a witness does that no schedule of format 1 may.
std::set<std::string> libertiesOf(const plant::Scenario& scenario, const plant::Schedule& witness) {
    std::set<std::string> taken;
    const auto note = [&](bool happens, const char* liberty) {
        if (happens) {
            taken.insert(liberty);
        }
    };
    for (const plant::Blend& run : witness.blends) {
        const plant::Blender& blender = *plant::findNamed(scenario.blenders, run.blender);
        note(run.quantity() < *plant::findNamed(blender.grades, run.grade)->value.minQuantity * 0.99, "small run");
        note(run.isDirect(), "direct run");
        note(run.isDirect() && plant::carriesOn(blender, run), "direct run in progress");
    }
    for (const plant::Tank& tank : scenario.tanks) {
        const auto spans = plant::tankGrades(scenario, witness, tank);
        note(spans.size() > 1 && plant::levelAt(plant::tankProfile(scenario, witness, tank), spans[1].from) <
                                     *tank.min - 1e-3 * tank.max,
             "new grade below the min");
        note(tank.initial > tank.max, "tank above its max");
    }
    for (const plant::Component& component : scenario.components) {
        note(component.initial > component.max, "component above its max");
        note(component.initial < component.min, "component below its min");
    }
    for (const plant::OrderOutcome& outcome : plant::orderOutcomes(scenario, witness)) {
        note(outcome.shortBy > 0, outcome.end ? "short order" : "declined order");
    }
    for (const plant::Trade& trade : scenario.trades) {
        note(witness.traded(trade.name) > 0, trade.side == plant::Side::Buy ? "purchase" : "sale");
    }
    return taken;
}

TEST(Generator, OddWitnessesUseEveryRuleThatLoosens) {
    std::map<std::string, int> plants;
    for (std::uint64_t seed = 0; seed < 200; ++seed) {
        const auto [scenario, witness] = generate({seed, 6, true, true});
        for (const std::string& liberty : libertiesOf(scenario, witness)) {
            ++plants[liberty];
        }
    }
    EXPECT_EQ(plants.size(), 11);
    for (const auto& [liberty, count] : plants) {
        EXPECT_GE(count, 5) << liberty;
    }
}

TEST(Generator, AWeekWithQualityHasEveryRule) {
    for (std::uint64_t seed = 0; seed < 10; ++seed) {
        const auto features = plant::featuresOf(generate({.seed = seed, .quality = true}).scenario);
        for (const plant::Feature feature :
             {plant::Feature::Margins, plant::Feature::LinearProperties, plant::Feature::Distillation,
              plant::Feature::SpecSteps, plant::Feature::CertifiedTanks}) {
            EXPECT_EQ(std::ranges::count(features, feature, &plant::FeatureUse::feature), 1) << seed;
        }
    }
}

/// What a witness does with certified tanks that a bound could overlook.
class QualityLiberties {
public:
    explicit QualityLiberties(const Generated& made) : scenario_(made.scenario), witness_(made.witness) {
        note(!scenario_.certifiesTanks(), "certified runs");
        for (std::size_t t = 0; t < scenario_.tanks.size() && scenario_.certifiesTanks(); ++t) {
            note(!scenario_.tanks[t].initialParts.empty(), "stock in parts");
            std::string before;
            for (const plant::TankContent& content : plant::tankContents(scenario_, model_, witness_, t)) {
                const plant::Grade* grade = plant::findNamed(scenario_.grades, content.grade);
                if (grade != nullptr && !content.mixed.empty()) {
                    note(!content.heel.empty() && !before.empty() && before != content.grade, "heel of another grade");
                    noteContent(*grade, content);
                }
                before = content.grade;
            }
        }
        if (scenario_.certifiesTanks()) {
            note(true, closesAsDelivered(makeInstance(scenario_)) ? "free close" : "forced close");
        }
    }

    std::set<std::string> taken;

private:
    void note(bool happens, const char* liberty) {
        if (happens) {
            taken.insert(liberty);
        }
    }

    [[nodiscard]] bool misses(const plant::Grade& grade, const plant::Mix& mix, double hour,
                              plant::Margins margins = plant::Margins::None) const {
        return !plant::missedSpecs(scenario_, plant::specsAt(grade, hour), model_.qualities(mix), margins).empty();
    }

    void noteContent(const plant::Grade& grade, const plant::TankContent& content) {
        const std::vector<double> starts = plant::seasonStarts(grade);
        for (const std::size_t place : content.deliveries) {
            const plant::Delivery& lift = witness_.deliveries[place];
            note(plant::seasonHours(grade, lift.start, lift.end).size() > 1, "lift across a step");
            note(content.blend && misses(grade, content.mixed, lift.start, plant::Margins::ToSpare),
                 "lift in a margin");
            for (const double hour : starts) {
                note(witness_.deliveries[content.deliveries.front()].end < hour && hour < lift.start &&
                         misses(grade, content.mixed, hour),
                     "off spec between its lifts");
            }
        }
        if (!content.blend) {
            note(misses(grade, content.mixed, 0), "failed stock");
            return;
        }
        note(std::ranges::all_of(starts, [&](double hour) { return misses(grade, content.run, hour); }),
             "run off spec");
        const double certified =
            plant::certifiedFor(scenario_, grade, model_.qualities(content.mixed), content.from).value_or(-infinity);
        note(certified > content.from, certified < scenario_.horizon ? "later step" : "step past the horizon");
        const plant::Blend& run = witness_.blends[*content.blend];
        note(model_.qualityHours(model_.recipeOf(run.components), run.start, run.end).size() > 1, "analysis in a run");
    }

    const plant::Scenario& scenario_;
    const plant::Schedule& witness_;
    plant::BlendModel model_{scenario_};
};

TEST(Generator, OddWitnessesUseEveryLibertyOfCertifiedTanks) {
    constexpr int plantCount = 400;
    std::map<std::string, int> plants;
    for (std::uint64_t seed = 0; seed < plantCount; ++seed) {
        const Generated made = generate({seed, 5, true, seed % 2 == 0, true});
        const QualityLiberties liberties(made);
        for (const std::string& liberty : liberties.taken) {
            ++plants[liberty];
        }
    }
    EXPECT_EQ(plants.size(), 13) << testing::PrintToString(plants);
    for (const auto& [liberty, count] : plants) {
        EXPECT_GE(count, 3) << liberty;
    }
    EXPECT_GT(plants["run off spec"], plantCount / 2);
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
