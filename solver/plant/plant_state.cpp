#include "plant/plant_state.h"

#include <algorithm>

namespace blendwright::plant {

void PlantState::advance(const Transfer& transfer) {
    if (transfer.isRun()) {
        blenders[transfer.blender] = {transfer.grade, transfer.end, true};
    }
    if (transfer.order != none) {
        Order& order = orders[transfer.order];
        order.delivered += transfer.quantity;
        order.lastFlow = std::max(order.lastFlow, transfer.end);
    }
    if (transfer.tank == none) {
        return;
    }
    Tank& tank = tanks[transfer.tank];
    tank.freeAt = std::max(tank.freeAt, transfer.end);
    tank.level += transfer.isRun() ? transfer.quantity : -transfer.quantity;
    if (transfer.isRun()) {
        tank.grade = transfer.grade;
        tank.filledAt = transfer.end;
        tank.releasedAt = std::max(tank.releasedAt, tank.holdHours > 0 ? transfer.end + tank.holdHours : 0);
    }
}

bool PlantState::isChangeover(const Transfer& transfer) const {
    const int held = transfer.tank != none ? tanks[transfer.tank].grade : none;
    return transfer.isRun() && held != none && held != transfer.grade;
}

PlantState openingState(const Scenario& scenario) {
    PlantState state{.orders = std::vector<PlantState::Order>(scenario.orders.size())};
    for (const Tank& tank : scenario.tanks) {
        state.tanks.push_back({tank.initial, placeOf(scenario.grades, tank.initialGrade), tank.holdHours.value_or(0),
                               tank.releasedAt.value_or(0)});
    }
    for (const Blender& blender : scenario.blenders) {
        state.blenders.push_back({placeOf(scenario.grades, blender.initialGrade), 0, blender.running.value_or(false)});
    }
    return state;
}

std::vector<Transfer> transfersOf(const Scenario& scenario, const Schedule& schedule) {
    std::vector<Transfer> transfers;
    const NameIndex orders(scenario.orders);
    for (const Blend& blend : schedule.blends) {
        if (const int blender = placeOf(scenario.blenders, blend.blender); blender != none) {
            const auto order = orders.find(blend.order);
            transfers.push_back({placeOf(scenario.tanks, blend.tank), placeOf(scenario.grades, blend.grade), blender,
                                 order ? static_cast<int>(*order) : none, blend.start, blend.end, blend.quantity()});
        }
    }
    for (const Delivery& delivery : schedule.deliveries) {
        if (const auto order = orders.find(delivery.order)) {
            transfers.push_back({placeOf(scenario.tanks, delivery.tank),
                                 placeOf(scenario.grades, scenario.orders[*order].grade), none,
                                 static_cast<int>(*order), delivery.start, delivery.end, delivery.quantity});
        }
    }
    std::erase_if(transfers, [](const Transfer& transfer) {
        return (transfer.tank == none && !(transfer.isRun() && transfer.order != none)) || transfer.grade == none;
    });
    std::ranges::stable_sort(transfers, {}, &Transfer::start);
    return transfers;
}

} // namespace blendwright::plant
