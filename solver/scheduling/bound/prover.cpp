#include "scheduling/bound/prover.h"

#include "scheduling/bound/grid.h"
#include "scheduling/fluid/fluid_bound.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace blendwright::scheduling {
namespace {

// How closely a node is solved: in parts of a batch's cost, of the open gap, or of the gap that is asked for.
constexpr double toleranceWithoutSchedule = 0.1;
constexpr double leastTolerance = 1e-5;
constexpr double toleranceOfOpenGap = 0.01;
constexpr double toleranceOfAskedGap = 0.05;
constexpr double toleranceOfBranching = 0.06; ///< of a batch's cost, which is reached in steps
constexpr double toleranceStep = 3;

// Buckets: at first about one for each run, then more where they hide cost, then where nothing else helps.
constexpr double fewestFirstBuckets = 10;
constexpr double mostFirstLevelRows = 500; ///< buckets × components
constexpr std::size_t mostSplitBuckets = 130;
constexpr std::size_t mostRefinedBuckets = 300;
constexpr int mostBucketsToRefineEarly = 60;
constexpr double shortestSplitBucket = 0.15; ///< in typical hours
constexpr double shortestRefinedBucket = 0.004;
/// A split is kept if it closes this share of the open gap.
constexpr double worthwhileSplit = 0.04;
constexpr int firstDepth = 4;
constexpr int lastDepth = 10;
/// A plant with no more runs than this begins one step deeper, which would slow the root of a larger one.
constexpr double mostRunsOfSmallPlant = 25;
/// What the first grid loses, in parts of a batch's cost. Each refinement halves it.
constexpr double firstGridLoss = 0.08;
/// A late order can seem this many steps of the grid less late than it is.
constexpr double lateStepsLost = 4;
/// Specs that are hard to prove are left out until they may be worth this share of the open gap.
constexpr double worthwhileFigureShare = 0.2;
constexpr int mostNodeRefinements = 8;
// The work of the grades' parts is about this much times the square of the orders, and the root's so many times theirs.
constexpr double partsWorkPerOrderSquared = 6e-5;
constexpr double rootWorkInParts = 6;
/// A step's work when its LP has none, so that a work limit is always reached.
constexpr double leastStepWork = 1e-4;

} // namespace

Prover::Prover(BoundTree& tree, RecipeBook& book, double gap, double workAtHand, const backend::Limit& limit)
    : instance_(tree.remainder().instance), tree_(tree), book_(book), gap_(gap), workAtHand_(workAtHand),
      limit_(limit) {}

double Prover::tolerance() const {
    const double cutoff = tree_.cutoff();
    const double batchCost = tree_.scales().batchCost;
    if (cutoff == infinity) {
        return toleranceWithoutSchedule * batchCost;
    }
    const double reached = lp_ ? lp_->value() : tree_.fluid().value - tree_.remainder().prepaid.cost;
    const double open = cutoff - std::max(node_->bound, std::min(cutoff, reached));
    return std::max({std::min(toleranceOfOpenGap * open, node_->mostTolerance),
                     tree_.partOfCost(toleranceOfAskedGap * gap_), leastTolerance * batchCost});
}

std::optional<double> Prover::step() {
    if (!node_ && !beginNode()) {
        return std::nullopt;
    }
    work_ = leastStepWork;
    if (parts_) {
        stepParts();
    } else {
        lp_->setComponentBound(tree_.fluid().componentBound);
        const bool isSolved = lp_->advance(tree_.cutoff(), tolerance(), limit_);
        work_ += lp_->takeWork();
        if (isSolved && !limit_.reached()) {
            divide();
        }
    }
    return work_;
}

bool Prover::beginNode() {
    if (node_ = tree_.take(); !node_) {
        return false;
    }
    lp_.reset();
    // The parts of a plant with certified tanks prove nothing by themselves.
    const double firstGain = partsWorkPerOrderSquared * std::pow(countOf(instance_.orders), 2) *
                             (instance_.certifiesTanks ? rootWorkInParts : 1);
    if (node_->start) {
        lp_ = std::make_unique<BatchLp>(tree_.remainder(), book_, *node_->start, node_->branches);
    } else if (firstGain > workAtHand_) {
        closeNode();
    } else if (tree_.fluid().supplyPrices.empty()) {
        beginRoot({});
    } else {
        parts_ = std::make_unique<GradeParts>(tree_.remainder(), book_, tree_.fluid());
    }
    return node_.has_value();
}

void Prover::closeNode() {
    const BoundTree::Node node = *std::exchange(node_, std::nullopt);
    tree_.close(node, node.bound);
}

void Prover::stepParts() {
    work_ += parts_->step(tree_.cutoff(), tolerance(), limit_);
    partsWork_ += work_;
    if (!parts_->isDone()) {
        return;
    }
    const auto parts = std::move(parts_);
    node_ = tree_.raise(*node_, {.bound = parts->bound()});
    if (rootWorkInParts * partsWork_ > workAtHand_) {
        closeNode();
    } else {
        beginRoot(parts->patterns());
    }
}

void Prover::beginRoot(const std::vector<Pattern>& known) {
    const double runs = LeastCounts(instance_, tree_.remainder().prepaid).runs;
    const BatchGrid grid{
        bucketEdges(instance_,
                    instance_.horizon /
                        std::max(fewestFirstBuckets,
                                 std::min(runs, mostFirstLevelRows / std::max(1, countOf(instance_.components))))),
        firstDepth + (runs <= mostRunsOfSmallPlant ? 1 : 0), Figures::Eased};
    lp_ = std::make_unique<BatchLp>(tree_.remainder(), book_, grid, std::vector<Branch>(), known);
    if (!tree_.fluid().premiums.empty()) {
        lp_->steadyPrices(premiumsOn(grid.edges, tree_.fluid().premiums, tree_.fluid().edges));
    }
}

/// Once the node's LP is solved: solves it again more closely, or branches.
void Prover::divide() {
    BoundTree::Node node = *node_;
    const double cutoff = tree_.cutoff();
    const bool hasRisen = lp_->bound() > node.bound;
    node.bound = std::max(node.bound, lp_->bound());
    keepSplitIfWorthIt();
    if (node.distance > 0 && lp_->value() < infinity) {
        const double gain = std::max(0.0, std::min(lp_->value(), cutoff) - node.parentValue);
        tree_.chooser().learn(node.branches.back(), gain, node.distance, node.probed);
    }
    node.distance = 0;
    node_ = tree_.raise(*node_, node);
    const double open = cutoff - node.bound;
    if (lp_->value() == infinity) {
        closeNode();
    } else if (hasRisen && open <= tree_.partOfCost(gap_ / 2)) {
        node.start = std::make_shared<const BatchState>(lp_->state());
        tree_.replace(*std::exchange(node_, std::nullopt), {node});
    } else if (lp_->widenSpread()) {
        return;
    } else if (BatchGrid grid = lp_->grid();
               grid.figures == Figures::Eased && tree_.lossByEasing() > std::max(0.0, worthwhileFigureShare * open)) {
        grid.figures = Figures::Kept;
        lp_ = std::make_unique<BatchLp>(tree_.remainder(), book_, grid, node.branches, lp_->goodPatterns());
    } else if (!splitCostlyBuckets(open) && !tightenTolerance() && !(gridIsTooCoarse(open) && refineGrid())) {
        branch(*node_);
    }
}

void Prover::branch(BoundTree::Node node) {
    node.start = std::make_shared<const BatchState>(lp_->state());
    node.parentValue = lp_->value();
    const auto disjunction = tree_.chooser().choose(*lp_, instance_, node.branches, tree_.cutoff(), limit_);
    work_ += lp_->takeWork();
    if (disjunction) {
        BoundTree::Node other = node;
        node.branches.push_back(disjunction->down);
        node.distance = disjunction->downDistance;
        node.probed = disjunction->probed[0];
        other.probed = disjunction->probed[1];
        other.branches.push_back(disjunction->up);
        other.distance = disjunction->upDistance;
        tree_.replace(*std::exchange(node_, std::nullopt), {node, other});
    } else if (++node_->refinements > mostNodeRefinements || !refineGrid()) {
        closeNode();
    }
}

/// A branch gains about as much in a large plant as in a small one, so it is worth nothing until the proof is that
/// close.
bool Prover::tightenTolerance() {
    const double wanted = toleranceOfBranching * tree_.scales().batchCost;
    if (node_->mostTolerance <= wanted || tree_.cutoff() == infinity) {
        return false;
    }
    const double present = tolerance();
    node_->mostTolerance = std::max(wanted, std::min(present, node_->mostTolerance) / toleranceStep);
    return tolerance() < present / 2;
}

bool Prover::splitCostlyBuckets(double open) {
    const Scales& scales = tree_.scales();
    BatchGrid finer = lp_->grid();
    finer.edges = splitWhereCostly(lp_->blending(), instance_, bearableLoss_ * std::min(open, 4 * scales.batchCost),
                                   shortestSplitBucket * scales.hours);
    if (finer.edges.size() == lp_->grid().edges.size() || finer.edges.size() > mostSplitBuckets) {
        return false;
    }
    coarser_ = std::exchange(lp_, std::make_unique<BatchLp>(tree_.remainder(), book_, finer, *lp_));
    return true;
}

/// More buckets slow every node below, and what they hide is only a guess.
void Prover::keepSplitIfWorthIt() {
    if (auto coarser = std::move(coarser_)) {
        const double open = std::min(tree_.cutoff() - coarser->value(), 4 * tree_.scales().batchCost);
        if (lp_->value() == infinity || lp_->value() - coarser->value() < worthwhileSplit * open) {
            lp_ = std::move(coarser);
            bearableLoss_ *= 2;
        }
    }
}

bool Prover::gridIsTooCoarse(double open) const {
    const int depth = lp_->grid().depth;
    double loss = std::ldexp(firstGridLoss * tree_.scales().batchCost, firstDepth - depth);
    for (const auto& order : instance_.orders) {
        loss = std::max(loss, lateStepsLost * order.demurrage * lp_->resolution());
    }
    return open < loss && depth < lastDepth && lp_->blending().bucketCount() < mostBucketsToRefineEarly;
}

/// Halves the buckets next to each change in the components' prices, and the steps in which a fill's end is known.
bool Prover::refineGrid() {
    BatchGrid finer = lp_->grid();
    finer.edges = splitAtPriceChanges(lp_->blending(), shortestRefinedBucket * tree_.scales().hours);
    if ((finer.edges.size() == lp_->grid().edges.size() && finer.depth >= lastDepth) ||
        finer.edges.size() > mostRefinedBuckets) {
        return false;
    }
    finer.depth = std::min(finer.depth + 1, lastDepth);
    lp_ = std::make_unique<BatchLp>(tree_.remainder(), book_, finer, *lp_);
    return true;
}

} // namespace blendwright::scheduling
