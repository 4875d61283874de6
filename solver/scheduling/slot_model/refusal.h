#pragma once

#include "plant/scenario.h"

namespace blendwright::scheduling {

/// Throws NotCovered if the scenario uses a feature that model P does not cover, or has a spec on a formula that P
/// cannot write. That is one which adds a value of the rule `weight`, `power`, `rbn` or `boiling` to another value.
void requireModelP(const plant::Scenario& scenario);

} // namespace blendwright::scheduling
