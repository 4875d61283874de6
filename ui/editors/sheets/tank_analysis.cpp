#include "ui/editors/sheets/tank_analysis.h"

#include "plant/blending.h"

#include <algorithm>
#include <cmath>

namespace blendwright::ui::editors {
namespace {

/// The tank alone, with the measured properties. A rule that lacks what it reads gives way to the average by volume.
plant::Scenario blendableTank(const plant::Scenario& scenario, const plant::Tank& tank) {
    using plant::Rule;
    plant::Scenario alone{.density = scenario.density,
                          .properties = scenario.properties,
                          .rt70 = scenario.rt70,
                          .tanks = {{.initial = 1, .initialParts = tank.initialParts}},
                          .certify = plant::Certify::Tanks};
    std::erase_if(alone.properties, [](const plant::Property& property) { return property.isDerived(); });
    const auto isGiven = [&](const std::string& name) {
        return plant::findNamed(alone.properties, name) != nullptr &&
               std::ranges::all_of(tank.initialParts, [&](const plant::StockPart& part) {
                   const auto* given = plant::findNamed(part.values, name);
                   return given != nullptr && std::isfinite(given->value);
               });
    };
    const bool hasDensity = isGiven(alone.density.value_or(""));
    const bool hasRoles = alone.rt70 && isGiven(alone.rt70->ron) && isGiven(alone.rt70->mon) &&
                          isGiven(alone.rt70->olefins) && isGiven(alone.rt70->aromatics);
    const bool hasCurve = std::ranges::all_of(alone.properties, [&](const plant::Property& property) {
        return property.rule != Rule::Boiling || (property.percent && isGiven(property.name));
    });
    alone.basis = hasDensity ? scenario.basis : std::nullopt;
    for (plant::Property& property : alone.properties) {
        if ((property.rule == Rule::Weight && !hasDensity) || (property.rule == Rule::Rt70 && !hasRoles) ||
            (property.rule == Rule::Boiling && !hasCurve)) {
            property.rule = Rule::Volume;
        }
    }
    return alone;
}

} // namespace

Analysis analysisOf(const plant::Scenario& scenario, const plant::Tank& tank) {
    if (tank.initialParts.empty()) {
        return tank.initialQuality;
    }
    const plant::Scenario alone = blendableTank(scenario, tank);
    const plant::BlendModel model(alone);
    const plant::Mix content = model.openingContent(0);
    Analysis analysis;
    if (!content.empty()) {
        const std::vector<double> values = model.qualities(content);
        for (std::size_t place = 0; place < values.size(); ++place) {
            const std::string& name = alone.properties[place].name;
            if (std::isfinite(values[place]) && plant::findNamed(analysis, name) == nullptr) {
                analysis.push_back({name, values[place]});
            }
        }
    }
    return analysis;
}

plant::Scenario withAnalysesOfParts(plant::Scenario scenario) {
    for (plant::Tank& tank : scenario.tanks) {
        tank.initialQuality = analysisOf(scenario, tank);
    }
    return scenario;
}

bool putInAnalysis(const plant::Scenario& scenario, plant::Tank& tank, const std::string& property,
                   std::optional<double> value) {
    Analysis analysis = analysisOf(scenario, tank);
    auto* entry = plant::findNamed(analysis, property);
    if (entry != nullptr ? value == entry->value : !value) {
        return false;
    }
    if (!value) {
        analysis.erase(analysis.begin() + (entry - analysis.data()));
    } else if (entry != nullptr) {
        entry->value = *value;
    } else {
        analysis.push_back({property, *value});
    }
    tank.initialQuality = std::move(analysis);
    tank.initialParts.clear();
    return true;
}

} // namespace blendwright::ui::editors
