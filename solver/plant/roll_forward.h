#pragma once

#include "plant/schedule.h"

namespace blendwright::plant {

struct Rolled {
    Scenario scenario;
    /// What was still to come, on the new clock. It is valid in the new scenario.
    Schedule rest;
};

/// The plant as a valid schedule leaves it at `hour`, which becomes hour 0: stocks, the grades in tanks and on
/// blenders, and what is still open of each order. Runs, setups, holds, stays and trades in progress carry over.
/// The new scenario ends when the old one did. `hour` lies inside the horizon.
Rolled rollForward(const Scenario& scenario, const Schedule& schedule, double hour);

} // namespace blendwright::plant
