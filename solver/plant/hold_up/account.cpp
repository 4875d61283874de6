#include "plant/hold_up/account.h"

#include "plant/calendar.h"
#include "plant/run_names.h"
#include "plant/wording.h"

#include <algorithm>
#include <cmath>

namespace blendwright::plant {

bool coincide(double first, double second) {
    return std::abs(first - second) <= aMinute;
}

double emptyLevelOf(const Component& component) {
    return std::min(component.min.value_or(0), component.initial) + levelMargin * component.max;
}

OrderAccount::OrderAccount(const Scenario& plant, const Schedule& records, const Order& subject, Phrasing phrasing)
    : scenario(plant), schedule(records), order(subject), phrasing_(std::move(phrasing)) {
    for (const Delivery& lift : schedule.deliveries) {
        if (lift.order == order.name) {
            flows.push_back({lift.start, lift.end, lift.quantity, &lift});
        }
    }
    for (const Blend& run : schedule.blends) {
        if (run.order == order.name) {
            flows.push_back({run.start, run.end, run.quantity(), nullptr, &run});
        }
    }
    std::ranges::stable_sort(flows, {}, &Flow::start);
}

void OrderAccount::add(const std::string& sentence) {
    if (text_.find(sentence) == std::string::npos) {
        text_ += (text_.empty() ? "" : " ") + sentence;
    }
}

std::string OrderAccount::time(double hour) const {
    if (phrasing_.time) {
        return phrasing_.time(hour);
    }
    return describeHour(scenario, scenario.start ? hour : std::round(hour * 100) / 100);
}

std::string OrderAccount::rate(double value) const {
    return figure(std::round(value * 1000) / 1000) +
           (scenario.quantityUnit ? " " + *scenario.quantityUnit + "/h" : " an hour");
}

std::string OrderAccount::nameOf(const Blend& blend) const {
    if (phrasing_.run) {
        return phrasing_.run(static_cast<std::size_t>(&blend - schedule.blends.data()));
    }
    return blend.name.empty() ? "a run" : runTitle(blend.name);
}

double OrderAccount::delivered() const {
    double total = 0;
    for (const Flow& flow : flows) {
        total += flow.quantity;
    }
    return total;
}

double OrderAccount::lastFlow() const {
    return flows.empty() ? -unlimited : std::ranges::max(flows, {}, &Flow::end).end;
}

double OrderAccount::opens() const {
    return std::max(0.0, order.earliest.value_or(0));
}

double OrderAccount::fastestRate() const {
    double fastest = 0;
    for (const Tank& tank : scenario.tanks) {
        fastest += std::ranges::count(tank.grades, order.grade) > 0 ? tank.maxDeliveryRate : 0;
    }
    for (const Blender& blender : scenario.blenders) {
        fastest += std::ranges::count(order.direct, blender.name) > 0 ? blender.maxRate : 0;
    }
    return std::min(fastest, order.maxRate.value_or(unlimited));
}

const Outlet* OrderAccount::outlet() const {
    return order.outlet ? findNamed(scenario.outlets, *order.outlet) : nullptr;
}

std::vector<Stay> OrderAccount::otherStays() const {
    const Outlet* own = outlet();
    if (own == nullptr) {
        return {};
    }
    std::vector<Stay> stays = outletStays(scenario, orderOutcomes(scenario, schedule), *own);
    std::erase_if(stays, [this](const Stay& stay) { return scenario.orders[stay.order].name == order.name; });
    return stays;
}

} // namespace blendwright::plant
