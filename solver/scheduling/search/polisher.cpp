#include "scheduling/search/polisher.h"

#include "scheduling/search/pump_choice.h"
#include "scheduling/search/stock_pricer.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace blendwright::scheduling {
namespace {

constexpr int startingRecipes = 10;
constexpr int mostMixRounds = 40;
constexpr double leastRecipeGain = 1e-6; ///< for a unit
/// The share of what new recipes promise that they are expected to deliver.
constexpr double expectedGainShare = 0.5;
constexpr int mostRefinements = 8;
/// A refinement looks this much further along the way that the times last moved.
constexpr double momentum = 0.3;

// Settling. The radius of the trust region is a share of a run, and the penalties are in stock penalties.
constexpr double firstRadius = 0.02;
constexpr double radiusShrink = 0.2;
constexpr int narrowSteps = 9;
constexpr int mostSettlingSteps = 16;
constexpr double radiusPerOctane = 0.3; ///< enough to make up a shortfall of one number
constexpr double settledStockPenalty = 100;
constexpr double settledSpecPenalty = 10;

PerComponent fractionsOf(PerComponent draws) {
    const double total = std::accumulate(draws.begin(), draws.end(), 0.0);
    std::ranges::transform(draws, draws.begin(), [total](double draw) { return draw / total; });
    return draws;
}

bool hasSliver(const Solution& solution) {
    return std::ranges::any_of(solution.tasks, [](const Task& task) {
        return !task.pinned() &&
               (task.quantity <= negligible || task.end - task.start < plant::shortestRecord - 0.1 * sameHour);
    });
}

/// coefficients · draws >= 0, for draws in consecutive columns.
backend::Row drawRow(int firstColumn, const PerComponent& coefficients) {
    backend::Row row{.lower = 0};
    for (int i = 0; i < countOf(coefficients); ++i) {
        row.terms.push_back({firstColumn + i, coefficients[i]});
    }
    return row;
}

void addLinearSpecs(std::vector<backend::Row>& rows, int firstColumn, const RecipeSpace& space) {
    for (int i = 0; i < countOf(space.lower); ++i) {
        for (const auto& [share, sign] : {std::pair{space.lower[i], 1.0}, std::pair{space.upper[i], -1.0}}) {
            if (sign > 0 ? share > 0 : share < 1) {
                PerComponent row(space.lower.size(), -sign * share);
                row[i] += sign;
                rows.push_back(drawRow(firstColumn, row));
            }
        }
    }
    for (const auto& period : space.periods) {
        for (const auto& spec : period.linear) {
            rows.push_back(drawRow(firstColumn, spec.row));
        }
    }
}

void addTangents(std::vector<backend::Row>& rows, int firstColumn, int slack, const RecipeSpace& space,
                 const PerComponent& recipe) {
    PerComponent tangent;
    for (const auto& period : space.periods) {
        for (const auto& spec : period.curved) {
            period.margin(spec, recipe, &tangent);
            rows.push_back(drawRow(firstColumn, tangent));
            rows.back().terms.push_back({slack, 1});
        }
    }
}

} // namespace

Polisher::Polisher(const SearchInstance& instance, RecipeBook& book, double stockPenalty, backend::Limit limit)
    : instance_(instance), book_(book), stockPenalty_(stockPenalty), limit_(limit), lp_(backend::makeLpSolver()) {}

Solution Polisher::mix(const Sequence& reference, double tolerance, double cutoff) {
    const Sequence tasks = withoutEmptyTasks(reference);
    return mixAlong(tasks, tasks, tolerance, cutoff);
}

Solution Polisher::mixAlong(const Sequence& reference, const Sequence& guide, double tolerance, double cutoff) {
    ScheduleLp schedule(*lp_, instance_, reference, guide, stockPenalty_);
    for (const int run : schedule.freeRuns()) {
        const auto& known = book_.recipes(pageOf(instance_, book_, reference[run]));
        for (int k = 0; k < std::min(startingRecipes, countOf(known)); ++k) {
            schedule.offerRecipe(run, known[k]);
        }
    }
    schedule.expect(bindingLevels_);
    Solution solution;
    for (int round = 0; schedule.solve(limit_, effort_); ++round) {
        solution = schedule.solution();
        double gain = 0;
        for (const int run : schedule.freeRuns()) {
            const PerComponent prices = schedule.reducedPrices(run);
            const auto recipe = book_.cheapest(pageOf(instance_, book_, reference[run]), prices);
            if (recipe && dot(prices, *recipe) < -leastRecipeGain) {
                gain -= dot(prices, *recipe) * std::max(solution.tasks[run].quantity, 1.0);
                schedule.offerRecipe(run, *recipe);
            }
        }
        const bool breachMayGo = !solution.valid() && gain > expectedGainShare * stockPenalty_ * solution.breach;
        const bool hopeless = solution.cost - expectedGainShare * gain > cutoff;
        if (round == mostMixRounds || hopeless || (gain <= tolerance && !breachMayGo)) {
            schedule.forEachUsedRecipe([&](int run, const PerComponent& recipe) {
                book_.remember(pageOf(instance_, book_, reference[run]), recipe);
            });
            bindingLevels_ = schedule.bindingLevels();
            return solution;
        }
    }
    return {};
}

Solution Polisher::refine(const Sequence& reference, Solution solution, double tolerance, int rounds) {
    Sequence previous = withoutEmptyTasks(reference);
    for (int round = 0; round < mostRefinements && (round < rounds || hasSliver(solution)) && solution.cost < infinity;
         ++round) {
        if (hasSliver(solution)) {
            solution = mix(solution.tasks, tolerance);
            previous = solution.tasks;
            continue;
        }
        Sequence guide = solution.tasks;
        for (std::size_t k = 0; k < guide.size(); ++k) {
            const double hours = guide[k].end - guide[k].start;
            guide[k].start += momentum * (guide[k].start - previous[k].start);
            guide[k].end =
                std::max(guide[k].end + momentum * (guide[k].end - previous[k].end), guide[k].start + hours / 2);
        }
        Solution next = mixAlong(solution.tasks, guide, tolerance, solution.cost);
        if (!next.betterThan(solution, tolerance)) {
            break;
        }
        previous = std::move(solution.tasks);
        solution = std::move(next);
    }
    return hasSliver(solution) ? Solution{} : solution;
}

bool Polisher::onSpec(const Solution& solution) {
    for (int place = 0; place < countOf(solution.tasks); ++place) {
        if (!solution.draws[place].empty() &&
            book_.space(pageOf(instance_, book_, solution.tasks[place]))
                    .curvedShortfall(fractionsOf(solution.draws[place])) > specTolerance) {
            return false;
        }
    }
    return true;
}

Solution Polisher::settle(const Solution& mixed, int wideSteps) {
    if (onSpec(mixed) && !hasTrickle(instance_, mixed)) {
        return mixed;
    }
    ScheduleLp schedule(*lp_, instance_, mixed.tasks, mixed.tasks, settledStockPenalty * stockPenalty_);
    const int size = countOf(instance_.components);
    std::vector<int> firstColumns(mixed.tasks.size());
    std::vector<int> slacks(mixed.tasks.size());
    const auto spaceOf = [&](int run) -> const RecipeSpace& {
        return book_.space(pageOf(instance_, book_, mixed.tasks[run]));
    };
    std::vector<backend::Row> rows;
    for (const int run : schedule.freeRuns()) {
        firstColumns[run] = schedule.offerComponents(run);
        const backend::NewColumn slack{{.cost = settledSpecPenalty * stockPenalty_}};
        slacks[run] = lp_->addColumns({&slack, 1});
        addLinearSpecs(rows, firstColumns[run], spaceOf(run));
    }
    lp_->addRows(rows);
    PumpChoice pumps(*lp_, instance_, schedule, mixed, firstColumns, stockPenalty_,
                     std::exchange(settlingFailed_, true) ? &dice_ : nullptr);
    schedule.expect(bindingLevels_);
    const int firstTangent = lp_->rowCount();
    Solution solution = mixed;
    double radius = firstRadius;
    bool pumpsChanged = !pumps.empty();
    for (int step = 0, narrowed = 0; narrowed < narrowSteps && step < wideSteps + mostSettlingSteps; ++step) {
        rows.clear();
        for (const int run : schedule.freeRuns()) {
            const PerComponent recipe = fractionsOf(solution.draws[run]);
            const double reach =
                solution.tasks[run].quantity * std::max(pumpsChanged ? pumps.radius() : radius,
                                                        radiusPerOctane * spaceOf(run).curvedShortfall(recipe));
            for (int i = 0; i < size; ++i) {
                const double draw = solution.draws[run][i];
                lp_->setColumnBounds(firstColumns[run] + i, std::max(0.0, draw - reach), draw + reach);
            }
            addTangents(rows, firstColumns[run], slacks[run], spaceOf(run), recipe);
        }
        if (step == 0) {
            lp_->addRows(rows);
        }
        // Rewriting the tangents in place keeps the basis.
        for (int k = 0; step > 0 && k < countOf(rows); ++k) {
            for (const auto& [column, value] : rows[k].terms) {
                lp_->setCoefficient(firstTangent + k, column, value);
            }
        }
        if (!schedule.solve(limit_, effort_)) {
            break;
        }
        solution = schedule.solution();
        pumpsChanged = pumps.reconsider(solution);
        if (!pumpsChanged && step >= wideSteps + (pumps.empty() ? 0 : 1)) {
            radius *= radiusShrink;
            ++narrowed;
        }
        if (onSpec(solution) && !hasSliver(solution) && !hasTrickle(instance_, solution)) {
            settlingFailed_ = !solution.valid();
            solution.premiums = mixed.premiums;
            solution.settlingCost = std::max(0.0, solution.cost - mixed.cost);
            return solution;
        }
    }
    return {};
}

} // namespace blendwright::scheduling
