#pragma once

#include "plant/edit.h"

namespace blendwright::studies {

/// What has been done to a scenario since it was `earlier`, cell by cell and row by row. Empty if the two begin at
/// different times, as after a roll, since their hours are then not the same hours.
std::vector<plant::Edit> editsSince(const plant::Scenario& earlier, const plant::Scenario& now);

} // namespace blendwright::studies
