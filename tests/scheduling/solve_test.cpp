#include "plant/run_names.h"
#include "scheduling/generator/generator.h"
#include "small_plant.h"

#include <gmock/gmock.h>

namespace blendwright::scheduling {
namespace {

using plant::Status;
using plant::StoppedBy;

TEST(Solve, CarriesOnARunWhoseLeastSizeNoTankCouldTake) {
    plant::Scenario scenario = smallPlant();
    scenario.blenders[0].initialGrade = "Regular";
    scenario.blenders[0].running = true;
    scenario.blenders[0].grades[0].value.minQuantity = 130;
    const plant::Result result = solveStrictly(scenario, fixedWork(0.5));
    EXPECT_EQ(result.status, plant::Status::Optimal);
    EXPECT_NEAR(result.cost.value_or(plant::Cost()).total(), 809 - 7, 1e-6);
}

TEST(Solve, ProvesTheOptimumOfASmallPlant) {
    const plant::Result result = solveStrictly(smallPlant(), {.threads = 2});
    EXPECT_EQ(result.status, Status::Optimal);
    EXPECT_EQ(result.stoppedBy, StoppedBy::Gap);
    EXPECT_NEAR(result.cost->total(), 809, 1e-6);
    EXPECT_EQ(result.schedule.blends.size(), 1U);
}

TEST(Solve, OverproducesToKeepAComponentFromOverflowing) {
    plant::Scenario scenario = smallPlant();
    scenario.components[1].supply = {{0, 180.0 / 48}};
    const plant::Result result = solveStrictly(scenario, fixedWork(1));
    EXPECT_NEAR(result.cost->components, 160 * 8, 1e-4);
}

TEST(Solve, LiftsSlowOrdersSideBySide) {
    plant::Scenario scenario = smallPlant();
    for (auto& order : scenario.orders) {
        order = {order.name, order.grade, order.quantity, 10, 48, order.quantity / 35, 2};
    }
    EXPECT_NEAR(solveStrictly(scenario, fixedWork(1)).cost->total(), 809, 1e-6);
}

TEST(Solve, IsOnTimeWhereLatenessIsFree) {
    plant::Scenario scenario = smallPlant();
    for (auto& order : scenario.orders) {
        order.demurrage.reset();
    }
    for (const auto& delivery : solveStrictly(scenario, fixedWork(1)).schedule.deliveries) {
        EXPECT_LE(delivery.end, plant::findNamed(scenario.orders, delivery.order)->due + 1e-6);
    }
}

TEST(Solve, DoesNotSplitOrdersWhereLiftsAreFree) {
    plant::Scenario scenario = smallPlant();
    scenario.deliveryRunCost.reset();
    scenario.blenders[0].grades[0].value = {};
    scenario.tanks.push_back(scenario.tanks[0]);
    scenario.tanks[1].name = "Spare";
    for (std::uint64_t seed = 1; seed < 6; ++seed) {
        Options options = fixedWork(0.2);
        options.seed = seed;
        const plant::Schedule schedule = solveStrictly(scenario, options).schedule;
        EXPECT_EQ(schedule.deliveries.size(), 2U);
        EXPECT_EQ(schedule.blends.size(), 1U);
    }
}

TEST(Solve, RepeatsItselfWithOneThreadAndAWorkLimit) {
    const auto scenario = generate({.seed = 3, .orders = 20}).scenario;
    const plant::Result first = solveStrictly(scenario, fixedWork(0.25));
    const plant::Result second = solveStrictly(scenario, fixedWork(0.25));
    EXPECT_EQ(first.stoppedBy, StoppedBy::Iterations);
    ASSERT_TRUE(first.cost);
    EXPECT_EQ(first.schedule, second.schedule);
    EXPECT_EQ(first.bound, second.bound);
}

TEST(Solve, StreamsOnlyImprovementsAndStopsWhenAsked) {
    const auto scenario = generate({.seed = 4, .orders = 30}).scenario;
    std::atomic<bool> stop = false;
    double last = plant::unlimited;
    const Observer observer{[&](const plant::Result& sofar) {
                                if (sofar.cost) {
                                    EXPECT_TRUE(plant::verify(scenario, sofar.schedule).valid());
                                    EXPECT_LE(sofar.cost->total(), last);
                                    last = sofar.cost->total();
                                    stop = true;
                                }
                            },
                            &stop};
    const plant::Result result = solveStrictly(scenario, {.timeLimit = 200, .gap = 0, .threads = 3}, observer);
    EXPECT_EQ(result.stoppedBy, StoppedBy::User);
    EXPECT_EQ(result.cost->total(), last);
}

TEST(Solve, ImprovesALongHorizonWindowByWindow) {
    const auto [scenario, witness] = generate({.seed = 5, .orders = 90});
    const plant::Result result = solveStrictly(scenario, fixedWork(0.8));
    ASSERT_TRUE(result.cost);
    EXPECT_LT(result.cost->total(), plant::verify(scenario, witness).cost.total());
    EXPECT_GT(result.trace.size(), 4U);
    EXPECT_LT(result.gap().value_or(1), 0.02);
}

// A valid start is itself a result. So each of these tests has a start that is not valid, or asks for a cheaper result.

TEST(Start, IsNeverMadeDearerAndSoonMadeCheaper) {
    const auto [scenario, witness] = generate({.seed = 6, .orders = 12});
    const double startCost = plant::verify(scenario, witness).cost.total();
    Options options = fixedWork(0.001);
    options.start = witness;
    EXPECT_LE(solveStrictly(scenario, options).cost.value().total(), startCost);
    options.workLimit = 0.2;
    EXPECT_LT(solveStrictly(scenario, options).cost.value().total(), 0.999 * startCost);
}

TEST(Start, KeepsMostTanksAfterAnOrderGrows) {
    auto scenario = generate({.seed = 7, .orders = 25}).scenario;
    Options options = fixedWork(0.25);
    options.start = solveStrictly(scenario, options).schedule;
    scenario.orders[12].quantity *= 1.1;
    ASSERT_FALSE(plant::verify(scenario, *options.start).valid());
    const plant::Result result = solveStrictly(scenario, options);
    ASSERT_TRUE(result.cost);
    const auto kept = std::ranges::count_if(result.schedule.deliveries, [&](const auto& now) {
        return std::ranges::any_of(options.start->deliveries,
                                   [&](const auto& old) { return old.order == now.order && old.tank == now.tank; });
    });
    EXPECT_GE(kept, 20);
}

TEST(Start, OfALongHorizonIsMendedOnlyNearTheChange) {
    const auto before = generate({.seed = 7, .orders = 120}).scenario;
    Options options = fixedWork(0.5);
    options.start = solveStrictly(before, options).schedule;
    options.workLimit = 0.001;
    const std::vector<std::function<void(plant::Scenario&)>> changes{
        [](plant::Scenario& scenario) { scenario.orders[60].quantity *= 1.1; },
        [](plant::Scenario& scenario) { scenario.orders[60].quantity *= 0.9; },
        [](plant::Scenario& scenario) {
            scenario.orders.push_back(scenario.orders[60]);
            scenario.orders.back().name = "Rush";
            scenario.orders.back().quantity /= 4;
        }};
    for (const auto& change : changes) {
        plant::Scenario scenario = before;
        change(scenario);
        ASSERT_FALSE(plant::verify(scenario, *options.start).valid());
        const plant::Result result = solveStrictly(scenario, options);
        ASSERT_TRUE(result.cost);
        const auto untouched = std::ranges::count_if(result.schedule.blends, [&](const plant::Blend& now) {
            return std::ranges::any_of(options.start->blends, [&](const plant::Blend& old) {
                return old.tank == now.tank && std::abs(old.start - now.start) < 1e-6 &&
                       std::abs(old.components[0].value - now.components[0].value) < 1e-6;
            });
        });
        EXPECT_GE(untouched, 0.6 * static_cast<double>(options.start->blends.size()));
    }
}

TEST(Pins, ComeBackUnchangedAndNothingElseStartsInTheFrozenHours) {
    for (std::uint64_t seed = 0; seed < 15; ++seed) {
        SCOPED_TRACE(seed);
        auto [scenario, start] = generate({seed, 8, seed % 2 == 1});
        start.deliveries.back().pinned = true;
        Options options = fixedWork(0.08);
        options.keepUntil = std::min(0.3 * scenario.horizon, start.deliveries.end()[-2].start);
        // The search has to put this lift back.
        start.deliveries.erase(start.deliveries.end() - 2);
        ASSERT_FALSE(plant::verify(scenario, start).valid());
        options.start = start;
        const plant::Result result = solveStrictly(scenario, options);
        ASSERT_TRUE(result.cost);
        const auto expectKept = [&](const auto& before, const auto& after) {
            for (auto record : before) {
                record.pinned = record.pinned || record.start < *options.keepUntil;
                EXPECT_TRUE(!record.pinned || std::ranges::count(after, record) == 1);
            }
            for (const auto& record : after) {
                EXPECT_TRUE(record.pinned || record.start >= *options.keepUntil - 1e-6);
            }
        };
        expectKept(plant::withRunNames(start).blends, result.schedule.blends);
        expectKept(start.deliveries, result.schedule.deliveries);
    }
}

TEST(Pins, LeaveTheRestOfAValidStartToBeImproved) {
    Options options = fixedWork(0.3);
    options.start = {{{"Blender", "Regular", "Tank", 2, 5, {{"High", 45}, {"Low", 15}}, true},
                      {"Blender", "Regular", "Tank", 25, 27, {{"High", 30}, {"Low", 10}}}},
                     {{"First", "Tank", 10, 13, 60}, {"Second", "Tank", 41, 43, 40}}};
    ASSERT_TRUE(plant::verify(smallPlant(), *options.start).valid());
    const plant::Result result = solveStrictly(smallPlant(), options);
    EXPECT_EQ(result.schedule.blends.at(0), plant::withRunNames(*options.start).blends[0]);
    // The second run gets the cheapest recipe, and its lift is on time.
    EXPECT_NEAR(result.cost.value().total(), 540 + 40 * 8 + 2 * 7 + 2, 1e-6);
}

TEST(Pins, RaiseTheBoundForTheSchedulesThatKeepThem) {
    Options options = fixedWork(1);
    options.start = {{{"Blender", "Regular", "Tank", 2, 5, {{"High", 45}, {"Low", 15}}}},
                     {{"First", "Tank", 10, 23, 60}}};
    options.keepUntil = 12;
    const plant::Result result = solveStrictly(smallPlant(), options);
    EXPECT_EQ(result.status, Status::Optimal);
    EXPECT_EQ(result.boundScope, plant::BoundScope::WithPins);
    EXPECT_NEAR(*result.bound, 540 + 40 * 8 + 2 * 7 + 2 + 3 * 2, 0.1);
}

TEST(Pins, ThatLeaveTooLittleForTheRestAreProvedTo) {
    plant::Scenario scenario = smallPlant();
    scenario.components[0].initial = 55;
    Options options = fixedWork(1);
    options.start = {{{"Blender", "Regular", "Tank", 2, 5, {{"High", 45}, {"Low", 15}}, true}}, {}};
    const plant::Result result = solveStrictly(scenario, options);
    EXPECT_EQ(result.status, Status::Infeasible);
    EXPECT_EQ(result.boundScope, plant::BoundScope::WithPins);
    EXPECT_THAT(result.reasons.at(0).items, testing::Contains("High"));
}

TEST(Pins, OfTheFrozenHoursThatEmptyATankAreNamed) {
    Options options = fixedWork(1);
    options.start = {{}, {{"First", "Tank", 10, 20, 60}}};
    options.keepUntil = 12;
    const plant::Result result = solveStrictly(smallPlant(), options);
    EXPECT_EQ(result.status, Status::Infeasible);
    EXPECT_THAT(result.reasons.at(0).items, testing::Contains("First"));
}

TEST(Pins, AreSolvedRoundWhenTheyAreAllThereIs) {
    Options options = fixedWork(0.3);
    options.start = {{{"Blender", "Regular", "Tank", 2, 4, {{"High", 30}, {"Low", 10}}, true}},
                     {{"Second", "Tank", 33, 38, 40, true}}};
    const plant::Result result = solveStrictly(smallPlant(), options);
    ASSERT_TRUE(result.cost);
    EXPECT_NEAR(result.cost->total(), 360 + 60 * 8 + 2 * 7 + 2, 1e-6);
    EXPECT_EQ(result.status, Status::Optimal);
}

TEST(Pins, ThatCannotBeKeptAreNamed) {
    plant::Scenario scenario = smallPlant();
    Options options = fixedWork(1);
    options.start = solveStrictly(scenario, options).schedule;
    options.start->blends[0].pinned = true;
    scenario.blenders[0].outages = {{0, 12}, {12, 20}};
    const plant::Result result = solveStrictly(scenario, options);
    EXPECT_EQ(result.status, Status::Infeasible);
    EXPECT_EQ(result.boundScope, plant::BoundScope::WithPins);
    EXPECT_THAT(result.reasons.at(0).items, testing::Contains("Blender"));
}

} // namespace
} // namespace blendwright::scheduling
