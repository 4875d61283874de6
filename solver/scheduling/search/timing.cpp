#include "scheduling/search/timing.h"

#include "plant/tolerance.h"
#include "scheduling/common/invariant.h"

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

/// The first start from `hour` on that clears the outages of both units.
double clearAfter(const Availability& a, const Availability& b, double hour, double hours) {
    for (bool moved = !a.outages.empty() || !b.outages.empty(); moved;) {
        moved = false;
        for (const Availability* availability : {&a, &b}) {
            for (const auto& outage : availability->outages) {
                if (hour < outage.to - instant && hour + hours > outage.from + instant) {
                    hour = outage.to;
                    moved = true;
                }
            }
        }
    }
    return hour;
}

/// The last start up to `hour` that does.
double clearBefore(const Availability& a, const Availability& b, double hour, double hours) {
    for (bool moved = !a.outages.empty() || !b.outages.empty(); moved;) {
        moved = false;
        for (const Availability* availability : {&a, &b}) {
            for (const auto& outage : availability->outages) {
                if (hour < outage.to - instant && hour + hours > outage.from + instant) {
                    hour = outage.from - hours;
                    moved = true;
                }
            }
        }
    }
    return hour;
}

} // namespace

Timer::Timer(const SearchInstance& instance, double batchCost)
    : instance_(instance), precedence_(instance), lateTieBreak_(leastLateCost * batchCost),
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

void Timer::startRun(Timetable& table, int place) {
    Task& run = table.tasks[place];
    const auto& blender = instance_.blenders[run.blender];
    const Availability& tankHours = instance_.tanks[run.tank].availability;
    const double ready = readyAt(table, place);
    if (run.pinned()) {
        table.overtime += std::max(0.0, ready - run.start - sameHour);
    } else {
        const double rate = run.pace > 0 ? run.pace : usualRate(run.blender, run.grade);
        const double hours = std::max(blender.terms[run.grade].minHours, run.quantity / rate);
        const double earliest = std::max({ready, run.notBefore, blender.availability.opens, tankHours.opens});
        run.start = clearAfter(blender.availability, tankHours, earliest, hours);
        run.end = run.start + hours;
        table.overtime += std::max(0.0, run.end - std::min(blender.availability.closes, tankHours.closes));
    }
    table.tieBreak += std::max(0.0, runTieBreak_ - blender.terms[run.grade].runCost);
    tankFreeAt_[run.tank] = run.end;
}

void Timer::startLift(Timetable& table, int place) {
    Task& lift = table.tasks[place];
    const auto& tank = instance_.tanks[lift.tank];
    const double sharersEnd = std::max(tankFreeAt_[lift.tank], orderEnds_[lift.order]);
    if (lift.pinned()) {
        table.overtime += std::max(0.0, readyAt(table, place) - lift.start - sameHour);
        if (spareRate(table, place, lift.start + sameHour) < lift.rate * (1 - plant::relativeAllowance)) {
            table.overtime += sharersEnd - lift.start;
        }
    } else {
        const double ready = std::max(readyAt(table, place), tank.availability.opens);
        const double alone = std::max(ready, sharersEnd);
        lift.rate = std::min(tank.maxRate, instance_.orders[lift.order].maxRate);
        const double hours = lift.quantity / lift.rate;
        lift.start = clearAfter(tank.availability, tank.availability, alone, hours);
        lift.end = lift.start + hours;
        if (ready < alone) {
            fitLift(table, place, ready);
        }
        table.overtime += std::max(0.0, lift.end - tank.availability.closes);
    }
    tankFreeAt_[lift.tank] = std::max(tankFreeAt_[lift.tank], lift.end);
    orderEnds_[lift.order] = std::max(orderEnds_[lift.order], lift.end);
    table.tieBreak += liftTieBreak_;
}

/// The rate left from an hour on. It counts lifts that start later too, so it holds however they are moved.
double Timer::spareRate(const Timetable& table, int place, double hour) const {
    const auto leftOf = [&](double rate, Shared shared) {
        precedence_.forEachSharing(place, shared, [&](int other) {
            rate -= table.tasks[other].end > hour + instant ? table.tasks[other].rate : 0;
        });
        return rate;
    };
    const Task& lift = table.tasks[place];
    return std::min(leftOf(instance_.tanks[lift.tank].maxRate, Shared::Tank),
                    leftOf(instance_.orders[lift.order].maxRate, Shared::Order));
}

/// Starts the lift beside earlier ones if it then ends sooner.
void Timer::fitLift(Timetable& table, int place, double ready) const {
    Task& lift = table.tasks[place];
    const Availability& open = instance_.tanks[lift.tank].availability;
    const double alone = lift.start;
    const auto tryAt = [&](double hour) {
        const double rate = hour >= ready && hour < alone ? spareRate(table, place, hour) : 0;
        if (rate > negligible) {
            const double hours = lift.quantity / rate;
            if (hour + hours < lift.end - instant && clearAfter(open, open, hour, hours) == hour) {
                lift.start = hour;
                lift.end = hour + hours;
                lift.rate = rate;
            }
        }
    };
    tryAt(ready);
    for (const Shared shared : {Shared::Tank, Shared::Order}) {
        precedence_.forEachSharing(place, shared, [&](int other) { tryAt(table.tasks[other].end); });
    }
}

void Timer::delayRuns(Timetable& table) {
    latestEnds_.assign(table.tasks.size(), infinity);
    nextKey_.assign(instance_.tanks.size() + instance_.orders.size(), infinity);
    for (int place = countOf(table.tasks) - 1; place >= 0; --place) {
        Task& task = table.tasks[place];
        if (!Precedence::isLinked(task)) {
            continue;
        }
        latestEnds_[place] =
            std::min({latestEnds_[place], precedence_.deadline(place), instance_.tanks[task.tank].availability.closes});
        double& ofTank = nextKey_[task.tank];
        if (task.isRun()) {
            delayRun(task, latestEnds_[place]);
            task.key = ofTank = std::min(task.start, ofTank - sameHour);
        } else {
            delayLift(table, place);
            double& ofOrder = nextKey_[instance_.tanks.size() + task.order];
            task.key = ofTank = ofOrder = std::min(task.start, std::min(ofTank, ofOrder) - sameHour);
        }
        precedence_.forEachAwaited(
            place, [&](int other, double lag) { latestEnds_[other] = std::min(latestEnds_[other], task.start - lag); });
    }
    BLENDWRIGHT_INVARIANT(!table.feasible() || keepsPrecedence(table));
}

void Timer::delayRun(Task& run, double latestEnd) const {
    if (!run.pinned()) {
        const Availability& blenderHours = instance_.blenders[run.blender].availability;
        const double hours = run.end - run.start;
        const double latest = std::min(std::min(latestEnd, blenderHours.closes) - hours, run.notAfter);
        run.start =
            std::max(run.start, clearBefore(blenderHours, instance_.tanks[run.tank].availability, latest, hours));
        run.end = run.start + hours;
    }
}

void Timer::delayLift(Timetable& table, int place) {
    Task& lift = table.tasks[place];
    const double earlyStart = lift.start;
    if (!lift.pinned()) {
        const Availability& open = instance_.tanks[lift.tank].availability;
        const double hours = lift.end - lift.start;
        const double due = std::max(instance_.orders[lift.order].due, orderEnds_[lift.order]);
        lift.start = std::max(lift.start, clearBefore(open, open, std::min(due, latestEnds_[place]) - hours, hours));
        lift.end = lift.start + hours;
    }
    // A lift that was over before this one began must stay so, since their rates were not fitted side by side.
    for (const Shared shared : {Shared::Tank, Shared::Order}) {
        precedence_.forEachSharing(place, shared, [&](int other) {
            if (table.tasks[other].end <= earlyStart + instant) {
                latestEnds_[other] = std::min(latestEnds_[other], lift.start);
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
