#include "minlp/tree/node_solver.h"

#include "minlp/relaxation/envelope.h"
#include "minlp/relaxation/propagation.h"

#include <cmath>
#include <set>

namespace blendwright::minlp {

using backend::BasisStatus;
using backend::LpStatus;

namespace {

constexpr int mostIdleNodes = 6;
/// Of the size of a row's terms.
constexpr double roundingShare = 1e-10;

void copyColumns(const LiftedModel& model, const Box& box, LinearModel& lp) {
    lp.offset = model.linear.offset;
    lp.columns = model.linear.columns;
    for (std::size_t j = 0; j < box.size(); ++j) {
        lp.columns[j].lower = box[j].lower;
        lp.columns[j].upper = box[j].upper;
    }
}

bool isBadlyScaled(const Row& row) {
    double largest = 0;
    for (const Term& term : row.terms) {
        largest = std::max(largest, std::abs(term.value));
    }
    return largest > 1e3 || (largest > 0 && largest < 1e-3);
}

bool alwaysHolds(const Row& row, const Box& box) {
    const Interval range = activity(row.terms, box);
    return range.lower >= row.lower && range.upper <= row.upper;
}

} // namespace

WarmStart NodeSolver::coldStart(const Box& box) const {
    WarmStart warm;
    for (const RowKey key : pool_.firstRows(box)) {
        warm.rows.push_back({key});
    }
    return warm;
}

LinearModel NodeSolver::relaxation(const Box& box, const WarmStart& warm) const {
    LinearModel lp;
    copyColumns(model_, box, lp);
    std::vector<RowKey> keys = pool_.firstRows(box);
    for (const ActiveRow& row : warm.rows) {
        keys.push_back(row.key);
    }
    std::set<std::pair<int, float>> seen;
    Row row;
    for (const RowKey key : keys) {
        if (seen.emplace(key.id, key.point).second && pool_.write(key, box, row) && !alwaysHolds(row, box)) {
            dropTinyTerms(box, row);
            lp.addRow(row);
        }
    }
    return lp;
}

void NodeSolver::load(const Box& box, const WarmStart& warm) {
    copyColumns(model_, box, loaded_);
    loaded_.rows.resize(warm.rows.size());
    backend::Basis basis{warm.columns, {}};
    active_.clear();
    for (const ActiveRow& candidate : warm.rows) {
        Row& row = loaded_.rows[active_.size()];
        if (pool_.write(candidate.key, box, row) &&
            (candidate.status != BasisStatus::Basic || !alwaysHolds(row, box))) {
            dropTinyTerms(box, row);
            active_.push_back(candidate);
            basis.rows.push_back(candidate.status);
        }
    }
    loaded_.rows.resize(active_.size());
    needsScaling_ = std::ranges::any_of(loaded_.rows, isBadlyScaled);
    lp_->load(loaded_);
    lp_->setBasis(basis);
}

LpStatus NodeSolver::optimise(double target, int iterations, double& bound) {
    backend::LpOptions options{.limit = limit_,
                               .cutoff = target + 1e-5 * (1 + std::abs(target)),
                               .iterationLimit = iterations,
                               .scale = needsScaling_};
    LpStatus status = lp_->solve(options);
    bound = std::max(bound, lp_->provedBound());
    if (status == LpStatus::Cutoff && bound < target) {
        options.cutoff = infinity;
        status = lp_->solve(options);
        bound = std::max(bound, lp_->provedBound());
    }
    return status;
}

void NodeSolver::loosenRows(const Box& box) {
    for (std::size_t i = 0; i < loaded_.rows.size(); ++i) {
        const Row& row = loaded_.rows[i];
        double size = 1;
        for (const auto& [j, value] : row.terms) {
            const double reach = std::max(std::abs(box[j].lower), std::abs(box[j].upper));
            size += isModerate(reach) ? std::abs(value) * reach : 0;
        }
        lp_->setRowBounds(static_cast<int>(i), row.lower - roundingShare * size, row.upper + roundingShare * size);
    }
}

bool NodeSolver::addViolatedRows(const Box& box) {
    std::vector<RowKey> keys = pool_.violated(lp_->values(), box);
    std::erase_if(keys, [&](RowKey key) {
        return std::ranges::any_of(
            active_, [&](const ActiveRow& row) { return row.key.id == key.id && row.key.point == key.point; });
    });
    keys.resize(std::min(keys.size(), 100 + box.size() / 2));
    std::vector<Row> rows(keys.size());
    for (std::size_t k = 0; k < keys.size(); ++k) {
        pool_.write(keys[k], box, rows[k]);
        dropTinyTerms(box, rows[k]);
        active_.push_back({keys[k]});
    }
    if (!rows.empty()) {
        lp_->addRows(rows);
    }
    return !rows.empty();
}

WarmStart NodeSolver::warmStart() const {
    backend::Basis basis = lp_->basis();
    WarmStart warm{{}, std::move(basis.columns)};
    for (std::size_t i = 0; i < active_.size(); ++i) {
        const int idle = basis.rows[i] == BasisStatus::Basic ? active_[i].idleNodes + 1 : 0;
        if (idle <= mostIdleNodes) {
            warm.rows.push_back({active_[i].key, basis.rows[i], static_cast<std::uint8_t>(idle)});
        }
    }
    return warm;
}

NodeLp NodeSolver::solve(const Box& box, const WarmStart& warm, double target, NodeEffort effort) {
    NodeLp result;
    load(box, warm);
    LpStatus status = optimise(target, effort.iterations, result.bound);
    if (status == LpStatus::Unbounded || status == LpStatus::Failed) {
        load(box, coldStart(box));
        status = optimise(target, effort.iterations, result.bound);
    }
    if (status == LpStatus::Infeasible && result.bound < target) {
        // Infeasible only by rounding, perhaps. Without a point to go by, the tree would split this node without end.
        loosenRows(box);
        status = optimise(target, effort.iterations, result.bound);
    }
    for (int round = 0;
         round < effort.rounds && status == LpStatus::Optimal && result.bound < target && addViolatedRows(box);
         ++round) {
        status = optimise(target, effort.iterations, result.bound);
    }
    if (result.bound < target) {
        result.warm = status == LpStatus::Optimal ? warmStart() : coldStart(box);
        if (status == LpStatus::Optimal) {
            result.values.assign(lp_->values().begin(), lp_->values().end());
            result.reducedCosts.assign(lp_->reducedCosts().begin(), lp_->reducedCosts().end());
        }
    }
    return result;
}

} // namespace blendwright::minlp
