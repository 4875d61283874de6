#include "scheduling/search/window.h"

#include "plant/tolerance.h"
#include "scheduling/common/scales.h"

#include <algorithm>
#include <cmath>

namespace blendwright::scheduling {
namespace {

/// A level under this is rounding.
constexpr double emptyTank = 1e-8;
/// What an hour costs, in batches, by which a lift runs into a piece of its order after the window.
constexpr double intrusionCost = 10;
/// A last stretch that is shorter than this share of the others joins the one before it.
constexpr double shortestLastStretch = 0.3;

} // namespace

Window::Window(const SearchInstance& whole, const Solution& solution, double from, double to,
               const PerComponent* premium)
    : instance_(whole) {
    assignSides(solution.tasks, from, to);
    const double margin = 2 * Scales(whole).hours;
    double begin = std::max(0.0, from - margin);
    double end = std::min(whole.horizon, to + margin);
    for (std::size_t place = 0; place < solution.tasks.size(); ++place) {
        if (sides_[place] == Side::Inside) {
            original_.push_back(solution.tasks[place]);
            begin = std::min(begin, std::max(0.0, original_.back().start));
            end = std::max(end, std::min(whole.horizon, original_.back().end));
        }
    }
    const auto narrow = [&](Availability& availability) {
        availability.opens = std::max(availability.opens, begin);
        availability.closes = std::min(availability.closes, end);
    };
    std::ranges::for_each(instance_.tanks, narrow, &Instance::Tank::availability);
    std::ranges::for_each(instance_.blenders, narrow, &Instance::Blender::availability);
    cutUnits(solution.tasks);
    cutOrders(whole, solution.tasks);
    if (premium != nullptr) {
        openComponents(whole, solution, begin, *premium);
    } else {
        cutComponents(whole, solution, begin, end);
    }
    tasks_ = localised(original_);
}

/// Lifts that overlap in a tank stay on one side.
void Window::assignSides(const Sequence& tasks, double from, double to) {
    std::vector<double> busyUntil(instance_.tanks.size(), -infinity);
    std::vector<Side> lastSides(instance_.tanks.size());
    for (const Task& task : tasks) {
        if (task.start >= busyUntil[task.tank] - sameHour) {
            lastSides[task.tank] = task.start < from ? Side::Before : (task.start < to ? Side::Inside : Side::After);
        }
        sides_.push_back(lastSides[task.tank]);
        busyUntil[task.tank] = std::max(busyUntil[task.tank], task.end);
    }
}

/// The tanks and blenders begin as the tasks before leave them, and must end as the tasks after find them.
void Window::cutUnits(const Sequence& tasks) {
    plant::PlantState before = instance_.openingState();
    plant::PlantState state = before;
    const auto advance = [this](plant::PlantState& which, const Task& task) {
        which.advance(task.transfer());
        double& level = which.tanks[task.tank].level;
        level = level < emptyTank ? 0 : std::min(level, instance_.tanks[task.tank].room);
    };
    for (std::size_t place = 0; place < tasks.size(); ++place) {
        const Task& task = tasks[place];
        if (sides_[place] == Side::Before) {
            advance(before, task);
        } else if (sides_[place] == Side::After) {
            handOver(task, state);
        }
        advance(state, task);
    }
    instance_.resumeFrom(before);
    for (std::size_t t = 0; t < instance_.tanks.size(); ++t) {
        Availability& hours = instance_.tanks[t].availability;
        hours.opens = std::max(hours.opens, before.tanks[t].freeAt);
        if (instance_.tankHandovers[t].binds()) {
            instance_.closingStock[state.tanks[t].grade] -= state.tanks[t].level;
        }
    }
}

/// For a task after the window, which meets this state.
void Window::handOver(const Task& task, const plant::PlantState& state) {
    if (auto& handover = instance_.tankHandovers[task.tank]; !handover.binds()) {
        handover = {task.grade, state.tanks[task.tank].level};
        Availability& hours = instance_.tanks[task.tank].availability;
        hours.closes = std::min(hours.closes, task.start);
    }
    if (task.isRun() && instance_.blenderHandovers[task.blender].grade == none) {
        instance_.blenderHandovers[task.blender] = {task.grade, task.start};
    }
}

int Window::localOrder(const SearchInstance& whole, int order) {
    int& local = localOrders_[order];
    if (local == none) {
        local = countOf(wholeOrders_);
        wholeOrders_.push_back(order);
        instance_.orders.push_back(whole.orders[order]);
        instance_.orders.back().quantity = 0;
    }
    return local;
}

void Window::takeOnShortfalls(const SearchInstance& whole, const Solution& solution) {
    std::vector<double> lifted(whole.orders.size());
    for (const Task& task : solution.tasks) {
        if (!task.isRun()) {
            lifted[task.order] += task.quantity;
        }
    }
    for (int o = 0; o < countOf(lifted); ++o) {
        if (const double missed = whole.orders[o].quantity - lifted[o];
            std::abs(missed) > plant::relativeAllowance * lifted[o]) {
            const int local = localOrder(whole, o);
            instance_.orders[local].quantity += missed;
        }
    }
}

void Window::cutOrders(const SearchInstance& whole, const Sequence& tasks) {
    localOrders_.assign(whole.orders.size(), none);
    instance_.orders.clear();
    std::vector<plant::Outage> spans;
    for (const Task& lift : original_) {
        if (lift.isRun()) {
            continue;
        }
        const int local = localOrder(whole, lift.order);
        if (local == countOf(spans)) {
            spans.push_back({lift.start, lift.end});
        }
        instance_.orders[local].quantity += lift.quantity;
        spans[local].to = std::max(spans[local].to, lift.end);
    }
    // The order's pieces outside must not be run into.
    const double steepDemurrage = intrusionCost * Scales(whole).batchCost;
    for (std::size_t place = 0; place < tasks.size(); ++place) {
        const Task& lift = tasks[place];
        if (lift.isRun() || sides_[place] == Side::Inside || localOrders_[lift.order] == none) {
            continue;
        }
        auto& order = instance_.orders[localOrders_[lift.order]];
        const auto& span = spans[localOrders_[lift.order]];
        if (sides_[place] == Side::Before) {
            order.earliest = std::max(order.earliest, std::min(lift.end, span.from));
        } else if (order.demurrage != steepDemurrage) {
            order.due = std::max(lift.start, span.to);
            order.demurrage = steepDemurrage;
        }
    }
}

std::vector<SupplyCurve::Flow> Window::outsideFlows(const Solution& solution) const {
    const std::vector<SupplyCurve::Flow> all = solution.flows();
    std::vector<SupplyCurve::Flow> outside;
    for (std::size_t place = 0, run = 0; place < solution.tasks.size(); ++place) {
        if (!solution.draws[place].empty() && sides_[place] != Side::Inside) {
            outside.push_back(all[run]);
        }
        run += solution.draws[place].empty() ? 0 : 1;
    }
    return outside;
}

/// Stocks are counted only until the window's last run ends, since what is drawn after that is not known.
void Window::openComponents(const SearchInstance& whole, const Solution& solution, double begin,
                            const PerComponent& premium) {
    double end = whole.horizon;
    if (std::ranges::count(sides_, Side::After) > 0) {
        end = std::min(end, begin + plant::shortestRecord);
        for (const Task& task : original_) {
            end = task.isRun() ? std::max(end, task.end) : end;
        }
        for (std::size_t i = 0; i < premium.size(); ++i) {
            instance_.components[i].cost += premium[i];
            instance_.components[i].closingMin = 0;
        }
        for (auto& blender : instance_.blenders) {
            blender.availability.closes = end;
        }
    }
    instance_.supply = whole.supply.slice(begin, end, outsideFlows(solution));
}

/// The window may leave more or less of a component than now, by as much as the later runs leave room for.
void Window::cutComponents(const SearchInstance& whole, const Solution& solution, double begin, double end) {
    instance_.supply = whole.supply.slice(begin, end, outsideFlows(solution));
    const SupplyCurve levels = whole.supply.slice(0, whole.horizon, solution.flows());
    const PerComponent closing = levels.at(end);
    for (std::size_t i = 0; i < closing.size(); ++i) {
        auto& component = instance_.components[i];
        double spare = std::min(closing[i], levels.atKnot(levels.segmentCount())[i] - component.closingMin);
        double headroom = component.room - closing[i];
        for (int knot = levels.segmentAt(end) + 1; knot <= levels.segmentCount(); ++knot) {
            spare = std::min(spare, levels.atKnot(knot)[i]);
            headroom = std::min(headroom, component.room - levels.atKnot(knot)[i]);
        }
        component.closingMin = closing[i] - std::max(0.0, spare);
        instance_.closingMax[i] = closing[i] + std::max(0.0, headroom);
    }
}

Sequence Window::localised(const Sequence& tasks) const {
    Sequence local;
    for (Task task : tasks) {
        if (task.isRun() || (task.order = localOrders_[task.order]) != none) {
            local.push_back(task);
        }
    }
    return local;
}

std::optional<Solution> Window::mergedInto(const Solution& solution, const Solution& replacement) const {
    Solution merged{.cost = solution.cost};
    for (std::size_t place = 0; place < solution.tasks.size(); ++place) {
        const Task& task = solution.tasks[place];
        if (std::ranges::none_of(original_, [&](const Task& old) {
                return old.start == task.start && old.tank == task.tank && old.order == task.order;
            })) {
            merged.tasks.push_back(task);
            merged.draws.push_back(solution.draws[place]);
        }
    }
    if (merged.tasks.size() + original_.size() != solution.tasks.size()) {
        return std::nullopt;
    }
    for (std::size_t place = 0; place < replacement.tasks.size(); ++place) {
        Task task = replacement.tasks[place];
        task.order = task.isRun() ? none : wholeOrders_[task.order];
        merged.tasks.push_back(task);
        merged.draws.push_back(replacement.draws[place]);
    }
    merged.sortByStart();
    return merged;
}

std::vector<double> cutsOf(const Sequence& tasks, double first, double size) {
    std::vector<double> cuts{-infinity};
    for (int k = 0; first + (k + shortestLastStretch) * size < countOf(tasks); ++k) {
        cuts.push_back(std::max(cuts.back(), tasks[static_cast<std::size_t>(first + k * size)].start));
    }
    cuts.push_back(infinity);
    return cuts;
}

} // namespace blendwright::scheduling
