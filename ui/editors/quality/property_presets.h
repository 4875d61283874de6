#pragma once

#include "plant/scenario.h"

#include <QString>

// Ready-made properties for the specs of finished gasoline.
namespace blendwright::ui::editors {

enum class Degrees { Fahrenheit, Celsius };
enum class PropertyPreset { Curve, Driveability, Evaporated, VapourLock, AfterEthanol };

bool hasDistillationCurve(const plant::Scenario& scenario);

/// Adds what the scenario lacks of a preset, in the units of its own properties, and says what was done.
/// `degrees` counts only where there is no distillation curve yet. Throws Refusal.
QString addPreset(plant::Scenario& scenario, PropertyPreset preset, Degrees degrees);

} // namespace blendwright::ui::editors
