#include "plant/round_figures.h"
#include "terminal.h"

namespace blendwright::cli {
namespace {

using TidyRun = Terminal;

TEST_F(TidyRun, SaysWhatItCostInTheSummaryAndTheResult) {
    ASSERT_EQ(run("solve plant.json --tidy -o tidy.json" + quickly), 0) << err;
    EXPECT_THAT(out, testing::ContainsRegex("Tidying (cost|saved) .* times are round"));
    EXPECT_EQ(plant::tidinessOf(scenario("plant.json"), result("tidy.json").schedule).untidy(), 0);
    ASSERT_EQ(run("solve plant.json -o plain.json" + quickly), 0) << err;
    EXPECT_FALSE(result("plain.json").tidyingCost);
    EXPECT_NEAR(result("tidy.json").tidyingCost.value(),
                result("tidy.json").cost->total() - result("plain.json").cost->total(), 1e-6);
}

TEST_F(TidyRun, FollowsASignal) {
    const auto child = launch("solve" + endless + "--tidy --events -o tidy.json");
    ASSERT_TRUE(waitForText(*child, "stdout", "\"total\""));
    child->askToStop();
    ASSERT_EQ(finish(*child), 0) << err;
    EXPECT_EQ(result("tidy.json").stoppedBy, plant::StoppedBy::User);
    EXPECT_TRUE(std::ranges::any_of(result("tidy.json").schedule.blends, plant::hasTidyRecipe));
    EXPECT_TRUE(result("tidy.json").tidyingCost);
}

TEST_F(TidyRun, ReachesEachCaseOfASweep) {
    write("cases.csv", "case,table,item,field,value\ndear,components,Alkylate,cost,+10%\n");
    ASSERT_EQ(run("sweep plant.json cases.csv -o out --tidy" + quickly), 0) << err;
    EXPECT_TRUE(result("out/dear.json").tidyingCost);
}

} // namespace
} // namespace blendwright::cli
