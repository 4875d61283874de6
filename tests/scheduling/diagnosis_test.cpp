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

} // namespace
} // namespace blendwright::scheduling
