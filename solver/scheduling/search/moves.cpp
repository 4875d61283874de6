#include "scheduling/search/moves.h"

#include "scheduling/common/invariant.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace blendwright::scheduling {
namespace {

/// How many tasks are drawn in search of a free lift.
constexpr int liftDraws = 12;
// How far from a fault a move may be drawn.
constexpr double tasksRoundFault = 16;
constexpr double runsRoundFault = 6;

} // namespace

Moves::Moves(const SearchInstance& instance, const Scales& scales, Random& random)
    : instance_(instance), scales_(scales), random_(random), editor_(instance, scales, random) {
    for (int o = 0; o < countOf(instance.orders); ++o) {
        if (instance.orders[o].isFlexible()) {
            flexible_.push_back(o);
        }
        if (!instance.orders[o].direct.empty()) {
            direct_.push_back(o);
        }
    }
    for (int b = 0; b < countOf(instance.blenders); ++b) {
        if (instance.blenders[b].mayCarryOn()) {
            running_.push_back(b);
        }
    }
    for (const Move& move : all()) {
        wheel_.insert(wheel_.end(), move.suits == nullptr || (this->*move.suits)() ? move.weight : 0, &move);
    }
}

std::span<const Moves::Move> Moves::all() {
    static constexpr auto moves = std::to_array<Move>({
        {"relocateLift", &Moves::relocateLift, 10},
        {"swapLifts", &Moves::swapLifts, 8},
        {"splitOrder", &Moves::splitOrder, 4},
        {"mergeOrder", &Moves::mergeOrder, 2},
        {"passSplitOn", &Moves::passSplitOn, 4},
        {"reshareOrder", &Moves::reshareOrder, 2},
        {"shiftLift", &Moves::shiftLift, 3},
        {"repackOrders", &Moves::repackOrders, 14},
        {"openBatch", &Moves::openBatch, 6},
        {"dissolveBatch", &Moves::dissolveBatch, 8},
        {"splitBatch", &Moves::splitBatch, 1},
        {"joinBatch", &Moves::joinBatch, 1},
        {"relocateBatch", &Moves::relocateBatch, 5},
        {"swapBatches", &Moves::swapBatches, 4},
        {"swapTails", &Moves::swapTails, 2},
        {"addSpareRun", &Moves::addSpareRun, 1},
        {"changeBlender", &Moves::changeBlender, 2},
        {"swapBlenders", &Moves::swapBlenders, 1},
        {"shiftRun", &Moves::shiftRun, 3},
        {"retimeRun", &Moves::retimeRun, 4},
        {"resizeRun", &Moves::resizeRun, 3},
        {"dropOrder", &Moves::dropOrder, 3, &Moves::hasFlexibleOrders},
        {"addOrder", &Moves::addOrder, 4, &Moves::hasFlexibleOrders},
        {"resizeOrder", &Moves::resizeOrder, 4, &Moves::hasFlexibleOrders},
        {"blendDirect", &Moves::blendDirect, 5, &Moves::hasDirectOrders},
        {"carryOn", &Moves::carryOn, 1, &Moves::hasRunsInProgress},
        {"addClosingRun", &Moves::addClosingRun, 5, &Moves::isPaced},
    });
    return moves;
}

bool Moves::propose(const Timetable& base, Sequence& result) {
    return propose(*wheel_[random_.below(countOf(wheel_))], base, result);
}

bool Moves::propose(const Move& move, const Timetable& base, Sequence& result) {
    editor_.begin(base);
    focusOnFault(base);
    for (int place = 0; place < countOf(editor_.tasks); ++place) {
        // The sizer gave this piece of a split order nothing.
        if (editor_.tasks[place].quantity <= negligible && editor_.tasks[place].order != none) {
            editor_.removeLift(place);
        }
    }
    const bool applies =
        (move.suits == nullptr || (this->*move.suits)()) && (this->*move.apply)() && editor_.finish(result);
    BLENDWRIGHT_INVARIANT(!applies || servesTheSame(base.tasks, result));
    return applies;
}

bool Moves::servesTheSame(const Sequence& before, const Sequence& after) const {
    std::vector<char> served(instance_.orders.size());
    for (const Task& task : after) {
        if (task.order != none && !task.pinned()) {
            served[task.order] = 1;
        }
    }
    return std::ranges::all_of(before, [&](const Task& task) {
        return task.order == none || task.pinned() || task.quantity <= negligible || served[task.order] != 0 ||
               instance_.orders[task.order].isFlexible();
    });
}

void Moves::focusOnFault(const Timetable& base) {
    focusTask_ = focusBatch_ = none;
    if (!instance_.isMending() || base.feasible() || !random_.chance(odds::nearlyAlways)) {
        return;
    }
    int faults = 0;
    for (int b = 0; b < countOf(base.batches); ++b) {
        if (const Batch& batch = base.batches[b]; batch.isAtFault && random_.below(++faults) == 0) {
            focusBatch_ = batch.next != none && (batch.run == none || random_.coinToss()) ? batch.next : b;
            focusTask_ = batch.lastTask != none && random_.coinToss() ? batch.lastTask : base.batches[focusBatch_].run;
        }
    }
}

int Moves::anyPlace(int count, int focus, double spread) {
    if (focus < 0) {
        return random_.below(count);
    }
    const double away = spread * random_.unit() * random_.unit() * random_.between(-1, 1);
    return std::clamp(focus + static_cast<int>(std::lround(away)), 0, count - 1);
}

int Moves::anyLift(bool orDirect) {
    for (int attempt = 0; attempt < liftDraws && !editor_.tasks.empty(); ++attempt) {
        const int place = anyPlace(countOf(editor_.tasks), focusTask_, tasksRoundFault);
        if (const Task& task = editor_.tasks[place];
            (orDirect ? task.servesOrder() : task.isLift()) && !task.pinned()) {
            return place;
        }
    }
    return none;
}

int Moves::anyRun(bool orDirect) {
    const int first = countOf(instance_.tanks);
    const int runs = countOf(editor_.batches) - first;
    const int run = runs > 0 ? editor_.batches[first + anyPlace(runs, focusBatch_ - first, runsRoundFault)].run : none;
    const Task* task = run != none ? &editor_.tasks[run] : nullptr;
    return task != nullptr && (orDirect ? task->isRun() : task->isFill()) && !task->pinned() ? run : none;
}

int Moves::liftNear(int lift) {
    const Task& from = editor_.tasks[lift];
    const int direction = random_.coinToss() ? 1 : -1;
    for (int place = lift + direction; place >= 0 && place < countOf(editor_.tasks); place += direction) {
        const Task& other = editor_.tasks[place];
        if (other.isLift() && other.grade == from.grade && other.batch != from.batch && !other.pinned() &&
            random_.coinToss()) {
            return place;
        }
    }
    return none;
}

/// Batches are in the order of their runs.
int Moves::batchNear(int batch, bool sameGrade) {
    const Batch& from = editor_.batches[batch];
    const int direction = random_.coinToss() ? 1 : -1;
    for (int b = batch + direction; b >= countOf(instance_.tanks) && b < countOf(editor_.batches); b += direction) {
        const Batch& other = editor_.batches[b];
        if (editor_.alive(b) && other.tank != from.tank && (!sameGrade || other.grade == from.grade) &&
            instance_.tanks[from.tank].holds[other.grade] != 0 && instance_.tanks[other.tank].holds[from.grade] != 0 &&
            random_.chance(odds::often)) {
            return b;
        }
    }
    return none;
}

bool Moves::isSplit(int lift) const {
    return editor_.tasks[lift].quantity + negligible < instance_.orders[editor_.tasks[lift].order].quantity;
}

void Moves::dropIfEmpty(int batch) {
    const Batch& left = editor_.batches[batch];
    if (left.run != none && editor_.alive(batch) && left.load <= negligible && !editor_.tasks[left.run].pinned() &&
        random_.chance(odds::nearlyAlways)) {
        editor_.removeBatch(batch);
    }
}

void Moves::takeOrdersOf(int batch) {
    for (const Task& task : editor_.tasks) {
        if (task.batch == batch && task.order != none && !task.pinned() &&
            std::ranges::count(orders_, task.order) == 0) {
            orders_.push_back(task.order);
        }
    }
}

/// Puts the orders in `orders_` back: by due hour either way, largest first, or shuffled.
void Moves::reinsert(double newBatchChance) {
    const int rule = random_.below(4);
    for (int k = countOf(orders_) - 1; k > 0; --k) {
        std::swap(orders_[k], orders_[random_.below(k + 1)]);
    }
    if (rule < 3) {
        std::ranges::sort(orders_, {}, [&](int o) {
            const auto& order = instance_.orders[o];
            return rule == 0 ? order.due : (rule == 1 ? -order.due : -order.quantity);
        });
    }
    for (const int order : orders_) {
        editor_.insertOrder(order, newBatchChance);
    }
    for (int batch = countOf(instance_.tanks); batch < countOf(editor_.batches); ++batch) {
        if (editor_.batches[batch].leftOver <= negligible) {
            dropIfEmpty(batch);
        }
    }
}

} // namespace blendwright::scheduling
