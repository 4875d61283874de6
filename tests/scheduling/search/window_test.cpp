#include "scheduling/search/window.h"
#include "searched_plant.h"

#include <gmock/gmock.h>

namespace blendwright::scheduling {
namespace {

/// The small plant with a run for each order. The first run makes 10 more than its order takes.
class TwoBatches : public testing::Test {
protected:
    plant::Scenario scenario = smallPlant();
    RecipeBook book{scenario};
    SearchInstance whole{makeInstance(scenario)};
    Solution solution{.tasks = {{.blender = 0, .quantity = 70, .start = 2, .end = 6},
                                {.order = 0, .quantity = 60, .rate = 20, .start = 10, .end = 13},
                                {.blender = 0, .quantity = 30, .start = 25, .end = 27},
                                {.order = 1, .quantity = 40, .rate = 20, .start = 30, .end = 32}},
                      .draws = {{35, 35}, {}, {15, 15}, {}},
                      .cost = 0};
};

TEST_F(TwoBatches, ALateWindowBeginsAsTheTasksBeforeLeaveThePlant) {
    const Window window(whole, book, solution, 20, infinity);
    const SearchInstance& instance = window.instance();
    ASSERT_EQ(window.tasks().size(), 2U);
    EXPECT_EQ(window.tasks()[1].order, 0);
    ASSERT_EQ(instance.orders.size(), 1U);
    EXPECT_EQ(instance.orders[0].source, 1);
    EXPECT_EQ(instance.tanks[0].initial, 10);
    EXPECT_EQ(instance.tanks[0].availability.opens, 13);
    EXPECT_EQ(instance.blenders[0].freeAt, 6);
    EXPECT_NEAR(instance.supply.at(20)[0], 200 - 35, 1e-9);
    EXPECT_FALSE(instance.tankHandovers[0].binds());
}

TEST_F(TwoBatches, AnEarlyWindowLeavesWhatTheTasksAfterNeed) {
    const Window window(whole, book, solution, -infinity, 20);
    const SearchInstance& instance = window.instance();
    EXPECT_EQ(instance.tankHandovers[0].stock, 10);
    EXPECT_EQ(instance.tanks[0].availability.closes, 25);
    EXPECT_EQ(instance.blenderHandovers[0].start, 25);
}

TEST_F(TwoBatches, AWindowIsNotMergedIntoASolutionThatHasMovedOn) {
    const Window window(whole, book, solution, 20, infinity);
    const Solution replacement{.tasks = window.tasks(), .draws = {{15, 15}, {}}};
    solution.tasks[0].start = 1;
    EXPECT_TRUE(window.mergedInto(solution, replacement));
    solution.tasks[2].start = 24;
    EXPECT_FALSE(window.mergedInto(solution, replacement));
}

TEST_F(TwoBatches, ALiftThatRunsIntoALaterPieceOfItsOrderIsNotMerged) {
    whole.orders[0].maxRate = 20;
    solution.tasks[3].order = 0;
    const Window window(whole, book, solution, -infinity, 20);
    Solution replacement{.tasks = window.tasks(), .draws = {{35, 35}, {}}};
    replacement.tasks[1].start = 27;
    replacement.tasks[1].end = 30;
    EXPECT_TRUE(window.mergedInto(solution, replacement));
    replacement.tasks[1].end = 31;
    EXPECT_FALSE(window.mergedInto(solution, replacement));
}

TEST_F(TwoBatches, CutsFallAtStartsAndLeaveNoTinyLastStretch) {
    EXPECT_THAT(cutsOf(solution.tasks, 1, 2), testing::ElementsAre(-infinity, 10, 30, infinity));
    EXPECT_THAT(cutsOf(solution.tasks, 3, 4), testing::ElementsAre(-infinity, infinity));
}

void forEachWindow(int plants, const std::function<void(SearchedPlant&, const Solution&, const Window&)>& visit) {
    forEachPlant(plants, 20, [&](SearchedPlant& searched) {
        const auto solution = searched.firstSolution();
        if (!solution) {
            return;
        }
        const auto cuts = cutsOf(solution->tasks, 4 + searched.random.below(8), 12);
        for (std::size_t k = 1; k < cuts.size(); ++k) {
            SCOPED_TRACE(testing::Message() << "hours " << cuts[k - 1] << " to " << cuts[k]);
            visit(searched, *solution, Window(searched.instance, searched.book, *solution, cuts[k - 1], cuts[k]));
        }
    });
}

TEST(Windows, AdmitTheTasksThatTheyWereCutRound) {
    int checked = 0;
    int needingHeels = 0;
    forEachWindow(6, [&](SearchedPlant& searched, const Solution&, const Window& window) {
        Polisher polisher(window.instance(), searched.book, 100 * searched.scales.stockPenalty, searched.board.limit());
        const Solution mixed = polisher.mix(window.tasks(), 1e-3 * searched.scales.batchCost);
        EXPECT_LT(mixed.cost, infinity);
        // A mix asks each run to be on spec by itself, which the heels of certified tanks may have spared the solution.
        if (searched.instance.certifiesTanks) {
            needingHeels += mixed.breach < 1e-3 ? 0 : 1;
        } else {
            EXPECT_LT(mixed.breach, 1e-3);
        }
        ++checked;
    });
    EXPECT_GT(checked, 30);
    EXPECT_LE(needingHeels, checked / 20);
}

TEST(Windows, FitAnyOfTheirValidSolutionsBackIn) {
    int checked = 0;
    int refused = 0;
    forEachWindow(6, [&](SearchedPlant& searched, const Solution& solution, const Window& window) {
        const auto expectToFit = [&](const Solution& replacement) {
            if (const auto merged = window.mergedInto(solution, replacement)) {
                expectValid(plant::verify(searched.scenario, searched.recordsOf(*merged)));
                ++checked;
            } else {
                ++refused;
            }
            // It does not count, so that dearer solutions are shown too.
            return false;
        };
        Improver improver(window.instance(), searched.book, searched.random.bits(), searched.board.limit(),
                          expectToFit);
        improver.build(window.tasks());
        improver.anneal(2, 2000, 5);
    });
    EXPECT_GT(checked, 60);
    EXPECT_LT(refused, checked / 20);
}

} // namespace
} // namespace blendwright::scheduling
