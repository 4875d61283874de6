#include "io/text/encoding.h"

#include "io/error.h"
#include "plant/wording.h"

#include <fmt/core.h>
#include <uchardet.h>
#include <unicode/ucnv.h>
#include <unicode/unistr.h>

#include <algorithm>
#include <array>
#include <memory>

namespace blendwright::io {
namespace {

using Converter = std::unique_ptr<UConverter, decltype(&ucnv_close)>;

Converter openConverter(const std::string& encoding) {
    UErrorCode status = U_ZERO_ERROR;
    Converter converter(ucnv_open(encoding.c_str(), &status), ucnv_close);
    ucnv_setToUCallBack(converter.get(), UCNV_TO_U_CALLBACK_STOP, nullptr, nullptr, nullptr, &status);
    return converter;
}

/// Whether all the bytes were valid. If not, `text` ends where they stopped being so.
bool convertToUtf8(std::string_view bytes, const std::string& encoding, std::string& text) {
    const Converter from = openConverter(encoding);
    const Converter to = openConverter("UTF-8");
    text.assign(bytes.size() * 3 + 4, '\0');
    char* out = text.data();
    const char* in = bytes.empty() ? "" : bytes.data();
    UErrorCode status = U_ZERO_ERROR;
    ucnv_convertEx(to.get(), from.get(), &out, out + text.size(), &in, in + bytes.size(), nullptr, nullptr, nullptr,
                   nullptr, 1, 1, &status);
    text.resize(static_cast<std::size_t>(out - text.data()));
    return U_SUCCESS(status) != 0;
}

bool isHighByte(char c) {
    return static_cast<unsigned char>(c) >= 0x80;
}

/// The Unicode form that a mark states, or that the zero bytes of plain characters give away.
std::string unicodeFormOf(std::string_view bytes) {
    UErrorCode status = U_ZERO_ERROR;
    const std::string_view head = bytes.substr(0, 4096);
    const char* marked = ucnv_detectUnicodeSignature(head.data(), static_cast<int32_t>(head.size()), nullptr, &status);
    if (marked != nullptr && std::string_view(marked) != "UTF-7") {
        return marked;
    }
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < head.size(); ++i) {
        zeros.at(i % 2) += head[i] == '\0' ? 1 : 0;
    }
    if (std::max(zeros[0], zeros[1]) * 10 > head.size() && std::min(zeros[0], zeros[1]) * 20 < head.size()) {
        return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
    }
    return {};
}

/// In Western text, accented letters stand among plain ones; in other scripts they make up whole words.
bool looksLatin(std::string_view bytes) {
    const auto isPlainLetter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); };
    std::size_t amongPlain = 0;
    std::size_t amongHigh = 0;
    for (std::size_t i = 1; i < bytes.size(); ++i) {
        const char a = bytes[i - 1];
        const char b = bytes[i];
        amongHigh += isHighByte(a) && isHighByte(b) ? 1 : 0;
        amongPlain += (isHighByte(a) && isPlainLetter(b)) || (isPlainLetter(a) && isHighByte(b)) ? 1 : 0;
    }
    return amongPlain >= amongHigh;
}

/// A table holds little prose, which misleads uchardet towards rare code pages. It is believed about common ones.
std::string guessCodePage(std::string_view bytes) {
    if (looksLatin(bytes)) {
        return "windows-1252";
    }
    bytes = bytes.substr(0, std::size_t{1} << 20U);
    const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(), uchardet_delete);
    uchardet_handle_data(detector.get(), bytes.data(), bytes.size());
    uchardet_data_end(detector.get());
    const std::string found = uchardet_get_charset(detector.get());
    constexpr std::array believed{"KOI8-R", "IBM866", "SHIFT_JIS", "GB18030", "BIG5", "UHC"};
    return std::ranges::find(believed, found) != believed.end() ? found : "windows-1251";
}

/// Whether text that is not valid UTF-8 as a whole has more whole UTF-8 characters than stray bytes.
bool isDamagedUtf8(std::string_view bytes) {
    std::size_t whole = 0;
    std::size_t stray = 0;
    const auto* data = reinterpret_cast<const std::uint8_t*>(bytes.data());
    for (std::size_t i = 0; i < bytes.size();) {
        UChar32 c = 0;
        U8_NEXT(data, i, bytes.size(), c);
        whole += c >= 0x80 ? 1 : 0;
        stray += c < 0 ? 1 : 0;
    }
    return whole > 2 * stray;
}

} // namespace

DecodedText decodeText(std::string_view bytes, const std::string& source, const std::string& encoding) {
    if (!encoding.empty() && !openConverter(encoding)) {
        throw InputError(fmt::format("{}: there is no encoding {}; try UTF-8, windows-1252 or windows-1251", source,
                                     plant::inQuotes(encoding)));
    }
    DecodedText decoded{{}, unicodeFormOf(bytes)};
    const bool stated = !decoded.encoding.empty() || !encoding.empty();
    if (decoded.encoding.empty()) {
        decoded.encoding = encoding.empty() ? "UTF-8" : encoding;
    }
    bool whole = convertToUtf8(bytes, decoded.encoding, decoded.text);
    if (!whole && !stated && !isDamagedUtf8(bytes)) {
        decoded.encoding = guessCodePage(bytes);
        decoded.guessed = true;
        whole = convertToUtf8(bytes, decoded.encoding, decoded.text);
    }
    // Old DOS programs end a file with Ctrl-Z, and some exports pad it with zeros.
    decoded.text.erase(decoded.text.find_last_not_of(std::string_view("\0\x1A", 2)) + 1);
    if (decoded.text.find('\0') != std::string::npos) {
        throw InputError(fmt::format("{}: this is not a text file", source));
    }
    if (!whole) {
        throw InputError(fmt::format("{}, line {}: the text is not valid {}; save the file again as UTF-8", source,
                                     std::ranges::count(decoded.text, '\n') + 1, decoded.encoding));
    }
    std::string_view unmarked = decoded.text;
    while (unmarked.starts_with("\xEF\xBB\xBF")) {
        unmarked.remove_prefix(3);
    }
    decoded.text.erase(0, decoded.text.size() - unmarked.size());
    return decoded;
}

std::u16string fromCodePage(std::string_view bytes, std::size_t codePage) {
    const std::string name = fmt::format("windows-{}", codePage);
    const bool known = codePage != 1200 && openConverter(name); // 1200 is UTF-16, which such text never is
    const icu::UnicodeString text(bytes.data(), static_cast<int32_t>(bytes.size()),
                                  known ? name.c_str() : "windows-1252");
    return text.length() > 0 ? std::u16string(text.getBuffer(), static_cast<std::size_t>(text.length())) : u"";
}

std::string describeGuess(const DecodedText& decoded, const std::string& source) {
    const std::string& text = decoded.text;
    constexpr std::string_view edges = "\",;\t\r\n";
    const auto first = static_cast<std::size_t>(std::ranges::find_if(text, isHighByte) - text.begin());
    const std::size_t from = text.find_last_of(edges, first) + 1;
    return fmt::format("{}: not Unicode, so it was read as {}, which gives {}; if that is wrong, name the encoding "
                       "(--encoding) or save the file as UTF-8",
                       source, decoded.encoding,
                       plant::inQuotes(text.substr(from, text.find_first_of(edges, first) - from)));
}

std::span<const std::string_view> usualEncodings() {
    static constexpr std::array<std::string_view, 16> names{
        "UTF-8",        "UTF-16LE",     "UTF-16BE",     "windows-1252", "windows-1251", "windows-1250",
        "windows-1253", "windows-1254", "windows-1256", "windows-1257", "KOI8-R",       "IBM866",
        "macintosh",    "SHIFT_JIS",    "GB18030",      "BIG5"};
    return names;
}

} // namespace blendwright::io
