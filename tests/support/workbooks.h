#pragma once

#include <map>
#include <string>

// Workbooks made by hand, to hold what other programs write and ours does not.
namespace blendwright::io {

using Parts = std::map<std::string, std::string>;

std::string zipOf(const Parts& parts);
Parts partsOf(const std::string& bytes);

/// One sheet, "Data", with this XML in its worksheet element. Cell styles: 1 a date, 2 a percentage,
/// 3 a custom date, 4 a duration, 5 a number with a quoted unit.
Parts workbookWith(const std::string& sheet, const std::string& sharedStrings = {}, bool macEpoch = false);

/// A row of inline strings from text such as "a|b|c". A cell that begins with `<` is XML already.
std::string rowXml(const std::string& cells);

} // namespace blendwright::io
