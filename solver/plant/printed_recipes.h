#pragma once

#include "plant/schedule.h"

// A recipe sits on its specs, so rounding it for print can put it off spec. What is printed must pass the verifier too.
namespace blendwright::plant {

/// Of a percentage.
inline constexpr int mostShareDecimals = 6;

/// The decimals that a share needs as a percentage: at least 1, and at most `mostShareDecimals`.
int decimalsOfShare(double share);
/// The most that any of a run's shares needs.
int decimalsOfShares(const Blend& blend);

/// The schedule with each recipe as it is to be printed: in percentages that sum to 100, with few decimals, but enough
/// that no further rule is broken. A tidy recipe is printed as it is. The scenario must have passed `validate`.
Schedule withPrintedRecipes(const Scenario& scenario, const Schedule& schedule);

} // namespace blendwright::plant
