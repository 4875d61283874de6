#include "ui/views/tables/display_table.h"

#include "ui/common/text.h"

#include <QPainter>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace blendwright::ui {
namespace {

constexpr double cellPadding = 6;
constexpr double swatchRoom = 14;
constexpr double narrowestGauge = 34;

void paintShare(QPainter& painter, const QRectF& track, const Gauge& gauge, const QColor& ink, const Theme& colours) {
    const auto between = [&](double from, double to, double height) {
        const auto xOf = [&](double share) { return track.left() + track.width() * std::clamp(share, 0.0, 1.0); };
        return QRectF(xOf(from), track.center().y() - height / 2, xOf(to) - xOf(from), height).normalized();
    };
    painter.setBrush(ink);
    painter.drawRoundedRect(between(gauge.origin, gauge.value, gauge.whisker ? 11 : 8), 2, 2);
    if (gauge.whisker) {
        painter.fillRect(between(gauge.origin, gauge.origin, 20).adjusted(0, 0, 1, 0), colours.muted);
        painter.fillRect(between(*gauge.whisker, gauge.value, 1), colours.text);
        painter.fillRect(between(*gauge.whisker, *gauge.whisker, 7).adjusted(0, 0, 1, 0), colours.text);
    }
}

// Limits sit at fixed places, so that a glance down the column finds the dots that touch one.
void paintWithinLimits(QPainter& painter, const QRectF& track, const Gauge& gauge, const QColor& ink,
                       const Theme& colours) {
    const double limit = gauge.min.value_or(gauge.max.value_or(0));
    const double reach = std::max(std::abs(limit) * (gauge.min ? 0.1 : 1.0), 1e-9);
    const double low = gauge.min.value_or(limit - reach);
    const double high = std::max(gauge.max.value_or(limit + reach), low + 1e-9);
    const auto xOf = [&](double value) {
        return track.left() + track.width() * std::clamp(0.12 + 0.76 * (value - low) / (high - low), 0.0, 1.0);
    };
    const double left = gauge.min ? xOf(low) : track.left();
    const double right = gauge.max ? xOf(high) : track.right();
    painter.fillRect(track, colours.grid);
    painter.fillRect(QRectF(left, track.top(), right - left, track.height()), colours.tint(colours.good, 0.35));
    for (const auto& edge : {gauge.min, gauge.max}) {
        if (edge) {
            painter.fillRect(QRectF(xOf(*edge) - 0.5, track.top() - 3, 1, track.height() + 6), colours.muted);
        }
    }
    painter.setBrush(ink);
    painter.drawEllipse(QPointF(xOf(gauge.value), track.center().y()), 3.2, 3.2);
}

std::vector<double> naturalWidths(const DisplayTable& table, const QFontMetricsF& metrics) {
    std::vector<double> widths(static_cast<std::size_t>(table.columnCount()));
    for (qsizetype column = 0; column < table.headers.size(); ++column) {
        for (const QString& line : table.headers[column].split('\n')) {
            auto& width = widths[static_cast<std::size_t>(column)];
            width = std::max(width, cellWidth(textCell(line), metrics));
        }
    }
    for (const auto& row : table.rows) {
        for (std::size_t column = 0; column < row.cells.size(); ++column) {
            widths[column] = std::max(widths[column], cellWidth(row.cells[column], metrics) * (row.total ? 1.08 : 1));
        }
    }
    return widths;
}

/// The column that takes all the spare width: one of gauges, or the values in a list of facts.
std::optional<std::size_t> elasticColumn(const DisplayTable& table) {
    for (const auto& row : table.rows) {
        const auto gauge =
            std::ranges::find_if(row.cells, [](const TableCell& cell) { return cell.gauge.has_value(); });
        if (gauge != row.cells.end()) {
            return static_cast<std::size_t>(gauge - row.cells.begin());
        }
    }
    return table.headers.isEmpty() && table.columnCount() == 2 ? std::optional<std::size_t>(1) : std::nullopt;
}

} // namespace

int DisplayTable::columnCount() const {
    return static_cast<int>(headers.isEmpty() && !rows.empty() ? std::ssize(rows.front().cells) : headers.size());
}

bool DisplayTable::isNumeric(int column) const {
    return std::ranges::any_of(rows, [column](const TableRow& row) {
        return column < std::ssize(row.cells) && row.cells[static_cast<std::size_t>(column)].number.has_value();
    });
}

void DisplayTable::addFact(const QString& name, const QString& value, Item item, Tone tone) {
    const Tone shown = item && tone == Tone::Plain ? Tone::Accent : tone;
    rows.push_back({.cells = {textCell(name, Tone::Muted), textCell(value, shown)}, .item = item});
}

TableCell textCell(const QString& text, Tone tone) {
    return {.text = text, .tone = tone};
}

TableCell nameCell(const std::string& name, const QColor& swatch) {
    return {.text = qs(name), .swatch = swatch};
}

TableCell numberCell(const QString& text, double number, Tone tone) {
    return {.text = text, .number = number, .tone = tone};
}

TableCell shareCell(double share, const QColor& colour) {
    return {.gauge = Gauge{.value = share, .colour = colour}};
}

double cellWidth(const TableCell& cell, const QFontMetricsF& metrics) {
    const double content = cell.gauge ? narrowestGauge : std::ceil(metrics.horizontalAdvance(cell.text)) + 1;
    return content + 2 * cellPadding + (cell.swatch.isValid() ? swatchRoom : 0);
}

double tableWidth(const DisplayTable& table, const QFontMetricsF& metrics) {
    const std::vector<double> widths = naturalWidths(table, metrics);
    return std::accumulate(widths.begin(), widths.end(), 0.0);
}

std::vector<double> fitColumns(const DisplayTable& table, const QFontMetricsF& metrics, double available) {
    std::vector<double> widths = naturalWidths(table, metrics);
    if (widths.empty()) {
        return widths;
    }
    const double spare = available - std::accumulate(widths.begin(), widths.end(), 0.0);
    if (spare >= 0) {
        const auto elastic = elasticColumn(table);
        for (std::size_t column = 0; column < widths.size(); ++column) {
            widths[column] += elastic ? (column == *elastic ? spare : 0) : spare / static_cast<double>(widths.size());
        }
        return widths;
    }
    std::vector<double> claims = widths;
    for (std::size_t column = 0; column < claims.size(); ++column) {
        claims[column] -= table.isNumeric(static_cast<int>(column)) ? widths[column] - narrowestGauge : 0;
    }
    for (int missing = static_cast<int>(std::ceil(-spare)); missing > 0; --missing) {
        const auto widest = std::ranges::max_element(claims);
        *widest -= 1;
        widths[static_cast<std::size_t>(widest - claims.begin())] -= 1;
    }
    return widths;
}

void paintCell(QPainter& painter, const QRectF& box, const TableCell& cell, const Theme& colours) {
    QRectF inner = box.adjusted(cellPadding, 0, -cellPadding, 0);
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    if (cell.swatch.isValid()) {
        painter.setBrush(cell.swatch);
        painter.drawRoundedRect(QRectF(inner.left(), inner.center().y() - 4.5, 9, 9), 2, 2);
        inner.setLeft(inner.left() + swatchRoom);
    }
    if (cell.gauge) {
        const QRectF track(inner.left(), inner.center().y() - 2, inner.width(), 4);
        const QColor ink = cell.gauge->colour.isValid() ? cell.gauge->colour : colours.of(cell.tone);
        if (cell.gauge->min || cell.gauge->max) {
            paintWithinLimits(painter, track, *cell.gauge, ink, colours);
        } else {
            paintShare(painter, track, *cell.gauge, ink, colours);
        }
    } else {
        const QFontMetricsF metrics(painter.font(), painter.device());
        painter.setPen(colours.of(cell.tone));
        painter.drawText(inner, Qt::AlignVCenter | Qt::TextSingleLine | (cell.number ? Qt::AlignRight : Qt::AlignLeft),
                         metrics.elidedText(cell.text, Qt::ElideRight, inner.width() + 1));
    }
    painter.restore();
}

} // namespace blendwright::ui
