#include "ui/views/charts/time_axis.h"

#include "ui/common/plant_clock.h"
#include "ui/common/widgets.h"

#include <QLocale>
#include <QPainter>

#include <array>
#include <cmath>

namespace blendwright::ui {
namespace {

constexpr double hoursInDay = 24;
constexpr double hoursInWeek = 168;

double stepOfAtLeast(double hours) {
    constexpr std::array steps{1.0 / 60, 1.0 / 12, 0.25, 0.5, 1.0, 2.0, 3.0, 6.0, 12.0, hoursInDay};
    for (const double step : steps) {
        if (step >= hours) {
            return step;
        }
    }
    return hoursInWeek * std::exp2(std::max(0.0, std::ceil(std::log2(hours / hoursInWeek))));
}

template <class Label>
std::vector<Ticks::Tick> ticksEvery(double step, double origin, const TimeRange& range, Label label) {
    std::vector<Ticks::Tick> ticks;
    const auto last = static_cast<long>(std::floor((range.to - origin) / step));
    for (auto count = static_cast<long>(std::floor((range.from - origin) / step)); count <= last; ++count) {
        const double hour = origin + static_cast<double>(count) * step;
        ticks.push_back({hour, label(hour)});
    }
    return ticks;
}

} // namespace

Ticks ticksFor(const TimeScale& scale, const Units& units, double fontHeight) {
    const double hoursPerLine = fontHeight / std::max(scale.perHour(), 1e-9);
    const double major = std::max(hoursInDay, stepOfAtLeast((units.hasDates() ? 5 : 3.6) * hoursPerLine));
    const bool byDay = major == hoursInDay;
    const double minor = stepOfAtLeast((byDay || !units.hasDates() ? 2.9 : 1.3) * hoursPerLine);
    if (!units.hasDates()) {
        return {ticksEvery(major, 0, scale.range,
                           [](double hour) { return Units::tr("Day %1").arg(qRound(hour / hoursInDay) + 1); }),
                ticksEvery(minor, 0, scale.range, [](double hour) { return Units::tr("%1 h").arg(rounded(hour, 5)); })};
    }
    const QDate first = units.dateAt(0).date();
    const double monday = units.hourAt(QDateTime(first.addDays(1 - first.dayOfWeek()), QTime(0, 0), plantClock));
    const auto dated = [&units](const QString& format) {
        return [&units, format](double hour) { return QLocale().toString(units.dateAt(hour), format); };
    };
    Ticks ticks{ticksEvery(major, monday, scale.range, dated(Units::tr("ddd d MMM"))), {}};
    if (minor < major) {
        ticks.minor = ticksEvery(minor, monday, scale.range, dated(minor < hoursInDay ? "HH:mm" : "d"));
    }
    return ticks;
}

void paintTimeAxis(QPainter& painter, const QRectF& box, const TimeScale& scale, const Ticks& ticks,
                   const Theme& colours) {
    painter.save();
    painter.setClipRect(QRectF(scale.left, box.top(), scale.right - scale.left, box.height()), Qt::IntersectClip);
    const QFont plain = painter.font();
    const double half = box.height() / 2;
    const auto paintLabels = [&](const std::vector<Ticks::Tick>& row, double top, bool sticky) {
        const QFontMetricsF metrics(painter.font(), painter.device());
        for (std::size_t place = 0; place < row.size(); ++place) {
            const double x = std::round(scale.x(row[place].hour));
            const double next = place + 1 < row.size() ? scale.x(row[place + 1].hour) : scale.right;
            const QRectF room(QPointF((sticky ? std::max(x, scale.left) : x) + 4, top), QPointF(next, top + half));
            painter.fillRect(QRectF(x, top + 3, 1, box.bottom() - top), colours.border);
            if (room.left() >= scale.left && metrics.horizontalAdvance(row[place].label) <= room.width()) {
                painter.drawText(room, Qt::AlignVCenter, row[place].label);
            }
        }
    };
    painter.setPen(colours.text);
    painter.setFont(scaledFont(plain, 1, QFont::Medium));
    paintLabels(ticks.major, box.top(), true);
    painter.setPen(colours.muted);
    painter.setFont(scaledFont(plain, 0.88));
    paintLabels(ticks.minor, box.top() + half, false);
    painter.restore();
}

void paintTimeGrid(QPainter& painter, const QRectF& box, const TimeScale& scale, const Ticks& ticks,
                   const Theme& colours) {
    const auto paintLines = [&](const std::vector<Ticks::Tick>& row, const QColor& colour) {
        for (const auto& tick : row) {
            const double x = std::round(scale.x(tick.hour));
            if (x >= scale.left && x <= scale.right) {
                painter.fillRect(QRectF(x, box.top(), 1, box.height()), colour);
            }
        }
    };
    paintLines(ticks.minor, colours.tint(colours.grid, 0.55));
    paintLines(ticks.major, colours.tint(colours.border, 0.8));
}

} // namespace blendwright::ui
