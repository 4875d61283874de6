#include "plant/roll_forward.h"

#include "plant/calendar.h"
#include "plant/features.h"
#include "plant/inventory.h"
#include "plant/plant_state.h"
#include "plant/rolled_contents.h"
#include "plant/run_names.h"
#include "plant/specs.h"
#include "plant/tolerance.h"
#include "plant/verifier.h"

namespace blendwright::plant {
namespace {

/// What is left of a record or a trade must last as long as any record, or it counts as done.
double shareLeft(double start, double end, double hour) {
    if (start < hour && end < hour + shortestRecord) {
        return 0;
    }
    return std::min(1.0, (end - hour) / (end - start));
}

template <class Record>
double shareLeft(const Record& record, double hour) {
    return shareLeft(record.start, record.end, hour);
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

template <class Record>
std::vector<Record> recordsDone(const std::vector<Record>& records, double hour) {
    std::vector<Record> done;
    for (Record record : records) {
        if (const double left = shareLeft(record, hour); left < 1) {
            scaleRecord(record, 1 - left);
            record.end = left > 0 ? hour : record.end;
            done.push_back(std::move(record));
        }
    }
    return done;
}

/// The steps that have begun become the grade's own specs.
void rollSpecs(Grade& grade, double hour) {
    grade.specs = specsAt(grade, hour);
    std::erase_if(grade.specSteps, [hour](const SpecStep& step) { return step.from <= hour; });
    for (SpecStep& step : grade.specSteps) {
        step.from -= hour;
    }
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

/// Makes the unit wait from the new hour 0 until this hour of the old clock.
void addWait(std::vector<Outage>& outages, double until, double hour) {
    if (until <= hour + hoursAllowance) {
        return;
    }
    if (const auto current = std::ranges::find(outages, 0, &Outage::from); current != outages.end()) {
        current->to = std::max(current->to, until - hour);
    } else {
        outages.insert(outages.begin(), {0, until - hour});
    }
}

/// A level within rounding of a limit is that limit, or a tank that was emptied could never change its grade.
template <class Vessel>
void setLevel(Vessel& vessel, double level) {
    vessel.initial = std::max(0.0, level);
    for (const double limit : {vessel.max, vessel.min.value_or(0)}) {
        if (!exceeds(std::abs(level - limit), 0, vessel.max)) {
            vessel.initial = limit;
        }
    }
}

/// The level at the hour, with all that counts as done.
double componentLevel(const Scenario& scenario, const Schedule& schedule, const Component& component, double hour) {
    double level = component.initial + suppliedBy(component, hour);
    for (const Blend& blend : schedule.blends) {
        if (const auto* part = findNamed(blend.components, component.name)) {
            level -= part->value * (1 - shareLeft(blend, hour));
        }
    }
    for (const Trade& trade : scenario.trades) {
        if (trade.component == component.name) {
            level += trade.sign() * schedule.traded(trade.name) * (1 - shareLeft(trade.from, trade.to, hour));
        }
    }
    return level;
}

void rollComponent(Component& component, double level, double hour) {
    component.max = std::max(component.max, component.initial);
    if (component.initial < component.min) {
        component.min = component.initial;
    }
    setLevel(component, level);
    rollSteps(component.supply, hour);
    rollSteps(component.quality, hour);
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

/// A run in progress carries on. A setup or a gap in progress becomes an outage.
void rollBlender(Blender& blender, const PlantState::Blender& state, const Schedule& schedule, double hour) {
    const bool wasRunning = blender.running.value_or(false);
    const bool running = std::ranges::any_of(schedule.blends, [&](const Blend& blend) {
        const bool begun =
            blend.start < hour || (wasRunning && blend.start <= hoursAllowance && blend.grade == blender.initialGrade);
        return blend.blender == blender.name && begun && shareLeft(blend, hour) > 0;
    });
    blender.running = running ? std::optional(true) : std::nullopt;
    rollOutages(blender.outages, hour);
    if (!running) {
        addWait(blender.outages, state.hasRun ? state.freeAt + blender.gapHours.value_or(0) : 0, hour);
    }
}

void carrySetup(Blender& blender, const std::vector<Setup>& setups, double hour) {
    for (const Setup& setup : setups) {
        if (setup.from < hour && hour <= setup.to && !blender.running) {
            blender.initialGrade = setup.grade;
            addWait(blender.outages, setup.to, hour);
        }
    }
}

/// Leaves what is still open. The allowance on that is smaller than on the whole, so rounding is taken out.
void reduceOrder(Order& order, double delivered, double toCome) {
    const double least = order.minQuantity.value_or(order.quantity);
    const double total = delivered + toCome;
    if (order.minQuantity) {
        const double open = std::max(0.0, least - delivered);
        order.minQuantity = exceeds(least, total) ? open : std::min(open, toCome);
    }
    order.quantity = exceeds(std::abs(order.quantity - total), 0, order.quantity) ? order.quantity - delivered : toCome;
}

/// An order whose last flow is over has gone, even if it went short. One that is in the middle of its stay keeps its
/// outlet. `rest` has what is still to come of each.
void rollOrders(Scenario& scenario, const PlantState& state, const std::vector<OrderOutcome>& rest, double hour) {
    std::vector<Order> open;
    std::vector<double> outletsFreeAt(scenario.outlets.size());
    for (std::size_t o = 0; o < scenario.orders.size(); ++o) {
        Order order = scenario.orders[o];
        const double delivered = state.orders[o].delivered;
        if (delivered > 0 && !rest[o].end && !exceeds(order.minQuantity.value_or(order.quantity), delivered)) {
            if (const int outlet = placeOf(scenario.outlets, order.outlet); outlet != none) {
                outletsFreeAt[outlet] = std::max(
                    outletsFreeAt[outlet], state.orders[o].lastFlow + scenario.outlets[outlet].gapHours.value_or(0));
            }
            continue;
        }
        if (delivered > 0) {
            reduceOrder(order, delivered, rest[o].delivered);
        }
        order.earliest = order.earliest > hour ? std::optional(order.earliest.value_or(0) - hour) : std::nullopt;
        order.due -= hour;
        order.atOutlet = order.outlet && delivered > 0 ? true : order.atOutlet;
        open.push_back(std::move(order));
    }
    scenario.orders = std::move(open);
    for (std::size_t outlet = 0; outlet < scenario.outlets.size(); ++outlet) {
        rollOutages(scenario.outlets[outlet].outages, hour);
        addWait(scenario.outlets[outlet].outages, outletsFreeAt[outlet], hour);
    }
}

/// A trade in progress is fixed at its remainder. Returns the quantities that are still to move.
std::vector<Named<double>> rollTrades(std::vector<Trade>& trades, const Schedule& schedule, double hour) {
    std::vector<Trade> open;
    std::vector<Named<double>> left;
    for (Trade trade : trades) {
        double quantity = schedule.traded(trade.name);
        if (trade.from < hour) {
            quantity *= shareLeft(trade.from, trade.to, hour);
            trade.minQuantity = trade.maxQuantity = quantity;
        }
        if (quantity > 0) {
            left.push_back({trade.name, quantity});
        }
        if (quantity > 0 || trade.from >= hour) {
            trade.from = std::max(0.0, trade.from - hour);
            trade.to -= hour;
            open.push_back(std::move(trade));
        }
    }
    trades = std::move(open);
    return left;
}

} // namespace

void scaleRecord(Blend& blend, double share) {
    for (auto& part : blend.components) {
        part.value *= share;
    }
}

void scaleRecord(Delivery& delivery, double share) {
    delivery.quantity *= share;
}

Rolled rollForward(const Scenario& scenario, const Schedule& schedule, double hour, double extension) {
    Scenario next = scenario;
    next.horizon -= hour;
    if (const auto calendar = Calendar::of(scenario)) {
        next.start = toIso(calendar->dateAt(hour));
    }
    for (Component& component : next.components) {
        rollComponent(component, componentLevel(scenario, schedule, component, hour), hour);
    }
    for (Grade& grade : next.grades) {
        rollSpecs(grade, hour);
    }
    const PlantState state = stateAt(scenario, schedule, hour);
    for (std::size_t t = 0; t < next.tanks.size(); ++t) {
        Tank& tank = next.tanks[t];
        setLevel(tank, state.tanks[t].level);
        tank.initialGrade = gradeName(scenario, state.tanks[t].grade);
        tank.releasedAt =
            state.tanks[t].releasedAt > hour ? std::optional(state.tanks[t].releasedAt - hour) : std::nullopt;
        rollOutages(tank.outages, hour);
    }
    for (std::size_t b = 0; b < next.blenders.size(); ++b) {
        next.blenders[b].initialGrade = gradeName(scenario, state.blenders[b].grade);
        rollBlender(next.blenders[b], state.blenders[b], schedule, hour);
        carrySetup(next.blenders[b], blenderSetups(schedule, scenario.blenders[b]), hour);
    }
    const Schedule named = withRunNames(schedule);
    Schedule rest{recordsLeft(named.blends, hour), recordsLeft(schedule.deliveries, hour),
                  rollTrades(next.trades, schedule, hour), named.lastRunNumber};
    rollOrders(next, state, orderOutcomes(scenario, rest), hour);
    Rolled rolled{std::move(next), std::move(rest)};
    if (scenario.certifiesTanks()) {
        carryContents(scenario, {recordsDone(schedule.blends, hour), recordsDone(schedule.deliveries, hour)}, rolled);
    }
    // In one sum, so that an order which opens at the very end still waits.
    rolled.scenario.horizon = scenario.horizon + extension - hour;
    return rolled;
}

Result restAsResult(const Rolled& rolled) {
    Result result{.schedule = rolled.rest, .version = formatVersion(rolled.scenario)};
    if (const Verdict verdict = verify(rolled.scenario, rolled.rest); verdict.valid()) {
        result.status = Status::Feasible;
        result.cost = verdict.cost;
    }
    return result;
}

} // namespace blendwright::plant
