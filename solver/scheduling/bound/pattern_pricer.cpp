#include "scheduling/bound/pattern_pricer.h"

#include <algorithm>

namespace blendwright::scheduling {
namespace {

/// Hours that could hold a pattern this many times as good as the best so far are searched further.
constexpr double worthBisecting = 1.2;

/// Outside a proof, a batch is offered the orders that are due next, up to so many times its tank.
constexpr double tankfulsAhead = 6;

/// A pattern must gain this much to be worth a column.
constexpr double leastGain = 1e-4;

/// From the first season in which the opening stock is on spec to the last.
plant::Outage openingHours(const Instance& instance, const Instance::Tank& tank) {
    plant::Outage hours{instance.horizon, 0};
    for (int season = 0; season < instance.seasonCount(tank.initialGrade); ++season) {
        if (tank.openingMeets(season)) {
            const plant::Outage span = instance.hoursOf(tank.initialGrade, {season, season});
            hours = {std::min(hours.from, span.from), span.to};
        }
    }
    return hours;
}

double openingStockFor(const Instance& instance, const Pattern& shape) {
    // Once a certified tank is filled, its opening stock reaches a batch through the pool.
    const bool hasIt = shape.tank != none && instance.tanks[shape.tank].initialGrade == shape.grade &&
                       (shape.route == none || !instance.certifiesTanks);
    return hasIt ? std::max(0.0, instance.tanks[shape.tank].initial) : 0;
}

} // namespace

PatternPricer::PatternPricer(const Instance& instance, const std::vector<Route>& routes)
    : instance_(instance), routes_(routes), ordersOf_(instance.gradeCount()) {
    for (int order = 0; order < countOf(instance.orders); ++order) {
        ordersOf_[instance.orders[order].grade].push_back(order);
    }
    for (auto& orders : ordersOf_) {
        std::ranges::stable_sort(orders, {}, [&](int order) { return instance.orders[order].due; });
    }
}

PatternPricer::Outcome PatternPricer::priceRoute(int route, plant::Outage ends, double resolution, double fixed,
                                                 double toBeat, const PatternPrices& prices) {
    const auto [from, to] = ends;
    outcome_ = {.bound = toBeat};
    bestFound_ = toBeat;
    const auto& edges = *prices.edges;
    Pattern shape{.tank = routes_[route].tank,
                  .grade = routes_[route].grade,
                  .route = route,
                  .liftHours = routes_[route].liftHours};
    bucket_ = static_cast<int>(std::ranges::upper_bound(edges, from) - edges.begin()) - 1;
    for (; bucket_ + 1 < countOf(edges) && edges[bucket_] < to; ++bucket_) {
        shape.endFrom = std::max(from, edges[bucket_]);
        shape.endTo = std::min(to, edges[bucket_ + 1]);
        // A sliver between an edge and a span's end is rounding: the neighbour's closed hours cover it.
        if (shape.endTo - shape.endFrom > 1e-9) {
            listCandidates(shape, prices);
            bisect(shape, resolution,
                   fixed + routes_[route].minQuantity * prices.leastPool[bucket_] +
                       routes_[route].floorDrawn * prices.pool[bucket_],
                   prices);
        }
    }
    return std::move(outcome_);
}

PatternPricer::Outcome PatternPricer::priceOpening(int tank, double fixed, const PatternPrices& prices) {
    outcome_ = {};
    bestFound_ = 0;
    const Pattern shape{.tank = tank,
                        .grade = instance_.tanks[tank].initialGrade,
                        .liftHours = openingHours(instance_, instance_.tanks[tank])};
    listCandidates(shape, prices);
    evaluate(shape, fixed, prices, true);
    return std::move(outcome_);
}

/// The orders that could pay for their lift anywhere in the shape's hours.
void PatternPricer::listCandidates(const Pattern& shape, const PatternPrices& prices) {
    candidates_.clear();
    listSupply(shape, std::ranges::min(leftOverPrices(shape, false, prices)), 0, prices);
    if (knapsack_.supply.empty() || (shape.tank != none && instance_.tanks[shape.tank].maxRate <= 0)) {
        return;
    }
    const double cheapest = knapsack_.supply.front().price;
    double ahead = isProof_ || shape.tank == none ? infinity : tankfulsAhead * instance_.tanks[shape.tank].mostHeld();
    for (const int o : ordersOf_[shape.grade]) {
        if (shape.tank == none && o != routes_[shape.route].order) {
            continue;
        }
        const auto& order = instance_.orders[o];
        if (ahead < 0) {
            break;
        }
        ahead -= order.due > shape.endFrom ? order.quantity : 0;
        const OrderTerms& terms = (*prices.orders)[o];
        const double demurrage = order.demurrage * std::max(terms.leastLateness, shape.endFrom - order.due);
        const double gain = std::max(0.0, (terms.worth - cheapest) * order.quantity - demurrage + terms.bonus);
        if (gain > terms.charge - prices.liftCredit && shape.endFrom < terms.deadline &&
            std::max(shape.endFrom, order.earliest) < shape.liftHours.to) {
            candidates_.push_back(o);
        }
    }
}

/// Whether some blender of the route and the tank are both free for the shortest run that ends within these hours.
bool PatternPricer::canEndWithin(const Route& route, double from, double to) const {
    const auto allows = [&](const Availability& availability) {
        return std::ranges::none_of(availability.outages, [&](const plant::Outage& outage) {
            return outage.from <= from && to < outage.to + route.minHours - 1e-7;
        });
    };
    return to >= route.firstStart + route.minHours - 1e-7 && from <= route.lastEnd &&
           (route.isDirect() || allows(instance_.tanks[route.tank].availability)) &&
           std::ranges::any_of(route.blenders, [&](int b) { return allows(instance_.blenders[b].availability); });
}

/// What a left-over is worth, in each bucket in which that of a fill within the shape's hours may become free.
std::span<const double> PatternPricer::leftOverPrices(const Pattern& shape, bool isLeaf,
                                                      const PatternPrices& prices) const {
    if (shape.route == none) {
        return std::span(prices.pool).first(1);
    }
    const auto& edges = *prices.edges;
    const auto bucketOf = [&](double hour) {
        return std::lower_bound(edges.begin() + bucket_ + 1, edges.end(), hour) - edges.begin() - 1;
    };
    const double soonest = shape.leftOverFreeAt(routes_[shape.route]);
    const auto first = bucketOf(soonest);
    return std::span(prices.pool)
        .subspan(first, isLeaf ? 1 : 1 + bucketOf(soonest + shape.endTo - shape.endFrom) - first);
}

/// The load is opening stock, or was blended since hour 0. Up to the least run, it only spares a left-over.
void PatternPricer::listSupply(const Pattern& shape, double leftOverPrice, double surcharge,
                               const PatternPrices& prices) {
    auto& supply = knapsack_.supply;
    supply.clear();
    cheaperThanOpening_ = 0;
    if (shape.route != none && shape.endTo > routes_[shape.route].firstStart) {
        const Route& route = routes_[shape.route];
        const double most = route.mostMadeBy(shape.endTo);
        const double least = leftOverPrice < prices.pool[bucket_] ? std::min(route.leastDrawn, most) : 0;
        for (const ChargedKnapsack::Stretch stretch : {ChargedKnapsack::Stretch{leftOverPrice + surcharge, least},
                                                       {prices.pool[bucket_] + surcharge, most - least}}) {
            if (stretch.length > 0) {
                supply.push_back(stretch);
                cheaperThanOpening_ += stretch.price < prices.opening ? stretch.length : 0;
            }
        }
    }
    if (const double stock = openingStockFor(instance_, shape); stock > 0) {
        supply.insert(std::ranges::lower_bound(supply, prices.opening, {}, &ChargedKnapsack::Stretch::price),
                      {prices.opening, stock});
    }
}

/// What can be lifted by `release`. Returns whether a later release would allow more.
bool PatternPricer::listItems(const Pattern& shape, double release, const PatternPrices& prices) {
    bool cutShort = false;
    if (shape.tank == none) {
        knapsack_.capacity = routes_[shape.route].maxQuantity;
    } else {
        const auto& tank = instance_.tanks[shape.tank];
        const double room = shape.route != none ? tank.room : tank.mostHeld();
        knapsack_.capacity = std::clamp(tank.maxRate * (release - shape.releasedAt(instance_)), 0.0, room);
        cutShort = knapsack_.capacity < room;
    }
    knapsack_.items.clear();
    for (const int o : candidates_) {
        const auto& order = instance_.orders[o];
        const Lifting lifting(instance_, shape, o);
        const OrderTerms& terms = (*prices.orders)[o];
        const double deadline = std::min(terms.deadline, shape.liftHours.to);
        const double most = std::min(order.quantity, lifting.mostBy(std::min(release, deadline)));
        cutShort = cutShort || (most < order.quantity && release < deadline);
        if (most > 0) {
            const DemurrageShare demurrage(order, lifting, terms.leastLateness);
            const double first = std::min(most, demurrage.corner);
            double worth = terms.worth - prices.perUnitLifted;
            for (const auto& [charged, price] : prices.perUnitOfOrder) {
                worth -= charged == o ? price : 0;
            }
            knapsack_.items.push_back(
                {o,
                 terms.charge - prices.liftCredit,
                 {{{worth - demurrage.firstSlope, first}, {worth - demurrage.secondSlope, most - first}}},
                 most == order.quantity ? terms.bonus : 0});
        }
    }
    return cutShort;
}

/// A bound on the shape's reduced cost, or the best found if that is less. At a leaf it keeps the best pattern.
double PatternPricer::evaluate(const Pattern& shape, double fixed, const PatternPrices& prices, bool isLeaf) {
    const double leftOverPrice = std::ranges::max(leftOverPrices(shape, isLeaf, prices));
    // A fill that ends sooner within the shape's hours pays these too, and perhaps more.
    double surcharge = 0;
    for (const auto& blending : prices.blendingDuals) {
        if (shape.route != none && shape.endTo <= blending.hour) {
            surcharge += blending.perUnit;
            fixed += blending.perRun;
        }
    }
    listSupply(shape, leftOverPrice, surcharge, prices);
    fixed += shape.route != none ? routes_[shape.route].leastDrawn * (prices.pool[bucket_] - leftOverPrice) : 0;
    for (const auto& wait : prices.waitDuals) {
        if (shape.route != none && shape.endTo > wait.from && shape.endTo <= wait.to) {
            fixed -= wait.price * (shape.endTo - wait.from);
        }
    }
    const double busyFrom = shape.route != none ? shape.endTo - routes_[shape.route].minHours : -1;
    auto busy = std::ranges::upper_bound(prices.busyDuals, busyFrom + 1e-7, {}, &PatternPrices::BusyDual::hour);
    for (; busy != prices.busyDuals.end() && busy->hour < shape.endFrom - 1e-7; ++busy) {
        fixed += busy->price;
    }
    // The profit with no hurry to release the tank caps the profit of every earlier release.
    listItems(shape, instance_.horizon, prices);
    const double mostProfit = solveKnapsack(fixed);
    double bound = bestFound_;
    for (bool more = true; more && fixed - mostProfit < bound - 1e-9; fixed += busy++->price) {
        const bool last = busy == prices.busyDuals.end();
        if (last && !isLeaf) {
            return std::min(bound, fixed - mostProfit);
        }
        more = listItems(shape, last ? instance_.horizon : std::max(shape.endFrom, busy->hour + 1e-7), prices) && !last;
        bound = std::min(bound, fixed - solveKnapsack(fixed));
        if (isLeaf && knapsack_.found() && fixed - knapsack_.profit() < std::min(bestFound_, -leastGain)) {
            bestFound_ = fixed - knapsack_.profit();
            keep(shape);
        }
        if (last || (!isLeaf && bound < bestFound_ - overlooked())) {
            return isLeaf ? (outcome_.bound = std::min(outcome_.bound, bound)) : std::min(bound, fixed - mostProfit);
        }
    }
    outcome_.bound = std::min(outcome_.bound, isLeaf ? bound : 0);
    return bound;
}

/// A gain too small to search further for.
double PatternPricer::overlooked() const {
    return leastGain + knapsack_.effort.tolerance;
}

/// The most profit of the items, or what would not beat the best pattern if that is more.
double PatternPricer::solveKnapsack(double fixed) {
    ++knapsacks_;
    const double bound = knapsack_.solve(std::max(-1e-6, fixed - bestFound_));
    return isProof_ ? bound : knapsack_.profit();
}

void PatternPricer::keep(const Pattern& shape) {
    outcome_.found = bestFound_;
    Pattern pattern = shape;
    pattern.shares = knapsack_.shares();
    pattern.ofOpening = std::clamp(pattern.load() - cheaperThanOpening_, 0.0, openingStockFor(instance_, shape));
    setBusyHours(pattern);
    outcome_.pattern = std::move(pattern);
}

void PatternPricer::bisect(Pattern shape, double resolution, double fixed, const PatternPrices& prices) {
    const bool isLeaf = shape.endTo - shape.endFrom <= resolution * 1.001;
    if (!canEndWithin(routes_[shape.route], shape.endFrom, shape.endTo)) {
        return;
    }
    const double bound = evaluate(shape, fixed, prices, isLeaf);
    if (isLeaf) {
        return;
    }
    // Once there is a column, a slightly better one is not worth the search.
    if (bound >= (outcome_.pattern ? worthBisecting : 1) * bestFound_ - overlooked()) {
        outcome_.bound = std::min(outcome_.bound, bound);
        return;
    }
    Pattern earlier = shape;
    earlier.endTo = shape.endFrom = (shape.endFrom + shape.endTo) / 2;
    bisect(std::move(shape), resolution, fixed, prices);
    bisect(std::move(earlier), resolution, fixed, prices);
}

void PatternPricer::setBusyHours(Pattern& pattern) const {
    pattern.busyFrom = pattern.route != none ? pattern.endTo - routes_[pattern.route].minHours : -1;
    pattern.busyTo = pattern.endFrom;
    if (!pattern.shares.empty() && pattern.tank != none) {
        pattern.busyTo = pattern.releasedAt(instance_) + pattern.load() / instance_.tanks[pattern.tank].maxRate;
    }
    for (const auto& [order, quantity] : pattern.shares) {
        pattern.busyTo = std::max(pattern.busyTo, Lifting(instance_, pattern, order).endOf(quantity));
    }
    // Rounding must not carry a lift that was fitted up to a Busy row's hour past it.
    pattern.busyTo -= 1e-8;
}

} // namespace blendwright::scheduling
