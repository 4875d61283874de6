#include "minlp/paper/checked_milp.h"

#include "backend/big_m.h"
#include "minlp/tree/search.h"

#include <cmath>

namespace blendwright::minlp {

namespace {

using backend::MilpStatus;

/// A verdict that CBC reaches within this time is checked, for at most as long again.
constexpr double quickSeconds = 1;
/// Of the time, where CBC can give only solutions.
constexpr double shareWithoutProof = 0.4;

Model asModel(const LinearModel& milp) {
    Model model{.objective = {.constant = milp.offset}};
    for (const auto& [lower, upper, cost, integer] : milp.columns) {
        model.objective.linear.push_back({model.addVariable({{}, lower, upper, integer}), cost});
    }
    for (const Row& row : milp.rows) {
        model.addConstraint({{}, {row.terms}, row.lower, row.upper});
    }
    return model;
}

/// Adds the tree's best solution to the pool, and returns the tree's bound.
double boundByTree(const LinearModel& milp, const backend::Limit& limit, double cutoff, double gap,
                   std::vector<backend::MilpSolution>& pool) {
    const Model model = asModel(milp);
    const Options options{.timeLimit = limit.secondsLeft(), .gap = gap, .threads = 1, .cutoff = cutoff};
    const Observer observer{.stop = limit.stop};
    Progress progress(model, options, observer);
    for (const backend::MilpSolution& solution : pool) {
        progress.offer(solution.values);
    }
    const double before = progress.cutoff();
    runTreeSearch(model, lift(model), options, observer, progress);
    if (progress.cutoff() < before) {
        pool.insert(pool.begin(), {progress.cutoff(), progress.incumbent()});
    }
    return progress.bound();
}

} // namespace

backend::MilpResult solveCheckedMilp(const LinearModel& milp, const backend::MilpOptions& options, double cutoff,
                                     double gap) {
    const double quickUntil = backend::now() + quickSeconds;
    const bool bigM = backend::hasBigM(milp);
    backend::MilpOptions first = options;
    first.limit = bigM ? options.limit.within(shareWithoutProof * options.limit.secondsLeft()) : options.limit;
    first.onBound = [&](double bound) {
        if (options.onBound && backend::now() >= quickUntil) { // a bound cannot be taken back
            options.onBound(bound);
        }
    };
    backend::MilpResult result = solveMilp(milp, first);
    if (result.status == MilpStatus::Unbounded) {
        return result;
    }
    if (result.status == MilpStatus::Infeasible) {
        result.bound = boundByTree(milp, options.limit, cutoff, gap, result.solutions);
    } else if (bigM || result.status == MilpStatus::Failed) {
        result.bound = std::max(result.bound, boundByTree(milp, options.limit, cutoff, gap, result.solutions));
    } else if (backend::now() < quickUntil && !options.limit.reached()) {
        const double proved = boundByTree(milp, options.limit.within(quickSeconds), cutoff, gap, result.solutions);
        const double best = result.solutions.empty() ? infinity : result.solutions[0].objective;
        const bool refuted = best < result.bound - 1e-6 * (1 + std::abs(result.bound));
        result.bound = refuted ? proved : std::max(result.bound, proved);
    }
    return result;
}

} // namespace blendwright::minlp
