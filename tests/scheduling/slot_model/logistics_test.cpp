#include "../small_plant.h"
#include "built.h"
#include "minlp/lp_file.h"
#include "plants.h"
#include "scheduling/common/coverage.h"
#include "scheduling/generator/generator.h"
#include "scheduling/methods/model_file.h"

#include <gmock/gmock.h>

namespace blendwright::scheduling::slot_model {
namespace {

using plant::Side;

/// The small plant costs 809 as it is: 100 units at 8, one run at 7 and two deliveries at 1. Its blender and its tank
/// move 20 an hour, and an hour late costs 2.
class LogisticsInP : public testing::Test {
protected:
    plant::Scenario scenario = smallPlant();

    /// By both methods, with and without the strengthening, and again from the answer.
    void expectLeastCost(double cost, double gap = 1e-4) const {
        ASSERT_TRUE(plant::validate(scenario).empty());
        for (const Method method : {Method::Pmcr, Method::Nmdt}) {
            Options options = loopAlone(method);
            options.gap = gap;
            options.slotModel.strengthening = method == Method::Pmcr;
            const plant::Result result = solveStrictly(scenario, options);
            ASSERT_EQ(result.status, plant::Status::Optimal);
            EXPECT_NEAR(result.cost->total(), cost, gap * std::abs(cost));
            EXPECT_NEAR(result.iterations.back().upper.value_or(0), result.cost->total(), 1e-3);
            expectExpressed(scenario, result.schedule, 1e-5);
        }
    }
};

TEST_F(LogisticsInP, AHold) {
    scenario.tanks[0].holdHours = 14; // filled by 5, so First is lifted from 19 to 22
    expectLeastCost(809 + 2 * 2);
}

TEST_F(LogisticsInP, AReleaseTime) {
    scenario.tanks[0].initial = 100;
    scenario.tanks[0].releasedAt = 20;
    expectLeastCost(2 + 3 * 2);
}

TEST_F(LogisticsInP, APumpMinimum) {
    scenario.components[0].minDrawRate = 12; // so High is 60% at least
    expectLeastCost(809 + 10 * 4);
}

TEST_F(LogisticsInP, APumpThatStaysOff) {
    scenario.components.push_back(scenario.components[0]);
    scenario.components[2].name = "Slops";
    scenario.components[2].cost = 9;
    scenario.components[2].initial = 0.5; // half of what its pump draws in the shortest run
    scenario.components[2].minDrawRate = 1;
    expectLeastCost(809);
}

TEST_F(LogisticsInP, AGapBetweenRuns) {
    scenario.tanks[0].max = 60;
    scenario.blenders[0].gapHours = 36; // from 3 to 39; Second is then made by 41 and lifted by 43
    expectLeastCost(809 + 7 + 3 * 2);
}

TEST_F(LogisticsInP, ARunInProgressIsFreeAndMayBeSmall) {
    scenario.blenders[0].initialGrade = "Regular";
    scenario.blenders[0].running = true;
    scenario.blenders[0].grades[0].value = {130, 30, 0, 7};
    scenario.components[0].supply = {{1, 1}};
    expectLeastCost(809 - 7);
}

TEST_F(LogisticsInP, ARunThatDoesNotCarryOnWaitsForTheGap) {
    scenario.blenders[0].initialGrade = "Regular";
    scenario.blenders[0].running = true;
    scenario.blenders[0].gapHours = 14;
    scenario.tanks[0].outages = {{0, 1}};
    expectLeastCost(809 + 2 * 2);
}

TEST_F(LogisticsInP, ATankBelowItsMin) {
    scenario.tanks[0].min = 10;
    scenario.tanks[0].max = 110; // so the one run is larger than the room
    expectLeastCost(809 + 10 * 8);
}

TEST_F(LogisticsInP, ADeficitOutlastsAChangeOfGrade) {
    scenario = swingPlant();
    scenario.tanks[0].initial = 1; // Regular is the cheaper grade to make up 4 with
    expectLeastCost(552 + 4 * 7);
    scenario.orders.erase(scenario.orders.begin());
    expectLeastCost(34 * 8.5 + 4 + 7 + 1.5);
}

TEST_F(LogisticsInP, GaugesAboveTheirMax) {
    scenario.tanks[0].initial = 130;
    scenario.components[0].initial = 320;
    scenario.orders[0].quantity = 5;
    scenario.orders[1].quantity = 125;
    expectLeastCost(2);
    scenario.orders[1].quantity = 135; // a fill must wait until Second has taken some
    scenario.orders[1].due = 48;
    expectLeastCost(10 * 8 + 7 + 3);
}

TEST_F(LogisticsInP, AnOutletsGapAndOutage) {
    scenario.outlets = {{"Jetty", 27}};
    scenario.orders[0].outlet = scenario.orders[1].outlet = "Jetty";
    expectLeastCost(809 + 2 * 2); // First leaves at 13, and Second stays from 40 to 42
    scenario.outlets = {{"Jetty", {}, {{5, 19}}}};
    expectLeastCost(809 + 2 * 2);
}

TEST_F(LogisticsInP, AnOrderThatIsAtItsOutletGoesFirst) {
    scenario.outlets = {{"Jetty"}};
    scenario.orders[0].outlet = scenario.orders[1].outlet = "Jetty";
    scenario.orders[1].atOutlet = true;
    scenario.tanks.push_back({"Stock", 60, {}, 60, "Regular", {"Regular"}, 20});
    scenario.tanks[0].initial = 40;
    scenario.blenders[0].grades[0].value.runCost = 70;
    scenario.orders[0].maxRate = scenario.orders[1].maxRate = 20;
    expectLeastCost(2 + 15 * 2); // Second leaves at 32, and First at 35
}

TEST_F(LogisticsInP, ASaleThatEarns) {
    scenario.trades = {{"Export", "High", Side::Sell, 19, 0, 48, 10, 200}};
    expectLeastCost(809 - 150 * 9);
}

TEST_F(LogisticsInP, APurchaseThatComesAtOneRate) {
    scenario.components[0].initial = 0;
    scenario.orders = {{"Only", "Regular", 100, 0, 20, {}, 2}};
    scenario.blenders[0].grades[0].value.runCost = 70;
    scenario.trades = {{"Cargo", "High", Side::Buy, 10.2, 0, 30, {}, 200}};
    // With q bought, the run ends at 1500 / q and the lift 5 hours later. Each unit more saves more demurrage than the
    // 0.2 that it costs, until the order is on time.
    expectLeastCost(800 + 70 + 1 + 100 * 0.2, 1e-3);
}

TEST_F(LogisticsInP, OrderRanges) {
    scenario.orders[0].minQuantity = 20;
    scenario.orders[0].price = 9;
    scenario.orders[1].minQuantity = 10;
    scenario.orders[1].price = 5;
    expectLeastCost(809 - 30 * (8 - 5));
    scenario.orders[1].minQuantity = 0;
    scenario.orders.push_back({"Next week", "Regular", 500, 48, 60});
    expectLeastCost(809 - 40 * (8 - 5) - 1);
}

TEST_F(LogisticsInP, StaysFarApartKeepTheirOrderAndTheirGaps) {
    scenario.outlets = {{"Jetty", 2}};
    scenario.tanks[0].initial = 120;
    scenario.orders.clear();
    plant::Schedule schedule;
    for (int k = 0; k < 12; ++k) {
        const std::string name = "Barge " + std::to_string(k);
        scenario.orders.push_back({.name = name, .grade = "Regular", .quantity = 10, .due = 48, .outlet = "Jetty"});
        schedule.deliveries.push_back({name, "Tank", 44.0 - 4 * k, 46.0 - 4 * k, 10});
    }
    expectExpressed(scenario, schedule);
    scenario.outlets[0].gapHours = 2.5;
    EXPECT_GT(Built(scenario, schedule).heldViolation(), 0.1);
}

TEST_F(LogisticsInP, RefusesSchedulesThatBreakARule) {
    using Change = std::function<void(plant::Scenario&)>;
    const auto berth = [](plant::Scenario& s, plant::Outlet outlet) {
        s.orders[0].outlet = s.orders[1].outlet = outlet.name;
        s.outlets = {std::move(outlet)};
    };
    const std::vector<Change> changes{
        [](auto& s) { s.tanks[0].holdHours = 1.5; },
        [](auto& s) { s.tanks[0].releasedAt = 6; },
        [](auto& s) { s.tanks[0].initial = 4; },
        [](auto& s) { s.components[1].minDrawRate = 3; },
        [](auto& s) { s.blenders[0].gapHours = 7; },
        [&](auto& s) {
            berth(s, {"Jetty", 6});
        },
        [&](auto& s) {
            berth(s, {"Jetty", 0, {{15, 16}}});
        },
        [&](auto& s) {
            berth(s, {"Jetty"});
            s.orders[1].atOutlet = true;
        },
        [](auto& s) {
            s.trades = {{"Export", "High", Side::Sell, 12, 0, 48, 50, 60}};
        },
        [](auto& s) {
            s.orders[0].quantity = 50;
            s.orders[0].minQuantity = 45;
            s.orders[0].price = 9;
        },
    };
    for (std::size_t k = 0; k < changes.size(); ++k) {
        SCOPED_TRACE(k);
        scenario = swingPlant();
        changes[k](scenario);
        ASSERT_FALSE(plant::verify(scenario, richSchedule()).valid());
        EXPECT_GT(Built(scenario, richSchedule(), {.strengthening = false}).heldViolation(), 1e-3);
    }
}

TEST_F(LogisticsInP, APinnedRunCarriesOnAndAPinnedLiftWaitsForItsHold) {
    scenario.blenders[0].initialGrade = "Regular";
    scenario.blenders[0].running = true;
    scenario.blenders[0].gapHours = 2;
    scenario.tanks[0].holdHours = 4;
    Options options = loopAlone();
    options.start = plant::Schedule{{{"Blender", "Regular", "Tank", 0, 0.25, {{"High", 2}, {"Low", 2}}, true}},
                                    {{"First", "Tank", 10, 13, 60, true}}};
    // By hour 6 only 75 more can be made, so Second needs a third run.
    EXPECT_NEAR(solveStrictly(scenario, options).cost.value().total(), 809 + 7, 0.09);
}

TEST_F(LogisticsInP, TheFileKeepsTheCostOfWhatIsCommitted) {
    scenario.trades = {{"Export", "High", Side::Sell, 12, 0, 48, 30, 30}};
    const ModelFile file = writeModelP(scenario, {});
    EXPECT_THAT(file.text, testing::HasSubstr("r1: Export"));
    EXPECT_NEAR(minlp::solve(minlp::parseLp(file.text), {.threads = 1}).objective.value_or(0), 809 - 30 * 2, 0.08);
}

TEST_F(LogisticsInP, DirectRunsAreRefusedByName) {
    scenario.orders[0].direct = {"Blender"};
    const auto refusal = testing::ThrowsMessage<NotCovered>(testing::HasSubstr("does not cover direct runs"));
    EXPECT_THAT([&] { solve(scenario, loopAlone()); }, refusal);
    EXPECT_THAT([&] { writeModelP(scenario, {}); }, refusal);
}

/// Odd plants whose witnesses have no direct run, and whose orders are then allowed none.
std::vector<Generated> plantsWithLogistics(int count, int orders) {
    std::vector<Generated> plants;
    for (std::uint64_t seed = 1; countOf(plants) < count; ++seed) {
        Generated made = generate({seed, orders, true, true});
        if (std::ranges::none_of(made.witness.blends, &plant::Blend::isDirect)) {
            for (plant::Order& order : made.scenario.orders) {
                order.direct.clear();
            }
            made.scenario.name = "Seed " + std::to_string(seed);
            plants.push_back(std::move(made));
        }
    }
    return plants;
}

/// So no strengthening constraint, recipe cut or symmetry row cuts off a schedule that uses the rules that loosen.
TEST(RandomLogisticsInP, EveryWitnessIsASolutionAtItsCost) {
    for (const auto& [scenario, witness] : plantsWithLogistics(60, 6)) {
        SCOPED_TRACE(scenario.name);
        expectExpressed(scenario, witness);
    }
}

TEST(RandomLogisticsInP, EverySolutionIsAValidSchedule) {
    unsigned seed = 0;
    for (const auto& [scenario, witness] : plantsWithLogistics(8, 3)) {
        SCOPED_TRACE(scenario.name);
        expectValidCorners(scenario, witness, ++seed);
    }
}

} // namespace
} // namespace blendwright::scheduling::slot_model
