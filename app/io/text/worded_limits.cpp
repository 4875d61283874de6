#include "io/text/worded_limits.h"

#include "io/text/numbers.h"
#include "io/text/unicode.h"
#include "io/text/units.h"

#include <algorithm>
#include <array>

namespace blendwright::io {
namespace {

constexpr std::size_t longestLimits = 80;

template <std::size_t Count>
bool isOneOf(const std::string& key, const std::array<std::string_view, Count>& keys) {
    return std::ranges::find(keys, key) != keys.end();
}

/// A figure with at most a unit beside it.
bool isLimitFigure(std::string_view text) {
    const WrittenNumber number = parseWrittenNumber(text);
    return number.readable() && !sideCalled(number.label) && (number.label.empty() || isUnit(number.label));
}

/// "87 min", "min 87" or "87+".
std::optional<WordedLimits> oneLimit(std::string_view text) {
    text = trimmed(text);
    if (text.ends_with('+') && isLimitFigure(text.substr(0, text.size() - 1))) {
        return WordedLimits{std::string(trimmed(text.substr(0, text.size() - 1))), {}};
    }
    const std::size_t firstDigit = text.find_first_of("0123456789");
    const std::size_t lastDigit = text.find_last_of("0123456789");
    // The longest word is tried first, so that ">=" is not ">".
    for (std::size_t length = text.size(); length-- > 1;) {
        for (const bool before : {true, false}) {
            const std::size_t cut = before ? length : text.size() - length;
            // The word ends where the figure begins, but for a sign, or begins after the figure or after a space.
            if (before ? cut > firstDigit || cut + 3 < firstDigit
                       : cut <= lastDigit || (cut > lastDigit + 1 && text[cut] != ' ' && text[cut - 1] != '%')) {
                continue;
            }
            const std::string_view word = before ? text.substr(0, cut) : text.substr(cut);
            const std::string figure(trimmed(before ? text.substr(cut) : text.substr(0, cut)));

            // A point belongs to the figure of "max .5", and "87 <" would mean the opposite of "< 87".
            if ((before && word.ends_with(" .")) || ((!before || word.ends_with('.')) && wordKey(word).empty())) {
                continue;
            }
            if (const auto side = sideCalled(word); side && isLimitFigure(figure)) {
                return side == LimitSide::Min ? WordedLimits{figure, {}} : WordedLimits{{}, figure};
            }
        }
    }
    return std::nullopt;
}

/// "min 5, max 9" or "5 min / 9 max".
std::optional<WordedLimits> twoLimits(std::string_view text) {
    for (std::size_t gap = text.find_first_of(" ;/"); gap != std::string_view::npos;
         gap = text.find_first_of(" ;/", gap + 1)) {
        const std::string_view head = text.substr(0, gap);
        const auto first = oneLimit(head.substr(0, head.find_last_not_of(" ,") + 1));
        const auto second = first ? oneLimit(text.substr(gap + 1)) : std::nullopt;
        if (second && first->min.empty() != second->min.empty()) {
            return WordedLimits{first->min + second->min, first->max + second->max};
        }
    }
    return std::nullopt;
}

/// "5-9 psi" or "5 to 9".
std::optional<WordedLimits> rangeOfLimits(std::string_view text) {
    for (const std::string_view link : {" to ", "...", "..", "~", "-"}) {
        for (std::size_t at = text.find(link, 1); at != std::string_view::npos; at = text.find(link, at + 1)) {
            WordedLimits limits{std::string(trimmed(text.substr(0, at))),
                                std::string(trimmed(text.substr(at + link.size())))};
            if (isLimitFigure(limits.min) && isLimitFigure(limits.max)) {
                if (parseWrittenNumber(limits.min).label.empty()) {
                    limits.min += " " + parseWrittenNumber(limits.max).label;
                }
                return limits;
            }
        }
    }
    return std::nullopt;
}

} // namespace

std::optional<LimitSide> sideCalled(std::string_view text) {
    constexpr std::array<std::string_view, 18> least{"min", "minimum", ">=",      "=>",          "≥",   "≧",      "⩾",
                                                     ">",   "lower",   "atleast", "notlessthan", "nlt", "ormore", "low",
                                                     "lsl", "неменее", "мин",     "lowerlimit"};
    constexpr std::array<std::string_view, 19> most{
        "max",    "maximum",     "<=",  "=<",     "≤",    "≦",   "⩽",       "<",    "upper",     "upto",
        "atmost", "notmorethan", "nmt", "orless", "high", "usl", "неболее", "макс", "upperlimit"};
    std::string key = text.size() <= longestLimits ? nameKey(text) : "";
    std::erase_if(key, [](char c) { return c == '.' || c == ':' || c == '(' || c == ')'; });
    if (isOneOf(key, least)) {
        return LimitSide::Min;
    }
    return isOneOf(key, most) ? std::optional(LimitSide::Max) : std::nullopt;
}

std::optional<WordedLimits> parseWordedLimits(std::string_view written) {
    if (written.size() > longestLimits || written.find_first_of("0123456789") == std::string_view::npos ||
        isLimitFigure(written)) {
        return std::nullopt;
    }
    // Only the dashes and the dots are made plain, since a raised digit must stay one.
    std::string text(written);
    for (const auto& [fancy, plain] : {std::pair<std::string_view, const char*>{"–", "-"}, {"—", "-"}, {"…", "..."}}) {
        if (const std::size_t at = text.find(fancy); at != std::string::npos) {
            text.replace(at, fancy.size(), plain);
        }
    }
    for (const auto parse : {oneLimit, rangeOfLimits, twoLimits}) {
        if (auto limits = parse(text)) {
            return limits;
        }
    }
    return std::nullopt;
}

std::optional<std::string> limitOfResult(std::string_view written) {
    constexpr std::array<std::string_view, 4> signs{"<", ">", "≤", "≥"};
    const bool beyond = written.size() <= longestLimits &&
                        std::ranges::any_of(signs, [&](std::string_view sign) { return written.starts_with(sign); });
    const auto limit = beyond ? oneLimit(written) : std::nullopt;
    return limit ? std::optional(limit->min + limit->max) : std::nullopt;
}

bool meansNoValue(std::string_view text) {
    constexpr std::array<std::string_view, 13> words{"null",    "(null)",  "<null>",       "[null]", "\\n",
                                                     "n/a",     "na",      "<na>",         "nan",    "nat",
                                                     "(blank)", "(empty)", "notapplicable"};
    std::string key = text.size() <= longestLimits ? nameKey(text) : "";
    std::erase(key, '.');
    return isOneOf(key, words);
}

bool meansNoResult(std::string_view text) {
    constexpr std::array<std::string_view, 9> words{"",         "nt",     "nottested", "notmeasured", "notrun",
                                                    "noresult", "nodata", "pending",   "none"};
    return meansNoValue(text) || (text.size() <= longestLimits && isOneOf(wordKey(text), words));
}

} // namespace blendwright::io
