#pragma once

#include "scheduling/search/solution.h"

namespace blendwright::scheduling {

/// Where an octane spec bends, on-spec recipes can be cheaper one after another than mixed. This cuts each run into
/// the recipes that it mixes, as far as they are large enough to be runs. The result still needs a repair.
Solution unmixed(const Solution& mixed, const SearchInstance& instance);

} // namespace blendwright::scheduling
