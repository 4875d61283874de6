#include "scheduling/search/improver.h"

#include "scheduling/search/construction.h"
#include "scheduling/search/unmixing.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace blendwright::scheduling {
namespace {

// In parts of a batch's cost.
constexpr double finalTemperature = 0.012;
constexpr double sketchTemperature = 0.02;
constexpr double harmlessLoss = 0.002;   ///< from dropping a target
constexpr double polishTolerance = 0.01; ///< what further recipes may still gain
constexpr double promisingExcess = 0.1;  ///< a mix that is this near the best is refined
constexpr double dearSettling = 0.2;     ///< if settling costs more, it gets more wide steps
constexpr double leastImprovement = 1e-4;
constexpr double sameEstimate = 1e-3;
constexpr double worthPolishing = 0.5; ///< an estimate that is this near the best

// A first mix is this many times rougher than a refinement: when thorough, and when quick.
constexpr double thoroughRoughness = 4;
constexpr double quickRoughness = 40;
constexpr int thoroughRefinements = 6;
/// The share of the best solution's settling cost that another is expected to pay too.
constexpr double expectedSettling = 0.7;
// While nothing valid is found the stock penalty grows by this at each polish, up to so many times its first value.
constexpr double penaltyGrowth = 1.3;
constexpr double mostPenaltyGrowth = 1e4;
// Afterwards it grows by this where a breach, penalty and all, would save so many batches.
constexpr double quickPenaltyGrowth = 2;
constexpr double tellingGain = 1;
constexpr int mostSketchRounds = 100;
constexpr int mostMendingSketchRounds = 12;
constexpr int mostExtendingRounds = 3;
/// Runs that are each on spec may lack this share of a run's components, and the tanks' contents still not.
constexpr double breachThatHeelsMayMend = 0.3;

/// What a further run must save at least, in parts of a batch's cost.
constexpr double furtherRunCost = 0.02;
/// A mix is repaired if it lacks less than this share of a run. The next must be nearer by this factor, a standard
/// that eases with each mix that is passed over.
constexpr double repairedBreach = 0.5;
constexpr double breachLeniency = 2;

// Work is counted in moves times tasks. A move's fixed work is that of so many tasks.
constexpr double secondsPerTaskMove = 3e-8;
constexpr int tasksPerMove = 20;
constexpr double movesToPlaceAnOrder = 12;
constexpr double taskMovesToBegin = 1e4;

bool sharesRate(const Task& lift, const Sequence& tasks) {
    return std::ranges::any_of(tasks, [&](const Task& other) {
        return &other != &lift && (other.tank == lift.tank || other.order == lift.order) &&
               other.start < lift.end - sameHour && lift.start < other.end - sameHour;
    });
}

/// Makes the choices of a polished sequence into targets, so that it decodes to much the same.
Sequence asTargets(Sequence tasks, const SearchInstance& instance) {
    std::vector<double> levels;
    for (std::size_t t = 0; t < instance.tanks.size(); ++t) {
        levels.push_back(instance.tanks[t].initial - instance.tankHandovers[t].stock);
    }
    std::vector<Task*> lastRuns(levels.size());
    std::vector<double> served(instance.orders.size());
    for (const Task& task : tasks) {
        if (task.servesOrder()) {
            served[task.order] += task.quantity;
        }
    }
    const std::vector<const Anchor*> anchors = instance.departure.match(tasks);
    for (std::size_t place = 0; place < tasks.size(); ++place) {
        Task& task = tasks[place];
        task.key = task.start;
        task.target = task.quantity;
        if (task.servesOrder() && instance.orders[task.order].isFlexible()) {
            task.cut = std::max(0.0, instance.orders[task.order].quantity - served[task.order]);
        }
        if (task.tank != none) {
            levels[task.tank] += task.isRun() ? task.quantity : -task.quantity;
            lastRuns[task.tank] = task.isRun() ? &task : lastRuns[task.tank];
        }
        task.forgetTiming();
        task.pace = task.surplus = 0;
        if (task.isRun() || (anchors[place] != nullptr && anchors[place]->firm)) {
            task.notBefore = task.notAfter = task.start;
            task.pace = task.isRun() || sharesRate(task, tasks) ? task.quantity / (task.end - task.start) : 0;
        }
    }
    for (std::size_t tank = 0; tank < levels.size(); ++tank) {
        if (lastRuns[tank] != nullptr && levels[tank] > 10 * negligible) {
            lastRuns[tank]->surplus = levels[tank];
        }
    }
    std::ranges::stable_sort(tasks, {}, &Task::key);
    return tasks;
}

} // namespace

Improver::Improver(const SearchInstance& instance, RecipeBook& book, std::uint64_t seed, backend::Limit limit,
                   std::function<bool(const Solution&)> found)
    : instance_(instance), limit_(limit), found_(std::move(found)), scales_(instance.scales()), random_(seed),
      evaluator_(instance, book, scales_), annealer_(instance, scales_, evaluator_, random_),
      polisher_(instance, book, scales_.stockPenalty, limit, &evaluator_.heels()) {}

double Improver::work() const {
    return secondsPerTaskMove * taskMoves_ + polisher_.work();
}

bool Improver::begin(const Sequence& given) {
    best_ = {};
    evaluator_.heels().forgetFailures();
    auto tasks = completeSequence(asTargets(given, instance_), instance_, scales_, evaluator_, random_, limit_);
    taskMoves_ += movesToPlaceAnOrder * countOf(instance_.orders) * countOf(instance_.orders) + taskMovesToBegin;
    started_ = tasks && annealer_.restart(*tasks);
    if (started_ && !given.empty() && !annealer_.current().feasible()) {
        loosen(*tasks);
        started_ = annealer_.restart(*tasks);
    }
    return started_;
}

bool Improver::build(const Sequence& given) {
    if (begin(given) && annealer_.current().feasible()) {
        Sequence tasks = annealer_.current().tasks;
        polish(tasks);
        if (!given.empty()) {
            loosen(tasks);
            started_ = annealer_.restart(tasks);
        }
    }
    return started_;
}

std::optional<Sequence> Improver::sketch(const Sequence& given) {
    if (!begin(given)) {
        return std::nullopt;
    }
    return untilFeasible(instance_.isMending() ? mostMendingSketchRounds : mostSketchRounds);
}

std::optional<Sequence> Improver::untangle(const Sequence& tasks) {
    best_ = {};
    started_ = annealer_.restart(tasks);
    return started_ ? untilFeasible(mostSketchRounds) : std::nullopt;
}

std::optional<Sequence> Improver::untilFeasible(int mostRounds) {
    const Timetable* feasible = annealer_.current().feasible() ? &annealer_.current() : nullptr;
    for (int round = 0; feasible == nullptr && round < mostRounds && !limit_.reached(); ++round) {
        constexpr long moves = 2000;
        feasible = annealer_.cool(sketchTemperature, sketchTemperature, moves, limit_);
        taskMoves_ += moves * countOf(annealer_.current().tasks);
        if (feasible == nullptr && instance_.isMending() && round % 2 == 1) {
            rebuildFaultyTanks();
            feasible = annealer_.current().feasible() ? &annealer_.current() : nullptr;
        }
    }
    return feasible != nullptr ? std::optional(withoutEmptyTasks(feasible->tasks)) : std::nullopt;
}

void Improver::rebuildFaultyTanks() {
    const Timetable& current = annealer_.current();
    const auto tasks =
        completeSequence(withoutFaultyTanks(current, instance_), instance_, scales_, evaluator_, random_, limit_);
    if (Timetable rebuilt{.tasks = tasks.value_or(Sequence())};
        tasks && evaluator_.evaluate(rebuilt) < current.estimate() + evaluator_.penalty(current)) {
        annealer_.restart(*tasks);
    }
}

void Improver::adopt(const Solution& solution) {
    best_ = solution;
    if (solution.valid()) {
        evaluator_.heels().forgetFailures();
    }
    learn(solution);
    Sequence tasks = asTargets(solution.tasks, instance_);
    loosen(tasks);
    started_ = annealer_.restart(tasks);
}

/// Drops each target that makes no difference, since it would only get in the way of later moves.
void Improver::loosen(Sequence& tasks) {
    Timetable table{.tasks = tasks};
    double score = evaluator_.evaluate(table);
    const auto tryWithout = [&](double Task::*target, double plain) {
        for (Task& task : tasks) {
            if (task.isRun() && task.*target != plain) {
                const double kept = std::exchange(task.*target, plain);
                table.tasks = tasks;
                const double reached = evaluator_.evaluate(table);
                if (reached <= score + harmlessLoss * scales_.batchCost) {
                    score = reached;
                } else {
                    task.*target = kept;
                }
            }
        }
    };
    tryWithout(&Task::pace, 0);
    tryWithout(&Task::notBefore, -infinity);
    tryWithout(&Task::notAfter, infinity);
    tryWithout(&Task::target, 0);
    tryWithout(&Task::surplus, 0);
    for (Task& task : tasks) {
        if (task.cut > 0 && !instance_.isMending()) {
            Sequence uncut = tasks;
            for (Task& piece : uncut) {
                piece.cut = piece.order == task.order ? 0 : piece.cut;
            }
            table.tasks = uncut;
            if (evaluator_.evaluate(table) <= score + harmlessLoss * scales_.batchCost) {
                std::ranges::copy(uncut, tasks.begin());
            }
        }
    }
}

void Improver::learn(const Solution& solution) {
    evaluator_.pricer().learn(solution.premiums);
    if (solution.valid()) {
        evaluator_.heels().learn(solution.premiums);
    }
    std::vector<PerComponent> sums(instance_.gradeCount(), PerComponent(instance_.components.size()));
    for (std::size_t place = 0; place < solution.draws.size(); ++place) {
        PerComponent& sum = sums[solution.tasks[place].grade];
        std::ranges::transform(solution.draws[place], sum, sum.begin(), std::plus());
    }
    for (int grade = 0; grade < instance_.gradeCount(); ++grade) {
        PerComponent& sum = sums[grade];
        if (const double total = std::accumulate(sum.begin(), sum.end(), 0.0); total > negligible) {
            std::ranges::transform(sum, sum.begin(), [total](double draw) { return draw / total; });
            evaluator_.timer().expectRecipe(grade, sum);
        }
    }
}

void Improver::polish(const Sequence& tasks, Care care) {
    const bool thorough = best_.valid() || care == Care::Thorough;
    const double tolerance = polishTolerance * scales_.batchCost;
    // Mixes are compared with mixes, since settling costs each about the same.
    const double toBeat = best_.valid() ? best_.cost - expectedSettling * best_.settlingCost : infinity;
    const double promising = toBeat + promisingExcess * scales_.batchCost;
    Solution solution = polisher_.mix(tasks, (thorough ? thoroughRoughness : quickRoughness) * tolerance, promising);
    if (solution.cost == infinity) {
        return;
    }
    learn(solution);
    const double departure = instance_.departure.ofChoices(solution.tasks);
    const bool wantsRepair = !thorough && !instance_.isMending();
    if (wantsRepair && !solution.valid() && isWorthRepairing(solution) && repair(solution).valid()) {
        return;
    }
    if (solution.cost + departure < promising) {
        solution = polisher_.refine(tasks, solution, tolerance,
                                    thorough ? thoroughRefinements : (solution.valid() || wantsRepair ? 0 : 2));
    }
    if (instance_.certifiesTanks && solution.cost < infinity && !solution.valid() && !best_.valid() &&
        solution.breach < breachThatHeelsMayMend * scales_.quantity) {
        if (Solution settled = polisher_.settle(solution, 0); settled.valid()) {
            solution = std::move(settled);
        }
    }
    const bool worthSettling = solution.valid() && solution.cost + departure < toBeat;
    if (worthSettling) {
        const int wideSteps = best_.settlingCost > dearSettling * scales_.batchCost ? 4 + random_.below(10) : 3;
        const Solution mixed = std::exchange(solution, polisher_.settle(solution, thorough ? wideSteps : 0));
        if (wantsRepair && !solution.valid() && repair(mixed).valid()) {
            return;
        }
        if (thorough && solution.valid()) {
            solution = unmixedIfCheaper(mixed, std::move(solution));
        }
    }
    solution.cost += departure;
    // A repair may have given a valid solution before the penalty was high enough for the polish to find any.
    const bool breachPays = best_.valid() && !solution.valid() && !instance_.isMending() &&
                            solution.cost < best_.cost - tellingGain * scales_.batchCost;
    if (breachPays) {
        polisher_.setStockPenalty(
            std::min(polisher_.stockPenalty() * quickPenaltyGrowth, mostPenaltyGrowth * scales_.stockPenalty));
        repair(solution, Care::Thorough);
        return;
    }
    if (solution.cost < infinity && !solution.valid() && !best_.valid()) {
        const double factor =
            std::min(penaltyGrowth, mostPenaltyGrowth * scales_.stockPenalty / polisher_.stockPenalty());
        best_.cost += best_.breach * polisher_.stockPenalty() * (factor - 1);
        solution.cost += solution.breach * polisher_.stockPenalty() * (factor - 1);
        polisher_.setStockPenalty(polisher_.stockPenalty() * factor);
    }
    if ((worthSettling || !solution.valid()) && solution.betterThan(best_, leastImprovement * scales_.batchCost)) {
        solution.sortByStart();
        if (!solution.valid() || found_(solution)) {
            best_ = std::move(solution);
        }
    }
}

/// Settling a mix can cost more than making its recipes in runs of their own.
Solution Improver::unmixedIfCheaper(const Solution& mixed, Solution settled) {
    if (instance_.certifiesTanks || !instance_.departure.anchors().empty() || settled.settlingCost <= 0) {
        return settled;
    }
    const Solution cut = unmixed(mixed, instance_);
    const double nuisance = furtherRunCost * scales_.batchCost * (countOf(cut.tasks) - countOf(mixed.tasks));
    const auto runCostOf = [this](const Solution& solution) {
        double cost = 0;
        for (const Task& task : solution.tasks) {
            cost += task.isRun() ? termsOf(instance_, task).runCost : 0;
        }
        return cost;
    };
    if (nuisance == 0 || runCostOf(cut) - runCostOf(mixed) + nuisance > settled.settlingCost) {
        return settled;
    }
    Solution repaired = polisher_.repair(cut, true);
    repaired.premiums = settled.premiums;
    return repaired.betterThan(settled, nuisance) ? repaired : settled;
}

/// A repair costs as much as some mixes, so it is for those that are about the nearest yet.
bool Improver::isWorthRepairing(const Solution& mixed) {
    leastBreach_ = std::min(leastBreach_, mixed.breach);
    const bool isWorthIt = mixed.breach < std::min(repairedBreach * scales_.quantity, repairedUpTo_);
    repairedUpTo_ = isWorthIt ? mixed.breach / breachLeniency : repairedUpTo_ * std::sqrt(breachLeniency);
    return isWorthIt;
}

Solution Improver::repair(const Solution& rough, Care care) {
    Solution solution = polisher_.repair(rough, care == Care::Thorough);
    if (solution.cost < infinity && !solution.valid()) {
        evaluator_.heels().learnFromFailure(solution);
    }
    solution.cost += instance_.departure.ofChoices(solution.tasks);
    solution.sortByStart();
    if (solution.valid() && solution.betterThan(best_)) {
        if (!found_(solution)) {
            return {};
        }
        best_ = solution;
    }
    return solution;
}

std::optional<Sequence> Improver::extend(const Sequence& given) {
    const auto tasks = completeSequence(given, instance_, scales_, evaluator_, random_, limit_);
    taskMoves_ += movesToPlaceAnOrder * countOf(instance_.orders) * countOf(instance_.orders) + taskMovesToBegin;
    started_ = tasks && annealer_.restart(*tasks);
    return started_ ? untilFeasible(mostExtendingRounds).value_or(withoutEmptyTasks(annealer_.current().tasks))
                    : std::optional<Sequence>();
}

void Improver::anneal(double temperature, long moves, int polishes) {
    taskMoves_ += static_cast<double>(moves) * (tasksPerMove + countOf(annealer_.current().tasks));
    const auto temperatureAt = [&](int stage) {
        return temperature *
               std::pow(std::min(1.0, finalTemperature / temperature), static_cast<double>(stage) / polishes);
    };
    for (int stage = 0; started_ && stage < polishes && !limit_.reached(); ++stage) {
        const Timetable* reached =
            annealer_.cool(temperatureAt(stage), temperatureAt(stage + 1), moves / polishes, limit_);
        if (reached == nullptr || std::abs(reached->estimate() - lastPolished_) < sameEstimate * scales_.batchCost) {
            continue;
        }
        // The estimate is a lower bound for its own timing, which the polish betters only a little.
        if (!best_.valid() || stage + 1 == polishes ||
            reached->estimate() - reached->tieBreak < best_.cost + worthPolishing * scales_.batchCost) {
            lastPolished_ = reached->estimate();
            polish(reached->tasks);
        }
    }
}

} // namespace blendwright::scheduling
