#pragma once

#include "backend/lp_solver.h"
#include "minlp/tree/row_pool.h"

namespace blendwright::minlp {

struct ActiveRow {
    RowKey key;
    backend::BasisStatus status = backend::BasisStatus::Basic;
    std::uint8_t idleNodes = 0; ///< for how many nodes in a row it has been slack
};

/// The rows and the basis with which a node's LP ended, for its children to begin from.
struct WarmStart {
    std::vector<ActiveRow> rows;
    std::vector<backend::BasisStatus> columns;
};

struct NodeLp {
    double bound = -infinity;   ///< proved; +infinity for an empty box
    std::vector<double> values; ///< empty if the LP was cut off or not solved
    std::vector<double> reducedCosts;
    WarmStart warm;
};

struct NodeEffort {
    int rounds = 1; ///< of adding violated rows, after which it solves again
    int iterations = std::numeric_limits<int>::max();
};

/// Bounds a box by an LP that holds only the rows of the pool that have mattered lately. One instance serves one
/// thread.
class NodeSolver {
public:
    NodeSolver(const LiftedModel& model, const RowPool& pool, backend::Limit limit)
        : model_(model), pool_(pool), limit_(limit) {}

    /// Ends early once the bound reaches `target`.
    NodeLp solve(const Box& box, const WarmStart& warm, double target, NodeEffort effort);
    [[nodiscard]] WarmStart coldStart(const Box& box) const;
    /// The model's rows, the envelopes and the rows of `warm`, with integers marked.
    [[nodiscard]] LinearModel relaxation(const Box& box, const WarmStart& warm) const;

private:
    void load(const Box& box, const WarmStart& warm);
    backend::LpStatus optimise(double target, int iterations, double& bound);
    void loosenRows(const Box& box);
    bool addViolatedRows(const Box& box);
    [[nodiscard]] WarmStart warmStart() const;

    const LiftedModel& model_;
    const RowPool& pool_;
    backend::Limit limit_;
    std::unique_ptr<backend::LpSolver> lp_ = backend::makeLpSolver();
    LinearModel loaded_;
    std::vector<ActiveRow> active_;
    bool needsScaling_ = false;
};

} // namespace blendwright::minlp
