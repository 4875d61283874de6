#pragma once

#include "plant/blending.h"
#include "plant/specs.h"

namespace blendwright::plant {

/// One property of a recipe, set against a grade's spec.
struct RecipeQuality {
    std::size_t property = 0;
    double value = 0;
    double linear = 0; ///< what it would be without octane interactions
    Limits spec;
    double margin = 0; ///< by which it must be inside the spec

    /// The distance inside the nearest limit beyond the margin, negative when off spec; absent with no spec.
    [[nodiscard]] std::optional<double> giveaway() const;
    /// Whether it is outside the spec, or lacks its margin.
    [[nodiscard]] bool isOffSpec() const;
    /// Whether it is inside the spec, and only lacks its margin.
    [[nodiscard]] bool lacksOnlyMargin() const;
    [[nodiscard]] bool isBinding() const;
};

/// Each property of a recipe blended between two hours, with its margin. Where component qualities or specs change
/// meanwhile, the value and spec nearest to being off spec are given. `grade` may be null.
std::vector<RecipeQuality> qualitiesOf(const Scenario& scenario, const Grade* grade,
                                       const std::vector<Named<double>>& components, double from, double to);

/// The same for a mix, such as a tank's content, against the specs in force between two hours, or at `from` if they are
/// the same. A certificate needs its margins to spare, and a delivery none.
std::vector<RecipeQuality> qualitiesOf(const Scenario& scenario, const BlendModel& model, const Grade* grade,
                                       const Mix& mix, double from, double to, Margins margins);

} // namespace blendwright::plant
