#pragma once

#include "plant/giveaway.h"
#include "ui/views/tables/display_table.h"

// What becomes of a tank when a run is mixed into it.
namespace blendwright::ui {

using QualityList = std::vector<plant::RecipeQuality>;

/// A run on top of a heel. `qualities` are those of the two together.
struct Mixing {
    plant::Mix heel;
    plant::Mix run;
    QualityList qualities;
};

/// Narrow is for the inspector, and wide for paper and whole pages.
enum class Width { Narrow, Wide };

/// The heel, the run and the result side by side, and the result against the specs, which only it has to meet.
/// A wide table holds all of it; otherwise there are two.
std::vector<DisplayTable> mixingTables(const plant::Scenario& scenario, const plant::BlendModel& model,
                                       const Mixing& mixing, Width width);

/// The distillation curve of the heel and the run together, with its specs, and of each by itself if there are both.
/// Empty if the scenario has no curve.
DisplayTable distillationTable(const plant::Scenario& scenario, const plant::BlendModel& model, const Mixing& mixing);

} // namespace blendwright::ui
