#include "io/tables/listing_rows.h"

#include "io/text/numbers.h"
#include "io/text/phrases.h"
#include "io/text/unicode.h"
#include "io/text/units.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace blendwright::io::tables {
namespace {

constexpr std::size_t longestLabel = 120;

bool isListed(const std::string& key, std::initializer_list<std::string_view> words) {
    return std::ranges::find(words, key) != words.end();
}

/// A customer may well be called Total, but hardly Subtotal.
enum class TotalLabel { None, Possible, Sure };

TotalLabel totalLabelOf(const SheetCell& cell) {
    const std::string_view text = std::string_view(cell.text).substr(0, longestLabel);
    TotalLabel label = !text.empty() && text.find_first_not_of("* ") == std::string_view::npos ? TotalLabel::Possible
                                                                                               : TotalLabel::None;
    const std::size_t second = text.find(' ', text.find(' ') + 1);
    for (const std::string_view part :
         {text, text.substr(0, text.find(' ')), text.substr(0, second), text.substr(text.rfind(' ') + 1)}) {
        const std::string key = wordKey(part);
        if (isListed(key, {"subtotal", "subtotals", "grandtotal", "grandtotals", "zwischensumme", "gesamtsumme",
                           "gesamtergebnis", "soustotal", "итого", "всего"})) {
            return TotalLabel::Sure;
        }
        if (isListed(key, {"total", "totals", "sum", "sums", "summe", "gesamt", "ergebnis", "result"})) {
            label = TotalLabel::Possible;
        }
    }
    return label;
}

/// What a lab's or a historian's report puts above and below its samples.
bool isSummaryLabel(const SheetCell& cell) {
    return isListed(headerKey(cell.text.substr(0, longestLabel)),
                    {"average", "avg", "mean", "min", "max", "count", "stdev", "stddev", "method", "testmethod", "spec",
                     "specmin", "specmax", "specification", "target", "typical"});
}

bool readsAsFooter(const std::string& text) {
    const Phrase phrase(text.substr(0, longestLabel));
    std::size_t first = 0;
    while (first < phrase.size() && phrase.keyAt(first).find_first_not_of("0123456789") == std::string::npos) {
        ++first;
    }
    return first < phrase.size() &&
           isListed(phrase.keyAt(first),
                    {"page",    "seite",  "printed", "generated", "exported", "created",      "prepared", "report",
                     "end",     "source", "note",    "notes",     "user",     "confidential", "rows",     "row",
                     "records", "record", "items",   "continued", "all",      "completion"});
}

/// A line of dashes or equals signs.
bool isRuleRow(const std::vector<SheetCell>& row) {
    const auto isRuled = [](const SheetCell& cell) {
        return cell.empty() ||
               (cell.kind == SheetCell::Kind::Text && cell.text.find_first_not_of("-=_+|*: ") == std::string::npos);
    };
    return std::ranges::all_of(row, isRuled) &&
           std::ranges::any_of(row, [](const SheetCell& cell) { return cell.text.size() >= 3; });
}

std::optional<double> roughNumber(const SheetCell& cell) {
    const WrittenNumber number = parseWrittenNumber(cell.shown());
    return number.withPoint ? number.withPoint : number.withComma;
}

/// Whether every record fills it in. A column may have to be there and yet have empty cells.
bool isNeeded(const Field& field) {
    return field.required && field.column->required;
}

/// Whether a heading can give it for the rows below: the owner, or an order's grade.
bool groupsRows(const Field& field) {
    return field.role == Field::Role::Owner ||
           (field.role == Field::Role::Own && isNeeded(field) && field.column->type == schema::Type::Reference);
}

template <class Test>
std::size_t countMapped(const TableLayout& layout, std::size_t row, Test test) {
    std::size_t count = 0;
    for (std::size_t c = 0; c < layout.header.columns.size(); ++c) {
        const Field* field = layout.header.columns[c].field;
        count += field != nullptr && test(*field, layout.sheet.at(row, c)) ? 1 : 0;
    }
    return count;
}

const SheetCell& firstFilled(const Worksheet& sheet, std::size_t row) {
    const auto first = std::ranges::find_if_not(sheet.rows[row], &SheetCell::empty);
    return sheet.at(row, static_cast<std::size_t>(first - sheet.rows[row].begin()));
}

std::string lineOf(const Worksheet& sheet, std::size_t row) {
    std::string line;
    for (const SheetCell& cell : sheet.rows[row]) {
        line += cell.empty() || line.size() > 4 * longestLabel ? "" : (line.empty() ? "" : " ") + cell.shown();
    }
    return line;
}

bool isUnitsRow(const TableLayout& layout, std::size_t row) {
    std::size_t units = 0;
    for (std::size_t c = 0; c < layout.header.columns.size(); ++c) {
        const Field* field = layout.header.columns[c].field;
        const SheetCell& cell = layout.sheet.at(row, c);
        if (field == nullptr || cell.empty() || cell.text == "-") {
            continue;
        }
        const bool wordy = cell.text.find_first_of("0123456789") != 0 && !roughNumber(cell);
        if (field->isNumber() && cell.kind == SheetCell::Kind::Text && !headsUnits(cell.text) &&
            (wordy || isUnit(unwrappedUnit(cell.text)))) {
            units += cell.shown() != layout.sheet.at(row - 1, c).shown() || !cell.merged ? 1 : 0;
        } else if (!headsUnits(cell.text) && cell.shown() != layout.sheet.at(row - 1, c).shown()) {
            return false; // unless it is merged down from the header
        }
    }
    return units > 0;
}

class RowSorter {
public:
    RowSorter(TableLayout& layout, const std::vector<Field>& fields, const Headings& headings, ImportMode mode,
              Findings& findings)
        : layout_(layout), sheet_(layout.sheet), header_(layout.header), headings_(headings), mode_(mode),
          findings_(findings), groupSums_(header_.columns.size()), wholeSums_(groupSums_) {
        for (const Field& field : fields) {
            grouping_ = grouping_ == nullptr && groupsRows(field) ? &field : grouping_;
            for (const std::string& name : field.names) {
                names_[&field].insert(nameKey(name));
            }
        }
    }

    Listing sort() {
        constexpr std::size_t mostTitleRows = 50;
        for (std::size_t row = header_.row - std::min(header_.row, mostTitleRows); row <= header_.row; ++row) {
            if (sheet_.filledIn(row) > 0) {
                group_ = row < header_.row ? groupNamedIn(row).value_or(group_) : group_;
                topLines_.insert(withoutDigits(lineOf(sheet_, row)));
            }
        }
        for (std::size_t row = header_.row + 1; row < sheet_.rows.size(); ++row) {
            emptyCellsWithNoValue(row);
            if (sheet_.filledIn(row) == 0 || isRuleRow(sheet_.rows[row]) || holdsOnlyDashes(row)) {
                apart_ = true;
            } else if (!takeHeading(row) && !repeatsTop(row) && !leaveOut(row)) {
                keep(row);
            }
        }
        return std::move(listing_);
    }

private:
    template <class Test>
    [[nodiscard]] bool anyMapped(std::size_t row, Test test) const {
        return countMapped(layout_, row, test) > 0;
    }

    static std::string withoutDigits(std::string text) {
        std::erase_if(text, [](char c) { return c >= '0' && c <= '9'; });
        return text;
    }

    [[nodiscard]] bool knows(const Field& field, const std::string& text) const {
        const auto names = names_.find(&field);
        return names != names_.end() && names->second.contains(nameKey(text));
    }

    [[nodiscard]] bool namesKnownThing(std::size_t row) const {
        return anyMapped(row, [&](const Field& field, const SheetCell& cell) { return knows(field, cell.shown()); });
    }

    [[nodiscard]] bool holdsFigure(std::size_t row) const {
        return anyMapped(row, [](const Field& field, const SheetCell& cell) {
            const WrittenNumber number = field.isFigure() ? parseWrittenNumber(cell.shown()) : WrittenNumber();
            return number.readable() && (number.label.empty() || isUnit(number.label) || sideCalled(number.label));
        });
    }

    /// As a row of units does for figures that have none.
    [[nodiscard]] bool holdsOnlyDashes(std::size_t row) const {
        return sheet_.filledIn(row) == countMapped(layout_, row, [](const Field& field, const SheetCell& cell) {
                   return field.isNumber() && cell.text == "-";
               });
    }

    [[nodiscard]] std::size_t lackingCells(std::size_t row) const {
        return countMapped(layout_, row,
                           [](const Field& field, const SheetCell& cell) { return isNeeded(field) && cell.empty(); });
    }

    void emptyCellsWithNoValue(std::size_t row) {
        for (std::size_t c = 0; c < std::min(header_.columns.size(), sheet_.rows[row].size()); ++c) {
            const Field* field =
                header_.columns[c].field != nullptr ? header_.columns[c].field : header_.columns[c].rival;
            SheetCell& cell = layout_.sheet.rows[row][c];
            if (field == nullptr || cell.kind != SheetCell::Kind::Text || field->column->type == schema::Type::Name ||
                (field->column->type == schema::Type::Text && field->role == Field::Role::Own)) {
                continue;
            }
            const bool unlimited = field->isLimit() && isListed(wordKey(cell.text), {"report", "reportonly"});
            if ((unlimited || (field->isResult() ? meansNoResult(cell.text) : meansNoValue(cell.text))) &&
                !knows(*field, cell.text)) {
                cell = {};
            }
        }
    }

    /// "Regular", "Grade: Regular" or "Product Regular", with nothing else in the row.
    [[nodiscard]] std::optional<std::string> groupNamedIn(std::size_t row) const {
        if (grouping_ == nullptr || sheet_.filledIn(row) > 2) {
            return std::nullopt;
        }
        std::string line = lineOf(sheet_, row).substr(0, longestLabel);
        line.erase(line.find_last_not_of(": ") + 1);
        if (knows(*grouping_, line)) {
            return line;
        }
        for (std::size_t gap = line.find_first_of(" :="); gap != std::string::npos;
             gap = line.find_first_of(" :=", gap + 1)) {
            const std::string name(trimmed(std::string_view(line).substr(gap + 1)));
            if (knows(*grouping_, name) &&
                ((line[gap] == ':' && totalLabelOf(firstFilled(sheet_, row)) == TotalLabel::None) ||
                 headings_.meaningOf(line.substr(0, gap)).field == grouping_)) {
                return name;
            }
        }
        return std::nullopt;
    }

    bool takeHeading(std::size_t row) {
        const auto name = groupNamedIn(row);
        const auto column = name ? header_.columnOf(*grouping_) : std::nullopt;
        // An owner's name in its own column is a record that is still empty, unless the next row leaves it unsaid.
        const bool inPlace =
            column && knows(*grouping_, sheet_.at(row, *column).shown()) && grouping_->role == Field::Role::Owner;
        const bool leads =
            inPlace && sheet_.filledIn(row) == 1 && sheet_.filledIn(row + 1) > 0 && sheet_.at(row + 1, *column).empty();
        if (!name || (inPlace && !leads) || (header_.isSpread() && !takeTopForHeading())) {
            return false;
        }
        group_ = *name;
        groupUnits_.clear();
        endGroup();
        findings_.notes.push_back(
            fmt::format("{}: read as a heading for the rows of {}", sheet_.describeRow(row), group_));
        return true;
    }

    /// An owner's name over the header looks like a part of it, until the next group's heading comes.
    bool takeTopForHeading() {
        const auto isOthers = [&](const HeaderCell& cell) {
            return !cell.owner.empty() && nameKey(cell.owner) != nameKey(group_);
        };
        if (std::ranges::any_of(header_.columns, isOthers)) {
            return false;
        }
        for (HeaderCell& cell : layout_.header.columns) {
            cell.owner.clear();
        }
        for (const std::size_t row : layout_.rows) {
            listing_.inherited.push_back({row, grouping_, group_});
        }
        return true;
    }

    /// The titles and the header come again on each page.
    [[nodiscard]] bool repeatsTop(std::size_t row) const {
        bool repeatsHeader = header_.matches() > 1;
        for (std::size_t c = 0; c < header_.columns.size() && repeatsHeader; ++c) {
            repeatsHeader = header_.columns[c].field == nullptr || sheet_.at(row, c).shown() == header_.columns[c].text;
        }
        return repeatsHeader || (header_.matches() > 1 && topLines_.contains(withoutDigits(lineOf(sheet_, row))) &&
                                 !holdsFigure(row) && !namesKnownThing(row));
    }

    /// Whether one of its figures is the sum of its group, or of all the rows so far.
    [[nodiscard]] bool holdsASum(std::size_t row, std::size_t fewestRows) const {
        for (std::size_t c = 0; c < header_.columns.size(); ++c) {
            const Field* field = header_.columns[c].field;
            const double stated =
                field != nullptr && field->isFigure() ? roughNumber(sheet_.at(row, c)).value_or(0) : 0;
            const auto isSum = [&](double sum, std::size_t rows) {
                return stated != 0 && rows >= fewestRows && std::abs(stated - sum) <= 1e-6 * std::abs(sum);
            };
            if (isSum(groupSums_[c], groupRows_) || isSum(wholeSums_[c], layout_.rows.size())) {
                return true;
            }
        }
        return false;
    }

    [[nodiscard]] TotalLabel labelOf(std::size_t row) const {
        TotalLabel label = TotalLabel::None;
        const SheetCell* first = &firstFilled(sheet_, row);
        for (std::size_t c = 0; c < sheet_.rows[row].size(); ++c) {
            const SheetCell& cell = sheet_.at(row, c);
            const Field* field = c < header_.columns.size() ? header_.columns[c].field : nullptr;
            if (cell.kind != SheetCell::Kind::Text || (field != nullptr ? knows(*field, cell.text) : &cell != first)) {
                continue;
            }
            const bool listed = field != nullptr && field->column->type == schema::Type::References;
            const TotalLabel own = listed ? TotalLabel::None : totalLabelOf(cell);
            // No date is called Total.
            label = std::max(label, own != TotalLabel::None && field != nullptr && field->isNumber() && &cell == first
                                        ? TotalLabel::Sure
                                        : own);
        }
        return label;
    }

    /// A customer may well be called Total, so a row is a total only if it is also no whole record.
    [[nodiscard]] bool isTotal(std::size_t row) const {
        const auto isReference = [](const Field& field) {
            return isNeeded(field) && !field.isNumber() && field.column->type != schema::Type::Name;
        };
        const std::size_t lacking = lackingCells(row);
        const bool refers = anyMapped(row, [&](const Field& field, const SheetCell&) { return isReference(field); });
        const TotalLabel label = labelOf(row);
        if (label == TotalLabel::None) {
            const bool named = anyMapped(row, [](const Field& field, const SheetCell& cell) {
                return (field.isKey() || field.role == Field::Role::Entry) && !cell.empty();
            });
            return !named && lacking > 0 && holdsASum(row, lacking > 1 ? 1 : 2);
        }
        const bool lacksReference = anyMapped(row, [&](const Field& field, const SheetCell& cell) {
            return isReference(field) && (cell.empty() || nameKey(cell.text) == "-" ||
                                          (field.column->type == schema::Type::Reference &&
                                           totalLabelOf(cell) != TotalLabel::None && !knows(field, cell.text)));
        });
        if (refers ? lacksReference : lacking > 0) {
            return true;
        }
        if (refers && lacking == 0) {
            return label == TotalLabel::Sure && holdsASum(row, 1);
        }
        return label == TotalLabel::Sure || holdsASum(row, lacking > 0 ? 1 : 2);
    }

    /// Text with no record in it. By itself in the middle of the table it may be a record that is not filled in yet.
    [[nodiscard]] bool isRemark(std::size_t row) const {
        const SheetCell& first = firstFilled(sheet_, row);
        const bool alone = sheet_.filledIn(row) == 1;
        const bool lacking = lackingCells(row) > 0;
        if (first.kind != SheetCell::Kind::Text || namesKnownThing(row)) {
            return false;
        }
        const bool mustBeKnown =
            mode_ == ImportMode::Update || (grouping_ != nullptr && grouping_->role == Field::Role::Owner);
        if (lacking && first.text.starts_with("# ")) {
            return true;
        }
        if ((!lacking && !mustBeKnown) || (holdsFigure(row) && !first.text.ends_with(':'))) {
            return false;
        }
        const bool leads = layout_.rows.empty() && sheet_.filledIn(row + 1) > 1 && hasLoneCellBelow(row);
        return readsAsFooter(first.text) || first.text.ends_with(':') ||
               (alone && (apart_ || headed_ || leads || first.text.find(": ") != std::string::npos ||
                          first.text.starts_with('*')));
    }

    [[nodiscard]] bool hasLoneCellBelow(std::size_t row) const {
        while (++row < sheet_.rows.size()) {
            if (sheet_.filledIn(row) == 1) {
                return true;
            }
        }
        return false;
    }

    bool leaveOut(std::size_t row) {
        const char* kind = nullptr;
        if (!anyMapped(row, [](const Field& field, const SheetCell& cell) {
                return field.role != Field::Role::Unit && !cell.empty();
            })) {
            layout_.unread += sheet_.filledIn(row) > 1 && !readsAsFooter(firstFilled(sheet_, row).text) ? 1 : 0;
            takeRemark(row);
        } else if (isTotal(row)) {
            kind = "a row of totals";
        } else if (isSummaryLabel(firstFilled(sheet_, row)) && !namesKnownThing(row) &&
                   !header_.columnWith(Field::Role::Side) &&
                   (lackingCells(row) > 0 || header_.isSpread() || header_.columnWith(Field::Role::Owner))) {
            kind = "no record of its own";
        } else if (isRemark(row)) {
            kind = "a note";
            headed_ = headed_ || (layout_.rows.empty() && !apart_ && !readsAsFooter(firstFilled(sheet_, row).text));
            takeRemark(row);
        } else {
            return false;
        }
        if (kind != nullptr) {
            findings_.notes.push_back(fmt::format("{}: left out, as {}", sheet_.describeRow(row), kind));
            endGroup();
        }
        apart_ = true;
        return true;
    }

    /// It is a heading if records follow, and then the heading before it no longer holds.
    void takeRemark(std::size_t row) {
        const std::string line = lineOf(sheet_, row);
        listing_.footnotes.push_back(line);
        if (std::vector<std::string> units = unitsMentionedIn(line); !readsAsFooter(line) || !units.empty()) {
            group_ = readsAsFooter(line) ? group_ : "";
            groupUnits_ = std::move(units);
        }
    }

    void endGroup() {
        std::ranges::fill(groupSums_, 0);
        groupRows_ = 0;
        apart_ = true;
    }

    void keep(std::size_t row) {
        if (!findings_.wholeScenario && holdsASum(row, 2) && labelOf(row) != TotalLabel::None) {
            findings_.notes.push_back(sheet_.describeRow(row) + ": read as a record, though it looks like a total");
        }
        layout_.rows.push_back(row);
        listing_.footnotes.clear();
        apart_ = false;
        ++groupRows_;
        for (std::size_t c = 0; c < header_.columns.size(); ++c) {
            const Field* field = header_.columns[c].field;
            const double figure =
                field != nullptr && field->isFigure() ? roughNumber(sheet_.at(row, c)).value_or(0) : 0;
            groupSums_[c] += figure;
            wholeSums_[c] += figure;
        }
        if (!groupUnits_.empty()) {
            layout_.labels[row].nearby = groupUnits_;
        }
        const auto column = grouping_ != nullptr ? header_.columnOf(*grouping_) : std::nullopt;
        if (column && !sheet_.at(row, *column).empty()) {
            group_ = nameKey(sheet_.at(row, *column).shown()) == nameKey(group_) ? group_ : "";
        } else if (!group_.empty() && !header_.isSpread()) {
            listing_.inherited.push_back({row, grouping_, group_});
        }
    }

    TableLayout& layout_;
    const Worksheet& sheet_;
    const Header& header_;
    const Headings& headings_;
    ImportMode mode_;
    Findings& findings_;
    Listing listing_;
    std::map<const Field*, std::set<std::string>> names_; ///< as keys
    std::set<std::string> topLines_;
    const Field* grouping_ = nullptr;
    std::string group_; ///< the name in the last heading
    std::vector<std::string> groupUnits_;
    std::vector<double> groupSums_;
    std::vector<double> wholeSums_;
    std::size_t groupRows_ = 0;
    bool apart_ = false;  ///< after an empty row, a rule or a total
    bool headed_ = false; ///< the table began with a heading, so more are to be expected
};

/// The columns that an outline fills in only where they change. None if the row begins a group or is no record.
std::size_t outlineWidth(const TableLayout& layout, std::size_t row) {
    const auto& columns = layout.header.columns;
    const auto first = std::ranges::find_if(columns, [](const HeaderCell& cell) { return cell.field != nullptr; });
    if (first == columns.end() || !(groupsRows(*first->field) || first->field->role == Field::Role::Entry ||
                                    layout.header.columnWith(Field::Role::Entry))) {
        return 0;
    }
    for (std::size_t c = 0; c < columns.size(); ++c) {
        if (const Field* field = columns[c].field; field != nullptr && !layout.sheet.at(row, c).empty()) {
            const bool tellsRowsApart = (field->role == Field::Role::Own && field->index == 0) ||
                                        field->role == Field::Role::Entry || field->role == Field::Role::Side;
            return tellsRowsApart && field != first->field ? c : 0;
        }
    }
    return 0;
}

} // namespace

void takeUnitsRow(TableLayout& layout) {
    constexpr std::size_t mostRowsBetween = 3;
    const Worksheet& sheet = layout.sheet;
    for (std::size_t row = layout.header.row + 1; row < sheet.rows.size() && row <= layout.header.row + mostRowsBetween;
         ++row) {
        if (sheet.filledIn(row) == 0 || isRuleRow(sheet.rows[row]) ||
            wordKey(firstFilled(sheet, row).text).ends_with("method")) {
            continue;
        }
        if (!isUnitsRow(layout, row) || (sheet.filledIn(row) == 1 && row > layout.header.row + 1 &&
                                         !isUnit(unwrappedUnit(firstFilled(sheet, row).text)))) {
            return;
        }
        layout.header.row = row;
        for (std::size_t c = 0; c < layout.header.columns.size(); ++c) {
            std::string& unit = layout.header.columns[c].unit;
            const SheetCell& cell = sheet.at(row, c);
            const std::string stated = unwrappedUnit(cell.text);
            if (!stated.empty() && cell.text != sheet.at(row - 1, c).text && !headsUnits(stated) &&
                !meansNoResult(hasUnitSign(stated) ? "x" : stated) && (unit.empty() || !isSameUnit(unit, stated))) {
                unit += (unit.empty() ? "" : " ") + stated;
            }
        }
        return;
    }
}

Listing findRecordRows(TableLayout& layout, const std::vector<Field>& fields, const Headings& headings, ImportMode mode,
                       Findings& findings) {
    return RowSorter(layout, fields, headings, mode, findings).sort();
}

void fillInNames(TableLayout& layout, const Listing& listing, Findings& findings) {
    for (const auto& [row, field, name] : listing.inherited) {
        const auto column = layout.header.columnOf(*field);
        layout.put(row, column ? *column : layout.addColumn(*field), SheetCell::ofText(name));
    }
    for (std::size_t i = 1; i < layout.rows.size(); ++i) {
        const std::size_t row = layout.rows[i];
        // Anything between two rows, such as a heading or a total, ends a group.
        const std::size_t width = layout.rows[i - 1] + 1 == row ? outlineWidth(layout, row) : 0;
        for (std::size_t c = 0; c < width; ++c) {
            const HeaderCell& heading = layout.header.columns[c];
            if (layout.sheet.at(row, c).empty() && !layout.sheet.at(row - 1, c).empty() &&
                (heading.field == nullptr || !heading.field->isFigure())) {
                layout.put(row, c, layout.sheet.at(row - 1, c));
                findings.noteOnce(fmt::format("{}: an empty cell at the start of a row was read as the one above it",
                                              layout.sheet.source));
            }
        }
    }
}

} // namespace blendwright::io::tables
