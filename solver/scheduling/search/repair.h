#pragma once

#include "scheduling/search/settling.h"

namespace blendwright::scheduling {

/// See `Polisher::repair`. Some tasks may come out empty. `effort` grows as in `ScheduleLp::solve`.
Solution repaired(const Solution& rough, bool seeksGain, const SettlingTools& tools, double& effort);

} // namespace blendwright::scheduling
