#pragma once

#include "scheduling/search/task.h"

namespace blendwright::scheduling {

/// Who waits for whom in a sequence. Every rule about the order of tasks is written here, and both the timer and the LP
/// of a sequence read it.
///
/// A task *awaits* another if it may start only some lag after that one has ended. Lifts also *share* the rate of their
/// tank and of their order with earlier ones, so they may run side by side as far as the rates allow.
class Precedence {
public:
    /// The lifts that share one rate.
    enum class Shared { Tank, Order };

    explicit Precedence(const SearchInstance& instance) : instance_(instance) {}

    /// Links the tasks of a sized sequence. A lift of nothing is left out.
    void link(const Sequence& tasks);
    [[nodiscard]] static bool isLinked(const Task& task) {
        return task.isRun() || task.quantity > negligible || task.pinned();
    }

    /// Calls visit(earlier, lag) for each task that this one awaits.
    template <class Visit>
    void forEachAwaited(int place, Visit visit) const {
        const Node& node = nodes_[place];
        if (node.onBlender != none) {
            visit(node.onBlender, node.blenderLag);
        }
        if (node.fill != none) {
            visit(node.fill, 0.0);
        }
        for (int lift = node.emptiedBy; lift != none; lift = nodes_[lift].inBatch) {
            visit(lift, 0.0);
        }
    }

    /// Calls visit(earlier) for each earlier lift that this one shares a rate with, the latest first.
    template <class Visit>
    void forEachSharing(int place, Shared rate, Visit visit) const {
        const auto before = rate == Shared::Tank ? &Node::inBatch : &Node::inOrder;
        for (int lift = nodes_[place].*before; lift != none; lift = nodes_[lift].*before) {
            visit(lift);
        }
    }

    /// The soonest start and the latest end that things outside the sequence allow, outages and closing hours apart.
    [[nodiscard]] double release(int place) const { return nodes_[place].release; }
    [[nodiscard]] double deadline(int place) const { return nodes_[place].deadline; }
    /// The hours that are missing where what comes before the sequence meets what comes after, with no task between.
    [[nodiscard]] double clash() const { return clash_; }

private:
    struct Node {
        int onBlender = none; ///< the run before this one
        int fill = none;      ///< the last run into its tank, unless it awaits lifts that await that run
        int emptiedBy = none; ///< of a run: the last lift from its tank
        int inBatch = none;   ///< of a lift: the one before it
        int inOrder = none;
        double blenderLag = 0;
        double release = -infinity;
        double deadline = infinity;
    };
    struct TankTurn {
        int fill = none;
        int lift = none;
    };

    void linkRun(const Sequence& tasks, int place);
    void linkLift(const Task& lift, int place);
    void linkHandovers(const Sequence& tasks);

    const SearchInstance& instance_;
    std::vector<Node> nodes_;
    std::vector<TankTurn> tanks_;
    std::vector<int> lastRuns_;  ///< by blender
    std::vector<int> lastLifts_; ///< by order
    double clash_ = 0;
};

} // namespace blendwright::scheduling
