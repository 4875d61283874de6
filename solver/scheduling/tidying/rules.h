#pragma once

#include "scheduling/tidying/tangent_model.h"

// The rules of a schedule, for figures that move a little within a fixed outline.
namespace blendwright::scheduling::tidying {

/// Whether an order that is on time, or in full, must stay so.
enum class Service { Kept, AtItsPrice };

/// Turns on blenders, in tanks and at outlets; outages, rates and lateness.
void writeTiming(TangentModel& model, Service service);
/// Draws, the levels of all tanks, what orders get, closing stocks, and what it all costs.
void writeStocks(TangentModel& model, Service service);
/// The specs of runs, or of certified tanks' contents.
void writeQualities(TangentModel& model);

} // namespace blendwright::scheduling::tidying
