#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// The pieces of written dates and times, and the words among them.
namespace blendwright::io {

/// A run of digits or of letters, with the punctuation that follows it.
struct DateToken {
    std::string text; ///< in lower case
    std::string after;
    bool number = false;

    /// -1 if it is no number, or too long.
    [[nodiscard]] int value() const;
    /// Whether it is one of these words, which spaces part.
    [[nodiscard]] bool isAmong(std::string_view words) const;
    /// From 1, or 0 if it names none. Three letters will do.
    [[nodiscard]] int month() const;
    /// From 0 for Monday.
    [[nodiscard]] std::optional<int> weekday() const;
};
using DateTokens = std::vector<DateToken>;

/// None for text that is too long to be a date.
DateTokens dateTokensOf(std::string_view written);

} // namespace blendwright::io
