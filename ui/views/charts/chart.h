#pragma once

#include "ui/common/theme.h"
#include "ui/views/plan/item.h"
#include "ui/views/plan/time_range.h"

#include <QPointF>
#include <QRectF>
#include <QStringList>

#include <optional>
#include <vector>

// What a time chart shows, as plain values that any paint device can take.
namespace blendwright::ui {

/// Turns hours into x and back.
struct TimeScale {
    TimeRange range;
    double left = 0;
    double right = 1;

    [[nodiscard]] double perHour() const { return (right - left) / range.length(); }
    [[nodiscard]] double x(double hour) const { return left + (hour - range.from) * perHour(); }
    [[nodiscard]] double hour(double position) const { return range.from + (position - left) / perHour(); }
};

struct Bar {
    /// In the order of painting. A whisker is an order's window on a row that many orders share.
    /// A holding is the grade in a tank, and a hold its time at the lab. A note is only its label.
    enum class Kind {
        Holding,
        Note,
        Whisker,
        Window,
        Stay,
        Gap,
        Hold,
        OffSpec,
        Margin,
        Outage,
        Setup,
        Ghost,
        Record,
        Trade,
        Lift,
        Late,
        Short,
        Changeover
    };
    Kind kind = Kind::Record;
    double start = 0;
    double end = 0;
    QColor colour;      ///< invalid for a trade that is not taken
    QStringList labels; ///< longest first: the first that fits is shown
    Item item;
    QString tip; ///< for a bar that is no item, or is on a quality trace
    int lane = 0;
    int lanes = 1;
    bool pinned = false;
    bool firm = false;
    bool broken = false;
    bool direct = false; ///< a run that goes straight to an order
    bool aloft = false;  ///< a trade at the top of its row, where the curve is low
};

/// A stock against its limits.
struct Curve {
    struct Stretch {
        double from = 0;
        double to = 0;
        QColor colour;
    };
    std::vector<QPointF> points;
    double min = 0;
    double max = 1;
    std::vector<Stretch> stretches;
    double excusedUntil = 0; ///< a gauge may start outside the limits, which is no fault before this hour
};

/// One property of a tank's content against its specs.
struct QualityTrace {
    struct Season {
        double from = 0;
        double to = 0;
        std::optional<double> min;
        std::optional<double> max;
        double margin = 0;
    };
    /// Level while the tank stands or delivers, and a ramp during a fill.
    struct Piece {
        std::vector<QPointF> points;
        QColor colour;
        QString label;
        bool estimated = false;
        bool offSpec = false;
    };
    std::vector<Season> seasons;
    std::vector<Piece> pieces;
};

struct ChartRow {
    QString label;
    QColor swatch;
    Item item;
    std::vector<Bar> bars;
    std::optional<Curve> curve;
    bool startsGroup = false;
    std::optional<QualityTrace> quality;
};

using Chart = std::vector<ChartRow>;

} // namespace blendwright::ui
