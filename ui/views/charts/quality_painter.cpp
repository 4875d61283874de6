#include "ui/views/charts/quality_painter.h"

#include "ui/common/widgets.h"
#include "ui/views/plan/format.h"

#include <QPainter>

#include <algorithm>
#include <cmath>

namespace blendwright::ui {
namespace {

class TracePainter {
public:
    TracePainter(QPainter& painter, const QualityTrace& trace, const QRectF& row, const TimeScale& scale,
                 const Theme& colours)
        : painter_(painter), scale_(scale), colours_(colours), metrics_(painter.font(), painter.device()),
          row_(row.adjusted(0, 2, 0, -3)), plot_(row_.adjusted(0, 4, 0, -4)) {
        const double labelled = metrics_.capHeight() + 4; // room for a limit's figure
        for (const auto& season : trace.seasons) {
            if (season.min) {
                include(*season.min);
                include(*season.min + 2 * season.margin);
                plot_.setBottom(row_.bottom() - labelled);
            }
            if (season.max) {
                include(*season.max);
                include(*season.max - 2 * season.margin);
                plot_.setTop(row_.top() + labelled);
            }
        }
        for (const auto& piece : trace.pieces) {
            for (const QPointF& point : piece.points) {
                include(point.y());
            }
        }
        // Or rounding noise in a steady value would fill the row.
        const double slack = std::max(0.0, 1e-3 * std::max(std::abs(high_), 1e-6) - (high_ - low_)) / 2;
        low_ -= slack;
        high_ += slack;
    }

    void paintLimit(const QualityTrace::Season& season, double limit, bool isMax) {
        const double left = xOf(season.from);
        const double right = xOf(season.to);
        const auto band = [&](double from, double to) {
            return QRectF(QPointF(left, from), QPointF(right, to)).normalized();
        };
        const QRectF outside = band(yOf(limit), isMax ? row_.top() : row_.bottom());
        painter_.fillRect(outside, offSpecWash(colours_));
        painter_.fillRect(band(yOf(limit), yOf(limit + (isMax ? -season.margin : season.margin))),
                          marginWash(colours_));
        painter_.fillRect(band(yOf(limit) - 0.5, yOf(limit) + 0.5), colours_.tint(colours_.bad, 0.6));
        const QString text = limitsText(isMax ? plant::Limits{.max = limit} : plant::Limits{.min = limit});
        const double width = metrics_.horizontalAdvance(text);
        const double end = std::min(right, scale_.right) - 4;
        if (end - width > std::max(left, scale_.left)) {
            painter_.setPen(colours_.bad);
            painter_.drawText(QPointF(end - width, yOf(limit) + (isMax ? -2 : metrics_.capHeight() + 2)), text);
        }
    }

    void paintPiece(const QualityTrace::Piece& piece) {
        QPolygonF line;
        for (const QPointF& point : piece.points) {
            line << QPointF(piece.label.isEmpty() ? scale_.x(point.x()) : xOf(point.x()), yOf(point.y()));
        }
        if (line.back().x() < scale_.left || line.front().x() > scale_.right) {
            return;
        }
        const QColor ink = colours_.dark ? piece.colour.lighter(130) : piece.colour;
        painter_.setPen(QPen(piece.offSpec ? colours_.bad : ink, piece.label.isEmpty() ? 1.1 : 2.2,
                             piece.estimated ? Qt::DotLine : Qt::SolidLine, Qt::FlatCap));
        painter_.setRenderHint(QPainter::Antialiasing);
        painter_.drawPolyline(line);
        painter_.setRenderHint(QPainter::Antialiasing, false);
        const double left = std::max(line.front().x(), scale_.left) + 2;
        if (left + metrics_.horizontalAdvance(piece.label) <= line.back().x()) {
            const double y = line.front().y();
            painter_.setPen(piece.offSpec ? colours_.bad : colours_.text);
            painter_.drawText(QPointF(left, y > plot_.center().y() ? y - 4 : y + metrics_.capHeight() + 4),
                              piece.label);
        }
    }

private:
    void include(double value) {
        low_ = std::min(low_, value);
        high_ = std::max(high_, value);
    }

    [[nodiscard]] double xOf(double hour) const {
        return std::clamp(scale_.x(hour), scale_.left - 2, scale_.right + 2);
    }
    [[nodiscard]] double yOf(double value) const {
        return plot_.bottom() - plot_.height() * (value - low_) / (high_ - low_);
    }

    QPainter& painter_;
    const TimeScale& scale_;
    const Theme& colours_;
    QFontMetricsF metrics_;
    QRectF row_;
    QRectF plot_;
    double low_ = plant::unlimited;
    double high_ = -plant::unlimited;
};

} // namespace

void paintQualityTrace(QPainter& painter, const QualityTrace& trace, const QRectF& row, const TimeScale& scale,
                       const Theme& colours) {
    painter.save();
    painter.setFont(scaledFont(painter.font(), 0.92));
    TracePainter parts(painter, trace, row, scale, colours);
    for (const auto& season : trace.seasons) {
        if (season.min) {
            parts.paintLimit(season, *season.min, false);
        }
        if (season.max) {
            parts.paintLimit(season, *season.max, true);
        }
    }
    for (const auto& piece : trace.pieces) {
        parts.paintPiece(piece);
    }
    painter.restore();
}

QColor offSpecWash(const Theme& colours) {
    return colours.tint(colours.bad, 0.09);
}

QColor marginWash(const Theme& colours) {
    return colours.tint(colours.warning, 0.25);
}

} // namespace blendwright::ui
