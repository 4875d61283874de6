#include "scheduling/generator/synthetic_plant.h"

#include "plant/inventory.h"
#include "plant/validation.h"
#include "scheduling/common/instance.h"

#include <algorithm>
#include <map>
#include <utility>

namespace blendwright::scheduling {
namespace {

constexpr double hoursPerDay = 24;
constexpr double usualAnalysisHours = 110;
constexpr double usualSupplyStepHours = 72;
constexpr double shiftHours = 8;
constexpr double outletOutageChance = 0.5;
/// Spare room in a component tank goes with the use over this long, however long the horizon is.
constexpr double longestStockHours = 190;
/// Reformate and cat gasoline come first, and are most of every blend.
constexpr std::size_t mainComponents = 2;

void addQualitySteps(SyntheticPlant& plant) {
    plant::Scenario& scenario = plant.made.scenario;
    const bool daily = plant.traits.dailyAnalyses;
    const double seldom = plant.options.odd ? plant.random.between(0.3, 1.5) * scenario.horizon : usualAnalysisHours;
    const double every = daily ? hoursPerDay : seldom;
    const std::size_t analysed = daily ? scenario.components.size() : mainComponents;
    for (int step = 1; step * every < scenario.horizon && !plant.fixedRecipes; ++step) {
        for (std::size_t i = 0; i < analysed; ++i) {
            plant::QualityStep next{std::ceil(step * every), scenario.components[i].quality.front().values};
            for (auto& value : next.values) {
                value.value *= plant.random.between(0.996, 1.004);
            }
            if (next.from > scenario.components[i].quality.back().from) {
                scenario.components[i].quality.push_back(std::move(next));
            }
        }
    }
}

/// Each step brings what the witness draws in it, so the level swings by no more than a step's use.
std::vector<plant::SupplyStep> supplyAsDrawn(const SyntheticPlant& plant, std::size_t i, double stepHours) {
    const double horizon = plant.made.scenario.horizon;
    std::vector<plant::SupplyStep> supply;
    for (int step = 0; step * stepHours < horizon; ++step) {
        const double from = step * stepHours;
        const double to = std::min(from + stepHours, horizon);
        double drawn = 0;
        for (const auto& blend : plant.made.witness.blends) {
            const double overlap = std::max(0.0, std::min(to, blend.end) - std::max(from, blend.start));
            drawn += blend.components[i].value * overlap / (blend.end - blend.start);
        }
        supply.push_back({from, drawn / (to - from)});
    }
    return supply;
}

std::vector<plant::SupplyStep> steadySupply(SyntheticPlant& plant, double used) {
    const double horizon = plant.made.scenario.horizon;
    std::vector<plant::SupplyStep> supply;
    for (double hour = 0; hour < horizon; hour += std::ceil(std::min(usualSupplyStepHours, horizon / 2))) {
        supply.push_back({hour, used / horizon * plant.random.between(0.8, 1.15)});
    }
    return supply;
}

/// Supply that comes only in the second half, and never brings the level above where it started.
std::vector<plant::SupplyStep> supplyBehindUse(SyntheticPlant& plant, std::size_t i) {
    const double horizon = plant.made.scenario.horizon;
    const double from = horizon / 2;
    double rate = drawnBy(plant, i, horizon) / (horizon - from);
    for (const auto& blend : plant.made.witness.blends) {
        for (const double hour : {blend.start, blend.end}) {
            rate = hour > from ? std::min(rate, drawnBy(plant, i, hour) / (hour - from)) : rate;
        }
    }
    return {{0, 0}, {from, rate * (1 - plant.slack(0.4)) * (plant.options.odd ? 1 : 0.5)}};
}

/// Supply that comes at once, and never lets the level fall below where it started.
std::vector<plant::SupplyStep> supplyAheadOfUse(SyntheticPlant& plant, std::size_t i, double used) {
    double rate = 0;
    for (const auto& blend : plant.made.witness.blends) {
        for (const double hour : {blend.start, blend.end}) {
            rate = hour > 0 ? std::max(rate, drawnBy(plant, i, hour) / hour) : rate;
        }
    }
    if (rate == 0) {
        return {};
    }
    return {{0, rate}, {used / rate * (1 + plant.slack(0.3)), 0}};
}

enum class Gauge { Within, High, Low };

Gauge drawGauge(SyntheticPlant& plant, std::size_t i) {
    if (!plant.rules.componentGauge || i + 1 < plant.made.scenario.components.size()) {
        return Gauge::Within;
    }
    return plant.oddly(0.5) ? Gauge::Low : Gauge::High;
}

/// Moves a limit past the opening level. The witness stays on the other side of that level.
void misplaceGauge(SyntheticPlant& plant, plant::Component& component, Gauge gauge) {
    const double share = plant.options.odd ? plant::gaugeLeeway * (1 - plant.slack(0.9)) : 0.01;
    if (gauge == Gauge::High) {
        component.max = std::max(*component.min, component.initial / (1 + share));
    } else {
        component.min = std::min(component.max, component.initial + share * component.max);
    }
}

/// Adds the witness's trades of a component to its changes of rate, and returns what they bring in all.
double addTradeFlows(const Generated& made, const std::string& component, std::map<double, double>& rateChanges) {
    double brought = 0;
    for (const auto& trade : made.scenario.trades) {
        if (trade.component == component) {
            const double quantity = trade.sign() * made.witness.traded(trade.name);
            rateChanges[trade.from] += quantity / (trade.to - trade.from);
            rateChanges[trade.to] -= quantity / (trade.to - trade.from);
            brought += quantity;
        }
    }
    return brought;
}

/// Supply about matches the use, and the tank is as much wider than the level's swing as the plant is easy.
void fitComponent(SyntheticPlant& plant, std::size_t i, double ease) {
    plant::Scenario& scenario = plant.made.scenario;
    plant::Component& component = scenario.components[i];
    std::map<double, double> rateChanges{{scenario.horizon, 0}};
    double used = 0;
    double fastest = 0;
    for (const auto& blend : plant.made.witness.blends) {
        const double rate = blend.components[i].value / (blend.end - blend.start);
        rateChanges[blend.start] -= rate;
        rateChanges[blend.end] += rate;
        used += blend.components[i].value;
        fastest = std::max(fastest, rate);
    }
    const bool cramped = plant.traits.hoursOfStorage && used > 0 && (i < mainComponents || plant.random.coinToss());
    const double brought = addTradeFlows(plant.made, component.name, rateChanges);
    const Gauge gauge = drawGauge(plant, i);
    if (gauge != Gauge::Within) {
        component.supply = gauge == Gauge::High ? supplyBehindUse(plant, i) : supplyAheadOfUse(plant, i, used);
    } else if (plant.options.rundown) {
        component.supply = supplyAsDrawn(plant, i, rundownStepHours);
    } else if (cramped) {
        component.supply = supplyAsDrawn(plant, i, shiftHours);
    } else if (!plant.oddly(0.15)) {
        component.supply = steadySupply(plant, std::max(0.0, used - brought));
    }
    for (double before = 0; const auto& step : component.supply) {
        rateChanges[step.from] += step.rate - std::exchange(before, step.rate);
    }
    double level = 0;
    double lowest = 0;
    double highest = 0;
    double rate = 0;
    double hour = 0;
    rateChanges.erase(rateChanges.upper_bound(scenario.horizon), rateChanges.end());
    for (const auto& [next, change] : rateChanges) {
        level += rate * (next - std::exchange(hour, next));
        rate += change;
        lowest = std::min(lowest, level);
        highest = std::max(highest, level);
    }
    const double margin = ease * (cramped ? used / scenario.horizon * shiftHours
                                          : used * std::min(1.0, longestStockHours / scenario.horizon) + plant.unit);
    component.min = plant.random.below(3) * plant.unit;
    const double spare = plant.spareHours * used / scenario.horizon / 2;
    component.initial = *component.min - lowest + (plant.options.rundown ? spare : plant.slack(margin));
    component.max = component.initial + highest + (plant.options.rundown ? spare : plant.slack(2 * margin));
    if (plant.quality.ampleStorage) {
        component.max += plant::suppliedBy(component, scenario.horizon) + std::abs(brought);
    }
    if (gauge != Gauge::Within) {
        misplaceGauge(plant, component, gauge);
    }
    if (plant.random.chance(0.5)) {
        component.maxDrawRate = fastest * (1 + plant.slack(1.5));
    }
    if (plant.oddly(0.2)) {
        component.closingMin = std::clamp(component.initial + level - plant.slack(margin), 0.0, component.max);
    }
}

/// Now and then adds an outage, somewhere in the unit's longest idle stretch.
void addIdleOutage(std::vector<plant::Outage>& outages, std::vector<plant::Outage> busy, SyntheticPlant& plant,
                   double chance = 0.2) {
    busy.insert(busy.end(), outages.begin(), outages.end());
    busy.push_back({plant.made.scenario.horizon, plant.made.scenario.horizon});
    std::ranges::sort(busy, {}, &plant::Outage::from);
    plant::Outage longest{0, 0};
    double free = 0;
    for (const auto& task : busy) {
        longest = task.from - free > longest.to - longest.from ? plant::Outage{free, task.from} : longest;
        free = std::max(free, task.to);
    }
    const double hours = longest.to - longest.from;
    if (hours >= 1 && plant.random.chance(chance)) {
        outages.push_back({longest.from + plant.slack(0.3 * hours), longest.to - plant.slack(0.3 * hours)});
    }
}

void fitUnits(SyntheticPlant& plant) {
    plant::Scenario& scenario = plant.made.scenario;
    std::map<std::string, std::vector<plant::Outage>> busy;
    std::map<std::string, double> closing;
    std::map<std::string, double> belowMin; // by tank
    for (const auto& tank : scenario.tanks) {
        closing[tank.initialGrade.value_or("")] += std::max(0.0, tank.initial - *tank.min);
        belowMin[tank.name] = std::max(0.0, *tank.min - tank.initial);
    }
    for (const auto& blend : plant.made.witness.blends) {
        busy[blend.blender].push_back({blend.start, blend.end});
        if (blend.isDirect()) {
            busy[plant::findNamed(scenario.orders, blend.order)->outlet.value_or("")].push_back(
                {blend.start, blend.end});
            continue;
        }
        busy[blend.tank].push_back({blend.start, blend.end});
        const double madeUp = std::min(belowMin[blend.tank], blend.quantity());
        belowMin[blend.tank] -= madeUp;
        closing[blend.grade] += blend.quantity() - madeUp;
    }
    for (const auto& delivery : plant.made.witness.deliveries) {
        const plant::Order& order = *plant::findNamed(scenario.orders, delivery.order);
        busy[delivery.tank].push_back({delivery.start, delivery.end});
        busy[order.outlet.value_or("")].push_back({delivery.start, delivery.end});
        closing[order.grade] -= delivery.quantity;
    }
    for (auto& outlet : scenario.outlets) {
        addIdleOutage(outlet.outages, busy[outlet.name], plant, outletOutageChance);
    }
    for (auto& blender : scenario.blenders) {
        addIdleOutage(blender.outages, busy[blender.name], plant);
    }
    for (auto& tank : scenario.tanks) {
        addIdleOutage(tank.outages, busy[tank.name], plant);
    }
    for (auto& grade : scenario.grades) {
        closing[grade.name] -= closingOffSpec(plant.made, grade);
        if (closing[grade.name] > plant.unit && !plant.quality.ampleStorage && plant.random.chance(0.4)) {
            grade.closingMin = closing[grade.name] * (1 - plant.slack(0.5));
        }
    }
}

} // namespace

void fitLimits(SyntheticPlant& plant) {
    addQualitySteps(plant);
    if (plant.options.quality) {
        addAnalysisWithinRun(plant);
    }
    fitSpecs(plant);
    const double ease = plant.random.logBetween(0.05, 0.4);
    for (std::size_t i = 0; i < plant.made.scenario.components.size(); ++i) {
        fitComponent(plant, i, ease);
    }
    fitUnits(plant);
}

} // namespace blendwright::scheduling
