#pragma once

#include "plant/result.h"

namespace blendwright::plant {

/// Leaves this share of what a record moves, as when it is cut at some hour. A run keeps its recipe.
void scaleRecord(Blend& blend, double share);
void scaleRecord(Delivery& delivery, double share);

struct Rolled {
    Scenario scenario;
    /// What was still to come, on the new clock. It is valid in the new scenario, unless that was extended.
    Schedule rest;
};

/// The plant as a valid schedule leaves it at `hour`, which becomes hour 0: stocks, the grades in tanks and on
/// blenders, and what is still open of each order. Runs, setups, holds, stays and trades in progress carry over.
/// The new scenario ends `extension` hours after the old one did. Its closing minimums move to that end, and the last
/// steps of supply and quality go on. `hour` lies inside the horizon.
Rolled rollForward(const Scenario& scenario, const Schedule& schedule, double hour, double extension = 0);

/// The rest as a feasible result if it is valid. Otherwise it has no cost, and is only a start.
Result restAsResult(const Rolled& rolled);

} // namespace blendwright::plant
