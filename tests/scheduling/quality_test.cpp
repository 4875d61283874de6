// The small plant under each rule of quality, with its least cost worked out on paper. An octane number in a unit of
// product costs 0.2 there, since High has 20 more than Low for 4 more.
#include "plant/validation.h"
#include "small_plant.h"

#include <gmock/gmock.h>

namespace blendwright::scheduling {
namespace {

using plant::Rule;

class Quality : public testing::Test {
protected:
    Quality() { scenario.certify = plant::Certify::Tanks; }

    void holdStock(double quantity, double ron) {
        scenario.tanks[0].initial = quantity;
        scenario.tanks[0].initialQuality = {{"RON", ron}, {"RVP", 8}};
    }
    void addStep(double from, double ron) { scenario.grades[0].specSteps.push_back({from, {{"RON", {ron, {}}}}}); }
    void addFormula(std::vector<plant::Named<double>> terms, double constant, plant::Limits limits) {
        scenario.properties.push_back(
            {.name = "Formula", .rule = Rule::Linear, .terms = std::move(terms), .constant = constant});
        scenario.grades[0].specs = {{"Formula", limits}};
    }
    /// Each component boils off evenly over 200 degrees, High from 100 and Low from `lowFrom`.
    void addCurve(double lowFrom) {
        for (const double percent : {0, 10, 50, 100}) {
            const std::string name = "T" + std::to_string(static_cast<int>(percent));
            scenario.properties.push_back({.name = name, .rule = Rule::Boiling, .percent = percent});
            scenario.components[0].quality[0].values.push_back({name, 100 + 2 * percent});
            scenario.components[1].quality[0].values.push_back({name, lowFrom + 2 * percent});
        }
    }

    void expectProved(double cost) const {
        ASSERT_THAT(plant::validate(scenario), testing::IsEmpty());
        const plant::Result result = solveStrictly(scenario, options);
        EXPECT_EQ(result.status, plant::Status::Optimal) << "the bound is " << result.bound.value_or(0);
        ASSERT_TRUE(result.cost);
        EXPECT_NEAR(result.cost->total(), cost, 1e-4 * cost);
        EXPECT_LE(result.bound, cost + 1e-3);
    }

    plant::Scenario scenario = smallPlant();
    Options options = fixedWork(2);
};

TEST_F(Quality, ARunMakesUpForTheHeelOfAnotherGrade) {
    scenario.grades.push_back({"Economy", {{"RON", {85, {}}}}});
    scenario.tanks[0] = {"Tank", 0, 20, 140, "Economy", {"Regular", "Economy"}, 20, 5};
    holdStock(20, 85);
    expectProved(809 + 5 + 20 * 5 * 0.2);
}

TEST_F(Quality, ARunUsesTheOctaneThatARichHeelHasToSpare) {
    scenario.tanks[0].min = 10;
    holdStock(40, 95);
    expectProved(809 - 30 * 8 - 40 * 5 * 0.2);
}

TEST_F(Quality, AFailedTankGetsTheCheapestCure) {
    holdStock(100, 88);
    expectProved(20 * 10 + 7 + 2); // it lacks 200 octane numbers, and a unit of High has 10 to spare
}

TEST_F(Quality, ATighterSeasonGetsItsOwnRun) {
    addStep(25, 95);
    expectProved(809 + 7 + 40 * 5 * 0.2);
}

TEST_F(Quality, ABatchWaitsOutASeasonInWhichItIsOffSpec) {
    addStep(22, 95);
    addStep(28, 90);
    // The search would make two runs, for 816, so this is a test of the bound.
    options.start = {{{"Blender", "Regular", "Tank", 0, 5, {{"High", 50}, {"Low", 50}}}},
                     {{"First", "Tank", 10, 13, 60}, {"Second", "Tank", 30, 32, 40}}};
    expectProved(809);
}

TEST_F(Quality, ADirectRunWaitsForTheLooserSeason) {
    scenario.grades[0].specs[0].value.min = 95;
    addStep(20, 90);
    scenario.blenders[0].tanks.emplace();
    scenario.orders = {
        {.name = "Ship", .grade = "Regular", .quantity = 100, .due = 22, .demurrage = 2, .direct = {"Blender"}}};
    expectProved(100 * 8 + 7 + 3 * 2);
}

TEST_F(Quality, AMarginCostsItsOctaneWhateverIsCertified) {
    scenario.properties[0].margin = 1;
    expectProved(809 + 100 * 0.2);
    scenario.certify = plant::Certify::Runs;
    expectProved(809 + 100 * 0.2);
}

TEST_F(Quality, ASpecAfterEthanolNeedsLessOfTheBlend) {
    addFormula({{"RON", 0.8}}, 22, {.min = 92}); // RON 87.5
    expectProved(809 - 100 * 2.5 * 0.2);
}

TEST_F(Quality, AFormulaOverAPowerRuleBindsOnItsCurve) {
    scenario.properties[1] = {"RVP", {}, Rule::Power, 2};
    scenario.components[0].quality[0].values[1].value = 1;
    scenario.components[1].quality[0].values[1].value = 7;
    // With 11/16 of High, RVP is the root of 49 - 48 · 11/16, which is 4, and RON is 93.75.
    addFormula({{"RVP", 1}, {"RON", 0.1}}, 0, {.max = 13.375});
    expectProved(809 + 100 * 3.75 * 0.2);
}

TEST_F(Quality, DriveabilityBindsOnTheBlendsOwnCurve) {
    addCurve(200);
    // With a share x of High, T10 is 100 + 20 / x and T50 is 300 - 100 x. The limit is met from x = 0.8.
    addFormula({{"T10", 1.5}, {"T50", 3}}, 0, {.max = 1.5 * 125 + 3 * 220});
    expectProved(809 + 100 * 6 * 0.2);
}

TEST_F(Quality, ABoilingPointMayHaveItsMinEqualToItsMax) {
    addCurve(250);
    // At 310, all of High and 30% of Low have boiled off, so High is 2/7 of the blend.
    scenario.grades[0].specs = {{"T50", {310, 310}}};
    expectProved(100 * (6 + 4 * 2.0 / 7) + 7 + 2);
}

} // namespace
} // namespace blendwright::scheduling
