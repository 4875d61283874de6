#include "scheduling/search/moves.h"

#include <array>

namespace blendwright::scheduling {
namespace {

/// A run that replaces another looks for a tank with this much room, so that it can take further orders.
constexpr double replacementGrowth = 1.2;
/// The smallest spare run, as a share of a typical one.
constexpr double smallestSpareRun = 0.05;

} // namespace

/// A new batch for a lift and some that follow it.
bool Moves::openBatch() {
    const int lift = anyLift();
    if (lift == none) {
        return false;
    }
    const Task first = editor_.tasks[lift];
    const int tank = editor_.tankFor(first.grade, first.key, first.quantity);
    const int batch = tank != none
                          ? editor_.addBatch(editor_.batchAt(tank, first.key), first.grade, first.key, scales_.quantity)
                          : none;
    if (batch == none) {
        return false;
    }
    if (random_.chance(odds::seldom)) {
        editor_.tasks[lift].target = random_.coinToss() ? infinity : first.quantity * random_.unit();
        editor_.addLift(first.order, batch, first.quantity / 2);
    } else {
        editor_.moveLift(lift, batch);
        dropIfEmpty(first.batch);
    }
    for (int place = lift + 1, more = random_.below(4); place < countOf(editor_.tasks) && more > 0; ++place) {
        const Task next = editor_.tasks[place];
        if (next.isLift() && next.grade == first.grade && next.batch != batch && !next.pinned()) {
            --more;
            if (next.quantity <= editor_.room(batch)) {
                editor_.moveLift(place, batch);
                dropIfEmpty(next.batch);
            }
        }
    }
    return true;
}

/// Does without a run, or two, by repacking their orders and a neighbouring batch's.
bool Moves::dissolveBatch() {
    const int run = anyRun();
    if (run == none) {
        return false;
    }
    const int batch = editor_.tasks[run].batch;
    orders_.clear();
    takeOrdersOf(batch);
    const int neighbour = random_.coinToss() ? liftNear(run) : none;
    const int other = neighbour != none ? editor_.tasks[neighbour].batch : none;
    if (other != none) {
        takeOrdersOf(other);
    }
    for (const int order : orders_) {
        editor_.removeOrder(order);
    }
    editor_.removeBatch(batch);
    const bool replace = random_.chance(odds::sometimes);
    if (replace && other != none && editor_.batches[other].run != none && random_.coinToss()) {
        editor_.removeBatch(other);
    }
    if (replace) {
        const Task old = editor_.tasks[run];
        const double hour = old.end + scales_.hours * random_.between(-1, 1);
        const int tank = editor_.tankFor(old.grade, hour, old.quantity * replacementGrowth, old.tank);
        if (tank == none || editor_.addBatch(editor_.batchAt(tank, hour), old.grade, hour, old.quantity) == none) {
            return false;
        }
    }
    reinsert(0);
    return true;
}

/// Refills a tank in the middle of a batch.
bool Moves::splitBatch() {
    const int lift = anyLift();
    if (lift == none) {
        return false;
    }
    const Task first = editor_.tasks[lift];
    const int batch = editor_.addBatch(first.batch, first.grade, first.key, scales_.quantity / 2);
    for (int place = lift; batch != none && place < countOf(editor_.tasks); ++place) {
        if (editor_.tasks[place].order != none && editor_.tasks[place].batch == first.batch) {
            editor_.tasks[place].batch = batch;
        }
    }
    return batch != none;
}

bool Moves::joinBatch() {
    const int run = anyRun();
    if (run != none) {
        editor_.removeBatch(editor_.tasks[run].batch);
    }
    return run != none;
}

bool Moves::relocateBatch() {
    const int run = anyRun();
    if (run == none) {
        return false;
    }
    const Task task = editor_.tasks[run];
    editor_.detach(task.batch);
    const int tank = editor_.tankFor(task.grade, task.end, editor_.batches[task.batch].load, task.tank);
    return tank != none && editor_.attach(task.batch, editor_.batchAt(tank, task.end));
}

bool Moves::swapBatches() {
    const int run = anyRun();
    const int first = run != none ? editor_.tasks[run].batch : none;
    const int second = run != none ? batchNear(first, random_.coinToss()) : none;
    if (second == none) {
        return false;
    }
    editor_.detach(first);
    editor_.detach(second);
    const int afterFirst = editor_.batches[first].previous;
    return editor_.attach(first, editor_.batches[second].previous) && editor_.attach(second, afterFirst);
}

/// Two tanks trade everything from a batch on.
bool Moves::swapTails() {
    const int run = anyRun();
    if (run == none) {
        return false;
    }
    const Task task = editor_.tasks[run];
    const int tank = editor_.tankFor(task.grade, task.end, editor_.batches[task.batch].load, task.tank);
    if (tank == none) {
        return false;
    }
    std::array<int, 2> ends{editor_.batches[task.batch].previous,
                            editor_.batchAt(tank, task.key - scales_.hours * random_.unit())};
    const std::array<int, 2> tails{editor_.batches[ends[1]].next, task.batch};
    for (const int end : ends) {
        editor_.batches[end].next = none;
    }
    for (int side = 0; side < 2; ++side) {
        for (int batch = tails[side]; batch != none;) {
            const int next = editor_.batches[batch].next;
            if (!editor_.attach(batch, ends[side])) {
                return false;
            }
            ends[side] = batch;
            batch = next;
        }
    }
    return true;
}

/// A run that no order asks for: it makes closing stock, works ahead, or relieves a component tank.
bool Moves::addSpareRun() {
    if (instance_.gradeCount() == 0) {
        return false;
    }
    const int grade = random_.below(instance_.gradeCount());
    const double end = instance_.supply.end();
    const double hour = random_.chance(odds::seldom) ? end : random_.between(instance_.supply.begin(), end);
    const double quantity = scales_.quantity * random_.logBetween(smallestSpareRun, 2);
    const int tank = editor_.tankFor(grade, hour, quantity);
    const int batch = tank != none ? editor_.addBatch(editor_.batchAt(tank, hour), grade, hour, quantity) : none;
    if (batch == none) {
        return false;
    }
    Task& run = editor_.tasks[editor_.batches[batch].run];
    run.target = quantity;
    run.surplus = random_.coinToss() ? quantity : 0;
    if (random_.chance(odds::often)) {
        run.notAfter = run.key;
    }
    return true;
}

/// A tank's last fill, with what supply brings beyond the orders. The sizer gives it its share of that.
bool Moves::addClosingRun() {
    if (instance_.tanks.empty()) {
        return false;
    }
    const int tank = random_.below(countOf(instance_.tanks));
    const int last = editor_.batchAt(tank, infinity);
    const int grade = editor_.batches[last].grade != none && random_.coinToss() ? editor_.batches[last].grade
                                                                                : random_.below(instance_.gradeCount());
    const double hour = instance_.horizon - scales_.hours * random_.between(-0.5, 3);
    return editor_.addBatch(last, grade, hour, scales_.quantity) != none;
}

} // namespace blendwright::scheduling
