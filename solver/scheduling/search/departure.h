#pragma once

#include "scheduling/common/scales.h"

#include <optional>

namespace blendwright::scheduling {

struct Task;

/// What each kind of change to a record counts for.
struct ChangePrices {
    double dropping = 0;
    double reordering = 0; ///< of coming after a record that it came before, on its blender, tank or outlet
    double hour = 0;
    double quantity = 0; ///< for a unit
    double draw = 0;     ///< for a unit of a component more or less than its recipe had
};

/// A record of the schedule that a solve starts from, unless it is pinned.
struct Anchor : plant::Transfer {
    PerComponent recipe; ///< of a run
    bool firm = false;
    bool markedFirm = false; ///< by the planner, and not for its hour alone
    ChangePrices prices;
};

/// The cost of leaving the schedule that a solve starts from. Nobody pays it, but the search adds it to each schedule's
/// own cost.
///
/// As a rule it is a small part of a run's cost for each change, so a re-solve changes only what pays. With firm
/// records the search is *mending*: each change then counts for far more than it could save.
class Departure {
public:
    Departure() = default;
    /// Gives the anchors, which are in the order of their starts, their prices.
    Departure(const Instance& instance, std::vector<Anchor> anchors);

    [[nodiscard]] const std::vector<Anchor>& anchors() const { return anchors_; }
    /// When mending, what stands for a batch's cost in the search's temperatures and penalties.
    [[nodiscard]] std::optional<double> mendingScale() const { return mendingScale_; }

    /// By task: the anchor that it continues, or null. That is the nearest in time with the same blender, grade, tank
    /// and order.
    [[nodiscard]] std::vector<const Anchor*> match(const std::vector<Task>& tasks) const;

    /// For records that are new, dropped or out of turn. An LP cannot change these, and prices the rest itself.
    [[nodiscard]] double ofChoices(const std::vector<Task>& tasks) const;
    /// The same, and the hours and quantities of the firm records. Those of the others mean little before the LP.
    [[nodiscard]] double estimate(const std::vector<Task>& tasks) const;
    /// All of it. `draws` are by task.
    [[nodiscard]] double of(const std::vector<Task>& tasks, const std::vector<PerComponent>& draws) const;

    /// The part of that which is for dropping and moving firm records.
    [[nodiscard]] double ofFirmRecords(const std::vector<Task>& tasks, const std::vector<PerComponent>& draws) const;

    /// For a window. It leaves out the anchors that `isTaken` elsewhere, and numbers the orders as `localOrders` says.
    [[nodiscard]] Departure within(const Instance& window, const std::vector<char>& isTaken,
                                   const std::vector<int>& localOrders) const;

private:
    void index(const Instance& instance);
    [[nodiscard]] int laneOf(int tank, int order) const { return order != none ? tankCount_ + order : tank; }
    [[nodiscard]] double ofChoices(const std::vector<Task>& tasks, const std::vector<const Anchor*>& matches) const;

    std::vector<Anchor> anchors_;
    std::vector<std::vector<int>> lanes_; ///< the anchors of each tank's fills, then of each order
    std::vector<int> outlets_;            ///< by order
    int tankCount_ = 0;
    int blenderCount_ = 0;
    int outletCount_ = 0;
    double newRun_ = 0;
    double newLift_ = 0;
    double droppingAll_ = 0;
    double reach_ = 0; ///< a run that is not firm and moves by more hours is another run
    std::optional<double> mendingScale_;
};

} // namespace blendwright::scheduling
