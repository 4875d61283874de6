#include "verified_example.h"

namespace blendwright::plant {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

TEST_F(Verifier, PricesAValidSchedule) {
    EXPECT_THAT(broken(), IsEmpty());
    EXPECT_EQ(verdict.cost, (Cost{570, 7, 7, 3, 2}));
}

TEST_F(Verifier, ChargesNoChangeoverFromNoGrade) {
    schedule.blends[1].tank = schedule.deliveries[1].tank = "T2";
    EXPECT_THAT(broken(), IsEmpty());
    EXPECT_EQ(verdict.cost.changeovers, 0);
}

TEST_F(Verifier, R1Records) {
    schedule.blends[0].components[0].name = "Nothing";
    EXPECT_THAT(broken(), ElementsAre(1));
    schedule.deliveries[0].order = "Nobody";
    EXPECT_THAT(broken(), ElementsAre(1));
    schedule.deliveries[1].end = 48.1;
    EXPECT_THAT(broken(), ElementsAre(1));
    schedule.blends[0].start = -0.1;
    EXPECT_THAT(broken(), ElementsAre(1));
    schedule.deliveries.push_back({"O1", "T1", 20, 20.0005, 1e-9});
    EXPECT_THAT(broken(), ElementsAre(1));
    schedule.deliveries.push_back({"O1", "T1", 20, 21, 0});
    EXPECT_THAT(broken(), ElementsAre(1));
    schedule.blends[0].end = blank;
    EXPECT_THAT(broken(), ElementsAre(1));
}

TEST_F(Verifier, R2GradeAndPiping) {
    plant.blenders[0].grades.pop_back();
    EXPECT_THAT(broken(), ElementsAre(2));
    plant.blenders[0].tanks = {{"T2"}};
    EXPECT_THAT(broken(), ElementsAre(2));
}

TEST_F(Verifier, R3SizeAndRate) {
    plant.blenders[0].grades[0].value.minQuantity = 41;
    EXPECT_THAT(broken(), ElementsAre(3));
    plant.blenders[0].grades[0].value.minHours = 4.1;
    EXPECT_THAT(broken(), ElementsAre(3));
    plant.blenders[0].maxRate = 9.9;
    EXPECT_THAT(broken(), ElementsAre(3));
    plant.blenders[0].minRate = 10.1;
    EXPECT_THAT(broken(), ElementsAre(3));
}

TEST_F(Verifier, R4OverlapAndSetup) {
    plant.blenders[0].grades[1].value.setupHours = 6.1;
    EXPECT_THAT(broken(), ElementsAre(4));
    EXPECT_THAT(verdict.violations[0].blends, ElementsAre(1, 0));
    plant.blenders[0].initialGrade.reset();
    EXPECT_THAT(broken(), ElementsAre(4));
    schedule.blends.push_back({"B", "Premium", "T2", 12, 15, {{"High", 10}}});
    EXPECT_THAT(broken(), ElementsAre(4));
}

TEST_F(Verifier, R5RecipeLimits) {
    plant.grades[0].recipe[0].value.max = 0.49;
    EXPECT_THAT(broken(), ElementsAre(5));
    plant.grades[0].recipe[0].value.min = 0.51;
    EXPECT_THAT(broken(), ElementsAre(5));
}

TEST_F(Verifier, R6SpecsUnderEveryStepOverlapped) {
    schedule.blends[0].components = {{"High", 15}, {"Low", 25}};
    EXPECT_THAT(broken(), ElementsAre(6));
    EXPECT_THAT(verdict.violations[0].text, HasSubstr("RON 87.5, below its min of 88"));
    plant.components[1].quality[0].from = 12.9;
    EXPECT_THAT(broken(), ElementsAre(6));
    plant.components[1].quality[0].from = 13;
    EXPECT_THAT(broken(), IsEmpty());
}

TEST_F(Verifier, R7DrawRate) {
    plant.components[0].maxDrawRate = 7.9;
    EXPECT_THAT(broken(), ElementsAre(7));
}

TEST_F(Verifier, R8Levels) {
    plant.components[0].min = 70; // 69 after the second run, though 104 at the horizon
    EXPECT_THAT(broken(), ElementsAre(8));
    EXPECT_THAT(verdict.violations[0].text, HasSubstr("69, below its min of 70 at hour 13"));
    plant.components[0].max = 103;
    EXPECT_THAT(broken(), ElementsAre(8));
    plant.tanks[0].max = 44;
    EXPECT_THAT(broken(), ElementsAre(8));
    schedule.blends.push_back({"B", "Premium", "T1", 20, 22, {{"High", 10}}});
    plant.orders[1].quantity = schedule.deliveries[1].quantity = 31;
    EXPECT_THAT(broken(), ElementsAre(8));
}

TEST_F(Verifier, R9NothingElseWhileFilling) {
    schedule.deliveries[1].start = 12.9;
    EXPECT_THAT(broken(), ElementsAre(9));
    schedule.deliveries[0].end = 10.1;
    EXPECT_THAT(broken(), ElementsAre(9));
    plant.blenders.push_back({"C", {}, 20, "Premium", {}, {{"Premium", {}}}});
    schedule.blends.push_back({"C", "Premium", "T1", 11, 12, {{"High", 5}}});
    EXPECT_THAT(broken(), ElementsAre(9));
}

TEST_F(Verifier, R10GradesInATank) {
    plant.tanks[0].grades.pop_back();
    EXPECT_THAT(broken(), ElementsAre(10));
    plant.tanks[0].initial = 6;
    EXPECT_THAT(broken(), ElementsAre(10));
    plant.orders[1].grade = "Regular";
    EXPECT_THAT(broken(), ElementsAre(10));
}

TEST_F(Verifier, R11SummedRates) {
    plant.orders[0].maxRate = 9.9;
    EXPECT_THAT(broken(), ElementsAre(11));
    schedule.deliveries[1] = {"O2", "T1", 14, 15, 15};
    schedule.deliveries.push_back({"O2", "T1", 14.9, 15.9, 15});
    EXPECT_THAT(broken(), ElementsAre(11));
}

TEST_F(Verifier, R12QuantityAndEarliest) {
    plant.orders[1].quantity = 30.1;
    EXPECT_THAT(broken(), ElementsAre(12));
    plant.orders[1].quantity = 29.9;
    EXPECT_THAT(broken(), ElementsAre(12));
    plant.orders[0].earliest = 5.1;
    EXPECT_THAT(broken(), ElementsAre(12));
}

TEST_F(Verifier, R13Outages) {
    plant.blenders[0].outages = {{12.9, 20}};
    EXPECT_THAT(broken(), ElementsAre(13));
    plant.tanks[0].outages = {{6, 7}};
    EXPECT_THAT(broken(), ElementsAre(13));
    plant.blenders[0].outages = {{4, 10}}; // a setup may fall in one
    EXPECT_THAT(broken(), IsEmpty());
}

TEST_F(Verifier, R14ClosingStocks) {
    plant.components[1].closingMin = 75;
    EXPECT_THAT(broken(), ElementsAre(14));
    plant.grades[1].closingMin = 1; // stock below the min does not count
    EXPECT_THAT(broken(), ElementsAre(14));
}

TEST_F(Verifier, AllowsJustTheAllowance) {
    plant.orders[0].earliest = 5 + 0.9e-5;
    plant.grades[0].specs[0].value.min = 90 + 0.9 * 90e-6;
    plant.components[0].min = 69 + 0.9 * 200e-6;
    plant.grades[1].closingMin = 110e-6;
    EXPECT_THAT(broken(), IsEmpty());
    plant.orders[0].earliest = 5 + 1.1e-5;
    plant.grades[0].specs[0].value.min = 90 + 1.1 * 90e-6;
    plant.components[0].min = 69 + 1.1 * 200e-6;
    plant.grades[1].closingMin = 112e-6;
    EXPECT_THAT(broken(), ElementsAre(6, 8, 12, 14));
}

} // namespace
} // namespace blendwright::plant
