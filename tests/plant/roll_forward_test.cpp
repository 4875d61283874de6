#include "example.h"
#include "plant/horizon_orders.h"
#include "plant/roll_forward.h"
#include "plant/validation.h"
#include "plant/verifier.h"

#include <gmock/gmock.h>

namespace blendwright::plant {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

class RollForward : public testing::Test {
protected:
    /// The rolled scenario, in which the rest has to be valid.
    Scenario rolledTo(double hour) {
        EXPECT_TRUE(verify(plant, schedule).valid());
        Rolled rolled = rollForward(plant, schedule, hour);
        EXPECT_THAT(validate(rolled.scenario), IsEmpty());
        for (const Violation& violation : verify(rolled.scenario, rolled.rest).violations) {
            ADD_FAILURE() << violation.text;
        }
        rest = std::move(rolled.rest);
        return rolled.scenario;
    }

    Scenario plant = examplePlant();
    Schedule schedule = exampleSchedule();
    Schedule rest;
};

TEST_F(RollForward, ARunInProgressCarriesOnHoweverLittleIsLeft) {
    const Scenario next = rolledTo(3.5);
    EXPECT_EQ(next.blenders[0].running, true);
    EXPECT_EQ(next.tanks[0].initial, 40);
    Blend left{"B", "Regular", "T1", 0, 0.5, {{"High", 2.5}, {"Low", 2.5}}};
    left.name = "1";
    EXPECT_EQ(rest.blends[0], left);
    EXPECT_EQ(rolledTo(4).blenders[0].running, std::nullopt);
}

TEST_F(RollForward, AGapOrASetupInProgressBecomesOneOutage) {
    plant.blenders[0].gapHours = 5;
    EXPECT_THAT(rolledTo(5).blenders[0].outages, ElementsAre(Outage{0, 4}));
    const Blender inSetup = rolledTo(8.5).blenders[0];
    EXPECT_THAT(inSetup.outages, ElementsAre(Outage{0, 1.5}));
    EXPECT_EQ(inSetup.initialGrade, "Premium");
}

TEST_F(RollForward, AHoldInProgressBecomesARelease) {
    plant.tanks[0].holdHours = 1;
    EXPECT_EQ(rolledTo(4.25).tanks[0].releasedAt, 0.75);
    EXPECT_EQ(rolledTo(5).tanks[0].releasedAt, std::nullopt);
}

TEST_F(RollForward, AShipKeepsItsBerthAndThenLeavesTheGap) {
    plant.outlets = {{"Berth", 3}};
    plant.orders[0] = {"O1", "Regular", 50, 4, 8, 15, 2, 30, 9, "Berth"};
    EXPECT_EQ(rolledTo(7).orders[0], (Order{"O1", "Regular", 30, {}, 1, 15, 2, 10, 9, "Berth", true}));
    const Scenario sailed = rolledTo(10);
    EXPECT_THAT(sailed.orders, ElementsAre(testing::Field(&Order::name, "O2")));
    EXPECT_THAT(sailed.outlets[0].outages, ElementsAre(Outage{0, 2}));
}

TEST_F(RollForward, ATradeInProgressIsFixedAtItsRemainder) {
    plant.trades = {{"Barge", "Low", Side::Buy, 6, 20, 28, {}, 50}, {"Spot", "Low", Side::Sell, 4, 30, 40, {}, 9}};
    schedule.trades = {{"Barge", 40}};
    const Scenario next = rolledTo(22);
    EXPECT_THAT(next.trades, ElementsAre(Trade{"Barge", "Low", Side::Buy, 6, 0, 6, 30, 30},
                                         Trade{"Spot", "Low", Side::Sell, 4, 8, 18, {}, 9}));
    EXPECT_EQ(next.components[1].initial, 84);
    EXPECT_THAT(rest.trades, ElementsAre(Named<double>{"Barge", 30}));
}

TEST_F(RollForward, WidenedLimitsAreWrittenOut) {
    plant.components[1].max = 95;
    EXPECT_EQ(rolledTo(5).components[1].max, 100);
}

TEST_F(RollForward, WhatHasUnderAThousandthOfAnHourToGoIsDone) {
    plant.trades = {{"Barge", "Low", Side::Buy, 6, 2, 4, {}, 50}};
    schedule.trades = {{"Barge", 40}};
    const Scenario next = rolledTo(3.9995);
    EXPECT_THAT(next.trades, IsEmpty());
    EXPECT_EQ(rest.blends.size(), 1);
    EXPECT_EQ(next.tanks[0].initial, 45);
    EXPECT_EQ(next.components[1].initial, 120);
}

TEST_F(RollForward, RoundingInAnOrderDoesNotFallOnItsRemainder) {
    for (const double rounding : {-3e-5, 3e-5}) {
        plant.orders[0].quantity = 40 + rounding;
        EXPECT_NEAR(rolledTo(8.9).orders[0].quantity, 1, 1e-9);
    }
    plant.orders[0] = {"O1", "Regular", 50, 4, 8, 15, 2, 40 + 3e-5, 9};
    EXPECT_NEAR(rolledTo(8.9).orders[0].minQuantity.value(), 1, 1e-9);
}

TEST_F(RollForward, AnOrderStaysOpenForItsLastDrop) {
    schedule.deliveries[1].quantity -= 1e-5;
    schedule.deliveries.push_back({"O2", "T1", 20, 21, 1e-5});
    EXPECT_EQ(rolledTo(18).orders.size(), 1);
}

TEST_F(RollForward, RecordsKeepTheirNamesAndMarks) {
    schedule.blends[0].name = "Run 7";
    schedule.blends[0].firm = schedule.deliveries[0].pinned = true;
    rolledTo(3.5);
    EXPECT_EQ(rest.blends[0].name, "Run 7");
    EXPECT_TRUE(rest.blends[0].firm && rest.deliveries[0].pinned);
}

TEST_F(RollForward, AnExtensionMovesOnlyTheEnd) {
    plant.orders.push_back({"Soon", "Regular", 5, plant.horizon, 99});
    plant.orders.push_back({"Later", "Regular", 5, plant.horizon + 6, 99});
    Scenario expected = rolledTo(0.1);
    const Rolled rolled = rollForward(plant, schedule, 0.1, 6);
    EXPECT_DOUBLE_EQ(rolled.scenario.horizon, plant.horizon + 5.9);
    expected.horizon = rolled.scenario.horizon;
    EXPECT_EQ(rolled.scenario, expected);
    EXPECT_EQ(rolled.rest, rest);
    EXPECT_THAT(ordersComingIn(plant, rolled.scenario), ElementsAre("Soon"));
    EXPECT_THAT(waitingOrders(rolled.scenario), ElementsAre("Later"));
    EXPECT_EQ(restAsResult(rolled).cost, std::nullopt);
}

class RollCertified : public RollForward {
protected:
    RollCertified() {
        plant.certify = Certify::Tanks;
        plant.tanks[0].initialQuality = {{"RON", 82}};
    }
};

MATCHER_P2(IsPart, share, octane, "") {
    return std::abs(arg.share - share) < 1e-12 &&
           arg.values == std::vector<Named<double>>{{"RON", static_cast<double>(octane)}};
}

TEST_F(RollCertified, AFillInProgressLeavesItsPartsAndTheirAnalysis) {
    const Tank tank = rolledTo(1).tanks[0];
    EXPECT_THAT(tank.initialParts,
                testing::UnorderedElementsAre(IsPart(1.0 / 3, 82), IsPart(1.0 / 3, 100), IsPart(1.0 / 3, 80)));
    EXPECT_NEAR(tank.initialQuality.at(0).value, 262.0 / 3, 1e-9); // off spec until the fill ends
}

TEST_F(RollCertified, LikePartsAreOneAndAnUntouchedTankStaysAsItIs) {
    plant.tanks[0].initialQuality = {{"RON", 100}};
    plant.tanks[1] = {.name = "T2",
                      .initial = 9,
                      .max = 50,
                      .initialGrade = "Premium",
                      .grades = {"Premium"},
                      .maxDeliveryRate = 20,
                      .initialQuality = {{"RON", 95}},
                      .qualityEstimated = true};
    const Scenario next = rolledTo(6);
    EXPECT_THAT(next.tanks[0].initialParts, ElementsAre(IsPart(25.0 / 45, 100), IsPart(20.0 / 45, 80)));
    EXPECT_EQ(next.tanks[1], plant.tanks[1]);
}

TEST_F(RollCertified, AnEmptiedTankHasNoQuality) {
    plant.tanks[0].min.reset();
    plant.orders[0].quantity = schedule.deliveries[0].quantity = 45;
    const Tank tank = rolledTo(9.5).tanks[0];
    EXPECT_THAT(tank.initialQuality, IsEmpty());
    EXPECT_THAT(tank.initialParts, IsEmpty());
}

TEST_F(RollCertified, AnEstimateLastsWhileItsStockMatters) {
    plant.tanks[0].qualityEstimated = true;
    EXPECT_EQ(rolledTo(14).tanks[0].qualityEstimated, true); // 1.6% of the tank
    plant.tanks[0].min = plant.tanks[0].initial = 1;
    EXPECT_EQ(rolledTo(14).tanks[0].qualityEstimated, std::nullopt);
}

TEST_F(RollCertified, ATraceGoesUnlessASpecHangsOnIt) {
    plant.tanks[0].min = plant.tanks[0].initial = 1e-5;
    EXPECT_EQ(rolledTo(4.5).tanks[0].initialParts.size(), 2);
    plant.tanks[0].initialQuality = {{"RON", 1e7}};
    plant.grades[0].specs[0].value.min = 92;
    EXPECT_EQ(rolledTo(4.5).tanks[0].initialParts.size(), 3);
}

TEST_F(RollCertified, StepsThatHaveBegunBecomeTheSpecs) {
    plant.grades[0].specSteps = {{30, {{"RON", {91, {}}}}}, {2, {{"RON", {87, 99}}}}};
    const Grade grade = rolledTo(2).grades[0];
    EXPECT_THAT(grade.specs, ElementsAre(Named<Limits>{"RON", {87, 99}}));
    EXPECT_THAT(grade.specSteps, ElementsAre(SpecStep{28, {{"RON", {91, {}}}}}));
}

} // namespace
} // namespace blendwright::plant
