#include "each_method.h"
#include "random_models.h"

#include "backend/lp_solver.h"
#include "minlp/local/fixed_model.h"
#include "minlp/lp_file.h"

#include <cstdlib>

namespace blendwright::minlp {
namespace {

constexpr int switches = 5;
constexpr int factor = switches; ///< the variable after the switches, from 0 to 3

/// Flows that pay a fixed charge, switched by big-M rows of every size and form, under a few balances. Where
/// `bilinear`, some flows are multiplied by the factor. About one model in five has no solution.
Model switchedFlows(RandomModels& random, bool bilinear) {
    const double unit = std::pow(10.0, random.below(6) - 1);
    Model model;
    for (int k = 0; k < switches; ++k) {
        model.objective.linear.push_back({model.addVariable({"", 0, 1, true}), unit * random.below(40)});
    }
    model.addVariable({"", 0, bilinear ? 3.0 : 0.0, random.below(2) == 0});
    std::vector<double> point(model.variables.size(), 1.0);
    for (int k = 0; k < switches + 2; ++k) {
        const bool capped = random.below(2) == 0;
        const int flow = model.addVariable({"", 0, capped ? unit * (10 + random.below(20)) : infinity});
        model.objective.linear.push_back({flow, random.below(10) - (capped ? 3.0 : 0.0)});
        point.push_back(random.below(3) == 0 ? 0 : unit * random.below(10));
        const double m = std::round(std::min(10 * unit * std::pow(10.0, random.below(11)), 1e11));
        const int on = k % switches;
        model.addConstraint(random.below(4) > 0 ? Constraint{"", {{{flow, 1}, {on, -m}}}, -infinity, 0}
                                                : Constraint{"", {{{flow, -1}, {on, -m}}}, -m, infinity});
    }
    for (int i = 0; i < 4; ++i) {
        Expression body;
        for (int k = 0; k < 3; ++k) {
            const int flow = factor + 1 + random.below(switches + 2);
            const double value = (1 + random.below(7)) * (random.below(3) == 0 ? -1 : 1);
            if (bilinear && random.below(4) == 0) {
                body.quadratic.push_back({factor, flow, value});
            } else {
                body.linear.push_back({flow, value});
            }
        }
        const double level = body.valueAt(point) + unit * 0.37 * random.below(3);
        const int kind = random.below(4);
        model.addConstraint({"", body, kind == 0 ? -infinity : level, kind <= 1 ? level : infinity});
    }
    return model;
}

/// The best of the LPs that are left with the switches and the factor at whole values. No big M is left in them.
double bestByEnumeration(const Model& model) {
    double best = infinity;
    Box box = lift(model).box();
    for (int choice = 0; choice < (1 + static_cast<int>(model.variables[factor].upper)) << switches; ++choice) {
        for (int j = 0; j <= factor; ++j) {
            const double value = j == factor ? choice >> j : (choice >> j) & 1;
            box[j] = {value, value};
        }
        const FixedModel fixed(model, box);
        const auto lp = backend::makeLpSolver(lift(fixed.model()).linear);
        if (lp->solve() == backend::LpStatus::Optimal && model.violation(fixed.expand(lp->values())) < 1e-6) {
            best = std::min(best, lp->objective());
        }
    }
    return best;
}

/// BLENDWRIGHT_TEST_SEEDS asks for a longer run.
int seedCount(int usual) {
    const char* asked = std::getenv("BLENDWRIGHT_TEST_SEEDS"); // NOLINT(concurrency-mt-unsafe)
    return asked != nullptr ? std::stoi(asked) : usual;
}

TEST_P(EachMethod, AgreesWithEnumerationOnBigMAndBilinearModels) {
    options.threads = 1;
    options.loop.maxIterations = 3;
    for (int seed = 0; seed < seedCount(options.method == Method::Auto ? 100 : 24); ++seed) {
        RandomModels random(seed);
        const Model model = switchedFlows(random, seed % 2 == 1);
        SCOPED_TRACE("seed " + std::to_string(seed) + "\n" + formatLp(model));
        const double best = bestByEnumeration(model);
        const double slack = std::isinf(best) ? 0 : 1e-5 + 1e-6 * std::abs(best);
        const Result result = solve(model, options);
        EXPECT_NE(result.status, Status::Unbounded);
        EXPECT_TRUE(result.status != Status::Infeasible || std::isinf(best));
        for (const TracePoint& point : result.trace) {
            EXPECT_LE(point.lower.value_or(-infinity), best + slack);
        }
        const bool enumerationIsComplete = model.variables[factor].integer || seed % 2 == 0;
        if (enumerationIsComplete) {
            EXPECT_GE(result.objective.value_or(infinity), best - slack);
        }
        // The loop's partitions need not close the gap of a product.
        if (enumerationIsComplete && (options.method == Method::Auto || seed % 2 == 0)) {
            EXPECT_EQ(result.status, std::isinf(best) ? Status::Infeasible : Status::Optimal);
        }
    }
}

TEST_P(EachMethod, PaysForASwitchHoweverBigItsM) {
    for (const std::string m : {"1e4", "1e7", "1e9", "1e12"}) {
        for (const std::string& rows : {"flow - " + m + " open <= 0", "0.001 flow - " + m + " open <= 0",
                                        "flow - 1e4 pipe <= 0\npipe - " + m + " open <= 0"}) {
            const Result result = solve(
                parseLp("min\n50 open + 900 bought\nst\nflow + bought >= 0.25\n" + rows + "\nbin\nopen\nend"), options);
            EXPECT_EQ(result.status, Status::Optimal) << rows;
            EXPECT_NEAR(result.objective.value_or(0), 50, 1e-3) << rows;
        }
    }
}

TEST_P(EachMethod, ProvesUnboundedness) {
    for (const char* text : {
             "max\n5 out - 4 in\nst\nout - 0.9 in <= 3\nend",
             "min\n- n\nst\n2 n - 3 m = 1\ngeneral\nn m\nend",
             "max\nf\nst\n[ q * f ] - g = 0\nbounds\n1 <= q <= 2\nend",
             "max\n[ 2 x * y ] / 2\nst\nx - y = 0\nend",
             "max\n- f + [ 4 open * f ] / 2\nbinary\nopen\nend",
         }) {
        const Result result = solve(parseLp(text), options);
        EXPECT_EQ(result.status, Status::Unbounded) << text;
        EXPECT_EQ(result.stoppedBy, StoppedBy::Proof);
        EXPECT_FALSE(result.objective || result.bound || result.unboundedVariables.empty());
    }
}

TEST_P(EachMethod, DoesNotTakeAnUnboundedRelaxationForAnUnboundedModel) {
    options.timeLimit = 2;
    EXPECT_EQ(solve(parseLp("max\nz\nst\na + b = 1\na - b = 0\nbinary\na b\nend"), options).status, Status::Infeasible);
    for (const char* text : {"max\nx\nst\nx - y <= 0\ny - 0.999999999 x <= 1\nend",
                             "max\nx + [ - 0.000002 x^2 ] / 2\nend", "max\nx - y\nst\n[ x^2 - y^2 ] <= 1\nend"}) {
        options.timeLimit = 0.3;
        EXPECT_NE(solve(parseLp(text), options).status, Status::Unbounded) << text;
    }
}

} // namespace
} // namespace blendwright::minlp
