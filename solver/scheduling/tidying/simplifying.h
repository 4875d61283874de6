#pragma once

#include "scheduling/tidying/trimmer.h"

namespace blendwright::scheduling::tidying {

/// Gives recipes fewer components and no dust, and makes each grade's steadier from run to run, where that adds no
/// more than `allowance` to the cost in all. Only shares move, and only those of the runs that are `open`, by their
/// places among the schedule's blends.
Figures simplifiedFigures(const Outline& outline, Trimmer& trimmer, const std::vector<char>& open, Money allowance);

} // namespace blendwright::scheduling::tidying
