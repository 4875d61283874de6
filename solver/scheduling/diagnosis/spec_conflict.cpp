#include "scheduling/diagnosis/spec_conflict.h"

#include "plant/wording.h"
#include "scheduling/recipes/global_pricing.h"

#include <fmt/format.h>

#include "plant/calendar.h"
#include "plant/lookup.h"
#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

namespace blendwright::scheduling {
namespace {

/// One limit of the grade in a scenario that is being experimented on.
struct GradeLimit {
    std::string name;
    bool isSpec = true;
    bool isMax = false;
    std::optional<double>* value = nullptr;
    double margin = 0;

    [[nodiscard]] std::string text() const {
        return fmt::format(
            "{} at {} {}{}{}", name, isMax ? "most" : "least", plant::figure(**value * (isSpec ? 1 : 100)),
            isSpec ? "" : "% of the recipe",
            margin > 0 ? fmt::format(" {} its margin of {}", isMax ? "less" : "plus", plant::figure(margin)) : "");
    }
    /// What a blend has when it just meets this value of the limit.
    [[nodiscard]] std::string reachedAt(double limit) const {
        return isSpec ? plant::figure(limit + (isMax ? -margin : margin)) : plant::figure(100 * limit) + "%";
    }
};

std::vector<GradeLimit> limitsOf(const plant::Scenario& scenario, plant::Grade& grade) {
    std::vector<GradeLimit> limits;
    for (const bool isSpec : {true, false}) {
        for (auto& [name, range] : isSpec ? grade.specs : grade.recipe) {
            const double margin = isSpec ? plant::findNamed(scenario.properties, name)->margin.value_or(0) : 0;
            for (const bool isMax : {false, true}) {
                if (auto& value = isMax ? range.max : range.min; value) {
                    limits.push_back({name, isSpec, isMax, &value, margin});
                }
            }
        }
    }
    return limits;
}

/// A formula hides what two limits have in common, so its terms are named.
std::string formulasAmong(const plant::Scenario& scenario, const std::vector<GradeLimit>& limits) {
    std::string text;
    for (const plant::Property& property : scenario.properties) {
        const auto isOnIt = [&](const GradeLimit& limit) {
            return limit.isSpec && limit.name == property.name && limit.value->has_value();
        };
        if (property.rule == plant::Rule::Linear && !property.terms.empty() && std::ranges::any_of(limits, isOnIt)) {
            text +=
                fmt::format(" {} is worked out from {}.", property.name, plant::listed(plant::namesOf(property.terms)));
        }
    }
    return text;
}

/// The nearest value of the limit at which a recipe exists, to four digits and rounded to the side where one does.
std::optional<double> nearestReachable(const GradeLimit& limit, const std::function<bool()>& impossible) {
    const double asked = **limit.value;
    const double direction = limit.isMax ? 1 : -1;
    double bad = asked;
    double good = asked;
    bool found = false;
    for (double step = 0.01 * std::max(std::abs(asked), 1e-3); !found && step < 1e9; step *= 2) {
        bad = good;
        *limit.value = good = asked + direction * step;
        found = !impossible();
    }
    for (int halving = 0; found && halving < 24; ++halving) {
        *limit.value = (good + bad) / 2;
        (impossible() ? bad : good) = **limit.value;
    }
    *limit.value = asked;
    const double digit = std::pow(10.0, std::floor(std::log10(std::max(std::abs(good), 1e-9))) - 3);
    return found ? std::optional(direction * std::ceil(direction * good / digit - 1e-4) * digit + 0.0) : std::nullopt;
}

/// A least set of components whose max or min draw rates alone leave no recipe. If there is none, the rates stay as
/// they were.
std::vector<std::string> pumpsToBlame(plant::Scenario& trial, std::optional<double> plant::Component::*rate,
                                      const std::function<bool()>& impossible) {
    const auto original = trial.components;
    for (auto& component : trial.components) {
        (component.*rate).reset();
    }
    std::vector<std::string> blamed;
    const bool toBlame = trial.components != original && !impossible();
    for (std::size_t i = 0; i < original.size(); ++i) {
        trial.components[i].*rate = original[i].*rate;
        if (toBlame && impossible()) {
            (trial.components[i].*rate).reset();
            blamed.push_back(original[i].name);
        }
    }
    return blamed;
}

std::optional<plant::Reason> pumpConflict(plant::Scenario& trial, const std::string& subject,
                                          const std::function<bool()>& impossible) {
    plant::Reason reason{.items = pumpsToBlame(trial, &plant::Component::maxDrawRate, impossible)};
    if (!reason.items.empty()) {
        reason.text = fmt::format("{} needs more of {} than can be drawn, even at its blenders' lowest rate. Raise the "
                                  "max draw rate, or lower the min rate.",
                                  subject, plant::listed(reason.items));
    } else if (reason.items = pumpsToBlame(trial, &plant::Component::minDrawRate, impossible); !reason.items.empty()) {
        reason.text = fmt::format("{} needs some {}, but less than the pump's minimum, even at its blenders' highest "
                                  "rate. Lower the min draw rate, or raise the max rate.",
                                  subject, plant::listed(reason.items));
    } else {
        return std::nullopt;
    }
    return reason;
}

} // namespace

plant::Scenario withSpecsOf(plant::Scenario scenario, int grade, double hour) {
    plant::Grade& changed = scenario.grades[grade];
    changed.specs = plant::specsAt(changed, hour);
    changed.specSteps.clear();
    return scenario;
}

std::string underSpecsOf(const plant::Scenario& scenario, int grade, double hour) {
    const std::vector<double> starts = plant::seasonStarts(scenario.grades[grade]);
    if (starts.size() == 1) {
        return {};
    }
    return hour < starts[1] ? " under the specs until " + plant::describeHour(scenario, starts[1])
                            : " under the specs from " +
                                  plant::describeHour(scenario, *(std::ranges::upper_bound(starts, hour) - 1));
}

bool hasNoRecipe(const plant::Scenario& scenario, int grade, const std::vector<double>& hours,
                 const backend::Limit& limit) {
    const PerComponent prices(scenario.components.size(), 1.0);
    return std::ranges::all_of(hours, [&](double hour) {
        return provedCheapest(makeRecipeSpace(scenario, grade, {hour}), prices, std::nullopt, 1, limit).bound ==
               infinity;
    });
}

plant::Reason specConflict(const plant::Scenario& scenario, int grade, const std::vector<double>& hours,
                           const backend::Limit& limit) {
    return limitsInConflict(scenario, grade, scenario.grades[grade].name,
                            [&](const plant::Scenario& trial) { return hasNoRecipe(trial, grade, hours, limit); });
}

plant::Reason limitsInConflict(plant::Scenario trial, int grade, const std::string& subject,
                               const std::function<bool(const plant::Scenario&)>& isImpossible) {
    const std::string& name = trial.grades[grade].name;
    const auto impossible = [&] { return isImpossible(trial); };
    if (auto reason = pumpConflict(trial, subject, impossible)) {
        reason->items.insert(reason->items.begin(), name);
        return std::move(*reason);
    }
    const std::vector<GradeLimit> all = limitsOf(trial, trial.grades[grade]);

    // The limit to blame is the one that needs the least change with all others in force.
    std::optional<std::size_t> blamed;
    double best = 0;
    const auto change = [&](std::size_t k, double value) {
        return std::abs(value - **all[k].value) / std::max(std::abs(**all[k].value), 1e-9);
    };
    for (std::size_t k = 0; k < all.size(); ++k) {
        const auto kept = std::exchange(*all[k].value, std::nullopt);
        const bool curable = !impossible();
        *all[k].value = kept;
        const auto value = curable ? nearestReachable(all[k], impossible) : std::nullopt;
        if (value && (!blamed || change(k, *value) < change(*blamed, best))) {
            blamed = k;
            best = *value;
        }
    }

    plant::Reason reason{.items = {name}};
    std::vector<std::string> others;
    for (std::size_t k = all.size(); k-- > 0;) {
        const auto kept = std::exchange(*all[k].value, std::nullopt);
        if (k == blamed || !impossible()) {
            *all[k].value = kept;
            if (k != blamed) {
                reason.items.insert(reason.items.begin() + 1, all[k].name);
                others.insert(others.begin(), all[k].text());
            }
        }
    }
    if (blamed) {
        const GradeLimit& culprit = all[*blamed];
        reason.items.insert(reason.items.begin() + 1, culprit.name);
        reason.text =
            fmt::format("{} cannot reach {}{}{}; the best within all its other limits is {}.", subject, culprit.text(),
                        others.empty() ? "" : " with ", plant::listed(others), culprit.reachedAt(best));
    } else {
        reason.text = fmt::format("No recipe makes {} with {}, and no one limit alone is to blame.", subject,
                                  plant::listed(others));
    }
    reason.text += formulasAmong(trial, all);
    return reason;
}

} // namespace blendwright::scheduling
