#include "scheduling/diagnosis/rounding.h"

#include "plant/wording.h"

#include <cmath>

namespace blendwright::scheduling {
namespace {

/// The size of a figure's fourth digit.
double lastDigitOf(double value) {
    return std::pow(10.0, std::floor(std::log10(std::max(value, 1e-9))) - 3);
}

} // namespace

std::string roundedUp(double value) {
    const double digit = lastDigitOf(value);
    return plant::figure(std::ceil(value / digit - 1e-6) * digit);
}

std::string roundedDown(double value) {
    const double digit = lastDigitOf(value);
    return plant::figure(std::floor(value * clearly / digit) * digit);
}

std::string withQuantityUnit(const plant::Scenario& scenario, const std::string& figure) {
    return figure + (scenario.quantityUnit ? " " + *scenario.quantityUnit : "");
}

std::string amountOf(const plant::Scenario& scenario, const Instance& instance, double quantity) {
    return withQuantityUnit(scenario, roundedUp(instance.units.quantity(quantity).value));
}

} // namespace blendwright::scheduling
