#pragma once

#include "scheduling/common/scoreboard.h"
#include "scheduling/common/start.h"

namespace blendwright::scheduling {

/// The method `auto`: a search for schedules and a bound on all of them, side by side, until the scoreboard's limit.
void solveAutomatically(const plant::Scenario& scenario, const Options& options, const Start& start, Scoreboard& board);

/// The same for a start with firm records, but only until the search has made it valid with as little change as it
/// can. Returns that schedule, with what became of the firm records settled.
std::optional<Start> mendAutomatically(const plant::Scenario& scenario, const Options& options, const Start& start,
                                       Scoreboard& board);

} // namespace blendwright::scheduling
