#include "scheduling/search/records.h"

#include "plant/inventory.h"

#include <algorithm>
#include <cmath>
#include <unordered_map>

namespace blendwright::scheduling {
namespace {

/// Takes the LP's rounding noise off a figure, so that 24 is not written as 23.999999999999996.
double tidy(double value) {
    const double rounded = std::round(value * 1e6) / 1e6;
    return std::abs(rounded - value) <= 1e-10 * std::abs(value) || std::abs(value) < 1e-10 ? rounded + 0.0 : value;
}

plant::Blend blendOf(const Task& run, const PerComponent& draws, const plant::Scenario& scenario, const Units& units) {
    plant::Blend blend{.blender = scenario.blenders[run.blender].name,
                       .grade = scenario.grades[run.grade].name,
                       .tank = scenario.tanks[run.tank].name,
                       .start = tidy(run.start),
                       .end = tidy(run.end)};
    for (std::size_t i = 0; i < draws.size(); ++i) {
        if (draws[i] > 1e-10 * run.quantity) {
            blend.components.push_back({scenario.components[i].name, tidy(units.quantity(draws[i]).value)});
        }
    }
    return blend;
}

} // namespace

plant::Schedule scheduleOf(const Solution& solution, const plant::Schedule& pins, const plant::Scenario& scenario,
                           const SearchInstance& instance) {
    plant::Schedule schedule;
    for (std::size_t place = 0; place < solution.tasks.size(); ++place) {
        const Task& task = solution.tasks[place];
        if (task.isRun()) {
            schedule.blends.push_back(task.pinned() ? pins.blends[task.pin]
                                                    : blendOf(task, solution.draws[place], scenario, instance.units));
        } else if (task.pinned()) {
            schedule.deliveries.push_back(pins.deliveries[task.pin - pins.blends.size()]);
        } else {
            schedule.deliveries.push_back({.order = scenario.orders[instance.orders[task.order].source].name,
                                           .tank = scenario.tanks[task.tank].name,
                                           .start = tidy(task.start),
                                           .end = tidy(task.end),
                                           .quantity = tidy(instance.units.quantity(task.quantity).value)});
        }
    }
    plant::sortRecords(schedule);
    return schedule;
}

Sequence tasksOf(const plant::Schedule& schedule, bool asPins, const plant::Scenario& scenario,
                 const SearchInstance& instance) {
    Sequence tasks;
    int record = 0;
    const auto add = [&](Task task, double start, double end, double quantity) {
        task.pin = asPins ? record : none;
        task.key = task.start = start;
        task.end = end;
        task.target = task.quantity = instance.units.scaled(Quantity{quantity});
        task.rate = task.quantity / (end - start);
        if (task.tank != none && task.grade != none && end > start && quantity > 0 &&
            (!task.isRun() || asPins || instance.routes(task.blender, task.grade, task.tank))) {
            tasks.push_back(task);
        }
    };
    for (const auto& blend : schedule.blends) {
        if (const int blender = placeOf(scenario.blenders, blend.blender); blender != none) {
            add({.tank = placeOf(scenario.tanks, blend.tank),
                 .grade = placeOf(scenario.grades, blend.grade),
                 .blender = blender},
                blend.start, blend.end, blend.quantity());
        }
        ++record;
    }
    std::unordered_map<std::string, int> orders;
    for (int o = 0; o < countOf(instance.orders); ++o) {
        orders[scenario.orders[instance.orders[o].source].name] = o;
    }
    for (const auto& delivery : schedule.deliveries) {
        if (const auto order = orders.find(delivery.order); order != orders.end()) {
            add({.tank = placeOf(scenario.tanks, delivery.tank),
                 .grade = instance.orders[order->second].grade,
                 .order = order->second},
                delivery.start, delivery.end, delivery.quantity);
        }
        ++record;
    }
    std::ranges::stable_sort(tasks, {}, &Task::key);
    return tasks;
}

} // namespace blendwright::scheduling
