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
constexpr double toleranceOfOpenGap = 0.02;
constexpr double toleranceOfAskedGap = 0.05;

// Buckets: at first about one for each run, then more where they hide cost, then where nothing else helps.
constexpr double fewestFirstBuckets = 10;
constexpr double mostFirstBuckets = 100;
constexpr std::size_t mostSplitBuckets = 130;
constexpr std::size_t mostRefinedBuckets = 300;
constexpr int mostBucketsToRefineEarly = 60;
constexpr double shortestSplitBucket = 0.15; ///< in typical hours
constexpr double shortestRefinedBucket = 0.004;
/// A split is kept if it closes this share of the open gap.
constexpr double worthwhileSplit = 0.04;
/// What the first grid loses, in parts of a batch's cost. Each refinement halves it.
constexpr double firstGridLoss = 0.08;
/// A late order can seem this many steps of the grid less late than it is.
constexpr double lateStepsLost = 4;
/// Specs that are hard to prove are left out until they may be worth this share of the open gap.
constexpr double worthwhileFigureShare = 0.2;
constexpr int mostNodeRefinements = 8;
/// A step's work when its LP has none, so that a work limit is always reached.
constexpr double leastStepWork = 1e-4;

} // namespace

Prover::Prover(BoundTree& tree, RecipeBook& book, double gap, const backend::Limit& limit)
    : instance_(tree.remainder().instance), tree_(tree), book_(book), gap_(gap), limit_(limit) {}

double Prover::tolerance() const {
    const double cutoff = tree_.cutoff();
    const double batchCost = tree_.scales().batchCost;
    if (cutoff == infinity) {
        return toleranceWithoutSchedule * batchCost;
    }
    const double open = cutoff - std::max(node_->bound, std::min(cutoff, lp_->value()));
    return std::max(
        {toleranceOfOpenGap * open, tree_.partOfCost(toleranceOfAskedGap * gap_), leastTolerance * batchCost});
}

std::optional<double> Prover::step() {
    if (!node_) {
        if (node_ = tree_.take(); !node_) {
            return std::nullopt;
        }
        begin(*node_);
    }
    lp_->setComponentBound(tree_.componentBound());
    if (lp_->advance(tree_.cutoff(), tolerance(), limit_) && !limit_.reached()) {
        divide(*std::exchange(node_, std::nullopt));
    }
    return leastStepWork + lp_->takeWork();
}

std::unique_ptr<BatchLp> Prover::lpOn(const std::vector<double>& edges) const {
    return std::make_unique<BatchLp>(tree_.remainder(), book_, edges, depth_,
                                     lp_ ? lp_->goodPatterns() : std::vector<Pattern>(), figures_);
}

void Prover::begin(const BoundTree::Node& node) {
    if (!lp_) {
        const double hours = instance_.horizon / std::clamp(LeastCounts(instance_, tree_.remainder().prepaid).runs,
                                                            fewestFirstBuckets, mostFirstBuckets);
        lp_ = lpOn(bucketEdges(instance_, hours));
    }
    lp_->restrict(node.branches);
}

void Prover::divide(const BoundTree::Node& node) {
    BoundTree::Node child = node;
    child.bound = std::max(node.bound, lp_->bound());
    child.distance = 0;
    const double cutoff = tree_.cutoff();
    keepSplitIfWorthIt();
    child.parentValue = lp_->value();
    if (node.distance > 0 && lp_->value() < infinity) {
        const Branch& last = node.branches.back();
        const double gain = std::max(0.0, std::min(lp_->value(), cutoff) - node.parentValue);
        tree_.chooser().record(last.measure, last.least > -infinity, gain / node.distance, 1);
    }
    if (lp_->value() == infinity) {
        tree_.close(node, child.bound);
    } else if (child.bound >= cutoff - tree_.partOfCost(gap_ / 2) && child.bound > node.bound) {
        tree_.replace(node, {child});
    } else if (figures_ == Figures::Eased &&
               tree_.lossByEasing() > std::max(0.0, worthwhileFigureShare * (cutoff - child.bound))) {
        figures_ = Figures::Kept;
        lp_ = lpOn(lp_->blending().edges());
        tree_.replace(node, {child});
    } else if (splitCostlyBuckets(cutoff - child.bound)) {
        node_ = tree_.raise(node, child);
        begin(*node_);
    } else if (gridIsTooCoarse(cutoff - node.bound) && refineGrid()) {
        tree_.replace(node, {child});
    } else if (const auto disjunction = tree_.chooser().choose(*lp_, instance_, node.branches, cutoff, limit_)) {
        BoundTree::Node other = child;
        child.branches.push_back(disjunction->down);
        child.distance = disjunction->downDistance;
        other.branches.push_back(disjunction->up);
        other.distance = disjunction->upDistance;
        tree_.replace(node, {child, other});
    } else if (++child.refinements <= mostNodeRefinements && refineGrid()) {
        tree_.replace(node, {child});
    } else {
        tree_.close(node, child.bound);
    }
}

bool Prover::splitCostlyBuckets(double open) {
    const Scales& scales = tree_.scales();
    const auto finer =
        splitWhereCostly(lp_->blending(), instance_, bearableLoss_ * std::min(open, 4 * scales.batchCost),
                         shortestSplitBucket * scales.hours);
    if (finer.size() == lp_->blending().edges().size() || finer.size() > mostSplitBuckets) {
        return false;
    }
    coarser_ = std::exchange(lp_, lpOn(finer));
    return true;
}

/// More buckets slow every later node, and what they hide is only a guess.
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
    double loss = std::ldexp(firstGridLoss * tree_.scales().batchCost, firstDepth - depth_);
    for (const auto& order : instance_.orders) {
        loss = std::max(loss, lateStepsLost * order.demurrage * lp_->resolution());
    }
    return open < loss && depth_ < lastDepth && lp_->blending().bucketCount() < mostBucketsToRefineEarly;
}

/// Halves the buckets next to each change in the components' prices, and the steps in which a fill's end is known.
bool Prover::refineGrid() {
    const auto finer = splitAtPriceChanges(lp_->blending(), shortestRefinedBucket * tree_.scales().hours);
    if ((finer.size() == lp_->blending().edges().size() && depth_ >= lastDepth) || finer.size() > mostRefinedBuckets) {
        return false;
    }
    depth_ = std::min(depth_ + 1, lastDepth);
    lp_ = lpOn(finer);
    return true;
}

} // namespace blendwright::scheduling
