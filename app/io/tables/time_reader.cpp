#include "io/tables/time_reader.h"

#include "io/spreadsheet/xlsx_reader.h"
#include "io/tables/bad_cell.h"
#include "io/text/numbers.h"
#include "io/text/unicode.h"
#include "io/text/units.h"
#include "plant/wording.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace blendwright::io::tables {
namespace {

constexpr double hoursInYear = 8784;

/// From 1995 to 2105.
bool looksLikeSerial(double number) {
    return number > 35000 && number < 75000;
}

std::string startText(const plant::DateTime& time) {
    return plant::toIso(time).substr(0, time.second == 0 ? 16 : 19);
}

bool holdsDates(const Field& field) {
    return field.column->unit == schema::Unit::Time || field.column->type == schema::Type::DateTime;
}

} // namespace

TimeReader::TimeReader(const TableLayout& layout, const plant::Scenario& scenario, std::optional<DateOrder> order,
                       Findings& findings)
    : layout_(layout), calendar_(plant::Calendar::of(scenario)), horizon_(scenario.horizon > 0 ? scenario.horizon : 0),
      order_(order), findings_(findings) {
    settleDateOrder();
}

std::vector<std::string> TimeReader::dateTexts() const {
    std::vector<std::string> texts;
    for (std::size_t column = 0; column < layout_.header.columns.size(); ++column) {
        const Field* field = layout_.header.columns[column].field;
        for (std::size_t i = 0; field != nullptr && holdsDates(*field) && i < layout_.rows.size(); ++i) {
            texts.push_back(layout_.sheet.at(layout_.rows[i], column).text);
        }
    }
    return texts;
}

void TimeReader::settleDateOrder() {
    for (const HeaderCell& cell : layout_.header.columns) {
        const std::string hint = cell.field != nullptr && holdsDates(*cell.field) ? wordKey(cell.unit) : "";
        if (!order_ && (hint.starts_with("ddmm") || hint.starts_with("mmdd"))) {
            order_ = hint[0] == 'd' ? DateOrder::DayFirst : DateOrder::MonthFirst;
        }
    }
    if (order_) {
        return;
    }
    std::array<bool, 2> impossible{};
    std::array<double, 2> farthest{};
    for (const std::string& text : dateTexts()) {
        const WrittenDate date = parseWrittenDate(text);
        const std::array readings{date.dayFirst, date.monthFirst};
        for (std::size_t i = 0; i < 2 && date.readable(); ++i) {
            impossible.at(i) = impossible.at(i) || !readings.at(i);
            if (date.ambiguous() && calendar_) {
                farthest.at(i) = std::max(farthest.at(i), distanceOf(calendar_->hourOf(*readings.at(i))));
            }
        }
    }
    const auto [near, far] = std::minmax(farthest[0], farthest[1]);
    constexpr double week = 168;
    if (impossible[0] != impossible[1]) {
        order_ = impossible[1] ? DateOrder::DayFirst : DateOrder::MonthFirst;
    } else if (!impossible[0] && ((near == 0 && far > 0) || (near <= week && far > 3 * week))) {
        order_ = farthest[0] < farthest[1] ? DateOrder::DayFirst : DateOrder::MonthFirst;
        findings_.notes.push_back(fmt::format("{}: dates were read with the {} first, since only that fits the horizon",
                                              layout_.sheet.source, farthest[0] < farthest[1] ? "day" : "month"));
    }
}

std::optional<double> TimeReader::hourOfDate(const SheetCell& cell, std::size_t /*column*/) {
    if (cell.kind == SheetCell::Kind::Date) {
        return hourOf(plant::fromSeconds(cell.number));
    }
    const WrittenDate date = parseWrittenDate(cell.kind == SheetCell::Kind::Number ? cell.shown() : cell.text);
    if (!date.readable() || (!calendar_ && cell.shown().size() == 8 && parseWrittenNumber(cell.shown()).readable())) {
        return std::nullopt;
    }
    const double hour = hourOf(chooseReading(date, cell.shown()));
    if (date.shortYear && distanceOf(hour) > hoursInYear) {
        throw BadCell(
            fmt::format("{} is far from the horizon; write the year with four digits", plant::inQuotes(cell.text)));
    }
    return hour;
}

double TimeReader::hourOf(const plant::DateTime& time) const {
    if (!calendar_) {
        throw DateWithoutStart();
    }
    return calendar_->hourOf(time);
}

/// A date that has lost its format is a count of days, some tens of thousands, which no hour near the horizon is.
double TimeReader::hourOfNumber(double number, std::size_t column) {
    const HeaderCell& header = layout_.header.columns[column];
    if (distanceOf(number) <= hoursInYear || header.text == header.field->header() || unitKey(header.unit) == "h") {
        return number;
    }
    for (const double epoch : {serialOf1970, macSerialOf1970}) {
        const double hour = calendar_ ? calendar_->hourOf(plant::fromSeconds((number - epoch) * 86400)) : 0;
        if (calendar_ && distanceOf(hour) <= hoursInYear) {
            noteOnce(column, fmt::format("large numbers were read as Excel dates, counted from {}",
                                         epoch == serialOf1970 ? 1900 : 1904));
            return hour;
        }
    }
    if (looksLikeSerial(number)) {
        throw BadCell(
            fmt::format("{} looks like an Excel date, but the scenario has no start near it; if it is hours, put "
                        "(h) in the header",
                        number));
    }
    return number;
}

std::string TimeReader::startOf(const SheetCell& cell, std::size_t column) {
    if (plant::parseIso(cell.text)) {
        return cell.text;
    }
    const WrittenNumber serial = parseWrittenNumber(cell.shown());
    for (const auto& days : {serial.withPoint, serial.withComma}) {
        if (days && serial.label.empty() && looksLikeSerial(*days)) {
            std::string start = startText(plant::fromSeconds(std::round((*days - serialOf1970) * 1440) * 60));
            noteOnce(column, fmt::format("{} was read as an Excel date, counted from 1900: {}", cell.shown(), start));
            return start;
        }
    }
    const WrittenDate date = parseWrittenDate(cell.shown());
    if (!date.readable()) {
        throw BadCell(
            fmt::format("{} is not a date and time, such as 2027-03-01 06:00", plant::inQuotes(cell.shown())));
    }
    return startText(chooseReading(date, cell.shown()));
}

plant::DateTime TimeReader::chooseReading(const WrittenDate& date, const std::string& text) const {
    if (date.hasZone) {
        throw BadCell(fmt::format("{} has a time zone, which a scenario has not; give the plant's own time",
                                  plant::inQuotes(text)));
    }
    if (date.ambiguous() && !order_) {
        throw BadCell(
            fmt::format("{} could be {} or {}; say which comes first, the day or the month (--date-order dmy or mdy)",
                        plant::inQuotes(text), plant::toIso(*date.dayFirst).substr(0, 10),
                        plant::toIso(*date.monthFirst).substr(0, 10)));
    }
    if (!order_) {
        if (date.dayFirst != date.monthFirst) {
            throw BadCell("some dates here have the day first and others the month; write them all one way");
        }
        return *date.dayFirst;
    }
    const bool dayFirst = order_ == DateOrder::DayFirst;
    if (const auto& reading = dayFirst ? date.dayFirst : date.monthFirst) {
        return *reading;
    }
    throw BadCell(fmt::format("{} is not a date with the {} first", plant::inQuotes(text), dayFirst ? "day" : "month"));
}

double TimeReader::distanceOf(double hour) const {
    return std::max({0.0, -hour, hour - horizon_});
}

void TimeReader::noteOnce(std::size_t column, const std::string& text) {
    findings_.noteOnce(fmt::format("{}: {}", layout_.describe(layout_.header.row, column), text));
}

} // namespace blendwright::io::tables
