#include "plant/giveaway.h"

#include "example.h"

#include <gtest/gtest.h>

namespace blendwright::plant {
namespace {

TEST(Giveaway, CountsFromTheMarginOfTheTightestSeason) {
    Scenario plant = examplePlant();
    plant.properties[0].margin = 0.5;
    Grade& grade = plant.grades[0];
    grade.specSteps = {{10, {{"RON", {89.5, {}}}}}, {20, {{"RON", {90, {}}}}}};
    const auto ronBetween = [&](double from, double to) {
        return qualitiesOf(plant, &grade, {{"High", 1}, {"Low", 1}}, from, to).at(0);
    };
    EXPECT_EQ(ronBetween(0, 10).giveaway(), 1.5);
    EXPECT_TRUE(ronBetween(0, 11).isBinding());
    EXPECT_TRUE(ronBetween(20, 20).lacksOnlyMargin());
    EXPECT_TRUE(ronBetween(30, 30).isOffSpec());
    EXPECT_FALSE(ronBetween(30, 30).lacksOnlyMargin());

    const BlendModel model(plant);
    const Mix mix = model.mixOf(std::vector{1.0, 1.0}, 0);
    EXPECT_TRUE(qualitiesOf(plant, model, &grade, mix, 0, 40, Margins::None).at(0).isBinding());
    EXPECT_TRUE(qualitiesOf(plant, model, &grade, mix, 0, 40, Margins::ToSpare).at(0).isOffSpec());
}

} // namespace
} // namespace blendwright::plant
