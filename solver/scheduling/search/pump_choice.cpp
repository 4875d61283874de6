#include "scheduling/search/pump_choice.h"

#include <algorithm>

namespace blendwright::scheduling {
namespace {

double leastDraw(const Instance& instance, const Task& run, int component) {
    return instance.components[component].minDrawRate * (run.end - run.start);
}

} // namespace

bool hasTrickle(const Instance& instance, const Solution& solution) {
    for (std::size_t place = 0; place < solution.tasks.size(); ++place) {
        for (int i = 0; i < countOf(solution.draws[place]); ++i) {
            const double draw = solution.draws[place][i];
            if (draw > pumpNoise && draw < leastDraw(instance, solution.tasks[place], i) - negligible) {
                return true;
            }
        }
    }
    return false;
}

PumpChoice::PumpChoice(backend::LpSolver& lp, const Instance& instance, const ScheduleLp& schedule,
                       const Solution& mixed, const std::vector<int>& firstColumns, double penalty, Random* dice)
    : lp_(lp), instance_(instance), penalty_(penalty) {
    std::vector<backend::Row> rows;
    PerComponent roundedUp(instance.components.size());
    for (const int run : schedule.freeRuns()) {
        const Task& task = mixed.tasks[run];
        const auto& columns = schedule.columnsOf(run);
        for (int i = 0; i < countOf(roundedUp); ++i) {
            const double rate = instance.components[i].minDrawRate;
            if (rate <= 0) {
                continue;
            }
            const double draw = mixed.draws[run][i];
            const double least = leastDraw(instance, task, i);
            const double fastest =
                std::max(termsOf(instance, task).minHours, task.quantity / instance.blenders[task.blender].maxRate);
            bool on = draw > pumpNoise;
            if (on && draw < rate * fastest - negligible) {
                on = draw - roundedUp[i] > least * (dice != nullptr ? dice->unit() : 0.5);
                roundedUp[i] += (on ? least : 0) - draw;
            } else if (dice != nullptr && dice->chance(1.0 / countOf(roundedUp) / countOf(schedule.freeRuns()))) {
                on = !on;
            }
            radius_ = std::max(radius_, std::min(1.0, 2 * least / task.quantity));
            const int slack = lp.columnCount() + countOf(rows);
            pumps_.push_back({run, i, firstColumns[run] + i, lp.rowCount() + countOf(rows), on, false, slack});
            rows.push_back(
                {.terms = {{pumps_.back().column, 1}, {slack, 1}, {columns.end, -rate}, {columns.start, rate}}});
        }
    }
    if (!rows.empty()) {
        lp.addColumns(std::vector<backend::NewColumn>(rows.size(), {{.cost = penalty}}));
        lp.addRows(rows);
    }
    for (const Pump& pump : pumps_) {
        apply(pump);
    }
}

void PumpChoice::apply(const Pump& pump) {
    lp_.setRowBounds(pump.row, pump.on ? 0 : -infinity, infinity);
    lp_.setCost(pump.column, instance_.components[pump.component].cost + (pump.on ? 0 : pump.weight * penalty_));
}

bool PumpChoice::isDefied(const Pump& pump, const Solution& solution) const {
    const double draw = solution.draws[pump.run][pump.component];
    return pump.on ? draw < leastDraw(instance_, solution.tasks[pump.run], pump.component) - negligible
                   : draw > pumpNoise;
}

bool PumpChoice::reconsider(const Solution& solution) {
    bool any = false;
    for (Pump& pump : pumps_) {
        if (!pump.switched && isDefied(pump, solution)) {
            pump.on = !pump.on;
            pump.switched = any = true;
            apply(pump);
        }
    }
    return any;
}

/// Each is held to the side that it is nearer to.
bool PumpChoice::insist(const Solution& solution, double factor) {
    bool any = false;
    for (Pump& pump : pumps_) {
        if (pump.weight == 1 && isDefied(pump, solution)) {
            pump.on = 2 * solution.draws[pump.run][pump.component] >
                      leastDraw(instance_, solution.tasks[pump.run], pump.component);
            pump.weight = factor;
            lp_.setCost(pump.slack, factor * penalty_);
            apply(pump);
            any = true;
        }
    }
    return any;
}

} // namespace blendwright::scheduling
