// The part of BatchLp that goes round by round: it solves, adds rows and columns, and proves the bound from the duals.
#include "scheduling/bound/batch_lp.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace blendwright::scheduling {
namespace {

using backend::Simplex;

/// A Wait row is added if it asks for at least this share of a span more than the solution allows.
constexpr double leastWaitShare = 0.02;
constexpr double waitStepsPerSpan = 6;
/// Busy rows lie on a grid that is this many times coarser than that of the fills' ends.
constexpr double resolutionsPerBusyStep = 4;
/// A Blending row is added if it is broken by this share of a run.
constexpr double leastOverfill = 1e-4;
/// A node above the cutoff is proved only to within this share of its excess.
constexpr double roughShare = 0.2;
constexpr int mostRoughProofs = 4;
// In tolerances: how near the value an estimate must be for rows to be sought in every round, a proof of the patterns
// for the recipes to be proved, and the bound for the node to be done.
constexpr double nearlyDoneWithin = 3;
constexpr double patternsProvedWithin = 1.5;
constexpr double provedWithin = 6;
/// All the columns that gain too little to be added may together gain this share of the tolerance.
constexpr double columnShare = 0.25;
constexpr int mostGenerationRounds = 1000;
constexpr int rowRoundsOfNode = 3;
/// At the root, prices are smoothed once the columns outside the LP gain less than so many batches' cost for each run.
/// Before that the duals are too wild to remember.
constexpr double settlingWithin = 3;
constexpr double smoothingWeight = 0.5;
constexpr double leastMove = 1e-3; ///< of the tolerance
/// Steadied prices may first move by this share of a batch's cost for a typical run, and then so many times as far.
constexpr double firstSpread = 1;
constexpr double spreadGrowth = 5;
// For counting work.
constexpr double secondsPerKnapsack = 6e-7;
constexpr double secondsPerKnapsackNode = 3e-8;

} // namespace

void BatchLp::findWaits(const Mixture& current, double tolerance, std::vector<PatternRow>& broken) const {
    const double leastHours = std::min(leastWaitShare * span_, span_ / 2 * tolerance / scales_.batchCost);
    for (int bucket = 0; bucket < blending_.bucketCount(); ++bucket) {
        const auto [row, wait] = longestWait(current.patterns, blending_.edges()[bucket + 1],
                                             blending_.longestWait(bucket), span_ / waitStepsPerSpan);
        if (wait > blending_.affordableWait(bucket) + leastHours) {
            broken.push_back(row);
        }
    }
}

/// A part has only rows of its own grade.
bool BatchLp::addBrokenRows(double tolerance) {
    const Mixture current = mixture();
    std::vector<PatternRow> broken;
    const auto add = [&](const std::vector<PatternRow>& rows) { std::ranges::copy(rows, std::back_inserter(broken)); };
    const double step = resolutionsPerBusyStep * resolution_;
    for (int tank = 0; tank < countOf(instance_.tanks); ++tank) {
        if (!part_ || changeoverColumn(tank, *part_) == none) {
            add(overbookings(current.patterns, tank, part_.value_or(none), 1, step));
        }
    }
    for (const auto& [measure, value] : current.switches) {
        if (measure.kind == Measure::Kind::Changeover) {
            add(overbookings(current.patterns, measure.tank, measure.grade, value, step));
            add(earlyServings(current.patterns, instance_, measure.tank, measure.grade, value));
        }
    }
    if (!part_) {
        if (const auto row = overfullBlenders(current.patterns, instance_, leastOverfill * scales_.quantity)) {
            broken.push_back(*row);
        }
        findWaits(current, tolerance, broken);
    }
    addRows(broken);
    return !broken.empty();
}

void BatchLp::reclaimTags() {
    std::vector<char> used(patterns_.size());
    for (const int tag : blending_.tags()) {
        if (tag >= 0) {
            used[tag] = 1;
        }
    }
    freeTags_.clear();
    for (int tag = 0; tag < countOf(used); ++tag) {
        if (used[tag] == 0) {
            freeTags_.push_back(tag);
        }
    }
}

void BatchLp::steadyPrices(std::vector<PerComponent> premiums) {
    steadyPremiums_ = std::move(premiums);
    spread_ = firstSpread * scales_.batchCost / scales_.quantity;
    blending_.tradeAt(steadyPremiums_, spread_);
}

bool BatchLp::widenSpread() {
    if (spread_ > scales_.stockPenalty * spreadGrowth || !blending_.tradesComponents()) {
        return false;
    }
    spread_ *= spreadGrowth;
    blending_.tradeAt(steadyPremiums_, spread_ > scales_.stockPenalty * spreadGrowth ? infinity : spread_);
    method_ = Simplex::Primal;
    rounds_ = 0;
    return true;
}

/// Rows are looked for in every other round. Below the root that is done only a few times, since the next nodes go on
/// with it.
bool BatchLp::solveWithRows(double tolerance, const backend::Limit& limit) {
    if (blending_.flush()) {
        method_ = Simplex::Primal;
    }
    const bool isRoot = branches_.empty();
    bool looksForRows = (rounds_ % 2 == 1 || nearlyDone_) && (isRoot || rowRounds_++ < rowRoundsOfNode);
    while (blending_.solve(std::exchange(method_, Simplex::Dual), limit)) {
        if (!looksForRows || !addBrokenRows(tolerance)) {
            return true;
        }
        looksForRows = isRoot;
    }
    return false;
}

bool BatchLp::advance(double cutoff, double tolerance, const backend::Limit& limit) {
    if (!solveWithRows(tolerance, limit)) {
        value_ = infinity;
        return true;
    }
    const double before = std::exchange(value_, blending_.lp().objective());
    // Prices that found nothing to move the LP are no guide, but its own duals always are.
    const bool isSmoothed = branches_.empty() && isSettling_ && std::abs(before - value_) > leastMove * tolerance;
    blending_.smoothPrices(isSmoothed ? smoothingWeight : 0);
    priceOrders();
    reclaimTags();
    const double enough = std::min(cutoff, value_ - provedWithin * tolerance);
    // A node far above the cutoff needs only a rough proof, and a closer one each time that this falls short.
    tolerance = std::max(tolerance, roughShare * (value_ - cutoff) / (1 + proofs_));
    double runs = 1;
    for (int grade = 0; grade < instance_.gradeCount(); ++grade) {
        runs += covers(grade) ? mostRuns(grade) : 0;
    }
    // A column that gains less than its share of the tolerance would only cost pivots.
    Pricing pricing{.leastGain = columnShare * tolerance / std::min(runs, runsPaidFor(none))};
    const double perUnit = tolerance / blending_.volume();
    const auto priceRecipes = [&](std::optional<double> proofTolerance) {
        return part_ ? 0 : blending_.priceRecipes(proofTolerance, limit, columnShare * perUnit);
    };
    // Lagrangian duality: the bound from these prices, less the most that recipes and patterns could gain at them.
    const double atPrices = blending_.boundAtPrices();
    const double ofRecipes = priceRecipes(std::nullopt);
    const double estimate = atPrices + ofRecipes + pricePatterns(pricing, limit);
    const bool isLast = ++rounds_ > mostGenerationRounds;
    isSettling_ = estimate > value_ - settlingWithin * scales_.batchCost * (1 + counts_.runs);
    const auto mayGoOn = [&] { return (isSmoothed || blending_.hasQueued()) && !isLast; };
    nearlyDone_ = estimate > value_ - nearlyDoneWithin * tolerance;
    if (estimate < value_ - tolerance && mayGoOn()) {
        return false;
    }
    pricing.isProof = true;
    const double withPatterns = atPrices + pricePatterns(pricing, limit);
    if (withPatterns + ofRecipes < value_ - patternsProvedWithin * tolerance && mayGoOn()) {
        return false;
    }
    bound_ = std::max(bound_, withPatterns + priceRecipes(perUnit));
    ++proofs_;
    return bound_ > enough || (!mayGoOn() && (value_ < cutoff || proofs_ > mostRoughProofs));
}

double BatchLp::takeWork() {
    const double work = blending_.work() + secondsPerKnapsack * static_cast<double>(pricer_.knapsacks()) +
                        secondsPerKnapsackNode * static_cast<double>(pricer_.knapsackNodes());
    return work - std::exchange(workTaken_, work);
}

} // namespace blendwright::scheduling
