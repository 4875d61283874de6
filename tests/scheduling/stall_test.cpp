#include "scheduling/common/stall_watch.h"

#include "scheduling/generator/generator.h"
#include "small_plant.h"

namespace blendwright::scheduling {
namespace {

using BoundAt = std::function<std::optional<double>(int second)>;

/// The first whole second at which a solve with its first schedule at second 1 has stalled, or 0 if none up to 200.
int secondOfStall(const std::function<double(int second)>& costAt, const BoundAt& boundAt) {
    StallWatch watch(10);
    for (int second = 1; second <= 200; ++second) {
        watch.note(second, costAt(second), boundAt(second));
        if (watch.stalledSince()) {
            return second;
        }
    }
    return 0;
}

double steadyCost(int /*second*/) {
    return 1000;
}

TEST(StallWatch, WaitsItsLeastTimeFromTheFirstSchedule) {
    EXPECT_EQ(secondOfStall(steadyCost, [](int) { return 990; }), 11);
    EXPECT_EQ(secondOfStall(steadyCost, [](int) { return std::nullopt; }), 11);
}

TEST(StallWatch, WaitsAsLongAgainAsTheLastGainTook) {
    EXPECT_EQ(secondOfStall(steadyCost, [](int second) { return 900 + 3 * std::min(second, 30); }), 60);
}

TEST(StallWatch, SmallGainsCountOnceTheyAddUp) {
    EXPECT_EQ(secondOfStall(steadyCost, [](int second) { return 900 + 0.4 * second; }), 11);
    EXPECT_EQ(secondOfStall(steadyCost, [](int second) { return 1000 - 100 * std::pow(0.99, second); }), 0);
}

TEST(StallWatch, AFirstBoundIsAGain) {
    EXPECT_EQ(secondOfStall(steadyCost, [](int second) { return second < 8 ? std::nullopt : std::optional(990.0); }),
              18);
}

TEST(StallWatch, AFallingCostIsAGainHoweverWeakTheBound) {
    for (const double first : {1000.0, -1000.0}) {
        const auto falling = [first](int second) { return first - 0.05 * second; };
        EXPECT_EQ(secondOfStall(falling, [](int) { return -5000; }), 0);
        EXPECT_EQ(secondOfStall(falling, [](int) { return std::nullopt; }), 0);
    }
}

TEST(StallWatch, AStallLastsUntilARealGain) {
    StallWatch watch(10);
    watch.note(1, 1000, 990);
    watch.note(12, 1000, 990);
    watch.note(30, 1000, 990.1);
    EXPECT_EQ(watch.stalledSince(), 2);
    watch.note(31, 1000, 995);
    EXPECT_FALSE(watch.stalledSince());
    watch.note(62, 1000, 995);
    EXPECT_EQ(watch.stalledSince(), 31);
}

TEST(StallWatch, ALargePlantGetsLonger) {
    EXPECT_DOUBLE_EQ(usualStallSeconds(20), 10);
    EXPECT_DOUBLE_EQ(usualStallSeconds(150), 30);
    EXPECT_DOUBLE_EQ(usualStallSeconds(500), 40);
}

TEST(Stall, EndsASolveThatAsksForIt) {
    const auto scenario = generate({.seed = 4, .orders = 30}).scenario;
    const plant::Result result = solveStrictly(
        scenario, {.timeLimit = 200, .gap = 0, .threads = 1, .onStall = OnStall::Stop, .stallSeconds = 0});
    EXPECT_TRUE(result.stall.value().endedSolve);
    EXPECT_EQ(result.stoppedBy, plant::StoppedBy::Time);
    EXPECT_EQ(result.status, plant::Status::Feasible);
}

TEST(Stall, IsNotSeenUnderAWorkLimit) {
    Options options = fixedWork(0.25);
    options.onStall = OnStall::Stop;
    options.stallSeconds = 0;
    const plant::Result result = solveStrictly(generate({.seed = 3, .orders = 20}).scenario, options);
    EXPECT_EQ(result.stoppedBy, plant::StoppedBy::Iterations);
    EXPECT_FALSE(result.stall);
}

} // namespace
} // namespace blendwright::scheduling
