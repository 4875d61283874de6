#include "scheduling/search/precedence.h"

#include <algorithm>
#include <utility>

namespace blendwright::scheduling {
namespace {

/// The least hours between a run of one grade and a run of another, or of the same.
double hoursBetweenRuns(const Instance::Blender& blender, int before, int after) {
    return before == after ? 0 : blender.terms[after].setupHours;
}

} // namespace

void Precedence::link(const Sequence& tasks) {
    nodes_.resize(tasks.size());
    tanks_.assign(instance_.tanks.size(), {});
    lastRuns_.assign(instance_.blenders.size(), none);
    lastLifts_.assign(instance_.orders.size(), none);
    for (int place = 0; place < countOf(tasks); ++place) {
        nodes_[place] = {};
        if (tasks[place].isRun()) {
            linkRun(tasks, place);
        } else if (isLinked(tasks[place])) {
            linkLift(tasks[place], place);
        }
    }
    linkHandovers(tasks);
}

void Precedence::linkRun(const Sequence& tasks, int place) {
    const Task& run = tasks[place];
    const auto& blender = instance_.blenders[run.blender];
    Node& node = nodes_[place];
    node.onBlender = std::exchange(lastRuns_[run.blender], place);
    if (node.onBlender != none) {
        node.blenderLag = hoursBetweenRuns(blender, tasks[node.onBlender].grade, run.grade);
    } else {
        node.release = blender.freeAt + hoursBetweenRuns(blender, blender.initialGrade, run.grade);
    }
    const TankTurn before = std::exchange(tanks_[run.tank], {.fill = place});
    node.emptiedBy = before.lift;
    node.fill = before.lift == none ? before.fill : none;
}

void Precedence::linkLift(const Task& lift, int place) {
    Node& node = nodes_[place];
    node.fill = tanks_[lift.tank].fill;
    node.inBatch = std::exchange(tanks_[lift.tank].lift, place);
    node.inOrder = std::exchange(lastLifts_[lift.order], place);
    node.release = instance_.orders[lift.order].earliest;
}

void Precedence::linkHandovers(const Sequence& tasks) {
    clash_ = 0;
    for (int b = 0; b < countOf(lastRuns_); ++b) {
        const auto& blender = instance_.blenders[b];
        const auto& next = instance_.blenderHandovers[b];
        if (next.grade == none) {
            continue;
        }
        if (const int last = lastRuns_[b]; last != none) {
            nodes_[last].deadline = next.start - hoursBetweenRuns(blender, tasks[last].grade, next.grade);
        } else {
            clash_ += std::max(0.0, blender.freeAt + hoursBetweenRuns(blender, blender.initialGrade, next.grade) -
                                        next.start);
        }
    }
}

} // namespace blendwright::scheduling
