#include "scheduling/common/instance.h"

#include "plant/inventory.h"

#include "plant/blending.h"
#include "plant/specs.h"
#include "plant/tolerance.h"
#include <algorithm>
#include <cmath>

namespace blendwright::scheduling {
namespace {

// The sizes that the solver's tolerances are chosen for.
constexpr double usualRun = 100;
constexpr double usualComponentCost = 25;

/// A power of two, so that changing units rounds nothing.
double unitFor(std::vector<double> sizes, double wanted) {
    std::erase_if(sizes, [](double size) { return !(size > 0); });
    if (sizes.empty()) {
        return 1;
    }
    std::ranges::sort(sizes);
    return std::exp2(std::round(std::log2(sizes[sizes.size() / 2] / wanted)));
}

Units unitsFor(const plant::Scenario& scenario) {
    double demand = 0;
    for (const auto& order : scenario.orders) {
        demand += order.quantity;
    }
    std::vector<double> rooms;
    for (const auto& tank : scenario.tanks) {
        const double room = tank.max - tank.min.value_or(0);
        rooms.push_back(demand > 0 ? std::min(room, demand) : room);
    }
    const Quantity quantity{unitFor(rooms, usualRun)};

    std::vector<double> costs;
    for (const auto& component : scenario.components) {
        costs.push_back(std::abs(component.cost) * quantity.value);
    }
    if (std::ranges::all_of(costs, [](double cost) { return cost == 0; })) {
        costs.push_back(scenario.deliveryRunCost.value_or(0));
        for (const auto& blender : scenario.blenders) {
            for (const auto& terms : blender.grades) {
                costs.push_back(terms.value.runCost.value_or(0));
            }
        }
    }
    return {quantity, Money{unitFor(costs, usualComponentCost)}};
}

void addComponents(const plant::Scenario& scenario, Instance& instance) {
    const Units& units = instance.units;
    PerComponent opening;
    std::vector<SupplyCurve::Flow> flows;
    for (const auto& component : scenario.components) {
        // The limits widen to take in a gauge that starts outside them.
        const double min = std::min(component.min.value_or(0), component.initial);
        auto steps = component.supply;
        std::ranges::stable_sort(steps, {}, &plant::SupplyStep::from);
        for (std::size_t k = 0; k < steps.size(); ++k) {
            flows.push_back({steps[k].from, k + 1 < steps.size() ? steps[k + 1].from : infinity,
                             PerComponent(scenario.components.size())});
            flows.back().rates[opening.size()] = units.scaled(Quantity{steps[k].rate});
        }
        opening.push_back(units.scaled(Quantity{component.initial - min}));
        instance.components.push_back(
            {.cost = units.scaled(Price{component.cost}),
             .room = units.scaled(Quantity{std::max(component.max, component.initial) - min}),
             .closingMin = units.scaled(Quantity{std::max(0.0, component.closingMin.value_or(0) - min)}),
             .maxDrawRate = units.scaled(Quantity{component.maxDrawRate.value_or(infinity)}),
             .minDrawRate = units.scaled(Quantity{component.minDrawRate.value_or(0)})});
    }
    instance.supply = SupplyCurve(0, scenario.horizon, opening, flows);
}

Instance::Blender blenderOf(const plant::Scenario& scenario, const plant::Blender& source, const Instance& instance) {
    Instance::Blender blender{.minRate = instance.units.scaled(Quantity{source.minRate.value_or(0)}),
                              .maxRate = instance.units.scaled(Quantity{source.maxRate}),
                              .initialGrade = placeOf(scenario.grades, source.initialGrade),
                              .terms = std::vector<Instance::Terms>(scenario.grades.size()),
                              .availability = availabilityOf(source.outages, scenario.horizon),
                              .gapHours = source.gapHours.value_or(0),
                              .hasRun = source.running.value_or(false)};
    blender.carryingOn = {.allowed = blender.hasRun &&
                                     plant::findNamed(source.grades, source.initialGrade.value_or("")) != nullptr,
                          .minQuantity = plant::shortestRecord * blender.minRate,
                          .minHours = plant::shortestRecord};
    for (const auto& [grade, terms] : source.grades) {
        const double hours = std::max(terms.minHours.value_or(0), plant::shortestRecord);
        blender.terms[placeOf(scenario.grades, grade)] = {
            .allowed = source.maxRate > 0,
            .minQuantity =
                std::max(instance.units.scaled(Quantity{terms.minQuantity.value_or(0)}), hours * blender.minRate),
            .minHours = hours,
            .setupHours = terms.setupHours.value_or(0),
            .runCost = instance.units.scaled(Money{terms.runCost.value_or(0)})};
    }
    for (const auto& tank : scenario.tanks) {
        blender.piped.push_back(static_cast<char>(!source.tanks || std::ranges::count(*source.tanks, tank.name) > 0));
    }
    return blender;
}

Instance::Tank tankOf(const plant::Scenario& scenario, const plant::Tank& source, const Instance& instance) {
    const double min = source.min.value_or(0);
    Instance::Tank tank{.initial = instance.units.scaled(Quantity{source.initial - min}),
                        .room = instance.units.scaled(Quantity{source.max - min}),
                        .initialGrade = placeOf(scenario.grades, source.initialGrade),
                        .maxRate = instance.units.scaled(Quantity{source.maxDeliveryRate}),
                        .changeoverCost = instance.units.scaled(Money{source.changeoverCost.value_or(0)}),
                        .availability = availabilityOf(source.outages, scenario.horizon),
                        .holdHours = source.holdHours.value_or(0),
                        .releasedAt = std::max(0.0, source.releasedAt.value_or(0)),
                        .floor = instance.units.scaled(Quantity{min})};
    for (const auto& grade : scenario.grades) {
        tank.holds.push_back(static_cast<char>(std::ranges::count(source.grades, grade.name) > 0));
    }
    return tank;
}

Instance::Order orderOf(const plant::Scenario& scenario, int place, const Instance& instance) {
    const plant::Order& source = scenario.orders[place];
    const Units& units = instance.units;
    Instance::Order order{.source = place,
                          .grade = placeOf(scenario.grades, source.grade),
                          .quantity = units.scaled(Quantity{source.quantity}),
                          .earliest = std::max(0.0, source.earliest.value_or(0)),
                          .due = source.due,
                          .maxRate = units.scaled(Quantity{source.maxRate.value_or(infinity)}),
                          .demurrage = units.scaled(Money{source.demurrage.value_or(0)}),
                          .mayMiss =
                              units.scaled(Quantity{source.quantity - source.minQuantity.value_or(source.quantity)}),
                          .price = units.scaled(Price{source.price.value_or(0)}),
                          .outlet = placeOf(scenario.outlets, source.outlet),
                          .atOutlet = source.atOutlet.value_or(false)};
    for (const std::string& name : source.direct) {
        const int b = placeOf(scenario.blenders, name);
        if (instance.blenders[b].terms[order.grade].allowed && instance.blenders[b].minRate <= order.maxRate) {
            order.direct.push_back(b);
        }
    }
    return order;
}

/// As the verifier would, so that the search and the bound agree with it on a stock that is only just on spec.
void testOpeningStocks(const plant::Scenario& scenario, Instance& instance) {
    const plant::BlendModel model(scenario);
    for (std::size_t t = 0; t < instance.tanks.size(); ++t) {
        Instance::Tank& tank = instance.tanks[t];
        const plant::Mix content = model.openingContent(t);
        if (tank.initialGrade == none || content.empty()) {
            continue;
        }
        const std::vector<double> values = model.qualities(content);
        for (const double hour : instance.seasonStarts[tank.initialGrade]) {
            const plant::SpecList specs = plant::specsAt(scenario.grades[tank.initialGrade], hour);
            tank.openingOnSpec.push_back(
                static_cast<char>(plant::missedSpecs(scenario, specs, values, plant::Margins::None).empty()));
        }
    }
}

void addTrades(const plant::Scenario& scenario, Instance& instance) {
    std::vector<double> least;
    for (const plant::Trade& trade : scenario.trades) {
        instance.trades.push_back({.component = placeOf(scenario.components, trade.component),
                                   .sign = trade.sign(),
                                   .from = trade.from,
                                   .to = trade.to,
                                   .cost = instance.units.scaled(Price{plant::unitCostOf(scenario, trade)}),
                                   .most = instance.units.scaled(Quantity{trade.maxQuantity})});
        least.push_back(instance.units.scaled(Quantity{trade.minQuantity.value_or(0)}));
    }
    if (!least.empty()) {
        instance.commitTrades(least); // which also gives the supply a knot at each end of each trade
    }
}

} // namespace

int Instance::periodAt(double hour) const {
    return static_cast<int>(std::upper_bound(periodStarts.begin() + 1, periodStarts.end(), hour) -
                            periodStarts.begin()) -
           1;
}

int Instance::seasonAt(int grade, double hour) const {
    const std::vector<double>& starts = seasonStarts[grade];
    return static_cast<int>(std::upper_bound(starts.begin() + 1, starts.end(), hour) - starts.begin()) - 1;
}

Seasons Instance::seasonsOf(int grade, double start, double end) const {
    constexpr double rounding = plant::hoursAllowance / 2;
    const int first = seasonAt(grade, start + rounding);
    return {first, std::max(first, seasonAt(grade, end - rounding))};
}

plant::Outage Instance::hoursOf(int grade, Seasons seasons) const {
    return {seasonStarts[grade][seasons.first],
            seasons.last + 1 < seasonCount(grade) ? seasonStarts[grade][seasons.last + 1] : infinity};
}

bool Instance::hasSeasons() const {
    return std::ranges::any_of(seasonStarts, [](const std::vector<double>& starts) { return starts.size() > 1; });
}

bool Instance::openingCounts(const Tank& tank) const {
    return tank.initialGrade != none && tank.openingMeets(seasonAt(tank.initialGrade, horizon));
}

PerComponent Instance::costs() const {
    PerComponent all;
    for (const auto& component : components) {
        all.push_back(component.cost);
    }
    return all;
}

bool Instance::routes(int blender, int grade, int tank) const {
    const Blender& maker = blenders[blender];
    const Terms& terms = maker.mayCarryOn() && maker.initialGrade == grade ? maker.carryingOn : maker.terms[grade];
    return terms.allowed && maker.piped[tank] != 0 && tanks[tank].holds[grade] != 0 && tanks[tank].largestRun() > 0 &&
           terms.minQuantity <= tanks[tank].largestRun() * (1 + 1e-9);
}

std::vector<SupplyCurve::Flow> Instance::tradeFlows(const std::vector<double>& quantities) const {
    std::vector<SupplyCurve::Flow> flows;
    for (std::size_t k = 0; k < quantities.size(); ++k) {
        const Trade& trade = trades[k];
        flows.push_back({trade.from, trade.to, PerComponent(components.size())});
        flows.back().rates[trade.component] = trade.sign * quantities[k] / (trade.to - trade.from);
    }
    return flows;
}

void Instance::commitTrades(const std::vector<double>& quantities) {
    supply = supply.slice(supply.begin(), supply.end(), tradeFlows(quantities));
    for (std::size_t k = 0; k < quantities.size(); ++k) {
        trades[k].committed += quantities[k];
        trades[k].most -= quantities[k];
        committedCost += trades[k].cost * quantities[k];
    }
}

plant::PlantState Instance::openingState() const {
    plant::PlantState state{.orders = std::vector<plant::PlantState::Order>(orders.size())};
    for (const Tank& tank : tanks) {
        state.tanks.push_back({tank.initial, tank.initialGrade, tank.holdHours, tank.releasedAt});
    }
    for (const Blender& blender : blenders) {
        state.blenders.push_back({blender.initialGrade, blender.freeAt, blender.hasRun});
    }
    return state;
}

void Instance::resumeFrom(const plant::PlantState& state) {
    for (std::size_t t = 0; t < tanks.size(); ++t) {
        tanks[t].initial = state.tanks[t].level;
        tanks[t].initialGrade = state.tanks[t].grade;
        tanks[t].releasedAt = state.tanks[t].releasedAt;
        // Not at `freeAt`: further lifts may run beside those that came before the cut.
        tanks[t].availability.opens = std::max(tanks[t].availability.opens, state.tanks[t].filledAt);
    }
    for (std::size_t b = 0; b < blenders.size(); ++b) {
        blenders[b].initialGrade = state.blenders[b].grade;
        blenders[b].freeAt = state.blenders[b].freeAt;
        blenders[b].hasRun = state.blenders[b].hasRun;
        blenders[b].availability.opens = std::max(blenders[b].availability.opens, blenders[b].freeAt);
    }
}

std::vector<double> qualityPeriods(const plant::Scenario& scenario) {
    std::vector<double> starts{0};
    for (const auto& component : scenario.components) {
        for (const auto& step : component.quality) {
            if (step.from > 0 && step.from < scenario.horizon) {
                starts.push_back(step.from);
            }
        }
    }
    std::ranges::sort(starts);
    starts.erase(std::unique(starts.begin(), starts.end()), starts.end());
    return starts;
}

Instance makeInstance(const plant::Scenario& scenario) {
    Instance instance{.horizon = scenario.horizon, .periodStarts = qualityPeriods(scenario)};
    instance.units = unitsFor(scenario);
    instance.liftCost = instance.units.scaled(Money{scenario.deliveryRunCost.value_or(0)});
    addComponents(scenario, instance);
    for (const auto& grade : scenario.grades) {
        instance.closingStock.push_back(instance.units.scaled(Quantity{grade.closingMin.value_or(0)}));
        instance.seasonStarts.push_back(plant::seasonStarts(grade));
    }
    for (const auto& blender : scenario.blenders) {
        instance.blenders.push_back(blenderOf(scenario, blender, instance));
    }
    for (const auto& tank : scenario.tanks) {
        instance.tanks.push_back(tankOf(scenario, tank, instance));
    }
    for (int o = 0; o < countOf(scenario.orders); ++o) {
        if (scenario.orders[o].quantity > 0 && !scenario.orders[o].waits(scenario.horizon)) {
            instance.orders.push_back(orderOf(scenario, o, instance));
        }
    }
    for (const auto& outlet : scenario.outlets) {
        instance.outlets.push_back({outlet.gapHours.value_or(0), availabilityOf(outlet.outages, scenario.horizon)});
    }
    addTrades(scenario, instance);
    if (scenario.certifiesTanks()) {
        instance.certifiesTanks = true;
        testOpeningStocks(scenario, instance);
    }
    return instance;
}

SupplyCurve::Flow drawOf(const plant::Blend& blend, const plant::Scenario& scenario, const Instance& instance) {
    SupplyCurve::Flow flow{blend.start, blend.end, PerComponent(scenario.components.size())};
    for (const auto& [name, quantity] : blend.components) {
        flow.rates[placeOf(scenario.components, name)] -=
            instance.units.scaled(Quantity{quantity}) / (blend.end - blend.start);
    }
    return flow;
}

} // namespace blendwright::scheduling
