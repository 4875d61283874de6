#pragma once

#include "scheduling/common/scoreboard.h"
#include "scheduling/common/start.h"

namespace blendwright::scheduling {

/// Decides where the start's firm records stay. A valid start keeps them as they are. Any other is first mended into a
/// valid schedule that moves them as little as the search can manage, and that schedule is posted.
///
/// The start that comes back has those records settled, and the rest of that schedule to improve on. If none was found,
/// the scoreboard's limit is reached.
Start settleFirmRecords(const plant::Scenario& scenario, const Options& options, const Start& start, Scoreboard& board);

} // namespace blendwright::scheduling
