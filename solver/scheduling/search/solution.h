#pragma once

#include "scheduling/search/task.h"

namespace blendwright::scheduling {

Sequence withoutEmptyTasks(Sequence tasks);

/// A sequence with exact times, quantities and recipes.
struct Solution {
    Sequence tasks;
    std::vector<PerComponent> draws; ///< by task; empty but for runs that are not pinned
    double cost = infinity;  ///< with its tie-break cost and the penalty for `breach`, without pinned runs' components
    double breach = 0;       ///< component that is not there, does not fit its tank, or is drawn too fast
    double settlingCost = 0; ///< the part of the cost that came from putting mixes of recipes on spec
    std::vector<PerComponent> premiums; ///< the components' shadow prices over their costs, stretch by stretch

    std::vector<double> trades; ///< beyond what is committed; none at all if empty
    /// Of a mix, until its tasks change: a run's place and its draws, for each recipe in it.
    std::vector<std::pair<int, PerComponent>> parts;

    void sortByStart();
    void dropEmptyTasks();
    /// Whether some free task has come out too small or too short to be a record.
    [[nodiscard]] bool hasSliver() const;
    /// What the free runs take from the component tanks, in their order.
    [[nodiscard]] std::vector<SupplyCurve::Flow> flows() const;
    /// The components' levels over the instance's hours.
    [[nodiscard]] SupplyCurve levels(const Instance& instance) const;
    [[nodiscard]] bool valid() const { return cost < infinity && breach < negligible; }
    [[nodiscard]] bool betterThan(const Solution& other, double margin = 0) const {
        return valid() != other.valid() ? valid() : cost < other.cost - margin;
    }
};

} // namespace blendwright::scheduling
