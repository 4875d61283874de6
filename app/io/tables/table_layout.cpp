#include "io/tables/table_layout.h"

#include "io/tables/cell_marks.h"
#include "io/tables/clock_columns.h"
#include "io/tables/columns_by_content.h"
#include "io/tables/listing_rows.h"
#include "io/tables/units_around.h"
#include "io/text/phrases.h"
#include "io/text/unicode.h"
#include "plant/wording.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace blendwright::io::tables {
namespace {

using plant::inQuotes;

std::vector<const Field*> missingFields(const Header& header, const schema::Table& table,
                                        const std::vector<Field>& fields, ImportMode mode) {
    std::vector<const Field*> missing;
    for (const Field& field : fields) {
        const bool isKey = &field == fields.data() || field.isKey();
        const bool needed = field.role == Field::Role::Entry ? header.columnWith(Field::Role::Value).has_value()
                            : field.role == Field::Role::Owner
                                ? !header.isSpread()
                                : field.required && (mode != ImportMode::Update || (isKey && !isVertical(table)));
        if (needed && !header.columnOf(field)) {
            missing.push_back(&field);
        }
    }
    return missing;
}

bool hasColumnOfTimes(const Header& header) {
    return std::ranges::any_of(header.columns, [](const HeaderCell& cell) {
        return cell.field != nullptr && cell.field->column->unit == schema::Unit::Time;
    });
}

/// Finds the header with the sheet as it stands, or else with its columns as rows.
TableLayout findHeader(Worksheet sheet, const HeaderFinder& finder, const schema::Table& table,
                       const std::vector<Field>& fields, const ImportOptions& options) {
    const auto layOutAs = [&](Worksheet grid) {
        TableLayout layout{std::move(grid)};
        layout.header = finder.find(layout.sheet);
        if (!isVertical(table)) {
            settleColumnsByContent(layout, table, fields, finder.headings());
        }
        return layout;
    };
    const auto isWhole = [&](const TableLayout& layout) {
        return missingFields(layout.header, table, fields, options.mode).empty() &&
               std::ranges::any_of(layout.header.columns, [](const HeaderCell& cell) {
                   return cell.field != nullptr && cell.field->holdsValues();
               });
    };
    TableLayout upright = layOutAs(std::move(sheet));
    // Samples that run across may have a row of dates.
    const bool mayBeDated = upright.header.isSpread() && !hasColumnOfTimes(upright.header);
    if (!isVertical(table) && (options.headerRow || (isWhole(upright) && !mayBeDated))) {
        return upright;
    }
    TableLayout turned = layOutAs(upright.sheet.turned());
    if (isVertical(table)) {
        // A single setting looks the same either way, but has its value beside it.
        const bool bare = upright.sheet.filledIn(upright.header.row + 1) == 0;
        return turned.header.matches() + (bare ? 1 : 0) > upright.header.matches() && turned.header.matches() > 0
                   ? std::move(turned)
                   : std::move(upright);
    }
    const bool cutShort =
        upright.sheet.rows.size() > Worksheet::turnedCorner ||
        std::ranges::any_of(upright.sheet.rows, [](const auto& row) { return row.size() > Worksheet::turnedCorner; });
    const bool better = !cutShort && isWhole(turned) && (!isWhole(upright) || hasColumnOfTimes(turned.header));
    return better ? std::move(turned) : std::move(upright);
}

class LayoutFinder {
public:
    LayoutFinder(TableLayout& layout, const schema::Table& table, const std::vector<Field>& fields, Findings& findings)
        : layout_(layout), sheet_(layout.sheet), header_(layout.header), table_(table), fields_(fields),
          findings_(findings) {}

    /// Settings have one row of values, which may stand anywhere among their units and notes.
    void findValues() {
        const auto labelOf = [&](std::size_t row) {
            const auto first = std::ranges::find_if_not(sheet_.rows[row], &SheetCell::empty);
            return first != sheet_.rows[row].end() ? std::optional(wordKey(first->text)) : std::nullopt;
        };
        for (std::size_t row = 0; row < sheet_.rows.size(); ++row) {
            const bool ofUnits = row != header_.row && headsUnits(labelOf(row).value_or(""));
            for (std::size_t c = 0; ofUnits && c < header_.columns.size(); ++c) {
                std::string& unit = header_.columns[c].unit;
                unit = unit.empty() ? unwrappedUnit(sheet_.at(row, c).text) : unit;
            }
        }
        for (std::size_t row = 0; sheet_.transposed && row < sheet_.rows.size(); ++row) {
            if (row != header_.row && (labelOf(row) == "value" || labelOf(row) == "values")) {
                layout_.rows.assign(holdsData(row) ? 1 : 0, row);
                return;
            }
        }
        for (std::size_t row = header_.row + 1; row < sheet_.rows.size(); ++row) {
            if (const auto label = labelOf(row); label && !headsUnits(*label)) {
                layout_.rows.assign(holdsData(row) ? 1 : 0, row);
                return;
            }
        }
    }

    /// A comma in a number that is not in quotes would move the cells after it into the wrong columns.
    void checkWidths() {
        if (sheet_.separator == 0 || sheet_.transposed) {
            return;
        }
        const std::size_t width = header_.columns.size();
        const bool someFit =
            std::ranges::any_of(layout_.rows, [&](std::size_t row) { return sheet_.rows[row].size() == width; });
        for (const std::size_t row : layout_.rows) {
            const auto& cells = sheet_.rows[row];
            if (cells.size() > width && (!cells[width].empty() || (someFit && sheet_.separator == ','))) {
                refuse(
                    {fmt::format(
                         "{}: it has {} cells, but the header has {}; put quotes round a cell that holds the separator",
                         sheet_.describeRow(row), cells.size(), width),
                     row + 1});
            }
        }
    }

    /// The dates of a tank's samples matter only where they differ.
    void dropIdleDates() {
        const auto column = header_.columnWith(Field::Role::Sampled);
        std::set<std::string> dates;
        for (std::size_t i = 0; column && i < layout_.rows.size(); ++i) {
            dates.insert(sheet_.at(layout_.rows[i], *column).shown());
        }
        for (HeaderCell& cell : header_.columns) {
            const Field* field = cell.field != nullptr ? cell.field : cell.rival;
            if (dates.size() < 2 && field != nullptr && field->role == Field::Role::Sampled) {
                cell = {cell.text, nullptr, cell.match == Match::Chosen ? Match::Chosen : Match::None};
            }
        }
    }

    void checkColumns(ImportMode mode) {
        std::size_t width = header_.columns.size();
        for (const std::size_t row : layout_.rows) {
            width = std::max(width, sheet_.rows[row].size());
        }
        header_.columns.resize(width);
        for (std::size_t c = 0; c < width; ++c) {
            const HeaderCell& cell = header_.columns[c];
            const bool used =
                std::ranges::any_of(layout_.rows, [&](std::size_t row) { return !sheet_.at(row, c).empty(); });
            if (used && cell.field == nullptr && cell.match != Match::Chosen) {
                reportExtra(c);
                ++layout_.unread;
            } else if (used && cell.match == Match::Synonym && cell.field->column->type != schema::Type::Name &&
                       (cell.field->role == Field::Role::Own || cell.field->role == Field::Role::Unit)) {
                findings_.notes.push_back(
                    fmt::format("{}: read as {}", layout_.describe(header_.row, c), cell.field->key));
            }
        }
        for (const Field* field : missingFields(header_, table_, fields_, mode)) {
            reportMissing(*field);
        }
    }

private:
    [[nodiscard]] bool holdsData(std::size_t row) const {
        for (std::size_t c = 0; c < header_.columns.size(); ++c) {
            if (header_.columns[c].field != nullptr && !sheet_.at(row, c).empty()) {
                return true;
            }
        }
        return false;
    }

    void refuse(ImportProblem problem) {
        findings_.problems.push_back(std::move(problem));
        layout_.usable = false;
    }

    void reportExtra(std::size_t column) {
        const HeaderCell& cell = header_.columns[column];
        const std::string title = splitUnit(cell.text).first;
        const std::string key = wordKey(title);
        const auto problem = [&](const std::string& cause) {
            refuse({fmt::format("{}: {}", layout_.describe(header_.row, column), cause), std::nullopt, column});
        };
        if (cell.rival != nullptr && header_.columns[*header_.columnOf(*cell.rival)].match == cell.match) {
            problem(fmt::format("{} is also {}; remove one of the two, or say which to use (--column)",
                                inQuotes(header_.columns[*header_.columnOf(*cell.rival)].text), cell.rival->key));
            return;
        }
        std::vector<std::string> free;
        for (const Field& field : fields_) {
            if (!header_.columnOf(field) &&
                (field.role == Field::Role::Owner || field.role == Field::Role::Own ||
                 field.role == Field::Role::Marker || field.holdsMatrixValue()) &&
                (field.role != Field::Role::Value || isMatrix(table_))) {
                free.push_back(field.title);
            }
        }
        if (header_.isSpread()) {
            free = fields_.front().names;
        }
        const bool slip =
            std::ranges::any_of(free, [&](const std::string& name) { return plant::isOneSlipApart(title, name); });
        const schema::Table* matrix = matrixOf(table_);
        const bool limit = matrix != nullptr && matrix->shape == schema::Shape::Keyed &&
                           (key.ends_with("min") || key.ends_with("max"));
        if (slip || limit) {
            problem("unknown column" + plant::suggestion(title, free));
        } else if (!sheet_.transposed || (key != "setting" && key != "field" && key != "key")) {
            findings_.notes.push_back(fmt::format("{}: left out, as no field of {}{}",
                                                  layout_.describe(header_.row, column), table_.key,
                                                  plant::suggestion(title, free)));
        }
    }

    void reportMissing(const Field& field) {
        std::vector<std::string> others;
        for (const HeaderCell& cell : header_.columns) {
            if (cell.field == nullptr && !cell.text.empty()) {
                others.push_back(inQuotes(cell.text));
            }
        }
        const std::string hint = others.empty() || sheet_.transposed
                                     ? ""
                                     : fmt::format("; if it is {}, rename or map that column (--column HEADER={})",
                                                   plant::listed(others, "or"), field.key);
        refuse({fmt::format("{}: the {} {} is missing{}", sheet_.describeRow(header_.row),
                            !sheet_.transposed   ? "column"
                            : isVertical(table_) ? "setting"
                                                 : "row",
                            inQuotes(field.key), hint)});
    }

    TableLayout& layout_;
    const Worksheet& sheet_;
    Header& header_;
    const schema::Table& table_;
    const std::vector<Field>& fields_;
    Findings& findings_;
};

} // namespace

void Findings::noteOnce(const std::string& note) {
    if (std::ranges::find(notes, note) == notes.end()) {
        notes.push_back(note);
    }
}

const RowLabel& TableLayout::labelOf(std::size_t row) const {
    static const RowLabel none;
    const auto found = labels.find(row);
    return found != labels.end() ? found->second : none;
}

std::string TableLayout::textUnder(std::string_view key, std::size_t row) const {
    for (std::size_t c = 0; c < header.columns.size(); ++c) {
        if (const Field* field = header.columns[c].field; field != nullptr && field->key == key) {
            return unprotect(sheet.at(row, c).shown());
        }
    }
    return {};
}

std::size_t TableLayout::addColumn(const Field& field) {
    for (const std::size_t row : rows) {
        header.columns.resize(std::max(header.columns.size(), sheet.rows[row].size()));
    }
    header.columns.push_back({"", &field, Match::SameWords});
    return header.columns.size() - 1;
}

void TableLayout::put(std::size_t row, std::size_t column, SheetCell cell) {
    sheet.rows[row].resize(std::max(sheet.rows[row].size(), column + 1));
    sheet.rows[row][column] = std::move(cell);
}

std::string TableLayout::describe(std::size_t row, std::size_t column) const {
    const std::string& title = header.columns[column].text;
    return title.empty() ? sheet.describe(row, column)
                         : fmt::format("{} {}", sheet.describe(row, column), inQuotes(title));
}

ImportProblem TableLayout::problem(std::size_t row, std::size_t column, const std::string& cause) const {
    return {fmt::format("{}: {}", describe(row, column), cause), row + 1, column};
}

TableLayout layOut(Worksheet sheet, const schema::Table& table, const std::vector<Field>& fields,
                   const ImportOptions& options, Findings& findings) {
    const HeaderFinder finder(table, fields, options);
    TableLayout layout = findHeader(std::move(sheet), finder, table, fields, options);
    if (layout.header.columns.empty()) {
        findings.problems.push_back(
            {fmt::format("{}: there is no header row to name the columns", layout.sheet.source)});
        layout.usable = false;
        return layout;
    }
    LayoutFinder rest(layout, table, fields, findings);
    const std::size_t namesRow = layout.header.row;
    Listing listing;
    if (isVertical(table)) {
        rest.findValues();
    } else {
        takeUnitsRow(layout);
        listing = findRecordRows(layout, fields, finder.headings(), options.mode, findings);
        findUnitsAround(layout, namesRow, listing.footnotes);
    }
    heedCellMarks(layout, findings);
    rest.checkWidths();
    fillInNames(layout, listing, findings);
    labelRows(layout, fields, finder.headings(), findings);
    joinDatesAndClocks(layout, fields, findings);
    rest.dropIdleDates();
    if (table.id == schema::TableId::Orders) {
        nameOrders(layout, fields, options, findings);
    }
    rest.checkColumns(options.mode);
    return layout;
}

} // namespace blendwright::io::tables
