#include "scheduling/fluid/fluid_bound.h"

#include "scheduling/common/scales.h"
#include "scheduling/fluid/order_flows.h"

#include <algorithm>
#include <cmath>

namespace blendwright::scheduling {
namespace {

using backend::Simplex;

constexpr double mostQuickBuckets = 60;
constexpr double quickTolerance = 0.01; ///< of a batch's cost, and more for a plant with more runs than this
constexpr double runsOfSmallPlant = 4;
/// Opening stocks make many contents equally cheap, and a close proof of that takes long.
constexpr double quickContentTolerance = 0.3;
// A rough bound comes first if buckets × components × grades is at least this size.
constexpr int leastSizeForRoughBound = 1000;
constexpr double roughBuckets = 3;
constexpr double roughTolerance = 1;    ///< of a batch's cost, for each run
constexpr double leastEasingLoss = 0.1; ///< of the tolerance for contents
constexpr int mostPricingRounds = 100;
// Where only slacks cost anything, in units of quantity.
constexpr double conflictTolerance = 1e-3;
constexpr double reliefTolerance = 1e-2;
/// The knots of supply are edges if they are fewer than this and two for each bucket.
constexpr int fewKnots = 20;

/// Returns the most that can be made.
double loadWithOrders(BlendingLp& blending, const Instance& instance, const LeastCounts& counts) {
    addOpeningStocks(blending, instance, counts);
    addOrderFlows(blending, instance, counts);
    blending.load();
    return mostMadeInAll(counts);
}

/// Generates recipes until the proved bound is within `tolerance` of the LP's value.
double generateRecipes(BlendingLp& blending, double tolerance, double volume, const backend::Limit& limit) {
    double bound = -infinity;
    for (int round = 0; blending.solve(round == 0 ? Simplex::Dual : Simplex::Primal, limit); ++round) {
        const bool last = round == mostPricingRounds;
        if (blending.priceRecipes(std::nullopt, limit) < -tolerance && !last && blending.flush()) {
            continue;
        }
        const double correction = blending.priceRecipes(tolerance / volume, limit);
        bound = std::max(bound, blending.lp().provedBound() + correction);
        if (correction > -3 * tolerance || last || !blending.flush()) {
            break;
        }
    }
    return bound;
}

void readPlan(BlendingLp& blending, double fixedCost, FluidResult& result) {
    blending.rememberRecipes();
    result.value = blending.lp().objective() + fixedCost;
    result.edges = blending.edges();
    result.trades = blending.traded();
    result.supplyPrices = blending.supplyPrices();
    for (int bucket = 0; bucket < blending.bucketCount(); ++bucket) {
        result.premiums.push_back(blending.premium(bucket));
    }
}

bool concernsTheSame(const Slack& a, const Slack& b) {
    return a.kind == b.kind && a.item == b.item;
}

std::vector<Slack> totalsOf(const std::vector<Slack>& taken) {
    std::vector<Slack> totals;
    for (const Slack& slack : taken) {
        const auto total =
            std::ranges::find_if(totals, [&](const Slack& seen) { return concernsTheSame(seen, slack); });
        if (total == totals.end()) {
            totals.push_back(slack);
        } else {
            total->amount += slack.amount;
        }
    }
    std::ranges::sort(totals, {}, [](const Slack& slack) { return std::pair(slack.kind, slack.item); });
    return totals;
}

/// A bound on how much of one thing is lacking by an hour, if nothing else gives way. Other slacks are made dear and
/// not shut, which keeps the LP feasible and can only lower the bound.
double leastLacking(BlendingLp& blending, const Slack& lacking, double hour, double volume,
                    const backend::Limit& limit) {
    constexpr double dear = 1e4;
    constexpr double tolerance = 1e-5;
    for (const Slack& slack : blending.slacks()) {
        blending.lp().setCost(slack.column, !concernsTheSame(slack, lacking) ? dear : slack.hour <= hour ? 1 : 0);
    }
    return std::max(0.0, generateRecipes(blending, tolerance, volume, limit));
}

Conflict conflictIn(BlendingLp& blending, double volume, const backend::Limit& limit) {
    // A bound on the slacks proves a conflict only when it is well clear of rounding.
    constexpr double clearlyLacking = 1e-4;
    blending.priceOnlySlacks();
    if (generateRecipes(blending, conflictTolerance, volume, limit) <= clearlyLacking) {
        return {};
    }
    Conflict conflict{.repair = totalsOf(blending.slacksTaken())};
    if (conflict.repair.size() == 1) {
        const Slack& lacking = conflict.repair.front();
        conflict.provedAmount = leastLacking(blending, lacking, infinity, volume, limit);
        conflict.hourIsProved = leastLacking(blending, lacking, lacking.hour, volume, limit) > clearlyLacking;
    }
    return conflict;
}

/// The hours at which qualities or specs change, and the horizon.
std::vector<double> stepHours(const Instance& instance) {
    std::vector<double> steps = instance.periodStarts;
    for (const auto& starts : instance.seasonStarts) {
        std::ranges::copy_if(starts, std::back_inserter(steps), [&](double hour) { return hour < instance.horizon; });
    }
    steps.push_back(instance.horizon);
    return steps;
}

/// With more between them, about `hours` apart.
std::vector<double> edgesAt(std::vector<double> fixed, double hours) {
    std::ranges::sort(fixed);
    std::vector<double> edges{0};
    for (const double hour : fixed) {
        const double from = edges.back();
        const int parts = hour > from ? std::max(1, static_cast<int>(std::round((hour - from) / hours))) : 0;
        for (int part = 1; part <= parts; ++part) {
            edges.push_back(part == parts ? hour : from + (hour - from) * part / parts);
        }
    }
    return edges;
}

} // namespace

std::vector<double> bucketEdges(const Instance& instance, double hours) {
    std::vector<double> fixed = stepHours(instance);
    if (const auto& knots = instance.supply.knots(); countOf(knots) < fewKnots + 2 * instance.horizon / hours) {
        fixed.insert(fixed.end(), knots.begin(), knots.end());
    }
    return edgesAt(std::move(fixed), hours);
}

FluidResult fluidBound(const Instance& instance, RecipeBook& book, const std::vector<double>& edges, double tolerance,
                       const backend::Limit& limit, const Prepaid& prepaid, Figures figures) {
    const LeastCounts counts(instance, prepaid);
    BlendingLp blending(instance, counts, book, edges, BlendingLp::Accounting::AsDrawn, figures);
    const double volume = loadWithOrders(blending, instance, counts);
    FluidResult result{.componentBound = generateRecipes(blending, tolerance, volume, limit)};
    result.bound = result.componentBound + counts.fixedCost + prepaid.cost;
    if (result.bound > -infinity && !limit.reached()) {
        readPlan(blending, counts.fixedCost + prepaid.cost, result);
        if (!blending.slacksTaken().empty()) {
            result.conflict = conflictIn(blending, volume, limit);
        }
    }
    result.work = blending.work();
    return result;
}

FluidResult fluidPlan(const Instance& instance, RecipeBook& book, const std::vector<double>& edges, double tolerance,
                      const backend::Limit& limit, Figures figures) {
    const LeastCounts counts(instance);
    BlendingLp blending(instance, counts, book, edges, BlendingLp::Accounting::AsDrawn, figures);
    loadWithOrders(blending, instance, counts);
    FluidResult result;
    for (int round = 0; blending.solve(round == 0 ? Simplex::Dual : Simplex::Primal, limit); ++round) {
        if (blending.priceRecipes(std::nullopt, limit) >= -tolerance || round == mostPricingRounds ||
            !blending.flush()) {
            readPlan(blending, counts.fixedCost, result);
            result.isSettled = round < mostPricingRounds && blending.slacksTaken().empty();
            break;
        }
    }
    result.work = blending.work();
    return result;
}

std::pair<double, double> lossByEasing(const Instance& instance, RecipeBook& book, const backend::Limit& limit) {
    bool isHard = false;
    for (int grade = 0; grade < instance.gradeCount(); ++grade) {
        for (int season = 0; season < instance.seasonCount(grade); ++season) {
            isHard = isHard || book.space(book.page(grade, 0, 0, {season, season})).isHardToProve();
        }
    }
    if (!isHard) {
        return {0, 0};
    }
    const double tolerance = quickContentTolerance * Scales(instance).batchCost;
    const FluidResult eased = fluidPlan(instance, book, quickEdges(instance), tolerance, limit, Figures::Eased);
    const FluidResult kept = fluidPlan(instance, book, quickEdges(instance), tolerance, limit);
    // The plans are rough, so the loss is never taken to be nothing.
    return {limit.reached() ? 0 : std::max(kept.value - eased.value, leastEasingLoss * tolerance),
            eased.work + kept.work};
}

std::vector<double> quickEdges(const Instance& instance) {
    return bucketEdges(instance, std::max(Scales(instance).hours, instance.horizon / mostQuickBuckets));
}

FluidResult quickBound(const Instance& instance, RecipeBook& book, const backend::Limit& limit, const Prepaid& prepaid,
                       Figures figures) {
    return fluidBound(instance, book, quickEdges(instance),
                      (instance.certifiesTanks
                           ? quickContentTolerance
                           : quickTolerance * std::max(1.0, LeastCounts(instance).runs / runsOfSmallPlant)) *
                          Scales(instance).batchCost,
                      limit, prepaid, figures);
}

std::optional<FluidResult> roughBound(const Instance& instance, RecipeBook& book, const backend::Limit& limit) {
    if (countOf(quickEdges(instance)) * countOf(instance.components) * instance.gradeCount() < leastSizeForRoughBound) {
        return std::nullopt;
    }
    const Scales scales(instance);
    const double tolerance = roughTolerance * scales.batchCost * (1 + LeastCounts(instance).runs);
    return fluidBound(instance, book, edgesAt(stepHours(instance), instance.horizon / roughBuckets), tolerance, limit,
                      {}, Figures::Eased);
}

std::pair<double, double> fluidShortfall(const Instance& instance, RecipeBook& book, const std::vector<double>& edges,
                                         const backend::Limit& limit, const Prepaid& prepaid) {
    constexpr double metWithin = 1e-5;
    constexpr double roughShare = 0.05;
    const LeastCounts counts(instance, prepaid);
    BlendingLp blending(instance, counts, book, edges, BlendingLp::Accounting::AsDrawn);
    loadWithOrders(blending, instance, counts);
    blending.priceOnlySlacks();
    for (int round = 0; blending.solve(round == 0 ? Simplex::Dual : Simplex::Primal, limit); ++round) {
        const double lacking = blending.lp().objective();
        if (lacking <= metWithin || blending.priceRecipes(std::nullopt, limit) >= -roughShare * lacking ||
            round == mostPricingRounds || !blending.flush()) {
            return {lacking <= metWithin ? 0 : lacking, blending.work()};
        }
    }
    return {infinity, blending.work()};
}

std::vector<Slack> cheapestSlacks(const Instance& instance, RecipeBook& book, const std::vector<double>& edges,
                                  const std::function<backend::Column(const Slack&)>& termsOf,
                                  const backend::Limit& limit) {
    const LeastCounts counts(instance);
    BlendingLp blending(instance, counts, book, edges, BlendingLp::Accounting::AsDrawn);
    // The bound lets certified tanks hide what overflows until the horizon, but a relief must come when it is needed.
    // The first rows are the components', and each begins with its level.
    for (int row = 0; row < blending.bucketCount() * countOf(instance.components); ++row) {
        const auto& [level, coefficient] = blending.model().rows[row].terms.front();
        blending.model().columns[level].upper = instance.components[row % countOf(instance.components)].room;
    }
    const double volume = loadWithOrders(blending, instance, counts);
    blending.priceOnlySlacks();
    for (const Slack& slack : blending.slacks()) {
        const backend::Column terms = termsOf(slack);
        blending.lp().setCost(slack.column, terms.cost);
        blending.lp().setColumnBounds(slack.column, 0,
                                      std::min(terms.upper, blending.model().columns[slack.column].upper));
    }
    return generateRecipes(blending, reliefTolerance, volume, limit) > -infinity ? blending.slacksTaken()
                                                                                 : std::vector<Slack>();
}

} // namespace blendwright::scheduling
