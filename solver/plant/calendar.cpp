#include "plant/calendar.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <chrono>
#include <cmath>

namespace blendwright::plant {
namespace {

constexpr double secondsPerDay = 86400;

std::chrono::year_month_day dayOf(const DateTime& time) {
    return std::chrono::year(time.year) / time.month / time.day;
}

/// Whether text follows a pattern in which 0 stands for any digit and T for a T or a space.
bool followsPattern(std::string_view text, std::string_view pattern) {
    return std::ranges::equal(text, pattern, [](char given, char wanted) {
        return wanted == '0' ? given >= '0' && given <= '9' : given == wanted || (wanted == 'T' && given == ' ');
    });
}

} // namespace

bool DateTime::valid() const {
    return year >= 1 && year <= 9999 && month >= 1 && month <= 12 && day >= 1 && day <= 31 && dayOf(*this).ok() &&
           hour >= 0 && hour < 24 && minute >= 0 && minute < 60 && second >= 0 && second < 60;
}

std::optional<DateTime> parseIso(std::string_view text) {
    constexpr std::string_view pattern = "0000-00-00T00:00:00.000000000";
    const std::size_t size = text.size();
    if ((size != 10 && size != 16 && size < 19) || size == 20 || !followsPattern(text, pattern.substr(0, size))) {
        return std::nullopt;
    }
    const auto read = [&](std::size_t from, std::size_t count, auto& value) {
        if (from < size) {
            std::from_chars(text.data() + from, text.data() + std::min(from + count, size), value);
        }
    };
    DateTime time;
    read(0, 4, time.year);
    read(5, 2, time.month);
    read(8, 2, time.day);
    read(11, 2, time.hour);
    read(14, 2, time.minute);
    read(17, 12, time.second);
    return time.valid() ? std::optional(time) : std::nullopt;
}

std::string toIso(const DateTime& time, char separator) {
    return fmt::format("{:04}-{:02}-{:02}{}{:02}:{:02}:{:02}", time.year, time.month, time.day, separator, time.hour,
                       time.minute, static_cast<int>(time.second));
}

double toSeconds(const DateTime& time) {
    const auto days = std::chrono::sys_days(dayOf(time)).time_since_epoch().count();
    return static_cast<double>(days) * secondsPerDay + time.hour * 3600 + time.minute * 60 + time.second;
}

DateTime fromSeconds(double seconds) {
    const double whole = std::clamp(std::isnan(seconds) ? 0 : std::round(seconds), toSeconds({1, 1, 1}),
                                    toSeconds({9999, 12, 31, 23, 59, 59}));
    const double days = std::floor(whole / secondsPerDay);
    const int rest = static_cast<int>(whole - days * secondsPerDay);
    const std::chrono::year_month_day date{std::chrono::sys_days(std::chrono::days(static_cast<int>(days)))};
    return {static_cast<int>(date.year()),
            static_cast<int>(static_cast<unsigned>(date.month())),
            static_cast<int>(static_cast<unsigned>(date.day())),
            rest / 3600,
            rest / 60 % 60,
            static_cast<double>(rest % 60)};
}

std::optional<Calendar> Calendar::of(const Scenario& scenario) {
    const auto start = parseIso(scenario.start.value_or(""));
    return start ? std::optional(Calendar(*start)) : std::nullopt;
}

// Seconds are rounded first, so that two hours that differ only by noise do not fall either side of half a minute.
DateTime Calendar::minuteAt(double hour) const {
    return fromSeconds(std::floor((std::round(secondsAt(hour)) + 30) / 60) * 60);
}

std::string describeHour(const Scenario& scenario, double hour) {
    const auto calendar = Calendar::of(scenario);
    if (!calendar || !std::isfinite(hour)) {
        return fmt::format("hour {:g}", std::round(hour * 1000) / 1000 + 0.0);
    }
    constexpr std::array weekdays{"Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"};
    constexpr std::array months{"Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
    const DateTime time = calendar->minuteAt(hour);
    const std::chrono::weekday weekday{std::chrono::sys_days(dayOf(time))};
    return fmt::format("{} {} {} {:02}:{:02}", weekdays.at(weekday.c_encoding()), time.day,
                       months.at(static_cast<std::size_t>(time.month) - 1), time.hour, time.minute);
}

} // namespace blendwright::plant
