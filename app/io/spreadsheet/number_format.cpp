#include "io/spreadsheet/number_format.h"

#include "io/text/unicode.h"

#include <algorithm>

namespace blendwright::io {
namespace {

using FormatKind = SheetCell::Kind;

/// The section of a format that shows positive numbers.
struct FormatSection {
    std::string codes;    ///< the places of digits and the letters of dates, in lower case
    std::string literal;  ///< text that is shown as it is
    std::string leading;  ///< all that is shown before the first digit
    bool elapsed = false; ///< it has [h], [m] or [s]
    bool forNegatives = false;

    void addLiteral(std::string_view text) {
        literal += text;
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
    if (section.elapsed) {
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

} // namespace

NumberFormat NumberFormat::ofCode(std::string_view code) {
    const FormatSection section = positiveSection(code);
    NumberFormat format{kindOfSection(section)};
    SheetCell::Marks& marks = format.marks;
    marks.percent = section.has("%") || section.literal.find('%') != std::string::npos;
    marks.clock = format.kind == FormatKind::Hours && !section.elapsed && section.has("h");
    marks.twelveHour = marks.clock && section.has("p");
    if (format.kind != FormatKind::Number && format.kind != FormatKind::Percent) {
        return format;
    }
    const auto leads = [&](std::string_view sign) { return section.leading.find(sign) != std::string::npos; };
    if (leads("+") != (leads("-") || leads("−"))) { // "+/-" is neither
        marks.sign = leads("+") ? '+' : '-';
    }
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
             .clock = kind == FormatKind::Hours && id < 45,
             .twelveHour = id == 18 || id == 19}};
}

} // namespace blendwright::io
