#pragma once

#include "plant/blending.h"

namespace blendwright::plant {

/// Whether enough of a tank's content is opening stock of estimated quality for its figures to be estimates too.
bool restsOnEstimate(const Scenario& scenario, const BlendModel& model, std::size_t tank, const Mix& content);

} // namespace blendwright::plant
