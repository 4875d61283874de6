#include "scheduling/explanation/marginal_values.h"

#include "backend/parallel.h"
#include "plant/blending.h"
#include "plant/inventory.h"
#include "scheduling/common/coverage.h"
#include "scheduling/common/scales.h"
#include "scheduling/diagnosis/conflicts.h"
#include "scheduling/fluid/fluid_bound.h"

#include <algorithm>
#include <cmath>

namespace blendwright::scheduling {
namespace {

constexpr double stepShareOfDemand = 0.005;
constexpr double recipeStep = 0.01;
/// Of what a step of the dearest component costs.
constexpr double relativeTolerance = 1e-4;
constexpr int mostPlanBuckets = 30;

double powerOfTenBelow(double value) {
    return std::pow(10.0, std::floor(std::log10(value) + 1e-9));
}

/// 1, 2 or 5 times a power of ten.
double roundFigureBelow(double value) {
    const double power = powerOfTenBelow(value);
    return power * (value >= 5 * power ? 5 : (value >= 2 * power ? 2 : 1));
}

/// A round step that is small beside both the limit and the spread of the components' values.
double specStep(const plant::Scenario& scenario, const plant::BlendModel& model, int property, double limit) {
    double least = infinity;
    double most = -infinity;
    for (std::size_t i = 0; i < scenario.components.size(); ++i) {
        least = std::min(least, model.componentValues(i, 0)[property]);
        most = std::max(most, model.componentValues(i, 0)[property]);
    }
    const double size = std::min(most > least ? (most - least) / 2 : infinity, limit != 0 ? std::abs(limit) : infinity);
    return size < infinity ? powerOfTenBelow(size / 50) : 0.01;
}

class Valuer {
public:
    Valuer(const plant::Scenario& scenario, const backend::Limit& limit)
        : scenario_(scenario), limit_(limit), instance_(makeInstance(scenario)), scales_(instance_), book_(scenario),
          edges_(bucketEdges(instance_, std::max(scales_.hours, instance_.horizon / mostPlanBuckets))) {
        double demand = 0;
        for (const auto& order : scenario.orders) {
            demand += order.quantity;
        }
        setStep(stepShareOfDemand * (demand > 0 ? demand : instance_.units.quantity(scales_.quantity).value));
    }

    MarginalValues run(int threads) {
        values_.reasons = obviousConflicts(scenario_, instance_, book_, limit_);
        if (values_.reasons.empty()) {
            solveBase();
            values_.reasons = reasonsFor(base_.conflict, scenario_, instance_);
        }
        if (!values_.reasons.empty() || base_.premiums.empty()) {
            values_.status = values_.reasons.empty() ? plant::Status::Unknown : plant::Status::Infeasible;
            return std::move(values_);
        }
        values_.status = plant::Status::Feasible;
        if (std::ranges::all_of(scenario_.grades, [this](const plant::Grade& grade) {
                return changeInCost(withMoreOrdered(scenario_, grade.name, step_), book_) == infinity;
            })) {
            setStep(step_ / 20); // the plant has next to no slack
            solveBase();
        }
        for (const auto& component : scenario_.components) {
            // A small stream, such as butane, needs a small step.
            const double stream = plant::suppliedBy(component, scenario_.horizon) + component.initial;
            values_.components.push_back(
                {component.name, {roundFigureBelow(std::clamp(stream / 50, step_ / 5, step_))}});
        }
        for (int grade = 0; grade < instance_.gradeCount(); ++grade) {
            values_.grades.push_back({scenario_.grades[grade].name, {step_}});
            listBindingLimits(grade);
        }
        const std::vector<std::function<void()>> trials = listTrials();
        backend::parallelFor(countOf(trials), threads, [&](int trial, int /*thread*/) { trials[trial](); });
        values_.complete = !limit_.reached();
        std::erase_if(values_.limits, [this](const LimitValue& value) {
            return value.eased() == 0.0 && (value.tightened() ? *value.tightened() == 0 : values_.complete);
        });
        return std::move(values_);
    }

private:
    void setStep(double about) {
        step_ = roundFigureBelow(about);
        tolerance_ = {relativeTolerance * instance_.units.price(scales_.price).value * step_};
    }

    void solveBase() { base_ = fluidBound(instance_, book_, edges_, instance_.units.scaled(tolerance_), limit_); }

    /// A limit has a value only if it holds back the cheapest recipe at some bucket's shadow prices.
    void listBindingLimits(int g) {
        const plant::Grade& grade = scenario_.grades[g];
        const plant::BlendModel model(scenario_);
        std::vector<PerComponent> recipes;
        std::vector<std::vector<double>> qualities;
        for (std::size_t bucket = 0; bucket < base_.premiums.size(); ++bucket) {
            PerComponent prices = instance_.costs();
            std::ranges::transform(prices, base_.premiums[bucket], prices.begin(), std::plus());
            const int period = instance_.periodAt(edges_[bucket]);
            if (const auto recipe = book_.cheapest(book_.page(g, period, period), prices)) {
                recipes.push_back(*recipe);
                qualities.push_back(model.qualities(*recipe, edges_[bucket]));
            }
        }
        for (const bool isSpec : {true, false}) {
            for (const auto& limits : isSpec ? grade.specs : grade.recipe) {
                const int place =
                    isSpec ? placeOf(scenario_.properties, limits.name) : placeOf(scenario_.components, limits.name);
                for (const bool isMax : {false, true}) {
                    const auto& limit = isMax ? limits.value.max : limits.value.min;
                    if (!limit || (!isSpec && *limit == (isMax ? 1 : 0))) {
                        continue;
                    }
                    const double step = isSpec ? specStep(scenario_, model, place, *limit) : recipeStep;
                    const auto touches = [&](const auto& figures) { return std::abs(figures[place] - *limit) < step; };
                    if (std::ranges::any_of(isSpec ? qualities : recipes, touches)) {
                        values_.limits.push_back({grade.name, limits.name, isSpec, isMax, *limit, {step}});
                    }
                }
            }
        }
    }

    std::vector<std::function<void()>> listTrials() {
        std::vector<std::function<void()>> trials;
        for (GradeValue& value : values_.grades) {
            trials.emplace_back([this, &value] {
                value.response.raised = changeInCost(withMoreOrdered(scenario_, value.grade, step_), book_);
            });
        }
        for (ComponentValue& value : values_.components) {
            trials.emplace_back([this, &value] {
                value.response.raised =
                    changeInCost(withMoreSupply(scenario_, value.component, value.response.step), book_);
                value.response.lowered =
                    changeInCost(withMoreSupply(scenario_, value.component, -value.response.step), book_);
            });
        }
        // Should the time run out, easing matters more.
        for (const bool easing : {true, false}) {
            for (LimitValue& value : values_.limits) {
                trials.emplace_back([this, &value, raising = easing == value.isMax] {
                    Response& response = value.response;
                    (raising ? response.raised : response.lowered) =
                        changeWithLimit(value, raising ? response.step : -response.step);
                });
            }
        }
        return trials;
    }

    [[nodiscard]] std::optional<double> changeWithLimit(const LimitValue& value, double step) const {
        const plant::Scenario changed = withLimitRaised(scenario_, value, step);
        const plant::Grade& grade = *plant::findNamed(changed.grades, value.grade);
        const plant::Limits limits = plant::findNamed(value.isSpec ? grade.specs : grade.recipe, value.subject)->value;
        const double least = limits.min.value_or(value.isSpec && value.limit < 0 ? -infinity : 0);
        const double most = limits.max.value_or(value.isSpec ? infinity : 1);
        if (least > most) {
            return std::nullopt; // such a limit cannot be written down
        }
        const auto change = changeInCost(changed, RecipeBook(changed));
        const double noise =
            2e-6 * std::abs(instance_.units.money(base_.componentBound).value); // of recipes found afresh
        return change && std::abs(*change) < noise ? 0.0 : change;
    }

    /// `book` is a copy, since trials run side by side.
    [[nodiscard]] std::optional<double> changeInCost(const plant::Scenario& changed, RecipeBook book) const {
        if (limit_.reached()) {
            return std::nullopt;
        }
        const Instance instance = makeInstance(changed);
        const FluidResult plan = fluidBound(instance, book, edges_, instance.units.scaled(tolerance_), limit_);
        if (!plan.conflict.empty()) {
            return infinity;
        }
        if (plan.premiums.empty() || base_.premiums.empty() || limit_.reached()) {
            return std::nullopt;
        }
        const double change =
            instance.units.money(plan.componentBound).value - instance_.units.money(base_.componentBound).value;
        return std::abs(change) < 4 * tolerance_.value ? 0 : change;
    }

    const plant::Scenario& scenario_;
    backend::Limit limit_;
    Instance instance_;
    Scales scales_;
    RecipeBook book_;
    std::vector<double> edges_;
    double step_ = 1; ///< of quantities, in the scenario's units
    Money tolerance_;
    FluidResult base_;
    MarginalValues values_;
};

} // namespace

MarginalValues marginalValues(const plant::Scenario& scenario, int threads, const backend::Limit& limit) {
    requireCoverage(SolverPart::Bound, scenario);
    return Valuer(scenario, limit).run(threads);
}

// More comes when its supply does, so that a cargo stays a cargo. With next to no supply, it comes evenly.
plant::Scenario withMoreSupply(plant::Scenario scenario, const std::string& component, double quantity) {
    plant::Component& changed = *plant::findNamed(scenario.components, component);
    const double supplied = plant::suppliedBy(changed, scenario.horizon);
    const bool scaled = supplied >= std::abs(quantity);
    if (!scaled && std::ranges::none_of(changed.supply, [](const auto& step) { return step.from <= 0; })) {
        changed.supply.push_back({0, 0});
    }
    for (plant::SupplyStep& step : changed.supply) {
        step.rate += scaled ? step.rate * quantity / supplied : quantity / scenario.horizon;
    }
    return scenario;
}

plant::Scenario withLimitRaised(plant::Scenario scenario, const LimitValue& limit, double step) {
    plant::Grade& grade = *plant::findNamed(scenario.grades, limit.grade);
    plant::Limits& limits = plant::findNamed(limit.isSpec ? grade.specs : grade.recipe, limit.subject)->value;
    (limit.isMax ? limits.max : limits.min) = limit.limit + step;
    return scenario;
}

plant::Scenario withMoreOrdered(plant::Scenario scenario, const std::string& grade, double quantity) {
    std::string name = "More " + grade;
    while (plant::findNamed(scenario.orders, name) != nullptr) {
        name += '+';
    }
    scenario.orders.push_back({.name = name, .grade = grade, .quantity = quantity, .due = scenario.horizon});
    return scenario;
}

} // namespace blendwright::scheduling
