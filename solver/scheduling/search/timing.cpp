#include "scheduling/search/timing.h"

#include "plant/tolerance.h"
#include "scheduling/common/invariant.h"
#include "scheduling/search/task_hours.h"

#include <algorithm>

namespace blendwright::scheduling {
namespace {

using Shared = Precedence::Shared;

constexpr double instant = 1e-9;

// The least that an hour late, a lift and a run count for, in parts of a batch's cost. They keep a schedule tidy where
// these are free.
constexpr double leastLateCost = 0.004;
constexpr double leastLiftCost = 0.05;
constexpr double leastRunCost = 0.02;
/// The same for an hour that a run starts behind its pace.
constexpr double lagCost = 0.1;

double paceOf(const Task& lift) {
    return lift.pace > 0 ? lift.pace : infinity;
}

} // namespace

Timer::Timer(const SearchInstance& instance, double batchCost)
    : instance_(instance), precedence_(instance), lagTieBreak_(lagCost * batchCost),
      lateTieBreak_(leastLateCost * batchCost),
      liftTieBreak_(std::max(0.0, leastLiftCost * batchCost - instance.liftCost)),
      runTieBreak_(leastRunCost * batchCost) {
    for (const auto& blender : instance.blenders) {
        usualRates_.insert(usualRates_.end(), instance.gradeCount(), blender.maxRate);
    }
}

void Timer::expectRecipe(int grade, const PerComponent& recipe) {
    double rate = infinity;
    for (std::size_t i = 0; i < recipe.size(); ++i) {
        if (recipe[i] > 1e-9 && instance_.components[i].maxDrawRate > 0) {
            rate = std::min(rate, instance_.components[i].maxDrawRate / recipe[i]);
        }
    }
    for (int b = 0; b < countOf(instance_.blenders); ++b) {
        const auto& blender = instance_.blenders[b];
        usualRates_[b * instance_.gradeCount() + grade] = std::min(std::max(rate, blender.minRate), blender.maxRate);
    }
}

void Timer::startEarly(Timetable& table) {
    precedence_.link(table.tasks);
    table.demurrage = table.tieBreak = 0;
    table.overtime = precedence_.clash();
    made_.assign(pace_ != nullptr ? instance_.blenders.size() : 0, 0.0);
    tankFreeAt_.assign(instance_.tanks.size(), 0.0);
    orderEnds_.assign(instance_.orders.size(), -infinity);
    for (int place = 0; place < countOf(table.tasks); ++place) {
        const Task& task = table.tasks[place];
        if (!Precedence::isLinked(task)) {
            continue;
        }
        if (task.isRun()) {
            startRun(table, place);
        } else {
            startLift(table, place);
        }
        table.overtime += std::max(0.0, task.end - precedence_.deadline(place));
    }
    for (int o = 0; o < countOf(orderEnds_); ++o) {
        const auto& order = instance_.orders[o];
        if (const double late = orderEnds_[o] - order.due; late > 0) {
            table.demurrage += order.demurrage * late;
            table.tieBreak += std::max(0.0, lateTieBreak_ - order.demurrage) * late;
        }
    }
}

double Timer::readyAt(const Timetable& table, int place) const {
    double ready = precedence_.release(place);
    precedence_.forEachAwaited(place,
                               [&](int other, double lag) { ready = std::max(ready, table.tasks[other].end + lag); });
    return ready;
}

/// A run that starts behind its pace goes faster, to end on time.
plant::Outage Timer::pacedHours(Timetable& table, const Task& run, double ready) {
    const auto& blender = instance_.blenders[run.blender];
    const plant::Outage planned = pace_->hoursOf(run.blender, made_[run.blender], run.quantity);
    made_[run.blender] += run.quantity;
    const double start = run.carriesOn ? ready : std::max(ready, std::min(planned.from, run.notAfter));
    table.tieBreak += lagTieBreak_ * std::max(0.0, start - planned.from);
    const double fastest =
        std::min({std::max(usualRate(run.blender, run.grade), run.quantity / (planned.to - planned.from)),
                  blender.maxRate, run.isDirect() ? instance_.orders[run.order].maxRate : infinity});
    const double wanted = run.pace > 0 ? run.quantity / run.pace
                                       : std::min(planned.to, TaskHours(instance_, run).stretchAt(start).to) - start;
    const double longest = blender.minRate > 0 ? run.quantity / blender.minRate : infinity;
    return {start,
            start + std::max({std::min(wanted, longest), run.quantity / fastest, termsOf(instance_, run).minHours})};
}

void Timer::startRun(Timetable& table, int place) {
    Task& run = table.tasks[place];
    const auto& terms = termsOf(instance_, run);
    const double ready = readyAt(table, place);
    if (run.pinned()) {
        table.overtime += std::max(0.0, ready - run.start - sameHour);
    } else {
        const TaskHours open(instance_, run);
        const double rate = std::min(run.pace > 0 ? run.pace : usualRate(run.blender, run.grade),
                                     run.isDirect() ? instance_.orders[run.order].maxRate : infinity);
        double hours = std::max(terms.minHours, run.quantity / rate);
        double start = std::max({ready, run.notBefore, open.opens()});
        if (pace_ != nullptr) {
            const plant::Outage paced = pacedHours(table, run, start);
            start = paced.from;
            hours = paced.to - paced.from;
        }
        run.start = open.clearAfter(start, hours);
        run.end = run.start + hours;
        table.overtime += std::max(0.0, run.end - open.closes()) + (run.carriesOn ? run.start : 0);
    }
    table.tieBreak += std::max(0.0, runTieBreak_ - terms.runCost);
    if (run.isDirect()) {
        run.rate = run.quantity / (run.end - run.start);
        orderEnds_[run.order] = std::max(orderEnds_[run.order], run.end);
    } else {
        tankFreeAt_[run.tank] = run.end;
    }
}

void Timer::startLift(Timetable& table, int place) {
    Task& lift = table.tasks[place];
    const double sharersEnd = std::max(tankFreeAt_[lift.tank], orderEnds_[lift.order]);
    if (lift.pinned()) {
        table.overtime += std::max(0.0, readyAt(table, place) - lift.start - sameHour);
        listSharers(table, place, lift.start);
        if (spareRate(lift, lift.start + sameHour) < lift.rate * (1 - plant::relativeAllowance)) {
            table.overtime += sharersEnd - lift.start;
        }
    } else {
        const TaskHours open(instance_, lift);
        const double ready = std::max({readyAt(table, place), lift.notBefore, open.opens()});
        const double alone = std::max(ready, sharersEnd);
        lift.rate = std::min({instance_.tanks[lift.tank].maxRate, instance_.orders[lift.order].maxRate, paceOf(lift)});
        const double hours = lift.quantity / lift.rate;
        lift.start = open.clearAfter(alone, hours);
        lift.end = lift.start + hours;
        if (ready < alone) {
            fitLift(table, place, ready);
        }
        table.overtime += std::max(0.0, lift.end - open.closes());
    }
    tankFreeAt_[lift.tank] = std::max(tankFreeAt_[lift.tank], lift.end);
    orderEnds_[lift.order] = std::max(orderEnds_[lift.order], lift.end);
    table.tieBreak += liftTieBreak_;
}

/// The earlier lifts that share a rate with this one, and are not over by an hour.
void Timer::listSharers(const Timetable& table, int place, double from) {
    for (const auto& [shared, sharers] : {std::pair(Shared::Tank, &tankSharers_), {Shared::Order, &orderSharers_}}) {
        sharers->clear();
        precedence_.forEachSharing(place, shared, [&, list = sharers](int other) {
            if (const Task& lift = table.tasks[other]; lift.end >= from) {
                list->push_back({lift.end, lift.rate});
            }
        });
    }
}

/// The rate that they leave from an hour on. It counts lifts that start later too, so it holds however they are moved.
double Timer::spareRate(const Task& lift, double hour) const {
    const auto leftOf = [hour](double rate, const std::vector<Sharer>& sharers) {
        for (const Sharer& other : sharers) {
            rate -= other.end > hour + instant ? other.rate : 0;
        }
        return rate;
    };
    return std::min(leftOf(instance_.tanks[lift.tank].maxRate, tankSharers_),
                    leftOf(instance_.orders[lift.order].maxRate, orderSharers_));
}

/// Starts the lift beside earlier ones if it then ends sooner.
void Timer::fitLift(Timetable& table, int place, double ready) {
    Task& lift = table.tasks[place];
    const TaskHours open(instance_, lift);
    const double alone = lift.start;
    const double fewestHours = lift.quantity / lift.rate;
    const auto tryAt = [&](double hour) {
        const double rate =
            hour < alone && hour + fewestHours < lift.end - instant ? std::min(spareRate(lift, hour), paceOf(lift)) : 0;
        if (rate > negligible) {
            const double hours = lift.quantity / rate;
            if (hour + hours < lift.end - instant && open.clearAfter(hour, hours) == hour) {
                lift.start = hour;
                lift.end = hour + hours;
                lift.rate = rate;
            }
        }
    };
    listSharers(table, place, ready);
    tryAt(ready);
    for (const auto* sharers : {&tankSharers_, &orderSharers_}) {
        for (const Sharer& other : *sharers) {
            tryAt(other.end);
        }
    }
}

void Timer::delayRuns(Timetable& table) {
    latestEnds_.assign(table.tasks.size(), infinity);
    nextKey_.assign(instance_.tanks.size() + instance_.orders.size() + instance_.outlets.size(), infinity);
    for (int place = countOf(table.tasks) - 1; place >= 0; --place) {
        Task& task = table.tasks[place];
        if (!Precedence::isLinked(task)) {
            continue;
        }
        delay(table, place);
        setKey(task);
        precedence_.forEachAwaited(
            place, [&](int other, double lag) { latestEnds_[other] = std::min(latestEnds_[other], task.start - lag); });
    }
    BLENDWRIGHT_INVARIANT(!table.feasible() || keepsPrecedence(table));
}

/// The key is the start, unless that would change the task's turn in its tank, or in its order or at its outlet.
void Timer::setKey(Task& task) {
    double unused = infinity;
    double& ofTank = task.tank != none ? nextKey_[task.tank] : unused;
    const int outlet = task.servesOrder() ? instance_.orders[task.order].outlet : none;
    const int lane = outlet != none ? countOf(instance_.orders) + outlet : task.order;
    double& ofOrder = task.servesOrder() ? nextKey_[instance_.tanks.size() + lane] : unused;
    task.key = ofTank = ofOrder = std::min(task.start, std::min(ofTank, ofOrder) - sameHour);
}

void Timer::delay(Timetable& table, int place) {
    Task& task = table.tasks[place];
    const double earlyStart = task.start;
    if (!task.pinned() && !task.carriesOn && (pace_ == nullptr || !task.isRun())) {
        const TaskHours open(instance_, task);
        const double hours = task.end - task.start;
        const double due =
            task.servesOrder() ? std::max(instance_.orders[task.order].due, orderEnds_[task.order]) : infinity;
        const double seasonEnd =
            task.servesOrder() && instance_.certifiesTanks
                ? instance_.hoursOf(task.grade, instance_.seasonsOf(task.grade, task.start, task.end)).to
                : infinity;
        const double latestEnd =
            std::min({latestEnds_[place], precedence_.deadline(place), open.closes(), due, seasonEnd});
        task.start = std::max(task.start, open.clearBefore(std::min(latestEnd - hours, task.notAfter), hours));
        task.end = task.start + hours;
    }
    // A lift that was over before this one began must stay so, since their rates were not fitted side by side.
    for (const Shared shared : {Shared::Tank, Shared::Order}) {
        precedence_.forEachSharing(place, shared, [&](int other) {
            if (table.tasks[other].end <= earlyStart + instant) {
                latestEnds_[other] = std::min(latestEnds_[other], task.start);
            }
        });
    }
}

bool Timer::keepsPrecedence(const Timetable& table) const {
    for (int place = 0; place < countOf(table.tasks); ++place) {
        const Task& task = table.tasks[place];
        if (Precedence::isLinked(task) && (task.start < readyAt(table, place) - plant::hoursAllowance ||
                                           task.end > precedence_.deadline(place) + plant::hoursAllowance)) {
            return false;
        }
    }
    return true;
}

} // namespace blendwright::scheduling
