// The part of BatchLp that generates rows and columns, and proves the bound from the duals.
#include "scheduling/bound/batch_lp.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace blendwright::scheduling {
namespace {

using backend::Simplex;

/// A Wait row is added if it asks for at least this share of a span more than the solution allows.
constexpr double leastWaitShare = 0.02;
/// Busy rows lie on a grid that is this many times coarser than that of the fills' ends.
constexpr double resolutionsPerBusyStep = 4;
/// A Blending row is added if it is broken by this share of a run.
constexpr double leastOverfill = 1e-4;
/// Only patterns that gain this share of their grade's best are added.
constexpr double shareOfBestGain = 0.2;
/// A node above the cutoff is proved only to within this share of its excess.
constexpr double roughShare = 0.4;
/// A node is done once its bound is within this many tolerances of its value.
constexpr double provedWithin = 2.5;
constexpr int mostGenerationRounds = 500;
constexpr double secondsPerKnapsack = 1e-6;

} // namespace

bool BatchLp::addBrokenRows(double tolerance) {
    const Mixture current = mixture();
    std::vector<PatternRow> broken;
    const auto addOverbookings = [&](int tank, int grade, double room) {
        std::ranges::copy(overbookings(current.patterns, tank, grade, room, resolutionsPerBusyStep * resolution_),
                          std::back_inserter(broken));
    };
    for (int tank = 0; tank < countOf(instance_.tanks); ++tank) {
        addOverbookings(tank, none, 1);
    }
    for (const auto& [measure, value] : current.switches) {
        if (measure.kind == Measure::Kind::Changeover) {
            addOverbookings(measure.tank, measure.grade, value);
        }
    }
    if (const auto row = overfullBlenders(current.patterns, instance_, leastOverfill * scales_.quantity)) {
        broken.push_back(*row);
    }
    const double leastHours = std::min(leastWaitShare * span_, span_ / 2 * tolerance / scales_.batchCost);
    for (int bucket = 0; bucket < blending_.bucketCount(); ++bucket) {
        const auto [row, wait] =
            longestWait(current.patterns, blending_.edges()[bucket + 1], blending_.longestWait(bucket), span_ / 3);
        if (wait > blending_.affordableWait(bucket) + leastHours) {
            broken.push_back(row);
        }
    }
    addRows(broken);
    return !broken.empty();
}

double BatchLp::dualOf(int patternRow) const {
    return rows_[patternRow].usable(blending_.lp().duals()[firstPatternRow_ + patternRow]);
}

PatternPrices BatchLp::pricesFor(int tank, int pool) const {
    const int grade = blending_.pools()[pool].grade;
    const auto duals = blending_.lp().duals();
    PatternPrices prices{.orders = &orders_, .edges = &blending_.edges()};
    if (tank == none) {
        prices.liftCredit = instance_.liftCost;
    } else {
        prices.opening = -duals[openingRows_[tank]];
        prices.perUnitLifted = liftedRows_[tank] != none ? -std::min(0.0, duals[liftedRows_[tank]]) : 0;
    }
    for (int bucket = 0; bucket < blending_.bucketCount(); ++bucket) {
        const int leastRow = blending_.leastPoolRow(grade, bucket);
        prices.pool.push_back(duals[blending_.poolRow(pool, bucket)]);
        prices.leastPool.push_back(leastRow != none ? std::max(0.0, duals[leastRow]) : 0);
    }
    prices.pool.push_back(duals[blending_.closingRow(grade)]);
    for (int k = 0; k < countOf(rows_); ++k) {
        const PatternRow& row = rows_[k];
        if (row.kind == PatternRow::Kind::Wait && dualOf(k) > 0) {
            prices.waitDuals.push_back({row.from, row.hour, dualOf(k)});
        } else if (row.kind == PatternRow::Kind::Blending && dualOf(k) < 0) {
            prices.blendingDuals.push_back({row.hour, -dualOf(k), -dualOf(k) * row.perRun});
        } else if (row.kind == PatternRow::Kind::Busy && dualOf(k) < -1e-9 && row.measure.tank == tank &&
                   (row.measure.grade == none || row.measure.grade == grade)) {
            prices.busyDuals.push_back({row.hour, -dualOf(k)});
        }
    }
    std::ranges::sort(prices.busyDuals, {}, &PatternPrices::BusyDual::hour);
    return prices;
}

/// What a pattern of the route costs at the current duals, whatever its hours and its load.
double BatchLp::routeCharge(const Route& route) const {
    const auto duals = blending_.lp().duals();
    return route.runCost + route.minQuantity * std::max(0.0, duals[leastMadeRows_[route.grade]]) +
           route.maxQuantity * std::min(0.0, duals[mostMadeRows_[route.grade]]) -
           (route.carriesOn ? std::min(0.0, duals[carryOnRows_[route.blenders.front()]]) : 0);
}

/// How many runs of a grade a schedule can have, besides those that carry on.
double BatchLp::mostRuns(int grade) const {
    double byQuantity = 0;
    double byHours = 0;
    for (const Route& route : routes_) {
        if (route.grade == grade && !route.carriesOn) {
            byQuantity =
                std::max(byQuantity, (counts_.grades[grade].demand + counts_.grades[grade].room) / route.minQuantity);
            byHours += instance_.horizon / route.minHours;
        }
    }
    return std::min(byQuantity, byHours);
}

/// Of a grade, or `none` for all. A schedule with more runs than the LP's value pays for is no cheaper than that value,
/// whatever the patterns.
double BatchLp::runsPaidFor(int grade) const {
    double runCost = infinity;
    for (const Route& route : routes_) {
        runCost =
            !route.carriesOn && (grade == none || route.grade == grade) ? std::min(runCost, route.runCost) : runCost;
    }
    return runCost > 0 ? 1 + std::max(0.0, value_ - costWithoutRuns_) / runCost : infinity;
}

void BatchLp::priceOrders() {
    for (int o = 0; o < countOf(orders_); ++o) {
        orders_[o].worth = blending_.lp().duals()[orderRows_[o]];
        const double perPiece = std::max(0.0, blending_.lp().duals()[pieceRows_[o]]);
        orders_[o].bonus = instance_.orders[o].isFlexible() ? 0 : perPiece;
        orders_[o].charge = instance_.liftCost - perPiece;
        for (int k = 0; k < countOf(rows_); ++k) {
            orders_[o].charge -= rows_[k].measure.countsLift(instance_.orders[o].grade) ? dualOf(k) : 0;
        }
    }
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

/// This and `priceRoutes` queue the best patterns, and return at most 0: what all patterns that are not yet in the LP
/// could lower its value by.
double BatchLp::priceOpeningStocks() {
    const auto duals = blending_.lp().duals();
    double correction = 0;
    for (int t = 0; t < countOf(instance_.tanks); ++t) {
        if (const auto& tank = instance_.tanks[t]; tank.initial > 0) {
            auto outcome =
                pricer_.priceOpening(t, -std::min(0.0, duals[onceRows_[t]]), pricesFor(t, tank.initialGrade));
            correction += outcome.bound;
            if (outcome.pattern) {
                queuePattern(std::move(*outcome.pattern));
            }
        }
    }
    return correction;
}

double BatchLp::priceRoutes(double leastGain, const backend::Limit& limit) {
    const auto duals = blending_.lp().duals();
    std::vector<int> countRows;
    for (int k = 0; k < countOf(rows_); ++k) {
        if (rows_[k].kind == PatternRow::Kind::Count && dualOf(k) != 0) {
            countRows.push_back(k);
        }
    }
    std::vector<PatternPricer::Outcome> best(instance_.gradeCount() * spans_);
    std::vector<double> least(instance_.gradeCount());
    std::vector<double> leastCarriedOn(instance_.blenders.size());
    for (int r = 0; r < countOf(routes_); ++r) {
        const Route& route = routes_[r];
        PatternPrices prices = pricesFor(route.tank, route.pool);
        prices.perUnitLifted += ties_ ? ties_->chargePerUnit(r, duals) : 0;
        const double ofRoute = routeCharge(route) + (ties_ ? ties_->chargePerRun(r, duals) : 0);
        double& leastOfItsKind = route.carriesOn ? leastCarriedOn[route.blenders.front()] : least[route.grade];
        for (int span = 0; span < spans_; ++span) {
            if (limit.reached()) {
                return -infinity;
            }
            double fixed = ofRoute;
            for (const int k : countRows) {
                fixed -= rows_[k].measure.countsRun(route.tank, route.grade, span * span_) ? dualOf(k) : 0;
            }
            auto outcome = pricer_.priceRoute(r, span * span_, (span + 1) * span_, resolution_, fixed, prices);
            leastOfItsKind = std::min(leastOfItsKind, outcome.bound);
            if (auto& kept = best[route.grade * spans_ + span]; outcome.pattern && outcome.bound < kept.bound) {
                kept = std::move(outcome);
            }
        }
    }
    for (auto& outcome : best) {
        if (outcome.pattern && outcome.bound < std::min(-leastGain, shareOfBestGain * least[outcome.pattern->grade])) {
            queuePattern(std::move(*outcome.pattern));
        }
    }
    double correction = 0;
    for (int grade = 0; grade < instance_.gradeCount(); ++grade) {
        correction += least[grade] * std::min(mostRuns(grade), runsPaidFor(grade));
    }
    const double worst = least.empty() ? 0 : std::ranges::min(least);
    // Each blender carries on at most once.
    const double ofCarriedOn = std::accumulate(leastCarriedOn.begin(), leastCarriedOn.end(), 0.0);
    return ofCarriedOn + (worst < 0 ? std::max(correction, worst * runsPaidFor(none)) : 0);
}

bool BatchLp::advance(double cutoff, double tolerance, const backend::Limit& limit) {
    if (blending_.flush()) {
        method_ = Simplex::Primal;
    }
    do {
        if (!blending_.solve(method_, limit)) {
            value_ = infinity;
            return true;
        }
        method_ = Simplex::Dual;
    } while ((rounds_ % 2 == 0 || nearlyDone_) && addBrokenRows(tolerance));
    value_ = blending_.lp().objective();
    priceOrders();
    reclaimTags();
    // A node far above the cutoff needs only a rough proof.
    tolerance = std::max(tolerance, roughShare * (value_ - cutoff));
    double volume = 1;
    double runs = 1;
    for (int grade = 0; grade < instance_.gradeCount(); ++grade) {
        volume += counts_.grades[grade].demand + counts_.grades[grade].room;
        runs += mostRuns(grade);
    }
    // A column that gains less than its share of the tolerance would only cost pivots.
    const double ofPatterns =
        priceOpeningStocks() + priceRoutes(0.5 * tolerance / std::min(runs, runsPaidFor(none)), limit);
    const double leastGain = 0.5 * tolerance / volume;
    double ofRecipes = blending_.priceRecipes(std::nullopt, limit, leastGain);
    const bool stalled = !blending_.hasQueued() || ++rounds_ > mostGenerationRounds;
    nearlyDone_ = ofPatterns + ofRecipes > -3 * tolerance;
    if (ofPatterns + ofRecipes < -tolerance && !stalled) {
        return false;
    }
    ofRecipes = blending_.priceRecipes(tolerance / volume, limit, leastGain);
    // Lagrangian duality: the bound from these duals, less the most that columns outside the LP could gain at them.
    bound_ = std::max(bound_, blending_.lp().provedBound() + ofPatterns + ofRecipes);
    return bound_ > value_ - provedWithin * tolerance || !blending_.hasQueued() || rounds_ > mostGenerationRounds;
}

double BatchLp::takeWork() {
    const double work = blending_.work() + secondsPerKnapsack * static_cast<double>(pricer_.knapsacks());
    return work - std::exchange(workTaken_, work);
}

} // namespace blendwright::scheduling
