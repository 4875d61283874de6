#include "scheduling/fluid/routes.h"

#include <algorithm>

namespace blendwright::scheduling {
namespace {

/// Where runs go, whichever blender makes them.
struct Destination {
    Route blank; ///< with no blender yet
    double opens = 0;
    double maxRate = infinity;
    double roomAtStart = 0; ///< for a run that starts at hour 0
};

void admit(Route& route, const Instance::Blender& blender, int b, const Destination& destination) {
    const auto& terms = route.carriesOn ? blender.carryingOn : blender.terms[route.grade];
    const double rate = std::min(blender.maxRate, destination.maxRate);
    const double ready = route.carriesOn ? 0 : blender.readyFor(route.grade);
    route.runCost = std::min(route.runCost, terms.runCost);
    route.minQuantity = std::min(route.minQuantity, terms.minQuantity);
    route.minHours = std::min(route.minHours, std::max(terms.minHours, terms.minQuantity / rate));
    route.firstStart = std::min(route.firstStart, std::max({ready, blender.availability.opens, destination.opens}));
    route.fillsFrom = std::min(route.fillsFrom, route.firstStart);
    route.maxRate = std::max(route.maxRate, rate);
    route.blenders.push_back(b);
}

void addRoutes(const Instance& instance, const Destination& destination, const std::vector<int>& blenders,
               std::vector<Route>& routes) {
    Route usual = destination.blank;
    for (const int b : blenders) {
        const auto& blender = instance.blenders[b];
        if (blender.terms[usual.grade].minQuantity <= usual.maxQuantity * (1 + 1e-9)) {
            admit(usual, blender, b, destination);
        }
        if (blender.mayCarryOn() && blender.initialGrade == usual.grade && destination.opens == 0 &&
            destination.roomAtStart > 0) {
            Route carried = destination.blank;
            carried.carriesOn = true;
            carried.maxQuantity = destination.roomAtStart;
            carried.lastEnd =
                std::min(carried.lastEnd, blender.minRate > 0 ? carried.maxQuantity / blender.minRate : infinity);
            admit(carried, blender, b, destination);
            usual.fillsFrom = 0;
            usual.maxRate = std::max(usual.maxRate, carried.maxRate);
            routes.push_back(std::move(carried));
        }
    }
    if (!usual.blenders.empty()) {
        routes.push_back(std::move(usual));
    }
}

/// A batch's fill ends before its first delivery starts.
void addTankRoutes(const Instance& instance, int t, int p, const Pool& pool, std::vector<Route>& routes) {
    const auto& tank = instance.tanks[t];
    if (tank.holds[pool.grade] == 0 || tank.largestRun() <= 0 || pool.meets == ContentKind::Meets::Any) {
        return;
    }
    std::vector<int> blenders;
    for (int b = 0; b < countOf(instance.blenders); ++b) {
        if (instance.blenders[b].terms[pool.grade].allowed && instance.blenders[b].piped[t] != 0) {
            blenders.push_back(b);
        }
    }
    const bool keepsGrade = tank.initialGrade == pool.grade;
    Destination destination{
        .blank = {.tank = t,
                  .grade = pool.grade,
                  .pool = p,
                  .liftHours = pool.hours,
                  .maxQuantity = tank.largestRun(),
                  .lastEnd = pool.isTopUp() ? infinity
                                            : instance.hoursOf(pool.grade, {pool.seasons.first, pool.seasons.first}).to,
                  .headStart = instance.certifiesTanks && keepsGrade ? std::max(0.0, tank.initial) : 0},
        .opens = tank.availability.opens,
        .roomAtStart = keepsGrade || tank.initial <= 0 ? tank.room - tank.initial : 0};
    if (pool.hours.from < instance.horizon) {
        addRoutes(instance, destination, blenders, routes);
    }
    if (instance.certifiesTanks && !pool.isTopUp()) {
        destination.blank.closesTank = true;
        destination.blank.floorDrawn = tank.bottom();
        addRoutes(instance, destination, blenders, routes);
    }
}

/// A direct run starts in the first of its pool's seasons. It meets the specs of them all, unless an analysis changes.
void addDirectRoutes(const Instance& instance, int o, int p, const Pool& pool, std::vector<Route>& routes) {
    const auto& order = instance.orders[o];
    const auto acrossSteps = instance.periodStarts.size() > 1 ? ContentKind::Meets::Any : ContentKind::Meets::All;
    if (order.grade == pool.grade && (pool.closesTanks() || pool.meets == acrossSteps) &&
        instance.seasonAt(order.grade, order.earliest) <= pool.seasons.first) {
        addRoutes(
            instance,
            {{.grade = order.grade, .order = o, .pool = p, .maxQuantity = order.quantity, .lastEnd = pool.hours.to},
             std::max(order.earliest, pool.hours.from),
             order.maxRate,
             order.quantity},
            order.direct, routes);
    }
}

} // namespace

std::vector<Route> routesOf(const Instance& instance) {
    const std::vector<Pool> pools = poolsOf(instance);
    std::vector<Route> routes;
    for (int t = 0; t < countOf(instance.tanks); ++t) {
        for (int p = 0; p < countOf(pools); ++p) {
            addTankRoutes(instance, t, p, pools[p], routes);
        }
    }
    for (int o = 0; o < countOf(instance.orders); ++o) {
        for (int p = 0; p < countOf(pools); ++p) {
            if (pools[p].hours.from < instance.horizon) {
                addDirectRoutes(instance, o, p, pools[p], routes);
            }
        }
    }
    for (Route& route : routes) {
        route.leastDrawn = instance.certifiesTanks ? 0 : route.minQuantity;
    }
    return routes;
}

} // namespace blendwright::scheduling
