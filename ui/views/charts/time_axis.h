#pragma once

#include "ui/views/charts/chart.h"
#include "ui/views/plan/format.h"

class QPainter;

namespace blendwright::ui {

/// Marks along a time axis: days (or weeks) above, hours (or days) below.
struct Ticks {
    struct Tick {
        double hour = 0;
        QString label;
    };
    std::vector<Tick> major;
    std::vector<Tick> minor;
};

/// Ticks on round clock times, as close as labels in a font of this height allow.
Ticks ticksFor(const TimeScale& scale, const Units& units, double fontHeight);

void paintTimeAxis(QPainter& painter, const QRectF& box, const TimeScale& scale, const Ticks& ticks,
                   const Theme& colours);
void paintTimeGrid(QPainter& painter, const QRectF& box, const TimeScale& scale, const Ticks& ticks,
                   const Theme& colours);

} // namespace blendwright::ui
