#pragma once

#include "plant/scenario.h"

#include <span>

// A grade's specs over time. A *season* is a stretch in which they do not change.
namespace blendwright::plant {

using SpecList = std::vector<Named<Limits>>; ///< by property

SpecList specsAt(const Grade& grade, double hour);

/// Hour 0, and each later hour at which the grade has a step, also beyond the horizon.
std::vector<double> seasonStarts(const Grade& grade);

/// One hour in each season that a record overlaps by more than a check allows, in order.
std::vector<double> seasonHours(const Grade& grade, double start, double end);

/// A certificate must be inside the specs by each property's margin. What is delivered need only be inside them.
enum class Margins { None, ToSpare };

/// The limits, each moved inwards by the property's margin. They may then cross.
Limits withMargin(Limits limits, const Property& property);

struct SpecMiss {
    std::size_t property = 0;
    double value = 0;
    bool isMax = false;
    double limit = 0; ///< as the spec gives it
    double margin = 0;
};

/// The specs that these values, by property, miss by more than a check allows.
std::vector<SpecMiss> missedSpecs(const Scenario& scenario, const SpecList& specs, std::span<const double> values,
                                  Margins margins);

/// "RON 90.8, below its min of 91"
std::string describe(const Scenario& scenario, const SpecMiss& miss);

} // namespace blendwright::plant
