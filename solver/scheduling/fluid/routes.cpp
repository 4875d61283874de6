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
            carried.lastEnd = blender.minRate > 0 ? carried.maxQuantity / blender.minRate : infinity;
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

} // namespace

std::vector<Route> routesOf(const Instance& instance) {
    std::vector<Route> routes;
    for (int t = 0; t < countOf(instance.tanks); ++t) {
        const auto& tank = instance.tanks[t];
        for (int grade = 0; grade < instance.gradeCount(); ++grade) {
            std::vector<int> blenders;
            for (int b = 0; b < countOf(instance.blenders); ++b) {
                if (instance.blenders[b].terms[grade].allowed && instance.blenders[b].piped[t] != 0) {
                    blenders.push_back(b);
                }
            }
            if (tank.holds[grade] != 0 && tank.largestRun() > 0) {
                const bool takesItAtOnce = tank.initialGrade == grade || tank.initial <= 0;
                addRoutes(instance,
                          {.blank = {.tank = t, .grade = grade, .maxQuantity = tank.largestRun()},
                           .opens = tank.availability.opens,
                           .roomAtStart = takesItAtOnce ? tank.room - tank.initial : 0},
                          blenders, routes);
            }
        }
    }
    for (int o = 0; o < countOf(instance.orders); ++o) {
        const auto& order = instance.orders[o];
        addRoutes(instance,
                  {{.grade = order.grade, .order = o, .maxQuantity = order.quantity},
                   order.earliest,
                   order.maxRate,
                   order.quantity},
                  order.direct, routes);
    }
    return routes;
}

} // namespace blendwright::scheduling
