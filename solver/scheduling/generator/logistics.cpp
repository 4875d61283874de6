#include "scheduling/generator/synthetic_plant.h"

#include "plant/inventory.h"
#include "plant/validation.h"
#include "scheduling/common/instance.h"

#include <algorithm>
#include <numeric>

namespace blendwright::scheduling {
namespace {

constexpr double ruleChance = 0.45; ///< in an odd plant
/// A real pump turns down to about this share of the blender's rate.
constexpr double pumpTurndown = 0.04;

void drawHolds(SyntheticPlant& plant) {
    Random& random = plant.random;
    for (plant::Tank& tank : plant.made.scenario.tanks) {
        if (plant.usually(0.8)) {
            tank.holdHours = plant.options.odd ? random.logBetween(0.2, 30) : 3 + random.below(4);
        }
        if (plant.oddly(0.3)) {
            tank.releasedAt = random.between(-2, 40);
        } else if (tank.initial > *tank.min && random.chance(0.4)) {
            tank.releasedAt = 1 + random.below(4);
        }
    }
}

void overfill(SyntheticPlant& plant, plant::Tank& tank, double share) {
    tank.initial = tank.max * (1 + share);
    if (!tank.initialGrade) {
        tank.initialGrade = tank.grades[plant.random.below(countOf(tank.grades))];
    }
}

/// A min that is too low to be missed by so much is raised, and the max with it.
void underfill(plant::Tank& tank, double share) {
    const double missing = share * tank.max;
    const double raise = std::max(0.0, missing - *tank.min);
    tank.max += raise;
    tank.min = *tank.min + raise;
    tank.initial = std::max(0.0, *tank.min - missing);
}

void drawTankGauges(SyntheticPlant& plant) {
    std::vector<plant::Tank>& tanks = plant.made.scenario.tanks;
    if (!plant.options.odd) {
        underfill(tanks.back(), plant.random.between(0.005, 0.02));
        return;
    }
    for (plant::Tank& tank : tanks) {
        const double share = plant::gaugeLeeway * (1 - plant.slack(0.9));
        if (plant.random.chance(0.5)) {
            underfill(tank, share);
        } else if (plant.random.coinToss()) {
            overfill(plant, tank, share);
        }
    }
}

void drawBlenderStates(SyntheticPlant& plant) {
    std::vector<plant::Blender>& blenders = plant.made.scenario.blenders;
    for (plant::Blender& blender : blenders) {
        const bool mayPause = !plant.options.rundown || plant.spareHours > 0;
        if (plant.rules.gaps && mayPause && plant.usually(0.8)) {
            blender.gapHours = plant.options.odd ? plant.random.logBetween(0.1, 10) : 0.5 * (1 + plant.random.below(2));
        }
        if (plant.rules.runsInProgress && !blender.grades.empty() &&
            (&blender == &blenders.front() || plant.oddly(0.6))) {
            blender.running = true;
            blender.initialGrade = blender.initialGrade.value_or(blender.grades.front().name);
        }
    }
}

/// The shortest time between two stays, which is the longest gap that the witness allows.
double longestGap(const std::vector<plant::Stay>& stays) {
    double gap = infinity;
    for (std::size_t i = 1; i < stays.size(); ++i) {
        gap = std::min(gap, stays[i].from - stays[i - 1].to);
    }
    return gap;
}

} // namespace

void drawRules(SyntheticPlant& plant) {
    const auto drawn = [&] { return plant.options.logistics && plant.usually(ruleChance); };
    LogisticsRules& rules = plant.rules;
    rules = {.holds = drawn(),
             .pumpMinimums = drawn(),
             .gaps = drawn(),
             .runsInProgress = drawn(),
             .tankGauges = drawn(),
             .componentGauge = drawn(),
             .outlets = drawn(),
             .trades = drawn(),
             .orderRanges = drawn(),
             .directRuns = drawn()};
    // A plant with few orders needs them all to be of any interest.
    rules.declinedOrder = plant.servedOrders() > 2 && rules.orderRanges && plant.oddly(0.4);
    rules.laterOrder = plant.servedOrders() > 2 && drawn();
}

void drawLogistics(SyntheticPlant& plant) {
    if (plant.rules.tankGauges) {
        drawTankGauges(plant);
    }
    if (plant.rules.holds) {
        drawHolds(plant);
    }
    drawBlenderStates(plant);
}

void fitOutlets(SyntheticPlant& plant) {
    if (!plant.rules.outlets) {
        return;
    }
    plant::Scenario& scenario = plant.made.scenario;
    scenario.outlets = {{"Berth 1", 2}, {"Pipeline", 1}, {"Berth 2", 2}};
    if (plant.options.odd) {
        scenario.outlets.resize(1 + plant.random.below(2));
        for (plant::Outlet& outlet : scenario.outlets) {
            outlet.gapHours.reset();
        }
    }
    const std::vector<plant::OrderOutcome> outcomes = plant::orderOutcomes(scenario, plant.made.witness);
    std::vector<int> arrivals(outcomes.size());
    std::iota(arrivals.begin(), arrivals.end(), 0);
    std::ranges::stable_sort(arrivals, {}, [&](int order) { return outcomes[order].start; });
    std::vector<double> freeAt(scenario.outlets.size());
    for (const int place : arrivals) {
        const auto outlet = std::ranges::min_element(freeAt) - freeAt.begin();
        if (outcomes[place].start < freeAt[outlet]) {
            continue; // it goes by road
        }
        plant::Order& order = scenario.orders[place];
        order.outlet = scenario.outlets[outlet].name;
        if (freeAt[outlet] == 0 && (plant.options.odd ? plant.random.chance(0.4) : outlet == 0)) {
            order.atOutlet = true;
            order.earliest = plant.oddly(0.5) ? order.earliest : 0;
        }
        freeAt[outlet] = outcomes[place].end.value() + scenario.outlets[outlet].gapHours.value_or(0);
    }
    for (plant::Outlet& outlet : scenario.outlets) {
        if (plant.oddly(0.7)) {
            constexpr double mostGapHours = 24;
            const double gap = std::min(mostGapHours, longestGap(plant::outletStays(scenario, outcomes, outlet)));
            outlet.gapHours = gap * (1 - plant.slack(0.8));
        }
    }
}

void fitPumpMinimums(SyntheticPlant& plant) {
    plant::Scenario& scenario = plant.made.scenario;
    const double blenderRate = scenario.blenders.front().maxRate;
    for (std::size_t i = 0; plant.rules.pumpMinimums && i < scenario.components.size(); ++i) {
        double slowest = blenderRate;
        for (const plant::Blend& blend : plant.made.witness.blends) {
            if (const double drawn = blend.components[i].value; drawn > 0) {
                slowest = std::min(slowest, drawn / (blend.end - blend.start));
            }
        }
        if (plant.usually(0.7)) {
            const double least = slowest * (1 - plant.slack(0.4));
            scenario.components[i].minDrawRate =
                plant.options.odd ? least : std::min(least, pumpTurndown * blenderRate);
        }
    }
}

} // namespace blendwright::scheduling
