#include "plant/blending.h"

#include "plant/lookup.h"
#include "plant/tolerance.h"
#include <utility>

namespace blendwright::plant {
namespace {

double unchanged(double value, double /*exponent*/) {
    return value;
}

double toPower(double value, double exponent) {
    return std::pow(value, exponent);
}

double fromPower(double index, double exponent) {
    return std::pow(index, 1 / exponent);
}

double toRbn(double octane, double /*exponent*/) {
    return octane <= 85 ? octane + 11.5 : std::exp(0.0135 * octane + 3.422042);
}

double fromRbn(double index, double /*exponent*/) {
    return index <= 96.5 ? index - 11.5 : (std::log(index) - 3.422042) / 0.0135;
}

constexpr std::array<BlendingRule, 9> ruleTable{{
    {Rule::Volume, "volume", "Average by volume", false, unchanged, unchanged},
    {Rule::Weight, "weight", "Average by mass, as for sulphur; needs the density", true, unchanged, unchanged},
    {Rule::Power, "power", "Average by volume of the value raised to an exponent; 1.25 for RVP", false, toPower,
     fromPower},
    {Rule::Rbn, "rbn", "Average by volume of the octane blending number", false, toRbn, fromRbn},
    {Rule::Mean, "mean", "Mean of other properties of the blend, as AKI is of RON and MON", false, unchanged,
     unchanged},
    {Rule::Rt70, "rt70", "Ethyl RT-70 octane, with sensitivity, olefin and aromatic terms", false, unchanged,
     unchanged},
    {Rule::Linear, "linear", "A constant plus multiples of other properties of the blend, as for values after ethanol",
     false, unchanged, unchanged},
    {Rule::Boiling, "boiling", "The temperature at which a percent of the blend has boiled off", false, unchanged,
     unchanged},
    {Rule::Evaporated, "evaporated", "The percent of the blend that has boiled off at a temperature", false, unchanged,
     unchanged},
}};

constexpr std::array<Rt70Preset, 2> presetTable{{
    {"Standard", {0.03224, 0.00101, 0, 0.0445, 0.00081, -6.45e-7}},
    {"Castillo, Castro and Mahalec (2017)", {0.03224, 0.00101, 0, 0.0445, 0.00081, -6.45e-6}},
}};

void listFormula(const Scenario& scenario, std::size_t place, std::vector<char>& seen,
                 std::vector<std::size_t>& formulas) {
    if (place >= seen.size() || std::exchange(seen[place], 1) != 0) {
        return;
    }
    const Property& property = scenario.properties[place];
    if (property.rule == Rule::Linear) {
        for (const auto& term : property.terms) {
            listFormula(scenario, indexOf(scenario.properties, term.name), seen, formulas);
        }
    }
    if (property.rule == Rule::Linear || property.rule == Rule::Mean) {
        formulas.push_back(place);
    }
}

} // namespace

std::span<const BlendingRule> blendingRules() {
    return ruleTable;
}

const BlendingRule& ruleOf(const Property& property) {
    return ruleTable.at(static_cast<std::size_t>(property.rule.value_or(Rule::Volume)));
}

std::span<const Rt70Preset> rt70Presets() {
    return presetTable;
}

double quantityOf(const Mix& mix) {
    double total = 0;
    for (const Portion& portion : mix) {
        total += portion.quantity;
    }
    return total;
}

BlendModel::BlendModel(const Scenario& scenario)
    : scenario_(&scenario), openings_(scenario.tanks.size()),
      density_(indexOf(scenario.properties, scenario.density.value_or(""))), distillation_(scenario) {
    std::vector<char> seen(scenario.properties.size());
    for (std::size_t p = 0; p < seen.size(); ++p) {
        listFormula(scenario, p, seen, formulas_);
    }
    for (const Component& component : scenario.components) {
        std::vector<Step>& steps = steps_.emplace_back();
        for (const QualityStep& given : component.quality) {
            steps.push_back({given.from, analysisOf(given.values)});
        }
        std::ranges::sort(steps, {}, &Step::from);
    }
    for (std::size_t t = 0; t < openings_.size() && scenario.certifiesTanks(); ++t) {
        const Tank& tank = scenario.tanks[t];
        for (const StockPart& part :
             tank.initialParts.empty() ? std::vector<StockPart>{{1, tank.initialQuality}} : tank.initialParts) {
            if (part.share * tank.initial > 0) {
                openings_[t].push_back({part.share * tank.initial, analysisOf(part.values)});
            }
        }
    }
}

std::vector<double> BlendModel::analysisOf(const std::vector<Named<double>>& given) const {
    std::vector<double> values;
    for (const Property& property : scenario_->properties) {
        const auto* entry = findNamed(given, property.name);
        values.push_back(entry != nullptr ? entry->value : blank);
    }
    for (std::size_t p = 0; p < values.size(); ++p) {
        if (const Property& property = scenario_->properties[p]; property.rule == Rule::Evaporated) {
            values[p] = distillation_.evaporated(values, property.temperature.value_or(blank));
        }
    }
    fillFormulas(values);
    return values;
}

std::vector<double> BlendModel::recipeOf(const std::vector<Named<double>>& components) const {
    std::vector<double> recipe(steps_.size());
    for (const auto& [name, quantity] : components) {
        if (const std::size_t place = indexOf(scenario_->components, name); place < recipe.size()) {
            recipe[place] += quantity;
        }
    }
    return recipe;
}

std::span<const double> BlendModel::componentValues(std::size_t component, double hour) const {
    const std::vector<Step>& steps = steps_[component];
    const auto next = std::ranges::upper_bound(steps, hour, {}, &Step::from);
    return (next == steps.begin() ? next : next - 1)->values;
}

Mix BlendModel::mixOf(std::span<const double> recipe, double hour) const {
    Mix mix;
    for (std::size_t c = 0; c < steps_.size(); ++c) {
        if (recipe[c] > 0) {
            mix.push_back({recipe[c], componentValues(c, hour)});
        }
    }
    return mix;
}

Mix BlendModel::poured(const Blend& blend) const {
    const std::vector<double> recipe = recipeOf(blend.components);
    Mix mix;
    for (std::size_t c = 0; c < steps_.size(); ++c) {
        for (std::size_t k = 0; k < steps_[c].size() && recipe[c] > 0; ++k) {
            const double from = k > 0 ? std::max(blend.start, steps_[c][k].from) : blend.start;
            const double to = k + 1 < steps_[c].size() ? std::min(blend.end, steps_[c][k + 1].from) : blend.end;
            if (to > from) {
                mix.push_back({recipe[c] * (to - from) / (blend.end - blend.start), steps_[c][k].values});
            }
        }
    }
    return mix;
}

Mix BlendModel::openingContent(std::size_t tank) const {
    Mix mix;
    for (const OpeningPart& part : openings_[tank]) {
        mix.push_back({part.quantity, part.values});
    }
    return mix;
}

std::vector<double> BlendModel::qualities(const Mix& mix) const {
    const std::vector<Part> parts = partsOf(mix);
    std::vector<double> values = averageIndexes(parts);
    addInteractions(parts, values);
    fillFormulas(values);
    return values;
}

std::vector<double> BlendModel::linearQualities(const Mix& mix) const {
    std::vector<double> values = averageIndexes(partsOf(mix));
    fillFormulas(values);
    return values;
}

std::vector<double> BlendModel::qualities(std::span<const double> recipe, double hour) const {
    return qualities(mixOf(recipe, hour));
}

std::vector<double> BlendModel::linearQualities(std::span<const double> recipe, double hour) const {
    return linearQualities(mixOf(recipe, hour));
}

double BlendModel::evaporated(const Mix& mix, double temperature) const {
    return evaporated(partsOf(mix), temperature);
}

double BlendModel::boilingPoint(const Mix& mix, double percent) const {
    return boilingPoint(partsOf(mix), percent);
}

double BlendModel::evaporated(const std::vector<Part>& parts, double temperature) const {
    double percent = 0;
    for (const Part& part : parts) {
        percent += part.fraction * distillation_.evaporated(part.values, temperature);
    }
    return percent;
}

/// The blend's curve is straight between the temperatures of all its parts' points.
double BlendModel::boilingPoint(const std::vector<Part>& parts, double percent) const {
    std::vector<double> knots;
    for (const Part& part : parts) {
        for (const auto& point : distillation_.points()) {
            knots.push_back(part.values[point.property]);
        }
    }
    std::ranges::sort(knots);
    if (knots.size() < 2 || percent <= 0 || percent >= 100) {
        return knots.empty() ? blank : (percent <= 0 ? knots.front() : knots.back());
    }
    const auto reached = std::partition_point(knots.begin() + 1, knots.end() - 1,
                                              [&](double knot) { return evaporated(parts, knot) < percent; });
    const double before = evaporated(parts, *(reached - 1));
    const double after = evaporated(parts, *reached);
    return after > before ? std::lerp(*(reached - 1), *reached, (percent - before) / (after - before)) : *reached;
}

double BlendModel::volumeOfUnit(std::span<const double> values) const {
    return scenario_->basis == Basis::Mass ? 1 / values[density_] : 1;
}

std::vector<double> BlendModel::qualityHours(std::span<const double> recipe, double start, double end) const {
    const double first = start + hoursAllowance;
    std::vector<double> hours{std::max(first, 0.0)};
    for (std::size_t c = 0; c < steps_.size(); ++c) {
        for (const Step& step : steps_[c]) {
            if (recipe[c] > 0 && step.from > first && step.from < end - hoursAllowance) {
                hours.push_back(step.from);
            }
        }
    }
    std::ranges::sort(hours);
    hours.erase(std::unique(hours.begin(), hours.end()), hours.end());
    return hours;
}

std::vector<BlendModel::Part> BlendModel::partsOf(const Mix& mix) const {
    std::vector<Part> parts;
    double total = 0;
    for (const Portion& portion : mix) {
        if (portion.quantity > 0) {
            parts.push_back({portion.quantity * volumeOfUnit(portion.values), portion.values});
            total += parts.back().fraction;
        }
    }
    for (Part& part : parts) {
        part.fraction /= total;
    }
    return parts;
}

std::vector<double> BlendModel::averageIndexes(const std::vector<Part>& parts) const {
    std::vector<double> values(scenario_->properties.size(), blank);
    for (std::size_t p = 0; p < values.size() && !parts.empty(); ++p) {
        if (scenario_->properties[p].rule == Rule::Boiling) {
            values[p] = boilingPoint(parts, scenario_->properties[p].percent.value_or(blank));
            continue;
        }
        const BlendingRule& rule = ruleOf(scenario_->properties[p]);
        const double exponent = scenario_->properties[p].exponent.value_or(1);
        double sum = 0;
        double weights = 0;
        for (const Part& part : parts) {
            const double weight = rule.byWeight ? part.fraction * part.values[density_] : part.fraction;
            sum += weight * rule.toIndex(part.values[p], exponent);
            weights += weight;
        }
        values[p] = rule.fromIndex(sum / weights, exponent);
    }
    return values;
}

void BlendModel::addInteractions(const std::vector<Part>& parts, std::vector<double>& values) const {
    const auto& properties = scenario_->properties;
    if (std::ranges::none_of(properties, [](const Property& property) { return property.rule == Rule::Rt70; })) {
        return;
    }
    const auto covariance = [&](std::size_t p, std::size_t q) {
        double product = 0;
        double meanP = 0;
        double meanQ = 0;
        for (const Part& part : parts) {
            product += part.fraction * part.values[p] * part.values[q];
            meanP += part.fraction * part.values[p];
            meanQ += part.fraction * part.values[q];
        }
        return product - meanP * meanQ;
    };
    const Rt70& roles = *scenario_->rt70;
    const auto& a = roles.coefficients;
    const std::size_t ron = indexOf(properties, roles.ron);
    const std::size_t mon = indexOf(properties, roles.mon);
    const auto variance = [&](const std::string& name) {
        return covariance(indexOf(properties, name), indexOf(properties, name));
    };
    const auto withSensitivity = [&](std::size_t octane) { return covariance(octane, ron) - covariance(octane, mon); };
    const double olefins = variance(roles.olefins);
    const double aromatics = variance(roles.aromatics);
    if (properties[ron].rule == Rule::Rt70) {
        values[ron] += a[0] * withSensitivity(ron) + a[1] * olefins + a[2] * aromatics;
    }
    if (properties[mon].rule == Rule::Rt70) {
        values[mon] += a[3] * withSensitivity(mon) + a[4] * olefins + a[5] * aromatics * aromatics;
    }
}

void BlendModel::fillFormulas(std::vector<double>& values) const {
    const auto valueOf = [&](const std::string& name) { return values[indexOf(scenario_->properties, name)]; };
    for (const std::size_t p : formulas_) {
        const Property& property = scenario_->properties[p];
        double sum = 0;
        if (property.rule == Rule::Mean) {
            for (const std::string& name : property.of) {
                sum += valueOf(name);
            }
            values[p] = sum / static_cast<double>(property.of.size());
        } else {
            for (const auto& [name, coefficient] : property.terms) {
                sum += coefficient * valueOf(name);
            }
            values[p] = sum + property.constant.value_or(0);
        }
    }
}

} // namespace blendwright::plant
