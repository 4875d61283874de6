#include "plant/inventory.h"

#include "plant/lookup.h"
#include "plant/tolerance.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace blendwright::plant {
namespace {

/// A constant-rate stream into a tank; out of it when the rate is negative.
struct Flow {
    double start;
    double end;
    double rate;
};

template <class Record>
void addFlow(std::vector<Flow>& flows, const Record& record, double quantity) {
    const double hours = record.end - record.start;
    if (hours > 0 && std::isfinite(hours) && std::isfinite(quantity) && quantity != 0) {
        flows.push_back({record.start, record.end, quantity / hours});
    }
}

std::vector<Flow> supplyFlows(const Component& component, double until) {
    std::vector<SupplyStep> steps = component.supply;
    std::ranges::sort(steps, {}, &SupplyStep::from);
    std::vector<Flow> flows;
    for (std::size_t i = 0; i < steps.size(); ++i) {
        const double start = std::max(steps[i].from, 0.0);
        const double end = i + 1 < steps.size() ? std::min(steps[i + 1].from, until) : until;
        if (end > start) {
            flows.push_back({start, end, steps[i].rate});
        }
    }
    return flows;
}

Profile integrate(double initial, const std::vector<Flow>& flows, double horizon) {
    std::vector<std::pair<double, double>> changes{{0, 0}, {horizon, 0}};
    for (const Flow& flow : flows) {
        changes.emplace_back(flow.start, flow.rate);
        changes.emplace_back(flow.end, -flow.rate);
    }
    std::ranges::sort(changes);
    Profile profile{{changes.front().first, initial}};
    // The extra digits keep a brief, fast flow from leaving a residue in the slope.
    long double level = initial;
    long double slope = 0;
    for (const auto& [hour, change] : changes) {
        if (hour > profile.back().hour) {
            level += slope * (hour - profile.back().hour);
            profile.push_back({hour, static_cast<double>(level)});
        }
        slope += change;
    }
    return profile;
}

template <class Record>
std::vector<std::size_t> placesByStart(const std::vector<Record>& records) {
    std::vector<std::size_t> places(records.size());
    std::iota(places.begin(), places.end(), 0);
    std::ranges::stable_sort(places, {}, [&](std::size_t i) { return records[i].start; });
    return places;
}

} // namespace

std::vector<std::size_t> byStart(const std::vector<Blend>& blends) {
    return placesByStart(blends);
}

std::vector<std::size_t> byStart(const std::vector<Delivery>& deliveries) {
    return placesByStart(deliveries);
}

void sortRecords(Schedule& schedule) {
    std::ranges::stable_sort(schedule.blends, {}, &Blend::start);
    std::ranges::stable_sort(schedule.deliveries, {}, &Delivery::start);
}

double levelAt(const Profile& profile, double hour) {
    const auto next = std::ranges::upper_bound(profile, hour, {}, &LevelPoint::hour);
    if (next == profile.begin() || next == profile.end()) {
        return (next == profile.begin() ? profile.front() : profile.back()).level;
    }
    const LevelPoint& last = *(next - 1);
    return std::lerp(last.level, next->level, (hour - last.hour) / (next->hour - last.hour));
}

double suppliedBy(const Component& component, double hour) {
    double total = 0;
    for (const Flow& flow : supplyFlows(component, hour)) {
        total += flow.rate * (flow.end - flow.start);
    }
    return total;
}

Profile componentProfile(const Scenario& scenario, const Schedule& schedule, const Component& component) {
    double last = scenario.horizon;
    std::vector<Flow> draws;
    for (const Blend& blend : schedule.blends) {
        last = std::max(last, blend.end);
        if (const auto* part = findNamed(blend.components, component.name)) {
            addFlow(draws, blend, -part->value);
        }
    }
    for (const Trade& trade : scenario.trades) {
        if (trade.component == component.name) {
            addFlow(draws, Flow{trade.from, trade.to, 0}, trade.sign() * schedule.traded(trade.name));
        }
    }
    std::vector<Flow> flows = supplyFlows(component, last);
    flows.insert(flows.end(), draws.begin(), draws.end());
    return integrate(component.initial, flows, scenario.horizon);
}

Profile tankProfile(const Scenario& scenario, const Schedule& schedule, const Tank& tank) {
    std::vector<Flow> flows;
    for (const Blend& blend : schedule.blends) {
        if (blend.tank == tank.name) {
            addFlow(flows, blend, blend.quantity());
        }
    }
    for (const Delivery& delivery : schedule.deliveries) {
        if (delivery.tank == tank.name) {
            addFlow(flows, delivery, -delivery.quantity);
        }
    }
    return integrate(tank.initial, flows, scenario.horizon);
}

std::vector<GradeSpan> tankGrades(const Scenario& scenario, const Schedule& schedule, const Tank& tank) {
    std::vector<GradeSpan> spans;
    if (tank.initialGrade) {
        spans.push_back({*tank.initialGrade, 0, scenario.horizon});
    }
    for (const std::size_t place : byStart(schedule.blends)) {
        const Blend& blend = schedule.blends[place];
        if (blend.tank == tank.name && (spans.empty() || spans.back().grade != blend.grade)) {
            if (!spans.empty()) {
                spans.back().to = blend.start;
            }
            spans.push_back({blend.grade, blend.start, scenario.horizon});
        }
    }
    return spans;
}

std::string gradeAt(const std::vector<GradeSpan>& spans, double hour) {
    const auto next = std::ranges::upper_bound(spans, hour, {}, &GradeSpan::from);
    return next == spans.begin() ? std::string() : (next - 1)->grade;
}

std::vector<Setup> blenderSetups(const Schedule& schedule, const Blender& blender) {
    std::vector<Setup> setups;
    std::optional<std::string> grade = blender.initialGrade;
    for (const std::size_t place : byStart(schedule.blends)) {
        const Blend& blend = schedule.blends[place];
        if (blend.blender != blender.name || blend.grade == grade) {
            continue;
        }
        grade = blend.grade;
        const auto* terms = findNamed(blender.grades, blend.grade);
        if (const double hours = terms != nullptr ? terms->value.setupHours.value_or(0) : 0; hours > 0) {
            setups.push_back({place, blend.grade, blend.start - hours, blend.start});
        }
    }
    return setups;
}

bool carriesOn(const Blender& blender, const Blend& blend) {
    return blender.running.value_or(false) && blend.start <= hoursAllowance && blend.grade == blender.initialGrade;
}

std::vector<Hold> tankHolds(const Schedule& schedule, const Tank& tank) {
    std::vector<Hold> holds{{std::nullopt, 0, tank.releasedAt.value_or(0)}};
    for (const std::size_t place : byStart(schedule.blends)) {
        if (const Blend& blend = schedule.blends[place]; blend.tank == tank.name) {
            holds.back().to = std::min(holds.back().to, blend.start);
            holds.push_back(
                {place, blend.end, std::max(blend.end + tank.holdHours.value_or(0), tank.releasedAt.value_or(0))});
        }
    }
    std::erase_if(holds, [](const Hold& hold) { return hold.to <= hold.from; });
    return holds;
}

std::vector<OrderOutcome> orderOutcomes(const Scenario& scenario, const Schedule& schedule) {
    const NameIndex orders(scenario.orders);
    std::vector<OrderOutcome> outcomes(scenario.orders.size());
    const auto count = [&](const auto& record, double quantity, auto places, std::size_t place) {
        if (const auto row = orders.find(record.order)) {
            OrderOutcome& outcome = outcomes[*row];
            (outcome.*places).push_back(place);
            outcome.delivered += quantity;
            outcome.start = std::min(outcome.start.value_or(record.start), record.start);
            outcome.end = std::max(outcome.end.value_or(record.end), record.end);
        }
    };
    for (const std::size_t place : byStart(schedule.deliveries)) {
        count(schedule.deliveries[place], schedule.deliveries[place].quantity, &OrderOutcome::deliveries, place);
    }
    for (const std::size_t place : byStart(schedule.blends)) {
        if (const Blend& blend = schedule.blends[place]; blend.isDirect()) {
            count(blend, blend.quantity(), &OrderOutcome::directRuns, place);
        }
    }
    for (std::size_t row = 0; row < outcomes.size(); ++row) {
        const Order& order = scenario.orders[row];
        OrderOutcome& outcome = outcomes[row];
        outcome.hoursLate = std::max(0.0, outcome.end.value_or(order.due) - order.due);
        outcome.demurrage = outcome.hoursLate * order.demurrage.value_or(0);
        outcome.revenue = outcome.delivered * order.price.value_or(0);
        if (outcome.end || !order.waits(scenario.horizon)) {
            const double missing = std::max(0.0, order.quantity - outcome.delivered);
            outcome.shortBy = exceeds(order.quantity, outcome.delivered) ? missing : 0;
            outcome.shortfall = order.minQuantity ? missing * order.price.value_or(0) : 0;
        }
    }
    return outcomes;
}

std::vector<Stay> outletStays(const Scenario& scenario, const std::vector<OrderOutcome>& outcomes,
                              const Outlet& outlet) {
    std::vector<Stay> stays;
    for (std::size_t row = 0; row < outcomes.size(); ++row) {
        const Order& order = scenario.orders[row];
        if (order.outlet == outlet.name && outcomes[row].end) {
            stays.push_back({row, order.atOutlet.value_or(false) ? 0 : outcomes[row].start.value_or(0),
                             outcomes[row].end.value_or(0)});
        }
    }
    std::ranges::stable_sort(stays, {}, [](const Stay& stay) { return std::pair(stay.from, stay.to); });
    return stays;
}

double unitCostOf(const Scenario& scenario, const Trade& trade) {
    const Component* component = findNamed(scenario.components, trade.component);
    return trade.sign() * (trade.price - (component != nullptr ? component->cost : 0));
}

} // namespace blendwright::plant
