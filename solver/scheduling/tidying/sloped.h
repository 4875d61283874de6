#pragma once

#include "backend/linear_model.h"

namespace blendwright::scheduling::tidying {

/// A value, and how it changes with a step of each unknown. A rule that is written with these is its own tangent.
struct Sloped {
    Sloped(double constant = 0) : value(constant) {} // NOLINT(google-explicit-constructor): a number has no slopes
    Sloped(double at, std::vector<backend::Term> terms) : value(at), slopes(std::move(terms)) {}

    double value;
    std::vector<backend::Term> slopes; ///< sorted by unknown

    [[nodiscard]] bool isFixed() const { return slopes.empty(); }
    /// Adds a multiple of another.
    void add(const Sloped& other, double factor = 1);
    /// The same for its slopes alone.
    void addSlopes(const Sloped& other, double factor);
};

Sloped operator+(Sloped a, const Sloped& b);
Sloped operator-(Sloped a, const Sloped& b);
Sloped operator*(Sloped a, const Sloped& b);
Sloped operator/(Sloped a, const Sloped& b);

/// The part of a steady flow that has passed by an hour, from 0 to 1.
Sloped partPassed(const Sloped& start, const Sloped& end, const Sloped& hour);

} // namespace blendwright::scheduling::tidying
