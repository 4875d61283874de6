#include "plant/blending.h"

#include "plant/lookup.h"
#include "worked_blends.h"

#include <gmock/gmock.h>

namespace blendwright::plant {
namespace {

TEST(Blending, GivesEveryWorkedValue) {
    for (const WorkedBlend& blend : workedBlends()) {
        const auto values = BlendModel(blend.pool).qualities(blend.recipe, 0);
        EXPECT_NEAR(values[indexOf(blend.pool.properties, blend.property)], blend.value, blend.tolerance) << blend.name;
    }
}

TEST(Blending, EveryRuleHasAWorkedValue) {
    for (const BlendingRule& rule : blendingRules()) {
        EXPECT_TRUE(std::ranges::any_of(workedBlends(), [&](const WorkedBlend& blend) {
            return ruleOf(*findNamed(blend.pool.properties, blend.property)).rule == rule.rule;
        })) << rule.name;
    }
}

TEST(Blending, ABoilingPointOnAFlatIsItsFirstTemperature) {
    const Scenario pool = distillationPool();
    const BlendModel model(pool);
    const Mix halves = model.mixOf(std::vector{1.0, 0.0, 1.0}, 0);
    EXPECT_NEAR(model.evaporated(halves, 170), 50, 1e-12);
    EXPECT_NEAR(model.boilingPoint(halves, 50), 160, 1e-9);
    EXPECT_EQ(model.boilingPoint(halves, 0), 60);
    EXPECT_EQ(model.boilingPoint(halves, 100), 380);
}

TEST(Blending, Rt70PresetsDifferOnlyInA6) {
    using testing::ElementsAre;
    EXPECT_THAT(rt70Presets()[0].coefficients, ElementsAre(0.03224, 0.00101, 0, 0.0445, 0.00081, -6.45e-7));
    EXPECT_THAT(rt70Presets()[1].coefficients, ElementsAre(0.03224, 0.00101, 0, 0.0445, 0.00081, -6.45e-6));
}

TEST(Blending, LinearEstimateLeavesOutInteractions) {
    const Scenario pool = octanePool(rt70Presets()[0].coefficients);
    const auto values = BlendModel(pool).linearQualities(std::vector{0.4, 0.4, 0.15, 0.05}, 0);
    EXPECT_NEAR(values[0], 90.1, 1e-12);
    EXPECT_NEAR(values.back(), (90.1 + 80.8) / 2, 1e-12);
}

} // namespace
} // namespace blendwright::plant
