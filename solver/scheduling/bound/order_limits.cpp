#include "scheduling/bound/order_limits.h"

#include <algorithm>

namespace blendwright::scheduling {

double leastStay(const Instance& instance, const LeastCounts& counts, int order) {
    const double least = instance.orders[order].least();
    return least > 0 ? std::min(instance.horizon, least / counts.flowRates[order]) : 0;
}

std::vector<OrderTerms> orderLimits(const Instance& instance, const LeastCounts& counts,
                                    const std::vector<Branch>& branches) {
    std::vector<OrderTerms> limits;
    for (int o = 0; o < countOf(instance.orders); ++o) {
        limits.push_back({.leastLateness = counts.lateness[o],
                          .soonestEnd = instance.orders[o].earliest + leastStay(instance, counts, o)});
    }
    const auto endNoSooner = [&](int order, double hour) {
        limits[order].soonestEnd = std::max(limits[order].soonestEnd, hour);
        limits[order].leastLateness = std::max(limits[order].leastLateness, hour - instance.orders[order].due);
    };
    std::vector<std::pair<int, int>> turns;
    for (const auto& [measure, least, most] : branches) {
        if (measure.kind == Measure::Kind::Finish) {
            endNoSooner(measure.order, least);
            limits[measure.order].deadline = std::min(limits[measure.order].deadline, most);
        } else if (measure.kind == Measure::Kind::Precedes) {
            turns.push_back(least > 0 ? std::pair(measure.order, measure.otherOrder)
                                      : std::pair(measure.otherOrder, measure.order));
        }
    }
    for (std::size_t pass = 0; pass < turns.size(); ++pass) {
        for (const auto& [first, second] : turns) {
            const double hours =
                instance.outlets[instance.orders[second].outlet].gapHours + leastStay(instance, counts, second);
            endNoSooner(second, limits[first].soonestEnd + hours);
            limits[first].deadline =
                std::min(limits[first].deadline, std::min(limits[second].deadline, instance.horizon) - hours);
        }
    }
    return limits;
}

double priceOfMissing(const Instance::Order& order, const OrderTerms& terms) {
    return order.price + order.demurrage * terms.leastLateness / order.quantity;
}

} // namespace blendwright::scheduling
