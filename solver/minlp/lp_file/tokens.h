#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace blendwright::minlp {

enum class TokenKind {
    Name,
    Number,
    Sign, ///< its number is 1 or -1
    AtMost,
    AtLeast,
    Equal,
    Symbol, ///< one of : [ ] * ^ /
    EndOfFile,
};

enum class Section { None, Minimize, Maximize, SubjectTo, Bounds, Binaries, Generals, Unsupported, End };

struct Token {
    TokenKind kind = TokenKind::EndOfFile;
    std::string_view text;
    int line = 0;
    double number = 0;
    int indent = -1; ///< the blanks before it, if it is the first of its line
    /// What a name at the start of a line begins if it is a heading, which is for beginsSection() to judge.
    Section section = Section::None;
    std::string_view keyword; ///< that heading in full, which may take in the next tokens

    [[nodiscard]] bool startsLine() const { return indent >= 0; }
    /// A number, or a word for infinity.
    [[nodiscard]] bool isLimit() const;
    [[nodiscard]] bool isEndOfFile() const { return kind == TokenKind::EndOfFile; }
    [[nodiscard]] bool isRelation() const { return kind >= TokenKind::AtMost && kind <= TokenKind::Equal; }
    [[nodiscard]] bool is(char symbol) const { return kind == TokenKind::Symbol && text[0] == symbol; }
};

/// The tokens of an LP file, which point into `text`. The last is EndOfFile. Throws LpFileError.
std::vector<Token> tokenize(std::string_view text);

/// The section that this one word can begin.
Section sectionNamed(std::string_view word);
bool spellsInfinity(std::string_view word);
/// Whether some reader could take this name for a keyword.
bool isReservedWord(std::string_view name);
std::string lowerCase(std::string_view text);

inline bool isDigit(char c) {
    return c >= '0' && c <= '9';
}
inline bool isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

} // namespace blendwright::minlp
