#include "plant/hold_up.h"

#include "plant/hold_up/account.h"
#include "plant/tolerance.h"

namespace blendwright::plant {

std::string holdUpOf(const Scenario& scenario, const Schedule& schedule, const Order& order, Phrasing phrasing) {
    OrderAccount account(scenario, schedule, order, std::move(phrasing));
    const bool isShort = order.minQuantity && exceeds(order.quantity, account.delivered());
    if (!isShort || account.lastFlow() > order.due + hoursAllowance) {
        traceLateness(account);
    }
    if (isShort) {
        traceShortfall(account);
    }
    return account.text();
}

} // namespace blendwright::plant
