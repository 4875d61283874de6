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

double Pattern::countIn(const Measure& measure) const {
    if (measure.kind == Measure::Kind::Runs) {
        return route != none && measure.countsRun(tank, grade, endFrom) ? 1 : 0;
    }
    return measure.countsLift(grade) ? countOf(shares) : 0;
}

Lifting::Lifting(const Instance& instance, int tank, int order, double filled)
    : start(std::max({filled, instance.orders[order].earliest, instance.tanks[tank].availability.opens})),
      rate(std::min(instance.orders[order].maxRate, instance.tanks[tank].maxRate)) {
    if (const Availability& availability = instance.tanks[tank].availability; !availability.outages.empty()) {
        start = std::max(start, availability.stretchAt(start).from);
    }
}

DemurrageShare::DemurrageShare(const Instance::Order& order, const Lifting& lifting, double leastLateness)
    : corner(order.quantity) {
    const double hours = order.quantity / lifting.rate;
    const double atOnce = std::max(leastLateness, lifting.start - order.due);
    const double whole = lifting.start + hours - order.due;
    firstSlope = secondSlope = order.demurrage * atOnce / order.quantity;
    if (whole > atOnce) {
        secondSlope = order.demurrage * (whole + hours) / order.quantity;
        corner = order.quantity * hours / (whole + hours - atOnce);
    }
}

double DemurrageShare::of(double quantity) const {
    return firstSlope * std::min(quantity, corner) + secondSlope * std::max(0.0, quantity - corner);
}

} // namespace blendwright::scheduling
