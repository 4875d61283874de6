#include "plant/validation/stock_warnings.h"

#include "plant/specs.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace blendwright::plant {
namespace {

/// Stock that was made early for a later season is no slip.
void reviewStockSpecs(Inspector& inspector, const Scenario& scenario, const Place& analysis, const Grade& grade,
                      const std::vector<double>& values) {
    const auto missesAt = [&](double hour) {
        return missedSpecs(scenario, specsAt(grade, hour), values, Margins::None);
    };
    if (std::ranges::any_of(seasonStarts(grade), [&](double hour) { return missesAt(hour).empty(); })) {
        return;
    }
    for (const SpecMiss& miss : missesAt(0)) {
        const Property& property = scenario.properties[miss.property];
        inspector.report(property.isDerived() ? analysis : analysis / property.name,
                         fmt::format("the opening stock has {}, so the tank cannot deliver until a fill corrects it",
                                     describe(scenario, miss)));
    }
}

/// Someone who edits the analysis in a file that was rolled forward may well overlook the parts.
void reviewAgainstParts(Inspector& inspector, const Scenario& scenario, const Place& analysis, const Tank& tank,
                        const std::vector<double>& values) {
    constexpr double rounding = 1e-4;
    for (const auto& [name, given] : tank.initialQuality) {
        const std::size_t p = indexOf(scenario.properties, name);
        if (!scenario.properties[p].isDerived() && std::abs(given - values[p]) > rounding * std::abs(values[p])) {
            inspector.report(analysis / name,
                             fmt::format("the tank's initial_parts stand in place of this {}, and they mix to {}; "
                                         "remove them if this is a new analysis",
                                         figure(given), figure(values[p])));
            return;
        }
    }
}

} // namespace

void reviewOpeningStock(Inspector& inspector, const Scenario& scenario, const BlendModel& model, const Place& row,
                        std::size_t tank) {
    const Mix content = model.openingContent(tank);
    if (content.empty()) {
        return;
    }
    const Tank& source = scenario.tanks[tank];
    const std::vector<double> values = model.qualities(content);
    if (source.qualityEstimated.value_or(false)) {
        inspector.report(row / "quality_estimated",
                         "the quality of the opening stock is an estimate; enter the lab's analysis when you have it");
    }
    if (!source.initialParts.empty()) {
        reviewAgainstParts(inspector, scenario, row / "initial_quality", source, values);
    }
    if (source.initialGrade && source.initial > source.min.value_or(0)) {
        reviewStockSpecs(inspector, scenario, row / "initial_quality",
                         *findNamed(scenario.grades, *source.initialGrade), values);
    }
}

} // namespace blendwright::plant
