#include "scheduling/search/sequence_model.h"

#include "scheduling/search/task_hours.h"

#include <algorithm>
#include <cmath>

namespace blendwright::scheduling {
namespace {

using backend::Term;

// Tie-breakers, far below any real cost: lift early, finish on time, and do not draw a run out.
constexpr double costPerLiftHour = 2e-6;
constexpr double costPerLateHour = 1e-4;
constexpr double costPerRunHour = 2e-6;

std::vector<Term> joined(std::vector<Term> terms, const std::vector<Term>& more) {
    terms.insert(terms.end(), more.begin(), more.end());
    return terms;
}

/// The stretch between outages that holds the task, as far as its seasons go. A fill may start in an earlier season.
plant::Outage stretchOf(const Instance& instance, const Task& task) {
    const plant::Outage stretch = TaskHours(instance, task).stretchAt((task.start + task.end) / 2);
    const plant::Outage seasons = instance.hoursOf(task.grade, instance.seasonsOf(task.grade, task.start, task.end));
    return {task.isFill() ? stretch.from : std::max(stretch.from, seasons.from), std::min(stretch.to, seasons.to)};
}

/// A lift so small that its rate would make it shorter than a record may be gets these hours on top.
double paddingOf(const Task& lift) {
    return !lift.pinned() && lift.quantity < 2 * plant::shortestRecord * lift.rate ? plant::shortestRecord : 0;
}

} // namespace

int addPull(backend::LinearModel& model, std::vector<Term> terms, double target, double price) {
    terms.push_back({model.addColumn({.cost = price}), 1});
    terms.push_back({model.addColumn({.cost = price}), -1});
    return model.addRow({target, target, std::move(terms)});
}

SequenceModel::SequenceModel(const SearchInstance& instance, const Sequence& reference)
    : instance_(instance), reference_(reference), precedence_(instance), columns_(reference.size()),
      anchors_(instance.departure.match(reference)) {
    precedence_.link(reference);
    for (int place = 0; place < countOf(reference); ++place) {
        const Task& task = reference[place];
        TaskColumns& columns = columns_[place];
        model_.offset += task.isRun() ? termsOf(instance, task).runCost : instance.liftCost;
        if (task.pinned()) {
            columns.start = model_.addColumn({task.start, task.start});
            columns.end = model_.addColumn({task.end, task.end});
            columns.quantity = model_.addColumn({task.quantity, task.quantity});
        } else if (task.isRun()) {
            addRun(place);
        } else {
            addLift(place);
        }
    }
    addPrecedenceRows();
    addTankRows();
    addOrderRows();
    addPulls();
}

std::vector<Term> SequenceModel::endOf(int task, double sign) const {
    const TaskColumns& columns = columns_[task];
    if (columns.end != none) {
        return {{columns.end, sign}};
    }
    return {{columns.start, sign}, {columns.quantity, sign / reference_[task].rate}};
}

void SequenceModel::addPrecedence(int before, int after, double gap) {
    if (!reference_[before].pinned() || !reference_[after].pinned()) {
        model_.addRow({.lower = gap, .terms = joined(endOf(before, -1), {{columns_[after].start, 1}})});
    }
}

void SequenceModel::addRun(int place) {
    const Task& run = reference_[place];
    const auto& blender = instance_.blenders[run.blender];
    const auto& terms = termsOf(instance_, run);
    const plant::Outage stretch = stretchOf(instance_, run);
    const int firstPeriod = instance_.periodAt(run.start + 1e-7);
    const int nextPeriod = std::max(firstPeriod, instance_.periodAt(run.end - 1e-7)) + 1;
    const double from = std::max(stretch.from, instance_.periodStarts[firstPeriod]);
    const double to = std::min(
        stretch.to, nextPeriod < countOf(instance_.periodStarts) ? instance_.periodStarts[nextPeriod] : infinity);

    const double most = run.isDirect() ? instance_.orders[run.order].quantity : instance_.tanks[run.tank].largestRun();
    const double maxRate = std::min(blender.maxRate, run.isDirect() ? instance_.orders[run.order].maxRate : infinity);
    TaskColumns& columns = columns_[place];
    columns.start = model_.addColumn({from, run.carriesOn ? from : to, -costPerRunHour});
    columns.end = model_.addColumn({from, to, costPerRunHour});
    columns.quantity = model_.addColumn({terms.minQuantity, std::max(terms.minQuantity, most)});
    const auto hoursTimes = [&](double rate) { return std::vector<Term>{{columns.end, rate}, {columns.start, -rate}}; };
    model_.addRow({.lower = terms.minHours, .terms = hoursTimes(1)});
    model_.addRow({.lower = 0, .terms = joined(hoursTimes(maxRate), {{columns.quantity, -1}})});
    if (blender.minRate > 0) {
        model_.addRow({.upper = 0, .terms = joined(hoursTimes(blender.minRate), {{columns.quantity, -1}})});
    }
    columns.recipeRow = model_.addRow({0, 0, {{columns.quantity, -1}}});
    freeRuns_.push_back(place);
}

void SequenceModel::addLift(int place) {
    const Task& lift = reference_[place];
    const auto& order = instance_.orders[lift.order];
    const auto stretch = stretchOf(instance_, lift);
    TaskColumns& columns = columns_[place];
    columns.start = model_.addColumn(
        {std::max(stretch.from, order.earliest), std::max(stretch.to, order.earliest), costPerLiftHour});
    columns.quantity = model_.addColumn({0, order.quantity});
    const bool isFirm = anchors_[place] != nullptr && anchors_[place]->firm; // and so may be slower than it could be
    if (const double padding = paddingOf(lift); padding > 0 || isFirm) {
        const auto flowEnds = endOf(place, -1);
        columns.end = model_.addColumn({0, stretch.to});
        model_.addRow({padding, isFirm ? infinity : padding, joined(flowEnds, {{columns.end, 1}})});
    } else if (lift.quantity == order.quantity && !order.isFlexible()) {
        model_.columns[columns.quantity].lower = order.quantity;
        auto& start = model_.columns[columns.start];
        start.upper = std::max(start.lower, stretch.to - order.quantity / lift.rate);
    } else {
        model_.addRow({.upper = stretch.to, .terms = endOf(place, 1)});
    }
}

/// Keeps a lift after those that share a rate with it and that it follows in the reference, and returns the nearest
/// of them. The rest may run beside it, as their rates fit.
std::vector<int> SequenceModel::keepTurns(int place, Precedence::Shared rate) {
    const auto precedes = [&](int a, int b) { return reference_[a].end <= reference_[b].start + sameHour; };
    std::vector<int> followed;
    std::vector<int> nearest;
    precedence_.forEachSharing(place, rate, [&](int other) {
        if (precedes(other, place)) {
            if (std::ranges::none_of(followed, [&](int between) { return precedes(other, between); })) {
                addPrecedence(other, place, 0);
                nearest.push_back(other);
            }
            followed.push_back(other);
        }
    });
    return nearest;
}

void SequenceModel::addPrecedenceRows() {
    // The next fill needs no row for a lift that a later one from its tank must follow.
    std::vector<char> followedInTank(reference_.size());
    for (int place = 0; place < countOf(reference_); ++place) {
        const Task& task = reference_[place];
        precedence_.forEachAwaited(place, [&](int other, double lag) {
            if (!task.isFill() || followedInTank[other] == 0) {
                addPrecedence(other, place, lag);
            }
        });
        for (const int other : keepTurns(place, Precedence::Shared::Tank)) {
            followedInTank[other] = 1;
        }
        if (task.order != none && instance_.orders[task.order].maxRate < infinity) {
            keepTurns(place, Precedence::Shared::Order);
        }
        const int start = columns_[place].start;
        if (!task.pinned() && precedence_.release(place) > model_.columns[start].lower) {
            model_.addRow({.lower = precedence_.release(place), .terms = {{start, 1}}});
        }
        if (!task.pinned() && precedence_.deadline(place) < infinity) {
            model_.addRow({.upper = precedence_.deadline(place), .terms = endOf(place, 1)});
        }
    }
}

void SequenceModel::addTankRows() {
    std::vector<backend::Row> closing(instance_.gradeCount());
    for (int t = 0; t < countOf(instance_.tanks); ++t) {
        const auto& tank = instance_.tanks[t];
        std::vector<Term> level{{model_.addColumn({tank.initial, tank.initial}), 1}};
        const auto settle = [&](double least, double most) {
            const int leftOver = model_.addColumn({least, most});
            model_.addRow({0, 0, joined(level, {{leftOver, -1}})});
            level = {{leftOver, 1}};
        };
        int grade = tank.initialGrade;
        bool closesOnSpec = instance_.openingCounts(tank);
        // A gauge may stay below the min until a lift, and above the max until a fill.
        double lowest = -tank.deficit();
        double highest = tank.mostHeld();
        for (int place = 0; place < countOf(reference_); ++place) {
            const Task& task = reference_[place];
            if (task.tank != t) {
                continue;
            }
            if (!task.isRun()) {
                level.push_back({columns_[place].quantity, -1});
                lowest = 0;
                continue;
            }
            settle(lowest, task.grade == grade ? highest : 0);
            columns_[place].heel = level.front().index;
            closesOnSpec = task.seasons.includes(instance_.seasonAt(task.grade, instance_.horizon));
            highest = tank.room;
            lowest = task.pinned() ? lowest : 0;
            level.push_back({columns_[place].quantity, 1});
            model_.addRow({.upper = tank.room, .terms = level});
            model_.offset += grade != none && grade != task.grade ? tank.changeoverCost : 0;
            grade = task.grade;
        }
        const auto& handover = instance_.tankHandovers[t];
        settle(handover.binds() ? handover.stock : lowest, handover.binds() ? handover.stock : highest);
        if (handover.binds() && handover.stock < lowest - negligible) {
            model_.addRow({.lower = lowest, .terms = level}); // a tank that is used cannot be handed over below its min
        }
        model_.offset += grade != none && handover.binds() && grade != handover.grade ? tank.changeoverCost : 0;
        if (closesOnSpec && !handover.binds() && lowest == 0) {
            closing[grade].terms.push_back(level.front());
        }
    }
    for (int grade = 0; grade < instance_.gradeCount(); ++grade) {
        if (instance_.closingStock[grade] > 0) {
            closing[grade].lower = instance_.closingStock[grade];
            model_.addRow(std::move(closing[grade]));
        }
    }
}

void SequenceModel::addOrderRows() {
    std::vector<std::vector<int>> pieces(instance_.orders.size());
    for (int place = 0; place < countOf(reference_); ++place) {
        if (const Task& lift = reference_[place]; lift.servesOrder()) {
            pieces[lift.order].push_back(place);
        }
    }
    for (int o = 0; o < countOf(pieces); ++o) {
        const auto& order = instance_.orders[o];
        const int lateness = model_.addColumn({.cost = std::max(order.demurrage, costPerLateHour)});
        backend::Row whole{order.quantity, order.quantity};
        for (const int lift : pieces[o]) {
            whole.terms.push_back({columns_[lift].quantity, 1});
            model_.addRow({.upper = order.due, .terms = joined(endOf(lift, 1), {{lateness, -1}})});
        }
        const auto isOpen = [&](int piece) {
            const backend::Column& quantity = model_.columns[columns_[piece].quantity];
            return quantity.lower < quantity.upper;
        };
        const bool hasOpenPiece = std::ranges::any_of(pieces[o], isOpen);
        if (order.isFlexible()) {
            // Pins alone meet their order only to a check's allowance.
            const backend::Column missed = hasOpenPiece ? backend::Column{0, order.mayMiss, order.price}
                                                        : backend::Column{-infinity, infinity, order.price};
            whole.terms.push_back({model_.addColumn(missed), 1});
        }
        if (hasOpenPiece || order.isFlexible()) {
            model_.addRow(std::move(whole));
        }
    }
}

/// Prices the hours and quantities as `Departure` does.
void SequenceModel::addPulls() {
    for (int place = 0; place < countOf(reference_); ++place) {
        const Anchor* anchor = anchors_[place];
        if (anchor == nullptr) {
            continue;
        }
        const TaskColumns& columns = columns_[place];
        addPull(model_, {{columns.start, 1}}, anchor->start, anchor->prices.hour);
        if (anchor->firm) {
            addPull(model_, {{columns.end, 1}}, anchor->end, anchor->prices.hour);
        }
        if (anchor->firm || anchor->isRun()) {
            addPull(model_, {{columns.quantity, 1}}, anchor->quantity, anchor->prices.quantity);
        }
    }
}

Sequence SequenceModel::tasksAt(std::span<const double> values) const {
    Sequence tasks = reference_;
    for (int place = 0; place < countOf(tasks); ++place) {
        Task& task = tasks[place];
        if (!task.pinned()) {
            task.start = values[columns_[place].start];
            task.end = backend::dot(endOf(place, 1), values);
            task.quantity = values[columns_[place].quantity];
        }
    }
    return tasks;
}

} // namespace blendwright::scheduling
