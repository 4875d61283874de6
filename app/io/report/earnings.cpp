#include "io/report/earnings.h"

#include "plant/inventory.h"

#include <algorithm>

namespace blendwright::io::report {

std::optional<Earnings> earningsOf(const plant::Scenario& scenario, const plant::Schedule& schedule,
                                   const plant::Cost& cost) {
    if (std::ranges::none_of(scenario.orders, [](const plant::Order& order) { return order.price.has_value(); })) {
        return std::nullopt;
    }
    Earnings earnings;
    const std::vector<plant::OrderOutcome> outcomes = plant::orderOutcomes(scenario, schedule);
    for (std::size_t row = 0; row < outcomes.size(); ++row) {
        earnings.revenue += outcomes[row].revenue;
        earnings.unpricedOrders += !scenario.orders[row].price && outcomes[row].delivered > 0 ? 1 : 0;
    }
    earnings.margin = earnings.revenue - (cost.total() - cost.shortfall);
    return earnings;
}

} // namespace blendwright::io::report
