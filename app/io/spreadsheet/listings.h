#pragma once

#include "io/spreadsheet/worksheet.h"

#include <optional>

// Tables that are laid out for the eye, as reports and database consoles print them.
namespace blendwright::io {

/// With the bars and rules of box drawing as `|` and `-`, and the fences of a Markdown block as empty lines.
std::string withPlainFrames(std::string_view text);

/// Empties the rows that are only a rule, such as `-----+-----` or `|:---|---:|`.
void clearRules(Worksheet& sheet);

/// Splits lines at the columns that a rule such as `---- ------` marks, or else at those that are blank all the way
/// down. A line that does not keep to them, such as a title, is one cell. Absent if there are no such columns.
std::optional<Worksheet> parseFixedWidth(std::string_view text, const std::string& source);

} // namespace blendwright::io
