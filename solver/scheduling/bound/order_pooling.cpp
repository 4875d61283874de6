#include "scheduling/bound/order_pooling.h"

#include "scheduling/common/scales.h"

#include <algorithm>
#include <tuple>

namespace blendwright::scheduling {
namespace {

// In shares of a typical run.
constexpr double largestSmallOrder = 0.1;
constexpr double largestPool = 0.2;
constexpr int fewestSmallOrders = 60;

/// The pool opens with its first order and is due with its last. A late unit costs what it does in the cheapest one.
void absorb(Instance::Order& pool, const Instance::Order& order) {
    const double perUnit = std::min(pool.demurrage / pool.quantity, order.demurrage / order.quantity);
    pool.quantity += order.quantity;
    pool.demurrage = perUnit * pool.quantity;
    pool.earliest = std::min(pool.earliest, order.earliest);
    pool.due = std::max(pool.due, order.due);
    pool.maxRate += order.maxRate;
}

} // namespace

Remainder withPooledOrders(Remainder remainder) {
    Instance& instance = remainder.instance;
    const Scales scales(instance);
    std::vector<Instance::Order> small;
    std::vector<Instance::Order> orders;
    for (const Instance::Order& order : instance.orders) {
        const bool isPlain = !order.isFlexible() && order.outlet == none && order.direct.empty() && order.quantity > 0;
        (isPlain && order.quantity < largestSmallOrder * scales.quantity ? small : orders).push_back(order);
    }
    if (countOf(small) < fewestSmallOrders) {
        return remainder;
    }
    std::ranges::stable_sort(small, {}, [](const Instance::Order& order) { return std::tie(order.grade, order.due); });
    double firstDue = 0;
    for (std::size_t k = 0; k < small.size(); ++k) {
        const Instance::Order& order = small[k];
        if (k > 0 && orders.back().grade == order.grade && order.due <= firstDue + scales.hours &&
            orders.back().quantity + order.quantity <= largestPool * scales.quantity) {
            absorb(orders.back(), order);
        } else {
            orders.push_back(order);
            orders.back().isPooled = true;
            firstDue = order.due;
        }
    }
    remainder.prepaid.cost += instance.liftCost * countOf(small);
    instance.orders = std::move(orders);
    return remainder;
}

} // namespace blendwright::scheduling
