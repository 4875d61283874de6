#include "plant/specs.h"

#include "plant/lookup.h"
#include "plant/tolerance.h"
#include "plant/wording.h"

#include <fmt/core.h>

namespace blendwright::plant {

SpecList specsAt(const Grade& grade, double hour) {
    std::vector<const SpecStep*> begun;
    for (const SpecStep& step : grade.specSteps) {
        if (step.from <= hour) {
            begun.push_back(&step);
        }
    }
    std::ranges::sort(begun, {}, &SpecStep::from);
    SpecList specs = grade.specs;
    for (const SpecStep* step : begun) {
        for (const auto& spec : step->specs) {
            if (auto* earlier = findNamed(specs, spec.name)) {
                earlier->value = spec.value;
            } else {
                specs.push_back(spec);
            }
        }
    }
    return specs;
}

std::vector<double> seasonStarts(const Grade& grade) {
    std::vector<double> starts{0};
    for (const SpecStep& step : grade.specSteps) {
        if (step.from > 0) {
            starts.push_back(step.from);
        }
    }
    std::ranges::sort(starts);
    return starts;
}

std::vector<double> seasonHours(const Grade& grade, double start, double end) {
    std::vector<double> hours{std::max(0.0, start + hoursAllowance)};
    for (const double from : seasonStarts(grade)) {
        if (from > hours.front() && from < end - hoursAllowance) {
            hours.push_back(from);
        }
    }
    return hours;
}

Limits withMargin(Limits limits, const Property& property) {
    const double margin = property.margin.value_or(0);
    return {limits.min ? std::optional(*limits.min + margin) : std::nullopt,
            limits.max ? std::optional(*limits.max - margin) : std::nullopt};
}

std::vector<SpecMiss> missedSpecs(const Scenario& scenario, const SpecList& specs, std::span<const double> values,
                                  Margins margins) {
    std::vector<SpecMiss> misses;
    for (const auto& [name, limits] : specs) {
        const std::size_t property = indexOf(scenario.properties, name);
        const double value = values[property];
        const double margin = margins == Margins::ToSpare ? scenario.properties[property].margin.value_or(0) : 0;
        if (limits.max && exceeds(value + margin, *limits.max, value)) {
            misses.push_back({property, value, true, *limits.max, margin});
        } else if (limits.min && exceeds(*limits.min, value - margin)) {
            misses.push_back({property, value, false, *limits.min, margin});
        }
    }
    return misses;
}

std::string describe(const Scenario& scenario, const SpecMiss& miss) {
    const bool isInside = miss.isMax ? miss.value <= miss.limit : miss.value >= miss.limit;
    const std::string limit = fmt::format("its {} of {}", miss.isMax ? "max" : "min", figure(miss.limit));
    return fmt::format("{} {}, {}", scenario.properties[miss.property].name, figure(miss.value),
                       isInside ? fmt::format("within the margin of {} from {}", figure(miss.margin), limit)
                                : (miss.isMax ? "above " : "below ") + limit);
}

} // namespace blendwright::plant
