#pragma once

#include <optional>
#include <string>
#include <string_view>

// Limits as a specification or a lab writes them.
namespace blendwright::io {

enum class LimitSide { Min, Max };

/// The side that a word or a sign by itself names: "min", "Upper" or "≤".
std::optional<LimitSide> sideCalled(std::string_view text);

/// The figures as they are written, with any unit. A side that is not limited is empty.
struct WordedLimits {
    std::string min;
    std::string max;
};

/// "87 min", ">= 87", "max 7.8 psi", "87-89", "5 to 9" or "min 5, max 9". Absent for a bare figure or other text.
std::optional<WordedLimits> parseWordedLimits(std::string_view written);

/// The "0.5" of "<0.5" or ">0.5", which a lab gives for a result beyond what its method can measure.
std::optional<std::string> limitOfResult(std::string_view written);

/// Whether it is how a database or a report says that there is no value: NULL, N/A, NaN and the like.
bool meansNoValue(std::string_view text);
/// The same, or how a lab says that it has no result: a dash, "not tested" or "pending".
bool meansNoResult(std::string_view text);

} // namespace blendwright::io
