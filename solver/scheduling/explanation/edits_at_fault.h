#pragma once

#include "plant/edit.h"
#include "scheduling/diagnosis/conflict_probe.h"
#include "scheduling/explanation/trial_search.h"

namespace blendwright::scheduling {

using plant::Edit;

/// Of the edits since a scenario last had a schedule, those whose undoing removes its conflict: each by itself, or
/// else a few together. It stops once the probe has done `work`.
std::vector<plant::Reason> editsAtFault(const plant::Scenario& scenario, const std::vector<Edit>& edits,
                                        ConflictProbe& probe, TrialSearch& search, double work);

/// Where no conflict is proved: the edits that must be undone for the start to be valid again.
std::vector<plant::Reason> editsThatBreak(const plant::Scenario& scenario, const std::vector<Edit>& edits,
                                          const plant::Schedule& start, const backend::Limit& limit);

} // namespace blendwright::scheduling
