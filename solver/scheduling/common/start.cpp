#include "scheduling/common/start.h"

#include "plant/inventory.h"

#include <algorithm>
#include <utility>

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

void append(plant::Schedule& schedule, const plant::Schedule& more) {
    schedule.blends.insert(schedule.blends.end(), more.blends.begin(), more.blends.end());
    schedule.deliveries.insert(schedule.deliveries.end(), more.deliveries.begin(), more.deliveries.end());
}

} // namespace

Start::Start(const Options& options)
    : frozenUntil(std::max(0.0, options.keepUntil.value_or(0))), firmUntil(options.firmUntil.value_or(0)) {
    if (options.start) {
        part(options.start->blends, frozenUntil, pins.blends, rest.blends);
        part(options.start->deliveries, frozenUntil, pins.deliveries, rest.deliveries);
        rest.trades = options.start->trades;
    }
}

bool Start::hasFirmRecords() const {
    const auto firm = [this](const auto& record) { return isFirm(record); };
    return std::ranges::any_of(rest.blends, firm) || std::ranges::any_of(rest.deliveries, firm);
}

Start Start::forSearch() const {
    Start start = *this;
    append(start.pins, std::exchange(start.settled, {}));
    return start;
}

plant::Schedule Start::whole() const {
    plant::Schedule all = pins;
    append(all, settled);
    append(all, rest);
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
