#pragma once

#include "plant/scenario.h"

// The orders that the end of the horizon decides about.
namespace blendwright::plant {

/// The orders that wait in one scenario and not in the next.
std::vector<std::string> ordersComingIn(const Scenario& before, const Scenario& after);

std::vector<std::string> waitingOrders(const Scenario& scenario);

/// The hour by which an order could have the least that it must get, if all flowed as fast as it may.
double soonestEnd(const Scenario& scenario, const Order& order);

/// Whether an order opens too close to the horizon to be served. It then needs a longer one, or one that makes it wait.
bool opensTooLate(const Scenario& scenario, const Order& order);

} // namespace blendwright::plant
