#include "io/text/clocks.h"

#include <array>
#include <charconv>

namespace blendwright::io {
namespace {

using ClockForm = WrittenClock::Form;

constexpr double secondsInHour = 3600;
constexpr std::string_view noonWords = "noon midday midi mittag mediodía полдень";
constexpr std::string_view midnightWords = "midnight minuit mitternacht medianoche полночь";

/// Walks over the tokens of a time.
class ClockScanner {
public:
    ClockScanner(const DateTokens& tokens, std::size_t first) : tokens_(&tokens), next_(first) {}

    [[nodiscard]] std::size_t position() const { return next_; }
    [[nodiscard]] bool atEnd() const { return next_ >= tokens_->size(); }
    [[nodiscard]] const DateToken& ahead() const {
        static const DateToken none;
        return atEnd() ? none : (*tokens_)[next_];
    }
    /// Whether a number is next, and this mark alone is before it.
    [[nodiscard]] bool numberFollows(std::string_view mark) const {
        return ahead().number && (*tokens_)[next_ - 1].after == mark;
    }

    const DateToken& take() { return tokens_->at(next_++); }
    bool takeWord(std::string_view words) {
        const bool there = ahead().isAmong(words);
        next_ += there ? 1 : 0;
        return there;
    }

    /// Minutes or seconds: two digits after the mark. Programs that do not pad write one after a colon.
    std::optional<int> takeSixtieths(std::string_view mark) {
        const std::size_t digits = ahead().text.size();
        const bool there = numberFollows(mark) && (digits == 2 || (digits == 1 && mark == ":")) && ahead().value() < 60;
        return there ? std::optional(take().value()) : std::nullopt;
    }

    /// The decimals of the number just taken.
    double takeFraction(bool afterColonToo = false) {
        double fraction = 0;
        if (numberFollows(".") || numberFollows(",") ||
            (afterColonToo && numberFollows(":") && ahead().text.size() > 2)) {
            const std::string digits = "0." + take().text;
            std::from_chars(digits.data(), digits.data() + digits.size(), fraction);
        }
        return fraction;
    }

    /// The seconds that ":30" or ":30:15.5" adds to an hour.
    std::optional<double> takeRestOfHour(std::string_view mark) {
        const std::optional<int> minutes = takeSixtieths(mark);
        if (!minutes) {
            return std::nullopt;
        }
        const std::optional<int> seconds = takeSixtieths(mark);
        return *minutes * 60 + (seconds ? *seconds + takeFraction(true) : 0);
    }

private:
    const DateTokens* tokens_;
    std::size_t next_;
};

/// 800, 1400 or 140000
std::optional<WrittenClock> packedClock(const DateToken& digits, ClockScanner& scanner) {
    const bool withSeconds = digits.text.size() == 6;
    const int packed = digits.value() * (withSeconds ? 1 : 100);
    const int hours = packed / 10000;
    const int minutes = packed / 100 % 100;
    const int seconds = packed % 100;
    if (minutes > 59 || seconds > 59) {
        return std::nullopt;
    }
    const double fraction = withSeconds ? scanner.takeFraction() : 0;
    const bool worded = scanner.takeWord("h hr hrs hours uhr");
    return WrittenClock{hours * secondsInHour + minutes * 60 + seconds + fraction,
                        worded ? ClockForm::Worded : ClockForm::Digits};
}

/// 14:00, 14.00, 14h00 or 14
WrittenClock partedClock(const DateToken& hours, ClockScanner& scanner) {
    WrittenClock clock{hours.value() * secondsInHour};
    if (const auto rest = scanner.takeRestOfHour(hours.after == "." ? "." : ":")) {
        clock = {clock.seconds + *rest, hours.after == "." ? ClockForm::Digits : ClockForm::Colon};
    } else if (scanner.takeWord("h 時 时 点")) {
        const std::optional<int> minutes = scanner.takeSixtieths(hours.after == " " ? " " : "");
        clock = {clock.seconds + minutes.value_or(0) * 60, ClockForm::Colon};
        scanner.takeWord(minutes ? "m min 分" : "");
    }
    if (scanner.takeWord("h hr hrs hours ч")) {
        clock.form = ClockForm::Colon;
    } else if (scanner.takeWord("uhr uur") || (scanner.takeWord("o") && scanner.takeWord("clock"))) {
        clock.form = ClockForm::Worded;
    }
    return clock;
}

/// Applies a word such as PM or noon, if one is next. False if it does not go with the hour.
bool takeHalfOfDay(WrittenClock& clock, ClockScanner& scanner) {
    constexpr double noon = 12 * secondsInHour;
    const bool late = scanner.ahead().isAmong("pm p");
    if (scanner.takeWord("am pm a p")) {
        scanner.takeWord("m");
        if (clock.seconds >= noon + secondsInHour) { // "14:00 PM" is only needless
            return late && clock.form == ClockForm::Colon;
        }
        clock = {clock.seconds - (clock.seconds >= noon ? noon : 0) + (late ? noon : 0), ClockForm::Worded};
    } else if (clock.seconds == noon && scanner.takeWord(noonWords)) {
        clock.form = ClockForm::Worded;
    } else if ((clock.seconds == 0 || clock.seconds == noon || clock.seconds == 2 * noon) &&
               scanner.takeWord(midnightWords)) {
        clock = {clock.seconds == noon ? 0 : clock.seconds, ClockForm::Worded};
    }
    return true;
}

/// Figures with their units, largest first: "1d 12h 30m". Returns seconds, and counts the parts.
double takeUnitParts(ClockScanner& scanner, int& parts) {
    constexpr std::array<std::pair<std::string_view, double>, 4> units{{{"d dt day days", 24 * secondsInHour},
                                                                        {"h hr hrs hour hours", secondsInHour},
                                                                        {"m min mins minute minutes", 60},
                                                                        {"s sec secs second seconds", 1}}};
    double seconds = 0;
    for (const auto& [words, size] : units) {
        ClockScanner trial = scanner;
        const int whole = trial.ahead().number ? trial.take().value() : -1;
        const double fraction = whole >= 0 && size == 1 ? trial.takeFraction() : 0;
        if (whole >= 0 && trial.takeWord(words)) {
            seconds += (whole + fraction) * size;
            ++parts;
            scanner = trial;
        }
    }
    return seconds;
}

} // namespace

std::optional<WrittenClock> clockAt(const DateTokens& tokens, std::size_t first) {
    ClockScanner scanner(tokens, first);
    const DateToken& head = scanner.take();
    if (head.isAmong(noonWords) || head.isAmong(midnightWords)) {
        return WrittenClock{head.isAmong(noonWords) ? 12 * secondsInHour : 0, ClockForm::Worded, first + 1};
    }
    const std::size_t digits = head.number ? head.text.size() : 0;
    if (digits == 0 || digits == 5 || digits > 6) {
        return std::nullopt;
    }
    std::optional<WrittenClock> clock = digits > 2 ? packedClock(head, scanner) : partedClock(head, scanner);
    if (!clock || !takeHalfOfDay(*clock, scanner) || clock->seconds > 24 * secondsInHour ||
        scanner.numberFollows(":") || scanner.numberFollows(".")) {
        return std::nullopt;
    }
    if (clock->form == ClockForm::Digits && first > 0 && tokens[first - 1].isAmong("t at um à kl в")) {
        clock->form = ClockForm::Worded;
    }
    clock->end = scanner.position();
    const bool loneHour = digits <= 2 && clock->end == first + 1 && clock->form == ClockForm::Digits;
    return loneHour ? std::nullopt : clock;
}

std::optional<WrittenClock> parseClock(std::string_view text) {
    const DateTokens tokens = dateTokensOf(text);
    const auto clock = tokens.empty() || text.starts_with('-') ? std::nullopt : clockAt(tokens, 0);
    const bool local = clock && clock->end + 1 == tokens.size() && tokens.back().isAmong("lt local");
    return clock && (clock->end == tokens.size() || local) ? clock : std::nullopt;
}

std::optional<double> parseDuration(std::string_view text) {
    const DateTokens tokens = dateTokensOf(text);
    ClockScanner scanner(tokens, 0);
    const bool iso = text.starts_with('P') && scanner.takeWord("p pt");
    if (tokens.empty() || !tokens.back().after.empty() || (!iso && (text.front() < '0' || text.front() > '9'))) {
        return std::nullopt;
    }
    int parts = iso ? 1 : 0; // one figure with its unit is a number like any other
    const bool months = iso && tokens[0].text == "p" && text.find('T') == std::string_view::npos && text.ends_with('M');
    double seconds = takeUnitParts(scanner, parts);
    if (!iso && scanner.ahead().value() >= 0) {
        const int hours = scanner.take().value();
        const std::optional<double> rest =
            scanner.ahead().text.size() == 2 ? scanner.takeRestOfHour(":") : std::nullopt;
        if (!rest) {
            return std::nullopt;
        }
        seconds += hours * secondsInHour + *rest;
        parts += 2;
        scanner.takeWord("h hr hrs hours");
    }
    return scanner.atEnd() && parts >= 2 && !months ? std::optional(seconds / secondsInHour) : std::nullopt;
}

} // namespace blendwright::io
