#include "example.h"
#include "plant/features.h"
#include "plant/inventory.h"
#include "plant/plant_state.h"
#include "plant/verifier.h"

#include <gmock/gmock.h>

namespace blendwright::plant {
namespace {

TEST(PlantState, EndsWhereTheProfilesAndTheVerifierDo) {
    const Scenario scenario = examplePlant();
    const Schedule schedule = exampleSchedule();
    PlantState state = openingState(scenario);
    double changeovers = 0;
    for (const Transfer& transfer : transfersOf(scenario, schedule)) {
        changeovers += state.isChangeover(transfer) ? scenario.tanks[transfer.tank].changeoverCost.value_or(0) : 0;
        state.advance(transfer);
    }
    EXPECT_EQ(changeovers, verify(scenario, schedule).cost.changeovers);
    for (std::size_t t = 0; t < scenario.tanks.size(); ++t) {
        EXPECT_NEAR(state.tanks[t].level, tankProfile(scenario, schedule, scenario.tanks[t]).back().level, 1e-9);
    }
    for (std::size_t o = 0; o < scenario.orders.size(); ++o) {
        EXPECT_EQ(state.orders[o].delivered, scenario.orders[o].quantity);
        EXPECT_EQ(state.orders[o].lastFlow, orderOutcomes(scenario, schedule)[o].end);
    }
    EXPECT_EQ(state.blenders[0].freeAt, schedule.blends.back().end);
}

TEST(Features, AreListedOnceWithTheFirstThingThatUsesThem) {
    Scenario scenario{.blenders = {{.name = "B1"}, {.name = "B2"}}, .tanks = {{.name = "T1"}}};
    EXPECT_THAT(featuresOf(scenario), testing::IsEmpty());
    scenario.blenders[1].outages = scenario.tanks[0].outages = {{1, 2}};
    EXPECT_THAT(featuresOf(scenario), testing::ElementsAre(testing::FieldsAre(Feature::Outages, "outages (B2)")));
}

TEST(ScheduleRules, ANumberThatIsNoRuleProvesNothing) {
    EXPECT_EQ(labelOf(ScheduleRule::Levels), "R8");
    EXPECT_THROW(cureOf(static_cast<ScheduleRule>(99)), std::logic_error);
}

} // namespace
} // namespace blendwright::plant
