// Reasons, best-effort plans and marginal values under margins, formulas, spec steps and certified tanks.
#include "certified_plant.h"
#include "scheduling/diagnosis/pin_conflicts.h"
#include "scheduling/explanation/best_effort.h"
#include "scheduling/explanation/marginal_values.h"

#include <gmock/gmock.h>

namespace blendwright::scheduling {
namespace {

using testing::AllOf;
using testing::HasSubstr;

std::string whyNot(const plant::Scenario& scenario) {
    const plant::Result result = solve(scenario, fixedWork(1));
    EXPECT_EQ(result.status, plant::Status::Infeasible);
    std::string text;
    for (const plant::Reason& reason : result.reasons) {
        text += reason.text + "\n";
    }
    return text;
}

TEST(QualityReasons, NameAMargin) {
    plant::Scenario scenario = smallPlant();
    scenario.grades[0].specs[0].value.min = 94.5;
    scenario.properties[0].margin = 1;
    EXPECT_THAT(whyNot(scenario), HasSubstr("RON at least 94.5 plus its margin of 1 with RVP at most 10; the best "
                                            "within all its other limits is 95."));
    scenario.grades[0].specs[0].value.min = 90;
    scenario.components[0].initial = 50;
    EXPECT_THAT(whyNot(scenario), HasSubstr("at least 5 more of it. That allows for the margin on RON."));
}

TEST(QualityReasons, NameTheTermsOfAFormula) {
    plant::Scenario scenario = smallPlant();
    scenario.properties.push_back(
        {.name = "RVP E10", .rule = plant::Rule::Linear, .terms = {{"RVP", 1}}, .constant = 1});
    scenario.grades[0].specs[1] = {"RVP E10", {{}, 8}};
    EXPECT_THAT(whyNot(scenario), AllOf(HasSubstr("RVP E10 at most 8"), HasSubstr("RVP E10 is worked out from RVP.")));
}

TEST(QualityReasons, ARichHeelCanSaveAGradeThatHasNoRecipe) {
    plant::Scenario scenario = certifiedPlant(50, 108);
    scenario.grades[0].specs[0].value.min = 98;
    const plant::Schedule witness{{{"Blender", "Regular", "Tank", 0, 5, {{"High", 25}, {"Low", 25}}}},
                                  {{"First", "Tank", 10, 13, 60}, {"Second", "Tank", 30, 32, 40}}};
    ASSERT_TRUE(plant::verify(scenario, witness).valid());
    EXPECT_NE(solve(scenario, fixedWork(0.5)).status, plant::Status::Infeasible);

    scenario.tanks[0].initialQuality[0].value = 97;
    scenario.tanks[0].initialQuality[1].value = 10;
    EXPECT_THAT(
        whyNot(scenario),
        AllOf(HasSubstr("without the help of a heel. Regular cannot reach RON at least 98"),
              HasSubstr("The opening stock of Regular in Tank is off spec, with RON 97, below its min of 98.")));
}

TEST(QualityReasons, NameASeasonThatCannotBeMet) {
    plant::Scenario scenario = certifiedPlant(60, 90);
    scenario.grades[0].specSteps = {{25, {{"RVP", {{}, 7}}}}};
    EXPECT_THAT(whyNot(scenario), AllOf(HasSubstr("Second cannot be made"), HasSubstr("under the specs from hour 25"),
                                        HasSubstr("off spec once the specs change at hour 25, with RVP 8")));
    scenario.orders[1].earliest = 20;
    EXPECT_TRUE(solve(scenario, fixedWork(0.5)).cost);
}

TEST(QualityReasons, OffSpecStockIsNoStock) {
    plant::Scenario scenario = certifiedPlant(100, 89);
    scenario.components[0].initial = 4;
    EXPECT_THAT(whyNot(scenario), AllOf(HasSubstr("High runs out"), HasSubstr("Tank is off spec, with RON 89")));
    scenario.blenders[0].tanks.emplace();
    EXPECT_THAT(whyNot(scenario), HasSubstr("Too little of the stock of Regular is on spec, so it needs a run"));
    scenario.tanks[0].initialQuality[0].value = 90;
    EXPECT_TRUE(solve(scenario, fixedWork(0.5)).cost);
}

TEST(QualityReasons, OffSpecStockWaitsForTheLab) {
    plant::Scenario scenario = certifiedPlant(100, 89);
    scenario.tanks[0].holdHours = 46;
    EXPECT_THAT(whyNot(scenario), HasSubstr("once the lab's holds are over, Tank can deliver 20 less"));
    scenario.tanks[0].initialQuality[0].value = 90;
    EXPECT_TRUE(solve(scenario, fixedWork(0.5)).cost);
}

TEST(QualityReasons, CountAMissedClosingStockOnce) {
    plant::Scenario scenario = certifiedPlant(0, 90);
    scenario.orders.clear();
    scenario.grades[0].closingMin = 50;
    scenario.grades[0].specs[0].value.min = 98;
    EXPECT_THAT(whyNot(scenario), HasSubstr("it falls at least 50 short"));
}

TEST(QualityReasons, AnEarlierFillMayCureAPinUnlessItIsFrozen) {
    const plant::Scenario scenario = certifiedPlant(60, 89);
    const plant::Schedule lift{{}, {{"First", "Tank", 10, 13, 60, true}}};
    const plant::Schedule fill{{{"Blender", "Regular", "Tank", 10, 11, {{"Low", 10}}, true}}};
    for (const plant::Schedule& pins : {lift, fill}) {
        EXPECT_THAT(pinConflicts(scenario, Start({.start = pins})), testing::IsEmpty());
        EXPECT_THAT(pinConflicts(scenario, Start({.start = pins, .keepUntil = 10})), testing::IsEmpty());
        EXPECT_THAT(pinConflicts(scenario, Start({.start = pins, .keepUntil = 10.5})).at(0).text, HasSubstr("(R17)"));
    }
}

TEST(QualityBestEffort, OffSpecStockDoesNotCountAtTheClose) {
    plant::Scenario scenario = certifiedPlant(120, 89);
    scenario.grades[0].closingMin = 15;
    const BestEffort effort = bestEffort(scenario);
    EXPECT_TRUE(plant::verify(effort.reduced, effort.result.schedule).valid());
    ASSERT_EQ(effort.shortfalls.size(), 3U); // the tank is too full to correct
    EXPECT_EQ(effort.shortfalls[2].kind, Shortfall::Kind::GradeClosing);
    EXPECT_DOUBLE_EQ(effort.shortfalls[2].amount, 15);
}

TEST(QualityBestEffort, SupplyIsSentAwayWhenItOverflows) {
    plant::Scenario scenario = certifiedPlant(0, 90);
    scenario.components[1].initial = 300;
    scenario.components[1].supply = {{0, 10}, {5, 0}};
    scenario.blenders[0].outages = {{0, 8}};
    const BestEffort effort = bestEffort(scenario);
    ASSERT_EQ(effort.shortfalls.size(), 1U);
    EXPECT_EQ(effort.shortfalls[0].kind, Shortfall::Kind::SentAway);
    EXPECT_NEAR(effort.shortfalls[0].amount, 50, 1e-3);
}

/// Each limit's value against the difference between two real solves.
std::vector<LimitValue> checkedLimits(const plant::Scenario& scenario) {
    const auto costOf = [](const plant::Scenario& changed) {
        Options options = fixedWork(0.25);
        options.gap = 1e-7;
        return solve(changed, options).cost.value().total();
    };
    const double base = costOf(scenario);
    const MarginalValues values = marginalValues(scenario);
    for (const LimitValue& value : values.limits) {
        for (const auto& [change, sign] : {std::pair{value.response.raised, 1}, {value.response.lowered, -1}}) {
            EXPECT_NEAR(costOf(withLimitRaised(scenario, value, sign * value.response.step)) - base, change.value(),
                        0.03)
                << value.subject << " " << value.limit;
        }
    }
    return values.limits;
}

TEST(QualityMarginals, AFormulaSpecBindsAtItsMargin) {
    plant::Scenario scenario = smallPlant();
    scenario.properties.push_back(
        {.name = "RON E10", .rule = plant::Rule::Linear, .margin = 1, .terms = {{"RON", 0.9}}, .constant = 12});
    scenario.grades[0].specs[0] = {"RON E10", {92, {}}};
    const std::vector<LimitValue> limits = checkedLimits(scenario);
    ASSERT_EQ(limits.size(), 1U);
    EXPECT_EQ(limits[0].subject, "RON E10");
}

TEST(QualityMarginals, EachSeasonHasItsOwnValue) {
    plant::Scenario scenario = certifiedPlant(0, 90);
    scenario.grades[0].specSteps = {{25, {{"RON", {93, {}}}}}};
    scenario.tanks[0].max = 60; // a run for each order
    const std::vector<LimitValue> limits = checkedLimits(scenario);
    ASSERT_EQ(limits.size(), 2U);
    EXPECT_EQ(limits[0].until, 25.0);
    EXPECT_EQ(limits[1].from, 25.0);
    EXPECT_NEAR(limits[1].tightened().value() / limits[1].response.step, 40 * 4 / 20.0, 0.1);
}

TEST(QualityMarginals, AreLeftOutWhereThePlanWouldCorrectPartOfATank) {
    plant::Scenario scenario = certifiedPlant(100, 89);
    scenario.orders.pop_back();
    const MarginalValues values = marginalValues(scenario);
    EXPECT_TRUE(values.limits.empty());
    EXPECT_FALSE(values.grades.at(0).response.raised);
    EXPECT_THAT(values.notes, testing::ElementsAre(HasSubstr("Tank is off spec")));
    EXPECT_EQ(checkedLimits(certifiedPlant(30, 89)).size(), 1U);
}

} // namespace
} // namespace blendwright::scheduling
