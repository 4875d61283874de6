// Checks of measured values: a component's quality step, and what is in a tank at hour 0.
#include "plant/distillation.h"
#include "plant/tolerance.h"
#include "plant/validation/inspector.h"

#include <fmt/core.h>

namespace blendwright::plant {
namespace {

void inspectValue(Inspector& inspector, const Scenario& scenario, const Place& place, const Property& property,
                  double value) {
    const bool power = property.rule == Rule::Power;
    Sign sign = power ? Sign::NotNegative : Sign::Any;
    if (property.name == scenario.density || (power && property.exponent.value_or(1) < 0)) {
        sign = Sign::Positive;
    }
    if (inspector.number(place, value, sign) && property.rule == Rule::Rbn && value > 1000) {
        inspector.report(place, fmt::format("{} is not an octane number", figure(value)));
    }
}

void inspectTemperatures(Inspector& inspector, const Scenario& scenario, const Place& place,
                         const std::vector<Named<double>>& values) {
    const Distillation curve(scenario);
    const std::vector<Distillation::Point>& points = curve.points();
    for (std::size_t k = 1; k < points.size(); ++k) {
        const auto* low = findNamed(values, scenario.properties[points[k - 1].property].name);
        const auto* high = findNamed(values, scenario.properties[points[k].property].name);
        if (low != nullptr && high != nullptr && points[k].percent > points[k - 1].percent &&
            points[k].percent <= 100 && high->value <= low->value) {
            inspector.report(place / high->name,
                             fmt::format("a distillation curve must rise, but {} is not above the {} of {}",
                                         figure(high->value), figure(low->value), inQuotes(low->name)));
        }
    }
}

void inspectParts(Inspector& inspector, const Scenario& scenario, const Place& place,
                  const std::vector<StockPart>& parts, Analysis needed) {
    double total = 0;
    bool sharesSound = true;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        sharesSound = inspector.number(place / i / "share", parts[i].share, Sign::Fraction) && sharesSound;
        total += parts[i].share;
        inspectAnalysis(inspector, scenario, place / i / "values", parts[i].values, needed);
    }
    if (!parts.empty() && sharesSound && exceeds(std::abs(total - 1), 0)) {
        inspector.report(place / (parts.size() - 1) / "share",
                         fmt::format("the shares of the tank's parts add up to {}, not 1", figure(total)));
    }
}

} // namespace

void inspectAnalysis(Inspector& inspector, const Scenario& scenario, const Place& place,
                     const std::vector<Named<double>>& values, Analysis needed) {
    for (const auto& [name, value] : values) {
        if (inspector.reference(place / name, name, scenario.properties, "property")) {
            inspectValue(inspector, scenario, place / name, *findNamed(scenario.properties, name), value);
        }
    }
    inspector.distinct(place, namesOf(values));
    inspectTemperatures(inspector, scenario, place, values);
    for (const Property& property : scenario.properties) {
        if (needed == Analysis::Whole && !property.isDerived() && !property.name.empty() &&
            findNamed(values, property.name) == nullptr) {
            inspector.report(place / property.name, fmt::format("the value of {} is missing", inQuotes(property.name)));
        }
    }
}

void inspectOpeningQuality(Inspector& inspector, const Scenario& scenario, const Place& row, const Tank& tank) {
    const bool isRead = scenario.certifiesTanks() && tank.initial > 0;
    const bool needsAnalysis = isRead && tank.initialParts.empty();
    if (needsAnalysis && tank.initialQuality.empty() && !scenario.properties.empty()) {
        inspector.report(row / "initial_quality",
                         fmt::format("tanks are certified, so the quality of the {} in this one at hour 0 is needed",
                                     figure(tank.initial)));
    } else if (!tank.initialQuality.empty()) {
        inspectAnalysis(inspector, scenario, row / "initial_quality", tank.initialQuality,
                        needsAnalysis ? Analysis::Whole : Analysis::Partial);
    }
    inspectParts(inspector, scenario, row / "initial_parts", tank.initialParts,
                 isRead ? Analysis::Whole : Analysis::Partial);
}

} // namespace blendwright::plant
