#pragma once

#include "scheduling/common/instance.h"
#include "scheduling/fluid/prepaid.h"

namespace blendwright::scheduling {

/// What a run of one grade into one tank can be at best, over the blenders that can make it.
struct Route {
    int tank = 0;
    int grade = 0;
    double runCost = infinity;
    double minQuantity = infinity;
    double minHours = infinity;
    double maxRate = 0;
    double firstStart = infinity; ///< after frozen hours, and the setup from each blender's initial grade
    std::vector<int> blenders;
};

std::vector<Route> routesOf(const Instance& instance);

/// What every valid schedule has at least, by counting alone.
struct LeastCounts {
    struct Grade {
        double demand = 0;
        double opening = 0;
        double room = 0;        ///< of the tanks that can hold it
        double largestLift = 0; ///< a lift comes from one batch
        double liftRate = 0;    ///< of all its tanks together
        bool routed = false;
        double smallestRun = infinity;
        double runs = 0;
        double production = 0;
        double unfilled = 0; ///< the room that its paid runs leave in their tanks
    };

    explicit LeastCounts(const Instance& instance, const Prepaid& prepaid = {});

    std::vector<Prepaid::Run> paidRuns;
    std::vector<Grade> grades;
    std::vector<double> lateness; ///< by order: what its own rate and its tanks' force
    double runs = 0;
    double lifts = 0;
    double changeovers = 0;
    double fixedCost = 0; ///< of those runs, lifts and changeovers
};

} // namespace blendwright::scheduling
