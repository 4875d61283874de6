// Data that can be solved, but that no planner is likely to mean. Every comparison here is false for a blank.
#include "plant/far_times.h"
#include "plant/tolerance.h"
#include "plant/validation/inspector.h"

#include <fmt/core.h>

#include "plant/specs.h"
#include "plant/validation/stock_warnings.h"
#include <algorithm>
#include <map>

namespace blendwright::plant {
namespace {

/// The values that a kind of property can have.
struct Scale {
    double least = -unlimited;
    double most = unlimited;
    std::string_view rule; ///< the same in words

    [[nodiscard]] bool excludes(double value) const { return value < least || value > most; }
};

Scale scaleOf(const Scenario& scenario, const Property& property) {
    std::string unit = property.unit.value_or("");
    std::ranges::transform(unit, unit.begin(),
                           [](char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; });
    const auto says = [&](std::string_view word) { return unit.find(word) != std::string::npos; };
    const bool rt70Percent =
        scenario.rt70 && (property.name == scenario.rt70->olefins || property.name == scenario.rt70->aromatics);
    if (says("%") || says("percent") || says("pct") || rt70Percent || property.rule == Rule::Evaporated) {
        return {0, 100, "a percentage lies from 0 to 100"};
    }
    if (says("ppm") || says("mg/")) {
        return {0, unlimited, "a concentration cannot be negative"};
    }
    if (property.rule == Rule::Rt70 || property.rule == Rule::Rbn) {
        return {20, 200, "a blendstock's octane lies from 20 to 200"};
    }
    return {};
}

/// What is known of one property.
struct Survey {
    Scale scale;
    /// Whether a blend's value always lies between those of its components.
    bool blendsBetween = false;
    std::vector<double> values; ///< of every quality step and certified opening stock, rising
};

class Reviewer {
public:
    explicit Reviewer(const Scenario& scenario) : scenario_(scenario) {
        for (const Property& property : scenario.properties) {
            surveys_[property.name] = {.scale = scaleOf(scenario, property),
                                       .blendsBetween = property.rule != Rule::Rt70 && !property.isDerived()};
        }
        for (const Component& component : scenario.components) {
            for (const QualityStep& step : component.quality) {
                addToSurveys(step.values);
            }
        }
        for (const Tank& tank : scenario.tanks) {
            if (scenario.certifiesTanks() && tank.initial > 0) {
                addToSurveys(tank.initialQuality);
                for (const StockPart& part : tank.initialParts) {
                    addToSurveys(part.values);
                }
            }
        }
        if (scenario.certifiesTanks() && validate(scenario).empty()) {
            model_.emplace(scenario);
        }
        for (auto& [name, survey] : surveys_) {
            std::ranges::sort(survey.values);
        }
        for (const Order& order : scenario.orders) {
            if (!order.waits(scenario.horizon)) {
                ordered_[order.grade] += order.minQuantity.value_or(order.quantity);
                if (order.direct.empty()) {
                    liftedGrades_.insert(order.grade);
                }
            }
        }
    }

    std::vector<Problem> reviewAll() {
        reviewTable("properties", scenario_.properties);
        reviewTable("components", scenario_.components);
        reviewTable("grades", scenario_.grades);
        reviewTable("tanks", scenario_.tanks);
        reviewTable("orders", scenario_.orders);
        for (Problem& doubt : farTimes(scenario_)) {
            inspector_.report(std::move(doubt.place), std::move(doubt.cause));
        }
        return inspector_.take("warnings");
    }

private:
    void addToSurveys(const std::vector<Named<double>>& analysis) {
        for (const auto& [name, value] : analysis) {
            if (std::isfinite(value)) {
                surveys_[name].values.push_back(value);
            }
        }
    }

    template <class Row>
    void reviewTable(const std::string& table, const std::vector<Row>& rows) {
        for (std::size_t i = 0; i < rows.size(); ++i) {
            review({table, i, rows[i].name}, rows[i]);
        }
    }

    template <class Vessel>
    void reviewGauge(const Place& row, const Vessel& vessel, std::string_view ifHigh, std::string_view ifLow) {
        const double min = vessel.min.value_or(0);
        const double leeway = gaugeLeeway * vessel.max; // beyond it, the level is an error
        if (vessel.initial > vessel.max && !exceeds(vessel.initial, vessel.max + leeway)) {
            inspector_.report(row / "initial", fmt::format("the level {} is above the max of {}, so {}",
                                                           figure(vessel.initial), figure(vessel.max), ifHigh));
        } else if (vessel.initial < min && vessel.initial >= 0 && !exceeds(min - leeway, vessel.initial)) {
            inspector_.report(row / "initial", fmt::format("the level {} is below the min of {}, so {}",
                                                           figure(vessel.initial), figure(min), ifLow));
        }
    }

    /// A temperature in the wrong unit often lies outside every curve.
    void review(const Place& row, const Property& property) {
        double lowest = unlimited;
        double highest = -unlimited;
        for (const Property& point : scenario_.properties) {
            const std::vector<double>& values = surveys_[point.name].values;
            if (point.rule == Rule::Boiling && !values.empty()) {
                lowest = std::min(lowest, values.front());
                highest = std::max(highest, values.back());
            }
        }
        const double temperature = property.temperature.value_or(blank);
        if (property.rule == Rule::Evaporated && lowest < highest && (temperature < lowest || temperature > highest)) {
            inspector_.report(row / "temperature",
                              fmt::format("{} is outside every curve, from {} to {}; is it in another unit?",
                                          figure(temperature), figure(lowest), figure(highest)));
        }
    }

    void review(const Place& row, const Tank& tank) {
        reviewGauge(row, tank, "the tank must deliver before it is filled",
                    "a fill must make that up before the tank delivers");
        if (scenario_.certifiesTanks() && tank.initial > 0) {
            reviewAnalysis(row / "initial_quality", tank.initialQuality);
        }
        if (model_) {
            reviewOpeningStock(inspector_, scenario_, *model_, row, row.row.value_or(0));
        }
    }

    void review(const Place& row, const Component& component) {
        reviewGauge(row, component, "it counts as the max", "it counts as the min");
        const auto isTooSlow = [&](const Blender& blender) { return component.minDrawRate > blender.maxRate; };
        if (!scenario_.blenders.empty() && std::ranges::all_of(scenario_.blenders, isTooSlow)) {
            inspector_.report(row / "min_draw_rate",
                              fmt::format("{} an hour is faster than any blender, so no run can use the component",
                                          figure(component.minDrawRate.value_or(0))));
        }
        if (component.closingMin && exceeds(*component.closingMin, component.max)) {
            inspector_.report(row / "closing_min", fmt::format("{} is more than the tank's max of {}",
                                                               figure(*component.closingMin), figure(component.max)));
        }
        for (std::size_t i = 0; i < component.quality.size(); ++i) {
            reviewAnalysis(row / "quality" / i / "values", component.quality[i].values);
        }
    }

    void reviewAnalysis(const Place& place, const std::vector<Named<double>>& analysis) {
        for (const auto& [name, value] : analysis) {
            if (std::string doubt = doubtOfValue(name, value); !doubt.empty()) {
                inspector_.report(place / name, std::move(doubt));
            }
        }
    }

    std::string doubtOfValue(const std::string& property, double value) {
        const Survey& survey = surveys_[property];
        if (survey.scale.excludes(value)) {
            return outOfScale(survey.scale, value);
        }
        if (property == scenario_.density && std::isfinite(value)) {
            constexpr double widestRatio = 3; // water is under twice as dense as propane
            const double usual = survey.values[survey.values.size() / 2];
            if (value > widestRatio * usual || usual > widestRatio * value) {
                return fmt::format("{} is far from the usual density here, {}; is it in another unit?", figure(value),
                                   figure(usual));
            }
        }
        return {};
    }

    static std::string outOfScale(const Scale& scale, double value) {
        return fmt::format("{}, but this is {}", scale.rule, figure(value));
    }

    void review(const Place& row, const Grade& grade) {
        const auto orders = ordered_.find(grade.name);
        if (orders != ordered_.end()) {
            reviewRoute(row, grade, orders->second);
            if (!hasSpecs(grade) && leastShares(grade) < fixedRecipeShare) {
                inspector_.report(row / "specs", "the grade has orders but no specs, so any blend will pass");
            }
        }
        reviewSpecs(row / "specs", grade.specs);
        for (std::size_t i = 0; i < grade.specSteps.size(); ++i) {
            reviewSpecs(row / "spec_steps" / i / "specs", grade.specSteps[i].specs);
        }
        reviewRecipe(row / "recipe", grade);
    }

    static bool hasSpecs(const Grade& grade) {
        const auto limitsAny = [](const SpecList& specs) {
            return std::ranges::any_of(specs, [](const auto& spec) { return spec.value.min || spec.value.max; });
        };
        return limitsAny(grade.specs) || std::ranges::any_of(grade.specSteps, limitsAny, &SpecStep::specs);
    }

    static double leastShares(const Grade& grade) {
        double sum = 0;
        for (const auto& [name, limits] : grade.recipe) {
            sum += limits.min.value_or(0);
        }
        return sum;
    }

    void reviewRoute(const Place& row, const Grade& grade, double ordered) {
        bool held = false;
        double stock = 0;
        for (const Tank& tank : scenario_.tanks) {
            held = held || std::ranges::count(tank.grades, grade.name) > 0;
            stock += tank.initialGrade == grade.name ? std::max(0.0, tank.initial - tank.min.value_or(0)) : 0;
        }
        const auto makes = [&](const Blender& blender) { return findNamed(blender.grades, grade.name) != nullptr; };
        if (!held && liftedGrades_.contains(grade.name)) {
            inspector_.report(row / "name", "the grade has orders, but no tank may hold it");
        }
        if (exceeds(ordered, stock) && std::ranges::none_of(scenario_.blenders, makes)) {
            inspector_.report(row / "name", "the grade has orders beyond its stock, but no blender makes it");
        }
    }

    void reviewSpecs(const Place& place, const SpecList& specs) {
        for (const auto& [name, limits] : specs) {
            reviewSpec(place / name, surveys_[name], limits);
            const Property* property = findNamed(scenario_.properties, name);
            const double margin = property != nullptr ? property->margin.value_or(0) : 0;
            const double min = limits.min.value_or(-unlimited);
            const double max = limits.max.value_or(unlimited);
            if (min <= max && exceeds(min + margin, max - margin)) {
                inspector_.report(place / name / "min",
                                  fmt::format("with the margin of {} on each side, nothing is left between {} and {}",
                                              figure(margin), figure(min), figure(max)));
            }
        }
    }

    void reviewSpec(const Place& place, const Survey& survey, const Limits& limits) {
        const bool bounded = survey.blendsBetween && !survey.values.empty();
        // People write a min of 0 to mean none.
        if (limits.min && *limits.min != 0 && survey.scale.excludes(*limits.min)) {
            inspector_.report(place / "min", outOfScale(survey.scale, *limits.min));
        } else if (limits.min && bounded && exceeds(*limits.min, survey.values.back())) {
            inspector_.report(place / "min", fmt::format("no blend can reach {}: the highest component has {}",
                                                         figure(*limits.min), figure(survey.values.back())));
        }
        if (limits.max && survey.scale.excludes(*limits.max)) {
            inspector_.report(place / "max", outOfScale(survey.scale, *limits.max));
        } else if (limits.max && bounded && exceeds(survey.values.front(), *limits.max)) {
            inspector_.report(place / "max", fmt::format("no blend can get down to {}: the lowest component has {}",
                                                         figure(*limits.max), figure(survey.values.front())));
        }
    }

    void reviewRecipe(const Place& place, const Grade& grade) {
        if (const double least = leastShares(grade); exceeds(least, 1)) {
            const auto largest =
                std::ranges::max_element(grade.recipe, {}, [](const auto& part) { return part.value.min.value_or(0); });
            inspector_.report(place / largest->name / "min",
                              fmt::format("the least shares add up to {}%, so no recipe fits", figure(100 * least)));
        }
        if (grade.recipe.empty() || grade.recipe.size() < scenario_.components.size()) {
            return;
        }
        double most = 0;
        for (const auto& [name, limits] : grade.recipe) {
            most += limits.max.value_or(1);
        }
        if (exceeds(1, most)) {
            inspector_.report(place / grade.recipe.front().name / "max",
                              fmt::format("the greatest shares add up to {}%, so no recipe fits", figure(100 * most)));
        }
    }

    void review(const Place& row, const Order& order) {
        // An order that is open and already late at hour 0 is an everyday thing.
        if (const double opens = order.earliest.value_or(0); opens > 0 && order.due < opens) {
            inspector_.report(row / "due", fmt::format("the order is due at hour {}, before it opens at hour {}",
                                                       figure(order.due), figure(opens)));
        }
        if (scenario_.horizon > 0 && order.waits(scenario_.horizon)) {
            inspector_.report(
                row / "earliest",
                fmt::format("the order opens at hour {}, and the horizon is {} hours, so it waits and gets nothing",
                            figure(order.earliest.value_or(0)), figure(scenario_.horizon)));
        }
        if (order.outlet && order.atOutlet.value_or(false)) {
            if (const auto [first, isFirst] = occupants_.emplace(*order.outlet, order.name); !isFirst) {
                inspector_.report(row / "at_outlet",
                                  fmt::format("{} is at {} already, and only one of the two can be served",
                                              first->second, *order.outlet));
            }
        }
        for (const std::string& name : order.direct) {
            const Blender* blender = findNamed(scenario_.blenders, name);
            if (blender != nullptr && findNamed(blender->grades, order.grade) == nullptr) {
                inspector_.report(row / "direct", fmt::format("{} cannot make {}", name, order.grade));
            } else if (blender != nullptr && blender->minRate > order.maxRate.value_or(unlimited)) {
                inspector_.report(row / "direct", fmt::format("{} cannot run as slowly as the order's max_rate of {}",
                                                              name, figure(order.maxRate.value_or(0))));
            }
        }
    }

    /// A grade whose least shares settle this much of it is made to a recipe, and needs no specs.
    static constexpr double fixedRecipeShare = 0.8;

    const Scenario& scenario_;
    Inspector inspector_;
    std::optional<BlendModel> model_; ///< for certified tanks, once the scenario is whole
    std::map<std::string, Survey> surveys_;
    std::map<std::string, double> ordered_;        ///< by grade
    std::set<std::string> liftedGrades_;           ///< with an order that needs a tank
    std::map<std::string, std::string> occupants_; ///< the order at each outlet at hour 0
};

} // namespace

std::vector<Problem> warnings(const Scenario& scenario) {
    return Reviewer(scenario).reviewAll();
}

} // namespace blendwright::plant
