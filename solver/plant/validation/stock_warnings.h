#pragma once

#include "plant/blending.h"
#include "plant/validation/inspector.h"

namespace blendwright::plant {

/// Warns of what is in a certified tank at hour 0. The scenario must have passed `validate`.
void reviewOpeningStock(Inspector& inspector, const Scenario& scenario, const BlendModel& model, const Place& row,
                        std::size_t tank);

} // namespace blendwright::plant
