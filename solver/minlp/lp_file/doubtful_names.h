#pragma once

#include "minlp/lp_file/tokens.h"

#include <span>

namespace blendwright::minlp {

// Text that the grammar takes, but hardly as its author meant it. Each throws LpFileError.

/// `3x` is 3 times x, but PuLP writes a variable named `92RON` just so. Refuses those that look like names.
/// `byProgram`: the file begins as those do whose writers always put a space after a coefficient.
void refuseNamesWithLeadingDigits(std::span<const Token> tokens, bool byProgram);

/// Names may hold nearly any character, so `2 (x + y)`, `x/2`, `x²` and `x, y` would all make new variables.
void refuseFormulasInNames(std::span<const Token> tokens);

} // namespace blendwright::minlp
