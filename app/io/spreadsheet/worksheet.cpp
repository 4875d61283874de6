#include "io/spreadsheet/worksheet.h"

#include "io/text/unicode.h"
#include "plant/calendar.h"

#include <fmt/core.h>

#include <algorithm>

namespace blendwright::io {
namespace {

bool isErrorValue(std::string_view text) {
    // As Excel writes them in English, German, French and Russian.
    constexpr std::array<std::string_view, 20> values{
        "#N/A",   "#REF!",   "#VALUE!", "#DIV/0!",  "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!",   "#NV",
        "#WERT!", "#BEZUG!", "#ZAHL!",  "#VALEUR!", "#NOM?",  "#Н/Д",  "#ЗНАЧ!", "#ДЕЛ/0!", "#ССЫЛКА!", "#ИМЯ?"};
    return text.starts_with('#') && (std::ranges::find(values, text) != values.end() ||
                                     (text.size() > 3 && text.find_first_not_of('#') == std::string_view::npos));
}

bool needsProtection(std::string_view text) {
    while (text.size() >= 2 && text.front() == '"' && text.back() == '"') {
        text = text.substr(1, text.size() - 2);
    }
    return text.empty() || trimmed(text).size() != text.size() || isErrorValue(text);
}

} // namespace

SheetCell SheetCell::ofText(std::string_view text) {
    text = trimmed(text);
    if (text.empty()) {
        return {};
    }
    return isErrorValue(text) ? SheetCell{Kind::Error, 0, std::string(text)}
                              : SheetCell{Kind::Text, 0, std::string(text)};
}

std::string SheetCell::shown() const {
    switch (kind) {
    case Kind::Number:
        return fmt::format("{}", number);
    case Kind::Percent:
        return fmt::format("{:.15g}%", number * 100);
    case Kind::Hours:
        return fmt::format("{:.15g} h", number);
    case Kind::Date:
        return plant::toIso(plant::fromSeconds(number), ' ');
    default:
        return text;
    }
}

const SheetCell& Worksheet::at(std::size_t row, std::size_t column) const {
    static const SheetCell outside;
    return row < rows.size() && column < rows[row].size() ? rows[row][column] : outside;
}

std::size_t Worksheet::filledIn(std::size_t row) const {
    return row < rows.size()
               ? rows[row].size() - static_cast<std::size_t>(std::ranges::count_if(rows[row], &SheetCell::empty))
               : 0;
}

std::string Worksheet::describe(std::size_t row, std::size_t column) const {
    return fmt::format("{}, row {}, column {}", source, (transposed ? column : row) + 1,
                       columnLetters(transposed ? row : column));
}

std::string Worksheet::describeRow(std::size_t row) const {
    return transposed ? fmt::format("{}, column {}", source, columnLetters(row))
                      : fmt::format("{}, row {}", source, row + 1);
}

Worksheet Worksheet::turned() const {
    Worksheet other{source, {}, separator, !transposed};
    for (std::size_t r = 0; r < rows.size() && r < turnedCorner; ++r) {
        for (std::size_t c = 0; c < rows[r].size() && c < turnedCorner; ++c) {
            other.rows.resize(std::max(other.rows.size(), c + 1));
            other.rows[c].resize(r);
            other.rows[c].push_back(rows[r][c]);
        }
    }
    return other;
}

std::string columnLetters(std::size_t column) {
    return (column < 26 ? "" : columnLetters(column / 26 - 1)) + static_cast<char>('A' + column % 26);
}

std::string protect(const std::string& text) {
    return needsProtection(text) ? '"' + text + '"' : text;
}

std::string unprotect(const std::string& text) {
    const bool quoted = text.size() >= 2 && text.front() == '"' && text.back() == '"';
    return quoted && needsProtection(text) ? text.substr(1, text.size() - 2) : text;
}

} // namespace blendwright::io
