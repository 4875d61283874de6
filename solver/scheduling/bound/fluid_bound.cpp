#include "scheduling/bound/fluid_bound.h"

#include <algorithm>
#include <cmath>

namespace blendwright::scheduling {
namespace {

using backend::Simplex;

/// A unit lifted in a span of buckets is taken at the span's end and is late from its start. Spans double in length
/// once the order is late.
void addFlows(BlendingLp& blending, const Instance& instance, const LeastCounts& counts, int o) {
    const auto& order = instance.orders[o];
    const auto& edges = blending.edges();
    backend::LinearModel& model = blending.model();
    const double rate = std::min(order.maxRate, counts.grades[order.grade].liftRate);
    const int row = model.addRow({order.quantity, order.quantity});
    blending.addExcuse({Excuse::Kind::OrderShort, o, instance.horizon}, row, 1, order.quantity);
    for (int first = blending.bucketUpTo(order.earliest), late = 0; first < blending.bucketCount();) {
        const int last = std::min(blending.bucketCount(), first + (1 << std::clamp(late - 3, 0, 20))) - 1;
        const double from = std::max(edges[first], order.earliest);
        const double lateness = std::max(counts.lateness[o], from - order.due);
        const double most = std::clamp(rate * (edges[last + 1] - from), 0.0, order.quantity);
        const int flow = model.addColumn({0, most, order.demurrage * lateness / order.quantity});
        model.rows[row].terms.push_back({flow, 1});
        model.rows[blending.poolRow(order.grade, last)].terms.push_back({flow, -1});
        late += from > order.due ? 1 : 0;
        first = last + 1;
    }
}

/// Returns the most that can be made.
double loadWithOrders(BlendingLp& blending, const Instance& instance, const LeastCounts& counts) {
    double volume = 1;
    for (int grade = 0; grade < instance.gradeCount(); ++grade) {
        backend::Row& firstPool = blending.model().rows[blending.poolRow(grade, 0)];
        firstPool.lower = firstPool.upper -= counts.grades[grade].opening;
        volume += counts.grades[grade].demand + counts.grades[grade].room;
    }
    for (int order = 0; order < countOf(instance.orders); ++order) {
        addFlows(blending, instance, counts, order);
    }
    blending.load();
    return volume;
}

/// Generates recipes until the proved bound is within `tolerance` of the LP's value.
double generateRecipes(BlendingLp& blending, double tolerance, double volume, const backend::Limit& limit) {
    double bound = -infinity;
    for (int round = 0; blending.solve(round == 0 ? Simplex::Dual : Simplex::Primal, limit); ++round) {
        const bool last = round == 100;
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

bool concernsTheSame(const Excuse& a, const Excuse& b) {
    return a.kind == b.kind && a.item == b.item;
}

std::vector<Excuse> totalsOf(const std::vector<Excuse>& taken) {
    std::vector<Excuse> totals;
    for (const Excuse& excuse : taken) {
        const auto total =
            std::ranges::find_if(totals, [&](const Excuse& seen) { return concernsTheSame(seen, excuse); });
        if (total == totals.end()) {
            totals.push_back(excuse);
        } else {
            total->amount += excuse.amount;
        }
    }
    std::ranges::sort(totals, {}, [](const Excuse& excuse) { return std::pair(excuse.kind, excuse.item); });
    return totals;
}

/// A bound on how much of one thing is lacking by an hour, if nothing else gives way. Other excuses are made dear and
/// not shut, which keeps the LP feasible and can only lower the bound.
double leastLacking(BlendingLp& blending, const Excuse& lacking, double hour, double volume,
                    const backend::Limit& limit) {
    constexpr double dear = 1e4;
    constexpr double tolerance = 1e-5;
    for (const Excuse& excuse : blending.excuses()) {
        blending.lp().setCost(excuse.column, !concernsTheSame(excuse, lacking) ? dear : excuse.hour <= hour ? 1 : 0);
    }
    return std::max(0.0, generateRecipes(blending, tolerance, volume, limit));
}

Conflict conflictIn(BlendingLp& blending, double volume, const backend::Limit& limit) {
    // A bound on the excuses proves a conflict only when it is well clear of rounding.
    constexpr double clearlyLacking = 1e-4;
    blending.priceOnlyExcuses();
    if (generateRecipes(blending, 1e-3, volume, limit) <= clearlyLacking) {
        return {};
    }
    Conflict conflict{.repair = totalsOf(blending.excusesTaken())};
    if (conflict.repair.size() == 1) {
        const Excuse& lacking = conflict.repair.front();
        conflict.provedAmount = leastLacking(blending, lacking, infinity, volume, limit);
        conflict.hourIsProved = leastLacking(blending, lacking, lacking.hour, volume, limit) > clearlyLacking;
    }
    return conflict;
}

} // namespace

std::vector<double> bucketEdges(const Instance& instance, double hours) {
    std::vector<double> fixed = instance.periodStarts;
    const auto& knots = instance.supply.knots();
    if (countOf(knots) < 20 + 2 * instance.horizon / hours) {
        fixed.insert(fixed.end(), knots.begin(), knots.end());
    }
    fixed.push_back(instance.horizon);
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

FluidResult fluidBound(const Instance& instance, RecipeBook& book, const std::vector<double>& edges, double tolerance,
                       const backend::Limit& limit) {
    const LeastCounts counts(instance);
    BlendingLp blending(instance, counts, book, edges, BlendingLp::Accounting::AsDrawn);
    const double volume = loadWithOrders(blending, instance, counts);

    FluidResult result{.componentBound = generateRecipes(blending, tolerance, volume, limit)};
    result.bound = result.componentBound + counts.fixedCost + instance.sunkCost;
    if (result.bound > -infinity && !limit.reached()) {
        blending.rememberRecipes();
        for (int bucket = 0; bucket < blending.bucketCount(); ++bucket) {
            result.premiums.push_back(blending.premium(bucket));
        }
        if (!blending.excusesTaken().empty()) {
            result.conflict = conflictIn(blending, volume, limit);
        }
    }
    result.work = blending.work();
    return result;
}

std::vector<Excuse> cheapestExcuses(const Instance& instance, RecipeBook& book, const std::vector<double>& edges,
                                    const std::function<backend::Column(const Excuse&)>& termsOf,
                                    const backend::Limit& limit) {
    const LeastCounts counts(instance);
    BlendingLp blending(instance, counts, book, edges, BlendingLp::Accounting::AsDrawn);
    const double volume = loadWithOrders(blending, instance, counts);
    blending.priceOnlyExcuses();
    for (const Excuse& excuse : blending.excuses()) {
        const backend::Column terms = termsOf(excuse);
        blending.lp().setCost(excuse.column, terms.cost);
        blending.lp().setColumnBounds(excuse.column, 0,
                                      std::min(terms.upper, blending.model().columns[excuse.column].upper));
    }
    return generateRecipes(blending, 1e-2, volume, limit) > -infinity ? blending.excusesTaken() : std::vector<Excuse>();
}

} // namespace blendwright::scheduling
