#pragma once

#include "ui/views/fact_sheets/mixing_tables.h"

namespace blendwright::ui {

/// A recipe that is being tried, in the calculator or in a run's dialog.
struct Trial {
    const plant::Grade* grade = nullptr;         ///< may be null
    std::vector<plant::Named<double>> fractions; ///< they add up to 1
    double from = 0;
    double to = 0;              ///< the same as `from` for one moment
    std::optional<double> rate; ///< absent: the fastest that the grade's blenders and the pumps allow
};

/// What a trial is mixed into.
struct Addition {
    plant::Mix heel;
    double quantity = 0; ///< of the trial's recipe; with 0 the heel is judged as it is
    double room = plant::unlimited;
};

/// Whether the recipe meets its grade by itself, and at what cost.
FactSheet recipeSheet(const plant::Scenario& scenario, const Trial& trial);
/// Whether a tank meets the grade once the recipe is added. The heel belongs to `model`.
FactSheet additionSheet(const plant::Scenario& scenario, const plant::BlendModel& model, const Trial& trial,
                        const Addition& addition, Width width);

} // namespace blendwright::ui
