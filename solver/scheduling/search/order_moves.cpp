#include "plant/tolerance.h"
#include "scheduling/search/moves.h"

#include <algorithm>

namespace blendwright::scheduling {
namespace {

/// The smallest change of a flexible order, as a share of its range.
constexpr double smallestCutChange = 0.03;

} // namespace

void Moves::withdraw(int order) {
    for (int place = 0; place < countOf(editor_.tasks); ++place) {
        if (const Task& task = editor_.tasks[place]; task.order == order && !task.pinned()) {
            editor_.removeLift(place);
            dropIfEmpty(task.batch);
        }
    }
}

bool Moves::dropOrder() {
    const int order = anyOf(flexible_);
    double pinned = 0;
    bool isServed = false;
    for (const Task& task : editor_.tasks) {
        pinned += task.order == order && task.pinned() ? task.quantity : 0;
        isServed = isServed || (task.order == order && !task.pinned());
    }
    if (!isServed || pinned < instance_.orders[order].least() * (1 - plant::relativeAllowance)) {
        return false;
    }
    withdraw(order);
    return true;
}

bool Moves::addOrder() {
    const int order = anyOf(flexible_);
    if (std::ranges::any_of(editor_.tasks,
                            [order](const Task& task) { return task.order == order && !task.pinned(); })) {
        return false;
    }
    editor_.cuts[order] = random_.chance(odds::often) ? 0 : instance_.orders[order].mayMiss * random_.unit();
    editor_.insertOrder(order, random_.chance(odds::often) ? 0 : 1);
    return true;
}

/// Gives a flexible order all, or its least, or a little more or less than now.
bool Moves::resizeOrder() {
    const int order = anyOf(flexible_);
    const auto& wanted = instance_.orders[order];
    const double range = wanted.quantity - wanted.least();
    double missed = wanted.quantity;
    for (const Task& task : editor_.tasks) {
        missed -= task.order == order ? task.quantity : 0;
    }
    const double change = range * random_.logBetween(smallestCutChange, 1) * (random_.coinToss() ? 1 : -1);
    editor_.cuts[order] = std::clamp(random_.chance(odds::sometimes) ? 0 : missed + change, 0.0, range);
    if (editor_.cuts[order] < missed - negligible && random_.chance(odds::sometimes)) {
        editor_.insertOrder(order, 0); // its batches may have no room for more
    }
    return missed < wanted.quantity - negligible && std::abs(editor_.cuts[order] - missed) > negligible;
}

/// Blends an order straight to its ship or pipeline: all of it, or a part beside its lifts.
bool Moves::blendDirect() {
    const int order = anyOf(direct_);
    const auto& wanted = instance_.orders[order];
    const bool whole = random_.chance(odds::often);
    if (whole) {
        withdraw(order);
    }
    const double quantity = wanted.quantity * (whole ? 1 : random_.unit());
    for (Task& piece : editor_.tasks) {
        piece.target = piece.order == order ? std::max(0.0, piece.quantity - quantity) : piece.target;
    }
    editor_.addDirectRun(order, quantity);
    return true;
}

} // namespace blendwright::scheduling
