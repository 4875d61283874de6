#include "io/text/footnotes.h"

#include "io/text/unicode.h"

#include <algorithm>
#include <array>

namespace blendwright::io {
namespace {

constexpr std::string_view levelForms = "0123456789+-()abcdefghijklmnoprstuvwxyz";
constexpr std::array<std::string_view, levelForms.size()> raisedForms{
    "⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹", "⁺", "⁻", "⁽", "⁾", "ᵃ", "ᵇ", "ᶜ", "ᵈ", "ᵉ", "ᶠ",
    "ᵍ", "ʰ", "ⁱ", "ʲ", "ᵏ", "ˡ", "ᵐ", "ⁿ", "ᵒ", "ᵖ", "ʳ", "ˢ", "ᵗ", "ᵘ", "ᵛ", "ʷ", "ˣ", "ʸ", "ᶻ"};

/// Whether the last two or three is the square or the cube of a length.
bool endsWithPower(std::string_view text) {
    if (!text.ends_with("²") && !text.ends_with("³")) {
        return false;
    }
    text.remove_suffix(std::string_view("²").size());
    const std::string_view unit = text.substr(text.find_last_of(" /([0123456789") + 1);
    constexpr std::array<std::string_view, 13> lengths{"m",  "cm", "dm", "mm", "km", "sm",  "nm",
                                                       "ft", "in", "м",  "см", "дм", "тысм"};
    return std::ranges::find(lengths, wordKey(unit)) != lengths.end();
}

/// The bytes of the mark at the end; 0 if there is none.
std::size_t lastMarkSize(std::string_view text) {
    for (const std::string_view mark : raisedForms) {
        if (text.ends_with(mark)) {
            return endsWithPower(text) ? 0 : mark.size();
        }
    }
    for (const std::string_view mark : {"*", "†", "‡"}) {
        if (text.ends_with(mark)) {
            return mark.size();
        }
    }
    const bool bracketed = text.size() > 3 && text.ends_with(']') && text[text.size() - 3] == '[' &&
                           text[text.size() - 2] >= '1' && text[text.size() - 2] <= '9';
    return bracketed ? 3 : 0;
}

} // namespace

std::string asSuperscript(std::string_view text) {
    std::string raised;
    for (const char c : text) {
        const std::size_t at = levelForms.find(c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c);
        raised += at != std::string_view::npos ? raisedForms.at(at) : std::string_view(&c, 1);
    }
    return raised;
}

std::string_view withoutFootnoteMarks(std::string_view text) {
    constexpr std::size_t longest = 200;
    if (text.size() > longest) {
        return text;
    }
    std::string_view rest = trimmed(text);
    for (std::size_t size = lastMarkSize(rest); size > 0; size = lastMarkSize(rest)) {
        rest = trimmed(rest.substr(0, rest.size() - size));
        if (rest.ends_with(',') && lastMarkSize(rest.substr(0, rest.size() - 1)) > 0) { // as in ¹,²
            rest.remove_suffix(1);
        }
    }
    for (bool found = true; found;) {
        const auto* mark =
            std::ranges::find_if(raisedForms, [&](std::string_view one) { return rest.starts_with(one); });
        found = mark != raisedForms.end();
        rest = found ? trimmed(rest.substr(mark->size())) : rest;
    }
    return rest.empty() ? text : rest;
}

} // namespace blendwright::io
