#pragma once

#include "plant/schedule.h"

namespace blendwright::io::report {

struct Earnings {
    double revenue = 0; ///< each order's price for what it gets
    /// The revenue less every part of the cost but the shortfall, which the revenue already lacks.
    double margin = 0;
    std::size_t unpricedOrders = 0; ///< that get something: they add to the cost and not to the revenue

    /// With an unpriced order the margin would look like a loss, so it is not shown.
    [[nodiscard]] std::optional<double> shownMargin() const {
        return unpricedOrders == 0 ? std::optional(margin) : std::nullopt;
    }
};

/// Absent unless an order has a price. `cost` is that of the schedule.
std::optional<Earnings> earningsOf(const plant::Scenario& scenario, const plant::Schedule& schedule,
                                   const plant::Cost& cost);

} // namespace blendwright::io::report
