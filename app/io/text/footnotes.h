#pragma once

#include <string>
#include <string_view>

// The marks that refer from a cell to a footnote.
namespace blendwright::io {

/// Digits, letters and signs in their raised forms, where Unicode has them: "¹⁾" for "1)".
std::string asSuperscript(std::string_view text);

/// Without marks such as ¹, ᵃ, †, * or [1] at its end, or raised ones at its start. The power of a unit, as in m³,
/// is no mark, and text that is nothing but marks stays whole.
std::string_view withoutFootnoteMarks(std::string_view text);

} // namespace blendwright::io
