#include "io/tables/time_reader.h"

#include "io/spreadsheet/number_format.h"
#include "io/tables/bad_cell.h"
#include "io/text/numbers.h"
#include "io/text/unicode.h"
#include "io/text/units.h"
#include "plant/far_times.h"
#include "plant/wording.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace blendwright::io::tables {
namespace {

constexpr double hoursInWeek = 168;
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

/// What a cell holds that could be a time of day with no date.
std::optional<WrittenClock> loneClockIn(const SheetCell& cell) {
    using Form = WrittenClock::Form;
    if (cell.kind == SheetCell::Kind::Hours && cell.marks.clock && cell.number >= 0 && cell.number < 24) {
        return WrittenClock{cell.number * 3600, cell.marks.twelveHour ? Form::Worded : Form::Colon};
    }
    const auto clock = cell.kind == SheetCell::Kind::Text ? parseClock(cell.text) : std::nullopt;
    // "120 h" is hours, and "0800 hrs" is not.
    const bool padded =
        cell.text.starts_with('0') && cell.text.find_first_not_of("0123456789") >= 4 && cell.text.size() >= 4;
    if (clock && clock->form == Form::Worded) {
        const bool mayBeHours = parseWrittenNumber(cell.text).label.starts_with('h') && !padded;
        return mayBeHours ? WrittenClock{clock->seconds, Form::Digits} : clock;
    }
    if (clock && (padded || cell.text.find(':') != std::string::npos)) {
        return WrittenClock{clock->seconds, Form::Colon};
    }
    return clock && cell.text.size() == 4 && cell.text.find('.') == std::string::npos ? clock : std::nullopt;
}

/// What the dates of a sheet say for each order: the day first, and the month first.
struct OrderClues {
    std::array<bool, 2> impossible{};
    std::array<double, 2> farthest{}; ///< hours outside the horizon

    [[nodiscard]] std::optional<DateOrder> onlyPossible() const {
        return impossible[0] == impossible[1]
                   ? std::nullopt
                   : std::optional(impossible[1] ? DateOrder::DayFirst : DateOrder::MonthFirst);
    }

    [[nodiscard]] std::optional<DateOrder> onlyFitting() const {
        const auto [near, far] = std::minmax(farthest[0], farthest[1]);
        if (impossible[0] || impossible[1] ||
            !((near == 0 && far > 0) || (near <= hoursInWeek && far > 3 * hoursInWeek))) {
            return std::nullopt;
        }
        return farthest[0] < farthest[1] ? DateOrder::DayFirst : DateOrder::MonthFirst;
    }
};

/// As 2.02705E+11, which is what a spreadsheet saves of 202705040200.
bool looksLikeCutDate(double number, int year) {
    return std::ranges::any_of(std::array{1e4, 1e6, 1e8, 1e10},
                               [&](double scale) { return std::abs(number / scale - year) < 2; });
}

} // namespace

TimeReader::TimeReader(const TableLayout& layout, const plant::Scenario& scenario, std::optional<DateOrder> order,
                       Findings& findings)
    : layout_(layout), calendar_(plant::Calendar::of(scenario)), horizon_(scenario.horizon > 0 ? scenario.horizon : 0),
      order_(order), findings_(findings) {
    if (calendar_) {
        hints_.near = calendar_->dateAt(horizon_ / 2);
    }
    settleDateOrder();
    const std::vector<const SheetCell*> cells = timeCells();
    onlyClocks_ = std::ranges::all_of(cells, [](const SheetCell* cell) {
        return loneClockIn(*cell) ||
               (cell->kind == SheetCell::Kind::Text && cell->text.find_first_of("0123456789") == std::string::npos);
    });
}

std::vector<const SheetCell*> TimeReader::timeCells() const {
    std::vector<const SheetCell*> cells;
    for (std::size_t column = 0; column < layout_.header.columns.size(); ++column) {
        const Field* field = layout_.header.columns[column].field;
        for (std::size_t i = 0; field != nullptr && holdsDates(*field) && i < layout_.rows.size(); ++i) {
            if (const SheetCell& cell = layout_.sheet.at(layout_.rows[i], column); !cell.empty()) {
                cells.push_back(&cell);
            }
        }
    }
    return cells;
}

void TimeReader::settleDateOrder() {
    for (const HeaderCell& cell : layout_.header.columns) {
        const std::string hint = cell.field != nullptr && holdsDates(*cell.field) ? wordKey(cell.unit) : "";
        if (!order_ && (hint.starts_with("ddmm") || hint.starts_with("mmdd"))) {
            order_ = hint[0] == 'd' ? DateOrder::DayFirst : DateOrder::MonthFirst;
        }
    }
    if (order_) {
        dottedOrder_ = *order_;
        return;
    }
    OrderClues dotted;
    OrderClues others;
    for (const SheetCell* cell : timeCells()) {
        const WrittenDate date = parseWrittenDate(cell->shown(), hints_);
        const std::array readings{date.dayFirst, date.monthFirst};
        OrderClues& clues = date.dotted ? dotted : others;
        for (std::size_t i = 0; i < 2 && date.readable(); ++i) {
            clues.impossible.at(i) = clues.impossible.at(i) || !readings.at(i);
            if (date.ambiguous() && calendar_) {
                clues.farthest.at(i) = std::max(clues.farthest.at(i), distanceOf(calendar_->hourOf(*readings.at(i))));
            }
        }
    }
    order_ = others.onlyPossible();
    if (!order_ && others.onlyFitting()) {
        order_ = others.onlyFitting();
        findings_.notes.push_back(fmt::format("{}: dates were read with the {} first, since only that fits the horizon",
                                              layout_.sheet.source, order_ == DateOrder::DayFirst ? "day" : "month"));
    }
    dottedOrder_ = dotted.onlyPossible().value_or(DateOrder::DayFirst);
    if (dotted.onlyFitting() == DateOrder::MonthFirst && !findings_.wholeScenario) {
        findings_.notes.push_back(layout_.sheet.source + ": dates with dots were read with the day first, but would "
                                                         "fit the horizon with the month first (--date-order mdy)");
    }
}

std::optional<double> TimeReader::hourOfDate(const SheetCell& cell, std::size_t column) {
    const std::string text = cell.shown();
    if (cell.kind == SheetCell::Kind::Date) {
        return questioned(hourOf(plant::fromSeconds(cell.number)), text, column);
    }
    const WrittenDate date = parseWrittenDate(text, hints_);
    if (!date.readable() && !date.lacksYear) {
        return hourOfClock(cell, column);
    }
    if (text.find_first_not_of("0123456789") == std::string::npos &&
        (!calendar_ || (text.size() > 8 && saysHours(column) &&
                        distanceOf(hourOf(date.dayFirst.value_or(plant::DateTime()))) > hoursInYear))) {
        return std::nullopt;
    }
    if (!calendar_) {
        throw DateWithoutStart();
    }
    return hourOfWrittenDate(date, text, column);
}

double TimeReader::hourOfWrittenDate(const WrittenDate& date, const std::string& text, std::size_t column) {
    const plant::DateTime time = chooseReading(date, text);
    const double hour = hourOf(time);
    const std::string reading =
        fmt::format("{} was read as {}", plant::inQuotes(text), plant::toIso(time, ' ').substr(0, 16));
    if (date.shortYear && distanceOf(hour) > hoursInYear) {
        throw BadCell(
            fmt::format("{} is far from the horizon; write the year with four digits", plant::inQuotes(text)));
    }
    if (date.onlyWeekday && distanceOf(hour) > 0) {
        throw BadCell(fmt::format("{} does not fall within the horizon; give its date", plant::inQuotes(text)));
    }
    if (date.onlyWeekday && std::min(distanceOf(hour - hoursInWeek), distanceOf(hour + hoursInWeek)) == 0) {
        throw BadCell(fmt::format("{} comes more than once within the horizon; give its date", plant::inQuotes(text)));
    }
    if (date.lacksYear) {
        note(column, "year",
             fmt::format("the {} was taken from the horizon: {}", date.onlyWeekday ? "date" : "year", reading));
    }
    if (date.wrongWeekday) {
        note(column, "weekday", reading + ", which is another day of the week; check the date");
    }
    if (wordKey(text).find("midnight") != std::string::npos && text.find("24") == std::string::npos) {
        note(column, "midnight", reading + ", the start of that day; for its end, write 24:00");
    }
    return questioned(hour, text, column);
}

/// "8:00" is eight hours from the start wherever anything says so, such as the header or a "36:30" beside it.
std::optional<double> TimeReader::hourOfClock(const SheetCell& cell, std::size_t column) {
    const std::optional<WrittenClock> clock = loneClockIn(cell);
    const bool worded = clock && clock->form == WrittenClock::Form::Worded;
    if (!worded &&
        (!clock || clock->form == WrittenClock::Form::Digits || !onlyClocks_ || !calendar_ || saysHours(column))) {
        return std::nullopt;
    }
    if (!calendar_ && cell.kind == SheetCell::Kind::Hours) {
        return std::nullopt;
    }
    plant::DateTime midnight = calendar_ ? calendar_->dateAt(0) : plant::DateTime();
    midnight = {midnight.year, midnight.month, midnight.day};
    const double hours = clock->seconds / 3600;
    const double hour = hourOf(midnight) + hours + (hourOf(midnight) + hours < 0 ? 24 : 0);
    const std::string shown = plant::toIso(calendar_->dateAt(hour), ' ').substr(0, 16);
    if (worded) {
        note(column, "clock",
             fmt::format("times of day have no date, and were taken to be the first after the start, such as {}",
                         shown));
        return hour;
    }
    if (hour == hours && (cell.kind == SheetCell::Kind::Hours || parseDuration(cell.text))) {
        return std::nullopt;
    }
    const std::string doubt = fmt::format("{} could be a time of day or hours from the start", shown.substr(11));
    if (!findings_.wholeScenario) {
        throw BadCell(doubt + "; give the date too, or put (h) in the header");
    }
    note(column, "clock", doubt + ", and was read as hours; give the date too, or put (h) in the header");
    return std::nullopt;
}

bool TimeReader::saysHours(std::size_t column) const {
    const HeaderCell& header = layout_.header.columns[column];
    return header.text == header.field->header() || unitKey(header.unit) == "h";
}

/// A date that has lost its format is a count of days, some tens of thousands, which no hour near the horizon is.
double TimeReader::hourOfNumber(double number, std::size_t column) {
    const std::string text = plant::figure(number);
    if (distanceOf(number) <= hoursInYear) {
        return questioned(number, text, column);
    }
    // Dates are pasted under our own headers too, but those are overruled only by a date that fits well.
    const double reach = saysHours(column) ? 4 * hoursInWeek : hoursInYear;
    for (const double epoch : {serialOf1970, macSerialOf1970}) {
        const double hour = calendar_ ? calendar_->hourOf(plant::fromSeconds((number - epoch) * 86400)) : 0;
        if (calendar_ && distanceOf(hour) <= reach) {
            note(column, epoch == serialOf1970 ? "serial" : "mac serial",
                 fmt::format("large numbers were read as Excel dates, counted from {}",
                             epoch == serialOf1970 ? 1900 : 1904));
            return questioned(hour, text, column);
        }
    }
    // 270504 and 2705040200 lack their century.
    const WrittenDate date = parseWrittenDate(fmt::format("20{}", number));
    if (calendar_ && date.dayFirst && distanceOf(hourOf(*date.dayFirst)) <= 4 * hoursInWeek) {
        note(column, "century",
             fmt::format("{} was read as {}", number, plant::toIso(*date.dayFirst, ' ').substr(0, 16)));
        return hourOf(*date.dayFirst);
    }
    if (looksLikeSerial(number) && !saysHours(column)) {
        throw BadCell(fmt::format(
            "{} looks like an Excel date, but the scenario has no start near it; if it is hours, put (h) in the header",
            number));
    }
    if (calendar_ && !findings_.wholeScenario && !saysHours(column)) {
        if (looksLikeCutDate(number, calendar_->dateAt(0).year)) {
            throw BadCell(
                fmt::format("{} looks like a date that has lost some digits; write it as 2027-03-01 06:00", number));
        }
        if (distanceOf(calendar_->hourOf(plant::fromSeconds(number))) <= hoursInYear) {
            throw BadCell(fmt::format("{} looks like a Unix time, which is in UTC; give the plant's own time", number));
        }
    }
    return questioned(number, text, column);
}

std::string TimeReader::startOf(const SheetCell& cell, std::size_t column) {
    if (plant::parseIso(cell.text)) {
        return cell.text;
    }
    const WrittenNumber serial = parseWrittenNumber(cell.shown());
    for (const auto& days : {serial.withPoint, serial.withComma}) {
        if (days && serial.label.empty() && looksLikeSerial(*days)) {
            std::string start = startText(plant::fromSeconds(std::round((*days - serialOf1970) * 1440) * 60));
            note(column, "serial",
                 fmt::format("{} was read as an Excel date, counted from 1900: {}", cell.shown(), start));
            return start;
        }
    }
    const WrittenDate date = parseWrittenDate(cell.shown(), {.dotsEitherWay = true});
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
    const std::optional<DateOrder> order = date.dotted ? dottedOrder_ : order_;
    if (date.ambiguous() && !order) {
        throw BadCell(
            fmt::format("{} could be {} or {}; say which comes first, the day or the month (--date-order dmy or mdy)",
                        plant::inQuotes(text), plant::toIso(*date.dayFirst).substr(0, 10),
                        plant::toIso(*date.monthFirst).substr(0, 10)));
    }
    if (!order) {
        if (date.dayFirst != date.monthFirst) {
            throw BadCell("some dates here have the day first and others the month; write them all one way");
        }
        return *date.dayFirst;
    }
    const bool dayFirst = order == DateOrder::DayFirst;
    if (const auto& reading = dayFirst ? date.dayFirst : date.monthFirst) {
        return *reading;
    }
    throw BadCell(fmt::format("{} is not a date with the {} first", plant::inQuotes(text), dayFirst ? "day" : "month"));
}

double TimeReader::hourOf(const plant::DateTime& time) const {
    if (!calendar_) {
        throw DateWithoutStart();
    }
    return calendar_->hourOf(time);
}

double TimeReader::distanceOf(double hour) const {
    return std::max({0.0, -hour, hour - horizon_});
}

double TimeReader::questioned(double hour, const std::string& text, std::size_t column) {
    // A whole scenario's times are questioned once it is read, whatever its format.
    const schema::TableId table = layout_.header.columns[column].field->table;
    const plant::Reach reach =
        table == schema::TableId::Orders
            ? plant::Reach::Weeks
            : (table == schema::TableId::SpecSteps ? plant::Reach::Seasons : plant::Reach::Months);
    if (const std::string doubt = plant::doubtOfTime(hour, horizon_, reach);
        !doubt.empty() && !findings_.wholeScenario) {
        note(column, "far", fmt::format("{} is {}", plant::inQuotes(text), doubt));
    }
    return hour;
}

void TimeReader::note(std::size_t column, std::string_view topic, const std::string& text) {
    if (std::ranges::find(noted_, std::pair(column, topic)) == noted_.end()) {
        noted_.emplace_back(column, topic);
        findings_.notes.push_back(fmt::format("{}: {}", layout_.describe(layout_.header.row, column), text));
    }
}

} // namespace blendwright::io::tables
