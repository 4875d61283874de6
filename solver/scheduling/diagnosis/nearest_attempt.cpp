#include "scheduling/diagnosis/nearest_attempt.h"

#include "plant/wording.h"
#include "scheduling/search/records.h"

#include <fmt/format.h>

namespace blendwright::scheduling {
namespace {

constexpr std::size_t mostBreachesShown = 5;

/// A timetable has no recipes yet, so each run gets one that is on spec when it starts, if any is known.
Solution withSomeRecipes(const Timetable& table, const SearchInstance& instance, RecipeBook& book) {
    Solution solution{.tasks = withoutEmptyTasks(table.tasks)};
    const auto components = instance.components.size();
    for (const Task& task : solution.tasks) {
        PerComponent& draws = solution.draws.emplace_back();
        if (task.isRun() && !task.pinned()) {
            const int period = instance.periodAt(task.start);
            draws = book.cheapest(book.page(task.grade, period, period, task.seasons), instance.costs())
                        .value_or(PerComponent(components, 1.0 / static_cast<double>(components)));
            std::ranges::transform(draws, draws.begin(), [&](double share) { return share * task.quantity; });
        }
    }
    return solution;
}

bool dependsOnRecipes(const plant::Scenario& scenario, const plant::Violation& violation) {
    using plant::ScheduleRule;
    const ScheduleRule rule = violation.rule;
    const bool ofComponent = violation.items.size() == 1 && placeOf(scenario.components, violation.items[0]) != none;
    return rule == ScheduleRule::RecipeLimits || rule == ScheduleRule::Specs || rule == ScheduleRule::DrawRates ||
           rule == ScheduleRule::PumpMinimums || rule == ScheduleRule::Certificates || ofComponent;
}

/// The verifier checks nothing else once a record ends after the horizon, and does not say by how much.
std::vector<plant::Violation> breachesOf(const plant::Scenario& scenario, const plant::Schedule& schedule) {
    std::vector<plant::Violation> violations = plant::verify(scenario, schedule).violations;
    const auto overtimeOf = [&](const plant::Violation& violation) {
        const double end = !violation.blends.empty()       ? schedule.blends[violation.blends.front()].end
                           : !violation.deliveries.empty() ? schedule.deliveries[violation.deliveries.front()].end
                                                           : 0;
        return violation.rule == plant::ScheduleRule::Records ? std::max(0.0, end - scenario.horizon) : 0;
    };
    std::ranges::stable_sort(violations, std::greater(), overtimeOf);
    for (plant::Violation& violation : violations) {
        if (const double overtime = overtimeOf(violation); overtime > 0) {
            violation.text += fmt::format(", so {:.3g} h too late", overtime);
        }
    }
    return violations;
}

} // namespace

void NearestAttempt::consider(const Improver& improver, RecipeBook& book, const Scoreboard& board) {
    if (board.hasSchedule()) {
        return;
    }
    const Solution& best = improver.best();
    const Timetable table = improver.timetable();
    const bool hasRecipes = best.cost < infinity;
    const Scales& scales = improver.scales();
    const auto distance =
        hasRecipes ? std::pair(Stage::WithRecipes, best.breach)
                   : std::pair(Stage::Timetable, table.overrun / scales.quantity + table.overtime / scales.hours);
    const std::scoped_lock lock(mutex_);
    if ((hasRecipes || !table.tasks.empty()) && distance.second < infinity && distance < distance_) {
        distance_ = distance;
        schedule_ =
            scheduleOf(hasRecipes ? best : withSomeRecipes(table, instance_, book), pins_, scenario_, instance_);
    }
}

void NearestAttempt::tell(Scoreboard& board) const {
    const std::scoped_lock lock(mutex_);
    if (distance_.first == Stage::None || board.snapshot().status != plant::Status::Unknown) {
        return;
    }
    std::vector<plant::Violation> breaches = breachesOf(scenario_, schedule_);
    // Recipes that were only filled in are not what held a timetable up, unless nothing else did.
    const auto isIncidental = [&](const plant::Violation& breach) { return dependsOnRecipes(scenario_, breach); };
    if (distance_.first == Stage::Timetable && !std::ranges::all_of(breaches, isIncidental)) {
        std::erase_if(breaches, isIncidental);
    }
    for (std::size_t k = 0; k < std::min(breaches.size(), mostBreachesShown); ++k) {
        board.postHint({fmt::format("{} broke rule {}: {}.", k == 0 ? "The nearest attempt" : "It also",
                                    plant::labelOf(breaches[k].rule), breaches[k].text),
                        breaches[k].items});
    }
    if (breaches.size() > mostBreachesShown) {
        board.postHint(
            {fmt::format("It broke rules in {}.", plant::counted(breaches.size() - mostBreachesShown, "more place"))});
    }
}

} // namespace blendwright::scheduling
