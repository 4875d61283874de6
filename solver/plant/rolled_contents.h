#pragma once

#include "plant/roll_forward.h"

namespace blendwright::plant {

/// Gives each certified tank of a rolled scenario the content that `done` has left in it: as its parts, and as one
/// analysis to show. `done` is the schedule up to the hour, in the old scenario. The rest stays valid.
void carryContents(const Scenario& scenario, const Schedule& done, Rolled& rolled);

} // namespace blendwright::plant
