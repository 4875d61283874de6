// The part of BatchLp that finds patterns at the current duals, and bounds what all others could gain.
#include "scheduling/bound/batch_lp.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace blendwright::scheduling {
namespace {

/// Outside a proof, only patterns that gain this share of their grade's best so far are looked for.
constexpr double shareOfBestGain = 0.05;
constexpr int quickKnapsackNodes = 200;
constexpr int provingKnapsackNodes = 6000;
constexpr int mostPatternsOfSpan = 6; ///< in a proof

} // namespace

double BatchLp::dualOf(int patternRow) const {
    return rows_[patternRow].usable(blending_.prices()[firstPatternRow_ + patternRow]);
}

PatternPrices BatchLp::pricesFor(int tank, int pool) const {
    const int grade = blending_.pools()[pool].grade;
    const auto duals = blending_.prices();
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
        } else if (row.kind == PatternRow::Kind::Serves && dualOf(k) < 0 && row.measure.tank == tank) {
            prices.perUnitOfOrder.push_back({row.measure.order, -dualOf(k)});
        } else if (row.kind == PatternRow::Kind::Busy && dualOf(k) < -1e-9 && row.measure.tank == tank &&
                   (row.measure.grade == none || row.measure.grade == grade)) {
            prices.busyDuals.push_back({row.hour, -dualOf(k)});
        }
    }
    std::ranges::sort(prices.busyDuals, {}, &PatternPrices::BusyDual::hour);
    return prices;
}

/// The largest tanks come first, since they have the best patterns as a rule.
std::vector<BatchLp::PricedRoute> BatchLp::pricedRoutes(int grade) const {
    const auto duals = blending_.prices();
    std::vector<PricedRoute> priced;
    for (int r = 0; r < countOf(routes_); ++r) {
        const Route& route = routes_[r];
        if (route.grade != grade || isBarred(route)) {
            continue;
        }
        const double charge = route.runCost + route.minQuantity * std::max(0.0, duals[leastMadeRows_[grade]]) +
                              route.maxQuantity * std::min(0.0, duals[mostMadeRows_[grade]]) -
                              (route.carriesOn ? std::min(0.0, duals[carryOnRows_[route.blenders.front()]]) : 0);
        priced.push_back({r, pricesFor(route.tank, route.pool), charge + (ties_ ? ties_->chargePerRun(r, duals) : 0)});
        priced.back().prices.perUnitLifted += ties_ ? ties_->chargePerUnit(r, duals) : 0;
    }
    std::ranges::stable_sort(priced, std::greater(),
                             [this](const PricedRoute& one) { return routes_[one.route].maxQuantity; });
    return priced;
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
    if (part_) {
        return mostRuns_;
    }
    double runCost = infinity;
    for (const Route& route : routes_) {
        runCost =
            !route.carriesOn && (grade == none || route.grade == grade) ? std::min(runCost, route.runCost) : runCost;
    }
    return runCost > 0 ? 1 + std::max(0.0, value_ - costWithoutRuns_) / runCost : infinity;
}

void BatchLp::priceOrders() {
    std::vector<double> liftCharges(instance_.gradeCount(), instance_.liftCost);
    for (int k = 0; k < countOf(rows_); ++k) {
        if (rows_[k].measure.kind == Measure::Kind::Lifts) {
            liftCharges[rows_[k].measure.grade] -= dualOf(k);
        }
    }
    for (int o = 0; o < countOf(orders_); ++o) {
        orders_[o].worth = blending_.prices()[orderRows_[o]];
        const double perPiece = std::max(0.0, blending_.prices()[pieceRows_[o]]);
        orders_[o].bonus = instance_.orders[o].isFlexible() ? 0 : perPiece;
        orders_[o].charge =
            liftCharges[instance_.orders[o].grade] - perPiece - (instance_.orders[o].isPooled ? instance_.liftCost : 0);
    }
}

/// Queues the best patterns, and returns at most 0: what all such patterns could lower the LP's value by.
double BatchLp::priceOpeningStocks() {
    const auto duals = blending_.prices();
    double correction = 0;
    for (int t = 0; t < countOf(instance_.tanks); ++t) {
        if (const auto& tank = instance_.tanks[t]; tank.initial > 0 && covers(tank.initialGrade)) {
            auto outcome =
                pricer_.priceOpening(t, -std::min(0.0, duals[onceRows_[t]]), pricesFor(t, tank.initialGrade));
            correction += outcome.bound;
            if (outcome.pattern) {
                queuePattern(std::make_shared<const Pattern>(std::move(*outcome.pattern)));
            }
        }
    }
    return correction;
}

/// Lowers the prices of the pattern's orders until it gains nothing, mostly of those that it lifts whole. That makes no
/// other pattern better, and turns the search to other orders. False if it would cost the bound more than it saves.
bool BatchLp::lowerPrices(const Pattern& pattern, double gain, Pricing& pricing) {
    double weighted = 0;
    for (const auto& [order, quantity] : pattern.shares) {
        weighted += quantity * quantity / instance_.orders[order].quantity;
    }
    if (weighted * (1 + counts_.grades[pattern.grade].runs) <= pattern.load()) {
        return false;
    }
    for (const auto& [order, quantity] : pattern.shares) {
        orders_[order].worth -= gain * quantity / instance_.orders[order].quantity / weighted;
        pricing.ofOrders -= gain * quantity / weighted;
    }
    return true;
}

/// Queues the best pattern that ends in the span, if it is below `toBeat`, and returns its reduced cost or 0. A proof
/// goes on until none is left.
double BatchLp::priceSpan(const std::vector<PricedRoute>& routes, int span, double toBeat, Pricing& pricing) {
    double first = 0;
    std::vector<double> bounds(routes.size(), -infinity);
    for (int found = 1;; ++found) {
        PatternPricer::Outcome best{.found = toBeat};
        for (std::size_t k = 0; k < routes.size(); ++k) {
            if (bounds[k] >= best.found - pricing.leastGain) {
                continue;
            }
            const Route& route = routes_[routes[k].route];
            double fixed = routes[k].charge;
            for (const int row : pricing.countRows) {
                fixed -= rows_[row].measure.countsRun(route.tank, route.grade, span * span_) ? dualOf(row) : 0;
            }
            auto outcome = pricer_.priceRoute(routes[k].route, {span * span_, (span + 1) * span_}, resolution_, fixed,
                                              best.found, routes[k].prices);
            bounds[k] = std::max(bounds[k], outcome.bound);
            if (outcome.pattern) {
                best = std::move(outcome);
            }
        }
        if (!best.pattern) {
            break;
        }
        first = std::min(first, best.found);
        const bool isLowered = lowerPrices(*best.pattern, -best.found, pricing);
        queuePattern(std::make_shared<const Pattern>(std::move(*best.pattern)));
        if (isLowered && !pricing.isProof) {
            return first;
        }
        if (!isLowered || found == mostPatternsOfSpan) {
            break;
        }
    }
    for (std::size_t k = 0; k < routes.size() && (pricing.isProof || first < 0); ++k) {
        const Route& route = routes_[routes[k].route];
        double& least = route.carriesOn ? pricing.perCarriedOn[route.blenders.front()] : pricing.perRun[route.grade];
        least = std::min(least, bounds[k]);
    }
    return first;
}

/// Queues patterns, and returns at most 0: what all patterns that are not yet in the LP could lower its value by.
double BatchLp::pricePatterns(Pricing& pricing, const backend::Limit& limit) {
    pricer_.setEffort({pricing.isProof ? provingKnapsackNodes : quickKnapsackNodes, pricing.leastGain / 2},
                      pricing.isProof);
    pricing.perRun.assign(instance_.gradeCount(), 0.0);
    pricing.perCarriedOn.assign(instance_.blenders.size(), 0.0);
    pricing.countRows.clear();
    for (int k = 0; k < countOf(rows_); ++k) {
        if (rows_[k].kind == PatternRow::Kind::Count && dualOf(k) != 0) {
            pricing.countRows.push_back(k);
        }
    }
    double ofRuns = 0;
    for (int grade = 0; grade < instance_.gradeCount(); ++grade) {
        const std::vector<PricedRoute> routes = covers(grade) ? pricedRoutes(grade) : std::vector<PricedRoute>();
        double best = 0;
        // The latest fills come first, since they have the cheapest components and the fewest orders to choose from.
        for (int span = spans_ - 1; span >= 0 && !routes.empty(); --span) {
            if (limit.reached()) {
                return -infinity;
            }
            const double toBeat = std::min(-pricing.leastGain, pricing.isProof ? 0 : shareOfBestGain * best);
            best = std::min(best, priceSpan(routes, span, toBeat, pricing));
        }
        ofRuns += pricing.perRun[grade] * std::min(mostRuns(grade), runsPaidFor(grade));
    }
    const double worst = pricing.perRun.empty() ? 0 : std::ranges::min(pricing.perRun);
    // Each blender carries on at most once.
    const double ofCarriedOn = std::accumulate(pricing.perCarriedOn.begin(), pricing.perCarriedOn.end(), 0.0);
    return pricing.ofOrders + priceOpeningStocks() + ofCarriedOn +
           (worst < 0 ? std::max(ofRuns, worst * runsPaidFor(none)) : 0);
}

} // namespace blendwright::scheduling
