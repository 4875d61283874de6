#pragma once

#include "io/text/clocks.h"
#include "plant/calendar.h"

namespace blendwright::io {

/// A date as people write it, read under each order of day and month. Where the spelling settles the order
/// (2027-03-04, 4 March 2027, Thu 04/03/2027), both readings are the same.
struct WrittenDate {
    std::optional<plant::DateTime> dayFirst;
    std::optional<plant::DateTime> monthFirst;
    bool hasZone = false;
    bool shortYear = false;
    bool lacksYear = false;    ///< it then has readings only near a given time
    bool onlyWeekday = false;  ///< as "Tue 14:00", which also lacks a year
    bool wrongWeekday = false; ///< it names a day of the week that the date does not fall on
    bool dotted = false;       ///< as 04.03.2027, where the day nearly always comes first
    bool hasClock = false;
    std::string day{}; ///< the text without its time of day

    [[nodiscard]] bool readable() const { return dayFirst || monthFirst; }
    [[nodiscard]] bool ambiguous() const { return dayFirst && monthFirst && *dayFirst != *monthFirst; }
};

struct DateHints {
    /// A date with no year is the one nearest to this. It also tells the year in "4 May 2027" from the time in
    /// "4 May 2000".
    std::optional<plant::DateTime> near{};
    /// Whether a dotted date is read both ways too. If not, both its readings have the day first.
    bool dotsEitherWay = false;
};

/// Knows the months in English, German, French, Spanish, Italian, Portuguese, Dutch and Russian. A date with no time
/// is at its first midnight; "next day" at the end adds a day.
WrittenDate parseWrittenDate(std::string_view text, const DateHints& hints = {});

} // namespace blendwright::io
