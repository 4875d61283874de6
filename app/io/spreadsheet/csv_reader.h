#pragma once

#include "io/spreadsheet/worksheet.h"

#include <functional>
#include <optional>

namespace blendwright::io {

/// How well a way of splitting a file suits the reader: more is better.
using SheetFit = std::function<std::size_t(const Worksheet&)>;

/// Parses UTF-8 with any line ends. The separator is the one given, or that of a `sep=` line, or the one of comma,
/// semicolon, tab and pipe that fits best. Columns that are only aligned fit too, and give the separator 0. Rules and
/// frames become empty rows. Throws InputError.
Worksheet parseCsv(std::string_view written, const std::string& source, std::optional<char> separator,
                   const SheetFit& fit);

/// Splits rows that hold a whole line of CSV in their first cell, if the sheet fits better so.
Worksheet splitWholeLines(Worksheet sheet, const SheetFit& fit);

} // namespace blendwright::io
