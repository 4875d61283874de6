#include "example.h"
#include "plant/validation.h"

#include <gmock/gmock.h>

namespace blendwright::plant {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::StartsWith;

/// The warnings of a scenario that has no errors.
std::vector<std::string> warningsOf(const Scenario& plant) {
    EXPECT_THAT(validate(plant), IsEmpty());
    std::vector<std::string> texts;
    std::ranges::transform(warnings(plant), std::back_inserter(texts),
                           [](const Problem& warning) { return describe(warning); });
    return texts;
}

/// The example with one more property, X, which has these values in its two components.
Scenario plantMeasuring(Property property, double high, double low) {
    Scenario plant = examplePlant();
    property.name = "X";
    plant.properties.push_back(property);
    plant.components[0].quality[0].values.push_back({"X", high});
    for (QualityStep& step : plant.components[1].quality) {
        step.values.push_back({"X", low});
    }
    return plant;
}

TEST(Warnings, AGradeWithOrdersNeedsSpecsOrARecipe) {
    Scenario plant = examplePlant();
    EXPECT_THAT(warningsOf(plant), IsEmpty());
    plant.grades[0].specs = {{"RON", {}}};
    plant.grades.push_back({"Unordered"});
    EXPECT_THAT(warningsOf(plant), ElementsAre(StartsWith(R"(grades "Regular", specs: the grade has orders but no)")));
    plant.grades[0].recipe = {{"Low", {0.39, 0.41}}, {"High", {0.59, 0.61}}};
    EXPECT_THAT(warningsOf(plant), IsEmpty());
}

TEST(Warnings, APercentageLiesFrom0To100) {
    for (const char* unit : {"vol%", "wt%", "% v/v", "%m/m", "об. %", "Vol Percent"}) {
        EXPECT_THAT(warningsOf(plantMeasuring({.unit = unit}, 100, 0)), IsEmpty());
        Scenario plant = plantMeasuring({.unit = unit}, 140, 1);
        plant.grades[1].specs.push_back({"X", {-1, 350}});
        EXPECT_THAT(
            warningsOf(plant),
            ElementsAre(R"(components "High", quality.0.values.X: a percentage lies from 0 to 100, but this is 140)",
                        StartsWith(R"(grades "Premium", specs.X.min: a percentage)"),
                        StartsWith(R"(grades "Premium", specs.X.max: a percentage)")));
    }
    EXPECT_THAT(warningsOf(plantMeasuring({.unit = "°C"}, 140, -1)), IsEmpty());
}

TEST(Warnings, OtherFiguresOffTheirScale) {
    EXPECT_THAT(warningsOf(plantMeasuring({.unit = "ppm"}, -3, 500)), ElementsAre(HasSubstr("cannot be negative")));
    Scenario octane = plantMeasuring({.rule = Rule::Rbn}, 9.2, 118);
    octane.grades[0].specs.push_back({"X", {0, {}}});
    EXPECT_THAT(warningsOf(octane), ElementsAre(HasSubstr("octane lies from 20 to 200, but this is 9.2")));
    Scenario dense = plantMeasuring({}, 0.74, 720);
    dense.density = "X";
    EXPECT_THAT(warningsOf(dense), ElementsAre(HasSubstr("0.74 is far from the usual density here, 720")));
}

TEST(Warnings, LimitsThatNoBlendMeets) {
    Scenario plant = examplePlant();
    plant.components[0].closingMin = 201;
    plant.grades[0].specs[0].value = {{}, 59};
    plant.grades[0].recipe.push_back({"High", {{}, 0.2}});
    plant.grades[1].specs[0].value.min = 101;
    plant.grades[1].recipe = {{"High", {0.5, {}}}, {"Low", {0.6, {}}}};
    EXPECT_THAT(warningsOf(plant), ElementsAre(HasSubstr("closing_min: 201 is more than the tank's max of 200"),
                                               HasSubstr("specs.RON.max: no blend can get down to 59"),
                                               HasSubstr("the greatest shares add up to 90%"),
                                               HasSubstr("specs.RON.min: no blend can reach 101"),
                                               HasSubstr("recipe.Low.min: the least shares add up to 110%")));
}

TEST(Warnings, OrdersThatCannotBeServed) {
    Scenario plant = examplePlant();
    plant.orders[0].due = 3;
    plant.orders[1].due = -5;
    plant.blenders[0].grades.pop_back();
    EXPECT_THAT(warningsOf(plant), ElementsAre(HasSubstr("no blender makes it"),
                                               HasSubstr("is due at hour 3, before it opens at hour 4")));
    plant.orders[0].due = 4;
    plant.tanks[1].initial = 30;
    plant.tanks[1].initialGrade = "Premium";
    EXPECT_THAT(warningsOf(plant), IsEmpty());
    plant.tanks[0] = {"T1", 0, {}, 50, {}, {"Premium"}, 20};
    EXPECT_THAT(warningsOf(plant),
                ElementsAre(R"(grades "Regular", name: the grade has orders, but no tank may hold it)"));
}

TEST(Warnings, AGaugeOutsideItsLimitsSaysWhatFollows) {
    Scenario plant = examplePlant();
    plant.components[0].initial = 220;
    plant.components[1].min = 101;
    plant.tanks[0].initial = 4;
    plant.tanks[1] = {"T2", 51, {}, 50, "Premium", {"Premium"}, 20};
    EXPECT_THAT(
        warningsOf(plant),
        ElementsAre(R"(components "High", initial: the level 220 is above the max of 200, so it counts as the max)",
                    R"(components "Low", initial: the level 100 is below the min of 101, so it counts as the min)",
                    StartsWith(R"(tanks "T1", initial: the level 4 is below the min of 5, so a fill must)"),
                    StartsWith(R"(tanks "T2", initial: the level 51 is above the max of 50, so the tank must)")));
}

TEST(Warnings, LogisticsThatCannotBeMeant) {
    Scenario plant = examplePlant();
    plant.components[1].minDrawRate = 20;
    plant.outlets = {{"Berth"}};
    plant.orders[0] = {"O1", "Regular", 40, 47.9, 50, 2, {}, {}, {}, "Berth", true, {"B"}};
    plant.orders[1].outlet = "Berth";
    EXPECT_THAT(warningsOf(plant), IsEmpty());
    plant.components[1].minDrawRate = 21;
    plant.orders[0].earliest = 48;
    plant.orders[0].maxRate = 1.5;
    plant.orders[1].atOutlet = true;
    plant.orders[1].direct = {"Spare"};
    plant.blenders.push_back({.name = "Spare", .maxRate = 5});
    EXPECT_THAT(warningsOf(plant),
                ElementsAre(StartsWith(R"(components "Low", min_draw_rate: 21 an hour is faster than any blender)"),
                            HasSubstr("so it waits and gets nothing"),
                            R"(orders "O1", direct: B cannot run as slowly as the order's max_rate of 1.5)",
                            StartsWith(R"(orders "O2", at_outlet: O1 is at Berth already)"),
                            R"(orders "O2", direct: Spare cannot make Premium)"));
}

TEST(Warnings, AnOrderThatMayBeBlendedDirectNeedsNoTank) {
    Scenario plant = examplePlant();
    plant.tanks[0] = {"T1", 0, {}, 50, {}, {"Premium"}, 20};
    plant.orders[0].direct = {"B"};
    EXPECT_THAT(warningsOf(plant), IsEmpty());
}

TEST(Warnings, BlanksAreLeftToValidation) {
    Scenario plant = plantMeasuring({.unit = "vol%"}, blank, blank);
    plant.density = "X";
    plant.grades[0].specs.push_back({"Unknown", {1, 2}});
    plant.orders.emplace_back();
    plant.components.emplace_back();
    EXPECT_THAT(warnings(plant), IsEmpty());
}

} // namespace
} // namespace blendwright::plant
