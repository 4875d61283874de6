#include "io/spreadsheet/number_format.h"

#include <algorithm>

namespace blendwright::io {
namespace {

using FormatKind = SheetCell::Kind;

FormatKind kindOfFormat(std::string_view code) {
    std::string plain; // without literal text, colours and locales
    for (std::size_t i = 0; i < code.size(); ++i) {
        const bool elapsed = code.substr(i, 2) == "[h" || code.substr(i, 2) == "[H";
        if (code[i] == '"' || (code[i] == '[' && !elapsed)) {
            i = std::min(code.find(code[i] == '"' ? '"' : ']', i + 1), code.size());
        } else if (code[i] == '\\' || code[i] == '_' || code[i] == '*') {
            ++i;
        } else {
            plain += code[i];
        }
    }
    const auto has = [&](const char* letters) { return plain.find_first_of(letters) != std::string::npos; };
    if (has("yYdD") && !has("[") && plain != "Standard") {
        return FormatKind::Date;
    }
    if (has("hH")) {
        return FormatKind::Hours;
    }
    return has("%") ? FormatKind::Percent : FormatKind::Number;
}

FormatKind kindOfBuiltInFormat(unsigned id) {
    if (id == 9 || id == 10) {
        return FormatKind::Percent;
    }
    if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) {
        return FormatKind::Hours;
    }
    return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? FormatKind::Date
                                                                                      : FormatKind::Number;
}

/// The digits' places and the literal text of the section that shows positive numbers.
std::string positiveSection(std::string_view code) {
    std::string shown;
    bool forNegatives = false;
    for (std::size_t i = 0; i < code.size() && (code[i] != ';' || forNegatives); ++i) {
        if (code[i] == ';') {
            shown.clear();
            forNegatives = false;
        } else if (code[i] == '"' || code[i] == '[') {
            const std::size_t end = std::min(code.find(code[i] == '"' ? '"' : ']', i + 1), code.size());
            shown += code[i] == '"' ? code.substr(i + 1, end - i - 1) : "";
            forNegatives = forNegatives || code.substr(i, 4) == "[<0]" || code.substr(i, 5) == "[<=0]";
            i = end;
        } else if (code[i] == '_' || code[i] == '*') {
            ++i; // padding
        } else if (code[i] == '\\') {
            shown += code.substr(++i, 1);
        } else {
            shown += code[i];
        }
    }
    return shown;
}

SheetCell::Marks marksOfFormat(std::string_view code) {
    const std::string shown = positiveSection(code);
    const std::string before = shown.substr(0, shown.find_first_of("0#?"));
    const auto leads = [&](std::string_view sign) { return before.find(sign) != std::string::npos; };
    SheetCell::Marks marks{.percent = shown.find('%') != std::string::npos};
    if (leads("+") != (leads("-") || leads("−"))) { // "+/-" is neither
        marks.sign = leads("+") ? '+' : '-';
    }
    return marks;
}

} // namespace

NumberFormat NumberFormat::ofCode(std::string_view code) {
    return {kindOfFormat(code), marksOfFormat(code)};
}

NumberFormat NumberFormat::builtIn(unsigned id) {
    const FormatKind kind = kindOfBuiltInFormat(id);
    return {kind, {.percent = kind == FormatKind::Percent}};
}

} // namespace blendwright::io
