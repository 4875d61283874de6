#include "plant/roll_forward.h"

#include "plant/calendar.h"
#include "plant/inventory.h"
#include "plant/plant_state.h"
#include "plant/tolerance.h"

namespace blendwright::plant {
namespace {

/// A record that ends within a check's allowance of the hour is over.
template <class Record>
double shareLeft(const Record& record, double hour) {
    if (record.end <= hour + hoursAllowance) {
        return 0;
    }
    return std::min(1.0, (record.end - hour) / (record.end - record.start));
}

void scaleRecord(Blend& blend, double share) {
    for (auto& part : blend.components) {
        part.value *= share;
    }
}

void scaleRecord(Delivery& delivery, double share) {
    delivery.quantity *= share;
}

template <class Record>
std::vector<Record> recordsLeft(const std::vector<Record>& records, double hour) {
    std::vector<Record> left;
    for (Record record : records) {
        if (const double share = shareLeft(record, hour); share > 0) {
            scaleRecord(record, share);
            record.start = std::max(0.0, record.start - hour);
            record.end -= hour;
            left.push_back(std::move(record));
        }
    }
    return left;
}

/// The step in force at the hour now begins at 0.
template <class Step>
void rollSteps(std::vector<Step>& steps, double hour) {
    std::ranges::stable_sort(steps, {}, &Step::from);
    const auto later = std::ranges::upper_bound(steps, hour, {}, &Step::from);
    steps.erase(steps.begin(), later == steps.begin() ? later : later - 1);
    for (Step& step : steps) {
        step.from = std::max(0.0, step.from - hour);
    }
}

void rollOutages(std::vector<Outage>& outages, double hour) {
    std::erase_if(outages, [hour](const Outage& outage) { return outage.to <= hour; });
    for (Outage& outage : outages) {
        outage = {std::max(0.0, outage.from - hour), outage.to - hour};
    }
}

/// A level within rounding of the min is the min, or a tank that was emptied could never change its grade.
template <class Vessel>
void setLevel(Vessel& vessel, double level) {
    const double min = vessel.min.value_or(0);
    vessel.initial = exceeds(level, min, vessel.max) ? std::min(level, vessel.max) : min;
}

/// Work in progress is cut at the hour.
PlantState stateAt(const Scenario& scenario, const Schedule& schedule, double hour) {
    PlantState state = openingState(scenario);
    for (Transfer transfer : transfersOf(scenario, schedule)) {
        if (transfer.start < hour) {
            transfer.quantity *= 1 - shareLeft(transfer, hour);
            transfer.end = std::min(transfer.end, hour);
            state.advance(transfer);
        }
    }
    return state;
}

std::optional<std::string> gradeName(const Scenario& scenario, int grade) {
    return grade != none ? std::optional(scenario.grades[grade].name) : std::nullopt;
}

void rollOrders(Scenario& scenario, const PlantState& state, double hour) {
    std::vector<Order> open;
    for (std::size_t o = 0; o < scenario.orders.size(); ++o) {
        Order order = scenario.orders[o];
        const double delivered = state.orders[o].delivered;
        if (delivered == 0 || exceeds(order.quantity, delivered)) {
            order.quantity -= delivered;
            order.earliest = order.earliest > hour ? std::optional(order.earliest.value_or(0) - hour) : std::nullopt;
            order.due -= hour;
            open.push_back(std::move(order));
        }
    }
    scenario.orders = std::move(open);
}

} // namespace

Rolled rollForward(const Scenario& scenario, const Schedule& schedule, double hour) {
    Scenario next = scenario;
    next.horizon -= hour;
    if (const auto calendar = Calendar::of(scenario)) {
        next.start = toIso(calendar->dateAt(hour));
    }
    for (Component& component : next.components) {
        setLevel(component, levelAt(componentProfile(scenario, schedule, component), hour));
        rollSteps(component.supply, hour);
        rollSteps(component.quality, hour);
    }
    const PlantState state = stateAt(scenario, schedule, hour);
    for (std::size_t t = 0; t < next.tanks.size(); ++t) {
        Tank& tank = next.tanks[t];
        setLevel(tank, state.tanks[t].level);
        tank.initialGrade = gradeName(scenario, state.tanks[t].grade);
        rollOutages(tank.outages, hour);
    }
    for (std::size_t b = 0; b < next.blenders.size(); ++b) {
        next.blenders[b].initialGrade = gradeName(scenario, state.blenders[b].grade);
        rollOutages(next.blenders[b].outages, hour);
    }
    rollOrders(next, state, hour);
    return {std::move(next), {recordsLeft(schedule.blends, hour), recordsLeft(schedule.deliveries, hour)}};
}

} // namespace blendwright::plant
