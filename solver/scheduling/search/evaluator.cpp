#include "scheduling/search/evaluator.h"

#include "scheduling/search/seasons.h"
#include <algorithm>
#include <cmath>

namespace blendwright::scheduling {
namespace {

/// A unit of a grade that has no recipe costs this many stock penalties.
constexpr double offSpecPenalties = 100;
// What overrunning by a whole run costs, in batches: at first, and at most.
constexpr double firstOverrunCost = 8;
constexpr double firstMendingOverrunCost = 60;
constexpr double mostOverrunCost = 1e6;
/// Any overrun counts as this share of a run more, so that a sliver does not look free.
constexpr double flatOverrun = 0.02;

} // namespace

Evaluator::Evaluator(const SearchInstance& instance, RecipeBook& book, const Scales& scales)
    : instance_(instance), scales_(scales), heels_(instance, book), sizer_(instance, &heels_),
      timer_(instance, scales.batchCost), pricer_(instance, book, offSpecPenalties * scales.stockPenalty),
      overrunPrice_((instance.isMending() ? firstMendingOverrunCost : firstOverrunCost) * scales.batchCost /
                    scales.quantity) {
    for (int grade = 0; grade < instance.gradeCount(); ++grade) {
        shortagePrice_ = std::max(shortagePrice_, std::min(pricer_.roughPrice(grade), scales.price));
    }
}

double Evaluator::penalty(const Timetable& table) const {
    const double amount = table.overrun + table.overtime * scales_.quantity / scales_.hours;
    return table.feasible()
               ? 0
               : overrunPrice_ * (amount + flatOverrun * scales_.quantity) + shortagePrice_ * table.shortage;
}

double Evaluator::evaluate(Timetable& table, double threshold, double leastPremium) {
    table.overtime = 0;
    if (!sizer_.size(table)) {
        return infinity;
    }
    const double floor = table.fixedCost + pricer_.roughCost(table) + leastPremium;
    if (floor + penalty(table) > threshold) {
        return infinity;
    }
    timer_.startEarly(table);
    if (floor + penalty(table) + table.demurrage + table.tieBreak > threshold || !(table.overtime < infinity)) {
        return infinity;
    }
    timer_.delayRuns(table);
    table.tieBreak += instance_.departure.estimate(table.tasks);
    markSeasons(table.tasks, instance_);
    table.stockCost =
        heels_.of(table.tasks) + (pace_ == nullptr ? pricer_.cost(table)
                                                   : pricer_.roughCostInItsHours(table) + pace_->costOfCuts(table) +
                                                         excessPrice_ * pace_->excess(table));
    return table.estimate() + penalty(table);
}

double Evaluator::evaluateRoughly(Timetable& table) {
    if (!sizer_.size(table)) {
        return infinity;
    }
    timer_.startEarly(table);
    timer_.delayRuns(table);
    table.tieBreak += instance_.departure.estimate(table.tasks);
    markSeasons(table.tasks, instance_);
    table.stockCost = pricer_.roughCost(table) + heels_.of(table.tasks);
    return table.estimate() + penalty(table);
}

void Evaluator::keepTo(const Pace& pace) {
    pace_ = &pace;
    timer_.keepTo(pace);
    weighExcess(1);
    for (int grade = 0; grade < instance_.gradeCount(); ++grade) {
        const auto& recipes = pace.plan().recipes[grade];
        timer_.expectRecipe(grade, recipes[recipes.size() / 2]);
    }
}

void Evaluator::weighExcess(double weight) {
    excessPrice_ = weight * (scales_.stockPenalty + scales_.price); // or it would pay to let a component overflow
    overrunPrice_ = std::max(overrunPrice_, excessPrice_);
}

void Evaluator::scalePenalty(double factor) {
    const double unit = scales_.batchCost / scales_.quantity;
    overrunPrice_ = std::clamp(overrunPrice_ * factor, unit, mostOverrunCost * unit);
}

} // namespace blendwright::scheduling
