// Checks of everything that the blending rules read: settings, properties, components and grades.
#include "plant/calendar.h"
#include "plant/validation/inspector.h"

#include <fmt/core.h>

#include "plant/blending.h"
#include <algorithm>
#include <cmath>

namespace blendwright::plant {
namespace {

bool usesRule(const Scenario& scenario, Rule rule) {
    return std::ranges::any_of(scenario.properties, [&](const Property& property) { return property.rule == rule; });
}

/// A property whose values the components give themselves.
void inspectMeasured(Inspector& inspector, const Scenario& scenario, const Place& place, const std::string& name) {
    if (!inspector.reference(place, name, scenario.properties, "property")) {
        return;
    }
    if (const Property& property = *findNamed(scenario.properties, name); property.isDerived()) {
        inspector.report(place, fmt::format("{} has the rule {}, so components have no value of it", inQuotes(name),
                                            ruleOf(property).name));
    }
}

void inspectRt70(Inspector& inspector, const Scenario& scenario, const Rt70& roles) {
    const Place place = Place{} / "rt70";
    inspectMeasured(inspector, scenario, place / "ron", roles.ron);
    inspectMeasured(inspector, scenario, place / "mon", roles.mon);
    inspectMeasured(inspector, scenario, place / "olefins", roles.olefins);
    inspectMeasured(inspector, scenario, place / "aromatics", roles.aromatics);
    if (!roles.ron.empty() && roles.ron == roles.mon) {
        inspector.report(place / "mon", "RON and MON must be different properties");
    }
    for (std::size_t i = 0; i < roles.coefficients.size(); ++i) {
        inspector.number(place / "coefficients" / i, roles.coefficients.at(i), Sign::Any);
    }
}

void inspectMean(Inspector& inspector, const Scenario& scenario, const Place& place, const Property& property) {
    if (property.of.empty()) {
        inspector.report(place, "the rule mean needs the properties to average");
    }
    inspector.references(place, property.of, scenario.properties, "property");
    for (const std::string& name : property.of) {
        const Property* other = findNamed(scenario.properties, name);
        if (other != nullptr && other->rule && other->rule != Rule::Volume && other->rule != Rule::Rt70) {
            inspector.report(place, fmt::format("{} must have the rule volume or rt70", inQuotes(name)));
        }
    }
}

void inspectExponent(Inspector& inspector, const Place& place, const std::optional<double>& exponent) {
    if (!exponent) {
        inspector.report(place, "the rule power needs an exponent; RVP uses 1.25");
    } else if (inspector.number(place, exponent, Sign::Any) &&
               (std::abs(*exponent) < 0.01 || std::abs(*exponent) > 20)) {
        inspector.report(place, fmt::format("the exponent's size must be from 0.01 to 20, not {}", figure(*exponent)));
    }
}

template <class Step>
void inspectStepHours(Inspector& inspector, const Place& place, const std::vector<Step>& steps, Sign sign) {
    std::set<double> hours;
    for (std::size_t i = 0; i < steps.size(); ++i) {
        if (inspector.number(place / i / "from", steps[i].from, sign) && !hours.insert(steps[i].from).second) {
            inspector.report(place / i / "from", fmt::format("two steps begin at hour {}", figure(steps[i].from)));
        }
    }
}

template <class Row>
void inspectLimitsByName(Inspector& inspector, const Place& place, const std::vector<Named<Limits>>& entries,
                         const std::vector<Row>& rows, std::string_view kind, Sign sign) {
    for (const auto& [name, limits] : entries) {
        inspector.reference(place / name, name, rows, kind);
        inspector.limits(place / name, limits, sign);
    }
    inspector.distinct(place, namesOf(entries));
}

void inspectSpecs(Inspector& inspector, const Scenario& scenario, const Place& place,
                  const std::vector<Named<Limits>>& specs) {
    inspectLimitsByName(inspector, place, specs, scenario.properties, "property", Sign::Any);
    for (const auto& [name, limits] : specs) {
        const Property* property = findNamed(scenario.properties, name);
        if (property != nullptr && property->endsCurve() && (limits.min || limits.max)) {
            inspector.report(
                place / name / (limits.min ? "min" : "max"),
                fmt::format("{} is an end of the distillation curve, which takes no spec", inQuotes(name)));
        }
    }
}

} // namespace

void inspectSettings(Inspector& inspector, const Scenario& scenario) {
    const Place top;
    if (scenario.start && !parseIso(*scenario.start)) {
        inspector.report(top / "start", fmt::format("{} is not a date and time with no zone, such as 2027-03-01T06:00",
                                                    inQuotes(*scenario.start)));
    }
    if (inspector.number(top / "horizon", scenario.horizon, Sign::Positive) && scenario.horizon > longestHorizon) {
        inspector.report(top / "horizon", fmt::format("{} hours is too long; the limit is {}", figure(scenario.horizon),
                                                      figure(longestHorizon)));
    }
    if (scenario.density) {
        inspectMeasured(inspector, scenario, top / "density", *scenario.density);
    } else if (scenario.basis == Basis::Mass || usesRule(scenario, Rule::Weight)) {
        inspector.report(top / "density", "a mass basis or the rule weight needs the name of the density property");
    }
    inspector.number(top / "delivery_run_cost", scenario.deliveryRunCost, Sign::NotNegative);
    if (scenario.rt70) {
        inspectRt70(inspector, scenario, *scenario.rt70);
    } else if (usesRule(scenario, Rule::Rt70)) {
        inspector.report(top / "rt70", "the rule rt70 needs its four properties and six coefficients");
    }
}

void inspectRow(Inspector& inspector, const Scenario& scenario, const Place& row, const Property& property) {
    if (property.rule == Rule::Power) {
        inspectExponent(inspector, row / "exponent", property.exponent);
    } else if (inspector.number(row / "exponent", property.exponent, Sign::Any) && property.exponent &&
               !property.rule) {
        inspector.report(row / "rule", "an exponent is given, but not the rule power that would use it");
    }
    if (property.rule == Rule::Mean) {
        inspectMean(inspector, scenario, row / "of", property);
    } else if (!property.of.empty() && !property.rule) {
        inspector.report(row / "rule", "properties to average are given, but not the rule mean that would use them");
    }
    if (property.rule == Rule::Rt70 && scenario.rt70 && property.name != scenario.rt70->ron &&
        property.name != scenario.rt70->mon) {
        inspector.report(row / "rule", "only the properties that rt70 names as ron and mon can have the rule rt70");
    }
    inspector.number(row / "margin", property.margin, Sign::NotNegative);
    inspectFormula(inspector, scenario, row, property);
}

void inspectRow(Inspector& inspector, const Scenario& scenario, const Place& row, const Component& component) {
    inspector.number(row / "cost", component.cost, Sign::Any);
    inspector.levels(row, component.initial, component.min, component.max);
    const bool maxSound = inspector.number(row / "max_draw_rate", component.maxDrawRate, Sign::NotNegative);
    // A max of 0 takes the pump out of service, whatever its minimum.
    if (const double most = component.maxDrawRate.value_or(unlimited);
        inspector.number(row / "min_draw_rate", component.minDrawRate, Sign::NotNegative) && maxSound && most > 0 &&
        component.minDrawRate > most) {
        inspector.report(row / "min_draw_rate", fmt::format("min_draw_rate {} is above max_draw_rate {}",
                                                            figure(component.minDrawRate.value_or(0)), figure(most)));
    }
    inspector.number(row / "closing_min", component.closingMin, Sign::NotNegative);
    inspectStepHours(inspector, row / "supply", component.supply, Sign::Any);
    for (std::size_t i = 0; i < component.supply.size(); ++i) {
        inspector.number(row / "supply" / i / "rate", component.supply[i].rate, Sign::NotNegative);
    }
    inspectStepHours(inspector, row / "quality", component.quality, Sign::NotNegative);
    if (std::ranges::none_of(component.quality, [](const QualityStep& step) { return step.from == 0; })) {
        inspector.report(component.quality.empty() ? row / "quality" : row / "quality" / "0" / "from",
                         "a quality step from hour 0 is needed");
    }
    for (std::size_t i = 0; i < component.quality.size(); ++i) {
        inspectAnalysis(inspector, scenario, row / "quality" / i / "values", component.quality[i].values,
                        Analysis::Whole);
    }
}

void inspectRow(Inspector& inspector, const Scenario& scenario, const Place& row, const Grade& grade) {
    inspectSpecs(inspector, scenario, row / "specs", grade.specs);
    if (!grade.specSteps.empty() && !scenario.certifiesTanks()) {
        inspector.report(row / "spec_steps" / "0" / "from",
                         "specs that change need certify set to tanks, or old stock could ship under the new specs");
    }
    inspectStepHours(inspector, row / "spec_steps", grade.specSteps, Sign::Any);
    for (std::size_t i = 0; i < grade.specSteps.size(); ++i) {
        inspectSpecs(inspector, scenario, row / "spec_steps" / i / "specs", grade.specSteps[i].specs);
    }
    inspectLimitsByName(inspector, row / "recipe", grade.recipe, scenario.components, "component", Sign::Fraction);
    inspector.number(row / "closing_min", grade.closingMin, Sign::NotNegative);
}

} // namespace blendwright::plant
