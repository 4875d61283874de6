#include "scheduling/search/contents.h"
#include "scheduling/search/heel_costs.h"
#include "scheduling/search/seasons.h"
#include "searched_plant.h"

#include "plant/tank_contents.h"
#include <gmock/gmock.h>

namespace blendwright::scheduling {
namespace {

/// The small plant with a certified tank, whose min of 20 holds stock of this RON. From hour 25 RON must be 95.
plant::Scenario plantWithHeel(double ron) {
    plant::Scenario scenario = smallPlant();
    scenario.certify = plant::Certify::Tanks;
    scenario.tanks[0] = {"Tank", 20, 20, 140, "Regular", {"Regular"}, 20};
    scenario.tanks[0].initialQuality = {{"RON", ron}, {"RVP", 8}};
    scenario.grades[0].specs.pop_back();
    scenario.grades[0].specSteps = {{25, {{"RON", {95, {}}}}}};
    return scenario;
}

/// A batch for each order, one in each season, though both are made in the first.
Sequence batchInEachSeason() {
    return {{.blender = 0, .quantity = 60, .start = 2, .end = 6},
            {.order = 0, .quantity = 60, .rate = 20, .start = 10, .end = 13},
            {.blender = 0, .quantity = 40, .start = 20, .end = 22},
            {.order = 1, .quantity = 40, .rate = 20, .start = 30, .end = 32}};
}

TEST(Seasons, OfAFillAreThoseInWhichItsBatchIsLiftedOrCounted) {
    SearchInstance instance(makeInstance(plantWithHeel(90)));
    Sequence tasks = batchInEachSeason();
    markSeasons(tasks, instance);
    EXPECT_EQ(tasks[0].seasons, (Seasons{0, 0}));
    EXPECT_EQ(tasks[2].seasons, (Seasons{1, 1}));
    tasks[3].start = 24;
    markSeasons(tasks, instance);
    EXPECT_EQ(tasks[2].seasons, (Seasons{0, 1}));
    tasks.pop_back();
    markSeasons(tasks, instance);
    EXPECT_EQ(tasks[2].seasons, (Seasons{0, 0}));
    instance.closingStock[0] = 10;
    markSeasons(tasks, instance);
    EXPECT_EQ(tasks[2].seasons, (Seasons{1, 1}));
}

TEST(Seasons, LetOpeningStockBeLiftedWhileItIsOnSpec) {
    for (const auto& [ron, until] : {std::pair(89.0, 0.0), {90, 25}, {95, infinity}}) {
        const Instance instance = makeInstance(plantWithHeel(ron));
        EXPECT_EQ(openingLiftHours(instance, instance.tanks[0]), (plant::Outage{0, until})) << ron;
    }
}

TEST(HeelCosts, ChargeForTheOctaneThatAHeelLacksAndCreditWhatItHasToSpare) {
    for (const double ron : {85, 90, 95}) {
        const plant::Scenario scenario = plantWithHeel(ron);
        const SearchInstance instance(makeInstance(scenario));
        RecipeBook book(scenario);
        HeelCosts heels(instance, book);
        Sequence tasks = batchInEachSeason();
        markSeasons(tasks, instance);
        // An octane number in a unit costs 0.2. The second heel is at 90, and lacks 5.
        EXPECT_NEAR(instance.units.money(heels.of(tasks)).value, 20 * (90 - ron + 5) * 0.2, 0.05) << ron;
        // A unit of High has 10 to spare in the first season, and 5 in the second.
        EXPECT_NEAR(heels.leastPerHeel(nullptr, tasks[0]), std::max(0.0, 90 - ron) / 10, 1e-4) << ron;
        EXPECT_NEAR(heels.leastPerHeel(tasks.data(), tasks[2]), 1, 1e-4) << ron;
    }
}

TEST(Contents, AreWhatTheVerifierFindsInTheTanks) {
    int checked = 0;
    forEachPlant(4, 8, [&](SearchedPlant& searched) {
        const auto solution = searched.scenario.certifiesTanks() ? searched.firstSolution() : nullptr;
        const plant::BlendModel& model = searched.book.model();
        for (int t = 0; solution && t < countOf(searched.instance.tanks); ++t) {
            const auto contents = plant::tankContents(searched.scenario, model, searched.recordsOf(*solution), t);
            const std::vector<Fill> fills = fillsOf(searched.instance, searched.book.sources(), *solution, t);
            ASSERT_EQ(fills.size() + 1, contents.size());
            for (std::size_t k = 0; k < fills.size(); ++k) {
                EXPECT_THAT(model.qualities(searched.book.sources().mixOf(fills[k].shares)),
                            testing::Pointwise(testing::DoubleNear(1e-4), model.qualities(contents[k + 1].mixed)));
                ++checked;
            }
        }
    });
    EXPECT_GT(checked, 10);
}

} // namespace
} // namespace blendwright::scheduling
