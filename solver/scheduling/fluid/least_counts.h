#pragma once

#include "scheduling/fluid/prepaid.h"
#include "scheduling/fluid/routes.h"

namespace blendwright::scheduling {

/// What every valid schedule has at least, by counting alone.
struct LeastCounts {
    struct Grade {
        double demand = 0; ///< if every order gets all of its quantity
        double leastDemand = 0;
        double deficit = 0; ///< of its tanks that start below their min
        double opening = 0;
        double room = 0;        ///< of the tanks that can hold it, deficits included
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
    std::vector<double> flowRates; ///< by order: the most that it can get in an hour
    std::vector<double> lateness;  ///< by order: what its own rate and its tanks' force
    double runs = 0;
    double lifts = 0;
    double changeovers = 0;
    double fixedCost = 0; ///< of those runs, lifts and changeovers
};

} // namespace blendwright::scheduling
