#include "plant/validation.h"
#include "scheduling/search/pace_lp.h"
#include "scheduling/search/storage_hours.h"
#include "scheduling/search/unmixing.h"
#include "searched_plant.h"

namespace blendwright::scheduling {
namespace {

/// High and Low each come at 2 an hour, and from hour 20 at 3, with tanks of so many hours. All 248 must be blended as
/// it comes, and 100 of it is ordered.
plant::Scenario rundownPlant(double hoursOfRoom) {
    plant::Scenario scenario = smallPlant();
    for (plant::Component& component : scenario.components) {
        component.initial = 0;
        component.max = 2 * hoursOfRoom;
        component.supply = {{0, 2}, {20, 3}};
    }
    scenario.tanks[0].max = 70;
    for (const char* name : {"Second tank", "Third tank"}) {
        scenario.tanks.emplace_back(scenario.tanks[0]).name = name;
    }
    return scenario;
}

/// Stops at the first schedule.
plant::Result firstSchedule(const plant::Scenario& scenario, double work) {
    std::atomic<bool> found = false;
    return solveStrictly(
        scenario, fixedWork(work),
        {.improved = [&](const plant::Result& best) { found = best.cost.has_value(); }, .stop = &found});
}

Pace paceOf(const SearchInstance& instance, const plant::Scenario& scenario) {
    RecipeBook book(scenario);
    Random random(1);
    double work = 0;
    return {planPace(instance, {}, {}, book, random, {}, work).value(), instance, instance.scales()};
}

TEST(Pace, WithNoStorageABlenderKeepsToTheSupply) {
    const plant::Scenario scenario = rundownPlant(0);
    const SearchInstance instance(makeInstance(scenario));
    ASSERT_TRUE(hasNoStorage(instance));
    const Pace pace = paceOf(instance, scenario);
    const auto scaled = [&](double quantity) { return instance.units.scaled(Quantity{quantity}); };
    const plant::Outage hours = pace.hoursOf(0, scaled(40), scaled(70));
    EXPECT_NEAR(hours.from, 10, 1e-6);
    EXPECT_NEAR(hours.to, 25, 1e-6);
    EXPECT_NEAR(pace.plan().closingStock[0], scaled(148), 1e-6);

    const Solution cut = pace.roughSolution({{.blender = 0, .quantity = scaled(70), .start = 10, .end = 25}});
    ASSERT_EQ(cut.tasks.size(), 2);
    EXPECT_EQ(cut.tasks[0].end, 20);
    EXPECT_NEAR(cut.draws[0][0], scaled(20), 1e-6);
    EXPECT_NEAR(cut.draws[1][1], scaled(15), 1e-6);
}

TEST(Pace, APlantThatSupplyDrivesGetsItsBestSchedule) {
    // With no storage: two runs for the 80 before the supply changes, and three for the 168 after it.
    const plant::Result result = solveStrictly(rundownPlant(0), fixedWork(0.5));
    ASSERT_TRUE(result.cost);
    EXPECT_NEAR(result.cost->total(), 248 * 8 + 5 * 7 + 2, 1 + 1e-3);
    for (const double hours : {0.2, 1.0, 3.0, 10.0}) {
        EXPECT_TRUE(firstSchedule(rundownPlant(hours), 1).cost) << hours;
    }
}

TEST(Pace, APlantWithNoStorageIsSolvedAgainFromAStartWithFrozenHours) {
    plant::Scenario scenario = rundownPlant(0);
    Options options = fixedWork(0.3);
    options.start = firstSchedule(scenario, 1).schedule;
    options.keepUntil = 1;
    for (plant::Component& component : scenario.components) {
        component.supply.back().rate = 2.5;
    }
    EXPECT_TRUE(solveStrictly(scenario, options).cost);
}

TEST(Repair, BringsBackAWitnessWhoseHoursAndRecipesWereDisturbed) {
    int repaired = 0;
    constexpr int plants = 8;
    for (std::uint64_t seed = 1; seed <= plants; ++seed) {
        SearchedPlant searched(generate({.seed = seed, .orders = 10, .rundown = true}), false, seed);
        Solution rough = searched.hub.damage().value().solution;
        for (int place = 0; place < countOf(rough.tasks); ++place) {
            for (double& draw : rough.draws[place]) {
                draw *= searched.random.between(0.97, 1.03);
            }
            rough.tasks[place].end -= rough.tasks[place].isRun() ? searched.random.between(0, 0.2) : 0;
        }
        Polisher polisher(searched.instance, searched.book, searched.scales.stockPenalty, {});
        if (const Solution solution = polisher.repair(rough, false); solution.valid()) {
            expectValid(plant::verify(searched.scenario, searched.recordsOf(solution)));
            ++repaired;
        }
    }
    EXPECT_GE(repaired, plants - 1);
}

TEST(Unmixing, CutsARunIntoThoseOfItsRecipesThatAreLargeEnough) {
    const SearchInstance instance(makeInstance(smallPlant()));
    const double least = instance.blenders[0].terms[0].minQuantity;
    const Solution mixed{.tasks = {{.blender = 0, .quantity = 10 * least, .start = 2, .end = 12}},
                         .draws = {{6 * least, 4 * least}},
                         .parts = {{0, {0, least / 2}}, {0, {3 * least, 0}}, {0, {3 * least, 3.5 * least}}}};
    const Solution cut = unmixed(mixed, instance);
    ASSERT_EQ(cut.tasks.size(), 2);
    EXPECT_DOUBLE_EQ(cut.tasks[0].end, 5);
    EXPECT_DOUBLE_EQ(cut.tasks[1].start, 5);
    EXPECT_EQ(cut.draws[1], (PerComponent{3 * least, 4 * least}));
}

/// By seed. A sample of what benchmarks/plants.py counts.
class TightPlants : public testing::TestWithParam<int> {};

TEST_P(TightPlants, GetASchedule) {
    const int seed = GetParam();
    const auto [scenario, witness] = generate({.seed = static_cast<std::uint64_t>(seed),
                                               .orders = 3 + seed * 7 % 22,
                                               .odd = seed % 4 >= 2,
                                               .logistics = seed % 8 >= 4,
                                               .quality = seed % 5 == 4,
                                               .tight = true,
                                               .rundown = seed % 2 == 1});
    ASSERT_TRUE(plant::validate(scenario).empty());
    expectValid(plant::verify(scenario, witness));
    EXPECT_TRUE(firstSchedule(scenario, 10).cost);
}

INSTANTIATE_TEST_SUITE_P(Seeds, TightPlants, testing::Range(0, 24));

TEST(LongHorizon, ItsOrdersArePlacedInStretchesWithWorkInProportion) {
    const auto workFor = [](int orders) {
        SearchedPlant searched({generate({.seed = 1, .orders = orders}).scenario, {}}, false, 1);
        const double work = Searcher(searched.hub, searched.book, 1, {}).step();
        EXPECT_TRUE(searched.hub.best()) << orders;
        return work;
    };
    EXPECT_LT(workFor(320), 9 * workFor(80)); // the square would be 16
}

} // namespace
} // namespace blendwright::scheduling
