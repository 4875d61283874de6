#pragma once

#include "scheduling/common/scoreboard.h"
#include "scheduling/common/start.h"

namespace blendwright::scheduling {

/// The methods `pmcr` and `nmdt`: the paper's loop on model P, until the scoreboard's limit.
void solveWithSlots(const plant::Scenario& scenario, const Options& options, const Start& start, Scoreboard& board);

} // namespace blendwright::scheduling
