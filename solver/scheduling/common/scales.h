#pragma once

#include "scheduling/common/instance.h"

#include <optional>

namespace blendwright::scheduling {

/// Typical sizes in a plant, from which the search takes its temperatures, penalties and step lengths.
struct Scales {
    /// A search that mends firm records has its own scale, in place of a batch's cost.
    explicit Scales(const Instance& instance, std::optional<double> mendingScale = {});

    double quantity = 1;  ///< of a run
    double price = 1;     ///< of the dearest component
    double batchCost = 1; ///< what one more run and lift cost, or something like it where they are free
    double hours = 1;     ///< of a run and a lift
    /// The first price of component that is not there, or does not fit its tank.
    double stockPenalty = 1;
};

} // namespace blendwright::scheduling
