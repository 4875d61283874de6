#pragma once

#include "io/spreadsheet/worksheet.h"

namespace blendwright::io {

/// What a workbook's number format makes of a number.
struct NumberFormat {
    SheetCell::Kind kind = SheetCell::Kind::Number;
    SheetCell::Marks marks{};

    /// From a code such as `+0.0%;-0.0%`.
    static NumberFormat ofCode(std::string_view code);
    static NumberFormat builtIn(unsigned id);
};

} // namespace blendwright::io
