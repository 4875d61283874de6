#include "minlp/lp_file/headings.h"

#include "minlp/lp_file.h"

#include <fmt/core.h>

#include <algorithm>

namespace blendwright::minlp {

namespace {

bool isShortForm(const Token& word) {
    return word.text.size() <= std::string_view("semi").size();
}

bool isCapitalised(const Token& word) {
    return word.text[0] >= 'A' && word.text[0] <= 'Z';
}

[[noreturn]] void refuseAsAmbiguous(const Token& word) {
    throw LpFileError(word.line, fmt::format("'{}' could be a variable or the heading of a section: rename the "
                                             "variable, or indent the names and not the headings",
                                             word.text));
}

/// Among the names of Binaries or Generals the grammar allows both, so the file's own layout must tell.
bool beginsSectionInList(std::span<const Token> tokens, const Token& word, const ReadingPlace& place) {
    const Token& heading = *place.heading;
    const bool indented = word.indent > heading.indent;
    if (!place.namesVariable) {
        if (indented && isShortForm(word) && word.section != Section::End && !isShortForm(heading)) {
            refuseAsAmbiguous(word);
        }
        return true;
    }
    if (indented || word.section == Section::End) {
        return false;
    }
    const auto isIndented = [&](const Token& token) { return token.indent > heading.indent; };
    if (std::ranges::any_of(tokens.subspan(&heading - tokens.data()), isIndented)) {
        return true;
    }
    if (word.section == heading.section || (isCapitalised(heading) && !isCapitalised(word))) {
        return false; // PuLP and JuMP indent no names
    }
    if (isShortForm(heading) && isIndented(tokens[1])) {
        return true; // HiGHS writes empty sections
    }
    refuseAsAmbiguous(word);
}

} // namespace

bool beginsSection(std::span<const Token> tokens, std::size_t at, const ReadingPlace& place) {
    const Token& word = tokens[at];
    if (word.section == Section::None) {
        return false;
    }
    const Token& next = tokens[at + 1];
    if (word.keyword.size() > word.text.size() || (word.section == Section::End && next.isEndOfFile())) {
        return true;
    }
    if (word.section == Section::Minimize || word.section == Section::Maximize) {
        return false;
    }
    const Section current = place.heading->section;
    const bool inObjective = current == Section::Minimize || current == Section::Maximize;
    const bool beginsRows = inObjective && word.section == Section::SubjectTo;
    if (next.is(':')) {
        if (word.section == Section::Bounds && !inObjective && tokens[at + 2].startsLine()) {
            throw LpFileError(word.line, fmt::format("'{}:' could be a heading or the name of a constraint: drop the "
                                                     "colon, or rename the constraint",
                                                     word.text));
        }
        return beginsRows && !place.termMayFollow;
    }
    if (next.isRelation() || next.is('*') || next.is('^')) {
        return false;
    }
    if (next.kind == TokenKind::Sign) {
        const bool lowerBoundFollows =
            at + 3 < tokens.size() && tokens[at + 2].isLimit() && tokens[at + 3].isRelation();
        return beginsRows ? next.startsLine() || !place.termMayFollow
                          : word.section == Section::Bounds && lowerBoundFollows;
    }
    if (current == Section::Binaries || current == Section::Generals) {
        return beginsSectionInList(tokens, word, place);
    }
    if (current == Section::Bounds) {
        return next.startsLine() || lowerCase(next.text) != "free";
    }
    // No section comes between the objective and the constraints.
    return !(inObjective && place.termMayFollow && next.section == Section::SubjectTo &&
             beginsSection(tokens, at + 1, {place.heading}));
}

} // namespace blendwright::minlp
