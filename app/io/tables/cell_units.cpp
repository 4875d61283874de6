#include "io/tables/cell_units.h"

#include "io/tables/bad_cell.h"
#include "io/tables/units_around.h"
#include "io/text/phrases.h"
#include "io/text/unicode.h"
#include "plant/wording.h"

#include <fmt/core.h>

#include <algorithm>

namespace blendwright::io::tables {
namespace {

using schema::Unit;

constexpr const char* wayOut =
    "convert the figures, or if they are right as they are, ignore the units (--ignore-units)";

/// A unit that cannot be made the scenario's.
struct ForeignUnit : BadCell {
    ForeignUnit(const std::string& stated, const std::string& wanted, const std::string& cause)
        : BadCell(fmt::format("the unit is {}, but the scenario's is {}, and {}; {}", stated, wanted, cause, wayOut)) {}
};

bool isRatio(Unit unit) {
    return unit == Unit::Rate || unit == Unit::MoneyPerHour || unit == Unit::MoneyPerQuantity;
}

bool isCountedInAmounts(Unit unit) {
    return unit == Unit::Quantity || unit == Unit::Rate || unit == Unit::MoneyPerQuantity;
}

/// Whether it stands where a unit might, but is a remark, a pattern for dates or a test method.
bool statesNoUnit(const std::string& text, const Field& field, const std::string& wanted) {
    const std::string key = nameKey(text);
    if (key == nameKey(wanted)) {
        return key.empty();
    }
    if (field.column->unit == Unit::Time && !isUnit(text)) {
        return key == "-" || key == "optional" || key == "required" || key.find(':') != std::string::npos ||
               std::ranges::any_of(std::array{"date", "time", "yy", "dd", "local", "hour", "hhmm"},
                                   [&](const char* word) { return key.find(word) != std::string::npos; });
    }
    constexpr std::array<std::string_view, 8> remarks{"", "-", "optional", "required", "0-1", "hh:mm", "h:mm", "none"};
    return std::ranges::find(remarks, key) != remarks.end() || withoutTestMethod(text).empty() ||
           (field.column->unit == Unit::OfProperty && wanted.empty() && !isUnit(text));
}

/// Of a price, a unit such as "m3" by itself is what it is per.
UnitParts partsFor(const std::string& unit, const Field& field) {
    if (!isRatio(field.column->unit)) {
        return {unit, {}};
    }
    const bool per = field.column->unit == Unit::MoneyPerQuantity && sortOf(unit) == Sort::Amount;
    return per ? UnitParts{{}, unit} : partsOfUnit(unit);
}

std::string joinedUnit(const UnitParts& parts) {
    return parts.bottom.empty() ? parts.top : (parts.top.empty() ? "per " : parts.top + "/") + parts.bottom;
}

/// Of the units in a title, that which suits the field best.
std::string aptUnit(const std::vector<std::string>& units, const Field& field, const std::string& wanted) {
    std::string best;
    for (int aptness = 2; aptness > 0 && best.empty(); --aptness) {
        for (const std::string& unit : units) {
            if (aptnessOf(unit, field, wanted) != aptness) {
                continue;
            }
            if (!best.empty() && !isSameUnit(best, unit)) {
                throw BadCell(fmt::format(
                    "both {} and {} are stated near the table; put the unit in this column's header", best, unit));
            }
            best = unit;
        }
    }
    return best;
}

/// Spreadsheets put a currency's sign before figures that are in its thousands too.
bool isBareCurrency(const std::string& unit) {
    return hasCurrencySign(unit) && displayWidth(unit) == 1;
}

/// The trade's spellings that another reader would take differently.
std::string glossOf(const std::string& unit) {
    const std::string key = nameKey(unit);
    if (key.starts_with("mb") && unitKey(unit) == "kbbl") {
        return fmt::format("; {} was read as a thousand barrels", unit);
    }
    return key.starts_with("gal") ? "; a gallon was read as a US gallon" : "";
}

bool meansPercentFull(const std::string& unit) {
    constexpr std::array<std::string_view, 7> words{"full", "fill", "level", "max", "ofmax", "capacity", "ofcapacity"};
    return isSameUnit(unit, "%") ||
           (unit.find('%') != std::string::npos && std::ranges::find(words, wordKey(unit)) != words.end());
}

bool isLevelOfTank(const Field& field) {
    return field.role == Field::Role::Own && field.column->unit == Unit::Quantity && field.key != "max" &&
           (field.table == schema::TableId::Tanks || field.table == schema::TableId::Components);
}

} // namespace

CellUnits::CellUnits(const TableLayout& layout, const plant::Scenario& scenario, bool ignoreUnits, Findings& findings)
    : layout_(layout), scenario_(scenario), ignoreUnits_(ignoreUnits), findings_(findings) {
    for (std::size_t column = 0; column < layout.header.columns.size(); ++column) {
        const HeaderCell& heading = layout.header.columns[column];
        // A column of units may complete the header's, and a long table's depends on the row.
        if (heading.field == nullptr || !heading.field->isNumber() ||
            (heading.field->column->unit == Unit::OfProperty && heading.field->role != Field::Role::Matrix) ||
            (layout.header.columnWith(Field::Role::Unit) &&
             (heading.unit.empty() || isRatio(heading.field->column->unit))) ||
            (heading.field->column->unit == Unit::Time && nameKey(heading.unit) == "day") ||
            std::ranges::all_of(layout.rows, [&](std::size_t row) { return layout.sheet.at(row, column).empty(); })) {
            continue;
        }
        try {
            std::ignore = settle({.firm = {heading.unit}, .nearby = heading.nearby}, heading, wantedOf(*heading.field));
        } catch (const BadCell& fault) {
            refused_.insert(column);
            findings.problems.push_back(
                {fmt::format("{}: {}", layout.describe(layout.header.row, column), fault.what()), std::nullopt,
                 column});
        }
    }
}

std::string CellUnits::wantedOf(const Field& field) const {
    if (field.column->unit == Unit::Fraction) {
        return scenario_.basis == plant::Basis::Mass ? "mass fraction" : "volume fraction";
    }
    if (field.table == schema::TableId::Settings && field.column->unit == Unit::Money && layout_.rows.size() == 1) {
        const std::string stated = layout_.textUnder("money_unit", layout_.rows.front());
        return stated.empty() ? field.unit : stated;
    }
    return field.unit;
}

std::string CellUnits::wantedIn(std::size_t row, std::size_t column) const {
    const Field& field = *layout_.header.columns[column].field;
    if (field.column->unit != Unit::OfProperty || field.role == Field::Role::Matrix) {
        return wantedOf(field);
    }
    if (field.role == Field::Role::Value) {
        return layout_.labelOf(row).entry != nullptr ? layout_.labelOf(row).entry->unit : "";
    }
    // A property's margin or constant.
    const std::string name = nameKey(layout_.textUnder("name", row));
    const auto property =
        std::ranges::find(scenario_.properties, name, [](const plant::Property& each) { return nameKey(each.name); });
    const std::string stated = layout_.textUnder("unit", row);
    return stated.empty() && property != scenario_.properties.end() ? property->unit.value_or("") : stated;
}

/// A column of units is about the figures of its sort. If none is, it is about those nearest to it, and is refused.
bool CellUnits::serves(std::size_t unitColumn, const std::string& unit, std::size_t column) const {
    const std::vector<HeaderCell>& columns = layout_.header.columns;
    const Field& field = *columns[column].field;
    if (columns[unitColumn].unitOf != nullptr) {
        return columns[unitColumn].unitOf == &field;
    }
    const auto aptnessAt = [&](std::size_t c) {
        const Field* other = columns[c].field;
        return other != nullptr && other->isFigure() ? aptnessOf(unit, *other, other->unit) : 0;
    };
    const bool money = field.column->unit == Unit::Money || field.column->unit == Unit::MoneyPerHour ||
                       field.column->unit == Unit::MoneyPerQuantity;
    if (wordKey(columns[unitColumn].text).starts_with("curr") || sortOf(unit) == Sort::Money) {
        return money;
    }
    std::optional<std::size_t> nearest;
    bool suitsSome = false;
    for (std::size_t c = 0; c < columns.size(); ++c) {
        suitsSome = suitsSome || aptnessAt(c) == 2;
        if (columns[c].field != nullptr && columns[c].field->isFigure() && (c < unitColumn || !nearest)) {
            nearest = c;
        }
    }
    const Field& neighbour = *columns[nearest.value_or(column)].field;
    const bool beside = neighbour.column->unit == field.column->unit && neighbour.unit == field.unit;
    if (field.role == Field::Role::Value || aptnessAt(column) == 2) {
        return true;
    }
    // SAP lists a price, its currency and the unit that it is per.
    const bool per = field.column->unit == Unit::MoneyPerQuantity && nearest == column && column < unitColumn &&
                     sortOf(unit) == Sort::Amount && unitColumn > 0 && columns[unitColumn - 1].field != nullptr &&
                     columns[unitColumn - 1].field->role == Field::Role::Unit;
    return per || (beside && !suitsSome);
}

std::vector<std::string> CellUnits::unitsInRow(std::size_t row, std::size_t column) {
    const std::vector<HeaderCell>& columns = layout_.header.columns;
    std::vector<std::string> units;
    bool topStated = false;
    bool bottomStated = false;
    // Each figure is followed by its own unit, where several are given.
    for (std::size_t step = 1; step < columns.size() && columns[column].field->isFigure(); ++step) {
        const std::size_t c = column + step < columns.size() ? column + step : columns.size() - 1 - step;
        if (columns[c].field == nullptr || columns[c].field->role != Field::Role::Unit ||
            layout_.sheet.at(row, c).empty()) {
            continue;
        }
        const std::string unit = unwrappedUnit(layout_.sheet.at(row, c).shown());
        const auto [entry, fresh] = served_.try_emplace({c, unit, column});
        entry->second = fresh ? unit != "1" && serves(c, unit, column) : entry->second;
        const UnitParts parts = entry->second ? partsFor(unit, *columns[column].field) : UnitParts();
        if ((!parts.top.empty() && !topStated) || (!parts.bottom.empty() && !bottomStated) ||
            (entry->second && columns[c].unitOf != nullptr)) {
            units.push_back(unit);
            topStated = topStated || !parts.top.empty();
            bottomStated = bottomStated || !parts.bottom.empty();
        }
    }
    return units;
}

/// What the cell itself says holds. Its format, its row and its header must agree, and a title only fills a gap.
UnitParts CellUnits::statedUnit(const Statements& statements, const Field& field, const std::string& wanted) {
    std::vector<std::string> firm = statements.firm;
    firm.insert(firm.begin(), statements.format);
    std::erase_if(firm, [&](const std::string& unit) { return statesNoUnit(unit, field, wanted); });
    const UnitParts own = partsFor(statements.label, field);
    UnitParts stated = own;
    for (const auto part : {&UnitParts::top, &UnitParts::bottom}) {
        std::string& chosen = stated.*part;
        for (const std::string& unit : firm) {
            const std::string other = partsFor(unit, field).*part;
            if (chosen.empty() || (isBareCurrency(chosen) && conversionOf(chosen, other))) {
                chosen = other;
            } else if (!other.empty() && (own.*part).empty() && !isSameUnit(chosen, other)) {
                throw BadCell(
                    fmt::format("both {} and {} are stated as its unit; remove the one that is wrong", chosen, other));
            }
        }
    }
    if (stated.top.empty() || isBareCurrency(stated.top) || (isRatio(field.column->unit) && stated.bottom.empty())) {
        const UnitParts near = partsFor(aptUnit(statements.nearby, field, wanted), field);
        const bool loose = isBareCurrency(stated.top) &&
                           std::ranges::none_of(statements.firm, [](const std::string& unit) { return !unit.empty(); });
        stated.top = stated.top.empty() || (loose && conversionOf(stated.top, near.top)) ? near.top : stated.top;
        stated.bottom = stated.bottom.empty() ? near.bottom : stated.bottom;
    }
    return stated;
}

CellUnits::Outcome CellUnits::settle(const Statements& statements, const HeaderCell& heading,
                                     const std::string& wanted) const {
    const Field& field = *heading.field;
    if (field.column->unit == Unit::None) {
        return {};
    }
    if (ignoreUnits_) {
        // A percentage is a way of writing a fraction, and so is read all the same.
        const auto isPercent = [](const std::string& unit) { return isSameUnit(unit, "%"); };
        const bool percent =
            field.column->unit == Unit::Fraction &&
            (isPercent(statements.label) || isPercent(statements.format) ||
             std::ranges::any_of(statements.firm, isPercent) || std::ranges::any_of(statements.nearby, isPercent));
        return {.scale = {percent ? Conversion{0.01} : Conversion()}};
    }
    const UnitParts stated = statedUnit(statements, field, wanted);
    if (stated.top.empty() && stated.bottom.empty()) {
        return {};
    }
    if (isLevelOfTank(field) && meansPercentFull(stated.top) && !isSameUnit(wanted, "%")) {
        return {stated.top, {Conversion{0.01}, true}, "percentages were read as shares of each tank's max"};
    }
    if (field.column->unit == Unit::Time && nameKey(stated.top) == "day") {
        throw BadCell("a day's number could count from 0 or from 1; give dates or hours");
    }
    return convert(stated, heading, wanted);
}

CellUnits::Outcome CellUnits::convert(UnitParts stated, const HeaderCell& heading, const std::string& wanted) const {
    const Field& field = *heading.field;
    const Unit unit = field.column->unit;
    const UnitParts own = isRatio(unit) ? partsOfUnit(wanted) : UnitParts{wanted, {}};
    const UnitParts given = stated;
    if (field.table == schema::TableId::Supply && unit == Unit::Rate && stated.bottom.empty() &&
        sortOf(stated.top) == Sort::Amount && (!heading.owner.empty() || !isSameUnit(stated.top, own.top))) {
        throw BadCell(fmt::format("{0} could be for an hour or for a day; write {0}/h or {0}/d", stated.top));
    }
    // Where a scenario counts k$ and kbbl, a price in $ is for a barrel, and a price for a barrel is in $.
    const bool price = unit == Unit::MoneyPerQuantity;
    if (stated.bottom.empty()) {
        stated.bottom = price && isSameUnit(withoutThousands(own.top), withoutThousands(stated.top)) &&
                                !isSameUnit(own.top, stated.top) && withoutThousands(stated.top) == stated.top
                            ? withoutThousands(own.bottom)
                            : own.bottom;
    } else if (stated.top.empty()) {
        stated.top = price && !isSameUnit(stated.bottom, own.bottom) ? withoutThousands(own.top) : own.top;
    }
    // A part that the scenario leaves open can be anything.
    const bool openBottom = price && own.bottom == "unit";
    const UnitParts aim{own.top.empty() ? stated.top : own.top, openBottom ? stated.bottom : own.bottom};
    Outcome outcome{joinedUnit(stated)};
    const auto conversion = conversionOf(outcome.stated, joinedUnit(aim));
    if (!conversion) {
        throw ForeignUnit(joinedUnit(given), unit == Unit::Fraction ? "a " + wanted : wanted,
                          whyNoConversion(outcome.stated, joinedUnit(aim)));
    }
    const bool difference = field.table == schema::TableId::Properties;
    outcome.scale.conversion = difference ? conversion->ofDifferences() : *conversion;
    const std::string gloss = nameKey(given.top) != nameKey(own.top) ? glossOf(given.top) : "";
    if (conversion->changes() && !(unit == Unit::Fraction && isSameUnit(stated.top, "%"))) {
        outcome.note = fmt::format("converted from {} to {}{}", outcome.stated, joinedUnit(aim), gloss);
    } else if (own.top.empty() && isUnit(given.top) && field.table != schema::TableId::Settings) {
        outcome.open = true;
        outcome.note = fmt::format(
            "the figures in {} were taken as they are, since the scenario names no unit for them", given.top);
    } else if (price &&
               (given.top.empty() ? stated.top != own.top : given.bottom.empty() && stated.bottom != own.bottom)) {
        outcome.note = fmt::format("read as {}, which is the same as {}", outcome.stated, wanted);
    } else if (!gloss.empty()) {
        outcome.note = gloss.substr(2);
    }
    return outcome;
}

CellUnits::Scale CellUnits::scaleOf(std::size_t row, std::size_t column, const std::string& label) {
    const HeaderCell& heading = layout_.header.columns[column];
    const SheetCell& cell = layout_.sheet.at(row, column);
    if (refused_.contains(column)) {
        return {};
    }
    const RowLabel& rowLabel = layout_.labelOf(row);
    const bool formatted = cell.kind == SheetCell::Kind::Number;
    Statements statements{label,
                          !formatted           ? ""
                          : cell.marks.percent ? "%"
                                               : cell.marks.unit,
                          unitsInRow(row, column), rowLabel.nearby.empty() ? heading.nearby : rowLabel.nearby};
    if (sideCalled(statements.format) && heading.field->isLimit()) {
        statements.format.clear();
    }
    statements.firm.push_back(heading.field->role == Field::Role::Value ? rowLabel.unit : "");
    statements.firm.push_back(heading.unit);
    const std::string wanted = wantedIn(row, column);
    auto known = outcomes_.find({column, heading.field->column, wanted, statements});
    if (known == outcomes_.end()) {
        Outcome fresh = settle(statements, heading, wanted);
        if (!fresh.note.empty()) {
            const Field* entry = heading.field->role == Field::Role::Value ? rowLabel.entry : nullptr;
            findings_.noteOnce(fmt::format("{}: {}{}", layout_.describe(layout_.header.row, column),
                                           entry != nullptr ? "for " + entry->entry + ", " : "", fresh.note));
        }
        known =
            outcomes_.emplace(std::tuple(column, heading.field->column, wanted, statements), std::move(fresh)).first;
    }
    const Outcome& outcome = known->second;
    if (outcome.open) {
        const Field* entry = rowLabel.entry != nullptr ? rowLabel.entry : heading.field;
        const std::string& first = openUnits_.try_emplace({column, entry->entry}, outcome.stated).first->second;
        if (first != outcome.stated && !isSameUnit(first, outcome.stated)) {
            throw BadCell(fmt::format("this is in {} and an earlier figure in {}; name the scenario's unit, so that "
                                      "both can be converted to it",
                                      outcome.stated, first));
        }
    }
    if (isCountedInAmounts(heading.field->column->unit)) {
        convertedAmounts_ = convertedAmounts_ || (outcome.scale.conversion.changes() && !outcome.scale.ofMax);
        if (outcome.stated.empty()) {
            unstated_.insert(column);
        }
    }
    return outcome.scale;
}

void CellUnits::noteUnstated() {
    for (const std::size_t column : convertedAmounts_ ? unstated_ : std::set<std::size_t>()) {
        findings_.noteOnce(fmt::format("{}: figures with no unit were taken to be in {}",
                                       layout_.describe(layout_.header.row, column),
                                       layout_.header.columns[column].field->unit));
    }
}

} // namespace blendwright::io::tables
