#pragma once

#include "ui/editors/sheets/slot.h"

// How a table is laid out as a sheet.
namespace blendwright::ui::editors {

enum class SheetKind {
    List,   ///< a row per record; rows can be added, removed and sorted
    Matrix, ///< fixed rows: properties or components down and grades across, or tanks down and properties across
    Form,   ///< the fields of one record down, each with its value and its help
};

SheetKind kindOf(schema::TableId sheet);
/// Every sheet, in the order in which a plant is built.
std::vector<schema::TableId> allSheets();
/// The sheet that shows a table.
schema::TableId sheetOf(schema::TableId table);

/// A row or a column of a sheet, with its share of the slots along it.
struct Line {
    Slot part;
    QString title;
    QString subtitle; ///< the unit; in a matrix, min or max
    QString help;
};

std::vector<Line> rowsOf(const plant::Scenario& scenario, schema::TableId sheet);
std::vector<Line> columnsOf(const plant::Scenario& scenario, schema::TableId sheet, bool timesAsDates);
Slot crossing(SheetKind kind, const Line& row, const Line& column);
/// A line's title with its unit. `orientation` is that of the header in which it stands.
QString headingOf(SheetKind kind, const Line& line, Qt::Orientation orientation);

/// A slot in the sheets' words, such as "Specs › Premium › RON min".
QString whereIs(const plant::Scenario& scenario, const Slot& slot);

} // namespace blendwright::ui::editors
