#pragma once

#include "minlp/lp_file/tokens.h"

#include <span>

namespace blendwright::minlp {

/// Where the reader stands.
struct ReadingPlace {
    const Token* heading = nullptr; ///< of the section it is in
    bool termMayFollow = false;     ///< in the objective: at its start, or after a number
    bool namesVariable = false;     ///< the word at hand has been met as a variable
};

/// Whether `tokens[at]` begins a section. The format reserves no words, and modelling tools write variables named
/// `gen`, `bin` or `end` as they are, so this depends on what stands round it. Throws LpFileError if it could be
/// either.
bool beginsSection(std::span<const Token> tokens, std::size_t at, const ReadingPlace& place);

} // namespace blendwright::minlp
