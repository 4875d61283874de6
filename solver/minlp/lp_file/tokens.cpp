#include "minlp/lp_file/tokens.h"

#include "minlp/lp_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

namespace blendwright::minlp {

namespace {

struct Heading {
    Section section;
    std::vector<std::string_view> spellings; ///< of two that begin alike, the longer comes first
};

const std::vector<Heading>& headings() {
    static const std::vector<Heading> all{
        {Section::Unsupported,
         {"general constraints", "general constraint", "gencons", "lazy constraints", "user cuts", "semi-continuous",
          "semi-integer", "semi continuous", "semicontinuous", "semis", "sos1", "sos2", "semi", "sos", "pwlobj", "pwl",
          "scenario", "minimize multi-objectives", "maximize multi-objectives"}},
        {Section::Minimize, {"minimize", "minimise", "minimum", "min"}},
        {Section::Maximize, {"maximize", "maximise", "maximum", "max"}},
        {Section::SubjectTo, {"subject to", "such that", "s.t.", "s.t", "st.", "st"}},
        {Section::Bounds, {"bounds", "bound"}},
        {Section::Binaries, {"binaries", "binary", "bin"}},
        {Section::Generals, {"generals", "general", "gen", "integers", "integer", "ints", "int"}},
        {Section::End, {"end"}},
    };
    return all;
}

constexpr std::string_view otherFormat = "this looks like lp_solve's own format; the CPLEX LP format is needed, in "
                                         "which no line ends with ; and a comment begins with \\";
constexpr std::string_view blanks = " \t\r\f\v";
constexpr std::string_view noBreakSpace = "\xC2\xA0";

void skipBlanks(std::string_view& rest) {
    while (!rest.empty() && (blanks.find(rest[0]) != std::string_view::npos || rest.starts_with(noBreakSpace))) {
        rest.remove_prefix(rest.starts_with(noBreakSpace) ? noBreakSpace.size() : 1);
    }
}

/// Gurobi writes names such as x[1,2], so a bracket that opens inside a name belongs to it.
std::size_t nameLength(std::string_view rest) {
    int depth = 0;
    std::size_t length = 0;
    for (; length < rest.size(); ++length) {
        const char c = rest[length];
        const bool ends = depth == 0 && std::string_view("+-*^<>=:]").find(c) != std::string_view::npos;
        if (ends || static_cast<unsigned char>(c) <= ' ' || rest.substr(length).starts_with(noBreakSpace)) {
            break;
        }
        depth += static_cast<int>(c == '[') - static_cast<int>(c == ']');
    }
    return length;
}

/// The length of `spelling` at the start of `line`, in any case and spacing, or 0.
std::size_t spelledLength(std::string_view line, std::string_view spelling) {
    std::string_view rest = line;
    while (!spelling.empty()) {
        const std::string_view word = spelling.substr(0, spelling.find(' '));
        skipBlanks(rest);
        if (lowerCase(rest.substr(0, word.size())) != word || nameLength(rest.substr(word.size())) > 0) {
            return 0;
        }
        rest.remove_prefix(word.size());
        spelling.remove_prefix(std::min(word.size() + 1, spelling.size()));
    }
    return line.size() - rest.size();
}

void markKeyword(std::string_view line, Token& first) {
    for (const Heading& heading : headings()) {
        for (const std::string_view spelling : heading.spellings) {
            if (const std::size_t length = spelledLength(line, spelling); length > 0) {
                first.section = heading.section;
                first.keyword = line.substr(0, length);
                return;
            }
        }
    }
}

Token numberAt(std::string_view rest, int line) {
    double value = 0;
    const auto [end, error] = std::from_chars(rest.data(), rest.data() + rest.size(), value);
    const std::string_view after = rest.substr(end - rest.data());
    if (error != std::errc() || after.starts_with('.') || after.starts_with(',')) {
        throw LpFileError(line, fmt::format("'{}' is not a number", rest.substr(0, rest.find_first_of(blanks))));
    }
    return {TokenKind::Number, {rest.data(), end}, line, value};
}

Token tokenAt(std::string_view rest, int line) {
    const char c = rest[0];
    if (rest.starts_with("->") || rest.starts_with("<->")) {
        throw LpFileError(line, "indicator constraints are not supported");
    }
    if (c == ';' || rest.starts_with("/*") || rest.starts_with("//")) {
        throw LpFileError(line, std::string(otherFormat));
    }
    if (c == '+' || c == '-') {
        return {TokenKind::Sign, rest.substr(0, 1), line, c == '+' ? 1.0 : -1.0};
    }
    if (c == '<' || c == '>' || c == '=') {
        const std::string_view text = rest.substr(0, std::min<std::size_t>(rest.find_first_not_of("<>="), 2));
        const bool less = text.find('<') != std::string_view::npos;
        const bool more = text.find('>') != std::string_view::npos;
        if (less && more) {
            throw LpFileError(line, fmt::format("'{}' is not a relation: use <=, >= or =", text));
        }
        return {less ? TokenKind::AtMost : more ? TokenKind::AtLeast : TokenKind::Equal, text, line};
    }
    if (std::string_view(":[]*^/").find(c) != std::string_view::npos) {
        return {TokenKind::Symbol, rest.substr(0, 1), line};
    }
    if (isDigit(c) || c == '.') {
        return numberAt(rest, line);
    }
    if (nameLength(rest) == 0) {
        throw LpFileError(line, fmt::format("unexpected control character (code {}): this is not a plain text file",
                                            static_cast<int>(c)));
    }
    const std::string_view name = rest.substr(0, nameLength(rest));
    if (lowerCase(name) == "nan") {
        throw LpFileError(line, "NaN is not allowed");
    }
    if (name.ends_with(';')) {
        throw LpFileError(line, std::string(otherFormat));
    }
    return {TokenKind::Name, name, line};
}

/// A row's name may begin with a digit, since the colon tells it from a term.
Token firstTokenAt(std::string_view rest, int line) {
    const std::size_t length = nameLength(rest);
    Token token = length > 0 && isDigit(rest[0]) && rest.substr(length).starts_with(':')
                      ? Token{TokenKind::Name, rest.substr(0, length), line}
                      : tokenAt(rest, line);
    if (token.kind == TokenKind::Name) {
        markKeyword(rest, token);
    }
    return token;
}

std::string_view withoutComment(std::string_view text, int line) {
    const std::size_t start = std::min(text.find('\\'), text.size());
    if (const std::size_t end = text.find("*\\", start); text.substr(start).starts_with("\\*") && end < text.size()) {
        const std::string_view after = text.substr(end + 2);
        if (after.substr(0, after.find('\\')).find_first_of("+-<=>") != std::string_view::npos) {
            throw LpFileError(line, "solvers disagree on whether a comment ends at *\\, so begin a new line there");
        }
    }
    return text.substr(0, start);
}

void tokenizeLine(std::string_view text, int line, std::vector<Token>& tokens) {
    text = withoutComment(text, line);
    std::string_view rest = text;
    const std::size_t first = tokens.size();
    for (skipBlanks(rest); !rest.empty(); skipBlanks(rest)) {
        if (constexpr std::size_t mostTokens = 8'000'000; tokens.size() >= mostTokens) {
            throw LpFileError(
                line, fmt::format("the model is too large; the limit is {} names, numbers and signs", mostTokens));
        }
        if (tokens.size() == first) {
            tokens.push_back(firstTokenAt(rest, line));
            tokens.back().indent = static_cast<int>(text.size() - rest.size());
        } else {
            tokens.push_back(tokenAt(rest, line));
        }
        rest.remove_prefix(tokens.back().text.size());
    }
}

} // namespace

bool Token::isLimit() const {
    return kind == TokenKind::Number || spellsInfinity(text);
}

std::vector<Token> tokenize(std::string_view text) {
    if (constexpr std::string_view byteOrderMark = "\xEF\xBB\xBF"; text.starts_with(byteOrderMark)) {
        text.remove_prefix(byteOrderMark.size());
    }
    while (text.ends_with('\x1A')) { // how DOS programs end a file
        text.remove_suffix(1);
    }
    std::vector<Token> tokens;
    int line = 0;
    while (!text.empty()) {
        const std::size_t length = std::min(text.find_first_of("\r\n"), text.size());
        tokenizeLine(text.substr(0, length), ++line, tokens);
        text.remove_prefix(length);
        text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<std::size_t>(text.size(), 1));
    }
    tokens.push_back({TokenKind::EndOfFile, {}, std::max(line, 1), 0, 0});
    return tokens;
}

Section sectionNamed(std::string_view word) {
    Token token;
    markKeyword(word, token);
    return token.section;
}

bool spellsInfinity(std::string_view word) {
    const std::string lower = lowerCase(word);
    return lower == "inf" || lower == "infinity";
}

bool isReservedWord(std::string_view name) {
    const std::string word = lowerCase(name);
    const auto begins = [&](std::string_view spelling) { return spelling.substr(0, spelling.find(' ')) == word; };
    return spellsInfinity(word) || word == "nan" || word == "free" ||
           std::ranges::any_of(headings(), [&](const Heading& h) { return std::ranges::any_of(h.spellings, begins); });
}

std::string lowerCase(std::string_view text) {
    std::string result(text);
    for (char& c : result) {
        c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    }
    return result;
}

} // namespace blendwright::minlp
