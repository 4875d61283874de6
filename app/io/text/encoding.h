#pragma once

#include <span>
#include <string>
#include <string_view>

namespace blendwright::io {

struct DecodedText {
    std::string text;     ///< UTF-8, with no byte-order mark
    std::string encoding; ///< such as "UTF-8", "UTF-16LE" or "windows-1251"
    bool guessed = false; ///< a code page, which no file states: tell the user
};

/// Decodes a file by its byte-order mark, or else in the given encoding, or else in the likeliest.
/// Throws InputError, naming `source`, for what is not text.
DecodedText decodeText(std::string_view bytes, const std::string& source, const std::string& encoding = {});

/// Text in one of Windows' code pages, by its number. A number that is not known is taken for the Western one.
std::u16string fromCodePage(std::string_view bytes, std::size_t codePage);

/// The note that goes with a guessed encoding. It quotes some text that depends on the guess.
std::string describeGuess(const DecodedText& decoded, const std::string& source);

/// Encodings to offer in a list. Any name that ICU knows will do.
std::span<const std::string_view> usualEncodings();

} // namespace blendwright::io
