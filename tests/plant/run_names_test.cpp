#include "plant/run_names.h"

#include <gmock/gmock.h>

#include <random>

namespace blendwright::plant {
namespace {

using testing::ElementsAre;

Blend runAt(double start, const std::string& name = "", const std::string& grade = "Regular") {
    return {.blender = "B",
            .grade = grade,
            .tank = "T",
            .start = start,
            .end = start + 2,
            .components = {{"C", 10}},
            .name = name};
}

std::vector<std::string> namesAfter(Schedule schedule, const Schedule& earlier) {
    nameRunsAfter(schedule, earlier);
    return runNames(schedule);
}

TEST(RunNames, NamelessAndRepeatedRunsGetNewNumbersByStart) {
    EXPECT_THAT(runNames({{runAt(9), runAt(3)}}), ElementsAre("2", "1"));
    EXPECT_THAT(runNames({{runAt(0, "7"), runAt(3, "7"), runAt(6, "B-12"), runAt(9)}}),
                ElementsAre("7", "8", "B-12", "9"));
    EXPECT_EQ(runTitle("7"), "Run 7");
    EXPECT_EQ(runTitle("Run A"), "Run A");
}

TEST(RunNames, ARunThatIsPutInFrontTakesNoNameFromTheOthers) {
    const Schedule earlier{{runAt(10), runAt(20)}};
    EXPECT_THAT(namesAfter({{runAt(0), runAt(10), runAt(20.5)}}, earlier), ElementsAre("3", "1", "2"));
    EXPECT_THAT(namesAfter({{runAt(10, "", "Premium")}}, earlier), ElementsAre("3"));
    EXPECT_THAT(namesAfter({{runAt(100)}}, earlier), ElementsAre("3"));
}

TEST(RunNames, RunsThatAllSlipKeepTheirOwnNames) {
    EXPECT_THAT(namesAfter({{runAt(8), runAt(18), runAt(28)}}, {{runAt(0), runAt(10), runAt(20)}}),
                ElementsAre("1", "2", "3"));
}

TEST(RunNames, TheNumberOfADroppedRunIsNotGivenAgain) {
    Schedule second{{runAt(0)}};
    nameRunsAfter(second, {{runAt(0), runAt(10)}});
    EXPECT_THAT(namesAfter({{runAt(0), runAt(10)}}, second), ElementsAre("1", "3"));
}

TEST(RunNames, WhateverElseChangesARunThatStaysKeepsItsName) {
    std::mt19937 random(1);
    std::uniform_real_distribution<double> hour(0, 60);
    for (int trial = 0; trial < 200; ++trial) {
        Schedule earlier;
        Schedule later;
        for (int run = 0; run < 12; ++run) {
            earlier.blends.push_back(runAt(hour(random)));
            later.blends.push_back(run % 2 == 0 ? earlier.blends.back() : runAt(hour(random)));
        }
        const std::vector<std::string> before = runNames(earlier);
        const std::vector<std::string> after = namesAfter(later, earlier);
        for (std::size_t run = 0; run < after.size(); run += 2) {
            ASSERT_EQ(after[run], before[run]) << trial;
        }
    }
}

} // namespace
} // namespace blendwright::plant
