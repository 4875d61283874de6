#pragma once

#include "plant/validation.h"
#include "ui/common/theme.h"
#include "ui/views/plan/item.h"

#include <QStringList>

#include "ui/views/tables/boiling_plot.h"
#include <optional>
#include <vector>

class QPainter;
class QRectF;

// Read-only tables as plain values, so that the screen, the clipboard and paper all show the same thing.
namespace blendwright::ui {

/// A small picture in a cell: a value among its limits, or with no limits a bar from 0 to 1.
struct Gauge {
    double value = 0;
    std::optional<double> min;
    std::optional<double> max;
    QColor colour;                 ///< invalid: the cell's tone
    double origin = 0;             ///< where a bar begins
    std::optional<double> whisker; ///< where a thin line from a bar's end reaches
};

struct TableCell {
    QString text;
    std::optional<double> number; ///< sorts by it, and is set to the right
    Tone tone = Tone::Plain;
    QColor swatch;
    std::optional<Gauge> gauge;
    QString tip;
};

struct TableRow {
    std::vector<TableCell> cells;
    Item item;
    bool total = false;
};

struct DisplayTable {
    QString title;
    QString lead;        ///< a paragraph above the rows
    QStringList headers; ///< none: a list of facts
    std::vector<TableRow> rows;
    QString note;       ///< a paragraph below them
    QStringList inputs; ///< names of the inputs at fault, to offer a way to their cells
    Tone noteTone = Tone::Muted;
    std::optional<BoilingPlot> plot;  ///< in place of rows
    std::optional<plant::Place> cell; ///< the very input at fault, where it is known

    [[nodiscard]] int columnCount() const;
    [[nodiscard]] bool isNumeric(int column) const;
    void addFact(const QString& name, const QString& value, Item item = {}, Tone tone = Tone::Plain);
};

/// All there is to say about one thing.
struct FactSheet {
    QString title;
    QString subtitle;
    QColor swatch;
    std::vector<DisplayTable> tables;
};

TableCell textCell(const QString& text, Tone tone = Tone::Plain);
TableCell nameCell(const std::string& name, const QColor& swatch = {});
TableCell numberCell(const QString& text, double number, Tone tone = Tone::Plain);
TableCell shareCell(double share, const QColor& colour);

/// The width that shows a cell or a table whole, in the font of these metrics.
double cellWidth(const TableCell& cell, const QFontMetricsF& metrics);
double tableWidth(const DisplayTable& table, const QFontMetricsF& metrics);
/// Widths that fill `available`: spare room goes to gauges, and any shortage comes out of the widest text.
std::vector<double> fitColumns(const DisplayTable& table, const QFontMetricsF& metrics, double available);
void paintCell(QPainter& painter, const QRectF& box, const TableCell& cell, const Theme& colours);

} // namespace blendwright::ui
