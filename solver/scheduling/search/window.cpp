#include "scheduling/search/window.h"

#include "plant/tolerance.h"
#include "scheduling/common/scales.h"

#include "scheduling/search/seasons.h"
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

/// By order: its quantity, less what the tasks bring it.
std::vector<double> missedBy(const Instance& instance, const Sequence& tasks) {
    std::vector<double> missed;
    for (const auto& order : instance.orders) {
        missed.push_back(order.quantity);
    }
    for (const Task& task : tasks) {
        if (task.servesOrder()) {
            missed[task.order] -= task.quantity;
        }
    }
    return missed;
}

/// Whether the pieces of an order that flow at the same moment are together faster than it allows.
bool flowsTooFast(const Sequence& tasks, int order, double maxRate) {
    Sequence pieces;
    std::ranges::copy_if(tasks, std::back_inserter(pieces), [order](const Task& task) { return task.order == order; });
    return std::ranges::any_of(pieces, [&](const Task& beginning) {
        double rate = 0;
        for (const Task& piece : pieces) {
            const bool isFlowing = piece.start <= beginning.start && beginning.start < piece.end - sameHour;
            rate += isFlowing ? piece.quantity / (piece.end - piece.start) : 0;
        }
        return rate > maxRate * (1 + plant::relativeAllowance);
    });
}

} // namespace

Window::Window(const SearchInstance& whole, RecipeBook& book, const Solution& solution, double from, double to,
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
    if (whole.certifiesTanks) {
        Solution marked = solution;
        markSeasons(marked.tasks, whole);
        for (int tank = 0; tank < countOf(whole.tanks); ++tank) {
            cutContent(whole, book, marked, tank);
        }
    }
    cutOrders(whole, solution.tasks, from, to);
    keepClearOfOtherPieces(whole, solution.tasks);
    cutOutlets(whole, solution.tasks);
    if (premium != nullptr) {
        openComponents(whole, solution, begin, *premium);
    } else {
        cutComponents(whole, solution, begin, end);
    }
    tasks_ = localised(original_);
    cutAnchors(whole, solution.tasks);
}

/// The start's records that tasks outside continue are not for the window to keep.
void Window::cutAnchors(const SearchInstance& whole, const Sequence& tasks) {
    const std::vector<Anchor>& anchors = whole.departure.anchors();
    const std::vector<const Anchor*> matches = whole.departure.match(tasks);
    takenAnchors_.assign(anchors.size(), 0);
    for (std::size_t place = 0; place < tasks.size(); ++place) {
        if (matches[place] != nullptr && sides_[place] != Side::Inside) {
            takenAnchors_[matches[place] - anchors.data()] = 1;
        }
    }
    instance_.departure = whole.departure.within(instance_, takenAnchors_, localOrders_);
}

/// Lifts that overlap in a tank stay on one side.
void Window::assignSides(const Sequence& tasks, double from, double to) {
    std::vector<double> busyUntil(instance_.tanks.size(), -infinity);
    std::vector<Side> lastSides(instance_.tanks.size());
    for (const Task& task : tasks) {
        const Side own = task.start < from ? Side::Before : (task.start < to ? Side::Inside : Side::After);
        if (task.tank == none) {
            sides_.push_back(own);
            continue;
        }
        lastSides[task.tank] = task.start >= busyUntil[task.tank] - sameHour ? own : lastSides[task.tank];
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
        if (task.tank != none) {
            double& level = which.tanks[task.tank].level;
            level = std::abs(level) < emptyTank || (level < 0 && task.isLift())
                        ? 0
                        : std::min(level, instance_.tanks[task.tank].mostHeld());
        }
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
            instance_.closingStock[state.tanks[t].grade] -= std::max(0.0, state.tanks[t].level);
        }
    }
}

/// For a task after the window, which meets this state.
void Window::handOver(const Task& task, const plant::PlantState& state) {
    if (task.tank != none && !instance_.tankHandovers[task.tank].binds()) {
        instance_.tankHandovers[task.tank] = {task.grade, state.tanks[task.tank].level,
                                              task.isLift() ? task.start : infinity};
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
    const std::vector<double> missed = missedBy(whole, solution.tasks);
    for (int o = 0; o < countOf(missed); ++o) {
        const auto& order = whole.orders[o];
        const double allowance = plant::relativeAllowance * (order.quantity - missed[o]);
        const bool takenOn = order.isFlexible() && localOrders_[o] != none;
        if (!takenOn && (missed[o] < -allowance || missed[o] > order.mayMiss + allowance)) {
            const int local = localOrder(whole, o);
            instance_.orders[local].quantity += missed[o];
        }
    }
    instance_.departure = whole.departure.within(instance_, takenAnchors_, localOrders_);
}

/// An order here is for what it gets inside. A flexible one may also get what it now misses, even if it has no lift at
/// all.
void Window::cutOrders(const SearchInstance& whole, const Sequence& tasks, double from, double to) {
    localOrders_.assign(whole.orders.size(), none);
    instance_.orders.clear();
    for (const Task& lift : original_) {
        if (lift.servesOrder()) {
            const int local = localOrder(whole, lift.order);
            instance_.orders[local].quantity += lift.quantity;
        }
    }
    const std::vector<double> missed = missedBy(whole, tasks);
    for (int o = 0; o < countOf(missed); ++o) {
        const auto& order = whole.orders[o];
        const double hour = order.atOutlet ? 0 : std::clamp(order.due, order.earliest, whole.horizon);
        const bool couldBeServed =
            missed[o] == order.quantity && from <= hour && hour < to && (!order.atOutlet || from == -infinity);
        if (order.isFlexible() && (localOrders_[o] != none || couldBeServed)) {
            const int local = localOrder(whole, o);
            instance_.orders[local].quantity += missed[o];
        }
    }
}

/// An outlet is free here only between the stays that reach outside the window. An order with such a stay keeps to its
/// hours, at an outlet of its own.
void Window::cutOutlets(const SearchInstance& whole, const Sequence& tasks) {
    struct Stay {
        plant::Outage hours{infinity, -infinity};
        bool beginsBefore = false;
        bool endsAfter = false;
    };
    std::vector<Stay> stays(whole.outlets.empty() ? 0 : whole.orders.size());
    for (std::size_t place = 0; place < tasks.size(); ++place) {
        if (const Task& flow = tasks[place]; flow.servesOrder() && whole.orders[flow.order].outlet != none) {
            Stay& stay = stays[flow.order];
            stay.hours = {std::min(stay.hours.from, whole.orders[flow.order].atOutlet ? 0 : flow.start),
                          std::max(stay.hours.to, flow.end)};
            stay.beginsBefore = stay.beginsBefore || sides_[place] == Side::Before;
            stay.endsAfter = stay.endsAfter || sides_[place] == Side::After;
        }
    }
    for (int o = 0; o < countOf(stays); ++o) {
        const Stay& stay = stays[o];
        if (!stay.beginsBefore && !stay.endsAfter) {
            continue;
        }
        Instance::Outlet own = whole.outlets[whole.orders[o].outlet];
        Availability& shared = instance_.outlets[whole.orders[o].outlet].availability;
        shared.opens = std::max(shared.opens, stay.beginsBefore ? stay.hours.to + own.gapHours : 0);
        shared.closes = std::min(shared.closes, stay.endsAfter ? stay.hours.from - own.gapHours : infinity);
        if (localOrders_[o] != none) {
            own.availability.opens = stay.hours.from;
            own.availability.closes = stay.hours.to;
            instance_.orders[localOrders_[o]].outlet = countOf(instance_.outlets);
            instance_.outlets.push_back(std::move(own));
        }
    }
}

/// An order's pieces outside the window must not be run into.
void Window::keepClearOfOtherPieces(const SearchInstance& whole, const Sequence& tasks) {
    std::vector<plant::Outage> spans(instance_.orders.size(), {infinity, -infinity});
    for (const Task& lift : original_) {
        if (lift.servesOrder()) {
            plant::Outage& span = spans[localOrders_[lift.order]];
            span = {std::min(span.from, lift.start), std::max(span.to, lift.end)};
        }
    }
    const double steepDemurrage = intrusionCost * whole.scales().batchCost;
    for (std::size_t place = 0; place < tasks.size(); ++place) {
        const Task& lift = tasks[place];
        if (!lift.servesOrder() || sides_[place] == Side::Inside || localOrders_[lift.order] == none) {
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

/// The runs outside the window are taken out of the supply, and so are the trades that reach outside its hours. A later
/// run with no recipe yet is taken to have the start's, or its components would seem to overflow.
void Window::cutSupply(const SearchInstance& whole, const Solution& solution, double begin, double end) {
    const std::vector<const Anchor*> anchors = whole.departure.match(solution.tasks);
    Solution others = solution;
    for (std::size_t place = 0; place < solution.tasks.size(); ++place) {
        PerComponent& draws = others.draws[place];
        if (sides_[place] == Side::Inside) {
            draws.clear();
        } else if (draws.empty() && anchors[place] != nullptr) {
            std::ranges::transform(anchors[place]->recipe, std::back_inserter(draws),
                                   [&](double share) { return share * solution.tasks[place].quantity; });
        }
    }
    std::vector<SupplyCurve::Flow> outside = others.flows();
    std::vector<double> kept = solution.trades;
    kept.resize(whole.trades.size());
    for (std::size_t k = 0; k < kept.size(); ++k) {
        auto& trade = instance_.trades[k];
        const bool inside = trade.from >= begin && trade.to <= end;
        (inside ? kept[k] : trade.most) = 0;
    }
    std::ranges::move(whole.tradeFlows(kept), std::back_inserter(outside));
    instance_.supply = whole.supply.slice(begin, end, outside);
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
        for (auto& trade : instance_.trades) {
            trade.cost -= trade.sign * premium[trade.component];
        }
        for (auto& blender : instance_.blenders) {
            blender.availability.closes = end;
        }
    }
    cutSupply(whole, solution, begin, end);
}

/// The window may leave more or less of a component than now, by as much as the later runs leave room for.
void Window::cutComponents(const SearchInstance& whole, const Solution& solution, double begin, double end) {
    cutSupply(whole, solution, begin, end);
    const SupplyCurve levels = solution.levels(whole);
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
        if (!task.servesOrder() || (task.order = localOrders_[task.order]) != none) {
            local.push_back(task);
        }
    }
    return local;
}

std::optional<Solution> Window::mergedInto(const Solution& solution, const Solution& replacement) const {
    Solution merged{.cost = solution.cost, .trades = solution.trades};
    merged.trades.resize(instance_.trades.size());
    for (std::size_t k = 0; k < replacement.trades.size(); ++k) {
        merged.trades[k] = instance_.trades[k].most > 0 ? replacement.trades[k] : merged.trades[k];
    }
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
        task.order = task.servesOrder() ? wholeOrders_[task.order] : none;
        merged.tasks.push_back(task);
        merged.draws.push_back(replacement.draws[place]);
    }
    for (int order = 0; order < countOf(wholeOrders_); ++order) {
        if (flowsTooFast(merged.tasks, wholeOrders_[order], instance_.orders[order].maxRate)) {
            return std::nullopt;
        }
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
