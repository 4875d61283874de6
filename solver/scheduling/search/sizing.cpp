#include "scheduling/search/sizing.h"

#include "plant/tolerance.h"
#include "scheduling/common/invariant.h"
#include "scheduling/search/task_hours.h"

#include <algorithm>
#include <cmath>

namespace blendwright::scheduling {
namespace {

bool continuesGrade(const std::vector<Batch>& batches, const Batch& batch) {
    return batch.next != none && batches[batch.next].grade == batch.grade;
}

double leastLeftOver(const std::vector<Batch>& batches, const Batch& batch) {
    double leftOver = 0;
    double balance = 0;
    for (const Batch* at = &batch;; at = &batches[at->previous]) {
        balance += at->least - at->load;
        leftOver = std::max(leftOver, balance);
        if (at->previous == none || batches[at->previous].grade != batch.grade) {
            return leftOver;
        }
    }
}

/// What the batch's one unsettled lift must take if none of its stock is to be left when the tank is done with the
/// grade.
double stranded(const std::vector<Batch>& batches, const Batch& batch) {
    if (batch.unsettled > 1) {
        return 0;
    }
    double leftOver = leastLeftOver(batches, batch);
    double lowest = leftOver;
    for (const Batch* at = &batch; lowest > 0 && continuesGrade(batches, *at);) {
        at = &batches[at->next];
        if (at->unsettled > 0) {
            return 0;
        }
        leftOver = std::max(0.0, leftOver + at->least - at->load);
        lowest = std::min(lowest, leftOver);
    }
    return lowest;
}

/// The most that may be left after a batch, so that the tank's later lifts of the grade still take it all.
double usableLeftOver(const Timetable& table, const Batch& batch) {
    double usable = table.tasks[batch.run].surplus;
    double balance = 0;
    double limit = infinity;
    for (const Batch* at = &batch; continuesGrade(table.batches, *at);) {
        at = &table.batches[at->next];
        limit = std::min(limit, at->most - at->least + balance);
        balance += at->load - at->least;
        usable = table.tasks[at->run].surplus;
    }
    return std::min(limit, balance + usable);
}

} // namespace

Sizer::Sizer(const SearchInstance& instance, HeelCosts* heels)
    : instance_(instance), heels_(instance.certifiesTanks ? heels : nullptr), lastBatch_(instance.tanks.size()) {}

bool Sizer::size(Timetable& table) {
    table.fixedCost = table.overrun = table.shortage = 0;
    if (!formBatches(table)) {
        return false;
    }
    loadOrders(table);
    for (int tank = 0; tank < countOf(instance_.tanks); ++tank) {
        fillTank(table, tank);
    }
    keepClosingStock(table);
    table.overrun += table.shortage;
    BLENDWRIGHT_INVARIANT(liftsAddUp(table));
    return true;
}

/// Whether each order that has a free lift gets just its quantity, and no lift is of less than nothing.
bool Sizer::liftsAddUp(const Timetable& table) const {
    for (const Split& split : splits_) {
        double lifted = 0;
        for (int place = split.first; place != none; place = nextPiece_[place]) {
            lifted += table.tasks[place].quantity;
            if (table.tasks[place].quantity < std::min(0.0, split.open) - negligible) {
                return false;
            }
        }
        if (split.pieces > 0 && std::abs(lifted - split.open) > negligible) {
            return false;
        }
    }
    return true;
}

bool Sizer::formBatches(Timetable& table) {
    table.batches.resize(instance_.tanks.size());
    for (int t = 0; t < countOf(instance_.tanks); ++t) {
        const auto& tank = instance_.tanks[t];
        table.batches[t] = {.tank = t, .grade = tank.initialGrade, .least = tank.initial, .most = tank.initial};
        lastBatch_[t] = t;
    }
    splits_.assign(instance_.orders.size(), {});
    nextPiece_.resize(table.tasks.size());
    splitOrders_.clear();
    hasRun_.assign(instance_.blenders.size(), 0);
    for (int place = 0; place < countOf(table.tasks); ++place) {
        Task& task = table.tasks[place];
        if (task.isRun()) {
            addRun(table, place);
        }
        task.batch = task.isDirect() ? countOf(table.batches) - 1 : lastBatch_[task.tank];
        Batch& batch = table.batches[task.batch];
        batch.lastTask = place;
        if (!task.servesOrder()) {
            continue;
        }
        if (batch.grade != task.grade) {
            return false;
        }
        if (heels_ != nullptr) {
            batch.season =
                std::max(batch.season, instance_.seasonAt(task.grade, instance_.orders[task.order].earliest));
        }
        Split& split = splits_[task.order];
        if (task.pinned()) {
            split.open -= task.quantity;
            ++batch.unsettled;
            load(table, task, task.quantity);
            continue;
        }
        (split.pieces++ == 0 ? split.first : nextPiece_[split.last]) = place;
        split.last = place;
        nextPiece_[place] = none;
        ++batch.unsettled;
        split.cut = std::max(split.cut, task.cut);
        if (split.pieces == (instance_.orders[task.order].isFlexible() ? 1 : 2)) {
            splitOrders_.push_back(task.order);
        }
    }
    return true;
}

/// A blender's first run carries on the one in progress wherever it can, unless it is told to start later.
bool Sizer::carriesOn(const Timetable& table, const Task& run) const {
    const auto& blender = instance_.blenders[run.blender];
    if (!blender.hasRun || hasRun_[run.blender] != 0 || run.grade != blender.initialGrade) {
        return false;
    }
    if (run.pinned()) {
        return run.start <= plant::hoursAllowance;
    }
    const bool comesFirst = run.isDirect()
                                ? instance_.orders[run.order].earliest == 0
                                : table.batches[run.tank].lastTask == none && lastBatch_[run.tank] == run.tank;
    return blender.mayCarryOn() && comesFirst && run.notBefore <= 0 && TaskHours(instance_, run).stretchAt(0).from <= 0;
}

void Sizer::addRun(Timetable& table, int place) {
    Task& run = table.tasks[place];
    run.carriesOn = carriesOn(table, run);
    hasRun_[run.blender] = 1;
    const auto& terms = termsOf(instance_, run);
    if (run.isDirect()) {
        table.batches.push_back({.tank = none,
                                 .grade = run.grade,
                                 .run = place,
                                 .least = run.pinned() ? run.quantity : terms.minQuantity,
                                 .most = instance_.orders[run.order].quantity});
        return;
    }
    const auto& tank = instance_.tanks[run.tank];
    Batch& previous = table.batches[lastBatch_[run.tank]];
    previous.next = countOf(table.batches);
    table.fixedCost +=
        terms.runCost + (previous.grade != run.grade && previous.grade != none ? tank.changeoverCost : 0);
    const double carried = previous.grade == run.grade ? previous.most : 0;
    table.batches.push_back({.tank = run.tank,
                             .grade = run.grade,
                             .run = place,
                             .previous = lastBatch_[run.tank],
                             .least = run.pinned() ? run.quantity : terms.minQuantity,
                             .most = run.pinned() ? std::min(tank.room, run.quantity + carried) : tank.room});
    lastBatch_[run.tank] = countOf(table.batches) - 1;
}

void Sizer::load(Timetable& table, Task& lift, double quantity) const {
    Batch& batch = table.batches[lift.batch];
    lift.quantity = quantity;
    batch.load += quantity;
    --batch.unsettled;
    if (quantity > negligible || lift.pinned()) {
        table.fixedCost += lift.isDirect() ? termsOf(instance_, lift).runCost : instance_.liftCost;
        table.overrun += lift.isDirect() ? std::max(0.0, batch.least - quantity) : 0;
    }
}

void Sizer::loadOrders(Timetable& table) {
    for (int t = 0; t < countOf(instance_.tanks); ++t) {
        const auto& tank = instance_.tanks[t];
        Batch& last = table.batches[lastBatch_[t]];
        const auto& handover = instance_.tankHandovers[t];
        if (handover.binds() && last.grade != handover.grade) {
            table.fixedCost += last.grade != none ? tank.changeoverCost : 0;
            table.shortage += std::max(0.0, handover.stock);
        } else {
            last.load += handover.stock;
        }
    }
    for (int o = 0; o < countOf(splits_); ++o) {
        Split& split = splits_[o];
        const auto& order = instance_.orders[o];
        split.open += order.quantity;
        if (split.pieces == 0) {
            table.fixedCost += order.price * std::min(split.open, order.mayMiss);
        } else if (split.pieces == 1 && !order.isFlexible()) {
            load(table, table.tasks[split.first], split.open);
        }
    }
    for (const int order : splitOrders_) {
        shareOrder(table, order);
    }
}

void Sizer::shareOrder(Timetable& table, int order) {
    Split& split = splits_[order];
    needs_.clear();
    rooms_.clear();
    double laterNeed = 0;
    double laterRoom = 0;
    for (int place = split.first; place != none; place = nextPiece_[place]) {
        const Batch& batch = table.batches[table.tasks[place].batch];
        rooms_.push_back(std::max(0.0, batch.most - batch.load));
        needs_.push_back(std::min(rooms_.back(), stranded(table.batches, batch)));
        laterNeed += needs_.back();
        laterRoom += rooms_.back();
    }
    if (const auto& wanted = instance_.orders[order]; wanted.isFlexible() && split.open > 0) {
        const double missed = std::min({std::max(split.cut, split.open - laterRoom), wanted.mayMiss, split.open});
        split.open -= missed;
        table.fixedCost += wanted.price * missed;
    }
    double open = split.open;
    for (int place = split.first, piece = 0; place != none; place = nextPiece_[place], ++piece) {
        Task& lift = table.tasks[place];
        laterNeed -= needs_[piece];
        laterRoom -= rooms_[piece];
        double quantity = std::max(std::min(lift.target, open - laterNeed), needs_[piece]);
        quantity = std::min({std::max(quantity, open - laterRoom), rooms_[piece], open});
        load(table, lift, place == split.last ? open : quantity);
        open -= lift.quantity;
    }
}

/// The hours are not known yet, so the batch's season is a guess.
double Sizer::leastCure(Timetable& table, Batch& batch, double level) {
    const Batch& previous = table.batches[batch.previous];
    batch.season = std::max({batch.season, previous.grade == batch.grade ? previous.season : 0,
                             instance_.seasonAt(batch.grade, instance_.supply.begin())});
    Task& run = table.tasks[batch.run];
    run.seasons = {batch.season, batch.season};
    return heels_->leastPerHeel(previous.run != none ? &table.tasks[previous.run] : nullptr, run) *
           (level + instance_.tanks[batch.tank].floor);
}

void Sizer::fillTank(Timetable& table, int tank) {
    const auto& limits = instance_.tanks[tank];
    double level = 0;
    for (int b = tank; b != none; b = table.batches[b].next) {
        Batch& batch = table.batches[b];
        double inflow = batch.least;
        const double cure = heels_ != nullptr && batch.run != none ? leastCure(table, batch, level) : 0;
        if (batch.run != none && !table.tasks[batch.run].pinned()) {
            Task& run = table.tasks[batch.run];
            double leftOver = 0;
            if (run.target > 0 || run.surplus > 0) {
                const double targeted = continuesGrade(table.batches, batch) ? level + run.target : infinity;
                leftOver = std::min(std::min(targeted, limits.room) - batch.load, usableLeftOver(table, batch));
            }
            run.quantity = inflow = std::max({inflow, cure, batch.load + std::max(0.0, leftOver) - level});
        }
        level += inflow;
        const double faultsBefore = table.overrun + table.shortage;
        table.overrun += batch.run != none ? std::max(0.0, level - limits.room) : 0;
        // A gauge below the min may stay there until something is lifted.
        const double lowest = batch.load > 0 ? 0 : std::min(0.0, level);
        table.shortage += std::max(0.0, lowest - (level - batch.load));
        level = std::max(lowest, level - batch.load);
        batch.leftOver = std::max(0.0, level);
        if (batch.next != none ? !continuesGrade(table.batches, batch) : instance_.tankHandovers[tank].binds()) {
            table.overrun += batch.leftOver;
            level -= batch.leftOver;
        }
        batch.isAtFault = table.overrun + table.shortage > faultsBefore + negligible;
    }
}

void Sizer::keepClosingStock(Timetable& table) const {
    for (int grade = 0; grade < instance_.gradeCount(); ++grade) {
        const double optional =
            !instance_.isPaced() ? 0 : std::max(0.0, instance_.closingTargets[grade] - instance_.closingStock[grade]);
        double missing = instance_.closingStock[grade] + optional;
        if (missing <= 0) {
            continue;
        }
        for (const int b : lastBatch_) {
            const Batch& last = table.batches[b];
            const bool counts =
                last.grade == grade && (last.run != none || instance_.openingCounts(instance_.tanks[last.tank]));
            missing -= counts ? last.leftOver : 0;
        }
        for (int b = countOf(table.batches) - 1; b >= countOf(lastBatch_) && missing > 0; --b) {
            Batch& batch = table.batches[b];
            if (batch.tank != none && batch.grade == grade && batch.next == none &&
                !instance_.tankHandovers[batch.tank].binds() && !table.tasks[batch.run].pinned()) {
                const double extra =
                    std::clamp(instance_.tanks[batch.tank].room - batch.load - batch.leftOver, 0.0, missing);
                table.tasks[batch.run].quantity += extra;
                batch.leftOver += extra;
                missing -= extra;
            }
        }
        table.shortage += std::max(0.0, missing - optional);
    }
}

} // namespace blendwright::scheduling
