#pragma once

#include "scheduling/common/instance.h"
#include "scheduling/fluid/pools.h"

namespace blendwright::scheduling {

/// What a run of one grade into one tank, or straight to one order, can be at best, over the blenders that can make it.
/// A run that carries on one in progress has a route of its own, with its one blender.
struct Route {
    int tank = none;
    int grade = 0;
    int order = none; ///< of a direct run, which has no tank
    bool carriesOn = false;
    int pool = 0; ///< that its batches take from
    plant::Outage liftHours{0, infinity};
    double runCost = infinity;
    double minQuantity = infinity;
    double maxQuantity = 0;
    double minHours = infinity;
    double firstStart = infinity; ///< after frozen hours, and the setup or gap on each blender
    double lastEnd = infinity;
    // All the runs of the grade into the tank, this one's forerunners too, come no sooner and no faster than this.
    double fillsFrom = infinity;
    double maxRate = 0;
    std::vector<int> blenders;
    // With certified tanks a batch takes from the pool just what is lifted from it, opening stock included.
    double leastDrawn = 0; ///< from the pool, by one run
    double headStart = 0;  ///< what a batch may take beyond what has been made
    bool closesTank =
        false; ///< its content is the one that the tank closes with, so it takes the floor from the pool too
    double floorDrawn = 0;

    [[nodiscard]] bool isDirect() const { return order != none; }
    [[nodiscard]] double mostMadeBy(double hour) const {
        return headStart +
               std::min(maxRate * std::max(0.0, hour - fillsFrom), isDirect() || carriesOn ? maxQuantity : infinity);
    }
};

std::vector<Route> routesOf(const Instance& instance);

} // namespace blendwright::scheduling
