#include "plant/validation.h"
#include "scheduling/bound/prover.h"
#include "scheduling/bound/remainder.h"
#include "scheduling/common/random.h"
#include "scheduling/diagnosis/pin_conflicts.h"
#include "scheduling/fluid/fluid_bound.h"
#include "scheduling/generator/generator.h"
#include "small_plant.h"

#include <gmock/gmock.h>

#include "scheduling/diagnosis/conflicts.h"
#include <cstdlib>

namespace blendwright::scheduling {
namespace {

/// The bound with no schedule known, so that nothing stops it at a schedule's cost. The root has some steps of its own.
double unaidedBound(const plant::Scenario& scenario, int steps, const Options& options = fixedWork(1)) {
    const Observer observer;
    Scoreboard board(scenario, options, observer);
    const Remainder remainder = remainderOf(makeInstance(scenario), scenario, Start(options));
    const Instance& instance = remainder.instance;
    RecipeBook book(scenario);
    const FluidResult fluid =
        fluidBound(instance, book, bucketEdges(instance, 7), 0.01, {}, remainder.prepaid, Figures::Eased);
    EXPECT_TRUE(fluid.conflict.empty());
    BoundTree tree(remainder, board);
    tree.open(fluid);
    Prover prover(tree, book, 1e-4, infinity, {});
    for (int step = 0; step < 80 && tree.pace() == BoundTree::Pace::Rooting && prover.step(); ++step) {
    }
    while (steps-- > 0 && prover.step()) {
    }
    return std::max(instance.units.money(fluid.bound).value, board.snapshot().bound.value_or(-infinity));
}

constexpr int shardCount = 5;
constexpr int fewOrders = 8;
constexpr int mostOrders = 30;

/// This shard's part of the seeds. BLENDWRIGHT_TEST_SEEDS asks for a longer run.
std::vector<std::uint64_t> seedsOf(int shard, int usualCount) {
    const char* asked = std::getenv("BLENDWRIGHT_TEST_SEEDS"); // NOLINT(concurrency-mt-unsafe)
    std::vector<std::uint64_t> seeds;
    for (int seed = shard; seed < (asked != nullptr ? std::stoi(asked) : usualCount); seed += shardCount) {
        seeds.push_back(seed);
    }
    return seeds;
}

/// Every other plant is small, since that is where the bound is tight and so where a fault in it shows.
int ordersFor(std::uint64_t seed) {
    const int turn = static_cast<int>(seed / 2);
    return seed % 2 == 0 ? turn % (fewOrders + 1) : mostOrders - turn % (mostOrders - fewOrders);
}

/// A short solve. If that finds nothing, a long one that ends at its first schedule.
plant::Result searchedUntilFound(const plant::Scenario& scenario) {
    Observer observer{.refused = [](plant::ScheduleRule, const std::string& why) { ADD_FAILURE() << why; }};
    plant::Result result = solve(scenario, fixedWork(0.05), observer);
    if (result.status == plant::Status::Unknown) {
        std::atomic<bool> found = false;
        observer.improved = [&](const plant::Result& best) { found = best.cost.has_value(); };
        observer.stop = &found;
        result = solve(scenario, fixedWork(5), observer);
    }
    return result;
}

/// With no slack they can leave the witness's rates as nearly the only ones, and the search may miss them.
bool hasPumpMinimums(const plant::Scenario& scenario) {
    return std::ranges::any_of(scenario.components, [](const auto& component) { return component.minDrawRate > 0; });
}

/// With some records pinned, and mostly with frozen hours too.
Options pinningSomeOf(plant::Schedule schedule, const plant::Scenario& scenario, Random& random) {
    for (auto& blend : schedule.blends) {
        blend.pinned = random.chance(0.6);
    }
    for (auto& delivery : schedule.deliveries) {
        delivery.pinned = random.chance(0.4);
    }
    Options options = fixedWork(1);
    options.start = std::move(schedule);
    options.keepUntil = random.between(-0.3, 1.1) * scenario.horizon;
    return options;
}

/// By shard, and by whether the plants have logistics.
class OddPlants : public testing::TestWithParam<std::tuple<int, bool>> {
protected:
    const int shard = std::get<0>(GetParam());
    const bool logistics = std::get<1>(GetParam());
};

TEST_P(OddPlants, TheBoundIsBelowEveryValidScheduleAndTheSearchFindsOne) {
    const auto seeds = seedsOf(shard, 40);
    int close = 0;
    for (const std::uint64_t seed : seeds) {
        SCOPED_TRACE(seed);
        const int orders = ordersFor(seed);
        const auto [scenario, witness] = generate({seed, orders, true, logistics});
        ASSERT_TRUE(plant::validate(scenario).empty());
        const plant::Verdict verdict = plant::verify(scenario, witness);
        ASSERT_TRUE(verdict.valid());

        const bool mustFind = !hasPumpMinimums(scenario);
        const plant::Result result = mustFind ? searchedUntilFound(scenario) : solveStrictly(scenario, fixedWork(0.05));
        EXPECT_NE(result.status, plant::Status::Infeasible);
        EXPECT_TRUE(result.cost || !mustFind) << "no schedule was found";
        double best = verdict.cost.total();
        if (result.cost) {
            EXPECT_TRUE(plant::verify(scenario, result.schedule).valid());
            best = std::min(best, result.cost->total());
        }
        const double bound = unaidedBound(scenario, orders <= fewOrders ? 40 : 15);
        EXPECT_LE(std::max(bound, result.bound.value_or(-infinity)), best + 1e-6 * std::max(1.0, std::abs(best)));
        close += bound >= best - (logistics ? 0.1 : 0.01) * std::abs(best) ? 1 : 0;
    }
    EXPECT_GE(close, countOf(seeds) / 2); // a bound far below every schedule would pass all the rest
}

TEST_P(OddPlants, TheBoundWithPinsIsBelowTheScheduleThatTheyCameFrom) {
    const auto seeds = seedsOf(shard, 60);
    int raised = 0;
    for (const std::uint64_t seed : seeds) {
        SCOPED_TRACE(seed);
        Random random(seed);
        const auto [scenario, witness] = generate({seed, 1 + static_cast<int>(seed % 8), true, logistics});
        const Options options = pinningSomeOf(witness, scenario, random);
        ASSERT_THAT(pinConflicts(scenario, Start(options)), testing::IsEmpty());
        const double cost = plant::verify(scenario, witness).cost.total();
        const double bound = unaidedBound(scenario, 30, options);
        EXPECT_LE(bound, cost + 1e-6 * std::max(1.0, std::abs(cost)));
        raised += bound > unaidedBound(scenario, 10) ? 1 : 0;
    }
    EXPECT_GE(raised, countOf(seeds) / 2);
}

/// A witness is seldom near the least cost, so it would hide a bound that is only a little too high.
TEST_P(OddPlants, TheBoundIsBelowAGoodScheduleWithOrWithoutItsPins) {
    const auto seeds = seedsOf(shard, 30);
    int close = 0;
    for (const std::uint64_t seed : seeds) {
        SCOPED_TRACE(seed);
        Random random(seed);
        const auto [scenario, witness] = generate({seed, 1 + static_cast<int>(seed % 6), true, logistics});
        Options options = fixedWork(0.03);
        options.start = witness;
        const plant::Result good = solveStrictly(scenario, options);
        ASSERT_TRUE(good.cost);
        options = pinningSomeOf(good.schedule, scenario, random);
        ASSERT_THAT(pinConflicts(scenario, Start(options)), testing::IsEmpty());
        const double cost = good.cost->total();
        const double bound = unaidedBound(scenario, 30, options);
        EXPECT_LE(std::max(bound, unaidedBound(scenario, 60)), cost + 1e-6 * std::max(1.0, std::abs(cost)));
        close += bound >= cost - 0.01 * std::abs(cost) ? 1 : 0;
    }
    EXPECT_GE(close, countOf(seeds) / 2);
}

INSTANTIATE_TEST_SUITE_P(Seeds, OddPlants, testing::Combine(testing::Range(0, shardCount), testing::Bool()));

/// Small, since the bound is tight there. Three in four have logistics too, and one in sixteen is not odd and so has
/// every rule of format 2 at once.
GeneratorOptions qualityPlant(std::uint64_t seed) {
    return {seed, 1 + static_cast<int>(seed % 7 % 5), seed % 16 != 15, seed % 4 != 0, true};
}

/// By shard.
class QualityPlants : public testing::TestWithParam<int> {};

/// Returns whether the bound came close to the best schedule.
bool checkBoundsOf(const Generated& made, Random& random) {
    const auto& [scenario, witness] = made;
    const auto allowing = [](double cost) { return cost + 1e-6 * std::max(1.0, std::abs(cost)); };
    // A witness is seldom near the least cost, so the search improves it first.
    Options options = fixedWork(0.02);
    options.start = witness;
    const plant::Result good = solveStrictly(scenario, options);
    const double cost = good.cost.value().total();
    EXPECT_LE(cost, allowing(plant::verify(scenario, witness).cost.total()));
    const double bound = unaidedBound(scenario, 12);
    EXPECT_LE(std::max(bound, good.bound.value_or(-infinity)), allowing(cost));

    options = pinningSomeOf(random.coinToss() ? witness : good.schedule, scenario, random);
    EXPECT_THAT(pinConflicts(scenario, Start(options)), testing::IsEmpty());
    if (boundKeepsPins(makeInstance(scenario), Start(options))) {
        EXPECT_LE(unaidedBound(scenario, 12, options), allowing(plant::verify(scenario, *options.start).cost.total()));
    }
    RecipeBook book(scenario);
    for (const plant::Reason& reason : obviousConflicts(scenario, makeInstance(scenario), book, {})) {
        ADD_FAILURE() << reason.text;
    }
    return bound >= cost - 0.1 * std::abs(cost);
}

TEST_P(QualityPlants, TheBoundIsBelowEveryValidScheduleAndNoneIsCalledInfeasible) {
    const auto seeds = seedsOf(GetParam(), 80);
    int close = 0;
    for (const std::uint64_t seed : seeds) {
        SCOPED_TRACE(seed);
        Random random(seed);
        const Generated made = generate(qualityPlant(seed));
        ASSERT_TRUE(plant::verify(made.scenario, made.witness).valid());
        EXPECT_NO_THROW(close += checkBoundsOf(made, random) ? 1 : 0);
    }
    EXPECT_GE(close, countOf(seeds) / 3);
}

TEST_P(QualityPlants, TheSearchFindsAScheduleWithOrWithoutPins) {
    for (const std::uint64_t seed : seedsOf(GetParam(), 40)) {
        SCOPED_TRACE(seed);
        Random random(seed);
        const auto [scenario, witness] = generate(qualityPlant(seed));
        const plant::Result result = searchedUntilFound(scenario);
        EXPECT_NE(result.status, plant::Status::Infeasible);
        EXPECT_TRUE(result.cost || hasPumpMinimums(scenario)) << "no schedule was found";
        Options options = pinningSomeOf(witness, scenario, random);
        options.workLimit = 0.02;
        EXPECT_TRUE(solveStrictly(scenario, options).cost);
    }
}

INSTANTIATE_TEST_SUITE_P(Seeds, QualityPlants, testing::Range(0, shardCount));

TEST(QualityPlant, ARefinementThatFailsIsNotSettledIntoAnEmptySchedule) {
    const auto [scenario, witness] = generate(qualityPlant(402));
    Options options = fixedWork(0.02);
    options.start = witness;
    EXPECT_TRUE(solveStrictly(scenario, options).cost);
}

TEST(Bound, ProvesThatTheGeneratorsOutagesRaiseTheLeastCost) {
    int drawn = 0;
    int raised = 0;
    for (std::uint64_t seed = 0; seed < 100 && drawn < 10; ++seed) {
        if (const GeneratorOptions wanted{seed, 2, true}; traitsOf(wanted).bitingOutages) {
            plant::Scenario scenario = generate(wanted).scenario;
            const double boundWithOutages = unaidedBound(scenario, 60);
            for (auto& blender : scenario.blenders) {
                blender.outages.clear();
            }
            for (auto& tank : scenario.tanks) {
                tank.outages.clear();
            }
            const auto costWithout = searchedUntilFound(scenario).cost;
            raised += costWithout && boundWithOutages > 1.0001 * costWithout->total() ? 1 : 0;
            ++drawn;
        }
    }
    EXPECT_GE(raised, 3);
}

TEST(Bound, CountsTheRunThatASliverOfDemandForces) {
    plant::Scenario scenario = smallPlant();
    scenario.tanks[0].initial = 99;
    EXPECT_NEAR(unaidedBound(scenario, 50), 10 * 8 + 7 + 2, 1e-2);
}

TEST(Bound, SeesThatAnOutageMakesAnOrderLate) {
    plant::Scenario scenario = smallPlant();
    scenario.blenders[0].outages = {{0, 30}};
    EXPECT_GT(unaidedBound(scenario, 200), 809 + 2 * 13);
}

TEST(Bound, LetsAPinnedDirectRunDeliverWhileItLasts) {
    plant::Scenario scenario = smallPlant();
    scenario.blenders[0].maxRate = 2.5;
    scenario.orders = {{.name = "Ship", .grade = "Regular", .quantity = 120, .due = 48, .direct = {"Blender"}}};
    scenario.orders[0].maxRate = 2.5;
    Options options = fixedWork(1);
    options.start = {.blends = {{"Blender", "Regular", "", 0, 48, {{"High", 60}, {"Low", 60}}, true, "Ship"}}};
    EXPECT_NEAR(unaidedBound(scenario, 20, options), 120 * 8 + 7, 0.1);
}

TEST(Scoreboard, ABoundAboveAValidScheduleIsAFault) {
    const plant::Scenario scenario = smallPlant();
    const Options options = fixedWork(1);
    const Observer observer;
    Scoreboard board(scenario, options, observer);
    plant::Schedule schedule = solve(scenario, options).schedule;
    ASSERT_TRUE(board.postSchedule(schedule));
    EXPECT_THROW(board.postBound(Money{809.1}), std::logic_error);
    schedule.deliveries.pop_back();
    board.postStart(schedule);
    EXPECT_THAT(board.refusals(), testing::IsEmpty());
    EXPECT_FALSE(board.postSchedule(schedule));
    EXPECT_THAT(board.refusals(), testing::ElementsAre(testing::Pair(plant::ScheduleRule::Orders, 1)));
}

} // namespace
} // namespace blendwright::scheduling
