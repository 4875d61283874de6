#include "scheduling/search/solution.h"

#include <algorithm>
#include <numeric>

namespace blendwright::scheduling {

Sequence withoutEmptyTasks(Sequence tasks) {
    std::erase_if(tasks, [](const Task& task) { return task.quantity <= negligible && !task.pinned(); });
    return tasks;
}

bool Solution::hasSliver() const {
    return std::ranges::any_of(tasks, [](const Task& task) {
        return !task.pinned() &&
               (task.quantity <= negligible || task.end - task.start < plant::shortestRecord - 0.1 * sameHour);
    });
}

void Solution::dropEmptyTasks() {
    parts.clear();
    for (int place = countOf(tasks) - 1; place >= 0; --place) {
        if (tasks[place].quantity <= negligible && !tasks[place].pinned()) {
            tasks.erase(tasks.begin() + place);
            draws.erase(draws.begin() + place);
        }
    }
}

void Solution::sortByStart() {
    parts.clear();
    std::vector<int> places(tasks.size());
    std::iota(places.begin(), places.end(), 0);
    std::ranges::stable_sort(places, {}, [this](int place) { return tasks[place].start; });
    Sequence sortedTasks;
    std::vector<PerComponent> sortedDraws;
    for (const int place : places) {
        sortedTasks.push_back(tasks[place]);
        sortedDraws.push_back(std::move(draws[place]));
    }
    tasks = std::move(sortedTasks);
    draws = std::move(sortedDraws);
}

std::vector<SupplyCurve::Flow> Solution::flows() const {
    std::vector<SupplyCurve::Flow> all;
    for (std::size_t place = 0; place < tasks.size(); ++place) {
        if (const Task& run = tasks[place]; !draws[place].empty()) {
            all.push_back({run.start, run.end, draws[place]});
            for (double& rate : all.back().rates) {
                rate /= run.start - run.end;
            }
        }
    }
    return all;
}

SupplyCurve Solution::levels(const Instance& instance) const {
    std::vector<SupplyCurve::Flow> all = flows();
    std::ranges::move(instance.tradeFlows(trades), std::back_inserter(all));
    return instance.supply.slice(instance.supply.begin(), instance.supply.end(), all);
}

} // namespace blendwright::scheduling
