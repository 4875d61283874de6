// Checks of the properties that read other properties: the rules linear, boiling and evaporated.
#include "plant/validation/inspector.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace blendwright::plant {
namespace {

constexpr double wholePercent = 100;

bool hasCurve(const Scenario& scenario) {
    return std::ranges::count(scenario.properties, Rule::Boiling, &Property::rule) > 0;
}

void inspectTerms(Inspector& inspector, const Scenario& scenario, const Place& place, const Property& property) {
    const bool linear = property.rule == Rule::Linear;
    if (linear && property.terms.empty()) {
        inspector.report(place, "the rule linear needs at least one term: a property and its coefficient");
    }
    for (const auto& [name, coefficient] : property.terms) {
        if (inspector.reference(place / name, name, scenario.properties, "property") &&
            inspector.number(place / name, coefficient, Sign::Any) && linear &&
            findNamed(scenario.properties, name)->endsCurve()) {
            inspector.report(place / name, fmt::format("{} is an end of the distillation curve, which cannot be a term",
                                                       inQuotes(name)));
        }
    }
    inspector.distinct(place, namesOf(property.terms));
}

void inspectPercent(Inspector& inspector, const Place& place, const Property& property) {
    if (property.rule == Rule::Boiling && !property.percent) {
        inspector.report(place, "the rule boiling needs the percent that has boiled off; T50 has 50");
    } else if (inspector.number(place, property.percent, Sign::NotNegative) && property.percent > wholePercent) {
        inspector.report(place, fmt::format("must be from 0 to 100, not {}", figure(property.percent.value_or(0))));
    }
}

/// A field of a rule, in a property that has no rule, shows that the rule was forgotten.
void inspectUnusedFields(Inspector& inspector, const Place& place, const Property& property) {
    if (!property.terms.empty() || property.constant) {
        inspector.report(place, "terms or a constant are given, but not the rule linear that would use them");
    } else if (property.percent) {
        inspector.report(place, "a percent is given, but not the rule boiling that would use it");
    } else if (property.temperature) {
        inspector.report(place, "a temperature is given, but not the rule evaporated that would use it");
    }
}

Place propertyRow(const Scenario& scenario, std::size_t place) {
    return {"properties", place, scenario.properties[place].name};
}

void inspectCurve(Inspector& inspector, const Scenario& scenario) {
    std::map<double, std::size_t> points;
    for (std::size_t p = 0; p < scenario.properties.size(); ++p) {
        const Property& property = scenario.properties[p];
        const double percent = property.percent.value_or(blank);
        if (property.rule != Rule::Boiling || !(percent >= 0 && percent <= wholePercent)) {
            continue;
        }
        if (const auto [first, isFirst] = points.emplace(percent, p); !isFirst) {
            inspector.report(propertyRow(scenario, p) / "percent",
                             fmt::format("{} is already the point at {}%",
                                         inQuotes(scenario.properties[first->second].name), figure(percent)));
        }
    }
    if (!points.empty() && !points.contains(0)) {
        inspector.report(propertyRow(scenario, points.begin()->second) / "percent",
                         "the distillation curve needs its first point: a boiling property with the percent 0");
    }
    if (!points.empty() && !points.contains(wholePercent)) {
        inspector.report(propertyRow(scenario, points.rbegin()->second) / "percent",
                         "the distillation curve needs its last point: a boiling property with the percent 100");
    }
}

/// Follows each linear property down to those that are measured, as the solver will.
class FormulaWalk {
public:
    FormulaWalk(Inspector& inspector, const Scenario& scenario)
        : inspector_(inspector), scenario_(scenario), names_(scenario.properties), sizes_(scenario.properties.size()) {}

    /// A formula once all its terms are written out.
    struct Size {
        double terms = 1;
        double factor = 1; ///< the largest coefficient
    };

    Size sizeOf(std::size_t place) {
        const Property& property = scenario_.properties[place];
        if (sizes_[place] || property.rule != Rule::Linear) {
            return sizes_[place].value_or(Size{});
        }
        trail_.push_back(place);
        Size size{0, 0};
        for (const auto& [name, coefficient] : property.terms) {
            const auto term = names_.find(name);
            if (term && std::abs(coefficient) <= largestMagnitude && !closesCircle(*term)) {
                const Size inner = sizeOf(*term);
                size = {size.terms + inner.terms, std::max(size.factor, std::abs(coefficient) * inner.factor)};
            }
        }
        trail_.pop_back();
        constexpr double mostTerms = 10000;
        if (size.terms > mostTerms || size.factor > largestMagnitude) {
            inspector_.report(
                propertyRow(scenario_, place) / "terms",
                size.terms > mostTerms
                    ? fmt::format("written out, the formula has over {} terms; nest it less", figure(mostTerms))
                    : fmt::format("written out, the formula has a coefficient above {:g}", largestMagnitude));
            size = {}; // so that those which read it are not blamed too
        }
        sizes_[place] = size;
        return size;
    }

private:
    bool closesCircle(std::size_t term) {
        std::vector<std::string> circle;
        for (auto step = std::ranges::find(trail_, term); step != trail_.end(); ++step) {
            circle.push_back(inQuotes(scenario_.properties[*step].name));
        }
        if (!circle.empty()) {
            inspector_.report(propertyRow(scenario_, trail_.back()) / "terms" / scenario_.properties[term].name,
                              circle.size() == 1 ? "a property cannot be a term of itself"
                                                 : fmt::format("the terms go round in a circle: {} needs {}",
                                                               fmt::join(circle, " needs "), circle.front()));
        }
        return !circle.empty();
    }

    Inspector& inspector_;
    const Scenario& scenario_;
    NameIndex names_;
    std::vector<std::optional<Size>> sizes_;
    std::vector<std::size_t> trail_; ///< the formulas being followed, outermost first
};

} // namespace

void inspectFormula(Inspector& inspector, const Scenario& scenario, const Place& row, const Property& property) {
    if (!property.rule) {
        inspectUnusedFields(inspector, row / "rule", property);
    }
    inspectTerms(inspector, scenario, row / "terms", property);
    inspector.number(row / "constant", property.constant, Sign::Any);
    inspectPercent(inspector, row / "percent", property);
    inspector.number(row / "temperature", property.temperature, Sign::Any);
    if (property.rule == Rule::Evaporated && !property.temperature) {
        inspector.report(row / "temperature", "the rule evaporated needs a temperature; E70 has 70");
    }
    if (property.rule == Rule::Evaporated && !hasCurve(scenario)) {
        inspector.report(row / "rule",
                         "the rule evaporated needs a distillation curve: properties with the rule boiling");
    }
}

void inspectFormulas(Inspector& inspector, const Scenario& scenario) {
    inspectCurve(inspector, scenario);
    FormulaWalk walk(inspector, scenario);
    for (std::size_t p = 0; p < scenario.properties.size(); ++p) {
        walk.sizeOf(p);
    }
}

} // namespace blendwright::plant
