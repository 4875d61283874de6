#pragma once

#include "scheduling/common/start.h"
#include "scheduling/fluid/prepaid.h"

namespace blendwright::scheduling {

/// What the bound must reckon with once the pins are paid for. Every schedule that keeps them, less its records of the
/// frozen hours, is a schedule of this instance, and costs at least the prepaid cost more than it does here.
struct Remainder {
    Instance instance;
    Prepaid prepaid;
};

/// With certified tanks a pinned run need not be on spec, and changes what later runs must be. The bound does not
/// follow that, so it is then for all schedules.
inline bool boundKeepsPins(const Instance& whole, const Start& start) {
    return start.constrains() && !whole.certifiesTanks;
}

/// Of a pinned run after the frozen hours, only the components and the size are kept; of such a delivery, its lateness.
Remainder remainderOf(const Instance& whole, const plant::Scenario& scenario, const Start& start);

} // namespace blendwright::scheduling
