#include "scheduling/bound/charged_knapsack.h"
#include "scheduling/common/instance.h"
#include "scheduling/common/random.h"

#include <gtest/gtest.h>

#include <cmath>

namespace blendwright::scheduling {
namespace {

/// Tries every item left out, in part and whole, and fills the rest a small step at a time.
double bestByEnumeration(const ChargedKnapsack& knapsack) {
    double best = 0;
    for (int choices = 0; choices < std::pow(3, knapsack.items.size()); ++choices) {
        std::vector<double> worths;
        std::vector<double> optional;
        double profit = 0;
        for (int left = choices; const auto& item : knapsack.items) {
            profit += (left % 3 == 2 ? item.bonus : 0) - (left % 3 > 0 ? item.charge : 0);
            auto& units = left % 3 == 2 ? worths : optional;
            for (const auto& stretch : item.worth) {
                units.insert(units.end(), left % 3 > 0 ? static_cast<std::size_t>(stretch.length) : 0, stretch.price);
            }
            left /= 3;
        }
        const int committed = countOf(worths);
        std::ranges::sort(optional, std::greater());
        worths.insert(worths.end(), optional.begin(), optional.end());
        for (int unit = 0; unit < std::min<double>(countOf(worths), knapsack.capacity); ++unit) {
            const double gain = worths[unit] - knapsack.supply[unit < knapsack.supply[0].length ? 0 : 1].price;
            profit += unit < committed ? gain : std::max(0.0, gain);
        }
        best = committed <= knapsack.capacity ? std::max(best, profit) : best;
    }
    return best;
}

ChargedKnapsack randomKnapsack(int seed) {
    Random random(seed);
    const auto whole = [&](int most) { return static_cast<double>(1 + random.below(most)); };
    ChargedKnapsack knapsack;
    knapsack.capacity = whole(40);
    knapsack.supply = {{random.between(0, 1), whole(10)}, {random.between(1, 2), 100}};
    for (int k = random.below(7); k > 0; --k) {
        const double worth = random.between(0.5, 3);
        knapsack.items.push_back({k,
                                  random.between(-1, 6),
                                  {{{worth, whole(12)}, {worth - random.unit(), whole(8) - 1}}},
                                  std::max(0.0, random.between(-2, 5))});
    }
    return knapsack;
}

TEST(ChargedKnapsack, MatchesEnumeration) {
    for (int seed = 0; seed < 400; ++seed) {
        ChargedKnapsack knapsack = randomKnapsack(seed);
        EXPECT_NEAR(knapsack.solve(0), bestByEnumeration(knapsack), 1e-7) << seed;
    }
}

TEST(ChargedKnapsack, StillBoundsTheProfitWhenCutShort) {
    int loose = 0;
    for (int seed = 0; seed < 200; ++seed) {
        ChargedKnapsack knapsack = randomKnapsack(seed);
        const double best = knapsack.solve(0);
        knapsack.effort = {.nodes = seed % 3, .tolerance = 0.5 * (seed % 2)};
        const double bound = knapsack.solve(0);
        EXPECT_GE(bound, best - 1e-7) << seed;
        EXPECT_LE(knapsack.profit(), best + 1e-7) << seed;
        loose += bound > best + 1e-3 ? 1 : 0;
    }
    EXPECT_GT(loose, 10);
}

} // namespace
} // namespace blendwright::scheduling
