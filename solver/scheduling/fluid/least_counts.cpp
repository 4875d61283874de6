#include "scheduling/fluid/least_counts.h"

#include "plant/tolerance.h"

#include <algorithm>
#include <cmath>

namespace blendwright::scheduling {
namespace {

/// Rounds up, but not for rounding noise.
double wholeAtLeast(double count) {
    return std::max(0.0, std::ceil(count - 1e-7));
}

void countRuns(const Instance& instance, const std::vector<Route>& routes, int g, LeastCounts& counts) {
    LeastCounts::Grade& grade = counts.grades[g];
    double largestRun = 0;
    double runCost = infinity;
    double changeoverCost = infinity;
    bool hasOwnTank = false;
    for (const Route& route : routes) {
        if (route.grade == g) {
            const auto& tank = instance.tanks[route.tank];
            largestRun = std::max(largestRun, tank.room);
            grade.smallestRun = std::min(grade.smallestRun, route.minQuantity);
            runCost = std::min(runCost, route.runCost);
            changeoverCost = std::min(changeoverCost, tank.changeoverCost);
            hasOwnTank = hasOwnTank || tank.initialGrade == g || tank.initialGrade == none;
        }
    }
    grade.routed = largestRun > 0;
    const double need = grade.demand + instance.closingStock[g] - grade.opening;
    double paid = 0;
    for (const auto& run : counts.paidRuns) {
        if (run.grade == g && grade.routed) {
            ++grade.runs;
            paid += run.quantity;
            grade.unfilled += std::max(0.0, instance.tanks[run.tank].room - run.quantity);
        }
    }
    // No run is counted for a quantity that a check would overlook.
    grade.runs +=
        grade.routed
            ? wholeAtLeast((need - paid - 2 * plant::relativeAllowance * (grade.demand + grade.room)) / largestRun)
            : 0;
    if (grade.runs > 0) {
        grade.production = std::max(need, grade.runs * grade.smallestRun);
        counts.runs += grade.runs;
        counts.changeovers += hasOwnTank ? 0 : 1;
        counts.fixedCost += grade.runs * runCost + (hasOwnTank ? 0 : changeoverCost);
    }
}

} // namespace

std::vector<Route> routesOf(const Instance& instance) {
    std::vector<Route> routes;
    for (int tank = 0; tank < countOf(instance.tanks); ++tank) {
        for (int grade = 0; grade < instance.gradeCount(); ++grade) {
            Route route{.tank = tank, .grade = grade};
            for (int b = 0; b < countOf(instance.blenders); ++b) {
                if (instance.routes(b, grade, tank)) {
                    const auto& blender = instance.blenders[b];
                    const auto& terms = blender.terms[grade];
                    route.runCost = std::min(route.runCost, terms.runCost);
                    route.minQuantity = std::min(route.minQuantity, terms.minQuantity);
                    route.minHours =
                        std::min(route.minHours, std::max(terms.minHours, terms.minQuantity / blender.maxRate));
                    route.maxRate = std::max(route.maxRate, blender.maxRate);
                    const double setUp = blender.freeAt + (blender.initialGrade == grade ? 0 : terms.setupHours);
                    route.firstStart = std::min(route.firstStart, std::max({setUp, blender.availability.opens,
                                                                            instance.tanks[tank].availability.opens}));
                    route.blenders.push_back(b);
                }
            }
            if (!route.blenders.empty()) {
                routes.push_back(std::move(route));
            }
        }
    }
    return routes;
}

LeastCounts::LeastCounts(const Instance& instance, const Prepaid& prepaid)
    : paidRuns(prepaid.runs), grades(instance.gradeCount()) {
    for (const auto& tank : instance.tanks) {
        for (int g = 0; g < instance.gradeCount(); ++g) {
            if (tank.holds[g] != 0) {
                grades[g].opening += tank.initialGrade == g ? tank.initial : 0;
                grades[g].room += tank.room;
                grades[g].largestLift = std::max(grades[g].largestLift, tank.room);
                grades[g].liftRate += tank.maxRate;
            }
        }
    }
    for (const auto& order : instance.orders) {
        Grade& grade = grades[order.grade];
        grade.demand += order.quantity;
        lifts += grade.largestLift > 0 ? std::max(1.0, wholeAtLeast(order.quantity / grade.largestLift)) : 1;
        const double end = order.earliest + order.quantity / std::min(order.maxRate, grade.liftRate);
        lateness.push_back(std::max(0.0, std::min(end, instance.horizon) - order.due));
    }
    fixedCost = lifts * instance.liftCost;
    const std::vector<Route> routes = routesOf(instance);
    for (int g = 0; g < instance.gradeCount(); ++g) {
        countRuns(instance, routes, g, *this);
    }
}

} // namespace blendwright::scheduling
