#pragma once

namespace blendwright::scheduling {

/// The tests set this before anything runs. It is off in the programs, where the checks would halve the search's pace
/// and the verifier guards every result anyway.
inline bool checksInvariants = false; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

/// Throws std::logic_error.
[[noreturn]] void invariantFailed(const char* condition, const char* file, int line);

} // namespace blendwright::scheduling

/// States what must hold here. The condition is not evaluated unless `checksInvariants` is set.
#define BLENDWRIGHT_INVARIANT(condition)                                                                               \
    (::blendwright::scheduling::checksInvariants && !(condition)                                                       \
         ? ::blendwright::scheduling::invariantFailed(#condition, __FILE__, __LINE__)                                  \
         : void())
