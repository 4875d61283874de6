#include "minlp/lp_file.h"
#include "minlp/lp_file/doubtful_names.h"
#include "minlp/lp_file/headings.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <unordered_map>

namespace blendwright::minlp {

namespace {

/// Writers spell "no limit" as 1e20, 1e30 or 1e100.
constexpr double unlimitedInFiles = 1e20;

constexpr std::size_t longestQuote = 60;

/// Applies `x relation value`, or `value relation x` if mirrored.
void applyRelation(TokenKind relation, bool mirrored, double value, double& lower, double& upper) {
    if (relation != (mirrored ? TokenKind::AtLeast : TokenKind::AtMost)) {
        lower = value;
    }
    if (relation != (mirrored ? TokenKind::AtMost : TokenKind::AtLeast)) {
        upper = value;
    }
}

class LpParser {
public:
    LpParser(std::string_view text, const LpWarning& warn) : tokens_(tokenize(text)), warn_(warn) {
        refuseNamesWithLeadingDigits(tokens_, text.starts_with("\\*"));
    }

    Model parse() {
        readObjective();
        while (peek().section != Section::End) {
            readSection();
        }
        if (const int line = take().line; !peek().isEndOfFile()) {
            refuse(fmt::format("'{}' stands after the End of line {}: move it before End, or make it a comment with \\",
                               peek().text.substr(0, longestQuote), line));
        }
        refuseFormulasInNames(tokens_);
        warnOfSlips();
        for (const int j : binaries_) {
            model_.variables[j].lower = std::max(model_.variables[j].lower, 0.0);
            model_.variables[j].upper = std::min(model_.variables[j].upper, 1.0);
        }
        return std::move(model_);
    }

private:
    [[nodiscard]] const Token& peek(std::size_t ahead = 0) const {
        return tokens_[std::min(next_ + ahead, tokens_.size() - 1)];
    }
    const Token& take() { return tokens_[next_++]; }
    bool accept(char symbol) { return peek().is(symbol) && ++next_ > 0; }

    [[noreturn]] void refuse(const std::string& cause) const { throw LpFileError(peek().line, cause); }
    [[noreturn]] void expected(std::string_view what) const {
        if (peek().section == Section::Unsupported) {
            refuse(fmt::format("the section '{}' is not supported", peek().keyword));
        }
        refuse(fmt::format("expected {}, but found {}", what,
                           peek().isEndOfFile() ? "the end of the file"
                                                : fmt::format("'{}'", peek().text.substr(0, longestQuote))));
    }

    [[nodiscard]] bool sectionEnds(std::size_t ahead = 0, bool termMayFollow = false) const {
        const Token& word = peek(ahead);
        return word.isEndOfFile() ||
               (word.section != Section::None &&
                beginsSection(tokens_, next_ + ahead, {heading_, termMayFollow, indices_.contains(word.text)}));
    }

    void takeHeading() {
        heading_ = &take();
        const char* end = heading_->keyword.data() + heading_->keyword.size();
        while (!peek().startsLine() && peek().text.data() < end) {
            take();
        }
        accept(':');
    }

    void readObjective() {
        if (peek().section != Section::Minimize && peek().section != Section::Maximize) {
            expected("Minimize or Maximize");
        }
        model_.sense = peek().section == Section::Minimize ? Sense::Minimize : Sense::Maximize;
        takeHeading();
        readLabel();
        model_.objective = readExpression(true);
        if (!sectionEnds()) {
            expected("+, - or Subject To");
        }
    }

    void readSection() {
        if (peek().isEndOfFile()) {
            expected("Subject To, Bounds, Binaries, Generals or End");
        }
        takeHeading();
        while (!sectionEnds()) {
            switch (heading_->section) {
            case Section::SubjectTo:
                readConstraint();
                break;
            case Section::Bounds:
                readBound();
                break;
            case Section::Binaries:
            case Section::Generals:
                readInteger();
                break;
            default: // an empty one is harmless, and some writers list them all
                throw LpFileError(heading_->line, fmt::format("the section '{}' is not supported", heading_->keyword));
            }
        }
    }

    /// A heading that is misspelt or out of place would pass for one more name, and the names after it would join
    /// the wrong section.
    void refuseStrayHeading() const {
        const Token& word = peek();
        if (word.kind != TokenKind::Name || indices_.contains(word.text)) {
            return;
        }
        if (sectionNamed(word.text) != Section::None) {
            refuse(fmt::format("'{}' is no variable of the model, and as a heading it is out of place: a heading "
                               "begins a line, and a model has one objective",
                               word.text));
        }
        if (word.startsLine() && word.indent <= heading_->indent && peek(1).indent > word.indent) {
            refuse(fmt::format("'{}' is neither a variable of the model nor a known section", word.text));
        }
    }

    void readInteger() {
        refuseStrayHeading();
        const int j = readDeclaredVariable();
        model_.variables[j].integer = true;
        if (heading_->section == Section::Binaries) {
            binaries_.push_back(j);
        }
    }

    void warnOfSlips() const {
        if (!warn_) {
            return;
        }
        if (!unused_.empty()) {
            warn_(unused_[0]->line,
                  fmt::format("'{}' is in neither the objective nor a constraint{}", unused_[0]->text,
                              unused_.size() > 1 ? fmt::format(", like {} more", unused_.size() - 1) : ""));
        }
        for (const auto& [j, line] : negativeUppers_) {
            if (model_.variables[j].lower == 0) {
                warn_(line, fmt::format("'{0}' has a negative upper bound, and its lower bound is 0; '-inf <= {0}' "
                                        "lifts that",
                                        model_.variables[j].name));
            }
        }
    }

    std::string readLabel() {
        if (!peek(1).is(':') || peek().keyword.size() > peek().text.size()) {
            return {};
        }
        const std::string_view label = take().text;
        take();
        return std::string(label);
    }

    int readDeclaredVariable() {
        if (!indices_.contains(peek().text)) {
            unused_.push_back(&peek());
        }
        return readVariable();
    }

    int readVariable() {
        if (peek().kind == TokenKind::Number && peek(1).kind == TokenKind::Name && !peek(1).startsLine()) {
            expected("the name of a variable, which cannot begin with a digit");
        }
        if (peek().kind != TokenKind::Name || peek().keyword.size() > peek().text.size()) {
            expected("the name of a variable");
        }
        const auto [place, isNew] = indices_.try_emplace(take().text, static_cast<int>(model_.variables.size()));
        if (isNew) {
            model_.addVariable({std::string(place->first)});
        }
        return place->second;
    }

    double readSigns() {
        double sign = 1;
        while (peek().kind == TokenKind::Sign) {
            sign *= take().number;
        }
        return sign;
    }

    double readCoefficient() {
        if (spellsInfinity(peek().text) && peek(1).kind == TokenKind::Name && !peek(1).startsLine()) {
            expected("a finite coefficient");
        }
        if (peek().kind != TokenKind::Number) {
            return 1;
        }
        if (peek().number >= unlimitedInFiles) {
            expected("a coefficient under 1e20");
        }
        return take().number;
    }

    double readLimit() {
        const double sign = readSigns();
        if (!peek().isLimit()) {
            expected("a number");
        }
        const Token& size = take();
        return sign * (size.kind == TokenKind::Name || size.number >= unlimitedInFiles ? infinity : size.number);
    }

    void readTwo(std::string_view what) {
        if (peek().kind != TokenKind::Number || peek().number != 2) {
            expected(what);
        }
        take();
    }

    Expression readExpression(bool isObjective, bool rowMayEnd = false) {
        Expression expression;
        const auto endsAt = [&](std::size_t ahead) { return isObjective && sectionEnds(ahead, true); };
        for (bool first = true; peek().kind == TokenKind::Sign || (first && !endsAt(0) && !peek().isRelation());
             first = false) {
            const double sign = readSigns();
            if (accept('[')) {
                readProducts(sign, isObjective, expression);
            } else if (peek().kind == TokenKind::Number && (peek(1).kind != TokenKind::Name || peek(2).is(':') ||
                                                            endsAt(1) || (rowMayEnd && sectionEnds(1)))) {
                expression.constant += sign * readCoefficient();
            } else {
                const double value = sign * readCoefficient();
                expression.linear.push_back({readVariable(), value});
            }
            if (peek().is('*') || peek().is('^')) {
                refuse("products and squares must stand inside [ ], and a coefficient takes no *");
            }
        }
        return expression;
    }

    void readProducts(double sign, bool isObjective, Expression& expression) {
        std::vector<QuadraticTerm> terms;
        while (!accept(']')) {
            if (!terms.empty() && peek().kind != TokenKind::Sign) {
                expected("+, - or ] (a term has at most two factors)");
            }
            double value = readSigns();
            value *= readCoefficient();
            const int first = readVariable();
            if (accept('^')) {
                readTwo("the exponent 2");
                terms.push_back({first, first, value});
            } else if (accept('*') || peek().kind == TokenKind::Name) {
                terms.push_back({first, readVariable(), value});
            } else {
                expected("* or ^2");
            }
        }
        if (accept('/')) {
            readTwo("2 after ] /");
            sign /= 2;
        } else if (isObjective) {
            expected("/ 2 after the objective's ]"); // solvers disagree on what it means without
        }
        for (const QuadraticTerm& term : terms) {
            expression.quadratic.push_back({term.first, term.second, sign * term.value});
        }
    }

    /// Reads `number relation` if that comes next, and returns the relation.
    std::optional<TokenKind> readLeadingLimit(double& lower, double& upper) {
        const auto afterSign = [&](std::size_t at) { return peek(at).kind == TokenKind::Sign ? at + 1 : at; };
        const std::size_t limit = afterSign(0);
        if (!peek(limit).isLimit() || !peek(limit + 1).isRelation()) {
            return std::nullopt;
        }
        if (const std::size_t other = afterSign(limit + 2);
            peek(limit).kind == TokenKind::Name && peek(other).isLimit() && peek(other + 1).startsLine()) {
            return std::nullopt; // a variable named inf
        }
        const double value = readLimit();
        const TokenKind relation = take().kind;
        applyRelation(relation, true, value, lower, upper);
        return relation;
    }

    void readTrailingLimit(std::optional<TokenKind> leading, double& lower, double& upper) {
        if (peek().isRelation()) {
            if (leading && (*leading != peek().kind || *leading == TokenKind::Equal)) {
                refuse("the two relations of a range must both be <=, or both >=");
            }
            const TokenKind relation = take().kind;
            applyRelation(relation, false, readLimit(), lower, upper);
        } else if (!leading) {
            expected("<=, >= or =");
        }
        if (lower == infinity || upper == -infinity) {
            throw LpFileError(tokens_[next_ - 1].line, "no value can meet this infinite limit");
        }
    }

    void readConstraint() {
        Constraint constraint{readLabel()};
        const Token& first = peek();
        const std::optional<TokenKind> leading = readLeadingLimit(constraint.lower, constraint.upper);
        constraint.body = readExpression(false, leading.has_value());
        readTrailingLimit(leading, constraint.lower, constraint.upper);
        // Writers keep an empty row, but with its name, and with nothing or 0 on the left.
        if (constraint.body.linear.empty() && constraint.body.quadratic.empty() &&
            (constraint.name.empty() || (first.kind == TokenKind::Number && first.number != 0))) {
            throw LpFileError(first.line, "this constraint has no variable");
        }
        if (!peek().startsLine() && !peek(1).is(':')) {
            expected("the end of the line (the right-hand side is one number)");
        }
        model_.addConstraint(std::move(constraint));
    }

    void readBound() {
        const double unset = std::nan("");
        double lower = unset;
        double upper = unset;
        const int line = peek().line;
        const std::optional<TokenKind> leading = readLeadingLimit(lower, upper);
        const int j = readDeclaredVariable();
        Variable& variable = model_.variables[j];
        if (!leading && lowerCase(peek().text) == "free") {
            take();
            lower = -infinity;
            upper = infinity;
        } else {
            readTrailingLimit(leading, lower, upper);
        }
        if (upper < 0 && std::isnan(lower)) {
            negativeUppers_.emplace_back(j, line);
        }
        variable.lower = std::isnan(lower) ? variable.lower : lower;
        variable.upper = std::isnan(upper) ? variable.upper : upper;
    }

    std::vector<Token> tokens_;
    const LpWarning& warn_;
    std::size_t next_ = 0;
    const Token* heading_ = nullptr; ///< of the section being read
    Model model_;
    std::unordered_map<std::string_view, int> indices_;
    std::vector<int> binaries_;
    std::vector<const Token*> unused_;                ///< names first met in Bounds, Binaries or Generals
    std::vector<std::pair<int, int>> negativeUppers_; ///< variable and line
};

} // namespace

Model parseLp(std::string_view text, const LpWarning& warn) {
    return LpParser(text, warn).parse();
}

} // namespace blendwright::minlp
