#include "plant/giveaway.h"

#include "plant/tolerance.h"

namespace blendwright::plant {
namespace {

bool missesSpec(const RecipeQuality& quality, double margin) {
    const Limits& spec = quality.spec;
    return (spec.min && exceeds(*spec.min, quality.value - margin)) ||
           (spec.max && exceeds(quality.value + margin, *spec.max, quality.value));
}

std::vector<double> specHoursOf(const Grade* grade, double from, double to) {
    return grade != nullptr && to > from ? seasonHours(*grade, from, to) : std::vector{from};
}

void keepNearestToOffSpec(std::vector<RecipeQuality>& worst, const std::vector<RecipeQuality>& others) {
    if (worst.empty()) {
        worst = others;
    }
    for (const RecipeQuality& other : others) {
        if (other.giveaway().value_or(unlimited) < worst[other.property].giveaway().value_or(unlimited)) {
            worst[other.property] = other;
        }
    }
}

} // namespace

std::optional<double> RecipeQuality::giveaway() const {
    if (!spec.min && !spec.max) {
        return {};
    }
    return std::min(value - spec.min.value_or(-unlimited), spec.max.value_or(unlimited) - value) - margin;
}

bool RecipeQuality::isOffSpec() const {
    return missesSpec(*this, margin);
}

bool RecipeQuality::lacksOnlyMargin() const {
    return isOffSpec() && !missesSpec(*this, 0);
}

bool RecipeQuality::isBinding() const {
    return !isOffSpec() && giveaway().value_or(unlimited) <= 5e-5 * std::abs(value) + 1e-9;
}

std::vector<RecipeQuality> qualitiesOf(const Scenario& scenario, const Grade* grade,
                                       const std::vector<Named<double>>& components, double from, double to) {
    const BlendModel model(scenario);
    const std::vector<double> recipe = model.recipeOf(components);
    std::vector<double> hours = to > from ? model.qualityHours(recipe, from, to) : std::vector{from};
    const std::vector<double> seasons = specHoursOf(grade, from, to);
    hours.insert(hours.end(), seasons.begin() + 1, seasons.end());
    std::vector<RecipeQuality> worst;
    for (const double hour : hours) {
        keepNearestToOffSpec(
            worst, qualitiesOf(scenario, model, grade, model.mixOf(recipe, hour), hour, hour, Margins::ToSpare));
    }
    return worst;
}

std::vector<RecipeQuality> qualitiesOf(const Scenario& scenario, const BlendModel& model, const Grade* grade,
                                       const Mix& mix, double from, double to, Margins margins) {
    const std::vector<double> values = model.qualities(mix);
    const std::vector<double> linear = model.linearQualities(mix);
    std::vector<RecipeQuality> worst;
    for (const double hour : specHoursOf(grade, from, to)) {
        const SpecList specs = grade != nullptr ? specsAt(*grade, hour) : SpecList();
        std::vector<RecipeQuality> qualities;
        for (std::size_t place = 0; place < values.size(); ++place) {
            const Property& property = scenario.properties[place];
            const auto* spec = findNamed(specs, property.name);
            qualities.push_back({place, values[place], linear[place], spec != nullptr ? spec->value : Limits{},
                                 margins == Margins::ToSpare ? property.margin.value_or(0) : 0});
        }
        keepNearestToOffSpec(worst, qualities);
    }
    return worst;
}

} // namespace blendwright::plant
