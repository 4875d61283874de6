#pragma once

#include "scheduling/tidying/tangent_model.h"

// The rules of a schedule, for figures that move a little within a fixed outline.
namespace blendwright::scheduling::tidying {

enum class Lateness { NoneNew, AtItsPrice };

/// Turns on blenders, in tanks and at outlets; outages, rates and lateness.
void writeTiming(TangentModel& model, Lateness lateness);
/// Draws, the levels of all tanks, what orders get, closing stocks, and what it all costs.
void writeStocks(TangentModel& model);
/// The specs of runs, or of certified tanks' contents.
void writeQualities(TangentModel& model);

} // namespace blendwright::scheduling::tidying
