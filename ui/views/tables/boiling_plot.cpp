#include "ui/views/tables/boiling_plot.h"

#include "ui/common/widgets.h"
#include "ui/views/plan/format.h"

#include <QPainter>

#include <algorithm>
#include <cmath>

namespace blendwright::ui {
namespace {

/// Round temperatures that take in the curves and their gates.
struct TemperatureAxis {
    double low = plant::unlimited;
    double high = -plant::unlimited;
    double step = 1;

    explicit TemperatureAxis(const BoilingPlot& plot) {
        const auto include = [this](const QPointF& point) {
            low = std::min(low, point.y());
            high = std::max(high, point.y());
        };
        for (const auto& line : plot.lines) {
            std::ranges::for_each(line.points, include);
        }
        for (const auto& gate : plot.gates) {
            for (const auto& limit : {gate.min, gate.max}) {
                if (limit) {
                    include(gate.pointAt(*limit));
                }
            }
        }
        const double rough = std::max(high - low, 1e-6) / 5;
        const double decade = std::pow(10.0, std::floor(std::log10(rough)));
        step = decade * (rough <= 2 * decade ? 2 : (rough <= 5 * decade ? 5 : 10));
        low = std::max(step * std::floor(low / step), low - step / 4); // a trace of butane is not worth a whole step
        high = std::max(step * std::ceil(high / step), low + step);
    }
};

class BoilingPainter {
public:
    BoilingPainter(QPainter& painter, const QRectF& box, const BoilingPlot& plot, const Theme& colours)
        : painter_(painter), colours_(colours), axis_(plot), metrics_(painter.font(), painter.device()),
          frame_(box.adjusted(metrics_.horizontalAdvance(rounded(axis_.high)) + 12, metrics_.height() / 2, -18,
                              -metrics_.height() - 3)) {}

    void paintGrid() {
        for (int place = 0; place <= qFloor((axis_.high - axis_.low) / axis_.step + 1e-6); ++place) {
            const double temperature = axis_.high - place * axis_.step;
            const QPointF left = placeOf({0, temperature});
            painter_.fillRect(QRectF(left, QSizeF(frame_.width(), 1)), colours_.grid);
            const QString label = rounded(temperature);
            write(left + QPointF(-5 - metrics_.horizontalAdvance(label), metrics_.capHeight() / 2), label);
        }
        for (const double share : {0, 10, 30, 50, 70, 90, 100}) {
            const QPointF foot = placeOf({share, axis_.low});
            painter_.fillRect(QRectF(foot.x(), frame_.top(), 1, frame_.height()), colours_.grid);
            const QString label = share < 100 ? rounded(share) : percent(1, 0);
            write(foot + QPointF(-metrics_.horizontalAdvance(label) / 2, metrics_.ascent() + 3), label);
        }
    }

    void paintLines(const std::vector<BoilingPlot::Line>& lines) {
        QPointF key = frame_.topLeft() + QPointF(8, metrics_.height() * 0.7);
        for (const auto& line : lines) {
            QPolygonF shape;
            for (const QPointF& point : line.points) {
                shape << placeOf(point);
            }
            painter_.setPen(QPen(colours_.of(line.tone), line.style == Qt::SolidLine ? 1.8 : 1.1, line.style));
            painter_.drawPolyline(shape);
            if (!line.name.isEmpty()) {
                painter_.drawLine(key, key + QPointF(16, 0));
                write(key + QPointF(20, metrics_.capHeight() / 2), line.name);
                key.rx() += 30 + metrics_.horizontalAdvance(line.name);
            }
        }
    }

    /// Each limit is a wedge that points to the side on which the curve must pass.
    void paintGate(const BoilingPlot::Gate& gate) {
        const QPointF rising = gate.atPercent ? QPointF(0, -1) : QPointF(1, 0);
        const QPointF across(-rising.y(), rising.x());
        const QColor ink = colours_.of(gate.tone);
        painter_.setBrush(ink);
        for (const auto& [limit, side] : {std::pair(gate.min, -1.0), std::pair(gate.max, 1.0)}) {
            if (limit) {
                const QPointF tip = placeOf(gate.pointAt(*limit));
                const QPointF base = tip + 7 * side * rising;
                painter_.setPen(Qt::NoPen);
                painter_.drawPolygon(QPolygonF{{tip, base + 4 * across, base - 4 * across}});
            }
        }
        // The curve rises to the right, so there is room above and to the left of it, and below and to the right.
        const bool above = gate.atPercent ? gate.max.has_value() : !gate.max;
        const QPointF tip = placeOf(gate.pointAt(gate.max.value_or(gate.min.value_or(0))));
        const QPointF offset =
            above ? QPointF(-9 - metrics_.horizontalAdvance(gate.name), -1) : QPointF(9, metrics_.capHeight());
        painter_.setPen(ink);
        painter_.drawText(tip + offset, gate.name);
    }

private:
    [[nodiscard]] QPointF placeOf(const QPointF& point) const {
        return {frame_.left() + frame_.width() * std::clamp(point.x() / 100, 0.0, 1.0),
                frame_.bottom() - frame_.height() * (point.y() - axis_.low) / (axis_.high - axis_.low)};
    }

    void write(const QPointF& baseline, const QString& text) {
        painter_.setPen(colours_.muted);
        painter_.drawText(baseline, text);
    }

    QPainter& painter_;
    const Theme& colours_;
    TemperatureAxis axis_;
    QFontMetricsF metrics_;
    QRectF frame_;
};

} // namespace

void paintBoilingPlot(QPainter& painter, const QRectF& box, const BoilingPlot& plot, const Theme& colours) {
    if (plot.lines.empty()) {
        return;
    }
    painter.save();
    painter.setFont(scaledFont(painter.font(), 0.86));
    BoilingPainter parts(painter, box, plot, colours);
    parts.paintGrid();
    painter.setRenderHint(QPainter::Antialiasing);
    parts.paintLines(plot.lines);
    for (const auto& gate : plot.gates) {
        parts.paintGate(gate);
    }
    painter.restore();
}

} // namespace blendwright::ui
