#pragma once

#include "ui/views/charts/chart.h"

namespace blendwright::ui {

struct RecordMove {
    Item record;
    double start = 0;
    double end = 0;
    Item row; ///< the blender, tank, order or outlet on whose row it now lies
};

/// A record being moved or resized on a chart.
struct RecordDrag {
    enum class Grip { Body, Start, End };

    Grip grip = Grip::Body;
    Bar original;
    Bar bar; ///< where it would land
    std::size_t row = 0;

    /// Moves the grip by some hours from where it began. It snaps to the ends of other bars in the row if one is
    /// within a few pixels, and otherwise to a round time; it stays within the horizon.
    void shift(double hours, const ChartRow& onto, const TimeScale& scale, double horizon);
};

} // namespace blendwright::ui
