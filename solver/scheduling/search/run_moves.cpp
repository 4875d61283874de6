#include "scheduling/search/moves.h"

#include <algorithm>

namespace blendwright::scheduling {
namespace {

/// Hours that put one key just before another.
constexpr double keyNudge = 1e-3;
// The ranges of random changes, in typical hours, typical runs and a blender's max rate.
constexpr double smallestShift = 0.03;
constexpr double smallestResize = 0.01;
constexpr double largestResize = 0.7;
constexpr double slowestPace = 0.1;

} // namespace

bool Moves::changeBlender() {
    const int run = anyRun(true);
    return run != none && editor_.chooseBlender(run, editor_.tasks[run].blender);
}

/// Two runs that follow each other trade blenders or, on one blender, places.
bool Moves::swapBlenders() {
    const int run = anyRun(true);
    const int batch = run != none ? editor_.tasks[run].batch + 1 + random_.below(2) : countOf(editor_.batches);
    if (batch >= countOf(editor_.batches) || !editor_.tasks[editor_.batches[batch].run].isRun()) {
        return false;
    }
    Task& first = editor_.tasks[run];
    Task& second = editor_.tasks[editor_.batches[batch].run];
    if (first.blender == second.blender) {
        second.key = first.key - keyNudge;
        second.forgetTiming();
    }
    std::swap(first.blender, second.blender);
    first.pace = second.pace = 0;
    return !second.pinned() && canMake(instance_, first.blender, first) && canMake(instance_, second.blender, second);
}

bool Moves::shiftRun() {
    const int run = anyRun(true);
    if (run == none) {
        return false;
    }
    editor_.tasks[run].key += scales_.hours * random_.between(-2, 1);
    editor_.tasks[run].forgetTiming();
    return random_.chance(odds::often) || editor_.chooseBlender(run);
}

bool Moves::retimeRun() {
    const int run = anyRun(true);
    if (run == none) {
        return false;
    }
    Task& task = editor_.tasks[run];
    const double shift = scales_.hours * random_.logBetween(smallestShift, 2);
    const auto& blender = instance_.blenders[task.blender];
    switch (random_.below(6)) {
    case 0:
        task.pace = task.pace > 0 ? 0 : std::max(blender.minRate, blender.maxRate * random_.logBetween(slowestPace, 1));
        break;
    case 1:
    case 2:
        task.key = task.notBefore = task.start + shift;
        task.notAfter = infinity;
        for (Task& lift : editor_.tasks) {
            lift.key += lift.batch == task.batch && lift.isLift() && !lift.pinned() ? shift : 0;
        }
        break;
    case 3:
        task.key = task.start - shift;
        (task.notBefore > -infinity ? task.notBefore : task.notAfter) = task.key;
        break;
    default:
        if (task.notBefore == -infinity && task.notAfter == infinity) {
            return false;
        }
        task.forgetTiming();
    }
    return true;
}

bool Moves::resizeRun() {
    const int run = anyRun();
    if (run == none) {
        return false;
    }
    Task& task = editor_.tasks[run];
    const double change =
        scales_.quantity * random_.logBetween(smallestResize, largestResize) * (random_.coinToss() ? 1 : -1);
    switch (random_.below(4)) {
    case 0:
        if (task.target == 0 && task.surplus == 0) {
            return false;
        }
        task.target = task.surplus = 0;
        break;
    case 1:
        task.surplus = std::max(0.0, task.surplus + change);
        break;
    default:
        task.target = std::max(0.0, task.quantity + change);
    }
    return true;
}

/// Finishes the run in progress into a tank, ahead of the lifts from its opening stock.
bool Moves::carryOn() {
    const int blender = anyOf(running_);
    const int grade = instance_.blenders[blender].initialGrade;
    const int tank = random_.below(countOf(instance_.tanks));
    const int batch =
        instance_.routes(blender, grade, tank) ? editor_.addBatch(tank, grade, 0, scales_.quantity) : none;
    if (batch == none) {
        return false;
    }
    Task& run = editor_.tasks[editor_.batches[batch].run];
    run.blender = blender;
    run.target = scales_.quantity * random_.unit();
    for (Task& lift : editor_.tasks) {
        lift.batch = lift.isLift() && lift.batch == tank ? batch : lift.batch;
    }
    return true;
}

} // namespace blendwright::scheduling
