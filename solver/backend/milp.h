#pragma once

#include "backend/limit.h"
#include "backend/linear_model.h"

#include <functional>

namespace blendwright::backend {

enum class MilpStatus {
    Optimal,    ///< within the gap asked
    Infeasible, ///< a finished search found nothing, and there was no cutoff
    Cutoff,     ///< a finished search found nothing cheaper than the cutoff
    Unbounded,  ///< the LP relaxation is
    Unproved,   ///< the search finished, but big-M rows (big_m.h) void its verdict; the bound is the LP's
    NodeLimit,
    TimeLimit,
    Stopped,
    Failed, ///< the worker died or gave up; what it had reported until then stands
};

struct MilpSolution {
    double objective = 0;
    std::vector<double> values;
};

struct MilpOptions {
    Limit limit;
    double gap = 1e-4; ///< relative
    int nodeLimit = std::numeric_limits<int>::max();
    double cutoff = infinity;
    /// Empty, or a value for every column. Only the integers count: an LP finds the rest, or the start is dropped.
    std::vector<double> start;
    int poolSize = 1;
    /// Few cuts and little strong branching: for small neighbourhoods, where solutions matter and the bound does not.
    bool quick = false;
    /// Without them each node is several times cheaper, which pays where only branching can raise the bound.
    bool cuts = true;
    /// Called in the calling thread, as the search goes.
    std::function<void(const MilpSolution&)> onSolution;
    std::function<void(double)> onBound;
};

struct MilpResult {
    MilpStatus status = MilpStatus::Failed;
    /// No solution is cheaper, whatever the status. Never above the cutoff or the best solution.
    double bound = -infinity;
    /// Cheapest first, each with other integer values, each checked against the model.
    std::vector<MilpSolution> solutions;
};

/// Solves on one core, in a worker process that is killed at the limit. Several threads may call it at once.
MilpResult solveMilp(const LinearModel& model, const MilpOptions& options = {});

} // namespace blendwright::backend
