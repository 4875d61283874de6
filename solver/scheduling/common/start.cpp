#include "scheduling/common/start.h"

#include "plant/inventory.h"

#include <algorithm>

namespace blendwright::scheduling {
namespace {

template <class Record>
void part(const std::vector<Record>& records, double frozenUntil, std::vector<Record>& pins,
          std::vector<Record>& rest) {
    for (Record record : records) {
        record.pinned = record.pinned || (frozenUntil > 0 && record.start < frozenUntil);
        (record.pinned ? pins : rest).push_back(std::move(record));
    }
}

} // namespace

Start::Start(const Options& options) : frozenUntil(std::max(0.0, options.keepUntil.value_or(0))) {
    if (options.start) {
        part(options.start->blends, frozenUntil, pins.blends, rest.blends);
        part(options.start->deliveries, frozenUntil, pins.deliveries, rest.deliveries);
        rest.trades = options.start->trades;
    }
}

plant::Schedule Start::whole() const {
    plant::Schedule all = pins;
    all.blends.insert(all.blends.end(), rest.blends.begin(), rest.blends.end());
    all.deliveries.insert(all.deliveries.end(), rest.deliveries.begin(), rest.deliveries.end());
    all.trades = rest.trades;
    plant::sortRecords(all);
    return all;
}

Instance withPins(Instance instance, const plant::Scenario& scenario, const Start& start) {
    std::vector<SupplyCurve::Flow> draws;
    for (const auto& blend : start.pins.blends) {
        draws.push_back(drawOf(blend, scenario, instance));
    }
    instance.supply = instance.supply.slice(0, instance.horizon, draws);
    for (auto& tank : instance.tanks) {
        tank.availability.opens = start.frozenUntil;
    }
    for (auto& blender : instance.blenders) {
        blender.availability.opens = start.frozenUntil;
    }
    return instance;
}

} // namespace blendwright::scheduling
