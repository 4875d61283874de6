#include "scheduling/explanation/best_effort.h"

#include "plant/best_effort_label.h"
#include "plant/validation.h"
#include "scheduling/generator/generator.h"
#include "small_plant.h"

#include <gmock/gmock.h>

namespace blendwright::scheduling {
namespace {

using Kind = Shortfall::Kind;

class BestEffortPlan : public testing::Test {
protected:
    plant::Scenario scenario = smallPlant();

    /// The plan is valid for its own scenario, is labelled, and breaks nothing in the original but quantities.
    Relief checkedShortfalls(const backend::Limit& limit = {}) const {
        const BestEffort effort = bestEffort(scenario, 1, limit);
        EXPECT_TRUE(plant::validate(effort.reduced).empty());
        EXPECT_TRUE(plant::verify(effort.reduced, effort.result.schedule).valid());
        EXPECT_EQ(plant::shortfallsOf(effort.reduced).size(), effort.shortfalls.size());
        for (const plant::Violation& violation : plant::verify(scenario, effort.result.schedule).violations) {
            EXPECT_THAT(static_cast<int>(violation.rule), testing::AnyOf(8, 12, 14, 19)) << violation.text;
            EXPECT_FALSE(effort.shortfalls.empty());
        }
        return effort.shortfalls;
    }

    void expectOnly(Kind kind, const std::string& item, double least, double most) const {
        const Relief shortfalls = checkedShortfalls();
        ASSERT_EQ(shortfalls.size(), 1U);
        EXPECT_EQ(shortfalls[0].kind, kind);
        EXPECT_EQ(shortfalls[0].item, item);
        EXPECT_GE(shortfalls[0].amount, least - 1e-6);
        EXPECT_LE(shortfalls[0].amount, most + 1e-6);
    }
};

TEST_F(BestEffortPlan, NothingFallsShortWhereThereIsASchedule) {
    const BestEffort effort = bestEffort(scenario);
    EXPECT_TRUE(effort.shortfalls.empty());
    EXPECT_EQ(effort.reduced, scenario);
}

TEST_F(BestEffortPlan, TheLaterOrderBearsALackOfComponent) {
    scenario.components[0].initial = 40;
    expectOnly(Kind::Order, "Second", 20, 20);
    const BestEffort effort = bestEffort(scenario);
    EXPECT_EQ(effort.reduced.name, "Small (best effort)");
    EXPECT_THAT(plant::shortfallsOf(effort.reduced), testing::ElementsAre("Second falls 20 short of its 40."));
}

TEST_F(BestEffortPlan, ClosingStocksGiveWayBeforeOrders) {
    scenario.components[0].closingMin = 170;
    expectOnly(Kind::ComponentClosing, "High", 20, 20);
    scenario = smallPlant();
    scenario.grades[0].closingMin = 130;
    expectOnly(Kind::GradeClosing, "Regular", 10, 10);
}

TEST_F(BestEffortPlan, AnOverflowIsSentElsewhere) {
    scenario.components[1].supply = {{0, 5}};
    scenario.components[0].initial = 300;
    expectOnly(Kind::SentAway, "Low", 30, 33);
}

TEST_F(BestEffortPlan, AGradeWithNoRecipeFallsShortWhole) {
    scenario.grades.push_back({"Super", {{"RON", {101, {}}}}});
    scenario.blenders[0].grades.push_back({"Super"});
    scenario.tanks[0].grades.emplace_back("Super");
    scenario.orders.push_back({"Third", "Super", 25, {}, 40});
    expectOnly(Kind::Order, "Third", 25, 25);
}

TEST_F(BestEffortPlan, AnOrderIsCutToWhatCanBeLifted) {
    scenario.orders[1].maxRate = 2;
    expectOnly(Kind::Order, "Second", 4, 4);
}

// The LP has no setups, so it sees 5 hours and nothing amiss. The blender has 4 hours, for 80 of the 100.
TEST_F(BestEffortPlan, WhatTheLpOverlooksIsFoundByTrial) {
    scenario.blenders[0].outages = {{5, 48}};
    scenario.blenders[0].grades[0].value.setupHours = 1;
    expectOnly(Kind::Order, "Second", 20, 22);
}

TEST_F(BestEffortPlan, WithNoTimeEverythingFallsShort) {
    scenario.components[1].supply = {{0, 5}};
    const Relief shortfalls = checkedShortfalls(backend::Limit::after(0));
    ASSERT_EQ(shortfalls.size(), 3U);
    EXPECT_EQ(describe(scenario, shortfalls[0]), "First gets none of its 60.");
    EXPECT_EQ(describe(scenario, shortfalls[2]), "140 of Low must go elsewhere, between hour 20 and hour 48.");
}

TEST_F(BestEffortPlan, OddPlantsWithTheirBlendersDownHaveOne) {
    for (const std::uint64_t seed : {1, 2, 3}) {
        SCOPED_TRACE(seed);
        scenario = generate({.seed = seed, .orders = 3, .odd = true}).scenario;
        for (auto& blender : scenario.blenders) {
            blender.outages = {{0, scenario.horizon}};
        }
        for (auto& order : scenario.orders) {
            order.quantity *= 20;
        }
        EXPECT_FALSE(checkedShortfalls().empty());
    }
}

TEST_F(BestEffortPlan, ARangeFallsShortOnlyOfItsLeastQuantity) {
    scenario.components[0].initial = 40;
    scenario.orders[1].minQuantity = 30;
    scenario.orders[1].price = 20;
    scenario.orders.push_back({"Next week", "Regular", 50, 48, 60});
    expectOnly(Kind::Order, "Second", 10, 10);
    EXPECT_EQ(describe(scenario, {Kind::Order, "Second", 10}), "Second falls 10 short of its min quantity of 30.");
    scenario.orders[1].minQuantity = 20;
    EXPECT_TRUE(checkedShortfalls().empty());
}

TEST_F(BestEffortPlan, ASaleGivesWayBeforeAnOrder) {
    scenario.trades = {{"Export", "High", plant::Side::Sell, 12, 0, 48, 170, 190}};
    expectOnly(Kind::Trade, "Export", 20, 20);
    EXPECT_EQ(describe(scenario, {Kind::Trade, "Export", 20}),
              "The sale Export falls 20 short of its min quantity of 170.");
}

TEST_F(BestEffortPlan, SupplyMakesWayForAPurchaseBeforeItComes) {
    scenario.orders.clear();
    scenario.grades[0].recipe = {{"Low", {{}, 0}}};
    scenario.components[1].supply = {{0, 2}};
    scenario.trades = {{"Cargo", "Low", plant::Side::Buy, 5, 46, 48, 60, 60}};
    expectOnly(Kind::SentAway, "Low", 56, 56); // 200 + 96 + 60 in a tank of 300
    scenario.components[1].supply.clear();
    scenario.trades[0].minQuantity = scenario.trades[0].maxQuantity = 130;
    expectOnly(Kind::Trade, "Cargo", 30, 30);
}

TEST_F(BestEffortPlan, ABerthThatTakesOnlyOneShip) {
    scenario.outlets = {{"Jetty", 40}};
    scenario.orders[0].outlet = scenario.orders[1].outlet = "Jetty";
    expectOnly(Kind::Order, "Second", 40, 40);
}

TEST_F(BestEffortPlan, WithNoTimeTradesAndGaugesStillLeaveAValidPlan) {
    scenario.trades = {{"Export", "High", plant::Side::Sell, 12, 0, 48, 250, 250}};
    scenario.components[1].initial = 320;
    scenario.tanks[0].min = 10;
    scenario.grades[0].closingMin = 5;
    EXPECT_EQ(checkedShortfalls(backend::Limit::after(0)).size(), 4U); // two orders, the closing stock and the sale
}

TEST_F(BestEffortPlan, OddPlantsWithLogisticsAndTheirBlendersDownHaveOne) {
    for (std::uint64_t seed = 1; seed <= 12; ++seed) {
        SCOPED_TRACE(seed);
        scenario = generate({seed, 3, true, true}).scenario;
        for (plant::Blender& blender : scenario.blenders) {
            blender.outages = {{0, scenario.horizon}};
        }
        checkedShortfalls();
        checkedShortfalls(backend::Limit::after(0));
    }
}

} // namespace
} // namespace blendwright::scheduling
