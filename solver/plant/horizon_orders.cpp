#include "plant/horizon_orders.h"

#include "plant/lookup.h"
#include "plant/tolerance.h"

namespace blendwright::plant {

std::vector<std::string> ordersComingIn(const Scenario& before, const Scenario& after) {
    const NameIndex earlier(before.orders);
    std::vector<std::string> names;
    for (const Order& order : after.orders) {
        const auto place = earlier.find(order.name);
        if (place && before.orders[*place].waits(before.horizon) && !order.waits(after.horizon)) {
            names.push_back(order.name);
        }
    }
    return names;
}

std::vector<std::string> waitingOrders(const Scenario& scenario) {
    std::vector<std::string> names;
    for (const Order& order : scenario.orders) {
        if (order.waits(scenario.horizon)) {
            names.push_back(order.name);
        }
    }
    return names;
}

double soonestEnd(const Scenario& scenario, const Order& order) {
    double rate = 0;
    for (const Tank& tank : scenario.tanks) {
        rate += std::ranges::count(tank.grades, order.grade) > 0 ? tank.maxDeliveryRate : 0;
    }
    for (const Blender& blender : scenario.blenders) {
        rate += std::ranges::count(order.direct, blender.name) > 0 ? blender.maxRate : 0;
    }
    rate = std::min(rate, order.maxRate.value_or(unlimited));
    const double least = order.minQuantity.value_or(order.quantity);
    return std::max(0.0, order.earliest.value_or(0)) + (least > 0 ? least / rate : 0);
}

bool opensTooLate(const Scenario& scenario, const Order& order) {
    const double end = soonestEnd(scenario, order);
    return order.earliest > 0 && !order.waits(scenario.horizon) && std::isfinite(end) &&
           end > scenario.horizon + hoursAllowance;
}

} // namespace blendwright::plant
