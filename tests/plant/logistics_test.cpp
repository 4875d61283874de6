// The verifier on the rules of format 2. Each is tried at its limit, and just beyond the allowance.
#include "plant/inventory.h"
#include "verified_example.h"

namespace blendwright::plant {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

constexpr double beyond = 1e-3;

/// O1 is blended straight from B, from hour 5 to hour 9.
void blendDirect(Scenario& plant, Schedule& schedule) {
    plant.orders[0].direct = {"B"};
    schedule.blends[0] = {"B", "Regular", "", 5, 9, {{"High", 20}, {"Low", 20}}, false, "O1"};
    schedule.blends[1].start = 11;
    schedule.deliveries.erase(schedule.deliveries.begin());
}

/// O1 stays from hour 5 to hour 9, and O2 from 14 to 17.
void shareBerth(Scenario& plant, const Outlet& berth) {
    plant.outlets = {berth};
    plant.orders[0].outlet = plant.orders[1].outlet = berth.name;
}

TEST_F(Verifier, R1ARunHasOneKnownDestinationAndATradeIsListedOnce) {
    schedule.blends[0].order = "O1";
    EXPECT_THAT(broken(), ElementsAre(1));
    blendDirect(plant, schedule);
    schedule.blends[0].order = "Nobody";
    EXPECT_THAT(broken(), ElementsAre(1));
    for (const auto& trades :
         std::vector<std::vector<Named<double>>>{{{"Other", 1}}, {{"Barge", 1}, {"Barge", 1}}, {{"Barge", blank}}}) {
        plant.trades = {{"Barge", "High", Side::Buy, 12, 0, 10, {}, 30}};
        schedule.trades = trades;
        EXPECT_THAT(broken(), ElementsAre(1));
    }
}

TEST_F(Verifier, R3ARunThatCarriesOnHasNoLeastSizeAndNoCost) {
    const auto brokenWith = [&](bool running, double start, double minRate) {
        plant.blenders[0].grades[0].value = {41, 5, 1, 3};
        plant.blenders[0].running = running;
        plant.blenders[0].minRate = minRate;
        schedule.blends[0].start = start;
        return broken();
    };
    EXPECT_THAT(brokenWith(true, 0, 10), IsEmpty());
    EXPECT_EQ(verdict.cost.runs, 4);
    EXPECT_THAT(brokenWith(false, 0, 2), ElementsAre(3));
    EXPECT_THAT(brokenWith(true, beyond, 2), ElementsAre(3));
    EXPECT_EQ(verdict.cost.runs, 7);
    schedule.blends[1].end = 12;
    EXPECT_THAT(brokenWith(true, 0, 10 + beyond), ElementsAre(3));
}

TEST_F(Verifier, R4RunsAreAGapApartAndTheSetupFallsInIt) {
    plant.blenders[0].gapHours = 6;
    EXPECT_THAT(broken(), IsEmpty());
    plant.blenders[0].gapHours = 6 + beyond;
    EXPECT_THAT(broken(), ElementsAre(4));
    EXPECT_THAT(verdict.violations[0].text, HasSubstr("before the blender's gap of 6.001 h ends"));
    EXPECT_THAT(verdict.violations[0].blends, ElementsAre(1, 0));
}

TEST_F(Verifier, R4AFirstRunWaitsForTheGapOnlyIfItDoesNotCarryOn) {
    const auto brokenWith = [&](bool running, double start) {
        plant.blenders[0].gapHours = 1;
        plant.blenders[0].running = running;
        schedule.blends[0].start = start;
        return broken();
    };
    EXPECT_THAT(brokenWith(true, 0), IsEmpty());
    EXPECT_THAT(brokenWith(true, 1), IsEmpty());
    EXPECT_THAT(brokenWith(true, 1 - beyond), ElementsAre(4));
    EXPECT_THAT(brokenWith(false, 0.5), IsEmpty());
    plant.blenders[0].initialGrade = "Premium";
    plant.blenders[0].grades[0].value.setupHours = 0;
    EXPECT_THAT(brokenWith(true, 0), ElementsAre(4));
}

TEST_F(Verifier, R8AComponentsLimitsWidenToItsGaugeAndNoFurther) {
    for (const double early : {0.0, beyond}) {
        plant.components[1].max = 95;
        plant.components[1].supply = {{20, 1}, {46 + early, 0}}; // makes up the 26 that are drawn
        EXPECT_EQ(broken(), early > 0 ? std::set{8} : std::set<int>{});
        plant.components[1].min = 105;
        plant.components[1].supply = {{0, 5 - early}, {10, 0}};
        EXPECT_EQ(broken(), early > 0 ? std::set{8} : std::set<int>{});
    }
}

TEST_F(Verifier, R8ATankBelowItsMinIsMadeUpBeforeItDelivers) {
    for (const double extra : {2.0, 2 - beyond}) {
        plant.tanks[0].initial = 3;
        schedule.blends[0].components[0].value += extra;
        EXPECT_EQ(broken(), extra < 2 ? std::set{8} : std::set<int>{});
    }
}

TEST_F(Verifier, R8ATankBelowItsMinMayChangeGradeOrStayThere) {
    plant.tanks[0].initial = 3;
    plant.tanks[0].initialGrade = "Premium";
    plant.tanks[1].min = 4;
    plant.grades[1].closingMin = 0;
    schedule.blends[0].components[0].value += 2;
    EXPECT_THAT(broken(), IsEmpty());
    EXPECT_EQ(verdict.cost.changeovers, 14);
}

TEST_F(Verifier, R8ATankAboveItsMaxMayDeliverButTakesNoFill) {
    const auto brokenWith = [&](double lifted) {
        plant.tanks[1] = {"T2", 55, {}, 50, "Premium", {"Premium"}, 20};
        plant.orders[1].quantity = lifted;
        schedule.blends[1].tank = "T2";
        schedule.deliveries[1] = {"O2", "T2", 0, 1, 1};
        schedule.deliveries.push_back({"O2", "T2", 1, 5, lifted - 1});
        return broken();
    };
    EXPECT_THAT(brokenWith(35), IsEmpty());
    EXPECT_THAT(brokenWith(35 - beyond), ElementsAre(8));
}

TEST_F(Verifier, R12AnOrderGetsSomethingInItsRangeAndLosesThePriceOfTheRest) {
    const auto brokenWith = [&](double least, double most) {
        plant.orders[0].minQuantity = least;
        plant.orders[0].quantity = most;
        plant.orders[0].price = 3;
        return broken();
    };
    EXPECT_THAT(brokenWith(40, 50), IsEmpty());
    EXPECT_EQ(verdict.cost.shortfall, 30);
    EXPECT_THAT(brokenWith(40 + beyond, 50), ElementsAre(12));
    EXPECT_THAT(brokenWith(0, 40), IsEmpty());
    EXPECT_EQ(verdict.cost.shortfall, 0);
    EXPECT_THAT(brokenWith(0, 40 - beyond), ElementsAre(12));
}

TEST_F(Verifier, R12AnOrderThatGetsNothingPaysNoDemurrageAndOneThatWaitsPaysNothing) {
    const auto brokenWith = [&](double earliest, double least) {
        plant.orders.push_back({"O3", "Regular", 10, earliest, -5, {}, 100, least, 3});
        return broken();
    };
    EXPECT_THAT(brokenWith(0, 0), IsEmpty());
    EXPECT_EQ(verdict.cost, (Cost{570, 7, 7, 3, 2, 30}));
    EXPECT_THAT(brokenWith(48, 5), IsEmpty());
    EXPECT_EQ(verdict.cost, (Cost{570, 7, 7, 3, 2}));
    EXPECT_THAT(brokenWith(48 - beyond, 5), ElementsAre(12));
    plant.orders[1].earliest = 48;
    EXPECT_THAT(broken(), ElementsAre(12));
}

TEST_F(Verifier, R15NoDeliveryStartsBeforeTheLabReleasesTheTank) {
    plant.tanks[0].holdHours = 1;
    plant.tanks[0].releasedAt = 5;
    EXPECT_THAT(broken(), IsEmpty());
    plant.tanks[0].holdHours = 1 + beyond;
    EXPECT_THAT(broken(), ElementsAre(15));
    ASSERT_EQ(verdict.violations.size(), 2);
    EXPECT_THAT(verdict.violations[1].blends, ElementsAre(1));
    EXPECT_THAT(verdict.violations[1].deliveries, ElementsAre(1));
    plant.tanks[0].holdHours = 0.5;
    plant.tanks[0].releasedAt = 5 + beyond; // a fill does not bring it forward
    EXPECT_THAT(broken(), ElementsAre(15));
    EXPECT_THAT(verdict.violations[0].blends, IsEmpty());
}

TEST_F(Verifier, R16APumpRunsAtItsMinimumOrNotAtAll) {
    plant.components[1].minDrawRate = 2;
    EXPECT_THAT(broken(), IsEmpty());
    plant.components[1].minDrawRate = 2 + beyond;
    EXPECT_THAT(broken(), ElementsAre(16));
    for (const double trace : {0.0, 1e-9}) {
        plant.components[1].minDrawRate = 5;
        schedule.blends[1].components = {{"High", 30}, {"Low", trace}};
        EXPECT_EQ(broken(), trace > 0 ? std::set{16} : std::set<int>{});
    }
}

TEST_F(Verifier, R18StaysAreAGapApartAndNothingFlowsInAnOutage) {
    shareBerth(plant, {"Berth", 5, {{9, 14}}});
    EXPECT_THAT(broken(), IsEmpty());
    shareBerth(plant, {"Berth", 5 + beyond});
    EXPECT_THAT(broken(), ElementsAre(18));
    EXPECT_THAT(verdict.violations[0].items, ElementsAre("Berth", "O2", "O1"));
    shareBerth(plant, {"Berth", {}, {{9, 14 + beyond}}});
    EXPECT_THAT(broken(), ElementsAre(18));
}

TEST_F(Verifier, R18AStayRunsFromItsFirstFlowOrHour0ToItsLastFlow) {
    shareBerth(plant, {"Berth"});
    plant.orders[0].atOutlet = true;
    plant.orders.push_back({"Declined", "Regular", 10, {}, 5, {}, {}, 0, 0, "Berth", true});
    EXPECT_THAT(broken(), IsEmpty());
    shareBerth(plant, {"Berth"});
    plant.orders[1].atOutlet = true;
    EXPECT_THAT(broken(), ElementsAre(18));
    for (const bool shared : {false, true}) {
        shareBerth(plant, {"Berth", {}, {{1, 4}}}); // a ship may wait out an outage
        plant.orders[0].outlet = shared ? plant.orders[0].outlet : std::nullopt;
        plant.tanks[1] = {"T2", 5, {}, 50, "Premium", {"Premium"}, 20};
        schedule.deliveries[1].quantity = 25;
        schedule.deliveries.push_back({"O2", "T2", 0, 1, 5});
        EXPECT_EQ(broken(), shared ? std::set{18} : std::set<int>{});
    }
}

TEST_F(Verifier, R19ATradeMovesWithinItsRangeAndCostsTheDifferenceInPrice) {
    const auto brokenWith = [&](std::vector<Named<double>> quantities) {
        plant.trades = {{"Barge", "High", Side::Buy, 12, 0, 10, 5, 30}, {"Spot", "Low", Side::Sell, 8, 20, 30, {}, 9}};
        schedule.trades = std::move(quantities);
        return broken();
    };
    EXPECT_THAT(brokenWith({{"Barge", 5}, {"Spot", 9}}), IsEmpty());
    EXPECT_EQ(verdict.cost.trades, 5 * 2 - 9 * 3);
    EXPECT_THAT(brokenWith({{"Barge", 30}}), IsEmpty());
    EXPECT_THAT(brokenWith({{"Barge", 30 + beyond}}), ElementsAre(19));
    EXPECT_THAT(brokenWith({{"Barge", 5 - beyond}}), ElementsAre(19));
    EXPECT_THAT(brokenWith({{"Barge", 5}, {"Spot", -beyond}}), ElementsAre(19));
    EXPECT_THAT(brokenWith({}), ElementsAre(19));
}

TEST_F(Verifier, R19ATradeFlowsAtOneRate) {
    for (const double late : {0.0, beyond}) {
        plant.components[1].initial = 10; // the first run takes 20 by hour 4
        plant.trades = {{"Barge", "Low", Side::Buy, 5, 0, 8 + late, {}, 20}};
        schedule.trades = {{"Barge", 20}};
        EXPECT_EQ(broken(), late > 0 ? std::set{8} : std::set<int>{});
        plant.trades = {{"Spot", "Low", Side::Sell, 5, 40, 48, {}, 100}};
        schedule.trades = {{"Spot", 74 + late}};
        EXPECT_EQ(broken().contains(8), late > 0);
    }
}

TEST_F(Verifier, R20ADirectRunServesItsOrderWithNoTankAndNoDeliveryCost) {
    blendDirect(plant, schedule);
    plant.tanks[0].holdHours = 1;
    EXPECT_THAT(broken(), IsEmpty());
    EXPECT_EQ(verdict.cost, (Cost{570, 7, 7, 1.5, 2}));
    blendDirect(plant, schedule);
    plant.orders[0].direct.clear();
    EXPECT_THAT(broken(), ElementsAre(20));
    blendDirect(plant, schedule);
    plant.orders[0].grade = "Premium";
    EXPECT_THAT(broken(), ElementsAre(20));
}

TEST_F(Verifier, R20ADirectRunMeetsTheSpecsAndTheRulesOfADelivery) {
    blendDirect(plant, schedule);
    plant.grades[0].specs[0].value.min = 90 + beyond;
    EXPECT_THAT(broken(), ElementsAre(6));
    blendDirect(plant, schedule);
    plant.orders[0].maxRate = 10 - beyond;
    EXPECT_THAT(broken(), ElementsAre(11));
    blendDirect(plant, schedule);
    plant.orders[0].earliest = 5 + beyond;
    EXPECT_THAT(broken(), ElementsAre(12));
    blendDirect(plant, schedule);
    shareBerth(plant, {"Berth", 5 + beyond});
    EXPECT_THAT(broken(), ElementsAre(18));
    for (const double lifted : {5.0, 5 + beyond}) {
        blendDirect(plant, schedule);
        plant.tanks[0].initial += lifted;
        plant.orders[0].quantity += lifted;
        schedule.deliveries.push_back({"O1", "T1", 6, 7, lifted});
        EXPECT_EQ(broken(), lifted > 5 ? std::set{11} : std::set<int>{});
    }
}

TEST(Inventory, AHoldLastsUntilTheReleaseOrTheNextFill) {
    Tank tank = examplePlant().tanks[0];
    EXPECT_THAT(tankHolds(exampleSchedule(), tank), IsEmpty());
    tank.holdHours = 7;
    EXPECT_THAT(tankHolds(exampleSchedule(), tank), ElementsAre(Hold{0, 4, 10}, Hold{1, 13, 20}));
    tank = examplePlant().tanks[1];
    tank.releasedAt = 3;
    EXPECT_THAT(tankHolds(exampleSchedule(), tank), ElementsAre(Hold{std::nullopt, 0, 3}));
}

TEST(Inventory, AnOutcomeCountsDirectRunsRevenueAndWhatIsShort) {
    Scenario plant = examplePlant();
    Schedule schedule = exampleSchedule();
    blendDirect(plant, schedule);
    plant.orders[0].quantity = 50;
    plant.orders[0].minQuantity = 30;
    plant.orders[0].price = 9;
    EXPECT_THAT(orderOutcomes(plant, schedule)[0],
                testing::FieldsAre(IsEmpty(), ElementsAre(0), 40, 5, 9, 1, 2, 10, 90, 360));
}

} // namespace
} // namespace blendwright::plant
