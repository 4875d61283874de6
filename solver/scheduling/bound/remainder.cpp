#include "scheduling/bound/remainder.h"

#include "plant/tolerance.h"
#include "plant/verifier.h"

#include <algorithm>

namespace blendwright::scheduling {
namespace {

/// Pins need hold only to a check's allowance, and that must not force another run or prove a conflict.
double allowanceOn(double limit, const Instance& instance) {
    return instance.units.scaled(Quantity{2 * plant::relativeAllowance * std::max(1.0, limit)});
}

double costOfMaking(const plant::Transfer& transfer, const plant::PlantState& state, const Instance& instance) {
    if (!transfer.isRun()) {
        return instance.liftCost;
    }
    const auto& before = state.blenders[transfer.blender];
    const bool carriesOn = before.hasRun && before.grade == transfer.grade && transfer.start <= plant::hoursAllowance;
    return carriesOn ? 0 : instance.blenders[transfer.blender].terms[transfer.grade].runCost;
}

/// Pays for the records of the frozen hours, and moves the plant on past them.
void settlePins(Remainder& remainder, const plant::Scenario& scenario, const Start& start) {
    Instance& rest = remainder.instance;
    plant::PlantState state = rest.openingState();
    state.orders.resize(scenario.orders.size()); // these transfers know orders by their places in the scenario
    std::vector<double> lastPinned(scenario.orders.size(), -infinity);
    for (plant::Transfer transfer : plant::transfersOf(scenario, start.pins)) {
        transfer.quantity = rest.units.scaled(Quantity{transfer.quantity});
        if (transfer.order != none) {
            lastPinned[transfer.order] = std::max(lastPinned[transfer.order], transfer.end);
        }
        if (transfer.start < start.frozenUntil) {
            remainder.prepaid.cost += costOfMaking(transfer, state, rest);
            remainder.prepaid.cost += state.isChangeover(transfer) ? rest.tanks[transfer.tank].changeoverCost : 0;
            state.advance(transfer);
        } else if (transfer.isRun()) {
            remainder.prepaid.runs.push_back(
                {transfer.tank, transfer.grade, transfer.quantity, transfer.start, transfer.end});
        }
    }
    rest.resumeFrom(state);
    for (auto& order : rest.orders) {
        order.earliest = std::max(order.earliest, std::min(start.frozenUntil, rest.horizon));
        order.due = std::max(order.due, lastPinned[order.source]); // the demurrage until then is prepaid
        order.quantity -= state.orders[order.source].delivered;
        const double allowance = allowanceOn(scenario.orders[order.source].quantity, rest);
        order.quantity = order.quantity > allowance ? order.quantity : 0;
        order.mayMiss += order.isFlexible() ? allowance : 0;
    }
    std::erase_if(rest.orders, [](const Instance::Order& order) { return order.quantity == 0; });
}

void widenLimits(Instance& rest, const plant::Scenario& scenario) {
    SupplyCurve::Flow headStart{-1, 0};
    for (std::size_t i = 0; i < rest.components.size(); ++i) {
        headStart.rates.push_back(allowanceOn(scenario.components[i].max, rest));
        rest.components[i].room += 2 * headStart.rates.back();
    }
    rest.supply = rest.supply.slice(0, rest.horizon, {headStart});
    for (std::size_t t = 0; t < rest.tanks.size(); ++t) {
        auto& tank = rest.tanks[t];
        const double slack = allowanceOn(scenario.tanks[t].max, rest);
        const bool isAtMin = tank.initial > -slack && tank.initial <= 1e-3 * slack;
        tank.initial = isAtMin ? 0 : tank.initial + slack;
        tank.room += tank.room > 0 ? 2 * slack : 0;
    }
}

} // namespace

Remainder remainderOf(const Instance& whole, const plant::Scenario& scenario, const Start& start) {
    if (!boundKeepsPins(whole, start)) {
        return {whole};
    }
    const plant::Cost paid = plant::verify(scenario, start.pins).cost;
    Remainder remainder{withPins(whole, scenario, start),
                        {whole.units.scaled(Money{paid.components + paid.demurrage})}};
    settlePins(remainder, scenario, start);
    widenLimits(remainder.instance, scenario);
    return remainder;
}

} // namespace blendwright::scheduling
