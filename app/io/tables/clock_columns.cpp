#include "io/tables/clock_columns.h"

#include "io/spreadsheet/number_format.h"
#include "io/text/dates.h"
#include "io/text/footnotes.h"
#include "io/text/numbers.h"
#include "io/text/unicode.h"
#include "io/text/units.h"
#include "io/text/worded_limits.h"
#include "plant/wording.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <span>

namespace blendwright::io::tables {
namespace {

constexpr double secondsOfDay = 86400;

/// Words that headers end or begin with, each before any that it contains.
constexpr std::array<std::string_view, 11> dayWords{"date",  "datum", "data", "dat",  "day", "tag",
                                                    "fecha", "jour",  "дата", "день", "dt"};
constexpr std::array<std::string_view, 18> clockWords{"timeofday", "localtime", "time",  "tim",  "uhrzeit", "zeit",
                                                      "uhr",       "heure",     "hora",  "ora",  "tijd",    "время",
                                                      "hhmmss",    "hhmm",      "clock", "hour", "tm",      "hr"};

/// What is left of a header without one of the words: "due" for "Due time", and "" for "Time" or "Time.1".
std::optional<std::string> stemOf(const HeaderCell& header, std::span<const std::string_view> words) {
    std::string key = wordKey(splitUnit(header.text).first);
    key.erase(key.find_last_not_of("0123456789") + 1);
    for (const std::string_view word : words) {
        if (key.ends_with(word) || key.starts_with(word)) {
            return key.erase(key.ends_with(word) ? key.size() - word.size() : 0, word.size());
        }
    }
    return std::nullopt;
}

/// Also what databases and SAP write for no date or no time.
bool holdsNoTime(const SheetCell& cell) {
    const std::string key = wordKey(std::string_view(cell.text).substr(0, 40));
    return cell.empty() || (cell.kind == SheetCell::Kind::Text && (key.empty() || meansNoValue(cell.text) ||
                                                                   key == "nat" || key == "none" || key == "00000000"));
}

std::optional<double> bareFigureIn(const SheetCell& cell) {
    if (cell.kind != SheetCell::Kind::Text) {
        return cell.kind == SheetCell::Kind::Number ? std::optional(cell.number) : std::nullopt;
    }
    const WrittenNumber number = parseWrittenNumber(cell.text);
    const bool comma = cell.text.find(',') != std::string::npos;
    return number.label.empty() ? (comma ? number.withComma : number.withPoint) : std::nullopt;
}

/// A date, or a spreadsheet's day number, with any time that it has.
std::optional<SheetCell> dayIn(const SheetCell& cell) {
    constexpr double firstSerial = 35000;
    constexpr double lastSerial = 75000;
    if (const double serial = bareFigureIn(cell).value_or(0); serial > firstSerial && serial < lastSerial) {
        return SheetCell{SheetCell::Kind::Date, std::round((serial - serialOf1970) * secondsOfDay)};
    }
    if (cell.kind == SheetCell::Kind::Date) {
        return cell;
    }
    const std::string text(withoutFootnoteMarks(cell.shown()));
    const WrittenDate date =
        parseWrittenDate(text + (DateToken{wordKey(text)}.weekday() ? " 0:00" : ""), {.dotsEitherWay = true});
    const bool isDayZero = date.dayFirst && date.dayFirst->year <= 1970;
    return (date.readable() || date.lacksYear) && !isDayZero ? std::optional(SheetCell::ofText(text)) : std::nullopt;
}

/// The seconds since midnight of a cell that is plainly a time. Databases give one as a moment of their day 0.
std::optional<double> plainClockIn(const SheetCell& cell) {
    if (cell.kind == SheetCell::Kind::Hours) {
        return cell.number >= 0 && cell.number <= 24 ? std::optional(std::round(cell.number * 3600)) : std::nullopt;
    }
    if (cell.kind == SheetCell::Kind::Error && cell.marks.clock && cell.number >= 0 && cell.number < 3) {
        return std::round(std::fmod(cell.number, 1) * secondsOfDay);
    }
    const std::string text(withoutFootnoteMarks(cell.shown()));
    if (const auto clock = parseClock(text); clock && !bareFigureIn(cell)) {
        return clock->seconds;
    }
    if (const auto hours = parseDuration(text); hours && *hours <= 24) {
        return *hours * 3600;
    }
    const WrittenDate date = parseWrittenDate(text);
    const std::optional<plant::DateTime> time = date.dayFirst ? date.dayFirst : date.monthFirst;
    if (time && time->year <= 1970 && date.hasClock) {
        return time->hour * 3600 + time->minute * 60 + time->second;
    }
    return std::nullopt;
}

/// The times of day in a column. Bare figures are read alike, since 200 is 02:00 beside 1400 and 00:02 beside 140000.
class ClockColumn {
public:
    ClockColumn(const TableLayout& layout, std::size_t column) {
        std::vector<double> figures;
        bool decimalHours = false;
        for (const std::size_t row : layout.rows) {
            const SheetCell& cell = layout.sheet.at(row, column);
            filled_ += holdsNoTime(cell) ? 0 : 1;
            if (const auto figure = bareFigureIn(cell)) {
                figures.push_back(*figure);
                const std::string written = cell.text.empty() ? cell.shown() : cell.text;
                digits_ = std::max(digits_, std::min(written.find_first_of(".,"), written.size()));
                const double hundredths = std::round(std::fmod(*figure, 1) * 100);
                decimalHours = decimalHours || hundredths >= 60 || written.ends_with(".5") || written.ends_with(",5");
            }
        }
        const bool fractions = !figures.empty() && std::ranges::max(figures) > 0 && std::ranges::max(figures) < 1;
        style_ = fractions ? Style::DayFraction
                           : (digits_ > 2 ? Style::Packed : (decimalHours ? Style::Hours : Style::Dotted));
        for (const std::size_t row : layout.rows) {
            const SheetCell& cell = layout.sheet.at(row, column);
            const auto seconds = secondsIn(cell);
            clocks_ += seconds ? 1 : 0;
            plain_ += seconds && !bareFigureIn(cell) ? 1 : 0;
            round_ += seconds && std::fmod(*seconds, 300) == 0 ? 1 : 0;
        }
    }

    [[nodiscard]] std::optional<double> secondsIn(const SheetCell& cell) const {
        const std::optional<double> figure = bareFigureIn(cell);
        if (!figure || holdsNoTime(cell)) {
            return figure ? std::nullopt : plainClockIn(cell);
        }
        if (*figure < 0 || (style_ == Style::Packed && *figure != std::floor(*figure))) {
            return std::nullopt;
        }
        if (style_ == Style::DayFraction || style_ == Style::Hours) {
            const double minutes = std::round(*figure * (style_ == Style::Hours ? 60 : 1440));
            return minutes <= 1440 ? std::optional(minutes * 60) : std::nullopt;
        }
        const double hhmmss = *figure * (style_ == Style::Dotted ? 10000 : (digits_ > 4 ? 1 : 100));
        const auto clock = parseClock(fmt::format("{:06.0f}", hhmmss));
        return clock ? std::optional(clock->seconds) : std::nullopt;
    }

    [[nodiscard]] bool hasAny() const { return clocks_ > 0; }
    [[nodiscard]] bool isPlain() const { return hasAny() && plain_ == filled_; }
    /// Also bare figures, if they are all round times.
    [[nodiscard]] bool isLikely() const {
        return hasAny() && clocks_ == filled_ && (plain_ > 0 || round_ == filled_ || digits_ > 4);
    }
    /// Such as 0800 or 1400, which are no hours of a short plan.
    [[nodiscard]] bool isPacked() const { return isLikely() && digits_ > 3; }

private:
    enum class Style { Packed, Dotted, Hours, DayFraction };

    Style style_ = Style::Packed;
    std::size_t digits_ = 0; ///< the most before a decimal mark
    std::size_t filled_ = 0;
    std::size_t clocks_ = 0;
    std::size_t plain_ = 0;
    std::size_t round_ = 0;
};

std::string clockText(double seconds) {
    return seconds >= secondsOfDay ? "24:00" : plant::toIso(plant::fromSeconds(seconds)).substr(11);
}

/// The day's date with this time of day, which may fall on the day after.
SheetCell atClock(const SheetCell& day, double seconds, bool nextDay) {
    if (day.kind == SheetCell::Kind::Date) {
        return {day.kind, (std::floor(day.number / secondsOfDay) + (nextDay ? 1 : 0)) * secondsOfDay + seconds};
    }
    const std::string date = parseWrittenDate(day.text, {.dotsEitherWay = true}).day;

    return SheetCell::ofText(
        fmt::format("{} {}{}", date.empty() ? day.text : date, clockText(seconds), nextDay ? " next day" : ""));
}

/// The time of day that a date has of its own; 0 if it has none.
double clockOfDay(const SheetCell& day) {
    const WrittenDate date = parseWrittenDate(day.shown(), {.dotsEitherWay = true});
    const plant::DateTime time = date.dayFirst.value_or(date.monthFirst.value_or(plant::DateTime()));
    return time.hour * 3600 + time.minute * 60 + time.second;
}

class ClockJoiner {
public:
    ClockJoiner(TableLayout& layout, Findings& findings)
        : layout_(layout), columns_(layout.header.columns), findings_(findings) {}

    /// `times` are the columns of a row's times in the order of their fields, so that a window's start is joined before
    /// its end.
    void join(const std::vector<std::size_t>& times) {
        std::vector<std::size_t> days;
        std::ranges::copy_if(times, std::back_inserter(days), [&](std::size_t c) { return holdsDays(c); });
        std::ranges::sort(days);
        const std::vector<std::size_t> clocks =
            generalColumns(clockWords, [&](std::size_t c) { return holdsClocks(c); });
        std::vector<Pairing> pairings;
        for (const std::size_t kept : times) {
            const Pairing* before = pairings.empty() ? nullptr : &pairings.back();
            const bool dated = std::ranges::binary_search(days, kept);
            Pairing pairing{kept, dated ? kept : dayColumnFor(kept, before),
                            dated ? clockColumnFor(kept, days, clocks) : kept};
            if (pairing.day && pairing.clock) {
                columns_[dated ? *pairing.clock : *pairing.day].match = Match::Chosen;
                columns_[dated ? *pairing.clock : *pairing.day].joined = true;
            }
            pairings.push_back(pairing);
        }
        // An end's date may be all that its start has to go by.
        if (pairings.size() == 2 && !pairings[0].day && pairings[1].day && mayBorrowDay(pairings[0].kept)) {
            pairings[0].day = pairings[1].day;
        }
        for (Pairing& pairing : pairings) {
            if (pairing.day && pairing.clock) {
                completeClocks(*pairing.clock);
                pairing.clocks.emplace(layout_, *pairing.clock);
                noteBareFigures(pairing.clocks.value(), *pairing.day, *pairing.clock);
            }
        }
        for (const std::size_t row : layout_.rows) {
            joinRow(row, pairings);
        }
    }

private:
    /// The columns that a field's day and its time of day are in. One of them is `kept`, the field's own.
    struct Pairing {
        std::size_t kept;
        std::optional<std::size_t> day;
        std::optional<std::size_t> clock;
        std::optional<ClockColumn> clocks{};
    };

    [[nodiscard]] bool holdsDays(std::size_t column) const {
        std::size_t filled = 0;
        std::size_t days = 0;
        constexpr std::size_t sample = 200;
        for (std::size_t i = 0; i < layout_.rows.size() && filled < sample; ++i) {
            const SheetCell& cell = layout_.sheet.at(layout_.rows[i], column);
            filled += holdsNoTime(cell) ? 0 : 1;
            days += !holdsNoTime(cell) && dayIn(cell) ? 1 : 0;
        }
        // 40000 is a day's number, but beside 140000 it is four o'clock.
        const bool clocks =
            stemOf(columns_[column], clockWords) && days < filled && ClockColumn(layout_, column).isPacked();
        return days > 0 && 2 * days >= filled && !clocks;
    }

    [[nodiscard]] bool isFree(std::size_t column) const {
        return column < columns_.size() && columns_[column].field == nullptr && columns_[column].match != Match::Chosen;
    }

    /// A free column that passes the test and belongs with `kept`: by naming its field too, by a header that differs
    /// only in the word for day or time, or by standing beside it under no more than that word.
    template <class Test>
    [[nodiscard]] std::optional<std::size_t> partnerOf(std::size_t kept, bool wantsClock, Test test) const {
        const std::span<const std::string_view> words =
            wantsClock ? std::span<const std::string_view>(clockWords) : dayWords;
        const std::span<const std::string_view> ownWords =
            wantsClock ? std::span<const std::string_view>(dayWords) : clockWords;
        const std::string stem =
            stemOf(columns_[kept], ownWords).value_or(wordKey(splitUnit(columns_[kept].text).first));
        for (std::size_t c = 0; c < columns_.size(); ++c) {
            const bool named =
                columns_[c].rival == columns_[kept].field || (!stem.empty() && stemOf(columns_[c], words) == stem);
            if (isFree(c) && named && test(c)) {
                return c;
            }
        }
        for (const std::size_t c : wantsClock ? std::array{kept + 1, kept - 1} : std::array{kept - 1, kept + 1}) {
            // A time to the left belongs to the date before it, if there is one.
            const bool another = wantsClock && c < kept && c > 0 && holdsDays(c - 1);
            if (isFree(c) && !another && (stemOf(columns_[c], words) == "" || (columns_[c].text.empty() && c > kept)) &&
                test(c)) {
                return c;
            }
        }
        return std::nullopt;
    }

    [[nodiscard]] bool holdsClocks(std::size_t column) const {
        const ClockColumn clocks(layout_, column);
        return clocks.isLikely() || (clocks.hasAny() && stemOf(columns_[column], clockWords));
    }

    /// The free columns whose header is one of the words, alone or of the row as a whole, as "Delivery date" is and
    /// "Order date" is not.
    template <class Test>
    [[nodiscard]] std::vector<std::size_t> generalColumns(std::span<const std::string_view> words, Test test) const {
        constexpr std::string_view stems = "delivery lifting lift ship shipping shipment arrival eta schedule "
                                           "scheduled planned plan outage window laycan liefer";
        std::vector<std::size_t> found;
        for (std::size_t c = 0; c < columns_.size(); ++c) {
            const auto stem = isFree(c) && columns_[c].rival == nullptr ? stemOf(columns_[c], words) : std::nullopt;
            // A loading time is more often a length of time.
            const bool loading = stem && words.data() == dayWords.data() && stem->starts_with("load");
            if (stem && (stem->empty() || loading || DateToken{*stem}.isAmong(stems)) && test(c)) {
                found.push_back(c);
            }
        }
        return found;
    }

    /// As many columns of times as of dates go with them in turn.
    [[nodiscard]] std::optional<std::size_t> clockColumnFor(std::size_t day, const std::vector<std::size_t>& days,
                                                            const std::vector<std::size_t>& clocks) const {
        const auto own = partnerOf(day, true, [&](std::size_t c) { return holdsClocks(c); });
        if (clocks.size() != days.size() || (own && std::ranges::find(clocks, *own) == clocks.end())) {
            return own;
        }
        return clocks.at(static_cast<std::size_t>(std::ranges::find(days, day) - days.begin()));
    }

    /// Takes in the minutes, or AM and PM, if they are in the columns after the hours.
    void completeClocks(std::size_t clock) {
        for (std::size_t c = clock + 1; isFree(c); ++c) {
            const bool minutes = DateToken{wordKey(columns_[c].text)}.isAmong("min mins minute minutes mm");
            const auto isHalf = [&](std::size_t row) {
                return DateToken{wordKey(layout_.sheet.at(row, c).text)}.isAmong("am pm");
            };
            if (minutes ? ClockColumn(layout_, clock).isPlain() : std::ranges::none_of(layout_.rows, isHalf)) {
                return;
            }
            for (const std::size_t row : layout_.rows) {
                if (const SheetCell& part = layout_.sheet.at(row, c); !part.empty()) {
                    SheetCell& cell = layout_.sheet.rows[row][clock];
                    const std::string head =
                        cell.kind == SheetCell::Kind::Hours ? clockText(cell.number * 3600) : cell.shown();
                    cell = SheetCell::ofText(head + (minutes ? ':' : ' ') + part.shown());
                }
            }
            columns_[c].match = Match::Chosen;
            columns_[c].joined = true;
        }
    }

    [[nodiscard]] bool saysHours(std::size_t column) const {
        return unitKey(columns_[column].unit) == "h" || columns_[column].text == columns_[column].field->header();
    }

    [[nodiscard]] bool mayBorrowDay(std::size_t clock) const {
        const ClockColumn clocks(layout_, clock);
        const auto isSpan = [&](std::size_t row) {
            const SheetCell& cell = layout_.sheet.at(row, clock);
            return cell.kind == SheetCell::Kind::Hours ? !cell.marks.clock : parseWrittenNumber(cell.text).label == "h";
        };
        return !saysHours(clock) &&
               (clocks.isPacked() || (clocks.isPlain() && std::ranges::none_of(layout_.rows, isSpan)));
    }

    [[nodiscard]] std::optional<std::size_t> dayColumnFor(std::size_t clock, const Pairing* before) const {
        if (saysHours(clock) || !holdsClocks(clock)) {
            return std::nullopt;
        }
        if (const auto own = partnerOf(clock, false, [&](std::size_t c) { return holdsDays(c); })) {
            return own;
        }
        if (before != nullptr && before->day && (before->clock || mayBorrowDay(clock))) {
            return before->day;
        }
        const std::vector<std::size_t> days = generalColumns(dayWords, [&](std::size_t c) { return holdsDays(c); });
        return days.empty() ? std::nullopt : std::optional(days.front());
    }

    /// 8 and 130 might also be hours from the start.
    void noteBareFigures(const ClockColumn& clocks, std::size_t day, std::size_t clock) {
        if (clocks.isLikely() && !clocks.isPlain() && !clocks.isPacked()) {
            findings_.notes.push_back(fmt::format("{}: read as times of day on the dates of column {}; if they are "
                                                  "hours from the start, put (h) in the header",
                                                  layout_.describe(layout_.header.row, clock), columnLetters(day)));
        }
    }

    void joinRow(std::size_t row, const std::vector<Pairing>& pairings) {
        std::vector<std::pair<std::size_t, SheetCell>> joined;
        std::optional<double> opens; // the time of day of the first field
        for (const Pairing& pairing : pairings) {
            const bool sharesDay = &pairing != pairings.data() && pairing.day == pairings[0].day;
            if (pairing.clocks) {
                joined.emplace_back(pairing.kept, joinedCell(row, pairing, sharesDay ? opens : std::nullopt));
            }
            if (pairing.clocks && pairing.clock) {
                opens = pairing.clocks->secondsIn(layout_.sheet.at(row, *pairing.clock));
            } else if (pairings.size() > 1 && pairings[1].clocks && pairing.day) {
                opens = clockOfDay(dayIn(layout_.sheet.at(row, *pairing.day)).value_or(SheetCell()));
            }
        }
        std::vector<SheetCell>& cells = layout_.sheet.rows[row];
        for (auto& [column, cell] : joined) {
            cells.resize(std::max(cells.size(), column + 1));
            cells[column] = std::move(cell);
        }
    }

    /// `opens` is the start of a window that this time ends, if both have the one day.
    SheetCell joinedCell(std::size_t row, const Pairing& pairing, std::optional<double> opens) {
        const std::size_t dayColumn = pairing.day.value();
        const SheetCell& dayCell = layout_.sheet.at(row, dayColumn);
        const SheetCell& clockCell = layout_.sheet.at(row, pairing.clock.value());
        const auto fault = [](const std::string& text) { return SheetCell{SheetCell::Kind::Error, 0, text}; };
        const std::optional<double> seconds = pairing.clocks.value().secondsIn(clockCell);
        if (holdsNoTime(dayCell)) {
            return holdsNoTime(clockCell) || seconds == 0 ? SheetCell() : fault("a time with no date");
        }
        const std::optional<SheetCell> day = dayIn(dayCell);
        if (holdsNoTime(clockCell)) {
            const bool own = dayColumn == pairing.kept || columns_[dayColumn].rival == columns_[pairing.kept].field;
            return own ? dayCell : SheetCell();
        }
        if (!day || !seconds) {
            return fault(fmt::format("the date {} with the time {}", plant::inQuotes(dayCell.shown()),
                                     plant::inQuotes(clockCell.shown())));
        }
        const bool borrowed = columns_[dayColumn].field != nullptr && dayColumn != pairing.kept;
        if (const double own = clockOfDay(*day); !borrowed && own != 0 && own != *seconds) {
            return fault(fmt::format("{}, but its time is also given as {}", day->shown(), clockCell.shown()));
        }
        const bool nextDay = opens && *seconds <= *opens;
        if (nextDay) {
            findings_.notes.push_back(layout_.describe(row, pairing.kept) +
                                      ": read as on the next day, since it is not after the start");
        }
        return atClock(*day, *seconds, nextDay);
    }

    TableLayout& layout_;
    std::vector<HeaderCell>& columns_;
    Findings& findings_;
};

} // namespace

void joinDatesAndClocks(TableLayout& layout, const std::vector<Field>& fields, Findings& findings) {
    std::vector<std::size_t> times;
    for (const Field& field : fields) {
        if (const auto column = layout.header.columnOf(field); column && field.column->unit == schema::Unit::Time) {
            times.push_back(*column);
        }
    }
    for (const std::size_t row : layout.rows) {
        for (const std::size_t column : times) {
            if (const std::string& text = layout.sheet.at(row, column).text;
                text == "00.00.0000" || text == "00/00/0000" || text.starts_with("0000-00-00")) {
                layout.sheet.rows[row][column] = {}; // no date, as SAP and MySQL write it
            }
        }
    }
    if (times.empty()) {
        return;
    }
    ClockJoiner(layout, findings).join(times);
}

} // namespace blendwright::io::tables
