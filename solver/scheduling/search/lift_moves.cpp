#include "scheduling/search/moves.h"

#include <algorithm>

namespace blendwright::scheduling {
namespace {

/// How many lifts are drawn in search of a piece of a split order.
constexpr int pieceDraws = 8;
/// The most of an order that passes between its pieces at once.
constexpr double largestReshare = 0.3;
// The most orders that are repacked together: as a rule, and now and then.
constexpr int shortString = 4;
constexpr int longString = 8;

} // namespace

bool Moves::relocateLift() {
    const int lift = anyLift();
    if (lift == none) {
        return false;
    }
    const Task task = editor_.tasks[lift];
    const int batch = editor_.batchFor(task.order, task.quantity, task.batch);
    if (batch == none) {
        return false;
    }
    editor_.moveLift(lift, batch);
    dropIfEmpty(task.batch);
    return true;
}

bool Moves::swapLifts() {
    const int first = anyLift();
    const int second = first != none ? liftNear(first) : none;
    if (second == none) {
        return false;
    }
    const int batch = editor_.tasks[first].batch;
    editor_.moveLift(first, editor_.tasks[second].batch);
    editor_.moveLift(second, batch);
    return true;
}

bool Moves::splitOrder() {
    const int lift = anyLift();
    if (lift == none) {
        return false;
    }
    const Task task = editor_.tasks[lift];
    const double part = task.quantity * random_.unit();
    const int batch = editor_.batchFor(task.order, part, task.batch);
    if (batch == none) {
        return false;
    }
    const int piece = editor_.addLift(task.order, batch, part);
    const double target = editor_.tasks[piece].target;
    editor_.tasks[lift].target = target == infinity ? 0 : (target == 0 ? infinity : task.quantity - part);
    return true;
}

bool Moves::mergeOrder() {
    for (int attempt = 0; attempt < pieceDraws; ++attempt) {
        const int lift = anyLift(true);
        if (lift != none && isSplit(lift) && std::ranges::count_if(editor_.tasks, [&](const Task& other) {
                                                 return other.order == editor_.tasks[lift].order && !other.pinned();
                                             }) > 1) {
            editor_.removeLift(lift);
            dropIfEmpty(editor_.tasks[lift].batch);
            return true;
        }
    }
    return false;
}

/// Hands the piece of a split order to a neighbouring order, which is split instead.
bool Moves::passSplitOn() {
    if (!mergeOrder()) {
        return false;
    }
    const auto gone = std::ranges::find_if(editor_.tasks, [](const Task& task) {
        return task.order == none && !task.isRun() && task.quantity > negligible && task.rate > 0;
    });
    if (gone == editor_.tasks.end()) {
        return false;
    }
    const Task piece = *gone;
    const int other = liftNear(static_cast<int>(gone - editor_.tasks.begin()));
    if (other == none || !editor_.alive(piece.batch)) {
        return false;
    }
    editor_.tasks[other].target = random_.coinToss() ? infinity : editor_.tasks[other].quantity - piece.quantity;
    editor_.addLift(editor_.tasks[other].order, piece.batch, piece.quantity);
    return true;
}

bool Moves::reshareOrder() {
    for (int attempt = 0; attempt < pieceDraws; ++attempt) {
        const int lift = anyLift(true);
        if (lift != none && isSplit(lift)) {
            Task& task = editor_.tasks[lift];
            const double whole = instance_.orders[task.order].quantity;
            const int kind = random_.below(4);
            task.target =
                kind == 0
                    ? 0
                    : (kind == 1 ? infinity : task.quantity + whole * random_.between(-largestReshare, largestReshare));
            return true;
        }
    }
    return false;
}

bool Moves::shiftLift() {
    const int lift = anyLift(true);
    if (lift != none) {
        editor_.tasks[lift].key += scales_.hours * random_.between(-1, 1);
    }
    return lift != none;
}

/// Ruin and recreate, on a string of one grade's orders.
bool Moves::repackOrders() {
    const int lift = anyLift(true);
    if (lift == none) {
        return false;
    }
    const int grade = editor_.tasks[lift].grade;
    const int wanted = 1 + random_.below(random_.chance(odds::often) ? shortString : longString);
    orders_.clear();
    for (int place = lift; place < countOf(editor_.tasks) && countOf(orders_) < wanted; ++place) {
        const Task& task = editor_.tasks[place];
        if (task.order != none && task.grade == grade && !task.pinned() &&
            std::ranges::count(orders_, task.order) == 0) {
            orders_.push_back(task.order);
        }
    }
    for (const int order : orders_) {
        editor_.removeOrder(order);
    }
    reinsert(random_.chance(odds::seldom) ? odds::sometimes : 0);
    return true;
}

} // namespace blendwright::scheduling
