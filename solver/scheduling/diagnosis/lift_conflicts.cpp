#include "scheduling/diagnosis/lift_conflicts.h"

#include "plant/calendar.h"
#include "plant/wording.h"
#include "scheduling/diagnosis/rounding.h"

#include "scheduling/diagnosis/quality_obstacles.h"
#include <fmt/format.h>

namespace blendwright::scheduling {
namespace {

/// The most that an order can get through each of the things that it passes.
struct Throughput {
    double rate = 0;
    double ofOwnRate = 0;
    double ofSources = 0; ///< its tanks and its direct blenders
    double withoutHolds = 0;
    double ofOutlet = infinity;

    [[nodiscard]] double most() const { return std::min({ofOwnRate, ofSources, ofOutlet}); }
};

Throughput throughputOf(const Instance& instance, const Instance::Order& order) {
    Throughput through{.ofOwnRate = order.maxRate * (instance.horizon - order.earliest)};
    const auto addSource = [&](double rate, const Availability& availability, double released) {
        through.rate += rate;
        through.ofSources += rate * availability.hoursBetween(std::max(order.earliest, released), instance.horizon);
        through.withoutHolds += rate * availability.hoursBetween(order.earliest, instance.horizon);
    };
    for (const auto& tank : instance.tanks) {
        if (tank.holds[order.grade] != 0) {
            const bool needsFill = tank.initialGrade != order.grade || tank.initial <= 0 ||
                                   !opensOnSpecBetween(instance, tank, order.earliest, instance.horizon);
            addSource(tank.maxRate, tank.availability, std::max(tank.releasedAt, needsFill ? tank.holdHours : 0));
        }
    }
    for (const int b : order.direct) {
        addSource(instance.blenders[b].maxRate, instance.blenders[b].availability, 0);
    }
    through.rate = std::min(through.rate, order.maxRate);
    if (order.outlet != none) {
        through.ofOutlet =
            through.rate * instance.outlets[order.outlet].availability.hoursBetween(order.earliest, instance.horizon);
    }
    return through;
}

std::vector<std::string> sourcesOf(const plant::Scenario& scenario, const Instance& instance,
                                   const Instance::Order& order) {
    std::vector<std::string> names;
    for (std::size_t t = 0; t < instance.tanks.size(); ++t) {
        if (instance.tanks[t].holds[order.grade] != 0) {
            names.push_back(scenario.tanks[t].name);
        }
    }
    for (const int b : order.direct) {
        names.push_back(scenario.blenders[b].name);
    }
    return names;
}

/// An order with no source at all is left to the check of its grade.
std::optional<plant::Reason> orderConflict(const plant::Scenario& scenario, const Instance& instance,
                                           const Instance::Order& order) {
    const Throughput through = throughputOf(instance, order);
    std::vector<std::string> items = sourcesOf(scenario, instance, order);
    if (order.least() <= through.most() * clearly || items.empty()) {
        return std::nullopt;
    }
    std::string limiter = plant::listed(items) + " can deliver";
    const char* remedy = "open it sooner";
    if (through.ofOutlet * clearly < std::min(through.ofOwnRate, through.ofSources)) {
        items = {scenario.outlets[order.outlet].name};
        limiter = "the outages of " + items.front() + " leave time for";
        remedy = "shorten them";
    } else if (through.ofOwnRate < through.ofSources) {
        items.clear();
        limiter = "its own rate allows";
    } else if (through.ofSources < through.withoutHolds) {
        limiter = "once the lab's holds are over, " + limiter;
        remedy = "shorten those holds";
    }
    const std::string& name = scenario.orders[order.source].name;
    items.insert(items.begin(), name);
    return plant::Reason{
        fmt::format("{} cannot be lifted between {} and the horizon: it is for {}{}, and {} {} less. Cut {} by "
                    "that, or {}.",
                    name, plant::describeHour(scenario, order.earliest), order.isFlexible() ? "at least " : "",
                    amountOf(scenario, instance, order.least()), limiter,
                    amountOf(scenario, instance, order.least() - through.most()),
                    order.isFlexible() ? "its min quantity" : "it", remedy),
        items};
}

/// The orders that must get something at an outlet, the last to open first.
std::vector<Instance::Order> callersAt(const Instance& instance, int outlet) {
    std::vector<Instance::Order> callers;
    std::ranges::copy_if(instance.orders, std::back_inserter(callers), [&](const Instance::Order& order) {
        return order.outlet == outlet && order.least() > 0 && throughputOf(instance, order).rate > 0;
    });
    std::ranges::stable_sort(callers, std::greater(), &Instance::Order::earliest);
    return callers;
}

/// The orders that open at or after some hour must all have their turns between then and the horizon. An outage may
/// serve as a gap, so the two are counted apart.
std::optional<plant::Reason> outletConflict(const plant::Scenario& scenario, const Instance& instance, int place) {
    const Instance::Outlet& outlet = instance.outlets[place];
    const std::string& name = scenario.outlets[place].name;
    std::vector<std::string> orders;
    std::vector<std::string> present;
    double flowHours = 0;
    const auto reason = [&](std::string text, std::vector<std::string> items) {
        items.insert(items.begin(), name);
        return plant::Reason{std::move(text), std::move(items)};
    };
    for (const Instance::Order& order : callersAt(instance, place)) {
        orders.insert(orders.begin(), scenario.orders[order.source].name);
        if (order.atOutlet) {
            present.insert(present.begin(), orders.front());
        }
        if (present.size() > 1) {
            return reason(fmt::format("{} are both at {} at hour 0, but it serves one order at a time.",
                                      plant::listed(present), name),
                          present);
        }
        flowHours += order.least() / throughputOf(instance, order).rate;
        const double gaps = outlet.gapHours * (countOf(orders) - 1);
        const double hours = instance.horizon - order.earliest;
        const double openHours = outlet.availability.hoursBetween(order.earliest, instance.horizon);
        if (const bool closed = flowHours > openHours * clearly;
            orders.size() > 1 && (closed || flowHours + gaps > hours * clearly)) {
            return reason(
                fmt::format("{} cannot serve {} in turn. At their full rates they need at least {} h{}, and it has {} "
                            "h from {} to the horizon. Move one to another outlet, or cut them.",
                            name, plant::listed(orders), roundedDown(flowHours + (closed ? 0 : gaps)),
                            closed ? "" : " with the gaps between them", roundedUp(closed ? openHours : hours),
                            plant::describeHour(scenario, order.earliest)),
                orders);
        }
    }
    return std::nullopt;
}

} // namespace

double mostLifted(const Instance& instance, const Instance::Order& order) {
    return throughputOf(instance, order).most();
}

std::vector<plant::Reason> liftConflicts(const plant::Scenario& scenario, const Instance& instance) {
    std::vector<plant::Reason> reasons;
    std::vector<char> blamed(instance.outlets.size()); // an order that fails alone would fail its outlet too
    for (const Instance::Order& order : instance.orders) {
        if (auto reason = orderConflict(scenario, instance, order)) {
            reasons.push_back(std::move(*reason));
            if (order.outlet != none) {
                blamed[order.outlet] = 1;
            }
        }
    }
    for (int outlet = 0; outlet < countOf(instance.outlets); ++outlet) {
        if (auto reason = blamed[outlet] == 0 ? outletConflict(scenario, instance, outlet) : std::nullopt) {
            reasons.push_back(std::move(*reason));
        }
    }
    return reasons;
}

} // namespace blendwright::scheduling
