#pragma once

#include <compare>

namespace blendwright::scheduling {

// The solver works in scaled units, as plain doubles. A figure in the scenario's own units has one of these types, so
// one cannot be taken for the other, and only `Units` converts between them.
struct Money {
    double value = 0;
    auto operator<=>(const Money&) const = default;
};
struct Quantity {
    double value = 0;
};
struct Price {
    double value = 0; ///< money for a unit of quantity
};

/// The solver's units. Each is a power of two of the scenario's, so converting rounds nothing. Hours are not scaled,
/// so a rate converts as a quantity does.
class Units {
public:
    Units() = default;
    Units(Quantity quantity, Money money) : quantity_(quantity.value), money_(money.value) {}

    [[nodiscard]] double scaled(Quantity quantity) const { return quantity.value / quantity_; }
    [[nodiscard]] double scaled(Money money) const { return money.value / money_; }
    [[nodiscard]] double scaled(Price price) const { return price.value * quantity_ / money_; }
    [[nodiscard]] Quantity quantity(double figure) const { return {figure * quantity_}; }
    [[nodiscard]] Money money(double figure) const { return {figure * money_}; }
    [[nodiscard]] Price price(double figure) const { return {figure * money_ / quantity_}; }

private:
    double quantity_ = 1;
    double money_ = 1;
};

} // namespace blendwright::scheduling
