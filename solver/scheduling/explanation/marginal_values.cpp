#include "scheduling/explanation/marginal_values.h"

#include "backend/parallel.h"
#include "plant/blending.h"
#include "plant/inventory.h"
#include "scheduling/common/coverage.h"
#include "scheduling/common/scales.h"
#include "scheduling/diagnosis/conflicts.h"
#include "scheduling/explanation/blend_plan.h"
#include "scheduling/fluid/fluid_bound.h"

#include "scheduling/diagnosis/quality_obstacles.h"
#include "scheduling/fluid/pools.h"
#include <algorithm>
#include <cmath>
#include <mutex>

namespace blendwright::scheduling {
namespace {

constexpr double stepShareOfDemand = 0.005;
constexpr double recipeStep = 0.01;
constexpr double pumpStepShare = 0.1;
/// Of what a step of the dearest component costs.
constexpr double relativeTolerance = 1e-4;
constexpr int mostPlanBuckets = 30;
/// A heel moves a run's recipe, so with certified tanks a limit is tried if a recipe comes within this many steps.
constexpr double stepsNearLimit = 5;
/// The plan is sure to use up a grade's opening stock if this many times as much is wanted.
constexpr double turnoverOfStock = 2;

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

/// The blend plan may correct just the part of an off-spec stock that it needs, where a schedule must correct the whole
/// tank. The two agree only if all of it is needed.
bool mayCorrectPartOfTank(const Instance& instance, int grade) {
    double stock = 0;
    bool isOffSpec = false;
    for (const Instance::Tank& tank : instance.tanks) {
        if (tank.initialGrade == grade && tank.initial > 0) {
            stock += tank.floor + tank.initial;
            for (int season = 0; season <= instance.seasonAt(grade, instance.horizon); ++season) {
                isOffSpec = isOffSpec || !tank.openingMeets(season);
            }
        }
    }
    double wanted = instance.closingStock[grade];
    for (const Instance::Order& order : instance.orders) {
        wanted += order.grade == grade ? order.least() : 0;
    }
    return isOffSpec && wanted < turnoverOfStock * stock;
}

/// The spec, the step's spec or the recipe limit that a value is about.
template <class Scenario>
auto& limitsBehind(Scenario& scenario, const LimitValue& value) {
    auto& grade = *plant::findNamed(scenario.grades, value.grade);
    auto& specs =
        value.from ? std::ranges::find(grade.specSteps, *value.from, &plant::SpecStep::from)->specs : grade.specs;
    return plant::findNamed(value.isSpec ? specs : grade.recipe, value.subject)->value;
}

/// Each limit of a grade, with no step or response yet.
std::vector<LimitValue> limitValuesOf(const plant::Grade& grade) {
    std::vector<LimitValue> values;
    const auto add = [&](const plant::SpecList& entries, bool isSpec, std::optional<double> from) {
        for (const auto& [name, limits] : entries) {
            std::optional<double> until;
            for (const plant::SpecStep& step : grade.specSteps) {
                if (isSpec && step.from > from && plant::findNamed(step.specs, name) != nullptr) {
                    until = std::min(step.from, until.value_or(infinity));
                }
            }
            for (const bool isMax : {false, true}) {
                if (const auto& limit = isMax ? limits.max : limits.min;
                    limit && (isSpec || *limit != (isMax ? 1 : 0))) {
                    values.push_back({grade.name, name, isSpec, isMax, *limit, {}, from, until});
                }
            }
        }
    };
    add(grade.specs, true, std::nullopt);
    for (const plant::SpecStep& step : grade.specSteps) {
        add(step.specs, true, step.from);
    }
    add(grade.recipe, false, std::nullopt);
    return values;
}

class Valuer {
public:
    Valuer(const plant::Scenario& scenario, const backend::Limit& limit)
        : scenario_(scenario), limit_(limit), instance_(makeInstance(scenario)), scales_(instance_), book_(scenario),
          edges_(bucketEdges(instance_, std::max(scales_.hours, instance_.horizon / mostPlanBuckets))) {
        double demand = 0;
        for (const auto& order : scenario.orders) {
            demand += order.waits(scenario.horizon) ? 0 : order.quantity;
        }
        for (int grade = 0; grade < instance_.gradeCount(); ++grade) {
            for (const double hour : instance_.seasonStarts[grade]) {
                isHardToProve_ = isHardToProve_ || makeRecipeSpace(scenario, grade, {hour}).isHardToProve();
            }
        }
        setStep(stepShareOfDemand * (demand > 0 ? demand : instance_.units.quantity(scales_.quantity).value));
    }

    MarginalValues run(int threads, const ValuesWatcher& watcher) {
        values_.reasons = obviousConflicts(scenario_, instance_, book_, limit_);
        if (values_.reasons.empty()) {
            solveBase();
            values_.reasons = reasonsFor(base_.conflict, scenario_, instance_, limit_);
        }
        if (!values_.reasons.empty() || base_.premiums.empty()) {
            values_.status = values_.reasons.empty() ? plant::Status::Unknown : plant::Status::Infeasible;
            return std::move(values_);
        }
        values_.status = plant::Status::Feasible;
        if (std::ranges::all_of(scenario_.grades, [this](const plant::Grade& grade) {
                return changeWithQuantities(withMoreOrdered(scenario_, grade.name, step_)) == infinity;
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
            if (mayCorrectPartOfTank(instance_, grade)) {
                noteOffSpecStock(grade);
            } else {
                listBindingLimits(grade);
            }
        }
        listTerms();
        runTrials(threads, watcher);
        values_.complete = !limit_.reached();
        const auto isWorthless = [this](const auto& value) {
            return value.eased() == 0.0 && (value.tightened() ? *value.tightened() == 0 : values_.complete);
        };
        std::erase_if(values_.limits, isWorthless);
        std::erase_if(values_.terms, isWorthless);
        return std::move(values_);
    }

private:
    /// The cost of a changed plant, from the base plan. It is absent where that does not serve.
    using Shortcut = std::function<std::optional<double>(const Instance&, RecipeBook&)>;

    /// Measures one change in cost, and says where that goes.
    struct Trial {
        std::optional<double>* change = nullptr;
        std::function<std::optional<double>()> measure;
    };

    void runTrials(int threads, const ValuesWatcher& watcher) {
        const std::vector<Trial> trials = listTrials();
        std::mutex mutex;
        int done = 0;
        const auto tell = [&] {
            if (watcher && !limit_.reached()) {
                watcher(valuesSoFar(), done, countOf(trials));
            }
        };
        tell();
        backend::parallelFor(countOf(trials), threads, [&](int trial, int /*thread*/) {
            const std::optional<double> change = limit_.reached() ? std::nullopt : trials[trial].measure();
            const std::scoped_lock lock(mutex);
            *trials[trial].change = change;
            ++done;
            tell();
        });
    }

    [[nodiscard]] MarginalValues valuesSoFar() const {
        MarginalValues values = values_;
        const auto mayNotBind = [](const auto& value) {
            return value.eased().value_or(0) == 0 && value.tightened().value_or(0) == 0;
        };
        std::erase_if(values.limits, mayNotBind);
        std::erase_if(values.terms, mayNotBind);
        return values;
    }

    void setStep(double about) {
        step_ = roundFigureBelow(about);
        tolerance_ = {relativeTolerance * instance_.units.price(scales_.price).value * step_};
    }

    void solveBase() {
        plan_.emplace(instance_, book_, edges_, instance_.units.scaled(tolerance_), !isHardToProve_, limit_);
        base_ = plan_->cost() ? FluidResult{.componentBound = *plan_->cost(), .premiums = plan_->premiums()}
                              : planOf(instance_, book_);
    }

    /// A plan from nothing, which is slow but may prove that there is none. Its `componentBound` is the cost that is
    /// compared, and it has no premiums if that is not known. Two bounds would differ by their slack, so the plan's own
    /// cost stands in.
    [[nodiscard]] FluidResult planOf(const Instance& instance, RecipeBook& book) const {
        const double tolerance = instance.units.scaled(tolerance_);
        FluidResult plan = isHardToProve_ ? fluidPlan(instance, book, edges_, tolerance, limit_)
                                          : fluidBound(instance, book, edges_, tolerance, limit_);
        if (isHardToProve_ && (!plan.isSettled || limit_.reached())) {
            return {.conflict = quickBound(instance, book, limit_).conflict};
        }
        plan.componentBound = plan.value - LeastCounts(instance).fixedCost;
        return plan;
    }

    void noteOffSpecStock(int grade) {
        std::string note = scenario_.grades[grade].name +
                           " has no values, because the blend plan may correct part of a tank and a schedule cannot.";
        for (const plant::Reason& reason : offSpecOpenings(scenario_, instance_, grade)) {
            note += " " + reason.text;
        }
        values_.notes.push_back(std::move(note));
    }

    /// The cheapest recipe of a season at some bucket's shadow prices. Its lists are empty if there is none.
    struct PlannedRun {
        double seasonStart = 0;
        PerComponent recipe;
        std::vector<double> qualities;
    };

    std::vector<PlannedRun> plannedRuns(int grade) {
        std::vector<PlannedRun> runs;
        for (std::size_t bucket = 0; bucket < base_.premiums.size(); ++bucket) {
            PerComponent prices = instance_.costs();
            std::ranges::transform(prices, base_.premiums[bucket], prices.begin(), std::plus());
            const int period = instance_.periodAt(edges_[bucket]);
            // A tank may be filled for a later season.
            for (int season = instance_.seasonAt(grade, edges_[bucket]);
                 season <= instance_.seasonAt(grade, instance_.horizon); ++season) {
                const double start = instance_.seasonStarts[grade][season];
                if (const auto recipe = book_.cheapest(book_.page(grade, period, period, {season, season}), prices)) {
                    runs.push_back({start, *recipe, book_.model().qualities(*recipe, edges_[bucket])});
                } else if (instance_.certifiesTanks) {
                    runs.push_back({start});
                }
            }
        }
        return runs;
    }

    /// Whether a run, or an opening stock that it must make up for, comes near a limit.
    [[nodiscard]] bool mayBind(const LimitValue& value, int place, const PlannedRun& run) const {
        if (run.seasonStart < value.from.value_or(0) || run.seasonStart >= value.until.value_or(infinity)) {
            return false;
        }
        const double near = value.response.step * (instance_.certifiesTanks ? stepsNearLimit : 1) +
                            (value.isSpec ? scenario_.properties[place].margin.value_or(0) : 0);
        const auto isNear = [&](const std::vector<double>& figures) {
            return (value.isMax ? value.limit - figures[place] : figures[place] - value.limit) < near;
        };
        for (std::size_t t = 0; t < scenario_.tanks.size() && value.isSpec; ++t) {
            const plant::Mix stock = book_.model().openingContent(t);
            if (!stock.empty() && scenario_.tanks[t].initialGrade == value.grade &&
                isNear(book_.model().qualities(stock))) {
                return true;
            }
        }
        return run.recipe.empty() || isNear(value.isSpec ? run.qualities : run.recipe);
    }

    void listBindingLimits(int grade) {
        const std::vector<PlannedRun> runs = plannedRuns(grade);
        for (LimitValue& value : limitValuesOf(scenario_.grades[grade])) {
            const int place = value.isSpec ? placeOf(scenario_.properties, value.subject)
                                           : placeOf(scenario_.components, value.subject);
            value.response.step = value.isSpec ? specStep(scenario_, book_.model(), place, value.limit) : recipeStep;
            if (std::ranges::any_of(runs, [&](const PlannedRun& run) { return mayBind(value, place, run); })) {
                values_.limits.push_back(std::move(value));
            }
        }
    }

    void listTerms() {
        const auto addRange = [this](TermValue::Kind kind, const std::string& item, double least, double most) {
            values_.terms.push_back({kind, item, true, most, {step_}});
            if (least > 0) {
                values_.terms.push_back({kind, item, false, least, {std::min(step_, least)}});
            }
        };
        for (const auto& trade : scenario_.trades) {
            addRange(TermValue::Kind::Trade, trade.name, trade.minQuantity.value_or(0), trade.maxQuantity);
        }
        for (const auto& order : scenario_.orders) {
            if (order.minQuantity && !order.waits(scenario_.horizon)) {
                addRange(TermValue::Kind::Order, order.name, *order.minQuantity, order.quantity);
            }
        }
        for (const auto& component : scenario_.components) {
            if (const double rate = component.minDrawRate.value_or(0); rate > 0) {
                values_.terms.push_back(
                    {TermValue::Kind::Pump, component.name, false, rate, {roundFigureBelow(pumpStepShare * rate)}});
            }
        }
    }

    std::vector<Trial> listTrials() {
        std::vector<Trial> trials;
        for (ComponentValue& value : values_.components) {
            for (const bool raising : {true, false}) {
                trials.push_back(trialOf(value.response, raising, [this, &value](double step) {
                    return changeWithQuantities(withMoreSupply(scenario_, value.component, step));
                }));
            }
        }
        for (GradeValue& value : values_.grades) {
            if (!mayCorrectPartOfTank(instance_, placeOf(scenario_.grades, value.grade))) {
                trials.push_back(trialOf(value.response, true, [this, &value](double step) {
                    return changeWithQuantities(withMoreOrdered(scenario_, value.grade, step));
                }));
            }
        }
        // Should the time run out, easing matters more.
        for (const bool easing : {true, false}) {
            for (LimitValue& value : values_.limits) {
                trials.push_back(trialOf(value.response, easing == value.isMax,
                                         [this, &value](double step) { return changeWithLimit(value, step); }));
            }
            for (TermValue& value : values_.terms) {
                trials.push_back(trialOf(value.response, easing == value.isMax,
                                         [this, &value](double step) { return changeWithTerm(value, step); }));
            }
        }
        return trials;
    }

    static Trial trialOf(Response& response, bool raising, std::function<std::optional<double>(double)> changeWith) {
        return {raising ? &response.raised : &response.lowered,
                std::bind_front(std::move(changeWith), raising ? response.step : -response.step)};
    }

    [[nodiscard]] std::optional<double> changeWithTerm(const TermValue& value, double step) const {
        const std::optional<plant::Scenario> changed = withTermRaised(scenario_, value, step);
        if (!changed) {
            return std::nullopt;
        }
        if (value.kind == TermValue::Kind::Pump) {
            return changeWithNewRecipes(*changed, {});
        }
        if (value.kind == TermValue::Kind::Order &&
            mayCorrectPartOfTank(instance_,
                                 placeOf(scenario_.grades, plant::findNamed(scenario_.orders, value.item)->grade))) {
            return std::nullopt;
        }
        const bool earns = value.kind == TermValue::Kind::Order && value.isMax;
        return changeWithQuantities(
            *changed, earns ? step * plant::findNamed(scenario_.orders, value.item)->price.value_or(0) : 0);
    }

    [[nodiscard]] std::optional<double> changeWithLimit(const LimitValue& value, double step) const {
        const plant::Scenario changed = withLimitRaised(scenario_, value, step);
        const plant::Limits& limits = limitsBehind(changed, value);
        const double least = limits.min.value_or(value.isSpec && value.limit < 0 ? -infinity : 0);
        const double most = limits.max.value_or(value.isSpec ? infinity : 1);
        if (least > most) {
            return std::nullopt; // such a limit cannot be written down
        }
        const int grade = placeOf(changed.grades, value.grade);
        const std::optional<double> change =
            changeWithNewRecipes(changed, [&](const Instance& instance, RecipeBook& book) {
                return plan_->costWithLimits(instance, book, grade);
            });
        const bool spoilsStock = mayCorrectPartOfTank(makeInstance(changed), grade);
        return spoilsStock && change != infinity ? std::nullopt : change;
    }

    [[nodiscard]] std::optional<double> changeWithNewRecipes(const plant::Scenario& changed,
                                                             const Shortcut& shortcut) const {
        const auto change = changeInCost(changed, RecipeBook(changed), shortcut, 0);
        const double noise =
            2e-6 * std::abs(instance_.units.money(base_.componentBound).value); // of recipes found afresh
        return change && std::abs(*change) < noise ? 0.0 : change;
    }

    [[nodiscard]] std::optional<double> changeWithQuantities(const plant::Scenario& changed, double revenue = 0) const {
        return changeInCost(
            changed, book_,
            [this](const Instance& instance, RecipeBook& book) { return plan_->costWithQuantities(instance, book); },
            revenue);
    }

    /// A change may tip the choice of the solver's units, and the base plan's columns are then of no use.
    [[nodiscard]] bool hasBaseUnits(const Instance& instance) const {
        return instance.units.money(1).value == instance_.units.money(1).value &&
               instance.units.quantity(1).value == instance_.units.quantity(1).value;
    }

    /// `book` is a copy, since trials run side by side. `revenue` is what the change adds to the orders' worth.
    [[nodiscard]] std::optional<double> changeInCost(const plant::Scenario& changed, RecipeBook book,
                                                     const Shortcut& shortcut, double revenue) const {
        if (limit_.reached()) {
            return std::nullopt;
        }
        const Instance instance = makeInstance(changed);
        // Two plans that relax the tanks' closing contents in different ways cannot be compared.
        const bool isComparable = closesAsDelivered(instance) == closesAsDelivered(instance_);
        std::optional<double> cost =
            shortcut && isComparable && hasBaseUnits(instance) ? shortcut(instance, book) : std::nullopt;
        if (!cost) {
            const FluidResult plan = planOf(instance, book);
            if (!plan.conflict.empty()) {
                return infinity;
            }
            cost = plan.premiums.empty() ? std::nullopt : std::optional(plan.componentBound);
        }
        if (!cost || base_.premiums.empty() || limit_.reached() || !isComparable) {
            return std::nullopt;
        }
        const double change =
            instance.units.money(*cost).value - instance_.units.money(base_.componentBound).value - revenue;
        return std::abs(change) < 4 * tolerance_.value ? 0 : change;
    }

    const plant::Scenario& scenario_;
    backend::Limit limit_;
    Instance instance_;
    Scales scales_;
    RecipeBook book_;
    std::vector<double> edges_;
    bool isHardToProve_ = false;
    double step_ = 1; ///< of quantities, in the scenario's units
    Money tolerance_;
    std::optional<BlendPlan> plan_;
    FluidResult base_;
    MarginalValues values_;
};

} // namespace

MarginalValues marginalValues(const plant::Scenario& scenario, int threads, const backend::Limit& limit,
                              const ValuesWatcher& watcher) {
    requireCoverage(SolverPart::Bound, scenario);
    return Valuer(scenario, limit).run(threads, watcher);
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
    plant::Limits& limits = limitsBehind(scenario, limit);
    (limit.isMax ? limits.max : limits.min) = limit.limit + step;
    return scenario;
}

std::optional<plant::Scenario> withTermRaised(plant::Scenario scenario, const TermValue& term, double step) {
    const double raised = term.limit + step;
    const auto setInRange = [&](std::optional<double>& least, double& most) {
        if (term.isMax) {
            most = raised;
        } else {
            least = raised;
        }
        return least.value_or(0) <= most;
    };
    bool sound = true;
    if (term.kind == TermValue::Kind::Trade) {
        plant::Trade& trade = *plant::findNamed(scenario.trades, term.item);
        sound = setInRange(trade.minQuantity, trade.maxQuantity);
    } else if (term.kind == TermValue::Kind::Order) {
        plant::Order& order = *plant::findNamed(scenario.orders, term.item);
        sound = setInRange(order.minQuantity, order.quantity);
    } else {
        plant::findNamed(scenario.components, term.item)->minDrawRate = raised;
    }
    return sound && raised >= 0 ? std::optional(std::move(scenario)) : std::nullopt;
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
