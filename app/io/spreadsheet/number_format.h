#pragma once

#include "io/spreadsheet/worksheet.h"

namespace blendwright::io {

/// Days from the day 0 of each of Excel's two epochs to 1970.
inline constexpr double serialOf1970 = 25569;
inline constexpr double macSerialOf1970 = 24107;

/// What a workbook's number format makes of a number.
struct NumberFormat {
    SheetCell::Kind kind = SheetCell::Kind::Number;
    SheetCell::Marks marks{};
    std::string pattern{}; ///< of a code, such as `ORD-0000`, with `digitPlace` for each zero; else empty

    /// From a code such as `+0.0%;-0.0%`.
    static NumberFormat ofCode(std::string_view code);
    static NumberFormat builtIn(unsigned id);

    /// The cell that shows a number in this format. Dates are counted from `epoch` days before 1970.
    [[nodiscard]] SheetCell cellOf(double number, double epoch = serialOf1970) const;
};

} // namespace blendwright::io
