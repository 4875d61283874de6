#include "scheduling/generator/synthetic_plant.h"

#include "scheduling/common/instance.h"

#include <fmt/format.h>

#include <algorithm>

namespace blendwright::scheduling {
namespace {

/// About what the components of a unit of gasoline cost, before `SyntheticPlant::money` and `unit`.
constexpr double usualBlendCost = 27;
/// Against that cost: a gift, a loss, a toss-up, a margin and a windfall.
constexpr std::array<double, 5> oddMarkups{0, 0.5, 1, 1.2, 4};
constexpr int ordersPerRange = 4;
constexpr double usualCargo = 40; ///< before `SyntheticPlant::unit`

// Places among the components of a plant that is not odd.
constexpr std::size_t alkylate = 2;
constexpr std::size_t naphtha = 3;
constexpr std::size_t butane = 4;

double drawPrice(SyntheticPlant& plant) {
    const double markup = plant.options.odd ? oddMarkups[plant.random.below(countOf(oddMarkups))] : 1.2;
    return markup * plant.random.between(0.95, 1.05) * usualBlendCost * plant.money / plant.unit;
}

/// What the witness delivers lies within the range.
void widenToRange(SyntheticPlant& plant, plant::Order& order) {
    const double delivered = order.quantity;
    order.minQuantity = plant.oddly(0.3) ? 0 : delivered * (1 - plant.slack(plant.options.odd ? 0.9 : 0.2));
    order.quantity = delivered * (1 + plant.slack(plant.options.odd ? 2 : 0.15));
}

/// Blenders that the witness does not use for the order. In an odd plant they may be too fast for it.
void allowDirect(SyntheticPlant& plant, plant::Order& order) {
    for (const plant::Blender& blender : plant.made.scenario.blenders) {
        if (plant::findNamed(blender.grades, order.grade) != nullptr &&
            std::ranges::count(order.direct, blender.name) == 0 && plant.usually(0.6)) {
            order.direct.push_back(blender.name);
        }
    }
}

/// An order like one of the others, which the witness leaves alone.
plant::Order& addUnservedOrder(SyntheticPlant& plant, double earliest) {
    std::vector<plant::Order>& orders = plant.made.scenario.orders;
    plant::Order order = orders[plant.random.below(countOf(orders))];
    order.name = fmt::format("Order {}", orders.size() + 1);
    order.quantity = usualCargo * plant.unit;
    order.minQuantity.reset();
    order.earliest = earliest;
    order.due = earliest + plant.random.between(2, 24);
    order.atOutlet.reset();
    return orders.emplace_back(std::move(order));
}

/// `share` is what the witness trades, against what it blends of the component.
void addTrade(SyntheticPlant& plant, std::size_t i, plant::Side side, double share) {
    plant::Scenario& scenario = plant.made.scenario;
    Random& random = plant.random;
    const plant::Component& component = scenario.components[i];
    const bool buys = side == plant::Side::Buy;
    const double size = drawnBy(plant, i, scenario.horizon) + plant.unit;
    const double quantity = share * size;
    const double worth = component.cost > 0 ? component.cost : usualBlendCost * plant.money / plant.unit;
    const double markup =
        plant.options.odd ? random.between(0.5, 1.5) : 1 + (buys ? 1 : -1) * random.between(0.02, 0.1);
    const double from = plant.oddly(0.3) ? 0 : std::floor(scenario.horizon * random.between(0.1, 0.6));
    const double hours = plant.oddly(0.3) ? scenario.horizon : 6 + random.below(18);
    plant::Trade trade{.name = fmt::format("{} {}", buys ? "Purchase" : "Sale", scenario.trades.size() + 1),
                       .component = component.name,
                       .side = side,
                       .price = worth * markup,
                       .from = from,
                       .to = std::min(scenario.horizon, from + hours),
                       .maxQuantity = quantity + plant.slack(0.3 * size)};
    if (plant.oddly(0.4)) {
        trade.minQuantity = quantity * (1 - plant.slack(0.5));
    }
    if (quantity > 0) {
        plant.made.witness.trades.push_back({trade.name, quantity});
    }
    scenario.trades.push_back(std::move(trade));
}

} // namespace

double drawnBy(const SyntheticPlant& plant, std::size_t component, double hour) {
    double drawn = 0;
    for (const plant::Blend& blend : plant.made.witness.blends) {
        drawn +=
            blend.components[component].value * std::clamp((hour - blend.start) / (blend.end - blend.start), 0.0, 1.0);
    }
    return drawn;
}

void drawOrderTerms(SyntheticPlant& plant) {
    plant::Scenario& scenario = plant.made.scenario;
    for (int place = 0; place < countOf(scenario.orders); ++place) {
        plant::Order& order = scenario.orders[place];
        if (plant.rules.orderRanges) {
            order.price = drawPrice(plant);
            if (plant.options.odd ? plant.random.chance(0.6) : place % ordersPerRange == 0) {
                widenToRange(plant, order);
            }
        }
        if (plant.rules.directRuns && plant.random.chance(order.outlet || plant.options.odd ? 0.15 : 0)) {
            allowDirect(plant, order);
        }
    }
    if (plant.rules.declinedOrder) {
        plant::Order& order = addUnservedOrder(plant, plant.random.between(0, scenario.horizon));
        order.minQuantity = 0;
        order.due -= plant.oddly(0.3) ? scenario.horizon : 0; // late already, which costs nothing if it gets nothing
        if (order.outlet && plant.oddly(0.3)) {
            order.atOutlet = true; // with no flow it has no stay, so it keeps nobody waiting
        }
    }
    if (plant.rules.laterOrder) {
        plant::Order& order = addUnservedOrder(plant, scenario.horizon + plant.slack(24));
        order.due = plant.oddly(0.3) ? 0 : order.due;
    }
}

void drawTrades(SyntheticPlant& plant) {
    if (!plant.rules.trades) {
        return;
    }
    Random& random = plant.random;
    if (!plant.options.odd) {
        addTrade(plant, alkylate, plant::Side::Buy, random.between(0.1, 0.3));
        addTrade(plant, naphtha, plant::Side::Sell, random.between(0.1, 0.3));
        addTrade(plant, butane, plant::Side::Buy, 0);
        return;
    }
    const int tradable = countOf(plant.made.scenario.components) - (plant.rules.componentGauge ? 1 : 0);
    for (int count = 1 + random.below(3); count > 0; --count) {
        const int component = random.below(tradable);
        const plant::Side side = random.coinToss() ? plant::Side::Buy : plant::Side::Sell;
        addTrade(plant, component, side, random.chance(0.2) ? 0 : random.between(0.1, 1));
    }
}

} // namespace blendwright::scheduling
