#include "plant/hold_up.h"

#include <gmock/gmock.h>

namespace blendwright::plant {
namespace {

/// Ship is lifted from hour 10 to 12, just after its run, and was due at 8.
class HoldUp : public testing::Test {
protected:
    HoldUp() {
        scenario.components = {{.name = "Naphtha", .cost = 1, .initial = 500, .max = 1000}};
        scenario.blenders = {{.name = "B", .maxRate = 20, .grades = {{"Regular", {.setupHours = 1}}}}};
        scenario.tanks = {{.name = "T", .initial = 0, .max = 200, .grades = {"Regular"}, .maxDeliveryRate = 50}};
    }
    [[nodiscard]] std::string text() const { return holdUpOf(scenario, schedule, ship); }

    Scenario scenario{.horizon = 48};
    Order ship{.name = "Ship", .grade = "Regular", .quantity = 100, .due = 8, .demurrage = 1};
    Schedule schedule{{{"B", "Regular", "T", 5, 10, {{"Naphtha", 100}}}}, {{"Ship", "T", 10, 12, 100}}};
    const std::string waits = "It waits for a run to fill T, until hour 10.";
};

TEST_F(HoldUp, ItsRunAndWhatThatWaitsFor) {
    EXPECT_EQ(text(), waits);
    schedule.deliveries.push_back({"Barge", "T", 3, 5, 10});
    EXPECT_EQ(text(), waits + " T is delivering to Barge until hour 5.");
    scenario.blenders[0].outages = {{0, 5}};
    EXPECT_EQ(text(), waits + " B is out of service until hour 5.");
    schedule.blends.push_back({"B", "Premium", "U", 0, 4, {}});
    EXPECT_EQ(text(), waits + " Before that, B is busy with a run of Premium.");
}

TEST_F(HoldUp, AComponentThatIsStillComingIn) {
    scenario.components[0].initial = 0;
    scenario.components[0].supply = {{0, 10}};
    EXPECT_EQ(text(), waits + " That run takes all the Naphtha that has come in by then.");
}

TEST_F(HoldUp, ItsOwnWindowOrRate) {
    ship.earliest = 10;
    ship.due = 11;
    EXPECT_THAT(text(), testing::StartsWith("It cannot be on time: at 50 an hour"));
    scenario.tanks[0].maxDeliveryRate = 200;
    EXPECT_EQ(text(), "It is lifted from T as soon as it opens, but at only 50 an hour.");
}

TEST_F(HoldUp, TheLab) {
    scenario.tanks[0].holdHours = 4;
    schedule.deliveries = {{"Ship", "T", 14, 16, 100}};
    EXPECT_EQ(text(), waits + " T is at the lab until hour 14.");
    scenario.tanks[0].releasedAt = 15;
    schedule.deliveries = {{"Ship", "T", 15, 17, 100}};
    EXPECT_EQ(text(), "T is at the lab until hour 15.");
}

TEST_F(HoldUp, StockThatIsOffSpecOrOutOfSeason) {
    scenario.certify = Certify::Tanks;
    scenario.properties = {{"RVP"}};
    scenario.components[0].quality = {{0, {{"RVP", 5}}}};
    scenario.grades = {{"Regular", {{"RVP", {{}, 13}}}}};
    Tank& tank = scenario.tanks[0];
    tank.initial = 100;
    tank.initialGrade = "Regular";
    tank.initialQuality = {{"RVP", 12}};
    EXPECT_EQ(text(), waits);
    scenario.grades[0].specSteps = {{2, {{"RVP", {{}, 9}}}}};
    EXPECT_EQ(text(), "The stock in T is off spec once the specs change at hour 2, with RVP 12, above its max of 9, so "
                      "it must be corrected first. " +
                          waits);
    scenario.grades[0] = {.name = "Regular", .specs = {{"RVP", {{}, 9}}}, .specSteps = {{10, {{"RVP", {{}, 13}}}}}};
    schedule.blends.clear();
    EXPECT_EQ(text(), "The stock in T is off spec until the specs change at hour 10, with RVP 12, above its max of 9.");

    scenario.grades[0].specSteps.clear();
    schedule.deliveries.clear();
    ship.minQuantity = 0;
    ship.price = 5;
    EXPECT_EQ(text(), "The stock in T is off spec, with RVP 12, above its max of 9.");
}

TEST_F(HoldUp, ABerthThatIsTakenOrClosed) {
    ship.outlet = "Jetty";
    scenario.outlets = {{"Jetty", 2, {{6, 10}}}};
    EXPECT_EQ(text(), "Jetty is closed until hour 10.");
    scenario.outlets[0].outages.clear();
    scenario.orders = {ship, {.name = "Barge", .grade = "Regular", .quantity = 10, .due = 8, .outlet = "Jetty"}};
    schedule.deliveries.push_back({"Barge", "U", 6, 8, 10});
    EXPECT_EQ(text(), "Jetty is taken by Barge until hour 8, and is free 2 h later.");
}

TEST_F(HoldUp, ABlendersGap) {
    scenario.blenders[0].gapHours = 5;
    EXPECT_EQ(text(), waits);
    scenario.blenders[0].running = true;
    EXPECT_EQ(text(), waits + " Before that, B stops its run in progress, and needs 5 h between runs.");
    scenario.blenders[0].gapHours = 3;
    schedule.blends.push_back({"B", "Premium", "U", 0, 2, {}});
    EXPECT_EQ(text(), waits + " Before that, B is busy with a run of Premium, and needs 3 h between runs.");
}

TEST_F(HoldUp, ADirectRun) {
    ship.direct = {"B"};
    schedule = {{{.blender = "B",
                  .grade = "Regular",
                  .start = 5,
                  .end = 10,
                  .components = {{"Naphtha", 100}},
                  .order = "Ship"}}};
    scenario.blenders[0].outages = {{0, 5}};
    EXPECT_EQ(text(), "It waits for B to blend straight to it, from hour 5. B is out of service until hour 5.");
    ship.earliest = 5;
    ship.due = 6.5; // too soon for the tank alone, but not for the tank and the blender together
    EXPECT_EQ(text(), "It is blended straight from B as soon as it opens, but at only 20 an hour.");
}

TEST_F(HoldUp, APurchaseThatIsStillComingIn) {
    scenario.components[0].initial = 0;
    scenario.trades = {{"Cargo", "Naphtha", Side::Buy, 2, 0, 20, {}, 300}};
    schedule.trades = {{"Cargo", 200}};
    EXPECT_EQ(text(), waits + " That run takes all the Naphtha that has come in by then.");
}

TEST_F(HoldUp, ARangeIsHopelessOnlyIfItsLeastQuantityIs) {
    ship.due = 1;
    ship.price = 5;
    ship.minQuantity = 50;
    EXPECT_EQ(text(), waits);
    ship.minQuantity = 75;
    EXPECT_THAT(text(), testing::HasSubstr("even its min quantity ends hour 1.5 at the soonest"));
}

/// Ship gets 100 of its 150, in time.
class ShortOrder : public HoldUp {
protected:
    ShortOrder() {
        ship.quantity = 150;
        ship.minQuantity = 0;
        ship.price = 5;
        ship.due = 20;
    }
};

TEST_F(ShortOrder, ItsPriceIsBelowTheCostOfBlending) {
    ship.price = 0.5;
    EXPECT_EQ(text(), "More does not pay: its price is 0.5, and a unit of Regular costs 1 to blend in a run.");
    scenario.tanks[0].initial = 10;
    EXPECT_THAT(text(), testing::Not(testing::HasSubstr("its price")));
    schedule = {};
    EXPECT_EQ(text(), "More does not pay: its price is 0.5, and a unit of the cheapest component costs 1.");
}

TEST_F(ShortOrder, AComponentOrItsTankIsUsedUp) {
    EXPECT_EQ(text(), "It empties T, so more would take a longer run or another one.");
    scenario.components[0].closingMin = 400;
    EXPECT_EQ(text(), "There is no Naphtha to spare for more.");
    scenario.components[0].closingMin.reset();
    scenario.tanks[0].initial = 10;
    EXPECT_THAT(text(), testing::StartsWith("No stock, rate or outlet is at its limit"));
}

TEST_F(ShortOrder, ItsTimeRunsOut) {
    ship.due = 11;
    EXPECT_EQ(text(), waits + " Lifting for longer would cost demurrage.");
    ship.due = scenario.horizon = 12;
    EXPECT_EQ(text(), "It is still being lifted at the horizon.");
    ship.earliest = 10;
    EXPECT_THAT(text(), testing::StartsWith("It cannot get more: it flows at 50 an hour"));
}

TEST_F(ShortOrder, ItsBerthIsNeededOrCloses) {
    ship.outlet = "Jetty";
    scenario.outlets = {{"Jetty", 2, {{12, 13}}}};
    scenario.orders = {ship, {.name = "Barge", .grade = "Regular", .quantity = 10, .due = 8, .outlet = "Jetty"}};
    schedule.deliveries.push_back({"Barge", "U", 14, 18, 10});
    EXPECT_EQ(text(), "Jetty is needed for Barge from hour 14. Jetty is closed from hour 12.");
    schedule.deliveries.erase(schedule.deliveries.begin());
    EXPECT_EQ(text(), "Jetty is taken by Barge from hour 14 until hour 18.");
}

} // namespace
} // namespace blendwright::plant
