#include "scheduling/search/polisher.h"

#include "scheduling/search/stock_pricer.h"

#include "scheduling/search/repair.h"
#include "scheduling/search/seasons.h"
#include "scheduling/search/settling.h"
#include "scheduling/search/storage_hours.h"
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
constexpr double repairEffortFactor = 1.5; ///< its rows are denser
constexpr int mostRepairs = 3;             ///< each without the tasks that the last one emptied
/// A refinement looks this much further along the way that the times last moved.
constexpr double momentum = 0.3;
/// For a unit by which a fill is too small for its heel, in stock penalties. It is more than making the unit costs.
constexpr double curePenalty = 4;

} // namespace

Polisher::Polisher(const SearchInstance& instance, RecipeBook& book, double stockPenalty, backend::Limit limit,
                   HeelCosts* heels)
    : instance_(instance), book_(book), stockPenalty_(stockPenalty), limit_(limit),
      heels_(instance.certifiesTanks ? heels : nullptr), lp_(backend::makeLpSolver()) {}

Solution Polisher::mix(const Sequence& reference, double tolerance, double cutoff) {
    Sequence tasks = withoutEmptyTasks(reference);
    markSeasons(tasks, instance_);
    return mixAlong(tasks, tasks, tolerance, cutoff);
}

/// Where no run is on spec by itself, a certified tank's heel may still make it so, and settling finds out.
int Polisher::pageToMix(const Task& run) {
    const int page = pageOf(instance_, book_, run);
    return instance_.certifiesTanks && run.isFill() && book_.recipes(page).empty() ? book_.pageWithoutSpecs(run.grade)
                                                                                   : page;
}

/// A firm fill of a certified tank need not be on spec by itself, and settling then corrects it from where it was.
bool Polisher::mayKeepRecipe(const Task& run, const Anchor& anchor) {
    const bool isLeftToSettling = anchor.firm && instance_.certifiesTanks && run.isFill() && !settlingFailed_;
    return book_.space(isLeftToSettling ? book_.pageWithoutSpecs(run.grade) : pageToMix(run)).holds(anchor.recipe);
}

/// Keeps each fill large enough to cure its heel. That size is an estimate, so the rows are elastic.
void Polisher::addCureRows(const ScheduleLp& schedule, const Sequence& reference) {
    std::vector<const Task*> lastFills(instance_.tanks.size());
    std::vector<backend::Row> rows;
    for (int place = 0; place < countOf(reference); ++place) {
        const Task& task = reference[place];
        const double perHeel =
            task.isFill() ? heels_->leastPerHeel(std::exchange(lastFills[task.tank], &task), task) : 0;
        if (perHeel > 0 && !task.pinned()) {
            const auto& columns = schedule.columnsOf(place);
            rows.push_back(
                {.lower = perHeel * instance_.tanks[task.tank].floor,
                 .terms = {{columns.quantity, 1}, {columns.heel, -perHeel}, {lp_->columnCount() + countOf(rows), 1}}});
        }
    }
    if (!rows.empty()) {
        lp_->addColumns(std::vector<backend::NewColumn>(rows.size(), {{.cost = curePenalty * stockPenalty_}}));
        lp_->addRows(rows);
    }
}

Solution Polisher::mixAlong(const Sequence& reference, const Sequence& guide, double tolerance, double cutoff) {
    ScheduleLp schedule(*lp_, instance_, reference, guide, stockPenalty_);
    for (const int run : schedule.freeRuns()) {
        const auto& known = book_.recipes(pageToMix(reference[run]));
        for (int k = 0; k < std::min(startingRecipes, countOf(known)); ++k) {
            schedule.offerRecipe(run, known[k]);
        }
        if (const Anchor* anchor = schedule.anchorOf(run);
            anchor != nullptr && mayKeepRecipe(reference[run], *anchor)) {
            schedule.offerRecipe(run, anchor->recipe);
        }
    }
    if (heels_ != nullptr) {
        addCureRows(schedule, reference);
    }
    schedule.expect(bindingLevels_);
    Solution solution;
    for (int round = 0; schedule.solve(limit_, effort_); ++round) {
        solution = schedule.solution();
        solution.cost += heels_ != nullptr ? heels_->of(solution.tasks) : 0;
        double gain = 0;
        for (const int run : schedule.freeRuns()) {
            const PerComponent prices = schedule.reducedPrices(run);
            const auto recipe = book_.cheapest(pageToMix(reference[run]), prices);
            if (recipe && dot(prices, *recipe) < -leastRecipeGain) {
                gain -= dot(prices, *recipe) * std::max(solution.tasks[run].quantity, 1.0);
                schedule.offerRecipe(run, *recipe);
            }
        }
        const bool breachMayGo = !solution.valid() && gain > expectedGainShare * stockPenalty_ * solution.breach;
        const bool hopeless = solution.cost - expectedGainShare * gain > cutoff;
        if (round == mostMixRounds || hopeless || (gain <= tolerance && !breachMayGo)) {
            schedule.forEachUsedRecipe([&](int run, const PerComponent& recipe, double quantity) {
                for (double& draw : solution.parts.emplace_back(run, recipe).second) {
                    draw *= quantity;
                }
                if (schedule.anchorOf(run) == nullptr || recipe != schedule.anchorOf(run)->recipe) {
                    book_.remember(pageToMix(reference[run]), recipe);
                }
            });
            bindingLevels_ = schedule.bindingLevels();
            return solution;
        }
    }
    return {};
}

Solution Polisher::refine(const Sequence& reference, Solution solution, double tolerance, int rounds) {
    Sequence previous = withoutEmptyTasks(reference);
    for (int round = 0; round < mostRefinements && (round < rounds || solution.hasSliver()) && solution.cost < infinity;
         ++round) {
        if (solution.hasSliver()) {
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
    return solution.hasSliver() ? Solution{} : solution;
}

Solution Polisher::repair(Solution rough, bool seeksGain) {
    for (int round = 0; round < mostRepairs; ++round) {
        rough.dropEmptyTasks();
        markSeasons(rough.tasks, instance_);
        Random* dice = repairs_++ % 2 == 1 && !hasNoStorage(instance_) ? &dice_ : nullptr;
        double effort = 0;
        rough = repaired(rough, seeksGain && round == 0,
                         {instance_, book_, *lp_, stockPenalty_, bindingLevels_, limit_, dice}, effort);
        effort_ += repairEffortFactor * effort;
        const auto isEmptyRun = [](const Task& task) { return task.isRun() && task.quantity <= negligible; };
        if (std::ranges::none_of(rough.tasks, isEmptyRun)) {
            rough.dropEmptyTasks();
            if (!rough.valid() || !rough.hasSliver()) {
                return rough;
            }
        }
    }
    return {};
}

Solution Polisher::settle(const Solution& mixed, int wideSteps) {
    Solution solution = settled(
        mixed, wideSteps,
        {instance_, book_, *lp_, stockPenalty_, bindingLevels_, limit_, settlingFailed_ ? &dice_ : nullptr}, effort_);
    settlingFailed_ = !solution.valid();
    return solution;
}

} // namespace blendwright::scheduling
