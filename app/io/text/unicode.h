#pragma once

#include <string>
#include <string_view>

// Small operations on UTF-8 text.
namespace blendwright::io {

/// With the replacement character for any bytes that are not UTF-8.
std::string validUtf8(std::string_view text);

/// With the replacement character for half a surrogate pair, and without zeros.
std::string toUtf8(std::u16string_view text);

/// Without spaces of any kind, or invisible marks, at either end.
std::string_view trimmed(std::string_view text);

/// The same for two names that differ only in case, spacing, kind of dash or Unicode form.
std::string nameKey(std::string_view text);
/// Only the letters and digits, in lower case: the same for "Max rate" and "max_rate".
std::string wordKey(std::string_view text);

/// With each character in its plainest form: ASCII digits, spaces, minus signs and apostrophes.
/// A raised digit or a fraction keeps apart from the figure beside it: "45¹" is "45^1", but "m³" is "m3".
std::string plainForm(std::string_view text);
bool hasCurrencySign(std::string_view text);

/// How many columns of a terminal it takes.
std::size_t displayWidth(std::string_view text);

} // namespace blendwright::io
