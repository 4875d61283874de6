#pragma once

#include "io/spreadsheet/worksheet.h"

#include <optional>

namespace blendwright::io {

/// What a font does to the meaning of text.
struct FontEffects {
    bool struck = false;
    bool raised = false; ///< superscript
};

struct TextRun {
    std::string text;
    std::optional<FontEffects> effects{}; ///< absent where it has the cell's own font
};

using RichText = std::vector<TextRun>;

/// Runs that are struck out are dropped, unless all are. Raised ones become Unicode's superscripts, so that a
/// footnote's mark is never taken for a digit; after a word, such a mark is dropped.
SheetCell cellOfRichText(const RichText& runs, FontEffects cellFont);

} // namespace blendwright::io
