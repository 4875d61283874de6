#include "example.h"
#include "plant/validation.h"

#include <gmock/gmock.h>

namespace blendwright::plant {
namespace {

using testing::StartsWith;

std::vector<std::string> problemsOf(const Scenario& plant) {
    std::vector<std::string> texts;
    for (const Problem& problem : validate(plant)) {
        texts.push_back(describe(problem));
    }
    return texts;
}

TEST(Validation, ListsEveryProblemWithItsPlace) {
    Scenario plant = examplePlant();
    plant.components[0].initial = 221;
    plant.components[1].quality[0].values.clear();
    plant.grades[0].specs[0].value.max = 87;
    plant.grades[0].recipe[0].value.max = 70;
    plant.blenders[0].outages = {{5, 4}};
    plant.tanks[1].initial = 1;
    plant.orders[0].grade = "regulr";
    plant.orders[1].name = "O1";

    EXPECT_THAT(
        problemsOf(plant),
        testing::ElementsAre(StartsWith(R"(components "High", initial: the level 221 is above the tank's max of 200)"),
                             R"(components "Low", quality.0.values.RON: the value of "RON" is missing)",
                             R"(grades "Regular", specs.RON.min: min 88 is above max 87)",
                             R"(grades "Regular", recipe.Low.max: must be a fraction from 0 to 1, not 70)",
                             StartsWith(R"(blenders "B", outages.0.to: the outage ends)"),
                             StartsWith(R"(tanks "T2", initial_grade: the tank starts above its min)"),
                             R"(orders "O1", grade: unknown grade "regulr"; did you mean "Regular"?)",
                             R"(orders "O1", name: the name is repeated: rows 1 and 2 have it)"));
    EXPECT_EQ(validate(plant)[2].place, (Place{"grades", 0, "Regular", {"specs", "RON", "min"}}));
}

TEST(Validation, NamesFiguresThatAreNoFigures) {
    Scenario plant = examplePlant();
    plant.horizon = 1e6;
    plant.components[0].cost = unlimited;
    plant.components[0].max = 1e300;
    plant.orders[0].demurrage = blank;
    EXPECT_THAT(problemsOf(plant), testing::ElementsAre(StartsWith("horizon: 1000000 hours is too long"),
                                                        R"(components "High", cost: infinity is not allowed)",
                                                        StartsWith(R"(components "High", max: 1e+300 is too large)"),
                                                        R"(orders "O1", demurrage: NaN is not allowed)"));
}

TEST(Validation, AsksForWhatEachRuleNeeds) {
    const std::vector<std::pair<Rule, std::string>> needs{{Rule::Weight, "density:"},
                                                          {Rule::Power, R"(properties "RON", exponent:)"},
                                                          {Rule::Mean, R"(properties "RON", of:)"},
                                                          {Rule::Rt70, "rt70:"}};
    for (const auto& [rule, place] : needs) {
        Scenario plant = examplePlant();
        plant.properties[0].rule = rule;
        EXPECT_THAT(problemsOf(plant), testing::ElementsAre(StartsWith(place)));
    }
}

TEST(Validation, NamesEachBadValueOfLogistics) {
    using Slip = void (*)(Scenario&);
    const std::vector<std::pair<Slip, std::string>> slips{
        {[](Scenario& s) { s.components[0].minDrawRate = -1; }, R"(components "High", min_draw_rate: must not be neg)"},
        {[](Scenario& s) { s.components[0].minDrawRate = 21; },
         R"(components "High", min_draw_rate: min_draw_rate 21 is above max_draw_rate 20)"},
        {[](Scenario& s) { s.components[0].initial = -0.1; }, R"(components "High", initial: must not be negative)"},
        {[](Scenario& s) { s.components[0].min = 120.1; },
         R"(components "High", initial: the level 100 is below the tank's min of 120.1 by more than a tenth)"},
        {[](Scenario& s) { s.blenders[0].gapHours = -1; }, R"(blenders "B", gap_hours: must not be negative)"},
        {[](Scenario& s) { s.blenders[0].initialGrade.reset(); },
         R"(blenders "B", initial_grade: the blender is running)"},
        {[](Scenario& s) { s.tanks[0].initial = 66.1; },
         R"(tanks "T1", initial: the level 66.1 is above the tank's max of 60 by more than a tenth)"},
        {[](Scenario& s) { s.tanks[0].holdHours = -1; }, R"(tanks "T1", hold_hours: must not be negative)"},
        {[](Scenario& s) { s.tanks[0].releasedAt = unlimited; }, R"(tanks "T1", released_at: infinity)"},
        {[](Scenario& s) { s.orders[0].minQuantity = -1; }, R"(orders "O1", min_quantity: must not be negative)"},
        {[](Scenario& s) { s.orders[0].minQuantity = 41; },
         R"(orders "O1", min_quantity: min_quantity 41 is above the quantity 40)"},
        {[](Scenario& s) { s.orders[0].price.reset(); }, R"(orders "O1", price: the order has a min_quantity)"},
        {[](Scenario& s) { s.orders[0].price = -1; }, R"(orders "O1", price: must not be negative)"},
        {[](Scenario& s) { s.orders[0].outlet = "Berht"; },
         R"(orders "O1", outlet: unknown outlet "Berht"; did you mean "Berth"?)"},
        {[](Scenario& s) { s.orders[0].outlet = ""; }, R"(orders "O1", outlet: an outlet is needed here)"},
        {[](Scenario& s) { s.orders[0].outlet.reset(); }, R"(orders "O1", outlet: the order is at its outlet)"},
        {[](Scenario& s) { s.orders[0].direct = {"T1"}; }, R"(orders "O1", direct: unknown blender "T1")"},
        {[](Scenario& s) {
             s.orders[0].direct = {"B", "B"};
         },
         R"(orders "O1", direct: "B" is listed twice)"},
        {[](Scenario& s) { s.outlets[0].gapHours = -1; }, R"(outlets "Berth", gap_hours: must not be negative)"},
        {[](Scenario& s) {
             s.outlets[0].outages = {{3, 3}};
         },
         R"(outlets "Berth", outages.0.to: the outage ends)"},
        {[](Scenario& s) { s.outlets.push_back({"Berth"}); }, R"(outlets "Berth", name: the name is repeated)"},
        {[](Scenario& s) { s.trades[0].component = "Hihg"; }, R"(trades "Barge", component: unknown component)"},
        {[](Scenario& s) { s.trades[0].side.reset(); }, R"(trades "Barge", side: buy or sell is needed)"},
        {[](Scenario& s) { s.trades[0].price = blank; }, R"(trades "Barge", price: a number is needed)"},
        {[](Scenario& s) { s.trades[0].from = -1; }, R"(trades "Barge", from: must not be negative)"},
        {[](Scenario& s) { s.trades[0].to = 0; },
         R"(trades "Barge", to: the trade ends at hour 0, which is not after)"},
        {[](Scenario& s) { s.trades[0].to = 49; },
         R"(trades "Barge", to: the trade ends at hour 49, after the horizon)"},
        {[](Scenario& s) { s.trades[0].minQuantity = 31; },
         R"(trades "Barge", min_quantity: min_quantity 31 is above max_quantity 30)"},
        {[](Scenario& s) { s.trades[0].maxQuantity = -1; }, R"(trades "Barge", max_quantity: must not be negative)"},
    };
    // Each value is at the edge of what is allowed.
    Scenario sound = examplePlant();
    sound.components[0].minDrawRate = 20;
    sound.components[0].min = 120;
    sound.blenders[0].running = true;
    sound.tanks[0].initial = 66;
    sound.tanks[0].releasedAt = -3;
    sound.orders[0] = {"O1", "Regular", 40, 49, 50, {}, {}, 40, 0, "Berth", true, {"B"}};
    sound.outlets = {{"Berth", 0}};
    sound.trades = {{"Barge", "High", Side::Sell, -1, 0, 48, 30, 30}};
    EXPECT_THAT(problemsOf(sound), testing::IsEmpty());
    for (const auto& [slip, problem] : slips) {
        Scenario plant = sound;
        slip(plant);
        EXPECT_THAT(problemsOf(plant), testing::ElementsAre(StartsWith(problem)));
    }
}

TEST(Validation, StaysShortForHugeScenarios) {
    Scenario plant = examplePlant();
    plant.orders.assign(1500, plant.orders[0]);
    EXPECT_EQ(problemsOf(plant).back(), "there are 499 more problems");
    plant.tanks.resize(2001);
    EXPECT_THAT(problemsOf(plant), testing::ElementsAre("tanks: 2001 rows are too many; the limit is 2000"));
}

TEST(Validation, LeavesConflictsToTheSolver) {
    Scenario plant = examplePlant();
    plant.orders[0].due = -5;
    plant.orders[1].quantity = 1e9;
    plant.grades[1].specs[0].value.min = 120;
    EXPECT_THAT(problemsOf(plant), testing::IsEmpty());
}

} // namespace
} // namespace blendwright::plant
