#pragma once

#include <string>
#include <string_view>
#include <vector>

// Headings and titles as rows of words, among which a unit may stand anywhere.
namespace blendwright::io {

class Phrase {
public:
    /// The words from `first` up to `end`.
    struct Span {
        std::size_t first = 0;
        std::size_t end = 0;
    };

    explicit Phrase(std::string text);

    [[nodiscard]] std::size_t size() const { return words_.size(); }
    /// Only the letters and digits of a word, in lower case.
    [[nodiscard]] const std::string& keyAt(std::size_t place) const { return words_[place].key; }
    [[nodiscard]] std::string textOf(Span span) const;
    [[nodiscard]] bool isBracketed(Span span) const;
    /// The runs of words that are short enough to be a unit, longest first.
    [[nodiscard]] std::vector<Span> spans() const;

private:
    struct Word {
        std::size_t begin;
        std::size_t end;
        std::string key;
    };
    std::string text_;
    std::vector<Word> words_;
};

/// Whether it has a sign, such as % or $, that a comparison of letters and digits would overlook.
bool hasUnitSign(std::string_view text);

/// The units that a title or a note states: "m3" and "$/t" in "Stocks in m3, prices in $/t".
std::vector<std::string> unitsMentionedIn(const std::string& text);

/// "m3" for "(m3)", "[m3]" or "in m3".
std::string unwrappedUnit(std::string_view text);

/// "RVP (psi)" for "RVP ASTM D5191 (psi)" or "RVP at 100 °F (psi)".
std::string withoutTestMethod(const std::string& text);

} // namespace blendwright::io
