#include "scheduling/bound/grade_parts.h"
#include "scheduling/bound/order_pooling.h"
#include "scheduling/bound/prover.h"
#include "scheduling/generator/generator.h"
#include "small_plant.h"

namespace blendwright::scheduling {
namespace {

constexpr double closeTolerance = 0.02;

struct Relaxed {
    explicit Relaxed(plant::Scenario given)
        : scenario(std::move(given)), remainder(remainderOf(makeInstance(scenario), scenario, Start(Options()))),
          book(scenario), fluid(quickBound(remainder.instance, book, {}, {}, Figures::Eased)) {}

    [[nodiscard]] BatchGrid grid(double hours) const { return {bucketEdges(remainder.instance, hours), 3}; }
    [[nodiscard]] double scaledCostOf(const plant::Schedule& schedule) const {
        const plant::Verdict verdict = plant::verify(scenario, schedule);
        EXPECT_TRUE(verdict.valid());
        return remainder.instance.units.scaled(Money{verdict.cost.total()});
    }

    plant::Scenario scenario;
    Remainder remainder;
    RecipeBook book;
    FluidResult fluid;
};

void solveToTheEnd(BatchLp& lp) {
    while (!lp.advance(infinity, closeTolerance, {})) {
    }
}

double boundOfParts(Relaxed& relaxed, const Remainder& remainder, double cutoff) {
    GradeParts parts(remainder, relaxed.book, relaxed.fluid);
    while (!parts.isDone()) {
        parts.step(cutoff, 0.5, {});
    }
    return parts.bound() + remainder.prepaid.cost;
}

TEST(GradeParts, AddUpToABoundThatMostlyPassesTheFluidOne) {
    int passed = 0;
    for (std::uint64_t seed = 0; seed < 24; ++seed) {
        const auto [scenario, witness] = generate({seed, 4 + static_cast<int>(seed % 6), seed % 3 > 0, seed % 3 == 2});
        Relaxed relaxed(scenario);
        const double cost = relaxed.scaledCostOf(witness);
        const double bound = boundOfParts(relaxed, relaxed.remainder, seed % 2 == 0 ? infinity : cost + 100);
        EXPECT_LE(bound, cost + 1e-6 * std::abs(cost)) << seed;
        passed += bound > relaxed.fluid.bound ? 1 : 0;
    }
    EXPECT_GE(passed, 8);
}

TEST(BatchLp, ResumesAtTheValueThatItsStateHad) {
    Relaxed relaxed(generate({.seed = 3, .orders = 10}).scenario);
    BatchLp first(relaxed.remainder, relaxed.book, relaxed.grid(12), {}, {});
    solveToTheEnd(first);
    BatchLp second(relaxed.remainder, relaxed.book, first.state(), {});
    second.advance(infinity, closeTolerance, {});
    EXPECT_NEAR(second.value(), first.value(), 1e-4);
    EXPECT_LE(second.blending().lp().iterations(), 2);
}

TEST(BatchLp, ReachesTheSameValueOnAFinerGridFromACoarserOneAsFromNothing) {
    Relaxed relaxed(generate({.seed = 4, .orders = 10}).scenario);
    BatchLp coarse(relaxed.remainder, relaxed.book, relaxed.grid(24), {}, {});
    solveToTheEnd(coarse);
    BatchGrid finer = coarse.grid();
    for (std::size_t k = finer.edges.size() - 1; k > 0; --k) {
        finer.edges.insert(finer.edges.begin() + static_cast<int>(k), (finer.edges[k - 1] + finer.edges[k]) / 2);
    }
    BatchLp resumed(relaxed.remainder, relaxed.book, finer, coarse);
    BatchLp fresh(relaxed.remainder, relaxed.book, finer, {}, {});
    solveToTheEnd(resumed);
    solveToTheEnd(fresh);
    EXPECT_NEAR(resumed.bound(), fresh.bound(), 1);
    EXPECT_GE(resumed.bound(), coarse.bound() - 1);
}

TEST(BatchLp, ProvesANodeThatIsFarAboveTheCutoffToBeAboveIt) {
    for (std::uint64_t seed = 1; seed <= 6; ++seed) {
        Relaxed relaxed(generate({.seed = seed, .orders = 8}).scenario);
        const double cutoff = relaxed.fluid.bound - 500;
        BatchLp lp(relaxed.remainder, relaxed.book, relaxed.grid(12), {}, {});
        lp.setComponentBound(relaxed.fluid.componentBound);
        while (!lp.advance(cutoff, closeTolerance, {})) {
        }
        EXPECT_GT(lp.bound(), cutoff) << seed;
    }
}

TEST(BatchLp, ChargesAWholeChangeoverToATankThatServesAWholeOrder) {
    plant::Scenario scenario = smallPlant();
    scenario.grades.push_back({"Other"});
    scenario.tanks = {{"Swing", 0, {}, 120, "Other", {"Regular", "Other"}, 20, 30}};
    scenario.orders = {{"Only", "Regular", 100, 0, 48}};
    Relaxed relaxed(scenario);
    BatchLp root(relaxed.remainder, relaxed.book, relaxed.grid(6), {}, {});
    solveToTheEnd(root);
    EXPECT_NEAR(relaxed.remainder.instance.units.money(root.bound()).value, 100 * 8 + 7 + 1 + 30, 1);
}

/// Each delivery becomes a queue of trucks, of which every fifth is late.
Generated withTrucks(Generated generated) {
    constexpr int trucks = 20;
    auto& [scenario, witness] = generated;
    const std::vector<plant::Order> orders = std::exchange(scenario.orders, {});
    for (const plant::Delivery& whole : std::exchange(witness.deliveries, {})) {
        const double hours = (whole.end - whole.start) / trucks;
        for (int k = 0; k < trucks; ++k) {
            plant::Delivery truck = whole;
            truck.order = "Truck " + std::to_string(scenario.orders.size());
            truck.quantity /= trucks;
            truck.start = whole.start + k * hours;
            truck.end = truck.start + hours;
            scenario.orders.push_back({truck.order, plant::findNamed(orders, whole.order)->grade, truck.quantity,
                                       truck.start, truck.end - (k % 5 == 0 ? 3 : 0), truck.quantity / hours,
                                       1.0 + k % 3});
            witness.deliveries.push_back(std::move(truck));
        }
    }
    return generated;
}

TEST(OrderPooling, KeepsTheBoundBelowAValidSchedule) {
    for (std::uint64_t seed = 1; seed <= 4; ++seed) {
        const auto [scenario, witness] = withTrucks(generate({.seed = seed, .orders = 6}));
        Relaxed relaxed(scenario);
        const Remainder pooled = withPooledOrders(relaxed.remainder);
        ASSERT_LT(2 * pooled.instance.orders.size(), scenario.orders.size());
        BatchLp root(pooled, relaxed.book, relaxed.grid(12), {}, {});
        solveToTheEnd(root);
        const double cost = relaxed.scaledCostOf(witness);
        EXPECT_LE(root.bound() + pooled.prepaid.cost, cost) << seed;
        EXPECT_GE(root.bound() + pooled.prepaid.cost, relaxed.fluid.bound - 0.04 * cost) << seed; // it loses lateness
        EXPECT_LE(boundOfParts(relaxed, pooled, infinity), cost) << seed;
    }
}

TEST(OrderPooling, ChargesEachTruckOneLiftAndNoMore) {
    plant::Scenario scenario = smallPlant();
    scenario.orders.clear();
    for (int k = 0; k < 80; ++k) {
        scenario.orders.push_back({"Truck " + std::to_string(k), "Regular", 1, 8 + k / 2.0, 8.5 + k / 2.0, {}, 2});
    }
    Relaxed relaxed(scenario);
    const Remainder pooled = withPooledOrders(relaxed.remainder);
    BatchLp root(pooled, relaxed.book, relaxed.grid(12), {}, {});
    solveToTheEnd(root);
    EXPECT_NEAR(pooled.instance.units.money(root.bound() + pooled.prepaid.cost).value, 80 * 8 + 7 + 80, 0.2);
}

TEST(BoundTree, IsSpentWhileItGainsNothingAndNotBegunWithoutTimeForIt) {
    Relaxed relaxed(smallPlant());
    const Options options;
    const Observer observer;
    Scoreboard board(relaxed.scenario, options, observer);
    board.postStart(solveStrictly(relaxed.scenario, fixedWork(0.05)).schedule);

    BoundTree tree(relaxed.remainder, board);
    EXPECT_FALSE(tree.take());
    tree.open({.bound = tree.cutoff() - 100});
    const BoundTree::Node root = *tree.take();
    tree.addWork(20);
    EXPECT_EQ(tree.pace(), BoundTree::Pace::Rooting);
    tree.replace(root, {{.bound = tree.cutoff() - 50}, {.bound = tree.cutoff() - 10}});
    tree.addWork(1);
    EXPECT_EQ(tree.pace(), BoundTree::Pace::Gaining);
    tree.addWork(30);
    EXPECT_EQ(tree.pace(), BoundTree::Pace::Spent);
    tree.close(*tree.take(), tree.cutoff() - 20);
    tree.addWork(1);
    EXPECT_EQ(tree.pace(), BoundTree::Pace::Gaining);

    BoundTree hurried(relaxed.remainder, board);
    hurried.open(relaxed.fluid);
    EXPECT_FALSE(Prover(hurried, relaxed.book, 1e-4, 0, {}).step());
}

} // namespace
} // namespace blendwright::scheduling
