#include "scheduling/bound/bound_tree.h"

#include "scheduling/bound/order_pooling.h"
#include "scheduling/common/invariant.h"

#include <algorithm>

namespace blendwright::scheduling {

namespace {

// The tree is spent once it has gone without a gain of this share of the gap for as long as it took to get the last
// one, and for this much work.
constexpr double notableRiseOfBound = 0.02;
constexpr double leastFruitlessWork = 6;

} // namespace

BoundTree::BoundTree(const Remainder& remainder, Scoreboard& board, plant::BoundScope scope)
    : remainder_(withPooledOrders(remainder)), board_(board), scope_(scope), scales_(remainder_.instance),
      chooser_(scales_) {}

void BoundTree::open(FluidResult fluid) {
    const std::scoped_lock lock(mutex_);
    fluid_ = std::move(fluid);
    bound_ = fluid_.bound - remainder_.prepaid.cost;
    open_.emplace(-infinity, Node{});
}

std::optional<BoundTree::Node> BoundTree::take() {
    const std::scoped_lock lock(mutex_);
    if (open_.empty() || open_.begin()->first >= std::min(closed_, cutoff())) {
        return std::nullopt;
    }
    taken_.push_back(open_.begin()->first);
    return std::move(open_.extract(open_.begin()).mapped());
}

void BoundTree::replace(const Node& taken, std::vector<Node> nodes) {
    const std::scoped_lock lock(mutex_);
    taken_.erase(std::ranges::find(taken_, taken.bound));
    for (Node& node : nodes) {
        BLENDWRIGHT_INVARIANT(node.bound >= taken.bound);
        open_.emplace(node.bound, std::move(node));
    }
    if (nodes.size() > 1 && pace_ == Pace::Rooting) {
        pace_ = Pace::Gaining;
        workAtGain_ = work_;
    }
    post();
}

BoundTree::Node BoundTree::raise(const Node& taken, Node better) {
    const std::scoped_lock lock(mutex_);
    *std::ranges::find(taken_, taken.bound) = better.bound;
    post();
    return better;
}

void BoundTree::close(const Node& taken, double bound) {
    const std::scoped_lock lock(mutex_);
    taken_.erase(std::ranges::find(taken_, taken.bound));
    closed_ = std::min(closed_, bound);
    post();
}

void BoundTree::addWork(double work) {
    const double cost = cutoff();
    const std::scoped_lock lock(mutex_);
    work_ += work;
    if (!(bound_ - boundAtGain_ <= notableRiseOfBound * (cost - bound_))) {
        boundAtGain_ = bound_;
        workAtGain_ = work_;
    }
    if (pace_ != Pace::Rooting) {
        pace_ = work_ - workAtGain_ > std::max(leastFruitlessWork, workAtGain_) ? Pace::Spent : Pace::Gaining;
    }
}

/// Every schedule lies in a node that is open, taken or closed, so the least of all three kinds is proved.
void BoundTree::post() {
    double bound = std::min(closed_, open_.empty() ? infinity : open_.begin()->first);
    for (const double other : taken_) {
        bound = std::min(bound, other);
    }
    bound_ = std::max(bound_, bound);
    board_.postBound(remainder_.instance.units.money(bound + remainder_.prepaid.cost), scope_);
}

} // namespace blendwright::scheduling
