#include "plant/plant_state.h"

#include <algorithm>

namespace blendwright::plant {

void PlantState::advance(const Transfer& transfer) {
    Tank& tank = tanks[transfer.tank];
    tank.freeAt = std::max(tank.freeAt, transfer.end);
    if (transfer.isRun()) {
        tank.level += transfer.quantity;
        tank.grade = transfer.grade;
        tank.filledAt = transfer.end;
        blenders[transfer.blender] = {transfer.grade, transfer.end};
    } else {
        tank.level -= transfer.quantity;
        Order& order = orders[transfer.order];
        order.delivered += transfer.quantity;
        order.lastFlow = std::max(order.lastFlow, transfer.end);
    }
}

bool PlantState::isChangeover(const Transfer& transfer) const {
    const int held = tanks[transfer.tank].grade;
    return transfer.isRun() && held != none && held != transfer.grade;
}

PlantState openingState(const Scenario& scenario) {
    PlantState state{.orders = std::vector<PlantState::Order>(scenario.orders.size())};
    for (const Tank& tank : scenario.tanks) {
        state.tanks.push_back({tank.initial, placeOf(scenario.grades, tank.initialGrade)});
    }
    for (const Blender& blender : scenario.blenders) {
        state.blenders.push_back({placeOf(scenario.grades, blender.initialGrade)});
    }
    return state;
}

std::vector<Transfer> transfersOf(const Scenario& scenario, const Schedule& schedule) {
    std::vector<Transfer> transfers;
    for (const Blend& blend : schedule.blends) {
        if (const int blender = placeOf(scenario.blenders, blend.blender); blender != none) {
            transfers.push_back({placeOf(scenario.tanks, blend.tank), placeOf(scenario.grades, blend.grade), blender,
                                 none, blend.start, blend.end, blend.quantity()});
        }
    }
    const NameIndex orders(scenario.orders);
    for (const Delivery& delivery : schedule.deliveries) {
        if (const auto order = orders.find(delivery.order)) {
            transfers.push_back({placeOf(scenario.tanks, delivery.tank),
                                 placeOf(scenario.grades, scenario.orders[*order].grade), none,
                                 static_cast<int>(*order), delivery.start, delivery.end, delivery.quantity});
        }
    }
    std::erase_if(transfers, [](const Transfer& transfer) { return transfer.tank == none || transfer.grade == none; });
    std::ranges::stable_sort(transfers, {}, &Transfer::start);
    return transfers;
}

} // namespace blendwright::plant
