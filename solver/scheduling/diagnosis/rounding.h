#pragma once

#include "scheduling/common/instance.h"

// The figures in a reason, to four digits and rounded to the side on which the reason stays true.
namespace blendwright::scheduling {

/// A figure is over its limit, and not by rounding, if it is over this multiple of it.
inline constexpr double clearly = 1 + 1e-6;

/// So that a change by this much is enough.
std::string roundedUp(double value);

/// So that "at least" stays true, to within what a check allows.
std::string roundedDown(double value);

std::string withQuantityUnit(const plant::Scenario& scenario, const std::string& figure);

/// One of the instance's quantities, rounded up and in the scenario's unit.
std::string amountOf(const plant::Scenario& scenario, const Instance& instance, double quantity);

} // namespace blendwright::scheduling
