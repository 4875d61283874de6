#include "ui/views/charts/chart_painter.h"

#include "ui/common/widgets.h"
#include "ui/views/charts/quality_painter.h"

#include <QPainter>

#include <algorithm>
#include <cmath>

namespace blendwright::ui {
namespace {

/// The points that shape a curve between two hours, with one beyond each end.
std::span<const QPointF> pointsBetween(const std::vector<QPointF>& points, double from, double to) {
    auto first = std::ranges::upper_bound(points, from, {}, &QPointF::x);
    auto last = std::ranges::lower_bound(points, to, {}, &QPointF::x);
    first -= first == points.begin() ? 0 : 1;
    last += last == points.end() ? 0 : 1;
    return {first, std::max(first, last)};
}

constexpr double tradeHeight = 14;

/// A direct run ends in a point.
void drawRecordShape(QPainter& painter, const Bar& bar, const QRectF& box) {
    if (!bar.direct) {
        painter.drawRoundedRect(box, 2.5, 2.5);
        return;
    }
    const double shoulder = box.right() - std::min(box.height() / 2.5, box.width() / 2);
    painter.drawPolygon(QPolygonF{{box.topLeft(),
                                   {shoulder, box.top()},
                                   {box.right(), box.center().y()},
                                   {shoulder, box.bottom()},
                                   box.bottomLeft()}});
}

} // namespace

ChartPainter::ChartPainter(QPainter& painter, const TimeScale& scale, const Theme& colours, const Selection& selection)
    : painter_(painter), scale_(scale), colours_(colours), selection_(selection), labelFont_(painter.font()),
      barFont_(scaledFont(labelFont_, 0.86, QFont::Medium)), barMetrics_(barFont_, painter.device()) {}

QRectF ChartPainter::barBox(const Bar& bar, const QRectF& row, const TimeScale& scale) {
    const double margin = bar.kind == Bar::Kind::Ghost ? 0 : std::clamp(std::floor(row.height() * 0.12), 1.0, 5.0);
    const double height = (row.height() - 1 - 2 * margin) / bar.lanes;
    // Cut off well outside the view: a rasteriser is slow on, and then wrong about, shapes that are miles wide.
    const double left = std::round(std::max(scale.x(bar.start), scale.left - 20));
    const double right = std::round(std::min(scale.x(bar.end), scale.right + 20));
    const QRectF box(left, row.top() + margin + height * bar.lane,
                     std::max(right - left, bar.kind == Bar::Kind::Record ? 4.0 : 2.0), height);
    switch (bar.kind) {
    case Bar::Kind::Changeover:
        return {left - 5, box.center().y() - 5, 10, 10};
    case Bar::Kind::Short:
        return {left - 6, box.center().y() - 6, 12, 11};
    case Bar::Kind::Stay:
        return box.adjusted(0, -1, 0, 1);
    case Bar::Kind::Trade: {
        const double strip = std::min(height, tradeHeight);
        const double top = bar.aloft ? row.top() + 1 + strip * bar.lane : row.bottom() - 2 - strip * (bar.lane + 1);
        return {box.left(), top, box.width(), strip};
    }
    case Bar::Kind::Lift:
        return {box.left(), box.bottom() - 3, box.width(), 3};
    case Bar::Kind::Late:
        return {box.left(), box.bottom() - 1, box.width(), 3};
    default:
        return box;
    }
}

void ChartPainter::paint(std::span<const ChartRow> rows, const QRectF& box, const Ticks& ticks, const QRectF& exposed) {
    const double height = box.height() / static_cast<double>(std::max<std::size_t>(rows.size(), 1));
    const auto eachRow = [&](const auto& visit) {
        for (std::size_t place = 0; place < rows.size(); ++place) {
            const QRectF rowBox(box.left(), box.top() + height * static_cast<double>(place), box.width(), height);
            if (rowBox.intersects(exposed)) {
                visit(rows[place], rowBox);
            }
        }
    };
    painter_.save();
    eachRow([this](const ChartRow& row, const QRectF& rowBox) { paintLabel(row, rowBox); });
    painter_.setClipRect(QRectF(scale_.left, box.top(), scale_.right - scale_.left, box.height()), Qt::IntersectClip);
    paintTimeGrid(painter_, box.intersected(exposed), scale_, ticks, colours_);
    painter_.setFont(barFont_);
    const double slack = 6 / scale_.perHour();
    eachRow([&](const ChartRow& row, const QRectF& rowBox) {
        if (row.curve) {
            paintCurve(row, rowBox);
        }
        if (row.quality) {
            paintQualityTrace(painter_, *row.quality, rowBox, scale_, colours_);
        }
        for (const Bar& bar : row.bars) {
            if (bar.end >= scale_.range.from - slack && bar.start <= scale_.range.to + slack) {
                paintBar(bar, rowBox);
            }
        }
    });
    painter_.restore();
}

void ChartPainter::paintLabel(const ChartRow& row, const QRectF& box) {
    const bool chosen = selection_.touches(row.item);
    if (chosen) {
        const double right = row.item == selection_.item ? box.right() : scale_.left;
        painter_.fillRect(QRectF(box.topLeft(), QPointF(right, box.bottom())), colours_.tint(colours_.accent, 0.12));
    }
    painter_.fillRect(QRectF(box.left(), box.bottom() - 1, box.width(), 1), colours_.grid);
    if (row.startsGroup) {
        painter_.fillRect(QRectF(box.left(), box.top() - 1, box.width(), 1), colours_.tint(colours_.muted, 0.6));
    }
    QRectF room(box.left() + 10, box.top(), scale_.left - box.left() - 14, box.height() - 1);
    if (row.curve) {
        painter_.setFont(scaledFont(labelFont_, 0.78));
        painter_.setPen(colours_.muted);
        const QString top = rounded(row.curve->max, 3);
        painter_.drawText(room, Qt::AlignRight | Qt::AlignTop, top);
        if (room.height() >= 2 * painter_.fontMetrics().ascent() + 2) {
            painter_.drawText(room, Qt::AlignRight | Qt::AlignBottom, rounded(row.curve->min, 3));
        }
        room.setRight(room.right() - painter_.fontMetrics().horizontalAdvance(top) - 3);
    }
    if (row.swatch.isValid()) {
        painter_.fillRect(QRectF(room.left() - 6, room.top() + 3, 3, room.height() - 6), row.swatch);
    }
    painter_.setFont(labelFont_);
    painter_.setPen(chosen ? colours_.accent : colours_.text);
    painter_.drawText(room, Qt::AlignVCenter | Qt::TextSingleLine,
                      painter_.fontMetrics().elidedText(row.label, Qt::ElideMiddle, static_cast<int>(room.width())));
}

void ChartPainter::paintCurve(const ChartRow& row, const QRectF& box) {
    const Curve& curve = *row.curve;
    const QRectF plot = box.adjusted(0, 4, 0, -4);
    const auto yOf = [&](double level) {
        const double y = plot.bottom() - plot.height() * (level - curve.min) / std::max(curve.max - curve.min, 1e-9);
        return std::clamp(y, box.top(), box.bottom());
    };
    painter_.setPen(QPen(colours_.tint(colours_.muted, 0.55), 1, Qt::DotLine));
    for (const double limit : {curve.min, curve.max}) {
        painter_.drawLine(QLineF(scale_.left, yOf(limit), scale_.right, yOf(limit)));
    }
    for (const auto& stretch : curve.stretches) {
        QPolygonF line;
        for (const QPointF& point : pointsBetween(curve.points, std::max(stretch.from, scale_.range.from),
                                                  std::min(stretch.to, scale_.range.to))) {
            line << QPointF(scale_.x(point.x()), yOf(point.y()));
        }
        if (line.size() < 2 || stretch.to < scale_.range.from || stretch.from > scale_.range.to) {
            continue;
        }
        QColor wash = stretch.colour;
        wash.setAlphaF(0.3F);
        painter_.setPen(Qt::NoPen);
        painter_.setBrush(wash);
        painter_.drawPolygon(QPolygonF(line)
                             << QPointF(line.back().x(), plot.bottom()) << QPointF(line.front().x(), plot.bottom()));
        painter_.setRenderHint(QPainter::Antialiasing);
        painter_.setPen(QPen(colours_.dark ? stretch.colour.lighter(130) : stretch.colour.darker(125), 1));
        painter_.drawPolyline(line);
        painter_.setRenderHint(QPainter::Antialiasing, false);
    }
    const double allowance = 1e-6 * std::max(curve.max, 1.0);
    for (const QPointF& point : pointsBetween(curve.points, scale_.range.from, scale_.range.to)) {
        if (point.y() < curve.min - allowance || point.y() > curve.max + allowance) {
            painter_.fillRect(QRectF(scale_.x(point.x()) - 3, yOf(point.y()) - 3, 6, 6),
                              point.x() < curve.excusedUntil ? colours_.warning : colours_.bad);
        }
    }
}

void ChartPainter::paintBar(const Bar& bar, const QRectF& row) {
    const QRectF box = barBox(bar, row, scale_);
    switch (bar.kind) {
    case Bar::Kind::Holding: {
        QColor wash = bar.colour;
        wash.setAlphaF(0.13F);
        painter_.fillRect(box, wash);
        break;
    }
    case Bar::Kind::Note:
        paintBarLabel(bar, box, colours_.muted);
        break;
    case Bar::Kind::Stay:
        paintFramed(bar, box, colours_.tint(bar.colour, 0.3),
                    QPen(colours_.tint(bar.colour, isFaded(bar.item) ? 0.5 : 1), 1));
        break;
    case Bar::Kind::Gap:
        painter_.fillRect(QRectF(box.left(), std::floor(box.center().y()) - 2, box.width(), 5),
                          colours_.tint(colours_.muted, 0.6));
        break;
    case Bar::Kind::Hold:
        paintFramed(bar, box, colours_.tint(colours_.warning, 0.14), QPen(colours_.warning, 1, Qt::DotLine));
        break;
    case Bar::Kind::OffSpec:
        paintFramed(bar, box, offSpecWash(colours_), QPen(colours_.bad, 1));
        break;
    case Bar::Kind::Margin:
        painter_.fillRect(box, marginWash(colours_));
        break;
    case Bar::Kind::Trade:
        paintTrade(bar, box);
        break;
    case Bar::Kind::Short:
        paintShort(bar, box);
        break;
    case Bar::Kind::Whisker:
        paintWhisker(bar, box);
        break;
    case Bar::Kind::Window:
        paintWindow(bar, box);
        break;
    case Bar::Kind::Outage:
        paintHatch(box, colours_.tint(colours_.bad, 0.12), colours_.tint(colours_.bad, 0.45));
        paintBarLabel(bar, box, colours_.text);
        break;
    case Bar::Kind::Setup:
        paintHatch(box, colours_.tint(colours_.muted, 0.22), colours_.muted);
        break;
    case Bar::Kind::Ghost:
        painter_.setPen(QPen(colours_.muted, 1, Qt::DashLine));
        painter_.setBrush(colours_.tint(bar.colour, 0.22));
        painter_.drawRect(box.adjusted(0, 0, -1, -1));
        break;
    case Bar::Kind::Record:
        paintRecord(bar, box);
        break;
    case Bar::Kind::Lift:
        painter_.fillRect(box, colours_.tint(colours_.text, isFaded(bar.item) ? 0.2 : 0.6));
        break;
    case Bar::Kind::Late:
        painter_.fillRect(box, colours_.bad);
        painter_.fillRect(QRectF(box.left(), row.top() + 1, 2, box.bottom() - row.top() - 1), colours_.bad);
        break;
    case Bar::Kind::Changeover:
        paintChangeover(bar, box);
        break;
    }
}

void ChartPainter::paintRecord(const Bar& bar, const QRectF& box) {
    const QColor fill = isFaded(bar.item) && !bar.broken ? colours_.tint(bar.colour, 0.5) : bar.colour;
    // The last pixel is left bare, to part records that touch.
    const QRectF body = box.width() > 3 ? box.adjusted(0, 0, -1, 0) : box;
    painter_.setPen(Qt::NoPen);
    if (body.width() < 8 && !bar.direct) {
        painter_.fillRect(body, fill);
    } else {
        painter_.setRenderHint(QPainter::Antialiasing);
        painter_.setBrush(fill);
        drawRecordShape(painter_, bar, body);
        painter_.setRenderHint(QPainter::Antialiasing, false);
        paintBarLabel(bar, body, inkOn(fill));
    }
    if (bar.pinned) {
        const double side = std::min(8.0, body.height());
        painter_.setPen(Qt::NoPen);
        painter_.setBrush(colours_.text);
        painter_.drawPolygon(QPolygonF{{body.topLeft(), body.topLeft() + QPointF(std::min(side, body.width()), 0),
                                        body.topLeft() + QPointF(0, side)}});
    } else if (bar.firm) {
        const double arm = std::min(8.0, body.height());
        painter_.fillRect(QRectF(body.topLeft(), QSizeF(std::min(arm, body.width()), 2)), colours_.text);
        painter_.fillRect(QRectF(body.topLeft(), QSizeF(std::min(2.0, body.width()), arm)), colours_.text);
    }
    if (bar.broken) {
        outline(bar, body, colours_.bad, 2.5);
    }
    if (bar.item && bar.item == selection_.item) {
        outline(bar, body, colours_.text, bar.broken ? 1 : 1.8);
    }
}

void ChartPainter::paintBarLabel(const Bar& bar, const QRectF& box, const QColor& ink) {
    const QRectF room(QPointF(std::max(box.left(), scale_.left) + 2, box.top()),
                      QPointF(std::min(box.right(), scale_.right) - 2, box.bottom()));
    if (room.width() < 10 || room.height() < barMetrics_.ascent() - 1) {
        return;
    }
    for (const QString& label : bar.labels) {
        const double width = barMetrics_.horizontalAdvance(label);
        if (width <= room.width()) {
            painter_.setPen(ink);
            painter_.drawText(room.center() + QPointF(-width / 2, barMetrics_.capHeight() / 2), label);
            return;
        }
    }
}

// Lines of our own, since a pattern brush turns into a coarse bitmap in PDF and SVG.
void ChartPainter::paintHatch(const QRectF& box, const QColor& ground, const QColor& ink) {
    painter_.fillRect(box, ground);
    if (box.width() < 3) {
        return;
    }
    QList<QLineF> lines;
    for (int reach = 2; reach < box.width() + box.height(); reach += 5) {
        const double low = std::min<double>(reach, box.height());
        const double high = std::max(0.0, reach - box.width());
        lines << QLineF(box.left() + reach - low, box.top() + low, box.left() + reach - high, box.top() + high);
    }
    painter_.setRenderHint(QPainter::Antialiasing);
    painter_.setPen(QPen(ink, 1));
    painter_.drawLines(lines);
    painter_.setRenderHint(QPainter::Antialiasing, false);
}

void ChartPainter::paintWindow(const Bar& bar, const QRectF& box) {
    painter_.fillRect(box, colours_.tint(bar.colour, isFaded(bar.item) ? 0.12 : 0.22));
    painter_.fillRect(QRectF(box.right() - 1, box.top(), 1.5, box.height()), colours_.tint(colours_.text, 0.65));
}

void ChartPainter::paintWhisker(const Bar& bar, const QRectF& box) {
    if (selection_.touches(bar.item)) {
        paintWindow(bar, box);
        return;
    }
    const QColor ink = colours_.tint(bar.colour, isFaded(bar.item) ? 0.25 : 0.55);
    painter_.fillRect(QRectF(box.left(), std::floor(box.center().y()), box.width(), 1), ink);
    painter_.fillRect(QRectF(box.right() - 1, std::floor(box.center().y()) - 3, 1, 7), ink);
}

void ChartPainter::paintChangeover(const Bar& bar, const QRectF& box) {
    const QPointF middle = box.center();
    painter_.setRenderHint(QPainter::Antialiasing);
    painter_.setPen(QPen(colours_.text, 1.2));
    painter_.setBrush(bar.colour.isValid() ? bar.colour : colours_.surface);
    painter_.drawPolygon(QPolygonF{
        {{box.left(), middle.y()}, {middle.x(), box.top()}, {box.right(), middle.y()}, {middle.x(), box.bottom()}}});
    painter_.setRenderHint(QPainter::Antialiasing, false);
}

void ChartPainter::paintFramed(const Bar& bar, const QRectF& box, const QColor& ground, const QPen& frame) {
    painter_.setPen(frame);
    painter_.setBrush(ground);
    painter_.drawRect(box.adjusted(0, 0, -1, -1));
    paintBarLabel(bar, box, bar.colour.isValid() ? colours_.text : frame.color());
}

// The curve shows through.
void ChartPainter::paintTrade(const Bar& bar, const QRectF& box) {
    const bool taken = bar.colour.isValid();
    const bool chosen = bar.item && bar.item == selection_.item;
    QColor ground = taken ? colours_.tint(bar.colour, 0.45) : colours_.surface;
    ground.setAlphaF(0.6F);
    paintFramed(bar, box, ground,
                QPen(chosen ? colours_.text : colours_.muted, chosen ? 2 : 1, taken ? Qt::SolidLine : Qt::DashLine));
}

void ChartPainter::paintShort(const Bar& bar, const QRectF& box) {
    painter_.setRenderHint(QPainter::Antialiasing);
    painter_.setPen(QPen(colours_.surface, 1));
    painter_.setBrush(colours_.bad);
    painter_.drawPolygon(QPolygonF{{box.topLeft(), box.topRight(), {box.center().x(), box.bottom()}}});
    painter_.setRenderHint(QPainter::Antialiasing, false);
    if (!bar.labels.isEmpty()) {
        const double width = barMetrics_.horizontalAdvance(bar.labels.front()) + 6;
        if (const QRectF room(box.right(), box.top() - 1, width, box.height() + 2); room.right() <= scale_.right) {
            painter_.fillRect(room, colours_.surface);
            paintBarLabel(bar, room, colours_.bad);
        }
    }
}

void ChartPainter::outline(const Bar& bar, const QRectF& box, const QColor& colour, double width) {
    painter_.setRenderHint(QPainter::Antialiasing);
    painter_.setPen(QPen(colour, width));
    painter_.setBrush(Qt::NoBrush);
    drawRecordShape(painter_, bar, box);
    painter_.setRenderHint(QPainter::Antialiasing, false);
}

bool ChartPainter::isFaded(const Item& item) const {
    return selection_.item && item && !selection_.touches(item);
}

void paintLegend(QPainter& painter, const QRectF& box, const std::vector<Bar>& key, const Theme& colours) {
    constexpr double sampleWidth = 13;
    painter.save();
    painter.setFont(scaledFont(painter.font(), 0.92));
    const QFontMetricsF metrics(painter.font(), painter.device());
    const Selection nothing;
    ChartPainter bars(painter, {{box.left(), box.right()}, box.left(), box.right()}, colours, nothing);
    QRectF place(box.topLeft(), QSizeF(0, 15));
    for (Bar sample : key) {
        place.setWidth(sampleWidth + 4 + metrics.horizontalAdvance(sample.tip));
        if (place.right() > box.right()) {
            place.moveTopLeft({box.left(), place.bottom()});
        }
        if (place.bottom() > box.bottom()) {
            break;
        }
        const bool isMark = sample.kind == Bar::Kind::Changeover || sample.kind == Bar::Kind::Short;
        sample.start = place.left() + (isMark ? sampleWidth / 2 : 0);
        sample.end = place.left() + sampleWidth;
        bars.paintBar(sample, place.adjusted(0, 1, 0, -1));
        painter.setPen(colours.muted);
        painter.drawText(place.adjusted(sampleWidth + 4, 0, 4, 0), Qt::AlignVCenter | Qt::TextSingleLine, sample.tip);
        place.moveLeft(place.right() + 11);
    }
    painter.restore();
}

double labelRoom(const Chart& chart, const QFontMetricsF& metrics) {
    double widest = 0;
    for (const ChartRow& row : chart) {
        const double limits = row.curve ? 0.8 * metrics.horizontalAdvance(rounded(row.curve->max, 3)) + 4 : 0;
        widest = std::max(widest, metrics.horizontalAdvance(row.label) + limits);
    }
    return std::round(std::clamp(widest + 18, 6 * metrics.height(), 13.5 * metrics.height()));
}

void paintChartTitle(QPainter& painter, const QRectF& box, double legendLeft, const QString& title,
                     const std::vector<Bar>& key, const Theme& colours) {
    painter.save();
    painter.setFont(scaledFont(painter.font(), 1.1, QFont::DemiBold));
    painter.setPen(colours.text);
    painter.drawText(QRectF(box.topLeft(), QSizeF(box.width(), 16)), Qt::AlignVCenter, title);
    const double left = std::max(legendLeft, box.left() + painter.fontMetrics().horizontalAdvance(title) + 16);
    painter.restore();
    paintLegend(painter, QRectF(QPointF(left, box.top()), box.bottomRight()), key, colours);
}

} // namespace blendwright::ui
