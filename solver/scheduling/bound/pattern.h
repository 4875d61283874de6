#pragma once

#include "scheduling/bound/branch.h"
#include "scheduling/bound/charged_knapsack.h"
#include "scheduling/fluid/least_counts.h"

#include <algorithm>

namespace blendwright::scheduling {

/// A batch as the bound sees it: a fill that ends between two hours, or a tank's opening stock, and what is lifted
/// from it before the next fill. Whatever depends on the exact hour is taken at its most favourable.
struct Pattern {
    int tank = 0; ///< none for a direct run, which has one share
    int grade = 0;
    int route = none; ///< none for the opening stock
    double endFrom = 0;
    double endTo = 0;
    double ofOpening = 0;                       ///< the part of its load that the tank held at hour 0
    std::vector<ChargedKnapsack::Share> shares; ///< by order
    double busyFrom = 0;                        ///< the tank surely serves no other batch between these hours
    double busyTo = 0;
    double weight = 0;                    ///< in a solution of the LP
    plant::Outage liftHours{0, infinity}; ///< the seasons for which its content is on spec

    [[nodiscard]] double load() const;
    [[nodiscard]] double liftedTo(int order) const;
    /// What a run of the route's least size must leave in the tank, and the soonest that a next batch can lift that.
    [[nodiscard]] double leftOver(const Route& filling) const {
        return std::max(0.0, filling.leastDrawn - (load() - ofOpening));
    }
    [[nodiscard]] double leftOverFreeAt(const Route& filling) const { return endFrom + filling.minHours - 1e-7; }
    /// The soonest that its tank may deliver.
    [[nodiscard]] double releasedAt(const Instance& instance) const;
    /// Of runs or lifts.
    [[nodiscard]] double countIn(const Measure& measure) const;
    [[nodiscard]] bool covers(double hour) const { return busyFrom + 1e-7 < hour && hour < busyTo - 1e-7; }
};

/// The soonest that an order can be lifted from a pattern's batch, and the most per hour. A direct run has delivered
/// when it ends.
struct Lifting {
    Lifting(const Instance& instance, const Pattern& pattern, int order);

    [[nodiscard]] double endOf(double quantity) const { return start + quantity / rate; }
    [[nodiscard]] double mostBy(double hour) const {
        return rate < infinity ? rate * (hour - start) : (hour >= start ? infinity : 0);
    }

    double start = 0;
    double rate = 0;
};

/// A piece of an order bears the order's demurrage in proportion to its size, as if the piece were the last one. That
/// is convex in the size; these are two lines under it, which meet it at nothing and at the whole order.
struct DemurrageShare {
    DemurrageShare(const Instance::Order& order, const Lifting& lifting, double leastLateness);

    [[nodiscard]] double of(double quantity) const;

    double firstSlope = 0;
    double corner = 0;
    double secondSlope = 0;
};

/// What a node of the tree says of an order, and what the order is worth there.
struct OrderTerms {
    double leastLateness = 0;
    double deadline = infinity;
    double soonestEnd = 0; ///< of an order that must get something
    double worth = 0;      ///< per unit
    double charge = 0;     ///< per lift
    double bonus = 0;      ///< for lifting it whole
};

} // namespace blendwright::scheduling
