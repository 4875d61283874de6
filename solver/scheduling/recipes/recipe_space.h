#pragma once

#include "scheduling/common/instance.h"

#include "plant/specs.h"
#include "scheduling/recipes/figure.h"
#include <array>

namespace blendwright::scheduling {

/// How far off a curved spec a recipe may be and still count, in octane numbers: a hundredth of what a check allows.
inline constexpr double specTolerance = 1e-6;

/// The blend figures that RT-70 multiplies. Each is a mean over the volume fractions, but for the variance.
enum Moment { Ron, Mon, Sensitivity, Olefins, Aromatics, AromaticsVariance, MomentCount };
inline constexpr int productCount = 5;
inline constexpr int aromaticsSquared = 3;
inline constexpr std::array<std::array<Moment, 2>, productCount> products{{{Ron, Sensitivity},
                                                                           {Mon, Sensitivity},
                                                                           {Olefins, Olefins},
                                                                           {Aromatics, Aromatics},
                                                                           {AromaticsVariance, AromaticsVariance}}};

/// Which spec a row stands for.
struct SpecSide {
    int property = none;
    bool isMax = false;
};

/// row · recipe >= 0. A spec on one property of any rule but RT-70 is linear once its limit is put on the scale of its
/// index.
struct LinearSpec {
    SpecSide side;
    PerComponent row;
    double scale = 1; ///< the row times this has `specTolerance` for its tolerance
};

/// linear · x + weights · products + figureWeights · figures >= 0, over the volume fractions x.
struct CurvedSpec {
    SpecSide side;
    PerComponent linear;
    std::array<double, productCount> weights{};
    std::vector<double> figureWeights; ///< of as many of the figures as it needs
};

/// One grade's specs under the qualities of one period.
struct PeriodSpecs {
    PerComponent density; ///< the quantity in a unit of volume: 1 on a volume basis
    /// Each component's part in each moment; for the variance, its squared aromatics.
    std::array<PerComponent, MomentCount> moments;
    std::vector<LinearSpec> linear;
    std::vector<CurvedSpec> curved;
    std::vector<Figure> figures;

    /// By how much the recipe meets the spec. With `tangent`, also a row t with t · r near that margin for recipes r
    /// near this one.
    double margin(const CurvedSpec& spec, const PerComponent& recipe, PerComponent* tangent = nullptr) const;
};

/// The recipes, as fractions on the scenario's basis, that make a grade on spec throughout some periods.
struct RecipeSpace {
    PerComponent lower;
    PerComponent upper;
    std::vector<PeriodSpecs> periods;
    /// A share is 0 or at least this: the pump's minimum over the fastest blender's rate. It is 0 where `lower` is not.
    PerComponent leastIfUsed;

    /// The component whose share is deepest between 0 and its `leastIfUsed`, or `none`.
    [[nodiscard]] int worstTrickle(const PerComponent& recipe) const;
    /// Whether it has specs on both RT-70's products and a formula's figures, which makes proofs slow.
    [[nodiscard]] bool isHardToProve() const;
    /// The wider space that has no specs on figures.
    [[nodiscard]] RecipeSpace withoutFigures() const;

    /// Whether the recipe is within its limits and on spec, to within rounding. Pump minimums are not checked.
    [[nodiscard]] bool holds(const PerComponent& recipe) const;
    /// By how much the recipe misses its worst curved spec; 0 if it meets them all.
    [[nodiscard]] double curvedShortfall(const PerComponent& recipe) const;
};

/// The limits with each property's margin taken off.
plant::SpecList withMargins(const plant::Scenario& scenario, plant::SpecList specs);

/// The recipes of a run that is on spec by itself, margins included, at each of these hours.
RecipeSpace makeRecipeSpace(const plant::Scenario& scenario, int grade, const std::vector<double>& hours);
/// The same for other limits. `hours` has one hour of each period.
RecipeSpace makeRecipeSpace(const plant::Scenario& scenario, int grade, const std::vector<double>& hours,
                            const plant::SpecList& specs);

} // namespace blendwright::scheduling
