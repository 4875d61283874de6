#include "backend/lp_part.h"

#include <gtest/gtest.h>

namespace blendwright::backend {
namespace {

/// Two products that earn 3 and 2, each at most 4 by a row of its own, share a capacity of 6. The best is 4 and 2.
LinearModel twoProducts() {
    return {.columns = {{0, 10, -3}, {0, 10, -2}},
            .rows = {{.upper = 6, .terms = {{0, 1}, {1, 1}}},
                     {.upper = 4, .terms = {{0, 1}}},
                     {.upper = 4, .terms = {{1, 1}}}}};
}

double sumOfParts(double price) {
    double sum = 0;
    for (const int product : {0, 1}) {
        const auto part = makeLpSolver(LpPart{{1 + product}, {product}, {price}, product == 0});
        part->load(twoProducts());
        EXPECT_EQ(part->solve(), LpStatus::Optimal);
        sum += part->provedBound();
    }
    return sum;
}

TEST(LpPart, PartsAddUpToTheOptimumAtItsDualsAndToLessAtOthers) {
    EXPECT_NEAR(sumOfParts(-2), -16, 1e-8);
    EXPECT_NEAR(sumOfParts(-1), -18, 1e-8);
    EXPECT_NEAR(sumOfParts(-4), -24, 1e-8);
    EXPECT_NEAR(sumOfParts(5), -20, 1e-8); // the row has no limit on that side, so the price counts as 0
}

TEST(LpPart, KeepsTheNumberingOfTheWhole) {
    const auto part = makeLpSolver(LpPart{{2}, {1}, {-1}});
    part->load(twoProducts());
    const std::vector<NewColumn> better{{{0, 10, -5}, {{0, 2}, {2, 1}}}};
    EXPECT_EQ(part->addColumns(better), 2);
    const std::vector<Row> cap{{.upper = 3, .terms = {{2, 1}}}};
    EXPECT_EQ(part->addRows(cap), 3);
    ASSERT_EQ(part->solve(Simplex::Primal), LpStatus::Optimal);
    EXPECT_EQ(std::vector(part->values().begin(), part->values().end()), (std::vector<double>{0, 1, 3}));
    EXPECT_EQ(std::vector(part->duals().begin(), part->duals().end()), (std::vector<double>{-1, 0, -1, -2}));
    EXPECT_NEAR(part->objective(), -1 - 3 * 3, 1e-9);
    EXPECT_THROW(part->setCost(0, 1), std::logic_error);
}

} // namespace
} // namespace blendwright::backend
