#include "io/tables/units_around.h"

#include "io/text/phrases.h"
#include "io/text/unicode.h"
#include "io/text/units.h"

#include <algorithm>
#include <array>

namespace blendwright::io::tables {
namespace {

bool isFigureColumn(const Header& header, std::size_t column) {
    return column < header.columns.size() && header.columns[column].field != nullptr &&
           header.columns[column].field->isFigure();
}

bool suitsAny(const std::vector<std::string>& units, const Field& field) {
    // What a long table's values are in is known only row by row.
    return std::ranges::any_of(units, [&](const std::string& unit) {
        return (field.role == Field::Role::Value && field.column->unit == schema::Unit::OfProperty) ||
               aptnessOf(unit, field, field.unit) > 0;
    });
}

/// What stands nearer to the column was offered first, and holds.
void offerUnits(HeaderCell& column, const std::vector<std::string>& units) {
    if (!suitsAny(column.nearby, *column.field)) {
        column.nearby = units;
    }
}

/// Whether it has units over the figures and nothing over the names, so that even an unknown one is a unit.
bool isRowOfUnits(const TableLayout& layout, std::size_t row) {
    std::size_t known = 0;
    for (std::size_t c = 0; c < layout.header.columns.size(); ++c) {
        const Field* field = layout.header.columns[c].field;
        const std::string& text = layout.sheet.at(row, c).text;
        if (field != nullptr && !field->isNumber() && !text.empty() && !headsUnits(text)) {
            return false;
        }
        known += field != nullptr && isUnit(unwrappedUnit(text)) ? 1 : 0;
    }
    return known >= 2;
}

bool speaksOfAll(const std::string& text) {
    const Phrase phrase(text);
    return phrase.size() > 0 && (phrase.keyAt(0) == "all" || headsUnits(phrase.keyAt(0)));
}

/// The last word of "All quantities in drums", which is a unit whether it is known or not.
std::string unitOfAllAmounts(const std::string& title) {
    constexpr std::array<std::string_view, 3> amounts{"quantities", "volumes", "amounts"};
    const Phrase phrase(title);
    const std::size_t size = phrase.size();
    const bool says = size >= 4 && phrase.keyAt(0) == "all" && std::ranges::count(amounts, phrase.keyAt(1)) > 0 &&
                      phrase.keyAt(size - 2) == "in" && (size == 4 || (size == 5 && phrase.keyAt(2) == "are"));
    return says ? phrase.textOf({size - 1, size}) : "";
}

/// Returns what in the row is a title, and so is about every column.
std::string takeRowAbove(TableLayout& layout, std::size_t row, bool near) {
    std::vector<HeaderCell>& columns = layout.header.columns;
    const bool ofUnits = near && isRowOfUnits(layout, row);
    std::string title;
    for (std::size_t c = 0; c < layout.sheet.rows[row].size(); ++c) {
        const std::string& text = layout.sheet.at(row, c).text;
        const Field* field = c < columns.size() ? columns[c].field : nullptr;
        const std::string bare = unwrappedUnit(text);
        const bool labelled = c > 0 && headsUnits(layout.sheet.at(row, c - 1).text) && !ofUnits;
        const bool own = near && field != nullptr && field->isNumber() && !labelled && !sideCalled(bare) &&
                         wordKey(bare) != "to" && wordKey(bare) != "day" &&
                         (isUnit(bare) || (ofUnits && field->isFigure() && !wordKey(bare).empty() &&
                                           !wordKey(columns[c].text).starts_with(wordKey(splitUnit(text).first))));
        if (own && columns[c].unit.empty()) {
            columns[c].unit = bare;
        }
        const std::vector<std::string> units = unitsMentionedIn(text);
        const bool grouped =
            isFigureColumn(layout.header, c) && suitsAny(units, *field) && !speaksOfAll(text) && !labelled;
        if (!own && !grouped) {
            // The unit of a column that is left out says nothing of the others.
            const bool others = near && c < columns.size() && field == nullptr && !columns[c].text.empty() &&
                                layout.sheet.filledIn(row) > 1 && !labelled && !speaksOfAll(text);
            title += others || text.empty() ? "" : text + " ";
            continue;
        }
        // Where a group ends is not known, so it takes in other sorts of figure only while they follow without a gap.
        bool unbroken = !own && field->column->unit != schema::Unit::OfProperty;
        for (std::size_t next = c; next < columns.size() && (next == c || layout.sheet.at(row, next).empty()); ++next) {
            unbroken = unbroken && isFigureColumn(layout.header, next) &&
                       columns[next].field->column->unit != schema::Unit::OfProperty;
            if (unbroken || (isFigureColumn(layout.header, next) && columns[next].field->unit == field->unit &&
                             columns[next].field->column->unit == field->column->unit)) {
                offerUnits(columns[next], units);
            }
        }
    }
    return title;
}

} // namespace

int aptnessOf(const std::string& unit, const Field& field, const std::string& wanted) {
    const Sort sort = sortOf(unit);
    const auto rank = [&](Sort whole, Sort part) { return sort == whole ? 2 : sort == part ? 1 : 0; };
    switch (field.column->unit) {
    case schema::Unit::Quantity:
        return rank(Sort::Amount, Sort::Amount);
    case schema::Unit::Rate:
        return rank(Sort::Flow, Sort::Amount);
    case schema::Unit::Money:
        return rank(Sort::Money, Sort::Money);
    case schema::Unit::MoneyPerQuantity:
        return rank(Sort::Price, Sort::Money);
    case schema::Unit::MoneyPerHour:
        return rank(Sort::MoneyRate, Sort::Money);
    case schema::Unit::Hours:
        return rank(Sort::Time, Sort::Time);
    case schema::Unit::Fraction:
        return rank(Sort::Share, Sort::Share);
    case schema::Unit::OfProperty: {
        // "Composition in %" is not about the sulfur in ppm.
        const bool scaled = sort == Sort::Share && isSameUnit(unit, "%") != isSameUnit(wanted, "%");
        return sort != Sort::Unknown && sort == sortOf(wanted) && !scaled ? 2 : 0;
    }
    default:
        return 0;
    }
}

void findUnitsAround(TableLayout& layout, std::size_t namesRow, std::vector<std::string> footnotes) {
    constexpr std::size_t mostTitleRows = 40;
    constexpr std::size_t mostHeaderRows = 3;
    std::vector<std::string> titles;
    for (std::size_t row = namesRow; row-- > namesRow - std::min(namesRow, mostTitleRows);) {
        titles.push_back(takeRowAbove(layout, row, namesRow - row <= mostHeaderRows));
    }
    bool beforeTable = layout.sheet.transposed; // where its titles are
    bool beforeFields = true;
    for (const HeaderCell& cell : layout.header.columns) {
        beforeTable = beforeTable && cell.field == nullptr;
        // The corner of a table by names and dates is the only place for its unit: "Component (bbl/d)".
        const bool isCorner = beforeFields && cell.field != nullptr && !cell.field->isFigure();
        beforeFields = beforeFields && cell.field == nullptr;
        if (isCorner || (cell.field == nullptr && (beforeTable || speaksOfAll(cell.text)))) {
            titles.push_back(cell.text);
        }
    }
    std::ranges::move(footnotes, std::back_inserter(titles));
    for (const std::string& title : titles) {
        std::vector<std::string> units = unitsMentionedIn(title);
        std::erase_if(units, [](const std::string& unit) { return sortOf(unit) == Sort::Time; }); // "Next 3 (days)"
        for (std::size_t c = 0; c < layout.header.columns.size() && !units.empty(); ++c) {
            if (isFigureColumn(layout.header, c)) {
                offerUnits(layout.header.columns[c], units);
            }
        }
        const std::string unknown = units.empty() ? unitOfAllAmounts(title) : "";
        for (HeaderCell& column : layout.header.columns) {
            if (column.field != nullptr && column.field->isFigure() && column.unit.empty() && column.nearby.empty() &&
                column.field->column->unit == schema::Unit::Quantity) {
                column.unit = unknown;
            }
        }
    }
}

} // namespace blendwright::io::tables
