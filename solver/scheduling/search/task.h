#pragma once

#include "scheduling/search/search_instance.h"

namespace blendwright::scheduling {

/// Quantities below this, in the instance's units, are nothing.
inline constexpr double negligible = 1e-7;
/// A draw below this is an LP's noise, and leaves its pump off.
inline constexpr double pumpNoise = 10 * negligible;
/// Hours this close, as an LP gives them, are the same.
inline constexpr double sameHour = 1e-6;

/// A run, a lift, or a direct run, which is both and has no tank. The search chooses the first two groups of fields,
/// and the decoder works out the third.
struct Task {
    int tank = 0;
    int grade = 0;
    int blender = none; ///< of a run
    int order = none;   ///< of a lift or a direct run
    int pin = none;     ///< a pinned task keeps its quantity, times and rate; this is its place among the pins
    double key = 0;     ///< tasks take their turns in the order of their keys, which are about their start hours

    double target = 0;  ///< a run: make this much if it will be lifted. A lift: take this much of a split order.
    double cut = 0;     ///< a lift: its flexible order goes without this much. The order's largest cut counts.
    double surplus = 0; ///< a run: make this much that will never be lifted
    double pace = 0;    ///< the rate of a run or a firm lift, or 0 for the usual one
    double notBefore = -infinity;
    double notAfter = infinity; ///< a run starts as late as it harmlessly can, but not past this

    int batch = 0;
    double quantity = 0;
    double rate = 0;
    double start = 0;
    double end = 0;
    bool carriesOn = false; ///< the run that its blender has in progress at hour 0
    Seasons seasons;        ///< for which its product must be on spec

    [[nodiscard]] bool isRun() const { return blender != none; }
    [[nodiscard]] bool servesOrder() const { return order != none; }
    [[nodiscard]] bool isFill() const { return isRun() && !servesOrder(); }
    [[nodiscard]] bool isLift() const { return servesOrder() && !isRun(); }
    [[nodiscard]] bool isDirect() const { return isRun() && servesOrder(); }
    [[nodiscard]] bool pinned() const { return pin != none; }
    [[nodiscard]] plant::Transfer transfer() const { return {tank, grade, blender, order, start, end, quantity}; }
    void forgetTiming() {
        notBefore = -infinity;
        notAfter = infinity;
    }
};

inline const Instance::Terms& termsOf(const Instance& instance, const Task& run) {
    const auto& blender = instance.blenders[run.blender];
    return run.carriesOn ? blender.carryingOn : blender.terms[run.grade];
}

/// Whether the blender could make this run.
inline bool canMake(const Instance& instance, int blender, const Task& run) {
    return run.servesOrder() ? std::ranges::count(instance.orders[run.order].direct, blender) > 0
                             : instance.routes(blender, run.grade, run.tank);
}

/// Tasks in the order of their keys.
using Sequence = std::vector<Task>;

/// A fill of a tank, or its opening stock, and the lifts until the next fill. Batch t is tank t's opening stock.
/// A direct run has a batch to itself, with no tank.
struct Batch {
    int tank = 0;
    int grade = none;
    int run = none; ///< places in the sequence
    int lastTask = none;
    int previous = none; ///< the tank's other batches
    int next = none;
    int unsettled = 0;      ///< lifts of split orders that have no quantity yet
    double least = 0;       ///< what comes in, if nothing asks for more
    double most = 0;        ///< what can be lifted from it
    double load = 0;        ///< what is lifted from it
    double leftOver = 0;    ///< at its end, above the tank's min
    bool isAtFault = false; ///< it is short or overfull, or leaves stock that the tank must be rid of
    int season = 0;         ///< the latest in which one of its orders opens
};

/// A decoded sequence.
struct Timetable {
    Sequence tasks;
    std::vector<Batch> batches;
    double fixedCost = 0; ///< runs, changeovers, lifts, and what flexible orders miss
    double demurrage = 0;
    double tieBreak = 0;  ///< what a planner dislikes but does not pay for
    double stockCost = 0; ///< an estimate of the components' cost
    double overrun = 0;   ///< quantity that a tank lacks or cannot hold
    double shortage = 0;  ///< the part of that which no run makes
    double overtime = 0;  ///< hours past the end, or into a pinned task

    [[nodiscard]] bool feasible() const { return overrun < 10 * negligible && overtime < 0.1 * sameHour; }
    [[nodiscard]] double estimate() const { return fixedCost + demurrage + tieBreak + stockCost; }
};

} // namespace blendwright::scheduling
