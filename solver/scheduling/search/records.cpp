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

plant::Blend blendOf(const Task& run, const PerComponent& draws, const plant::Scenario& scenario,
                     const Instance& instance) {
    plant::Blend blend{.blender = scenario.blenders[run.blender].name,
                       .grade = scenario.grades[run.grade].name,
                       .tank = run.isDirect() ? "" : scenario.tanks[run.tank].name,
                       .start = tidy(run.start),
                       .end = tidy(run.end),
                       .order = run.isDirect() ? scenario.orders[instance.orders[run.order].source].name : ""};
    for (std::size_t i = 0; i < draws.size(); ++i) {
        // The LP's noise on a pump that is off would break its minimum.
        if (draws[i] > (instance.components[i].minDrawRate > 0 ? pumpNoise : 1e-10 * run.quantity)) {
            blend.components.push_back({scenario.components[i].name, tidy(instance.units.quantity(draws[i]).value)});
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
                                                    : blendOf(task, solution.draws[place], scenario, instance));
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
    for (std::size_t k = 0; k < instance.trades.size(); ++k) {
        const double quantity = instance.trades[k].committed + (solution.trades.empty() ? 0 : solution.trades[k]);
        if (quantity > 0) {
            schedule.trades.push_back({scenario.trades[k].name, tidy(instance.units.quantity(quantity).value)});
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
        if ((task.tank != none || task.isDirect()) && task.grade != none && end > start && quantity > 0 &&
            (!task.isRun() || asPins || canMake(instance, task.blender, task))) {
            tasks.push_back(task);
        }
    };
    std::unordered_map<std::string, int> orders;
    for (int o = 0; o < countOf(instance.orders); ++o) {
        orders[scenario.orders[instance.orders[o].source].name] = o;
    }
    for (const auto& blend : schedule.blends) {
        if (const int blender = placeOf(scenario.blenders, blend.blender); blender != none) {
            const auto order = orders.find(blend.order);
            const int grade = placeOf(scenario.grades, blend.grade);
            const bool direct = order != orders.end() && instance.orders[order->second].grade == grade;
            add({.tank = direct ? none : placeOf(scenario.tanks, blend.tank),
                 .grade = grade,
                 .blender = blender,
                 .order = direct ? order->second : none,
                 .carriesOn = plant::carriesOn(scenario.blenders[blender], blend)},
                blend.start, blend.end, blend.quantity());
        }
        ++record;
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

std::vector<Anchor> anchorsOf(const Start& start, const plant::Scenario& scenario, const SearchInstance& instance) {
    std::vector<Anchor> anchors;
    const auto add = [&](const auto& record, const plant::Schedule& alone, const PerComponent& recipe) {
        for (const Task& task : tasksOf(alone, false, scenario, instance)) {
            anchors.push_back({task.transfer(), recipe, start.isFirm(record), record.firm});
        }
    };
    for (const plant::Blend& blend : start.rest.blends) {
        PerComponent recipe;
        double total = 0;
        for (const plant::Component& component : scenario.components) {
            const auto* part = plant::findNamed(blend.components, component.name);
            total += recipe.emplace_back(part != nullptr ? std::max(0.0, part->value) : 0);
        }
        std::ranges::transform(recipe, recipe.begin(), [total](double draw) { return total > 0 ? draw / total : 0; });
        add(blend, {.blends = {blend}}, recipe);
    }
    for (const plant::Delivery& delivery : start.rest.deliveries) {
        add(delivery, {.deliveries = {delivery}}, {});
    }
    std::ranges::stable_sort(anchors, {}, &Anchor::start);
    return anchors;
}

std::vector<double> tradesOf(const plant::Schedule& schedule, const plant::Scenario& scenario,
                             const Instance& instance) {
    std::vector<double> quantities;
    for (std::size_t k = 0; k < instance.trades.size(); ++k) {
        const double quantity = instance.units.scaled(Quantity{schedule.traded(scenario.trades[k].name)});
        quantities.push_back(std::clamp(quantity - instance.trades[k].committed, 0.0, instance.trades[k].most));
    }
    return quantities;
}

} // namespace blendwright::scheduling
