#include "scheduling/common/random.h"
#include "scheduling/diagnosis/conflicts.h"
#include "scheduling/diagnosis/pin_conflicts.h"
#include "scheduling/generator/generator.h"
#include "small_plant.h"

#include <gmock/gmock.h>

namespace blendwright::scheduling {
namespace {

using testing::HasSubstr;

class Diagnosis : public testing::Test {
protected:
    plant::Scenario scenario = smallPlant();

    void expectConflict(const std::vector<std::string>& items, const std::string& words) const {
        const plant::Result result = solve(scenario, fixedWork(1));
        ASSERT_EQ(result.status, plant::Status::Infeasible);
        EXPECT_EQ(result.stoppedBy, plant::StoppedBy::Proof);
        ASSERT_EQ(result.reasons.size(), 1U) << result.reasons.back().text;
        EXPECT_EQ(result.reasons[0].items, items);
        EXPECT_THAT(result.reasons[0].text, HasSubstr(words));
    }
    void expectCured() const { EXPECT_TRUE(solve(scenario, fixedWork(0.5)).cost); }
};

TEST_F(Diagnosis, SpecsThatNoRecipeMeets) {
    scenario.grades[0].specs[0].value.min = 98;
    expectConflict({"Regular", "RON", "RVP"},
                   "cannot reach RON at least 98 with RVP at most 10; the best within all its other limits is 95.");
    scenario.grades[0].specs[0].value.min = 95;
    expectCured();
}

TEST_F(Diagnosis, AComponentThatCannotBeDrawnFastEnough) {
    scenario.blenders[0].minRate = 10;
    scenario.components[0].maxDrawRate = 4;
    scenario.components[1].maxDrawRate = 9;
    expectConflict({"Regular", "High"}, "drawn");
    scenario.components[0].maxDrawRate = 5;
    expectCured();
}

TEST_F(Diagnosis, AComponentThatRunsOut) {
    scenario.components[0].initial = 30;
    expectConflict({"High"}, "at least 20 more");
    scenario.components[0].initial += 20;
    expectCured();
}

TEST_F(Diagnosis, WhatIsNeededAtLeastIsRoundedDown) {
    scenario.components[0].initial = 29.9963;
    expectConflict({"High"}, "at least 20 more");
}

TEST_F(Diagnosis, AJointRepairClaimsNoFigureByItself) {
    // 100 of Regular takes 50 to 60 of High and the rest of Low, so what each lacks depends on the other.
    scenario.components[0].initial = 30;
    scenario.components[1].initial = 28;
    scenario.grades[0].recipe = {{"High", {{}, 0.6}}};
    const plant::Result result = solve(scenario, fixedWork(1));
    ASSERT_EQ(result.status, plant::Status::Infeasible);
    ASSERT_EQ(result.reasons.size(), 3U);
    EXPECT_THAT(result.reasons[0].text, HasSubstr("one joint repair"));
    EXPECT_THAT(result.reasons[1].text, HasSubstr("more of High"));
    EXPECT_THAT(result.reasons[2].text, HasSubstr("more of Low"));
    for (const auto& reason : result.reasons) {
        EXPECT_THAT(reason.text, testing::Not(testing::ContainsRegex("[Aa]t least|runs out")));
    }
}

TEST_F(Diagnosis, AComponentThatOverflows) {
    scenario.components[1].supply = {{0, 5}};
    scenario.components[0].initial = 300;
    expectConflict({"Low"}, "at least 30 of it");
    scenario.components[1].max += 30;
    expectCured();
}

TEST_F(Diagnosis, TooFewBlenderHours) {
    scenario.blenders[0].outages = {{3, 48}};
    expectConflict({"Blender"}, "takes 2 h");
    scenario.blenders[0].outages = {{5, 48}};
    expectCured();
}

TEST_F(Diagnosis, AGradeWithNoTank) {
    scenario.tanks[0].grades.clear();
    scenario.tanks[0].initialGrade.reset();
    expectConflict({"Regular"}, "no tank may hold it");
    scenario.tanks[0].grades = {"Regular"};
    expectCured();
}

TEST_F(Diagnosis, AGradeWithNoRoute) {
    scenario.blenders[0].tanks.emplace();
    expectConflict({"Regular", "Tank", "Blender"}, "Pipe Blender");
    scenario.blenders[0].tanks->emplace_back("Tank");
    expectCured();
}

TEST_F(Diagnosis, AnOrderThatCannotBeLifted) {
    scenario.orders[1].maxRate = 2;
    expectConflict({"Second"}, "its own rate allows 4 less");
    scenario.orders[1].quantity -= 4;
    expectCured();
}

TEST_F(Diagnosis, AClosingStockOutOfReach) {
    scenario.grades[0].closingMin = 130;
    expectConflict({"Regular", "Tank"}, "hold only 120");
    scenario.grades[0].closingMin = 120;
    expectCured();
}

TEST_F(Diagnosis, AComponentClosingStockOutOfReach) {
    scenario.components[0].closingMin = 170;
    expectConflict({"High"}, "at least 20 more");
    scenario.components[0].closingMin = 150;
    expectCured();
}

TEST_F(Diagnosis, BeingLateIsNoConflict) {
    scenario.orders[0].due = -5;
    expectCured();
}

TEST_F(Diagnosis, APumpThatCannotRunSlowlyEnough) {
    scenario.components[1].minDrawRate = 12; // Low must be from 25% to 50% of a run, which makes at most 20 an hour
    expectConflict({"Regular", "Low"}, "less than the pump's minimum");
    scenario.components[1].minDrawRate = 10;
    expectCured();
}

TEST_F(Diagnosis, AHoldThatOutlastsAnOrder) {
    scenario.tanks[0].releasedAt = 45.5;
    expectConflict({"First", "Tank"}, "once the lab's holds are over, Tank can deliver 10 less");
    scenario.tanks[0].releasedAt = 43;
    expectCured();
    scenario.tanks[0].holdHours = 45.5;
    expectConflict({"First", "Tank"}, "holds");
}

TEST_F(Diagnosis, AnOutletThatIsClosed) {
    scenario.outlets = {{"Jetty", {}, {{31, 48}}}};
    scenario.orders[1].outlet = "Jetty";
    expectConflict({"Second", "Jetty"}, "the outages of Jetty leave time for 20 less");
    scenario.outlets[0].outages[0].from = 32;
    expectCured();
}

TEST_F(Diagnosis, AnOutletWithTooManyOrders) {
    scenario.outlets = {{"Jetty", 34}};
    scenario.orders[0].outlet = scenario.orders[1].outlet = "Jetty";
    expectConflict({"Jetty", "First", "Second"}, "at least 39 h with the gaps between them, and it has 38 h");
    scenario.outlets[0].gapHours = 33;
    expectCured();
}

TEST_F(Diagnosis, TwoOrdersAtOneOutletUnlessOneMayGetNothing) {
    scenario.outlets = {{"Jetty"}};
    scenario.orders[0].outlet = scenario.orders[1].outlet = "Jetty";
    scenario.orders[0].atOutlet = scenario.orders[1].atOutlet = true;
    expectConflict({"Jetty", "First", "Second"}, "one order at a time");
    scenario.orders[1].minQuantity = 0;
    scenario.orders[1].price = 1;
    expectCured();
}

TEST_F(Diagnosis, ASaleThatMustBeMade) {
    scenario.trades = {{"Export", "High", plant::Side::Sell, 12, 0, 48, 170, 190}};
    expectConflict({"High", "Export"}, "at least 20 more of it. The sale Export must take at least 170.");
    scenario.trades[0].minQuantity = 150;
    expectCured();
}

TEST_F(Diagnosis, APurchaseThatIsTooSmall) {
    scenario.components[0].initial = 30;
    scenario.trades = {{"Cargo", "High", plant::Side::Buy, 12, 0, 4, {}, 15}};
    expectConflict({"High", "Cargo"}, "at least 5 more of it. The purchase Cargo can bring at most 15.");
    scenario.trades[0].maxQuantity = 20;
    expectCured();
}

TEST_F(Diagnosis, OnlyTheLeastQuantityOfARangeMustBeLifted) {
    scenario.orders[1].maxRate = 2;
    scenario.orders[1].minQuantity = 38;
    scenario.orders[1].price = 20;
    expectConflict({"Second"}, "it is for at least 38, and its own rate allows 2 less. Cut its min quantity");
    scenario.orders[1].minQuantity = 36;
    expectCured();
}

TEST_F(Diagnosis, AGaugeAboveItsMaxMayCloseThere) {
    scenario.components.push_back(scenario.components[0]);
    scenario.components[2].name = "Spare";
    scenario.components[2].initial = 320;
    scenario.components[2].closingMin = 310;
    scenario.tanks[0].initial = 130;
    scenario.grades[0].closingMin = 125;
    scenario.orders.clear();
    expectCured();
}

TEST_F(Diagnosis, ARunInProgressNeedsNoRoomForALeastRun) {
    scenario.blenders[0].grades[0].value.minQuantity = 130;
    scenario.blenders[0].initialGrade = "Regular";
    expectConflict({"Regular", "Tank", "Blender"}, "least run");
    scenario.blenders[0].running = true;
    Options options = fixedWork(0.5);
    options.method = Method::Pmcr;
    EXPECT_TRUE(solve(scenario, options).cost);
}

TEST_F(Diagnosis, DirectRunsNeedNoTankAndLaterOrdersNothing) {
    scenario.tanks[0].grades.clear();
    scenario.tanks[0].initialGrade.reset();
    scenario.orders[0].direct = {"Blender"};
    scenario.orders[1].earliest = 48;
    expectCured();
}

TEST_F(Diagnosis, PinsAreJudgedWithTheTradesThatWouldHelpThem) {
    scenario.components[0].initial = 0;
    scenario.orders[0].direct = {"Blender"};
    scenario.trades = {{"Cargo", "High", plant::Side::Buy, 12, 0, 4, {}, 60}};
    Options options = fixedWork(0.5);
    options.start = plant::Schedule{{{"Blender", "Regular", "", 10, 13, {{"High", 30}, {"Low", 30}}, true, "First"}}};
    EXPECT_TRUE(solve(scenario, options).cost);

    options.start->blends[0].start = 9;
    const plant::Result early = solve(scenario, options);
    EXPECT_EQ(early.boundScope, plant::BoundScope::WithPins);
    EXPECT_THAT(early.reasons.at(0).text, HasSubstr("A pinned run or delivery to First starts at hour 9"));
}

TEST(QuickProofs, NeverDenyAPlantOrPinsThatHaveASchedule) {
    for (std::uint64_t seed = 0; seed < 300; ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        auto [scenario, witness] = generate({seed, 1 + random.below(10), true, true});
        const Instance instance = makeInstance(scenario);
        RecipeBook book(scenario);
        for (const plant::Reason& reason : obviousConflicts(scenario, instance, book, {})) {
            ADD_FAILURE() << reason.text;
        }
        for (plant::Blend& blend : witness.blends) {
            blend.pinned = random.chance(0.4);
        }
        for (plant::Delivery& delivery : witness.deliveries) {
            delivery.pinned = random.chance(0.4);
        }
        const double frozenUntil = random.chance(0.5) ? random.between(0, scenario.horizon) : 0;
        for (const plant::Reason& reason :
             pinConflicts(scenario, Start({.start = witness, .keepUntil = frozenUntil}))) {
            ADD_FAILURE() << reason.text;
        }
    }
}

} // namespace
} // namespace blendwright::scheduling
