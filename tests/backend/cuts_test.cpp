#include "backend/cuts.h"
#include "backend/lp_solver.h"
#include "backend/milp.h"

#include <gtest/gtest.h>

#include <random>

namespace blendwright::backend {
namespace {

/// Three demands, each met by flows that pay a fixed charge.
LinearModel fixedCharges(unsigned seed) {
    std::mt19937 random(seed);
    const auto draw = [&](int most) { return static_cast<double>(1 + random() % most); };
    LinearModel model{.rows = {{draw(20), infinity, {}}, {draw(20), infinity, {}}, {draw(20), infinity, {}}}};
    for (int k = 0; k < 9; ++k) {
        const int flow = model.addColumn({0, infinity, draw(5)});
        model.addRow({-infinity, 0, {{flow, 1}, {model.addColumn({0, 1, draw(50), true}), -6 - draw(20)}}});
        model.rows[k % 3].terms.push_back({flow, 1});
        model.rows[random() % 3].terms.push_back({flow, 0.5});
    }
    return model;
}

TEST(CuttingPlanes, RaiseTheLpBoundAndKeepEverySolution) {
    double gain = 0;
    for (unsigned seed = 0; seed < 10; ++seed) {
        LinearModel model = fixedCharges(seed);
        const MilpResult exact = solveMilp(model, {.gap = 0, .poolSize = 10});
        const auto lp = makeLpSolver(model);
        ASSERT_EQ(lp->solve(), LpStatus::Optimal);
        gain -= lp->objective();
        const std::vector<Row> cuts = cuttingPlanes(model, {});
        lp->addRows(cuts);
        ASSERT_EQ(lp->solve(), LpStatus::Optimal);
        gain += lp->objective();
        model.rows.insert(model.rows.end(), cuts.begin(), cuts.end());
        for (const MilpSolution& solution : exact.solutions) {
            EXPECT_LT(model.violation(solution.values), 1e-6);
        }
    }
    EXPECT_GT(gain, 10);
}

TEST(BigM, VoidsTheVerdictOfCbc) {
    const LinearModel model{.columns = {{0, 1, 1, true}, {2, infinity}}, .rows = {{-infinity, 0, {{0, -1e9}, {1, 1}}}}};
    const MilpResult result = solveMilp(model);
    EXPECT_EQ(result.status, MilpStatus::Unproved);
    EXPECT_LE(result.bound, 1);
}

} // namespace
} // namespace blendwright::backend
