#include "scheduling/bound/pattern.h"

#include <algorithm>

namespace blendwright::scheduling {

double Pattern::load() const {
    double total = 0;
    for (const auto& share : shares) {
        total += share.quantity;
    }
    return total;
}

double Pattern::liftedTo(int order) const {
    const auto share = std::ranges::find(shares, order, &ChargedKnapsack::Share::id);
    return share != shares.end() ? share->quantity : 0;
}

double Pattern::countIn(const Measure& measure) const {
    if (measure.kind == Measure::Kind::Runs) {
        return route != none && measure.countsRun(tank, grade, endFrom) ? 1 : 0;
    }
    return measure.countsLift(grade) ? countOf(shares) : 0;
}

double Pattern::releasedAt(const Instance& instance) const {
    const auto& source = instance.tanks[tank];
    return std::max(source.releasedAt, route != none ? endFrom + source.holdHours : 0);
}

Lifting::Lifting(const Instance& instance, const Pattern& pattern, int order) : start(pattern.endFrom), rate(infinity) {
    if (pattern.tank == none) {
        return;
    }
    const auto& tank = instance.tanks[pattern.tank];
    const auto& wanted = instance.orders[order];
    start = std::max({pattern.releasedAt(instance), wanted.earliest, tank.availability.opens, pattern.liftHours.from});
    rate = std::min(wanted.maxRate, tank.maxRate);
    if (!tank.availability.outages.empty()) {
        start = std::max(start, tank.availability.stretchAt(start).from);
    }
    if (wanted.outlet != none) {
        start = std::max(start, instance.outlets[wanted.outlet].availability.stretchAt(start).from);
    }
}

DemurrageShare::DemurrageShare(const Instance::Order& order, const Lifting& lifting, double leastLateness)
    : corner(order.quantity) {
    const double hours = order.quantity / lifting.rate;
    const double atOnce = std::max(leastLateness, lifting.start - order.due);
    const double whole = lifting.start + hours - order.due;
    firstSlope = secondSlope = order.demurrage * atOnce / order.quantity;
    // The orders in a pool do not wait for one another.
    if (whole > atOnce && !order.isPooled) {
        secondSlope = order.demurrage * (whole + hours) / order.quantity;
        corner = order.quantity * hours / (whole + hours - atOnce);
    }
}

double DemurrageShare::of(double quantity) const {
    return firstSlope * std::min(quantity, corner) + secondSlope * std::max(0.0, quantity - corner);
}

} // namespace blendwright::scheduling
