#pragma once

#include "plant/scenario.h"

// A tank's opening stock as the one analysis that its sheet shows, even where it is held as parts.
namespace blendwright::ui::editors {

using Analysis = std::vector<plant::Named<double>>;

/// The tank's own analysis, or that of its parts together. The scenario need not be whole.
Analysis analysisOf(const plant::Scenario& scenario, const plant::Tank& tank);

/// A copy to be shown, in which each tank with parts has their analysis too.
plant::Scenario withAnalysesOfParts(plant::Scenario scenario);

/// Sets or clears one value. The others stay as they were shown, and the parts go. False if nothing would change.
bool putInAnalysis(const plant::Scenario& scenario, plant::Tank& tank, const std::string& property,
                   std::optional<double> value);

} // namespace blendwright::ui::editors
