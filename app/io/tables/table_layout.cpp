#include "io/tables/table_layout.h"

#include "io/tables/cell_marks.h"
#include "io/tables/clock_columns.h"
#include "io/text/numbers.h"
#include "io/text/unicode.h"
#include "plant/wording.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace blendwright::io::tables {
namespace {

using plant::inQuotes;

bool isTotalWord(const SheetCell& cell) {
    constexpr std::array<std::string_view, 9> words{"total",  "grandtotal", "subtotal", "sum",  "summe",
                                                    "gesamt", "ergebnis",   "итого",    "всего"};
    const std::string_view text = std::string_view(cell.text).substr(0, 60);
    const auto isAmong = [&](const std::string& key) {
        return std::ranges::any_of(
            words, [&](std::string_view word) { return key == word || key == std::string(word) + "s"; });
    };
    return isAmong(wordKey(text)) || isAmong(wordKey(text.substr(0, text.find(' ')))) ||
           isAmong(wordKey(text.substr(text.rfind(' ') + 1)));
}

std::optional<double> roughNumber(const SheetCell& cell) {
    const WrittenNumber number = parseWrittenNumber(cell.shown());
    return number.withPoint ? number.withPoint : number.withComma;
}

/// Whether every record fills it in. A column may have to be there and yet have empty cells.
bool isNeeded(const Field& field) {
    return field.required && field.column->required;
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
        for (std::size_t row = 0; sheet_.transposed && row < sheet_.rows.size(); ++row) {
            if (row != header_.row && (labelOf(row) == "value" || labelOf(row) == "values")) {
                layout_.rows.assign(holdsData(row) ? 1 : 0, row);
                return;
            }
        }
        for (std::size_t row = header_.row + 1; row < sheet_.rows.size(); ++row) {
            if (const auto label = labelOf(row); label && label != "unit" && label != "units") {
                layout_.rows.assign(holdsData(row) ? 1 : 0, row);
                return;
            }
        }
    }

    void findRows() {
        if (isUnitsRow(header_.row + 1)) {
            ++header_.row;
            for (std::size_t c = 0; c < header_.columns.size(); ++c) {
                const std::string stated = "unit " + sheet_.at(header_.row, c).text;
                const auto [bare, bracketed] = splitUnit(stated);
                header_.columns[c].unit += bracketed.empty() ? sheet_.at(header_.row, c).text : bracketed;
            }
        }
        bool apart = false; // after an empty row or a total
        for (std::size_t row = header_.row + 1; row < sheet_.rows.size(); ++row) {
            if (!holdsData(row)) {
                apart = true;
            } else if (const char* kind = kindOfOddRow(row, apart)) {
                findings_.notes.push_back(fmt::format("{}: left out, as {}", sheet_.describeRow(row), kind));
                apart = true;
            } else if (!repeatsHeader(row)) {
                layout_.rows.push_back(row);
                apart = false;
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
            } else if (used && cell.match == Match::Synonym && cell.field->column->type != schema::Type::Name) {
                findings_.notes.push_back(
                    fmt::format("{}: read as {}", layout_.describe(header_.row, c), cell.field->key));
            }
        }
        for (const Field& field : fields_) {
            const bool isKey = &field == fields_.data() || (field.role == Field::Role::Own && field.index == 0);
            if (field.required && (mode != ImportMode::Update || (isKey && !isVertical(table_))) &&
                !header_.columnOf(field)) {
                reportMissing(field);
            }
        }
    }

private:
    template <class Test>
    [[nodiscard]] bool anyMapped(std::size_t row, Test test) const {
        for (std::size_t c = 0; c < header_.columns.size(); ++c) {
            if (const Field* field = header_.columns[c].field; field != nullptr && test(*field, sheet_.at(row, c))) {
                return true;
            }
        }
        return false;
    }

    [[nodiscard]] bool holdsData(std::size_t row) const {
        return anyMapped(row, [](const Field&, const SheetCell& cell) { return !cell.empty(); });
    }

    [[nodiscard]] bool isUnitsRow(std::size_t row) const {
        const auto isUnit = [](const Field& field, const SheetCell& cell) {
            return field.isNumber() && cell.kind == SheetCell::Kind::Text &&
                   cell.text.find_first_of("0123456789") != 0 &&
                   (!roughNumber(cell) || cell.text.find("m3") != std::string::npos ||
                    cell.text.find("³") != std::string::npos);
        };
        return anyMapped(row, isUnit) && !anyMapped(row, [&](const Field& field, const SheetCell& cell) {
                   const bool mergedDown = cell.shown() == sheet_.at(row - 1, *header_.columnOf(field)).shown();
                   return !cell.empty() && !isUnit(field, cell) && cell.text != "-" && !mergedDown;
               });
    }

    [[nodiscard]] bool repeatsHeader(std::size_t row) const {
        return header_.matches() > 1 && !anyMapped(row, [&](const Field& field, const SheetCell& cell) {
                   return cell.shown() != header_.columns[*header_.columnOf(field)].text;
               });
    }

    /// Whether one of its figures is the sum of the column above it.
    [[nodiscard]] bool holdsASum(std::size_t row) const {
        return layout_.rows.size() >= 2 && anyMapped(row, [&](const Field& field, const SheetCell& cell) {
                   const double stated = field.isNumber() ? roughNumber(cell).value_or(0) : 0;
                   const std::size_t column = *header_.columnOf(field);
                   double sum = 0;
                   for (std::size_t i = 0; stated != 0 && i < layout_.rows.size(); ++i) {
                       sum += roughNumber(sheet_.at(layout_.rows[i], column)).value_or(0);
                   }
                   return stated != 0 && std::abs(stated - sum) <= 1e-6 * std::abs(sum);
               });
    }

    /// A customer may well be called Total, so a row is a total only if it is also no whole record.
    [[nodiscard]] const char* kindOfOddRow(std::size_t row, bool apart) {
        const SheetCell& first = *std::ranges::find_if_not(sheet_.rows[row], &SheetCell::empty);
        const auto isNeededName = [](const Field& field) { return isNeeded(field) && !field.isNumber(); };
        const bool lacksCell =
            anyMapped(row, [](const Field& field, const SheetCell& cell) { return isNeeded(field) && cell.empty(); });
        const bool hasName = anyMapped(
            row, [&](const Field& field, const SheetCell& cell) { return isNeededName(field) && !cell.empty(); });
        const bool refers = std::ranges::any_of(fields_, [&](const Field& field) {
            return isNeededName(field) && field.column->type != schema::Type::Name;
        });
        const bool lacksReference =
            refers ? anyMapped(row,
                               [&](const Field& field, const SheetCell& cell) {
                                   return isNeededName(field) && (cell.empty() || nameKey(cell.text) == "-");
                               })
                   : lacksCell;
        const bool labelled = isTotalWord(first);
        if (labelled && lacksReference) {
            return "a row of totals";
        }
        if (((labelled && !refers) || !hasName) && sumsTried_++ < 20 && holdsASum(row)) {
            return "a row of totals";
        }
        const bool alone = sheet_.filledIn(row) == 1 && first.kind == SheetCell::Kind::Text && lacksCell;
        return (alone && apart) || (lacksCell && first.text.starts_with("# ")) ? "a note" : nullptr;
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
            if (!header_.columnOf(field)) {
                free.push_back(field.title);
            }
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
                            sheet_.transposed ? "setting" : "column", inQuotes(field.key), hint)});
    }

    TableLayout& layout_;
    const Worksheet& sheet_;
    Header& header_;
    const schema::Table& table_;
    const std::vector<Field>& fields_;
    Findings& findings_;
    int sumsTried_ = 0; ///< each try reads the whole table
};

} // namespace

void Findings::noteOnce(const std::string& note) {
    if (std::ranges::find(notes, note) == notes.end()) {
        notes.push_back(note);
    }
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
    TableLayout layout{std::move(sheet)};
    layout.header = finder.find(layout.sheet);
    if (isVertical(table)) {
        Worksheet turned = layout.sheet.turned();
        if (Header header = finder.find(turned); header.matches() > layout.header.matches()) {
            layout = {std::move(turned), std::move(header)};
        }
    }
    if (layout.header.columns.empty()) {
        findings.problems.push_back(
            {fmt::format("{}: there is no header row to name the columns", layout.sheet.source)});
        layout.usable = false;
        return layout;
    }
    LayoutFinder rest(layout, table, fields, findings);
    if (isVertical(table)) {
        rest.findValues();
    } else {
        rest.findRows();
    }
    heedCellMarks(layout, findings);
    rest.checkWidths();
    joinDatesAndClocks(layout, fields, findings);
    rest.checkColumns(options.mode);
    return layout;
}

} // namespace blendwright::io::tables
