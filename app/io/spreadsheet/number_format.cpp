#include "io/spreadsheet/number_format.h"

#include "io/text/unicode.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace blendwright::io {
namespace {

using FormatKind = SheetCell::Kind;

constexpr char digitPlace = '\1';

/// The section of a format that shows positive numbers.
struct FormatSection {
    std::string codes;    ///< the places of digits and the letters of dates, in lower case
    std::string literal;  ///< text that is shown as it is
    std::string leading;  ///< all that is shown before the first digit
    std::string pattern;  ///< the literal text with the places of digits in it
    bool elapsed = false; ///< it has [h], [m] or [s]
    bool forNegatives = false;

    void addLiteral(std::string_view text) {
        literal += text;
        pattern += text;
        leading += has("0#?") ? "" : text;
    }

    void addBracketed(std::string_view inside) {
        if (inside.starts_with('$')) { // a currency and a locale: [$€-407]
            addLiteral(inside.substr(1, inside.find('-') - 1));
        } else if (!inside.empty() && inside.find_first_not_of("hHmMsS") == std::string_view::npos) {
            elapsed = true;
        }
        forNegatives = forNegatives || inside == "<0" || inside == "<=0";
    }

    void addPlain(char c) {
        if (static_cast<unsigned char>(c) >= 0x80 || c == '$' || c == '+' || c == '-' || c == ' ') {
            addLiteral({&c, 1});
        } else {
            pattern += c == '0' ? digitPlace : c;
            codes += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
        }
    }

    [[nodiscard]] bool has(const char* letters) const { return codes.find_first_of(letters) != std::string::npos; }
};

FormatSection positiveSection(std::string_view code) {
    FormatSection section;
    for (std::size_t i = 0; i < code.size() && (code[i] != ';' || section.forNegatives); ++i) {
        if (code[i] == ';') {
            section = {};
        } else if (code[i] == '"' || code[i] == '[') {
            const std::size_t end = std::min(code.find(code[i] == '"' ? '"' : ']', i + 1), code.size());
            const std::string_view inside = code.substr(i + 1, end - i - 1);
            code[i] == '"' ? section.addLiteral(inside) : section.addBracketed(inside);
            i = end;
        } else if (code[i] == '_' || code[i] == '*') { // padding as wide as the next character
            for (++i; i + 1 < code.size() && (static_cast<unsigned char>(code[i + 1]) & 0xC0U) == 0x80;) {
                ++i;
            }
        } else if (code[i] == '\\') {
            section.addLiteral(code.substr(++i, 1));
        } else {
            section.addPlain(code[i]);
        }
    }
    return section;
}

FormatKind kindOfSection(const FormatSection& section) {
    if (section.codes == "standard" || section.codes == "general") {
        return FormatKind::Number;
    }
    // `d hh:mm`, with no month or year, counts days.
    const std::size_t afterDays = section.codes.find_first_not_of("d.:");
    if (section.elapsed || (!section.has("y") && afterDays != std::string::npos && section.codes[afterDays] == 'h' &&
                            !section.has("/") && !section.codes.ends_with('d'))) {
        return FormatKind::Hours;
    }
    if (section.has("yd") || section.codes.find("mmm") != std::string::npos) {
        return FormatKind::Date;
    }
    if (section.has("h") || section.codes.find(":ss") != std::string::npos) {
        return FormatKind::Hours;
    }
    return section.has("%") ? FormatKind::Percent : FormatKind::Number;
}

FormatKind kindOfBuiltInFormat(unsigned id) {
    if (id == 9 || id == 10) {
        return FormatKind::Percent;
    }
    if ((id >= 18 && id <= 21) || id == 32 || id == 33 || (id >= 45 && id <= 47)) {
        return FormatKind::Hours;
    }
    return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? FormatKind::Date
                                                                                      : FormatKind::Number;
}

std::string unitOfLiteral(std::string literal) {
    constexpr std::size_t longest = 40;
    for (const std::string_view sign : {"+/-", "±", "−", "+", "-", "(", ")"}) {
        if (const std::size_t at = literal.find(sign); at != std::string::npos) {
            literal.erase(at, sign.size());
        }
    }
    return literal.size() <= longest ? validUtf8(trimmed(literal)) : "";
}

/// Only a format that pads with zeros, or puts letters first, makes a code of a number.
std::string patternOf(const FormatSection& section) {
    constexpr std::size_t longest = 40;
    const bool whole = !section.codes.empty() && section.codes.find_first_not_of("0/") == std::string::npos;
    const bool coded = section.codes.size() > 1 || !wordKey(section.leading).empty();
    return whole && coded && section.pattern.size() <= longest ? section.pattern : "";
}

std::string filledPattern(std::string pattern, double number) {
    constexpr double largest = 1e15;
    if (pattern.find(digitPlace) == std::string::npos || number < 0 || number >= largest ||
        number != std::floor(number)) {
        return {};
    }
    std::string digits = fmt::format("{:.0f}", std::abs(number));
    const std::size_t first = pattern.find(digitPlace);
    for (std::size_t at = pattern.size(); at-- > first;) {
        if (pattern[at] == digitPlace) {
            pattern[at] = digits.empty() ? '0' : digits.back();
            digits.resize(digits.empty() ? 0 : digits.size() - 1);
        }
    }
    return validUtf8(trimmed(pattern.insert(first, digits)));
}

} // namespace

NumberFormat NumberFormat::ofCode(std::string_view code) {
    const FormatSection section = positiveSection(code);
    NumberFormat format{kindOfSection(section)};
    SheetCell::Marks& marks = format.marks;
    marks.percent = section.has("%") || section.literal.find('%') != std::string::npos;
    marks.clock = !section.elapsed && section.has("h") &&
                  (format.kind == FormatKind::Date || (format.kind == FormatKind::Hours && !section.has("d")));
    marks.twelveHour = marks.clock && section.has("p");
    if (format.kind != FormatKind::Number && format.kind != FormatKind::Percent) {
        return format;
    }
    const auto leads = [&](std::string_view sign) { return section.leading.find(sign) != std::string::npos; };
    if (leads("+") != (leads("-") || leads("−"))) { // "+/-" is neither
        marks.sign = leads("+") ? '+' : '-';
    }
    format.pattern = patternOf(section);
    // Under `#,##0,"k"` the figure is shown in thousands, so the text is not the unit of the cell's own number.
    if (!section.codes.ends_with(',')) {
        marks.unit = unitOfLiteral(section.literal);
    }
    return format;
}

NumberFormat NumberFormat::builtIn(unsigned id) {
    const FormatKind kind = kindOfBuiltInFormat(id);
    return {kind,
            {.percent = kind == FormatKind::Percent,
             .clock = (kind == FormatKind::Hours && id < 45) || id == 22,
             .twelveHour = id == 18 || id == 19}};
}

SheetCell NumberFormat::cellOf(double number, double epoch) const {
    constexpr double earliestSerial = 10000; // 1927; a smaller one is a date only by its format
    constexpr double secondsInDay = 86400;
    if (!std::isfinite(number)) {
        return {FormatKind::Error, 0, "a damaged value"};
    }
    if (kind == FormatKind::Date && number < earliestSerial) {
        // It keeps its number, since databases give a time of day as a moment of their day 0.
        return {FormatKind::Error, number,
                fmt::format("the number {} formatted as a date (format it as a number)", number), marks};
    }
    if (kind == FormatKind::Date || (kind == FormatKind::Hours && number >= earliestSerial)) {
        return {FormatKind::Date, std::round((number - epoch) * secondsInDay)};
    }
    if (kind == FormatKind::Hours) {
        return {kind, std::round(number * secondsInDay) / 3600, {}, marks};
    }
    return {kind, number, filledPattern(pattern, number), marks};
}

} // namespace blendwright::io
