#include "io/tables/header.h"

#include "io/text/numbers.h"
#include "io/text/phrases.h"
#include "io/text/unicode.h"
#include "io/text/units.h"
#include "io/text/worded_limits.h"

#include <algorithm>

namespace blendwright::io::tables {
namespace {

constexpr std::size_t mostHeaderRows = 3;

std::string headerText(const SheetCell& cell) {
    constexpr std::size_t longest = 1000;
    return cell.text.size() <= longest ? unprotect(cell.shown()) : "";
}

bool holdsFigures(const std::vector<SheetCell>& row) {
    return std::ranges::any_of(row, [](const SheetCell& cell) {
        constexpr std::size_t longestLimit = 16;
        const WrittenNumber number = parseWrittenNumber(cell.shown());
        return number.readable() &&
               (number.label.empty() || (cell.text.size() <= longestLimit && parseWordedLimits(cell.text)));
    });
}

/// "RVP (psi)" over "max" is "RVP max (psi)".
std::string stacked(const std::string& upper, const std::string& lower) {
    const auto [title, unit] = splitUnit(upper);
    return title + " " + lower + (unit.empty() ? "" : " (" + unit + ")");
}

/// Of two columns for one field, that in the scenario's own unit is the better, and one that converts the next.
int unitRank(const HeaderCell& cell) {
    if (cell.unit.empty() || !cell.field->isFigure() || isSameUnit(cell.unit, cell.field->unit)) {
        return 2;
    }
    return conversionOf(cell.unit, cell.field->unit) ? 1 : 0;
}

/// The surer of two columns for one field has it.
void settleRivals(Header& header, HeaderCell& cell) {
    const auto other = std::ranges::find_if(
        header.columns, [&](const HeaderCell& each) { return each.field == cell.field && each.owner == cell.owner; });
    if (cell.field == nullptr || cell.field->role == Field::Role::Unit || other == header.columns.end()) {
        return;
    }
    const auto sureness = [](const HeaderCell& each) {
        return std::tuple(each.match == Match::Chosen, each.match > Match::Synonym, unitRank(each), each.match);
    };
    HeaderCell& loser = sureness(*other) < sureness(cell) ? *other : cell;
    const bool otherUnit = unitRank(*other) != unitRank(cell) && loser.match != Match::Chosen;
    loser.rival = otherUnit ? nullptr : loser.field;
    loser.field = nullptr;
}

/// A heading counts for more the less it leaves to its cells, so that "min" and "max" under "RON" join the header.
std::size_t weightOf(const Header& header, bool amongFigures) {
    const bool namesOwners = header.columnWith(Field::Role::Owner).has_value();
    const bool keyed = std::ranges::any_of(
        header.columns, [](const HeaderCell& cell) { return cell.field != nullptr && cell.field->isKey(); });
    std::size_t weight = 0;
    for (const HeaderCell& cell : header.columns) {
        // The names of components and properties stand in the rows of a long table too.
        if (cell.field == nullptr || cell.field->role == Field::Role::Unit ||
            (amongFigures && !keyed && (cell.field->role == Field::Role::Matrix || !cell.owner.empty()))) {
            continue;
        }
        weight += cell.field->eitherLimit ? 3 : 4;
        weight +=
            !cell.owner.empty() && !namesOwners &&
                    (cell.field->role == Field::Role::Matrix || (cell.field->isLimit() && !cell.field->eitherLimit))
                ? 1
                : 0;
    }
    return weight;
}

} // namespace

std::size_t Header::matches() const {
    return static_cast<std::size_t>(std::ranges::count_if(columns, [](const HeaderCell& cell) {
        return cell.field != nullptr && cell.field->role != Field::Role::Unit;
    }));
}

std::optional<std::size_t> Header::columnOf(const Field& field) const {
    const auto found = std::ranges::find(columns, &field, &HeaderCell::field);
    return found != columns.end() ? std::optional(static_cast<std::size_t>(found - columns.begin())) : std::nullopt;
}

std::optional<std::size_t> Header::columnWith(Field::Role role) const {
    const auto found = std::ranges::find_if(
        columns, [&](const HeaderCell& cell) { return cell.field != nullptr && cell.field->role == role; });
    return found != columns.end() ? std::optional(static_cast<std::size_t>(found - columns.begin())) : std::nullopt;
}

bool Header::isSpread() const {
    return std::ranges::any_of(columns,
                               [](const HeaderCell& cell) { return cell.field != nullptr && !cell.owner.empty(); });
}

HeaderFinder::HeaderFinder(const schema::Table& table, const std::vector<Field>& fields, const ImportOptions& options)
    : table_(table), fields_(fields), options_(options), headings_(table, fields) {}

HeaderCell HeaderFinder::recognise(const std::string& text, const Header& sofar) const {
    if (const auto chosen = options_.mapping.find(text); chosen != options_.mapping.end()) {
        const auto field = std::ranges::find(fields_, chosen->second, &Field::key);
        if (field != fields_.end() || chosen->second.empty()) {
            HeaderCell cell = headings_.meaningOf(text);
            const std::vector<std::string> units = unitsMentionedIn(text);
            cell.unit = cell.unit.empty() && units.size() == 1 ? units.front() : cell.unit;
            cell.field = field != fields_.end() ? &*field : nullptr;
            cell.owner = cell.field != nullptr && cell.field->isFigure() ? cell.owner : "";
            cell.match = Match::Chosen;
            return cell;
        }
    }
    const std::vector<const Field*> exact = headings_.spelt(text);
    if (exact.empty()) {
        return headings_.meaningOf(text);
    }
    // Two fields can be spelt alike, as when a property is called "From": they are then taken in turn.
    const auto free = std::ranges::find_if(exact, [&](const Field* field) { return !sofar.columnOf(*field); });
    const Field* field = free != exact.end() ? *free : exact.front();
    return {text, field, Match::Exact, text != field->title && field->isFigure() ? field->unit : ""};
}

/// The texts of one column, from the top. That of a group may be no part of the name, and one between may be a unit.
HeaderCell HeaderFinder::recogniseStack(const std::vector<std::string>& stack, const Header& sofar) const {
    const std::string& own = stack.back();
    for (std::size_t top = 0; top + 1 < stack.size(); ++top) {
        const std::string lower = top + 2 < stack.size() ? stacked(stack[top + 1], own) : own;
        if (HeaderCell cell = recognise(stacked(stack[top], lower), sofar); cell.field != nullptr) {
            return cell;
        }
    }
    if (stack.size() == mostHeaderRows) {
        const std::string text = stacked(stack.front(), own) + " (" + unwrappedUnit(stack[1]) + ")";
        if (HeaderCell cell = recognise(text, sofar); cell.field != nullptr) {
            return cell;
        }
    }
    return recognise(own, sofar);
}

Header HeaderFinder::read(const Worksheet& sheet, std::size_t row, std::size_t depth) const {
    Header header{row};
    const std::size_t top = row + 1 - depth;
    std::size_t width = 0;
    for (std::size_t r = top; r <= row; ++r) {
        width = std::max(width, sheet.rows[r].size());
    }
    std::vector<std::string> groups(depth); // a merged cell above has its text only in its first column
    for (std::size_t c = 0; c < width; ++c) {
        std::size_t levels = 0;
        for (std::size_t level = 0; level < depth; ++level) {
            const std::string text = headerText(sheet.at(top + level, c));
            // A new group ends those under it, and a unit at the top is its own column's alone.
            if (!text.empty() || levels > 0 || (level == 0 && depth > 1 && isUnit(unwrappedUnit(groups[0])))) {
                groups[level] = text;
            }
            levels = text.empty() ? levels : level + 1;
        }
        std::vector<std::string> stack;
        for (std::size_t level = 0; level < levels; ++level) {
            if (!groups[level].empty() && (stack.empty() || stack.back() != groups[level])) {
                stack.push_back(groups[level]);
            }
        }
        HeaderCell cell = stack.empty() ? HeaderCell() : recogniseStack(stack, header);
        settleRivals(header, cell);
        header.columns.push_back(std::move(cell));
    }
    return header;
}

Header HeaderFinder::find(const Worksheet& sheet) const {
    constexpr std::size_t mostTitleRows = 40;
    std::size_t first = 0;
    while (first < sheet.rows.size() && sheet.filledIn(first) == 0) {
        ++first;
    }
    std::size_t end = std::min(first + mostTitleRows, sheet.rows.size());
    if (options_.headerRow && !sheet.transposed) {
        first = std::max<std::size_t>(*options_.headerRow, 1) - 1;
        end = std::min(first + 1, sheet.rows.size());
    }
    std::vector<bool> figures(end);
    for (std::size_t row = first - std::min(first, mostHeaderRows); row < end; ++row) {
        figures[row] = holdsFigures(sheet.rows[row]);
    }
    Header best{first};
    // With no name known, the header is taken to be the first row as full as any.
    std::pair<std::size_t, std::size_t> bestScore;
    for (std::size_t depth = 1; depth <= mostHeaderRows; ++depth) {
        for (std::size_t row = std::max(first, depth - 1); row < end; ++row) {
            if ((depth > 1 && (figures[row] || sheet.rows[row].size() < 2)) || (depth > 2 && figures[row - 1])) {
                continue;
            }
            Header header = read(sheet, row, depth);
            const std::pair<std::size_t, std::size_t> score(weightOf(header, figures[row]),
                                                            depth > 1 || figures[row] ? 0 : sheet.filledIn(row));
            if (score.first > bestScore.first || (score.first == 0 && score > bestScore) || best.columns.empty()) {
                bestScore = score;
                best = std::move(header);
            }
        }
    }
    return best;
}

std::size_t HeaderFinder::fit(const Worksheet& sheet) const {
    return std::max(find(sheet).matches(), isVertical(table_) ? find(sheet.turned()).matches() : 0);
}

} // namespace blendwright::io::tables
