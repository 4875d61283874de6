#pragma once

#include "plant/calendar.h"

#include <variant>

namespace blendwright::io {

enum class CsvStyle {
    Comma,     ///< with decimal points
    Semicolon, ///< with decimal commas, as spreadsheets expect in much of Europe
};

using OutCell = std::variant<std::monostate, double, std::string, plant::DateTime>;
using OutRow = std::vector<OutCell>;

inline OutCell cellOf(const std::optional<double>& value) {
    return value ? OutCell(*value) : OutCell();
}

/// Rounds off what arithmetic leaves in the last digits of computed figures, so that 49.99999999999999 is 50.
void dropNoise(std::vector<OutRow>& rows);

/// Whether a spreadsheet would run this text, or would once the apostrophes before it were gone.
bool looksLikeFormula(std::string_view text);

/// CSV as Excel opens it in any script: UTF-8 with a byte-order mark. Numbers read back exactly.
/// Text that a spreadsheet would run as a formula gets an apostrophe in front, which our readers take off.
std::string toCsv(const std::vector<OutRow>& rows, CsvStyle style);

} // namespace blendwright::io
