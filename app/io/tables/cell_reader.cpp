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
    : layout_(layout), scenario_(scenario), times_(layout, scenario, options.dateOrder, findings),
      units_(layout, scenario, options.ignoreUnits, findings), options_(std::move(options)),
      markGiven_(options_.decimalMark.has_value()), findings_(findings) {
    settleDecimalMark(usualMark);
    options_.dateOrder = times_.dateOrder();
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
        return valueOf(row, column);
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

std::optional<CellReader::Limits> CellReader::readLimits(std::size_t row, std::size_t column) {
    try {
        return limitsOf(row, column);
    } catch (const BadCell& fault) {
        findings_.problems.push_back(layout_.problem(row, column, fault.what()));
        return std::nullopt;
    }
}

CellReader::Limits CellReader::limitsOf(std::size_t row, std::size_t column) {
    const SheetCell& cell = layout_.sheet.at(row, column);
    const Field& field = *layout_.header.columns[column].field;
    const std::optional<LimitSide> side = field.eitherLimit  ? layout_.labelOf(row).side
                                          : field.index == 1 ? LimitSide::Min
                                                             : LimitSide::Max;
    const auto worded = cell.kind == Kind::Text ? parseWordedLimits(cell.text) : std::nullopt;
    if (worded && side && !(side == LimitSide::Min ? worded->max : worded->min).empty()) {
        throw BadCell(fmt::format("{} stands where only a {} belongs", plant::inQuotes(cell.text),
                                  side == LimitSide::Min ? "min" : "max"));
    }
    if (worded) {
        const auto figureOf = [&](const std::string& text) {
            return text.empty() ? std::nullopt : std::optional<schema::Value>(writtenNumberOf(text, row, column));
        };
        return {figureOf(worded->min), figureOf(worded->max)};
    }
    const schema::Value value = valueOf(row, column);
    const std::optional<LimitSide> shown = sideCalled(cell.marks.unit); // as under the format 0.0 "max"
    if (const auto meant = side ? side : shown) {
        return meant == LimitSide::Min ? Limits{value, {}} : Limits{{}, value};
    }
    if (!schema::isEmpty(value)) {
        throw BadCell(fmt::format(
            "{0} could be a min or a max; write \"{0} min\" or \"{0} max\", or say which in the header", cell.shown()));
    }
    return {value, value};
}

schema::Value CellReader::valueOf(std::size_t row, std::size_t column) {
    const SheetCell& cell = layout_.sheet.at(row, column);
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
        return description.unit == Unit::Time ? hourOf(row, column) : numberOf(row, column);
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

double CellReader::numberOf(std::size_t row, std::size_t column) {
    const SheetCell& cell = layout_.sheet.at(row, column);
    const Field& field = *layout_.header.columns[column].field;
    const bool timely = field.column->unit == Unit::Hours || field.column->unit == Unit::Time;
    if (const auto limit = cell.kind == Kind::Text && field.isResult() ? limitOfResult(cell.text) : std::nullopt) {
        const double value = writtenNumberOf(*limit, row, column);
        noteOnce(column, fmt::format("{} was read as its limit, {}", plant::inQuotes(cell.text), *limit));
        return value;
    }
    if (cell.kind == Kind::Text) {
        const auto hours = timely ? parseDuration(cell.text) : std::nullopt;
        return hours ? *hours : writtenNumberOf(cell.text, row, column);
    }
    if (cell.kind == Kind::Number) {
        return converted(cell.number, "", row, column);
    }
    if (cell.kind == Kind::Percent) {
        const double percent = shiftDecimals(cell.number, 2);
        checkLabel(cell.shown(), "%", row, column);
        const double value = converted(percent, "%", row, column);
        return field.column->unit == Unit::Fraction ? cell.number : value;
    }
    if (cell.kind == Kind::Hours && timely) {
        return cell.number;
    }
    throw BadCell(fmt::format("a number is needed, but the cell holds the date or time {}", cell.shown()));
}

/// What stands beside a cell's digits must be a unit.
void CellReader::checkLabel(const std::string& text, const std::string& label, std::size_t row,
                            std::size_t column) const {
    const Field& field = *layout_.header.columns[column].field;
    const Unit unit = field.column->unit;
    const std::string wanted = units_.wantedIn(row, column);
    const bool own = !wanted.empty() && nameKey(label) == nameKey(wanted);
    // "Day 3" is not three days, and "87 min" is no length of time.
    const bool timely = sortOf(label) == Sort::Time;
    const bool fits = unit == Unit::Time || unit == Unit::Hours ? timely && !nameKey(text).starts_with(nameKey(label))
                      : unit == Unit::OfProperty && field.role == Field::Role::Own && wanted.empty()
                          ? isSameUnit(label, "%")
                          : unit != Unit::None && !timely && (isUnit(label) || conversionOf(label, wanted));
    if (!parseWrittenNumber(text).readable() || !(label.empty() || own || fits)) {
        const bool figure = parseWrittenNumber(text).readable() && unit != Unit::Time && !field.unit.empty();
        throw BadCell(fmt::format("{} is {}{}", plant::inQuotes(text),
                                  unit == Unit::Time ? "neither hours nor a date" : "not a number",
                                  figure ? " in " + field.unit : ""));
    }
}

double CellReader::converted(double number, const std::string& label, std::size_t row, std::size_t column) {
    const CellUnits::Scale scale = units_.scaleOf(row, column, label);
    const double value =
        scale.ofMax ? Conversion{scale.conversion.factor * maxOfTankIn(row)}(number) : scale.conversion(number);
    if (!std::isfinite(value)) {
        throw BadCell("the figure is too large");
    }
    return value;
}

/// That in the row itself, or else that which the scenario has.
double CellReader::maxOfTankIn(std::size_t row) {
    const std::vector<HeaderCell>& columns = layout_.header.columns;
    const std::string name = nameKey(layout_.textUnder("name", row));
    double max = 0;
    for (std::size_t c = 0; c < columns.size(); ++c) {
        const Field* field = columns[c].field;
        if (field != nullptr && field->key == "max" && !layout_.sheet.at(row, c).empty()) {
            max = numberOf(row, c);
            break;
        }
        const bool naming = field != nullptr && field->key == "name";
        for (std::size_t i = 0; naming && i < field->names.size(); ++i) {
            if (nameKey(field->names[i]) == name) {
                max = field->table == schema::TableId::Tanks ? scenario_.tanks[i].max : scenario_.components[i].max;
            }
        }
    }
    if (!(max > 0)) {
        throw BadCell("a percentage needs the tank's max, which is not known");
    }
    return max;
}

double CellReader::writtenNumberOf(const std::string& text, std::size_t row, std::size_t column) {
    const WrittenNumber number = parseWrittenNumber(text);
    checkLabel(text, number.label, row, column);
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
    return converted(chosen ? *chosen : *other, number.label, row, column);
}

double CellReader::hourOf(std::size_t row, std::size_t column) {
    const std::optional<double> dated = times_.hourOfDate(layout_.sheet.at(row, column), column);
    return dated ? *dated : times_.hourOfNumber(numberOf(row, column), column);
}

void CellReader::noteOnce(std::size_t column, const std::string& text) {
    findings_.noteOnce(fmt::format("{}: {}", layout_.describe(layout_.header.row, column), text));
}

} // namespace blendwright::io::tables
