#include "io/tables/cell_reader.h"

#include "io/tables/bad_cell.h"
#include "io/text/dates.h"
#include "io/text/numbers.h"
#include "io/text/unicode.h"
#include "io/text/units.h"
#include "plant/wording.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace blendwright::io::tables {
namespace {

using Kind = SheetCell::Kind;
using schema::Unit;

bool isMoney(Unit unit) {
    return unit == Unit::Money || unit == Unit::MoneyPerHour || unit == Unit::MoneyPerQuantity;
}

/// Whether a stated unit can be the expected one. A part that the scenario leaves open can be anything.
bool unitFits(const std::string& stated, const Field& field) {
    const std::string given = unitKey(stated);
    const std::string wanted = unitKey(field.unit);
    if (given == wanted || given == "-" || given == "optional" || given == "required") {
        return true;
    }
    if (field.column->unit == Unit::Fraction) {
        return given == "%" || given == "fraction" || given == "0-1";
    }
    if (field.column->unit == Unit::Time) {
        return std::ranges::any_of(std::array{"date", "time", "yy", "dd", "local", "hour"},
                                   [&](const char* word) { return given.find(word) != std::string::npos; });
    }
    const auto top = [](const std::string& unit) { return unit.substr(0, unit.find('/')); };
    const auto bottom = [&](const std::string& unit) { return unit.substr(top(unit).size()); };
    // "Demurrage (k$)" leaves the hour unsaid.
    const bool bottomFits = bottom(given).empty() || bottom(wanted) == "/unit" || bottom(given) == bottom(wanted);
    return wanted.empty() || (bottomFits && (top(wanted).empty() || top(given).empty() || top(given) == top(wanted)));
}

std::string choiceOf(const std::string& text, const schema::Column& column) {
    const std::vector<std::string> choices(column.choices.begin(), column.choices.end());
    if (std::ranges::find(choices, wordKey(text)) == choices.end()) {
        throw BadCell(fmt::format("must be {}, not {}", plant::listed(choices, "or"), plant::inQuotes(text)));
    }
    return wordKey(text);
}

schema::Value booleanOf(const std::string& text) {
    if (const auto flag = schema::parseYesOrNo(text)) {
        return *flag;
    }
    if (nameKey(text) != "-") {
        throw BadCell(fmt::format("must be yes or no, not {}", plant::inQuotes(text)));
    }
    return {};
}

bool meansNoNumber(const std::string& text, const schema::Column& column) {
    const std::string key = nameKey(text.substr(0, 40));
    return !column.required &&
           (key == "-" || key == "none" || key == "nolimit" || (key == nameKey(column.whenEmpty) && key != "0"));
}

} // namespace

CellReader::CellReader(const TableLayout& layout, const plant::Scenario& scenario, ReadOptions options,
                       std::optional<char> usualMark, Findings& findings)
    : layout_(layout), times_(layout, scenario, options.dateOrder, findings), money_(scenario.moneyUnit.value_or("")),
      options_(std::move(options)), markGiven_(options_.decimalMark.has_value()), findings_(findings) {
    for (std::size_t column = 0; column < layout.header.columns.size(); ++column) {
        checkUnit(column);
    }
    settleDecimalMark(usualMark);
    options_.dateOrder = times_.dateOrder();
}

void CellReader::checkUnit(std::size_t column) {
    const HeaderCell& cell = layout_.header.columns[column];
    if (cell.field == nullptr || !cell.field->isNumber() || cell.unit.empty() || options_.ignoreUnits ||
        unitFits(cell.unit, *cell.field)) {
        return;
    }
    findings_.problems.push_back(
        {fmt::format(
             "{}: the unit is {}, but the scenario's is {}. Figures are never converted: convert them, or if they "
             "are right as they are, ignore the units (--ignore-units)",
             layout_.describe(layout_.header.row, column), cell.unit,
             cell.field->unit.empty() ? "a fraction" : cell.field->unit),
         std::nullopt, column});
}

std::vector<std::string> CellReader::textsWhere(bool (*wanted)(const Field&)) const {
    std::vector<std::string> texts;
    for (std::size_t column = 0; column < layout_.header.columns.size(); ++column) {
        const Field* field = layout_.header.columns[column].field;
        for (std::size_t i = 0; field != nullptr && wanted(*field) && i < layout_.rows.size(); ++i) {
            if (const SheetCell& cell = layout_.sheet.at(layout_.rows[i], column); cell.kind == Kind::Text) {
                texts.push_back(cell.text);
            }
        }
    }
    return texts;
}

void CellReader::settleDecimalMark(std::optional<char> usualMark) {
    if (markGiven_) {
        return;
    }
    DecimalClues clues;
    for (const std::string& text : textsWhere([](const Field& field) { return field.isNumber(); })) {
        clues.add(text);
    }
    if (clues.conflict()) {
        findings_.notes.push_back(layout_.sheet.source +
                                  ": both decimal points and decimal commas are used; check the figures");
    } else {
        options_.decimalMark = clues.mark() ? clues.mark() : usualMark;
    }
}

std::optional<schema::Value> CellReader::read(std::size_t row, std::size_t column) {
    try {
        return valueOf(layout_.sheet.at(row, column), column);
    } catch (const DateWithoutStart& fault) {
        if (!findings_.startAtFault) {
            findings_.problems.push_back(layout_.problem(row, column, fault.what()));
        }
    } catch (const BadCell& fault) {
        findings_.problems.push_back(layout_.problem(row, column, fault.what()));
        findings_.startAtFault |= layout_.header.columns[column].field->column->type == schema::Type::DateTime;
    }
    return std::nullopt;
}

schema::Value CellReader::valueOf(const SheetCell& cell, std::size_t column) {
    const schema::Column& description = *layout_.header.columns[column].field->column;
    if (cell.empty()) {
        return {};
    }
    if (cell.kind == Kind::Error) {
        throw BadCell("the cell holds " + cell.text + ", not a value");
    }
    switch (description.type) {
    case schema::Type::Number:
        if (cell.kind == Kind::Text && meansNoNumber(cell.text, description)) {
            return {};
        }
        return description.unit == Unit::Time ? hourOf(cell, column) : numberOf(cell, column);
    case schema::Type::Choice:
        return choiceOf(cell.shown(), description);
    case schema::Type::Boolean:
        return booleanOf(cell.shown());
    case schema::Type::DateTime:
        return times_.startOf(cell, column);
    case schema::Type::References:
        return cell.shown();
    default:
        return unprotect(cell.shown());
    }
}

double CellReader::numberOf(const SheetCell& cell, std::size_t column) {
    const HeaderCell& header = layout_.header.columns[column];
    const Unit unit = header.field->column->unit;
    if (cell.kind == Kind::Text) {
        const auto hours = unit == Unit::Hours || unit == Unit::Time ? parseDuration(cell.text) : std::nullopt;
        return hours ? *hours : writtenNumberOf(cell.text, column);
    }
    if (cell.kind == Kind::Number) {
        return unit == Unit::Fraction && unitKey(header.unit) == "%" ? shiftDecimals(cell.number, -2) : cell.number;
    }
    if (cell.kind == Kind::Percent && unit != Unit::Fraction) {
        return writtenNumberOf(fmt::format("{:.14e}%", cell.number * 100), column);
    }
    if (cell.kind == Kind::Percent || (cell.kind == Kind::Hours && (unit == Unit::Hours || unit == Unit::Time))) {
        return cell.number;
    }
    throw BadCell(fmt::format("a number is needed, but the cell holds the date or time {}", cell.shown()));
}

double CellReader::writtenNumberOf(const std::string& text, std::size_t column) {
    const HeaderCell& header = layout_.header.columns[column];
    const Field& field = *header.field;
    const Unit unit = field.column->unit;
    const WrittenNumber number = parseWrittenNumber(text);
    const std::string label = unitKey(number.label);
    const bool percent =
        label == "%" && (unit == Unit::Fraction || (unit == Unit::OfProperty &&
                                                    (field.unit.empty() || field.unit.find('%') != std::string::npos)));
    const bool currency = isMoney(unit) && isCurrency(label);
    if (!number.readable() || !(label.empty() || percent || currency || label == unitKey(field.unit) ||
                                (isMoney(unit) && label == unitKey(money_)))) {
        const char* wanted = unit == Unit::Time ? "neither hours nor a date" : "not a number";
        throw BadCell(
            fmt::format("{} is {}{}", plant::inQuotes(text), wanted,
                        number.readable() && unit != Unit::Time && !field.unit.empty() ? " in " + field.unit : ""));
    }
    if (currency && !money_.empty() && label != unitKey(money_)) {
        noteOnce(column,
                 fmt::format("the sign {} was dropped, and the figures taken to be in {}", number.label, money_));
    }
    std::optional<char> mark = options_.decimalMark;
    if (!mark && layout_.sheet.separator == ',' && text.find('.') != std::string::npos) {
        mark = '.'; // where commas separate cells, a point is a decimal point
    }
    if (number.ambiguous() && !mark) {
        throw BadCell(
            fmt::format("{} could be {} or {}; say what the decimal mark is (--decimal point or --decimal comma)",
                        plant::inQuotes(text), *number.withPoint, *number.withComma));
    }
    const auto& [chosen, other] =
        mark == ',' ? std::pair(number.withComma, number.withPoint) : std::pair(number.withPoint, number.withComma);
    if (!chosen && markGiven_) {
        throw BadCell(fmt::format("{} is not a number with a decimal {}", plant::inQuotes(text),
                                  mark == ',' ? "comma" : "point"));
    }
    const double value = chosen ? *chosen : *other;
    return unit == Unit::Fraction && (percent || unitKey(header.unit) == "%") ? shiftDecimals(value, -2) : value;
}

double CellReader::hourOf(const SheetCell& cell, std::size_t column) {
    const std::optional<double> dated = times_.hourOfDate(cell, column);
    return dated ? *dated : times_.hourOfNumber(numberOf(cell, column), column);
}

void CellReader::noteOnce(std::size_t column, const std::string& text) {
    findings_.noteOnce(fmt::format("{}: {}", layout_.describe(layout_.header.row, column), text));
}

} // namespace blendwright::io::tables
