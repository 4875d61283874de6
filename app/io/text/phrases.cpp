#include "io/text/phrases.h"

#include "io/text/unicode.h"
#include "io/text/units.h"

#include <algorithm>
#include <array>
#include <cctype>

namespace blendwright::io {
namespace {

bool isWordGap(char c) {
    return std::string_view(" \t\r\n_,;:=()[]").find(c) != std::string_view::npos;
}

bool beginsWithSign(std::string_view text) {
    constexpr std::array<std::string_view, 9> signs{"@", "%", "$", "/", "€", "£", "¥", "°", "℃"};
    const bool letter = std::isalnum(static_cast<unsigned char>(text.front())) != 0;
    return !letter && std::ranges::any_of(signs, [&](std::string_view sign) { return text.starts_with(sign); });
}

bool isNumeral(std::string_view key) {
    return !key.empty() && key.find_first_not_of("0123456789") == std::string_view::npos;
}

/// How many words from this one name a test method: "D5191", "ASTM D 86" or "EN ISO 3405".
std::size_t methodLength(const Phrase& phrase, std::size_t first) {
    constexpr std::array<std::string_view, 7> bodies{"astm", "en", "iso", "din", "ip", "gost", "d"};
    for (std::size_t at = first; at < phrase.size(); ++at) {
        std::string_view key = phrase.keyAt(at);
        bool named = at > first;
        for (const std::string_view body : bodies) {
            if (key.starts_with(body)) {
                key.remove_prefix(body.size());
                named = true;
            }
        }
        if (!key.empty() || !named) {
            return named && key.size() >= 2 && isNumeral(key.substr(0, 2)) ? at + 1 - first : 0;
        }
    }
    return 0;
}

/// How many words from this one give the temperature of a test: "at 15 °C" or "@100F".
std::size_t conditionLength(const Phrase& phrase, std::size_t first) {
    const bool worded = phrase.keyAt(first) == "at";
    if (!worded && !phrase.textOf({first, first + 1}).starts_with('@')) {
        return 0;
    }
    std::string key;
    for (std::size_t at = first + (worded ? 1 : 0); at < phrase.size(); ++at) {
        key += phrase.keyAt(at);
        const std::size_t scale = key.find_first_not_of("0123456789");
        if (scale > 0 && scale != std::string::npos && sortOf(key.substr(scale)) == Sort::Temperature) {
            return at + 1 - first;
        }
    }
    return 0;
}

} // namespace

Phrase::Phrase(std::string text) : text_(std::move(text)) {
    for (std::size_t at = 0; at < text_.size(); ++at) {
        if (isWordGap(text_[at])) {
            continue;
        }
        const auto isSmall = [&](std::size_t place) { return text_[place] >= 'a' && text_[place] <= 'z'; };
        const bool hump =
            at >= 2 && isSmall(at - 2) && isSmall(at - 1) && text_[at] >= 'A' && text_[at] <= 'Z'; // QuantityM3
        if (at == 0 || hump || isWordGap(text_[at - 1]) || text_[at - 1] == '%' ||
            beginsWithSign(std::string_view(text_).substr(at))) {
            words_.push_back({at, at, {}});
        }
        words_.back().end = at + 1;
    }
    for (std::size_t place = 0; place < size(); ++place) {
        words_[place].key = wordKey(textOf({place, place + 1}));
    }
}

std::string Phrase::textOf(Span span) const {
    if (span.first >= span.end) {
        return {};
    }
    const std::size_t begin = words_[span.first].begin;
    std::string text = text_.substr(begin, words_[span.end - 1].end - begin);
    const std::size_t open = text.rfind('(');
    return open != std::string::npos && text.find(')', open) == std::string::npos ? text + ')' : text; // as in % (m/m)
}

bool Phrase::isBracketed(Span span) const {
    const std::size_t begin = words_[span.first].begin;
    const char after = text_[words_[span.end - 1].end];
    return begin > 0 && (text_[begin - 1] == '(' || text_[begin - 1] == '[') && (after == ')' || after == ']');
}

std::vector<Phrase::Span> Phrase::spans() const {
    constexpr std::size_t longestUnit = 7; // kg /m3 at 15 °C, and to spare
    std::vector<Span> all;
    for (std::size_t length = std::min(longestUnit, size()); length > 0; --length) {
        for (std::size_t end = size(); end >= length; --end) {
            all.push_back({end - length, end});
        }
    }
    return all;
}

bool hasUnitSign(std::string_view text) {
    return text.find('%') != std::string_view::npos || hasCurrencySign(text);
}

std::vector<std::string> unitsMentionedIn(const std::string& text) {
    constexpr std::size_t longestTitle = 300;
    constexpr std::array<std::string_view, 6> cues{"in", "unit", "units", "uom", "currency", "в"};
    const Phrase phrase(text.size() <= longestTitle ? text : "");
    std::vector<std::string> units;
    std::vector<bool> taken(phrase.size());
    for (const Phrase::Span span : phrase.spans()) {
        const auto first = taken.begin() + static_cast<std::ptrdiff_t>(span.first);
        const auto end = taken.begin() + static_cast<std::ptrdiff_t>(span.end);
        std::string unit = phrase.textOf(span);
        if (std::find(first, end, true) != end || !isUnit(unit)) {
            continue;
        }
        std::fill(first, end, true);
        const std::string before = span.first > 0 ? phrase.keyAt(span.first - 1) : "";
        const bool cued = phrase.isBracketed(span) || std::ranges::find(cues, before) != cues.end() ||
                          span.end - span.first == phrase.size();
        // "10% ethanol", "at 15 °C" and "over $500" state figures, not the table's units. "May 2027, m3" does.
        const bool followsFigure =
            (isNumeral(before) && text.find(", " + unit) == std::string::npos) || unit.starts_with("100");
        const bool hasFigure = followsFigure || (span.end < phrase.size() && isNumeral(phrase.keyAt(span.end)) &&
                                                 sortOf(unit) == Sort::Money);
        if (cued || (isPlainlyUnit(unit) && !hasFigure)) {
            unit.erase(unit.find_last_not_of('.') + 1);
            units.push_back(std::move(unit));
        }
    }
    return units;
}

std::string unwrappedUnit(std::string_view text) {
    if ((text.starts_with('(') && text.ends_with(')')) || (text.starts_with('[') && text.ends_with(']'))) {
        text = text.substr(1, text.size() - 2);
    }
    return std::string(trimmed(text.starts_with("in ") ? text.substr(3) : text));
}

std::string withoutTestMethod(const std::string& text) {
    const Phrase phrase(text);
    for (std::size_t first = 0; first < phrase.size(); ++first) {
        if (const std::size_t length = methodLength(phrase, first) + conditionLength(phrase, first); length > 0) {
            const Phrase::Span span{first, first + length};
            const std::string method = phrase.textOf(span);
            const std::size_t at = text.find(method);
            const std::size_t margin = phrase.isBracketed(span) && at > 0 ? 1 : 0;
            return at == std::string::npos
                       ? text
                       : std::string(trimmed(std::string(text).erase(at - margin, method.size() + 2 * margin)));
        }
    }
    return text;
}

} // namespace blendwright::io
