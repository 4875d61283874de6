#pragma once

#include "scheduling/search/task.h"

namespace blendwright::scheduling {

/// When the two units that a task needs are both in service: blender and tank, tank and outlet, or blender and outlet.
class TaskHours {
public:
    TaskHours(const Instance& instance, const Task& task)
        : source_(task.isRun() ? instance.blenders[task.blender].availability : instance.tanks[task.tank].availability),
          destination_(!task.servesOrder() ? instance.tanks[task.tank].availability
                       : instance.orders[task.order].outlet != none
                           ? instance.outlets[instance.orders[task.order].outlet].availability
                           : source_) {}

    [[nodiscard]] double opens() const { return std::max(source_.opens, destination_.opens); }
    [[nodiscard]] double closes() const { return std::min(source_.closes, destination_.closes); }
    /// The stretch without an outage that holds this hour.
    [[nodiscard]] plant::Outage stretchAt(double hour) const {
        const plant::Outage first = source_.stretchAt(hour);
        const plant::Outage second = destination_.stretchAt(hour);
        return {std::max(first.from, second.from), std::min(first.to, second.to)};
    }
    /// The first start from `hour` on at which a task of this length clears the outages, and the last up to `hour`.
    [[nodiscard]] double clearAfter(double hour, double length) const { return clear(hour, length, true); }
    [[nodiscard]] double clearBefore(double hour, double length) const { return clear(hour, length, false); }

private:
    [[nodiscard]] double clear(double hour, double length, bool later) const {
        constexpr double touching = 1e-9;
        for (bool moved = !source_.outages.empty() || !destination_.outages.empty(); moved;) {
            moved = false;
            for (const Availability* unit : {&source_, &destination_}) {
                for (const auto& outage : unit->outages) {
                    if (hour < outage.to - touching && hour + length > outage.from + touching) {
                        hour = later ? outage.to : outage.from - length;
                        moved = true;
                    }
                }
            }
        }
        return hour;
    }

    const Availability& source_;
    const Availability& destination_;
};

} // namespace blendwright::scheduling
