#pragma once

namespace blendwright::ui {

struct TimeRange {
    double from = 0;
    double to = 1;

    [[nodiscard]] double length() const { return to - from; }
    bool operator==(const TimeRange&) const = default;
};

} // namespace blendwright::ui
