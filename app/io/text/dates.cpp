#include "io/text/dates.h"

#include <algorithm>
#include <cmath>

namespace blendwright::io {
namespace {

using Moment = std::optional<plant::DateTime>;

constexpr double daySeconds = 86400;
constexpr std::string_view fillerWords =
    "t st nd rd th er o of the on at de del le el den um à kl г в lt local 年 月 日";
constexpr std::string_view zoneWords =
    "z utc gmt cet cest mez mesz bst eet eest msk est edt cst cdt mst mdt pst pdt ist sgt jst aest";

bool beginsLikeYear(std::string_view digits) {
    return digits.starts_with("19") || digits.starts_with("20");
}

/// Parts 20270504, 04052027, 202705040200 and 040200 MAY.
DateTokens withDigitsParted(DateTokens tokens) {
    const auto packed = std::ranges::find_if(tokens, [](const DateToken& token) { return token.number; });
    const std::string digits = packed != tokens.end() ? packed->text : "";
    if (digits.size() == 6 && packed + 1 != tokens.end() && (packed + 1)->month() != 0) {
        packed->text = digits.substr(0, 2);
        tokens.insert(tokens.end(), {{"t"}, {digits.substr(2), "", true}});
        return tokens;
    }
    const bool withClock = beginsLikeYear(digits) &&
                           (digits.size() == 10 || digits.size() == 12 || digits.size() == 14 || digits.size() == 17);
    if (digits.size() != 8 && !withClock) {
        return tokens;
    }
    const bool yearLast = !withClock && beginsLikeYear(digits.substr(4));
    const std::size_t head = yearLast ? 2 : 4;
    DateTokens parts{{digits.substr(0, head), "-", true},
                     {digits.substr(head, 2), "-", true},
                     {digits.substr(head + 2, 6 - head), "", true}};
    if (withClock) {
        parts.insert(parts.end(), {{"t"}, {digits.substr(8, 6), "", true}});
    }
    parts.back().after = packed->after;
    tokens.insert(tokens.erase(packed), parts.begin(), parts.end());
    return tokens;
}

int weekdayOf(const plant::DateTime& time) {
    constexpr int firstDayOf1970 = 3; // a Thursday
    const auto days = static_cast<int>(std::floor(plant::toSeconds(time) / daySeconds));
    return ((days + firstDayOf1970) % 7 + 7) % 7;
}

Moment validDay(int year, int month, int day) {
    const plant::DateTime time{year, month, day};
    return time.valid() ? Moment(time) : std::nullopt;
}

/// What is left of a date once its time of day is taken out.
class DayReader {
public:
    DayReader(const DateTokens& tokens, const DateHints& hints, std::optional<double> clock)
        : hints_(hints), clock_(clock) {
        const auto months = std::ranges::count_if(tokens, [](const DateToken& token) { return token.month() != 0; });
        for (const DateToken& token : tokens) {
            if (token.isAmong(zoneWords)) {
                date_.hasZone = true;
            } else if (token.number) {
                known_ = known_ && (numbers_.empty() || numbers_.back().after != ":"); // 12:05:27 is no date
                numbers_.push_back(token);
            } else if (token.weekday() && !weekday_ && (token.month() == 0 || (months > 1 && month_ == 0))) {
                weekday_ = token.weekday(); // in French and Spanish, "mar" is also Tuesday
            } else if (token.month() != 0 && month_ == 0) {
                month_ = token.month();
            } else {
                known_ = known_ && token.isAmong(fillerWords);
            }
            date_.day += token.isAmong("t at um à kl в") ? "" : token.text + token.after;
        }
        date_.day.erase(date_.day.find_last_not_of(" ,-_:/") + 1);
        date_.hasClock = clock.has_value();
    }

    /// Absent if the tokens are no date.
    std::optional<WrittenDate> read() {
        const std::size_t parts = numbers_.size() + (month_ != 0 ? 1 : 0);
        if (known_ && parts == 3) {
            readWithYear();
        } else if (known_ && parts == 2) {
            readWithoutYear();
        } else if (known_ && parts == 0 && weekday_ && clock_) {
            readWeekday();
        }
        if (!date_.readable()) {
            return std::nullopt;
        }
        if (date_.dotted && !hints_.dotsEitherWay) {
            date_.monthFirst = date_.dayFirst;
        }
        heedWeekday();
        for (Moment* reading : {&date_.dayFirst, &date_.monthFirst}) {
            if (*reading && (hints_.near || !date_.lacksYear)) {
                *reading = plant::fromSeconds(plant::toSeconds(**reading) + clock_.value_or(0));
            } else {
                reading->reset();
            }
        }
        return date_;
    }

private:
    /// Any leap year will do to see whether a day and a month are sound.
    [[nodiscard]] plant::DateTime near() const { return hints_.near.value_or(plant::DateTime{2000, 7, 1}); }

    [[nodiscard]] double daysOff(const Moment& day) const {
        return day ? std::abs(plant::toSeconds(*day) + clock_.value_or(0) - plant::toSeconds(near())) / daySeconds
                   : plant::unlimited;
    }

    /// In "4 May 0800" and "4 May 2000" the last figure is a time of day.
    [[nodiscard]] bool isClockInPlaceOfYear() const {
        const int figure = numbers_.back().value();
        const bool apart = month_ != 0 || numbers_[1].after.ends_with(' ');
        if (!apart || numbers_.back().text.size() != 4 || figure % 100 > 59 || figure > 2400) {
            return false;
        }
        constexpr int nearbyYears = 2;
        const bool roundTime =
            !clock_ && figure % 100 % 15 == 0 && hints_.near && std::abs(figure - near().year) > nearbyYears;
        return !beginsLikeYear(numbers_.back().text) || roundTime || (!clock_ && figure < 1970);
    }

    void readWithYear() {
        const bool yearFirst = numbers_[0].text.size() == 4;
        const DateToken& written = yearFirst ? numbers_.front() : numbers_.back();
        date_.shortYear = written.text.size() == 2;
        if ((!date_.shortYear && written.text.size() != 4) ||
            (yearFirst ? written.after == " " && !beginsLikeYear(written.text) : isClockInPlaceOfYear())) {
            return;
        }
        constexpr int century = 2000;
        const int year = written.value() + (date_.shortYear ? century : 0);
        const int first = numbers_[yearFirst ? 1 : 0].value();
        if (month_ != 0 || yearFirst) {
            date_.dayFirst = date_.monthFirst =
                month_ != 0 ? validDay(year, month_, first) : validDay(year, first, numbers_[2].value());
        } else {
            date_.dayFirst = validDay(year, numbers_[1].value(), first);
            date_.monthFirst = validDay(year, first, numbers_[1].value());
            date_.dotted = numbers_[0].after.starts_with('.');
        }
        // 27-05-04 has its year first, if nothing else makes sense.
        constexpr double yearInDays = 366;
        if (date_.shortYear && hints_.near && numbers_[0].text.size() == 2 &&
            std::min(daysOff(date_.dayFirst), daysOff(date_.monthFirst)) > yearInDays) {
            const Moment turned =
                validDay(century + first, month_ != 0 ? month_ : numbers_[1].value(), written.value());
            if (daysOff(turned) < yearInDays / 4) {
                date_.dayFirst = date_.monthFirst = turned;
            }
        }
    }

    [[nodiscard]] Moment nearestDay(int month, int day) const {
        Moment nearest;
        for (const int years : {0, 1, -1}) {
            const Moment candidate = validDay(near().year + years, month, day);
            nearest = daysOff(candidate) < daysOff(nearest) ? candidate : nearest;
        }
        return nearest;
    }

    void readWithoutYear() {
        const int first = numbers_[0].value();
        date_.lacksYear = true;
        if (std::ranges::any_of(numbers_, [](const DateToken& token) { return token.text.size() > 2; })) {
            return;
        }
        if (month_ != 0) {
            date_.dayFirst = date_.monthFirst = nearestDay(month_, first);
            return;
        }
        // With nothing else to go by, 12.5 is a number and 8-12 a range.
        const std::string& mark = numbers_[0].after;
        date_.dotted = mark.starts_with('.');
        const bool supported =
            clock_ || weekday_ || (date_.dotted && numbers_[1].after.starts_with('.') && numbers_[1].text.size() == 2);
        if (mark == "/" || (supported && (date_.dotted || mark == "-"))) {
            date_.dayFirst = nearestDay(numbers_[1].value(), first);
            date_.monthFirst = nearestDay(first, numbers_[1].value());
        }
    }

    void readWeekday() {
        date_.lacksYear = date_.onlyWeekday = true;
        const double midnight = std::floor(plant::toSeconds(near()) / daySeconds) * daySeconds;
        for (int days = -7; days <= 7; ++days) {
            const plant::DateTime day = plant::fromSeconds(midnight + days * daySeconds);
            if (weekdayOf(day) == weekday_ && daysOff(day) < daysOff(date_.dayFirst)) {
                date_.dayFirst = date_.monthFirst = day;
            }
        }
    }

    void heedWeekday() {
        if (!weekday_) {
            return;
        }
        const auto fits = [&](const Moment& day) { return day && weekdayOf(*day) == weekday_; };
        date_.wrongWeekday = !fits(date_.dayFirst) && !fits(date_.monthFirst);
        if (date_.ambiguous() && fits(date_.dayFirst) != fits(date_.monthFirst) && !date_.lacksYear) {
            date_.dayFirst = date_.monthFirst = fits(date_.dayFirst) ? date_.dayFirst : date_.monthFirst;
        }
    }

    const DateHints& hints_;
    std::optional<double> clock_; ///< seconds since midnight
    DateTokens numbers_;
    int month_ = 0;
    std::optional<int> weekday_;
    bool known_ = true; ///< every word is one that dates have
    WrittenDate date_;
};

/// Whether a time may begin at this token, rather than the token being the rest of something else.
bool mayBeginClock(const DateTokens& tokens, std::size_t at, WrittenClock::Form form) {
    if (at == 0) {
        return form != WrittenClock::Form::Digits || tokens[0].text.size() > 2 || tokens[0].after == ".";
    }
    const DateToken& before = tokens[at - 1];
    const bool followsYear = before.text.size() == 4 || (at >= 2 && tokens[at - 2].month() != 0); // 03MAY27:14:00
    if ((before.month() != 0 && before.after.empty()) || (before.number && before.after == ".") ||
        (before.after == ":" && before.number && !followsYear)) {
        return false;
    }
    const bool afterWholeDate = at >= 3 && (before.after == "-" || before.after == "/");
    return form != WrittenClock::Form::Digits || afterWholeDate ||
           before.after.find_first_of(" _") != std::string::npos;
}

/// The date, if its time of day begins at this token.
std::optional<WrittenDate> withClockAt(DateTokens tokens, std::size_t at, bool bareDigits, const DateHints& hints,
                                       double daysLater) {
    const std::optional<WrittenClock> clock = clockAt(tokens, at);
    if (!clock || (clock->form == WrittenClock::Form::Digits) != bareDigits ||
        !mayBeginClock(tokens, at, clock->form)) {
        return std::nullopt;
    }
    // Bare digits stand before the date or after it, and never within.
    const auto isNumber = [](const DateToken& token) { return token.number; };
    const auto end = tokens.begin() + static_cast<std::ptrdiff_t>(clock->end);
    if (bareDigits && std::any_of(tokens.begin(), tokens.begin() + static_cast<std::ptrdiff_t>(at), isNumber) &&
        end != tokens.end() && end->number && (end - 1)->after.find_first_of("+-") == std::string::npos) {
        return std::nullopt;
    }
    // An offset such as +02:00 or GMT+0200 ends the date.
    const std::size_t offset =
        clock->end + (clock->end < tokens.size() && tokens[clock->end].isAmong(zoneWords) ? 1 : 0);
    const bool zoned = at > 0 && offset < tokens.size() && tokens[offset].number &&
                       tokens[offset - 1].after.find_first_of("+-") != std::string::npos;
    tokens.erase(tokens.begin() + static_cast<std::ptrdiff_t>(at),
                 zoned ? tokens.end() : tokens.begin() + static_cast<std::ptrdiff_t>(clock->end));
    std::optional<WrittenDate> date = DayReader(tokens, hints, clock->seconds + daysLater * daySeconds).read();
    if (date) {
        date->hasZone = date->hasZone || zoned;
    }
    return date;
}

} // namespace

WrittenDate parseWrittenDate(std::string_view text, const DateHints& hints) {
    DateTokens tokens = withDigitsParted(dateTokensOf(text));
    if (tokens.size() < 2) {
        return {};
    }
    const bool nextDay = tokens.back().text == "day" && tokens[tokens.size() - 2].text == "next";
    tokens.resize(tokens.size() - (nextDay ? 2 : 0));
    if (tokens.size() == 4 && tokens[0].text.size() == 4 && tokens[0].after == "-" && tokens[2].after == " " &&
        tokens[3].number && tokens[3].text.size() <= 2) {
        tokens.push_back({"h"}); // 2027-05-04 02
    }
    // A time that is plainly one comes first. Bare digits are a time only if the date has no use for them.
    for (std::size_t at = 0; at < tokens.size(); ++at) {
        if (const auto date = withClockAt(tokens, at, false, hints, nextDay ? 1 : 0)) {
            return *date;
        }
    }
    if (const auto date = nextDay ? std::nullopt : DayReader(tokens, hints, std::nullopt).read()) {
        return *date;
    }
    for (std::size_t at = tokens.size(); at-- > 0;) {
        if (const auto date = withClockAt(tokens, at, true, hints, nextDay ? 1 : 0)) {
            return *date;
        }
    }
    return {};
}

} // namespace blendwright::io
