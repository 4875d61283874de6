#pragma once

#include <deque>
#include <optional>

namespace blendwright::scheduling {

/// The shortest stretch with little gain that is a stall. A large plant's bound rises in a few jumps, far apart.
double usualStallSeconds(int orders);

/// Tells from its cost and bound over time when a solve has stalled: in the latter half of its time, and in
/// `leastSeconds` at least, the gap has shrunk by under 5% of itself and the cost by under 0.02%.
class StallWatch {
public:
    explicit StallWatch(double leastSeconds) : leastSeconds_(leastSeconds) {}

    /// Call it often, from the first schedule on.
    void note(double seconds, double cost, std::optional<double> bound);
    /// When the stretch with little gain began. A stall lasts until the solve gains on where it stood at the verdict.
    [[nodiscard]] std::optional<double> stalledSince() const { return since_; }

private:
    struct Standing {
        double seconds = 0;
        double cost = 0;
        std::optional<double> bound;

        [[nodiscard]] bool gainsOn(const Standing& earlier) const;
    };

    double leastSeconds_;
    std::deque<Standing> history_; ///< each change, from the last one before the stretch
    std::optional<double> since_;
    Standing atVerdict_;
};

} // namespace blendwright::scheduling
