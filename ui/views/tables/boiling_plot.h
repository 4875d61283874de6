#pragma once

#include "ui/common/theme.h"

#include <QPointF>
#include <QString>

#include <optional>
#include <vector>

class QPainter;
class QRectF;

namespace blendwright::ui {

/// Distillation curves and their specs. A point is a percent evaporated and a temperature.
struct BoilingPlot {
    struct Line {
        QString name; ///< empty: it is not in the key
        std::vector<QPointF> points;
        Tone tone = Tone::Accent;
        Qt::PenStyle style = Qt::SolidLine;
    };
    /// The curve must pass between a gate's limits: temperatures at a percent, or else percents at a temperature.
    struct Gate {
        QString name;
        bool atPercent = true;
        double at = 0;
        std::optional<double> min;
        std::optional<double> max;
        Tone tone = Tone::Good;

        [[nodiscard]] QPointF pointAt(double limit) const {
            return atPercent ? QPointF(at, limit) : QPointF(limit, at);
        }
    };
    std::vector<Line> lines;
    std::vector<Gate> gates;
};

void paintBoilingPlot(QPainter& painter, const QRectF& box, const BoilingPlot& plot, const Theme& colours);

} // namespace blendwright::ui
