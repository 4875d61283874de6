#include "scheduling/common/scales.h"

#include <algorithm>
#include <cmath>

namespace blendwright::scheduling {
namespace {

constexpr double largestTypicalRun = 150;
/// Where runs and lifts are free, a batch counts as this share of its components' cost.
constexpr double leastBatchShare = 0.002;
// Missing a run's worth of component must cost more than any change of recipe or of the number of runs could save.
constexpr double penaltyShareOfPrice = 0.5;
constexpr double penaltyInBatches = 10;
/// When mending, it must also cost more than changing a firm run by as much.
constexpr double mendingPenalty = 100;

double medianOr(std::vector<double> values, double fallback) {
    std::erase_if(values, [](double value) { return !(value > 0 && value < infinity); });
    std::ranges::sort(values);
    return values.empty() ? fallback : values[values.size() / 2];
}

} // namespace

Scales::Scales(const Instance& instance, std::optional<double> mendingScale) {
    std::vector<double> rooms;
    std::vector<double> tankRates;
    for (const auto& tank : instance.tanks) {
        rooms.push_back(tank.room);
        tankRates.push_back(tank.maxRate);
    }
    quantity = std::min(medianOr(rooms, largestTypicalRun), largestTypicalRun);
    std::vector<double> runHours;
    std::vector<double> runCosts;
    for (const auto& blender : instance.blenders) {
        for (const auto& terms : blender.terms) {
            if (terms.allowed) {
                runHours.push_back(std::max(terms.minHours, quantity / blender.maxRate) + terms.setupHours);
                runCosts.push_back(terms.runCost);
            }
        }
    }
    std::vector<double> liftHours;
    const double tankRate = medianOr(tankRates, 1);
    for (const auto& order : instance.orders) {
        liftHours.push_back(order.quantity / std::min(order.maxRate, tankRate));
    }
    const double span = instance.supply.end() - instance.supply.begin();
    hours = std::clamp(medianOr(runHours, 1) + medianOr(liftHours, 1), std::min(span / 24, 12.0), span / 2);
    for (const auto& component : instance.components) {
        price = std::max(price, std::abs(component.cost));
    }
    batchCost =
        mendingScale.value_or(std::max(medianOr(runCosts, 0) + instance.liftCost, leastBatchShare * price * quantity));
    stockPenalty =
        penaltyShareOfPrice * price + (mendingScale ? mendingPenalty : penaltyInBatches) * batchCost / quantity;
}

} // namespace blendwright::scheduling
