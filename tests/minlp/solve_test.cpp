#include "each_method.h"
#include "random_models.h"

#include "minlp/lp_file.h"
#include "minlp/solve.h"

#include <gmock/gmock.h>

#include <csignal>
#include <fstream>

namespace blendwright::minlp {
namespace {

using testing::ElementsAre;

/// The pooling problem of Haverly (1978). Its optimum is a profit of 400; 100 is a local one.
Model haverly() {
    return parseLp(R"(Maximize
 profit: 9 px + 15 py - 6 a - 16 b - cx + 5 cy
Subject To
 pool: a + b - px - py = 0
 sulphur: 3 a + b + [ - q * px - q * py ] = 0
 specX: - 2.5 px - 0.5 cx + [ q * px ] <= 0
 specY: - 1.5 py + 0.5 cy + [ q * py ] <= 0
 demandX: px + cx <= 100
 demandY: py + cy <= 200
Bounds
 1 <= q <= 3
End)");
}

/// Three points in a unit square, as far apart as can be: the relaxations close in on it slowly.
Model spreadPoints() {
    Model model{.sense = Sense::Maximize, .objective = {{{6, 1}}}};
    model.variables.assign(6, {"", 0, 1});
    model.addVariable({"squaredDistance", 0, 2});
    for (const auto& [a, b] : {std::pair(0, 2), {0, 4}, {2, 4}}) {
        Expression body{{{6, -1}}};
        for (const int k : {0, 1}) {
            body.quadratic.insert(body.quadratic.end(), {{a + k, a + k, 1}, {b + k, b + k, 1}, {a + k, b + k, -2}});
        }
        model.addConstraint({"", body, 0});
    }
    return model;
}

double optimumByEnumeration(const Model& model, std::vector<double> point = {}) {
    const double sign = model.sense == Sense::Minimize ? 1 : -1;
    if (point.size() == model.variables.size()) {
        return model.violation(point) < 1e-9 ? sign * model.objective.valueAt(point) : infinity;
    }
    const Variable& variable = model.variables[point.size()];
    double best = infinity;
    for (point.push_back(variable.lower); point.back() <= variable.upper; ++point.back()) {
        best = std::min(best, optimumByEnumeration(model, point));
    }
    return best;
}

INSTANTIATE_TEST_SUITE_P(Solve, EachMethod, testing::Values(Method::Auto, Method::Pmcr, Method::Nmdt),
                         [](const auto& test) {
                             return std::string(test.index == 0 ? "auto" : test.index == 1 ? "pmcr" : "nmdt");
                         });

TEST_P(EachMethod, ProvesHaverlysOptimum) {
    const Model model = haverly();
    const Result result = solve(model, options);
    EXPECT_EQ(result.status, Status::Optimal);
    EXPECT_EQ(result.stoppedBy, StoppedBy::Gap);
    EXPECT_NEAR(result.objective.value(), 400, 1e-4);
    EXPECT_LE(result.gap().value(), 1e-4);
    EXPECT_LE(model.violation(result.values), 1e-6);
    for (const TracePoint& point : result.trace) {
        EXPECT_LE(point.lower.value_or(0), 400 + 1e-4);
        EXPECT_GE(point.upper.value_or(infinity), 400 - 1e-4);
    }
}

TEST_P(EachMethod, AgreesWithEnumerationOnIntegerModels) {
    RandomModels random(6);
    for (int round = 0; round < (GetParam() == Method::Auto ? 60 : 6); ++round) {
        std::vector<double> feasible;
        const Model model = random.model(5, 5, 3, feasible);
        const double sign = model.sense == Sense::Minimize ? 1 : -1;
        const double optimum = optimumByEnumeration(model);
        const Result result = solve(model, options);
        EXPECT_LE(sign * result.bound.value(), optimum + 1e-6) << formatLp(model);
        EXPECT_NEAR(sign * result.objective.value(), optimum, 1e-6 + 1e-4 * std::abs(optimum)) << formatLp(model);
    }
}

TEST_P(EachMethod, ProvesInfeasibility) {
    const Result result = solve(parseLp("min\nx\nst\n[ x * y ] >= 1.1\nx + y <= 2\nend"), options);
    EXPECT_EQ(result.status, Status::Infeasible);
    EXPECT_EQ(result.stoppedBy, StoppedBy::Proof);
    EXPECT_FALSE(result.objective || result.bound);
}

TEST_P(EachMethod, ClosesTheGapAtZero) {
    const Result result = solve(parseLp("min\n[ 2 x * y ] / 2\nst\nx + y = 1\nend"), options);
    EXPECT_EQ(result.status, Status::Optimal);
    EXPECT_EQ(result.gap(), 0);
}

TEST_P(EachMethod, FindsRangesForFreeFactors) {
    const Result result = solve(parseLp("max\n[ 2 x * y ] / 2\nst\nx + y <= 2\nx + y >= -1\nx - y <= 1\nx - y >= -1\n"
                                        "bounds\nx free\ny free\nend"),
                                options);
    EXPECT_NEAR(result.objective.value(), 1, 1e-4);
    EXPECT_NEAR(result.bound.value(), 1, 0.05);
}

TEST_P(EachMethod, NamesFactorsWithNoRangeAndGivesNoBound) {
    options.timeLimit = 1;
    const Result result = solve(parseLp("max\n[ 2 x * y ] / 2\nst\n[ x^2 ] - y = 0\nend"), options);
    EXPECT_NE(result.status, Status::Optimal);
    EXPECT_NE(result.status, Status::Infeasible);
    EXPECT_FALSE(result.bound);
    EXPECT_THAT(result.unboundedVariables, ElementsAre("x", "y"));
}

TEST_P(EachMethod, SolvesModelsWithNoProductsOrNoVariables) {
    EXPECT_EQ(solve(parseLp("max\nx + 1\nst\n2 x <= 7\ngeneral\nx\nend"), options).objective, 4);
    const Result empty = solve(parseLp("min\n5\nend"), options);
    EXPECT_EQ(empty.status, Status::Optimal);
    EXPECT_EQ(empty.objective, 5);
}

TEST_P(EachMethod, UnderACutoffThatNothingBeatsClaimsOnlyTheCutoff) {
    options.cutoff = 450;
    const Result result = solve(haverly(), options);
    EXPECT_EQ(result.status, Status::Unknown);
    EXPECT_NEAR(result.bound.value(), 450, 0.05);
}

TEST_P(EachMethod, KeepsItsStartWhenStoppedAtOnce) {
    const std::atomic<bool> stop = true;
    options.start = {50, 0, 50, 0, 50, 0, 3};
    const Result result = solve(haverly(), options, {.stop = &stop});
    EXPECT_EQ(result.status, Status::Feasible);
    EXPECT_EQ(result.stoppedBy, StoppedBy::User);
    EXPECT_EQ(result.objective, 100);
}

TEST_P(EachMethod, CountsNoPointThatTheObserverRefuses) {
    options.timeLimit = 1;
    const Result result = solve(haverly(), options, {.accept = [](std::span<const double>) { return false; }});
    EXPECT_EQ(result.status, Status::Unknown);
    EXPECT_GE(result.bound.value_or(infinity), 400 - 1e-4);
}

TEST(Solve, AutoProvesRandomMixedModelsAndNoSampleBeatsItsBound) {
    RandomModels random(7);
    for (int round = 0; round < 60; ++round) {
        std::vector<double> feasible;
        const Model model = random.model(6, 2, 3, feasible);
        const double sign = model.sense == Sense::Minimize ? 1 : -1;
        const Result result = solve(model, {.threads = 1});
        ASSERT_EQ(result.status, Status::Optimal) << formatLp(model);
        for (int sample = 0; sample < 500; ++sample) {
            const std::vector<double> point = sample == 0 ? feasible : random.pointIn(model);
            if (model.violation(point) < 1e-12) {
                ASSERT_GE(sign * model.objective.valueAt(point), sign * *result.bound - 1e-6) << formatLp(model);
            }
        }
    }
}

TEST(Solve, AutoProvesAConvexModelWithFreeVariables) {
    // (x - y - 1)² + (x + 2y - 4)² + 1, on x + y <= 2.
    const Result result = solve(parseLp("min\n18 - 10 x - 14 y + [ 4 x^2 + 4 x * y + 10 y^2 ] / 2\nst\nx + y <= 2\n"
                                        "bounds\nx free\ny free\nend"));
    EXPECT_EQ(result.status, Status::Optimal);
    EXPECT_NEAR(result.objective.value(), 2.8, 3e-4);
    EXPECT_LE(result.bound.value(), 2.8 + 1e-6);
}

TEST(Solve, AutoOutlivesAKilledWorker) {
    int kills = 0;
    const auto killWorker = [&](const Result&) {
        pid_t worker = 0;
        if (kills == 0 && std::ifstream("/proc/thread-self/children") >> worker) {
            kills += static_cast<int>(kill(worker, SIGKILL) == 0);
        }
    };
    const Result result = solve(spreadPoints(), {.threads = 1}, {.improved = killWorker});
    EXPECT_EQ(kills, 1);
    EXPECT_EQ(result.status, Status::Optimal);
    EXPECT_NEAR(result.objective.value(), 8 - 4 * std::sqrt(3), 2e-4);
}

std::vector<std::string> stepsOf(const Result& result) {
    std::vector<std::string> steps;
    for (const Iteration& iteration : result.iterations) {
        steps.push_back(iteration.action + " " + std::to_string(iteration.partitions));
    }
    return steps;
}

TEST(PaperLoop, TightensAfterABetterSolutionAndElsePartitions) {
    Options options{.method = Method::Pmcr, .threads = 1, .loop = {.partitions = {1, 2}}};
    const double side = 2 - std::sqrt(3);
    options.start = {0, 0, 1, side, side, 1, 8 - 4 * std::sqrt(3)};
    Result result = solve(spreadPoints(), options);
    EXPECT_THAT(stepsOf(result), ElementsAre("start 1", "tighten 1", "partition 2"));
    EXPECT_EQ(result.stoppedBy, StoppedBy::Partitions);
    EXPECT_EQ(result.iterations.back().binaries, 12);

    options.loop.maxIterationsPerPartitionCount = 1;
    EXPECT_THAT(stepsOf(solve(spreadPoints(), options)), ElementsAre("start 1", "partition 2"));

    options.loop.maxIterations = 1;
    EXPECT_EQ(solve(spreadPoints(), options).stoppedBy, StoppedBy::Iterations);
}

TEST(PaperLoop, RefusesPartitionsThatItCannotMake) {
    EXPECT_THROW(solve(haverly(), {.method = Method::Nmdt, .loop = {.partitions = {10, 50}}}), std::invalid_argument);
    EXPECT_THROW(solve(haverly(), {.method = Method::Pmcr, .loop = {.partitions = {4, 2}}}), std::invalid_argument);
}

} // namespace
} // namespace blendwright::minlp
