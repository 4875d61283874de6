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

    explicit Precedence(const SearchInstance& instance);

    /// Links the tasks of a sized sequence. A lift of nothing is left out.
    void link(const Sequence& tasks);
    [[nodiscard]] static bool isLinked(const Task& task) {
        return task.isFill() || task.quantity > negligible || task.pinned();
    }

    /// Calls visit(earlier, lag) for each task that this one awaits.
    template <class Visit>
    void forEachAwaited(int place, Visit visit) const {
        const Node& node = nodes_[place];
        if (node.onBlender != none) {
            visit(node.onBlender, node.blenderLag);
        }
        if (node.fill != none) {
            visit(node.fill, node.fillLag);
        }
        for (int lift = node.emptiedBy; lift != none; lift = nodes_[lift].inBatch) {
            visit(lift, 0.0);
        }
        for (int flow = node.previousStay; flow != none; flow = nodes_[flow].inOrder) {
            visit(flow, node.stayLag);
        }
        for (int flow = node.takesTurns ? node.inOrder : none; flow != none; flow = nodes_[flow].inOrder) {
            if (!node.pinned || !nodes_[flow].pinned) {
                visit(flow, 0.0);
            }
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
    /// Hours that stand for what no timing can mend: a stay that another cuts in two, or too little time on an idle
    /// blender between what comes before the sequence and what comes after.
    [[nodiscard]] double clash() const { return clash_; }

private:
    struct Node {
        int onBlender = none; ///< the run before this one
        int fill = none;      ///< the last run into its tank, unless it awaits lifts that await that run
        int emptiedBy = none; ///< of a run: the last lift from its tank
        int inBatch = none;   ///< of a lift: the one before it
        int inOrder = none;
        int previousStay = none; ///< the last flow of the order before it at its outlet
        /// A direct run has no fixed rate, so it and the later flows of its order do not share the order's.
        bool takesTurns = false;
        bool pinned = false;
        double blenderLag = 0;
        double fillLag = 0;
        double stayLag = 0;
        double release = -infinity;
        double deadline = infinity;
    };
    struct TankTurn {
        int fill = none;
        int lift = none;
    };

    struct OutletTurn {
        int order = none;
        int previousStay = none;
    };

    void linkRun(const Sequence& tasks, int place);
    void linkTank(const Task& task, int place);
    void linkOrder(const Task& flow, int place);
    void linkHandovers(const Sequence& tasks);

    const SearchInstance& instance_;
    std::vector<Node> nodes_;
    std::vector<plant::Outage> openingHours_; ///< by tank: when its opening stock is on spec
    std::vector<TankTurn> tanks_;
    std::vector<OutletTurn> outlets_;
    std::vector<int> lastRuns_;  ///< by blender
    std::vector<int> lastLifts_; ///< by order
    double clash_ = 0;
};

} // namespace blendwright::scheduling
