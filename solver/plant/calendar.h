#pragma once

#include "plant/scenario.h"

#include <string_view>

namespace blendwright::plant {

/// A date and time on the plant's clock, which has no zone and no daylight saving.
struct DateTime {
    int year = 1970;
    int month = 1;
    int day = 1;
    int hour = 0;
    int minute = 0;
    double second = 0;

    [[nodiscard]] bool valid() const;
    bool operator==(const DateTime&) const = default;
};

/// Reads "2027-03-01", "2027-03-01T06:00" or "2027-03-01T06:00:00"; a space may stand for the T.
std::optional<DateTime> parseIso(std::string_view text);
/// "2027-03-01T06:00:00"
std::string toIso(const DateTime& time, char separator = 'T');

/// Seconds since 1970-01-01 00:00 on the same clock. Use them as UTC in a library that knows of zones.
double toSeconds(const DateTime& time);
/// Rounds to the second, and stays within the years 1 to 9999.
DateTime fromSeconds(double seconds);

/// Converts between a scenario's hours and dates.
class Calendar {
public:
    explicit Calendar(const DateTime& start) : start_(toSeconds(start)) {}
    /// Absent when the scenario has no start that can be read.
    static std::optional<Calendar> of(const Scenario& scenario);

    [[nodiscard]] double secondsAt(double hour) const { return start_ + hour * 3600; }
    [[nodiscard]] DateTime dateAt(double hour) const { return fromSeconds(secondsAt(hour)); }
    /// To the nearest minute, as every view and export of a schedule tells the time.
    [[nodiscard]] DateTime minuteAt(double hour) const;
    [[nodiscard]] double hourOf(const DateTime& time) const { return (toSeconds(time) - start_) / 3600; }

private:
    double start_;
};

/// An hour for people: "Mon 1 Mar 06:30", or "hour 6.5" in a scenario with no start.
std::string describeHour(const Scenario& scenario, double hour);

} // namespace blendwright::plant
