#include "scheduling/search/damage.h"

#include "plant/verifier.h"
#include "scheduling/search/records.h"

#include <algorithm>

namespace blendwright::scheduling {
namespace {

/// The hours of the records and orders at fault.
std::vector<double> hoursAtFault(const plant::Violation& violation, const plant::Schedule& schedule,
                                 const plant::Scenario& scenario) {
    std::vector<double> hours;
    for (const std::size_t place : violation.blends) {
        hours.push_back(schedule.blends[place].start);
    }
    for (const std::size_t place : violation.deliveries) {
        hours.push_back(schedule.deliveries[place].start);
    }
    for (const auto& item : violation.items) {
        if (const auto* order =
                violation.rule == plant::ScheduleRule::Orders ? plant::findNamed(scenario.orders, item) : nullptr) {
            hours.push_back(std::min(std::max(order->due, order->earliest.value_or(0)), scenario.horizon));
        }
    }
    return hours;
}

PerComponent drawsInStart(const Task& task, const Start& start, const plant::Scenario& scenario,
                          const SearchInstance& instance) {
    for (const auto& blend : start.rest.blends) {
        if (task.isRun() && !task.pinned() && blend.start == task.start &&
            blend.blender == scenario.blenders[task.blender].name) {
            PerComponent draws = drawOf(blend, scenario, instance).rates;
            std::ranges::transform(draws, draws.begin(), [&](double rate) { return rate * (blend.start - blend.end); });
            return draws;
        }
    }
    return {};
}

} // namespace

std::optional<Damage> damageTo(const Start& start, const Sequence& tasks, const plant::Scenario& scenario,
                               const SearchInstance& instance) {
    const plant::Schedule schedule = start.whole();
    if (tasks.empty() || tasks.size() != schedule.blends.size() + schedule.deliveries.size()) {
        return std::nullopt;
    }
    Damage damage{.solution = {.tasks = tasks, .cost = 0, .trades = tradesOf(schedule, scenario, instance)}};
    for (const auto& violation : plant::verify(scenario, schedule).violations) {
        const auto hours = hoursAtFault(violation, schedule, scenario);
        if (violation.rule == plant::ScheduleRule::Records || hours.empty()) {
            return std::nullopt;
        }
        damage.from = std::min(damage.from, std::ranges::min(hours));
        damage.to = std::max(damage.to, std::ranges::max(hours));
    }
    for (const Task& task : tasks) {
        damage.solution.draws.push_back(drawsInStart(task, start, scenario, instance));
    }
    return damage;
}

} // namespace blendwright::scheduling
