#pragma once

#include "scheduling/common/coverage.h"
#include "scheduling/common/options.h"

namespace blendwright::scheduling {

/// Throws NotCovered if the method cannot make schedules for the scenario.
void checkCoverage(const plant::Scenario& scenario, Method method);

/// Solves a scenario that has passed `validate`. Throws NotCovered as above, and std::logic_error on an internal fault.
plant::Result solve(const plant::Scenario& scenario, const Options& options, const Observer& observer = {});

} // namespace blendwright::scheduling
