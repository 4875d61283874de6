#pragma once

#include "scheduling/common/start.h"

namespace blendwright::scheduling {

/// What the pins break whatever else is scheduled round them.
std::vector<plant::Reason> pinConflicts(const plant::Scenario& scenario, const Start& start);

} // namespace blendwright::scheduling
