#include "io/spreadsheet/rich_text.h"

#include "io/text/footnotes.h"
#include "io/text/unicode.h"

#include <algorithm>

namespace blendwright::io {

SheetCell cellOfRichText(const RichText& runs, FontEffects cellFont) {
    const auto effectsOf = [&](const TextRun& run) { return run.effects.value_or(cellFont); };
    const auto any = [&](auto test) {
        return std::ranges::any_of(
            runs, [&](const TextRun& run) { return test(effectsOf(run)) && !trimmed(run.text).empty(); });
    };
    const bool someStruck = any([](FontEffects font) { return font.struck; });
    const bool someKept = any([](FontEffects font) { return !font.struck; });
    const bool someLevel = any([](FontEffects font) { return !font.raised; });
    std::string text;
    bool marked = false;
    for (const TextRun& run : runs) {
        const FontEffects font = effectsOf(run);
        if (!font.struck || !someKept) {
            marked = marked || (font.raised && someLevel);
            text += font.raised && someLevel ? asSuperscript(run.text) : run.text;
        }
    }
    text = validUtf8(text);
    if (marked) {
        const std::string bare(withoutFootnoteMarks(text));
        text = bare.find_first_not_of("0123456789.,'+- ") != std::string::npos ? bare : text;
    }
    SheetCell cell = SheetCell::ofText(text);
    cell.struck = someStruck && !someKept;
    cell.amended = someStruck && someKept;
    return cell;
}

} // namespace blendwright::io
