#include "io/tables/cell_marks.h"

#include <fmt/core.h>

#include <algorithm>

namespace blendwright::io::tables {
namespace {

/// A row is struck out if most of its cells that are read are so, or its name is: people seldom take care to strike
/// all.
bool isStruckRow(const TableLayout& layout, std::size_t row) {
    std::size_t filled = 0;
    std::size_t struck = 0;
    for (std::size_t c = 0; c < layout.header.columns.size(); ++c) {
        const Field* field = layout.header.columns[c].field;
        const SheetCell& cell = layout.sheet.at(row, c);
        if (field == nullptr || cell.empty() || (cell.merged && !cell.struck)) {
            continue;
        }
        if (cell.struck && field->role == Field::Role::Own && field->column->type == schema::Type::Name) {
            return true;
        }
        ++filled;
        struck += cell.struck ? 1 : 0;
    }
    return 2 * struck > filled;
}

void heedCell(TableLayout& layout, std::size_t row, std::size_t column, Findings& findings) {
    const Field& field = *layout.header.columns[column].field;
    SheetCell& cell = layout.sheet.rows[row][column];
    if (cell.struck) {
        cell = {SheetCell::Kind::Error, 0, cell.shown() + " struck out (clear the cell, or strike out the whole row)"};
    } else if (cell.amended) {
        findings.notes.push_back(fmt::format("{}: read as {}, without the part that is struck out",
                                             layout.describe(row, column), cell.shown()));
    } else if (cell.merged && field.isNumber() && field.column->unit == schema::Unit::Quantity) {
        findings.notes.push_back(
            fmt::format("{}: the cell is merged with the one above, and each row was given the whole {}; if they "
                        "share it, give each its own part",
                        layout.describe(row, column), cell.shown()));
    }
}

} // namespace

void heedCellMarks(TableLayout& layout, Findings& findings) {
    std::erase_if(layout.rows, [&](std::size_t row) {
        const bool struck = !layout.sheet.transposed && isStruckRow(layout, row);
        if (struck) {
            findings.notes.push_back(layout.sheet.describeRow(row) + ": left out, as it is struck out");
        }
        return struck;
    });
    for (const std::size_t row : layout.rows) {
        for (std::size_t c = 0; c < layout.header.columns.size(); ++c) {
            if (layout.header.columns[c].field != nullptr && !layout.sheet.at(row, c).empty()) {
                heedCell(layout, row, c, findings);
            }
        }
    }
}

} // namespace blendwright::io::tables
