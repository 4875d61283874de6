#include "minlp/lp_file/doubtful_names.h"

#include "minlp/lp_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <unordered_map>
#include <unordered_set>

namespace blendwright::minlp {

namespace {

/// How a file uses a name.
struct NameUse {
    std::string_view number; ///< the first that was joined to it
    bool numbersDiffer = false;
    bool standsAlone = false;
    bool twiceInOneSum = false;
    int lastSum = -1;
};

bool isJoined(const Token& number, const Token& name) {
    return number.kind == TokenKind::Number && name.kind == TokenKind::Name &&
           number.text.data() + number.text.size() == name.text.data();
}

/// Unlike the x and y2 of algebra.
bool isWordLike(std::string_view name) {
    return !isLetter(name[0]) || (name.size() > 1 && !isDigit(name[1]) && name[1] != '_');
}

bool isVariableName(std::span<const Token> tokens, std::size_t at) {
    return tokens[at].kind == TokenKind::Name && !tokens[at + 1].is(':');
}

} // namespace

void refuseNamesWithLeadingDigits(std::span<const Token> tokens, bool byProgram) {
    std::unordered_map<std::string_view, NameUse> uses;
    bool spacesCoefficients = false;
    int sum = 0;
    for (std::size_t at = 1; at + 1 < tokens.size(); ++at) {
        const Token& token = tokens[at];
        const Token& before = tokens[at - 1];
        const bool beginsRow = token.startsLine() && token.kind != TokenKind::Sign && before.kind != TokenKind::Sign;
        sum += static_cast<int>(beginsRow || token.isRelation() || token.is('[') || token.is('*') || token.is('^'));
        if (!isVariableName(tokens, at)) {
            continue;
        }
        NameUse& use = uses[token.text];
        use.twiceInOneSum = use.twiceInOneSum || use.lastSum == sum;
        use.lastSum = sum;
        if (isJoined(before, token)) {
            use.number = use.number.empty() ? before.text : use.number;
            use.numbersDiffer = use.numbersDiffer || use.number != before.text;
        } else {
            use.standsAlone = true;
            spacesCoefficients = spacesCoefficients || (before.kind == TokenKind::Number && !token.startsLine());
        }
    }
    for (std::size_t at = 1; at + 1 < tokens.size(); ++at) {
        const Token& number = tokens[at - 1];
        const Token& name = tokens[at];
        if (!isJoined(number, name) || !isVariableName(tokens, at)) {
            continue;
        }
        const NameUse& use = uses[name.text];
        const bool word = isWordLike(name.text);
        const bool oddAsCoefficient = use.twiceInOneSum || !use.numbersDiffer || spacesCoefficients;
        if (use.standsAlone ? word && byProgram : (word && byProgram) || ((word || byProgram) && oddAsCoefficient)) {
            throw LpFileError(name.line, fmt::format("'{0}{1}' could be a name or {0} times {1}: a name cannot begin "
                                                     "with a digit, so rename it, or write '{0} {1}'",
                                                     number.text, name.text));
        }
    }
}

void refuseFormulasInNames(std::span<const Token> tokens) {
    constexpr std::array<std::string_view, 11> marks{"/", ",", "−", "–", "×", "·", "²", "³", "≤", "≥", "÷"};
    std::unordered_set<std::string_view> names;
    std::vector<const Token*> firstUses;
    for (std::size_t at = 0; at + 1 < tokens.size(); ++at) {
        if (isVariableName(tokens, at) && names.insert(tokens[at].text).second) {
            firstUses.push_back(&tokens[at]);
        }
    }
    const auto isOperand = [&](std::string_view text) {
        return text.find_first_not_of("0123456789.") == std::string_view::npos || names.contains(text);
    };
    for (const Token* token : firstUses) {
        const std::string_view name = token->text;
        if (std::ranges::count(name, '(') != std::ranges::count(name, ')') ||
            std::ranges::count(name, '[') != std::ranges::count(name, ']') ||
            (name.starts_with('(') && isOperand(name.substr(1, name.size() - 2)))) {
            throw LpFileError(token->line,
                              fmt::format("'{}' is not a name: the format has no brackets round sums, so multiply "
                                          "them out",
                                          name));
        }
        for (const std::string_view mark : marks) {
            const std::size_t place = name.find(mark);
            if (place != std::string_view::npos && isOperand(name.substr(0, place)) &&
                (place == 0 || mark == "," || isOperand(name.substr(place + mark.size())))) {
                throw LpFileError(token->line, fmt::format("'{}' would be read as one name: the format has no '{}' "
                                                           "here, only spaces, +, -, <=, >=, and * or ^2 inside [ ]",
                                                           name, mark));
            }
        }
    }
}

} // namespace blendwright::minlp
