#include "io/tables/cell_marks.h"

#include "io/text/footnotes.h"
#include "plant/wording.h"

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

/// What stops an import is only noted of a stored scenario, which is then read as it stands.
void doubt(TableLayout& layout, std::size_t row, std::size_t column, const std::string& what, Findings& findings) {
    if (findings.wholeScenario) {
        findings.notes.push_back(
            fmt::format("{}: read as it stands, but the cell holds {}", layout.describe(row, column), what));
    } else {
        layout.sheet.rows[row][column] = {SheetCell::Kind::Error, 0, what};
    }
}

/// Two tanks may well have one size, but two orders may just as well share one cargo.
bool mayBeShared(const Field& field) {
    return field.isNumber() && field.column->unit == schema::Unit::Quantity &&
           (field.table == schema::TableId::Orders || field.table == schema::TableId::Trades);
}

void heedCell(TableLayout& layout, std::size_t row, std::size_t column, Findings& findings) {
    const Field& field = *layout.header.columns[column].field;
    SheetCell& cell = layout.sheet.rows[row][column];
    if (cell.amended) {
        findings.notes.push_back(fmt::format("{}: read as {}, without the part that is struck out",
                                             layout.describe(row, column), plant::inQuotes(cell.text)));
    }
    if (cell.stale && cell.kind != SheetCell::Kind::Error) {
        findings.noteOnce(
            layout.describe(layout.header.row, column) +
            ": every formula gives 0; if they were never calculated, recalculate the workbook and save it again");
    }
    if (cell.struck) {
        doubt(layout, row, column, cell.shown() + " struck out (clear the cell, or strike out the whole row)",
              findings);
    } else if (cell.merged && mayBeShared(field)) {
        doubt(layout, row, column, cell.shown() + " merged with the row above (give each row its own quantity)",
              findings);
    } else if (cell.kind == SheetCell::Kind::Number && !cell.text.empty() &&
               (field.column->type == schema::Type::Name || field.column->refersTo)) {
        cell = SheetCell::ofText(cell.text);
    } else if (cell.kind == SheetCell::Kind::Text && field.isNumber()) {
        const std::string bare(withoutFootnoteMarks(cell.text));
        const bool power =
            bare.ends_with("×10") || bare.ends_with("x10") || bare.ends_with(" 10") || bare.ends_with("·10");
        if (bare != cell.text && !power && bare.find_first_of("0123456789") != std::string::npos) {
            findings.notes.push_back(
                fmt::format("{}: read as {}, without its footnote mark", layout.describe(row, column), bare));
            cell.text = bare;
        }
    }
}

void noteHiddenRows(const TableLayout& layout, Findings& findings) {
    std::vector<std::string> numbers;
    for (const std::size_t row : layout.rows) {
        if (std::ranges::binary_search(layout.sheet.hiddenRows, row)) {
            numbers.push_back(std::to_string(row + 1));
        }
    }
    if (!numbers.empty() && !findings.wholeScenario) {
        findings.notes.push_back(fmt::format("{}: rows that are hidden or filtered out were read like the others: {}",
                                             layout.sheet.source, plant::listed(numbers)));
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
    noteHiddenRows(layout, findings);
    for (const std::size_t row : layout.rows) {
        for (std::size_t c = 0; c < layout.header.columns.size(); ++c) {
            if (layout.header.columns[c].field != nullptr && !layout.sheet.at(row, c).empty()) {
                heedCell(layout, row, c, findings);
            }
        }
    }
}

} // namespace blendwright::io::tables
