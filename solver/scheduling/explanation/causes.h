#pragma once

#include "backend/limit.h"
#include "scheduling/common/options.h"
#include "scheduling/explanation/edits_at_fault.h"

namespace blendwright::scheduling {

/// The reasons of a solve that ended with no schedule, led by their causes: first those of `edits` that matter, then
/// the single changes that would each remove a proved conflict, the least plausible figure first. `options` are those
/// of the solve. If they have a work limit, the answer repeats exactly unless `limit` cuts it short.
std::vector<plant::Reason> withCauses(const plant::Scenario& scenario, const Options& options,
                                      const plant::Result& result, const std::vector<Edit>& edits,
                                      const backend::Limit& limit);

} // namespace blendwright::scheduling
