#include "ui/views/gantt/record_drag.h"

#include <algorithm>
#include <cmath>

namespace blendwright::ui {

void RecordDrag::shift(double hours, const ChartRow& onto, const TimeScale& scale, double horizon) {
    constexpr double minute = 1.0 / 60;
    const double reach = 4 / scale.perHour();
    const double step = reach > 0.25 ? 0.25 : (reach > 5 * minute ? 5 * minute : minute);
    const double held = grip == Grip::End ? original.end : original.start;
    // A nudge sideways, on the way to another row, is not a change of time.
    double snapped = std::abs(hours) < reach ? 0 : std::round((held + hours) / step) * step - held;
    double nearest = snapped == 0 ? 0 : reach;
    for (const Bar& other : onto.bars) {
        for (const double edge : {other.start, other.end}) {
            for (const double own : {held, grip == Grip::Body ? original.end : held}) {
                if (other.item != original.item && std::abs(edge - own - hours) < nearest) {
                    nearest = std::abs(edge - own - hours);
                    snapped = edge - own;
                }
            }
        }
    }
    const double slack = std::max(0.0, original.end - original.start - minute);
    const double least = grip == Grip::End ? -slack : -original.start;
    const double most = grip == Grip::Start ? slack : horizon - original.end;
    snapped = std::max(least, std::min(snapped, most));
    bar.start = original.start + (grip == Grip::End ? 0 : snapped);
    bar.end = original.end + (grip == Grip::Start ? 0 : snapped);
}

} // namespace blendwright::ui
