#include "scheduling/bound/bound_tree.h"

#include "scheduling/common/invariant.h"

#include <algorithm>

namespace blendwright::scheduling {

BoundTree::BoundTree(const Remainder& remainder, Scoreboard& board, plant::BoundScope scope)
    : remainder_(remainder), board_(board), scope_(scope), scales_(remainder.instance),
      chooser_(scales_), open_{{-infinity, Node{}}} {}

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

/// Every schedule lies in a node that is open, taken or closed, so the least of all three kinds is proved.
void BoundTree::post() {
    double bound = std::min(closed_, open_.empty() ? infinity : open_.begin()->first);
    for (const double other : taken_) {
        bound = std::min(bound, other);
    }
    board_.postBound(remainder_.instance.units.money(bound + remainder_.prepaid.cost), scope_);
}

} // namespace blendwright::scheduling
