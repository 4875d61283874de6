#include "scheduling/search/departure.h"

#include <algorithm>
#include <cmath>

namespace blendwright::scheduling {
namespace {

/// For each change, in parts of a batch's cost. A run counts as two.
constexpr double changeCost = 0.04;

} // namespace

Departure::Departure(const SearchInstance& instance, const Scales& scales, const Sequence& anchor)
    : price_(anchor.empty() ? 0 : changeCost * scales.batchCost), hours_(scales.hours),
      runs_(instance.tanks.size() + 1), tanks_(instance.orders.size()) {
    for (const Task& task : anchor) {
        if (task.isRun()) {
            runs_[task.tank + 1].push_back(task);
        } else {
            tanks_[task.order].push_back(task.tank);
        }
    }
}

double Departure::of(const Sequence& tasks) const {
    if (price_ == 0) {
        return 0;
    }
    int changes = 0;
    for (const Task& task : tasks) {
        if (task.isRun()) {
            const bool kept = std::ranges::any_of(runs_[task.tank + 1], [&](const Task& old) {
                return old.blender == task.blender && old.grade == task.grade &&
                       std::abs(old.start - task.start) < hours_;
            });
            changes += kept ? 0 : 2;
        } else if (task.quantity > negligible && std::ranges::count(tanks_[task.order], task.tank) == 0) {
            ++changes;
        }
    }
    return price_ * changes;
}

} // namespace blendwright::scheduling
