#include "io/spreadsheet/csv_writer.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace blendwright::io {
namespace {

std::string csvText(std::string text) {
    if (looksLikeFormula(text)) {
        text.insert(0, "'");
    }
    if (text.find_first_of(",;|\t\"\r\n") == std::string::npos) {
        return text;
    }
    std::string quoted = "\"";
    for (const char c : text) {
        quoted.append(c == '"' ? 2 : 1, c);
    }
    return quoted + '"';
}

std::string csvCell(const OutCell& cell, CsvStyle style) {
    if (const auto* number = std::get_if<double>(&cell); number != nullptr && std::isfinite(*number)) {
        std::string text = fmt::format("{}", *number + 0.0);
        if (const std::size_t point = text.find('.'); style == CsvStyle::Semicolon && point != std::string::npos) {
            text[point] = ',';
            // 1,250 could be taken for a whole number; 1,2500 cannot.
            text += text.size() == point + 4 && std::abs(*number) >= 1 && std::abs(*number) < 1000 ? "0" : "";
        }
        return text;
    }
    if (const auto* time = std::get_if<plant::DateTime>(&cell)) {
        return plant::toIso(*time, ' ');
    }
    const auto* text = std::get_if<std::string>(&cell);
    return text != nullptr ? csvText(*text) : "";
}

} // namespace

void dropNoise(std::vector<OutRow>& rows) {
    constexpr int digits = 10;
    constexpr int digitsOfLargeSums = 13;
    constexpr double largeSum = 1e8;
    constexpr double nothing = 1e-9;
    for (OutRow& row : rows) {
        for (OutCell& cell : row) {
            if (auto* number = std::get_if<double>(&cell); number != nullptr && std::isfinite(*number)) {
                const double size = std::abs(*number);
                const std::string text =
                    fmt::format("{:.{}g}", size < nothing ? 0 : *number, size < largeSum ? digits : digitsOfLargeSums);
                std::from_chars(text.data(), text.data() + text.size(), *number);
            }
        }
    }
}

bool looksLikeFormula(std::string_view text) {
    const std::size_t first = text.find_first_not_of("' ");
    return first != std::string_view::npos && std::string_view("=+-@\t\r").find(text[first]) != std::string_view::npos;
}

std::string toCsv(const std::vector<OutRow>& rows, CsvStyle style) {
    std::string csv = "\xEF\xBB\xBF";
    for (const OutRow& row : rows) {
        for (std::size_t i = 0; i < row.size(); ++i) {
            if (i > 0) {
                csv += style == CsvStyle::Semicolon ? ';' : ',';
            }
            csv += csvCell(row[i], style);
        }
        csv += "\r\n";
    }
    return csv;
}

} // namespace blendwright::io
