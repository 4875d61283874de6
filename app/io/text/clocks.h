#pragma once

#include "io/text/date_tokens.h"

// Times of day and lengths of time, as people and their programs write them.
namespace blendwright::io {

struct WrittenClock {
    /// How plainly the spelling says that it is a time of day, least first.
    enum class Form {
        Digits, ///< 1400, 140000 or 14.00
        Colon,  ///< 14:00 or 14 h, which may also be a length of time
        Worded, ///< 2 PM, 14 Uhr, 1400 hrs or noon
    };

    double seconds = 0; ///< since midnight, up to 24:00
    Form form = Form::Digits;
    std::size_t end = 0; ///< the token after it
};

/// The time of day that begins at this token.
std::optional<WrittenClock> clockAt(const DateTokens& tokens, std::size_t first);
/// Text that is a time of day and nothing else.
std::optional<WrittenClock> parseClock(std::string_view text);

/// As hours: "36:30", "36:30:00", "1 day, 12:30:00", "1d 12h 30m" or "PT36H30M".
std::optional<double> parseDuration(std::string_view text);

} // namespace blendwright::io
