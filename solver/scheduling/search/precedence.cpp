#include "scheduling/search/precedence.h"

#include "scheduling/search/seasons.h"
#include <algorithm>
#include <tuple>
#include <utility>

namespace blendwright::scheduling {
namespace {

/// What a stay that is out of turn counts for, or stock that is handed over off spec.
constexpr double hoursOutOfTurn = 4;

} // namespace

Precedence::Precedence(const SearchInstance& instance) : instance_(instance) {
    for (const auto& tank : instance.tanks) {
        openingHours_.push_back(openingLiftHours(instance, tank));
    }
}

void Precedence::link(const Sequence& tasks) {
    nodes_.resize(tasks.size());
    tanks_.assign(instance_.tanks.size(), {});
    lastRuns_.assign(instance_.blenders.size(), none);
    lastLifts_.assign(instance_.orders.size(), none);
    outlets_.assign(instance_.outlets.size(), {});
    clash_ = 0;
    for (int place = 0; place < countOf(tasks); ++place) {
        const Task& task = tasks[place];
        nodes_[place] = {.pinned = task.pinned()};
        if (!isLinked(task)) {
            continue;
        }
        if (task.isRun()) {
            linkRun(tasks, place);
        }
        if (task.tank != none) {
            linkTank(task, place);
        }
        if (task.servesOrder()) {
            linkOrder(task, place);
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
        node.blenderLag = blender.hoursBetween(tasks[node.onBlender].grade, run.grade);
    } else {
        node.release = run.carriesOn ? 0 : blender.readyFor(run.grade);
    }
}

void Precedence::linkTank(const Task& task, int place) {
    Node& node = nodes_[place];
    if (task.isRun()) {
        const TankTurn before = std::exchange(tanks_[task.tank], {.fill = place});
        node.emptiedBy = before.lift;
        node.fill = before.lift == none ? before.fill : none;
    } else {
        node.fill = tanks_[task.tank].fill;
        node.fillLag = instance_.tanks[task.tank].holdHours;
        node.inBatch = std::exchange(tanks_[task.tank].lift, place);
        node.release = instance_.tanks[task.tank].releasedAt;
        if (node.fill == none && instance_.certifiesTanks) {
            node.release = std::max(node.release, openingHours_[task.tank].from);
            node.deadline = openingHours_[task.tank].to;
        }
    }
}

void Precedence::linkOrder(const Task& flow, int place) {
    const auto& order = instance_.orders[flow.order];
    Node& node = nodes_[place];
    node.inOrder = std::exchange(lastLifts_[flow.order], place);
    node.release = std::max(node.release, order.earliest);
    node.takesTurns =
        order.maxRate < infinity && (flow.isRun() || (node.inOrder != none && nodes_[node.inOrder].takesTurns));
    if (order.outlet == none) {
        return;
    }
    OutletTurn& turn = outlets_[order.outlet];
    if (turn.order != flow.order) {
        clash_ += node.inOrder != none || (order.atOutlet && turn.order != none) ? hoursOutOfTurn : 0;
        turn = {flow.order, turn.order != none ? lastLifts_[turn.order] : none};
    }
    node.previousStay = turn.previousStay;
    node.stayLag = instance_.outlets[order.outlet].gapHours;
}

void Precedence::linkHandovers(const Sequence& tasks) {
    for (int b = 0; b < countOf(lastRuns_); ++b) {
        const auto& blender = instance_.blenders[b];
        const auto& next = instance_.blenderHandovers[b];
        if (next.grade == none) {
            continue;
        }
        if (const int last = lastRuns_[b]; last != none) {
            nodes_[last].deadline = next.start - blender.hoursBetween(tasks[last].grade, next.grade);
        } else {
            clash_ += std::max(0.0, blender.readyFor(next.grade) - next.start);
        }
    }
    for (int t = 0; t < countOf(tanks_); ++t) {
        if (const int last = tanks_[t].fill; last != none) {
            double& deadline = nodes_[last].deadline;
            deadline = std::min(deadline, instance_.tankHandovers[t].liftAt - instance_.tanks[t].holdHours);
        } else if (const auto& [tank, next] = std::tie(instance_.tanks[t], instance_.tankHandovers[t]);
                   next.seasons && next.grade == tank.initialGrade) {
            for (int season = next.seasons->first; season <= next.seasons->last; ++season) {
                clash_ += tank.openingMeets(season) ? 0 : hoursOutOfTurn;
            }
        }
    }
}

} // namespace blendwright::scheduling
