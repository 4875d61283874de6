#include "scheduling/common/stall_watch.h"

#include <algorithm>
#include <cmath>

namespace blendwright::scheduling {
namespace {

constexpr double notableShareOfGap = 0.05;
/// It counts whatever the gap is, since a weak bound makes any saving look small.
constexpr double notableShareOfCost = 2e-4;
constexpr double stretchShare = 0.5; ///< of the solve so far

constexpr double stallSecondsPerOrder = 0.2;
constexpr double leastStallSeconds = 10;
constexpr double mostStallSeconds = 40;

} // namespace

double usualStallSeconds(int orders) {
    return std::clamp(stallSecondsPerOrder * orders, leastStallSeconds, mostStallSeconds);
}

bool StallWatch::Standing::gainsOn(const Standing& earlier) const {
    if (earlier.cost - cost > notableShareOfCost * std::abs(earlier.cost)) {
        return true;
    }
    return bound && (!earlier.bound || cost - *bound < (1 - notableShareOfGap) * (earlier.cost - *earlier.bound));
}

void StallWatch::note(double seconds, double cost, std::optional<double> bound) {
    const Standing now{seconds, cost, bound};
    if (history_.empty() || history_.back().cost != cost || history_.back().bound != bound) {
        history_.push_back(now);
    }
    const double stretchStart = seconds - std::max(leastSeconds_, stretchShare * seconds);
    while (history_.size() > 1 && history_[1].seconds <= stretchStart) {
        history_.pop_front();
    }
    if (since_ && !now.gainsOn(atVerdict_)) {
        return;
    }
    const bool isStalled = history_.front().seconds <= stretchStart && !now.gainsOn(history_.front());
    since_ = isStalled ? std::optional(stretchStart) : std::nullopt;
    atVerdict_ = now;
}

} // namespace blendwright::scheduling
