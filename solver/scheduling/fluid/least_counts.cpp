#include "scheduling/fluid/least_counts.h"

#include "plant/tolerance.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace blendwright::scheduling {
namespace {

/// Rounds up, but not for rounding noise.
double wholeAtLeast(double count) {
    return std::max(0.0, std::ceil(count - 1e-7));
}

/// When the order can have its least quantity, if each tank lifts to it alone from the moment that the lab allows.
double soonestLifted(const Instance& instance, const Instance::Order& order) {
    std::vector<std::pair<double, double>> starts; // the hour and the rate
    for (const auto& tank : instance.tanks) {
        if (tank.holds[order.grade] != 0) {
            const bool hasStock = tank.initialGrade == order.grade && tank.initial > 0;
            const double filled = hasStock ? 0 : tank.availability.opens + tank.holdHours;
            starts.emplace_back(std::max({order.earliest, tank.releasedAt, filled}), tank.maxRate);
        }
    }
    for (const int b : order.direct) {
        starts.emplace_back(order.earliest, instance.blenders[b].maxRate);
    }
    std::ranges::sort(starts);
    double open = order.least();
    double rate = 0;
    for (std::size_t k = 0; k < starts.size(); ++k) {
        rate = std::min(order.maxRate, rate + starts[k].second);
        if (k + 1 == starts.size() || open <= rate * (starts[k + 1].first - starts[k].first)) {
            return starts[k].first + open / rate;
        }
        open -= rate * (starts[k + 1].first - starts[k].first);
    }
    return infinity;
}

/// The same, if the blenders work for it alone. What it cannot get from stock is made, with gaps between the runs,
/// before the last of its batches is released; and that batch must lift what the others have no room for.
double soonestBlended(const Instance& instance, const Instance::Order& order, const LeastCounts::Grade& grade) {
    const double need = order.least() - grade.opening - 2 * plant::relativeAllowance * (grade.demand + grade.room);
    double rate = 0;
    double ofAllGaps = 0; // what the blenders could have made in one gap each
    double ofLeastGap = infinity;
    for (const auto& blender : instance.blenders) {
        if (blender.terms[order.grade].allowed) {
            rate += blender.maxRate;
            ofAllGaps += blender.maxRate * blender.gapHours;
            ofLeastGap = std::min(ofLeastGap, blender.maxRate * blender.gapHours);
        }
    }
    double hold = infinity;
    double liftRate = 0;
    for (const auto& tank : instance.tanks) {
        if (tank.holds[order.grade] != 0) {
            hold = std::min(hold, tank.holdHours);
            liftRate = std::max(liftRate, std::min(order.maxRate, tank.maxRate));
        }
    }
    if (need <= 0 || !order.direct.empty() || rate == 0 || grade.largestLift == 0) {
        return 0;
    }
    const auto endWith = [&](double batches) {
        const double madeBy = (need + std::max(0.0, batches * ofLeastGap - ofAllGaps)) / rate;
        return madeBy + hold + std::max(0.0, need - (batches - 1) * grade.largestLift) / liftRate;
    };
    const double fewest = std::max(1.0, wholeAtLeast(need / grade.largestLift));
    return std::min(endWith(fewest), endWith(fewest + 1));
}

void countRuns(const Instance& instance, const std::vector<Route>& routes, int g, LeastCounts& counts) {
    LeastCounts::Grade& grade = counts.grades[g];
    double largestRun = 0;
    double runCost = infinity;
    double changeoverCost = infinity;
    bool hasOwnTank = false;
    std::set<int> carriers; // blenders whose first run may be free
    for (const Route& route : routes) {
        if (route.grade != g) {
            continue;
        }
        largestRun = std::max(largestRun, route.maxQuantity);
        grade.smallestRun = std::min(grade.smallestRun, route.minQuantity);
        if (route.carriesOn) {
            carriers.insert(route.blenders.front());
        } else {
            runCost = std::min(runCost, route.runCost);
        }
        if (route.isDirect()) {
            hasOwnTank = true;
        } else {
            const auto& tank = instance.tanks[route.tank];
            changeoverCost = std::min(changeoverCost, tank.changeoverCost);
            hasOwnTank = hasOwnTank || tank.initialGrade == g || tank.initialGrade == none;
        }
    }
    grade.routed = largestRun > 0;
    const double need = grade.leastDemand + instance.closingStock[g] - grade.opening;
    double paid = 0;
    for (const auto& run : counts.paidRuns) {
        if (run.grade == g && grade.routed) {
            ++grade.runs;
            paid += run.quantity;
            grade.unfilled += run.tank != none && carriers.empty()
                                  ? std::max(0.0, instance.tanks[run.tank].largestRun() - run.quantity)
                                  : 0;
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
        const double runsPaidFor = runCost < infinity ? grade.runs - countOf(carriers) : 0;
        counts.fixedCost += (runsPaidFor > 0 ? runsPaidFor * runCost : 0) + (hasOwnTank ? 0 : changeoverCost);
    }
}

} // namespace

LeastCounts::LeastCounts(const Instance& instance, const Prepaid& prepaid)
    : paidRuns(prepaid.runs), grades(instance.gradeCount()) {
    for (const auto& tank : instance.tanks) {
        for (int g = 0; g < instance.gradeCount(); ++g) {
            if (tank.holds[g] != 0) {
                grades[g].opening += tank.initialGrade == g ? std::max(0.0, tank.initial) : 0;
                grades[g].deficit += tank.deficit();
                grades[g].room += tank.mostHeld() + tank.deficit();
                grades[g].largestLift = std::max(grades[g].largestLift, tank.mostHeld());
                grades[g].liftRate += tank.maxRate;
            }
        }
    }
    for (const auto& order : instance.orders) {
        Grade& grade = grades[order.grade];
        grade.demand += order.quantity;
        grade.leastDemand += order.least();
        if (order.least() > 0 && order.direct.empty() && !order.isPooled) {
            lifts += grade.largestLift > 0 ? std::max(1.0, wholeAtLeast(order.least() / grade.largestLift)) : 1;
        }
        double rate = grade.liftRate;
        for (const int b : order.direct) {
            rate += instance.blenders[b].maxRate;
        }
        flowRates.push_back(std::min(order.maxRate, rate));
        const double end = std::max(soonestLifted(instance, order), soonestBlended(instance, order, grade));
        lateness.push_back(
            order.least() > 0 && !order.isPooled ? std::max(0.0, std::min(end, instance.horizon) - order.due) : 0);
    }
    fixedCost = lifts * instance.liftCost;
    const std::vector<Route> routes = routesOf(instance);
    for (int g = 0; g < instance.gradeCount(); ++g) {
        countRuns(instance, routes, g, *this);
    }
}

} // namespace blendwright::scheduling
