#pragma once

#include "plant/scenario.h"

#include "plant/distillation.h"
#include "plant/schedule.h"
#include <span>
#include <string_view>

namespace blendwright::plant {

/// A blending rule. Each one averages an index of the components' values and converts the average back;
/// `rt70` then adds its interaction terms. `boiling` and the derived rules are worked out in other ways.
struct BlendingRule {
    Rule rule;
    std::string_view name; ///< as written in files
    std::string_view help;
    bool byWeight;                                      ///< averaged over mass fractions, not volume fractions
    double (*toIndex)(double value, double exponent);   ///< monotone; decreasing for a negative exponent
    double (*fromIndex)(double index, double exponent); ///< its inverse
};

/// Every rule, in the order of the enum.
std::span<const BlendingRule> blendingRules();
const BlendingRule& ruleOf(const Property& property);

struct Rt70Preset {
    std::string_view name;
    std::array<double, 6> coefficients;
};

/// Published RT-70 coefficients. The first is the default.
std::span<const Rt70Preset> rt70Presets();

/// So much, on the scenario's basis, of a stream with these values, which belong to a `BlendModel`.
struct Portion {
    double quantity = 0;
    std::span<const double> values;
};
/// What the blending rules apply to: a run, or all that is in a tank.
using Mix = std::vector<Portion>;

double quantityOf(const Mix& mix);

/// The qualities of recipes. The scenario must have passed `validate`, and must outlive this.
/// A recipe is a quantity (or fraction) of each component, on the scenario's basis and in its order of components.
/// Qualities come in the scenario's order of properties.
class BlendModel {
public:
    explicit BlendModel(const Scenario& scenario);

    /// Leaves out names that the scenario does not have.
    [[nodiscard]] std::vector<double> recipeOf(const std::vector<Named<double>>& components) const;

    /// A component's own values at an hour, with derived properties worked out.
    [[nodiscard]] std::span<const double> componentValues(std::size_t component, double hour) const;

    /// A recipe, with its components as they are at an hour.
    [[nodiscard]] Mix mixOf(std::span<const double> recipe, double hour) const;
    /// What a run puts into its tank: each component with the quality in force as it flows.
    [[nodiscard]] Mix poured(const Blend& blend) const;
    /// All that a tank holds at hour 0, down to its bottom. Empty unless tanks are certified.
    [[nodiscard]] Mix openingContent(std::size_t tank) const;

    /// All NaN for an empty mix.
    [[nodiscard]] std::vector<double> qualities(const Mix& mix) const;
    [[nodiscard]] std::vector<double> linearQualities(const Mix& mix) const;
    /// The percent of a mix that has boiled off at a temperature, and the least temperature at which it is that.
    [[nodiscard]] double evaporated(const Mix& mix, double temperature) const;
    [[nodiscard]] double boilingPoint(const Mix& mix, double percent) const;
    [[nodiscard]] const Distillation& distillation() const { return distillation_; }
    /// The volume of a unit of quantity of a stream.
    [[nodiscard]] double volumeOfUnit(std::span<const double> values) const;

    /// All NaN for a recipe with nothing in it.
    [[nodiscard]] std::vector<double> qualities(std::span<const double> recipe, double hour) const;

    /// The same without the RT-70 interaction terms: what linear octane blending would predict.
    [[nodiscard]] std::vector<double> linearQualities(std::span<const double> recipe, double hour) const;

    /// One hour in each stretch of a run over which its components keep their quality, in order.
    [[nodiscard]] std::vector<double> qualityHours(std::span<const double> recipe, double start, double end) const;

private:
    struct Step {
        double from;
        std::vector<double> values;
    };
    struct OpeningPart {
        double quantity;
        std::vector<double> values;
    };
    struct Part {
        double fraction; ///< by volume
        std::span<const double> values;
    };

    [[nodiscard]] std::vector<double> analysisOf(const std::vector<Named<double>>& given) const;
    [[nodiscard]] std::vector<Part> partsOf(const Mix& mix) const;
    [[nodiscard]] double evaporated(const std::vector<Part>& parts, double temperature) const;
    [[nodiscard]] double boilingPoint(const std::vector<Part>& parts, double percent) const;
    [[nodiscard]] std::vector<double> averageIndexes(const std::vector<Part>& parts) const;
    void addInteractions(const std::vector<Part>& parts, std::vector<double>& values) const;
    void fillFormulas(std::vector<double>& values) const;

    const Scenario* scenario_;
    std::vector<std::vector<Step>> steps_;           ///< of each component, by hour
    std::vector<std::vector<OpeningPart>> openings_; ///< by tank
    std::size_t density_ = 0;
    Distillation distillation_;
    std::vector<std::size_t> formulas_; ///< the `mean` and `linear` properties, each after those that it reads
};

} // namespace blendwright::plant
