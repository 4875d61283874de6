#pragma once

#include "ui/views/charts/time_axis.h"

#include <QFontMetricsF>

#include <QPen>
#include <span>

namespace blendwright::ui {

/// Paints the rows of a Gantt or stock chart: labels left of the scale, bars and curves on it.
class ChartPainter {
public:
    ChartPainter(QPainter& painter, const TimeScale& scale, const Theme& colours, const Selection& selection);

    /// Fills `box` with rows of equal height. Rows outside `exposed` are skipped.
    void paint(std::span<const ChartRow> rows, const QRectF& box, const Ticks& ticks, const QRectF& exposed);
    void paintBar(const Bar& bar, const QRectF& row);

    /// Where a bar is drawn in a row.
    static QRectF barBox(const Bar& bar, const QRectF& row, const TimeScale& scale);

private:
    void paintLabel(const ChartRow& row, const QRectF& box);
    void paintCurve(const ChartRow& row, const QRectF& box);
    void paintRecord(const Bar& bar, const QRectF& box);
    void paintBarLabel(const Bar& bar, const QRectF& box, const QColor& ink);
    void paintHatch(const QRectF& box, const QColor& ground, const QColor& ink);
    void paintWindow(const Bar& bar, const QRectF& box);
    void paintWhisker(const Bar& bar, const QRectF& box);
    void paintChangeover(const Bar& bar, const QRectF& box);
    void paintFramed(const Bar& bar, const QRectF& box, const QColor& ground, const QPen& frame);
    void paintTrade(const Bar& bar, const QRectF& box);
    void paintShort(const Bar& bar, const QRectF& box);
    void outline(const Bar& bar, const QRectF& box, const QColor& colour, double width);
    [[nodiscard]] bool isFaded(const Item& item) const;

    QPainter& painter_;
    TimeScale scale_;
    const Theme& colours_;
    const Selection& selection_;
    QFont labelFont_;
    QFont barFont_;
    QFontMetricsF barMetrics_;
};

/// Sample bars with their names, left to right, on as many lines as the box has room for.
void paintLegend(QPainter& painter, const QRectF& box, const std::vector<Bar>& key, const Theme& colours);

/// The room left of the time axis that shows these rows' labels whole, within reason.
double labelRoom(const Chart& chart, const QFontMetricsF& metrics);

/// A title, and from `legendLeft` on a legend, above a chart on paper.
void paintChartTitle(QPainter& painter, const QRectF& box, double legendLeft, const QString& title,
                     const std::vector<Bar>& key, const Theme& colours);

} // namespace blendwright::ui
