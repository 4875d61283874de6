#pragma once

#include "backend/limit.h"
#include "scheduling/common/options.h"
#include "scheduling/common/units.h"

// The last touches to a valid schedule. Each gives back a valid one with the same records in the same turns, and leaves
// pinned records and the frozen hours of `options` as they are. At the limit it gives back what it has so far.
namespace blendwright::scheduling {

/// Rounds shares and times, and takes out dust, wherever the schedule stays valid. Tidy figures of firm records and of
/// the start do not move. Unless the limit cut it short, a second call changes nothing.
plant::Schedule tidied(const plant::Scenario& scenario, plant::Schedule schedule, const Options& options = {},
                       const backend::Limit& limit = {});

/// Makes recipes simpler and steadier where that adds no more than `allowance` to the cost. Firm runs, and recipes that
/// are those of the start, stay as they are.
plant::Schedule simplified(const plant::Scenario& scenario, const plant::Schedule& schedule, Money allowance,
                           const Options& options = {}, const backend::Limit& limit = {});

} // namespace blendwright::scheduling
