#pragma once

#include "plant/blending.h"
#include "ui/editors/sheets/tank_analysis.h"

// Guesses what a stock of a grade is like. The scenario's properties, components and grades must be sound.
namespace blendwright::ui::editors {

/// The values, by property, of a cheap blend of the components that is on or near the grade's specs at hour 0.
std::vector<double> typicalBlend(const plant::Scenario& scenario, const plant::BlendModel& model,
                                 const plant::Grade& grade);

/// A whole analysis near `typical` that keeps the `known` values, and meets the grade's specs at hour 0 if it can.
Analysis likelyAnalysis(const plant::Scenario& scenario, const plant::BlendModel& model, const plant::Grade& grade,
                        const std::vector<double>& typical, const Analysis& known);

double roundedToDigits(double value, int digits);

} // namespace blendwright::ui::editors
