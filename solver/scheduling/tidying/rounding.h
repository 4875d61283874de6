#pragma once

#include "scheduling/tidying/trimmer.h"

namespace blendwright::scheduling::tidying {

/// One pass through a schedule, from its first hours on, that rounds what it can. Each change leaves less that is
/// untidy.
Figures roundedFigures(const Outline& outline, Trimmer& trimmer);

} // namespace blendwright::scheduling::tidying
