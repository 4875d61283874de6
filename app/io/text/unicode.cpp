#include "io/text/unicode.h"

#include <unicode/normalizer2.h>
#include <unicode/uchar.h>
#include <unicode/unistr.h>

#include <algorithm>

namespace blendwright::io {
namespace {

/// The character at `offset`, which then moves past it.
UChar32 nextCharacter(std::string_view text, std::size_t& offset) {
    UChar32 c = 0;
    U8_NEXT_OR_FFFD(reinterpret_cast<const std::uint8_t*>(text.data()), offset, text.size(), c);
    return c;
}

bool isBlankCharacter(UChar32 c) {
    return u_isUWhiteSpace(c) != 0 || u_charType(c) == U_FORMAT_CHAR;
}

bool isDashCharacter(UChar32 c) {
    return u_hasBinaryProperty(c, UCHAR_DASH) != 0;
}

bool isAscii(std::string_view text) {
    unsigned char bits = 0;
    for (const char c : text) {
        bits |= static_cast<unsigned char>(c);
    }
    return bits < 0x80;
}

/// Normalises the text, then replaces each character; 0 drops it.
std::string mapCharacters(std::string_view text, bool foldCase, UChar32 (*replace)(UChar32)) {
    // ASCII is in its normal form already, and is most of what headers are searched for.
    if (isAscii(text)) {
        std::string plain;
        for (const char c : text) {
            if (const UChar32 mapped = replace(foldCase && c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c); mapped != 0) {
                plain += static_cast<char>(mapped);
            }
        }
        return plain;
    }
    UErrorCode status = U_ZERO_ERROR;
    const auto* form =
        foldCase ? icu::Normalizer2::getNFKCCasefoldInstance(status) : icu::Normalizer2::getNFKCInstance(status);
    const icu::UnicodeString normal = form->normalize(icu::UnicodeString::fromUTF8(text), status);
    icu::UnicodeString mapped;
    for (int32_t i = 0; i < normal.length(); i = normal.moveIndex32(i, 1)) {
        if (const UChar32 c = replace(normal.char32At(i)); c != 0) {
            mapped.append(c);
        }
    }
    std::string result;
    return mapped.toUTF8String(result);
}

} // namespace

std::string validUtf8(std::string_view text) {
    std::string valid;
    return icu::UnicodeString::fromUTF8(text).toUTF8String(valid);
}

std::string toUtf8(std::u16string_view text) {
    std::string result;
    icu::UnicodeString(text.data(), static_cast<int32_t>(text.size())).toUTF8String(result);
    std::erase(result, '\0');
    return result;
}

std::string_view trimmed(std::string_view text) {
    std::size_t first = text.size();
    std::size_t end = text.size();
    for (std::size_t offset = 0; offset < text.size();) {
        const std::size_t at = offset;
        if (!isBlankCharacter(nextCharacter(text, offset))) {
            first = std::min(first, at);
            end = offset;
        }
    }
    return text.substr(first, end - first);
}

std::string nameKey(std::string_view text) {
    return mapCharacters(text, true, [](UChar32 c) -> UChar32 {
        if (isDashCharacter(c)) {
            return '-';
        }
        return isBlankCharacter(c) ? 0 : c;
    });
}

std::string wordKey(std::string_view text) {
    return mapCharacters(text, true, [](UChar32 c) { return u_isalnum(c) != 0 ? c : 0; });
}

std::string plainForm(std::string_view text) {
    std::string parted;
    bool mayJoin = false; // after a letter, or another such number
    for (std::size_t offset = 0; offset < text.size();) {
        const std::size_t at = offset;
        const UChar32 c = nextCharacter(text, offset);
        const bool odd = u_charType(c) == U_OTHER_NUMBER;
        parted.append(odd && !mayJoin ? "^" : "").append(text.substr(at, offset - at));
        mayJoin = odd || u_isalpha(c) != 0;
    }
    return mapCharacters(parted, false, [](UChar32 c) -> UChar32 {
        if (u_isdigit(c) != 0) {
            return '0' + u_charDigitValue(c);
        }
        if (isBlankCharacter(c)) {
            return u_isUWhiteSpace(c) != 0 ? ' ' : 0;
        }
        if (c == u'\u2019') {
            return '\'';
        }
        return isDashCharacter(c) ? '-' : c;
    });
}

bool hasCurrencySign(std::string_view text) {
    for (std::size_t offset = 0; offset < text.size();) {
        if (u_charType(nextCharacter(text, offset)) == U_CURRENCY_SYMBOL) {
            return true;
        }
    }
    return false;
}

std::size_t displayWidth(std::string_view text) {
    std::size_t width = 0;
    for (std::size_t offset = 0; offset < text.size();) {
        const UChar32 c = nextCharacter(text, offset);
        const int32_t size = u_getIntPropertyValue(c, UCHAR_EAST_ASIAN_WIDTH);
        if (u_charType(c) != U_NON_SPACING_MARK && u_charType(c) != U_FORMAT_CHAR) {
            width += size == U_EA_WIDE || size == U_EA_FULLWIDTH ? 2 : 1;
        }
    }
    return width;
}

} // namespace blendwright::io
