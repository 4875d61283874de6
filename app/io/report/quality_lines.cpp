#include "io/report/quality_lines.h"

#include "plant/inventory.h"
#include "plant/run_names.h"
#include "plant/specs.h"

#include <algorithm>
#include <cmath>

namespace blendwright::io::report {

std::vector<plant::RecipeQuality> againstSpecs(const plant::Scenario& scenario, const plant::Grade* grade,
                                               const std::vector<double>& values, double hour) {
    const plant::SpecList specs = grade != nullptr ? plant::specsAt(*grade, hour) : plant::SpecList();
    std::vector<plant::RecipeQuality> qualities;
    for (std::size_t p = 0; p < values.size(); ++p) {
        const auto* spec = plant::findNamed(specs, scenario.properties[p].name);
        qualities.push_back(
            {.property = p, .value = values[p], .spec = spec != nullptr ? spec->value : plant::Limits{}});
    }
    return qualities;
}

std::vector<double> stretchHours(const plant::BlendModel& model, const plant::Grade* grade, const plant::Blend& blend) {
    std::vector<double> hours = model.qualityHours(model.recipeOf(blend.components), blend.start, blend.end);
    if (grade != nullptr) {
        std::ranges::copy(plant::seasonHours(*grade, blend.start, blend.end), std::back_inserter(hours));
    }
    std::ranges::sort(hours);
    hours.erase(std::unique(hours.begin(), hours.end()), hours.end());
    return hours;
}

std::optional<double> marginOf(const plant::RecipeQuality& quality) {
    const std::optional<double> giveaway = quality.giveaway();
    if (!giveaway || !std::isfinite(*giveaway)) {
        return std::nullopt;
    }
    return quality.isBinding() ? 0 : *giveaway;
}

std::vector<RunKey> runKeys(const plant::Schedule& schedule) {
    const std::vector<std::string> names = plant::runNames(schedule);
    std::vector<RunKey> keys(names.size());
    double number = 0;
    for (const std::size_t place : plant::byStart(schedule.blends)) {
        const auto numeral = plant::runNumberOf(names[place]);
        keys[place] = {++number, numeral ? OutCell(static_cast<double>(*numeral)) : OutCell(names[place])};
    }
    return keys;
}

} // namespace blendwright::io::report
