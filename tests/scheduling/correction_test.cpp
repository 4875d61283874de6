#include "scheduling/explanation/cheapest_correction.h"

#include "certified_plant.h"
#include "io/load.h"
#include "plant/tank_contents.h"
#include "scheduling/common/random.h"

#include <gmock/gmock.h>

namespace blendwright::scheduling {
namespace {

using testing::HasSubstr;

/// 100 of RON 89 lack 100 octane units, and each unit of High at 10 has 10 to spare.
class Correcting : public testing::Test {
protected:
    plant::Scenario scenario = certifiedPlant(100, 89);
    CorrectionRequest request{.level = 100};

    void expectAdded(double high, double low) const {
        const Correction correction = cheapestCorrection(scenario, request);
        ASSERT_EQ(correction.status, plant::Status::Optimal);
        EXPECT_NEAR(correction.components.at(0).value, high, 1e-4);
        EXPECT_NEAR(correction.components.at(1).value, low, 1e-4);
        EXPECT_NEAR(correction.bound.value(), 10 * high + 6 * low, 0.02);
        EXPECT_LE(correction.bound, correction.cost);
    }
    [[nodiscard]] std::string reason() const {
        const Correction correction = cheapestCorrection(scenario, request);
        EXPECT_EQ(correction.status, plant::Status::Infeasible);
        return correction.reasons.at(0).text;
    }
};

TEST_F(Correcting, TakesTheLeastTotalCostAtAnyLevel) {
    expectAdded(10, 0);
    request.level = 50;
    expectAdded(5, 0);
    scenario.certify.reset();
    expectAdded(5, 0);
}

TEST_F(Correcting, AddsNothingToATankThatHasItsMargins) {
    scenario.tanks[0].initialQuality[0].value = 90;
    expectAdded(0, 0);
    scenario.properties[0].margin = 1;
    expectAdded(100 / 9.0, 0);
}

TEST_F(Correcting, MeetsTheSeasonOfTheHour) {
    scenario.grades[0].specSteps = {{24, {{"RON", {85, {}}}, {"RVP", {{}, 7.5}}}}};
    request.hour = 24;
    expectAdded(0, 50 / 3.5);
}

TEST_F(Correcting, KeepsToRecipeLimitsAndTheLeastAddition) {
    scenario.grades[0].recipe = {{"High", {{}, 0.9}}};
    expectAdded(11.25, 1.25);
    request.leastAddition = 20;
    expectAdded(15, 5);
}

TEST_F(Correcting, RunsAPumpAtItsMinimumOrNotAtAll) {
    request.leastAddition = 12;
    expectAdded(11, 1);
    scenario.components[1].minDrawRate = 4; // a fifth of the blender's rate
    expectAdded(12, 0);
    scenario.grades[0].recipe = {{"High", {{}, 0.9}}};
    expectAdded(40 / 3.0, 10 / 3.0);
}

TEST_F(Correcting, SaysHowMuchRoomIsLacking) {
    request.level = 115;
    EXPECT_EQ(reason(), "Tank has room for 5, but it takes at least 11.5 to put it on spec. A correction fits at a "
                        "level of 109 or less.");
    request.level = 120;
    EXPECT_THAT(reason(), HasSubstr("has room for 0,"));
    request.level = 109;
    expectAdded(10.9, 0);
}

TEST_F(Correcting, NamesLimitsThatConflict) {
    scenario.grades[0].specs[1].value.max = 7;
    EXPECT_EQ(reason(), "Regular in Tank cannot reach RVP at most 7; the best within all its other limits is 8.334.");
}

TEST_F(Correcting, RefusesATankOfWhichNothingIsKnown) {
    scenario.tanks[0].initialQuality.pop_back();
    EXPECT_THAT([&] { cheapestCorrection(scenario, request); },
                testing::ThrowsMessage<std::invalid_argument>(HasSubstr("no analysis for RVP")));
    request.level = 0;
    EXPECT_THAT([&] { cheapestCorrection(scenario, request); },
                testing::ThrowsMessage<std::invalid_argument>(HasSubstr("is empty")));
}

/// The specs are fitted round a random addition, under RT-70 and the RVP index.
TEST(CorrectionBound, IsBelowAnAdditionThatIsKnownToWork) {
    const plant::Scenario sample = io::readScenario(BLENDWRIGHT_SOURCE_DIR "/samples/starter.json").scenario;
    for (std::uint64_t seed = 0; seed < 30; ++seed) {
        SCOPED_TRACE(seed);
        Random random(seed);
        plant::Scenario scenario = sample;
        scenario.certify = plant::Certify::Tanks;
        scenario.basis = seed % 2 == 0 && scenario.density ? plant::Basis::Mass : plant::Basis::Volume;
        scenario.tanks.resize(1);
        plant::Tank& tank = scenario.tanks[0];
        tank.initial = tank.max / 2;
        tank.initialQuality = scenario.components[random.below(3)].quality[0].values;
        std::vector<double> added;
        double cost = 0;
        for (plant::Component& component : scenario.components) {
            component.minDrawRate = component.maxDrawRate = std::nullopt;
            added.push_back(random.between(0, tank.initial / static_cast<double>(scenario.components.size())));
            cost += component.cost * added.back();
        }
        const plant::BlendModel model(scenario);
        const auto values = model.qualities(plant::mixedWith(model.openingContent(0), model.mixOf(added, 0)));
        scenario.grades[0].specs.clear();
        scenario.grades[0].recipe.clear();
        for (std::size_t p = 0; p < values.size(); ++p) {
            scenario.properties[p].margin.reset();
            scenario.grades[0].specs.push_back({scenario.properties[p].name, {0.995 * values[p], 1.005 * values[p]}});
        }
        const Correction correction = cheapestCorrection(scenario, {.level = tank.initial});
        ASSERT_EQ(correction.status, plant::Status::Optimal);
        EXPECT_LE(correction.bound, cost);
        EXPECT_LE(correction.quantity, correction.room * (1 + 1e-7));
    }
}

} // namespace
} // namespace blendwright::scheduling
