#include "scheduling/search/seasons.h"
#include <utility>

namespace blendwright::scheduling {

void markSeasons(Sequence& tasks, const SearchInstance& instance) {
    if (!instance.hasSeasons()) {
        return;
    }
    struct Tank {
        double closing = 0;
        bool isLastBatch = true;
        std::optional<Seasons> needed;
    };
    std::vector<Tank> tanks;
    tanks.reserve(instance.tanks.size());
    for (std::size_t t = 0; t < instance.tanks.size(); ++t) {
        tanks.push_back(
            {instance.tanks[t].initial, !instance.tankHandovers[t].binds(), instance.tankHandovers[t].seasons});
    }
    for (const Task& task : tasks) {
        if (task.tank != none) {
            tanks[task.tank].closing += task.isRun() ? task.quantity : -task.quantity;
        }
    }
    const auto need = [](Tank& tank, Seasons seasons) { tank.needed = tank.needed.value_or(seasons).with(seasons); };
    for (auto task = tasks.rbegin(); task != tasks.rend(); ++task) {
        task->seasons = instance.seasonsOf(task->grade, task->start, task->end);
        if (task->isLift() && task->quantity > negligible) {
            need(tanks[task->tank], task->seasons);
        } else if (task->isFill()) {
            Tank& tank = tanks[task->tank];
            if (std::exchange(tank.isLastBatch, false) && tank.closing > negligible &&
                instance.closingStock[task->grade] > 0) {
                const int last = instance.seasonAt(task->grade, instance.horizon);
                need(tank, {last, last});
            }
            const Seasons needed =
                std::exchange(tank.needed, std::nullopt).value_or(Seasons{task->seasons.last, task->seasons.last});
            // A handover may be of another grade, which the sizer counts as a shortage.
            task->seasons = needed.last < instance.seasonCount(task->grade) ? needed : task->seasons;
        }
    }
}

plant::Outage openingLiftHours(const Instance& instance, const Instance::Tank& tank) {
    const std::vector<char>& onSpec = tank.openingOnSpec;
    if (onSpec.empty()) {
        return {0, infinity};
    }
    const auto first =
        std::find(onSpec.begin() + instance.seasonAt(tank.initialGrade, tank.availability.opens), onSpec.end(), 1);
    const auto end = std::find(first, onSpec.end(), 0);
    return first == end ? plant::Outage{0, 0}
                        : instance.hoursOf(tank.initialGrade, {static_cast<int>(first - onSpec.begin()),
                                                               static_cast<int>(end - onSpec.begin()) - 1});
}

} // namespace blendwright::scheduling
