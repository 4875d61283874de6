#pragma once

#include "plant/specs.h"

#include <QStringList>

// Estimates for the tanks that certification would find without an analysis.
namespace blendwright::ui::editors {

/// The places of the tanks that have stock, and lack the value of some measured property.
std::vector<std::size_t> tanksLackingAnalysis(const plant::Scenario& scenario);

/// Certifies tanks, fills in what those tanks lack, and marks them as estimated. Returns their places.
/// Throws Refusal if the properties, components or grades have a problem.
std::vector<std::size_t> certifyWithEstimates(plant::Scenario& scenario);

/// The specs of hour 0 that a tank's opening stock misses, in a scenario that has been through the above.
std::vector<plant::SpecMiss> openingMisses(const plant::Scenario& scenario, std::size_t tank);

/// Tells the user which tanks were estimated, and which of them could not be put on spec.
QString describeEstimates(const plant::Scenario& scenario, const std::vector<std::size_t>& tanks);

} // namespace blendwright::ui::editors
