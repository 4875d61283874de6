#include "scheduling/diagnosis/pin_conflicts.h"

#include "plant/inventory.h"
#include "plant/tolerance.h"
#include "plant/verifier.h"
#include "plant/wording.h"

#include <fmt/format.h>

#include <algorithm>

namespace blendwright::scheduling {
namespace {

/// No record puts a component back, and none comes before those of the frozen hours.
bool othersCouldMend(const plant::Violation& violation, const plant::Scenario& scenario, const Start& start) {
    if (const plant::Cure cure = plant::cureOf(violation.rule); cure != plant::Cure::EarlierRecords) {
        return cure == plant::Cure::AnyRecords;
    }
    if (violation.items.size() == 1 && plant::findNamed(scenario.components, violation.items[0]) != nullptr) {
        return violation.blends.empty();
    }
    const auto anyFrozen = [&](const auto& places, const auto& records) {
        return std::ranges::any_of(places, [&](std::size_t place) { return records[place].start < start.frozenUntil; });
    };
    return !anyFrozen(violation.blends, start.pins.blends) && !anyFrozen(violation.deliveries, start.pins.deliveries);
}

void addOrderConflicts(const plant::Scenario& scenario, const plant::Schedule& pins,
                       std::vector<plant::Reason>& reasons) {
    const std::vector<plant::OrderOutcome> outcomes = plant::orderOutcomes(scenario, pins);
    for (std::size_t o = 0; o < outcomes.size(); ++o) {
        const plant::Order& order = scenario.orders[o];
        const double pinned = outcomes[o].delivered;
        const double earliest = order.earliest.value_or(0);
        const bool direct = !outcomes[o].directRuns.empty();
        if (const double start = outcomes[o].start.value_or(earliest); start < earliest - plant::hoursAllowance) {
            reasons.push_back({fmt::format("A pinned {} to {} starts at hour {}, before the order opens at hour {}.",
                                           direct ? "run or delivery" : "delivery", order.name, plant::figure(start),
                                           plant::figure(earliest)),
                               {order.name}});
        }
        if (plant::exceeds(pinned, order.quantity)) {
            reasons.push_back({fmt::format("The pinned {} to {} come to {}, but the order is for {}.",
                                           direct ? "runs and deliveries" : "deliveries", order.name,
                                           plant::figure(pinned), plant::figure(order.quantity)),
                               {order.name}});
        }
    }
}

} // namespace

std::vector<plant::Reason> pinConflicts(const plant::Scenario& scenario, const Start& start) {
    std::vector<plant::Reason> reasons;
    if (!start.constrains()) {
        return reasons;
    }
    // Trades are not pinned, so a component is short only if it is with all bought and the least sold.
    plant::Schedule pins = start.pins;
    for (const plant::Trade& trade : scenario.trades) {
        pins.trades.push_back({trade.name, trade.sign() > 0 ? trade.maxQuantity : trade.minQuantity.value_or(0)});
    }
    for (const auto& violation : plant::verify(scenario, pins).violations) {
        if (!othersCouldMend(violation, scenario, start)) {
            reasons.push_back(
                {fmt::format("A pin cannot be kept ({}): {}", plant::labelOf(violation.rule), violation.text),
                 violation.items});
        }
    }
    addOrderConflicts(scenario, start.pins, reasons);
    return reasons;
}

} // namespace blendwright::scheduling
