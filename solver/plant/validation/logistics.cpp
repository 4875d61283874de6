// Checks of blenders, tanks, orders, outlets and trades.
#include "plant/validation/inspector.h"

#include <fmt/core.h>

#include <algorithm>

namespace blendwright::plant {

void inspectRow(Inspector& inspector, const Scenario& scenario, const Place& row, const Blender& blender) {
    const bool minSound = inspector.number(row / "min_rate", blender.minRate, Sign::NotNegative);
    if (inspector.number(row / "max_rate", blender.maxRate, Sign::Positive) && minSound &&
        blender.minRate.value_or(0) > blender.maxRate) {
        inspector.report(row / "min_rate", fmt::format("min_rate {} is above max_rate {}",
                                                       figure(blender.minRate.value_or(0)), figure(blender.maxRate)));
    }
    if (blender.initialGrade) {
        inspector.reference(row / "initial_grade", *blender.initialGrade, scenario.grades, "grade");
    }
    if (blender.tanks) {
        inspector.references(row / "tanks", *blender.tanks, scenario.tanks, "tank");
    }
    for (const auto& [grade, terms] : blender.grades) {
        const Place place = row / "grades" / grade;
        inspector.reference(place, grade, scenario.grades, "grade");
        inspector.number(place / "min_quantity", terms.minQuantity, Sign::NotNegative);
        inspector.number(place / "min_hours", terms.minHours, Sign::NotNegative);
        inspector.number(place / "setup_hours", terms.setupHours, Sign::NotNegative);
        inspector.number(place / "run_cost", terms.runCost, Sign::NotNegative);
    }
    inspector.distinct(row / "grades", namesOf(blender.grades));
    inspector.outages(row, blender.outages);
    inspector.number(row / "gap_hours", blender.gapHours, Sign::NotNegative);
    if (blender.running.value_or(false) && !blender.initialGrade) {
        inspector.report(row / "initial_grade", "the blender is running, so the grade that it is making is needed");
    }
}

void inspectRow(Inspector& inspector, const Scenario& scenario, const Place& row, const Tank& tank) {
    const bool levelsSound = inspector.levels(row, tank.initial, tank.min, tank.max);
    const Place initialGrade = row / "initial_grade";
    if (!tank.initialGrade) {
        if (levelsSound && tank.initial > tank.min.value_or(0)) {
            inspector.report(initialGrade, "the tank starts above its min, so the grade in it is needed");
        }
    } else if (inspector.reference(initialGrade, *tank.initialGrade, scenario.grades, "grade") &&
               std::ranges::find(tank.grades, *tank.initialGrade) == tank.grades.end()) {
        inspector.report(initialGrade, fmt::format("{} is not among the tank's grades", inQuotes(*tank.initialGrade)));
    }
    inspector.references(row / "grades", tank.grades, scenario.grades, "grade");
    inspector.number(row / "max_delivery_rate", tank.maxDeliveryRate, Sign::Positive);
    inspector.number(row / "changeover_cost", tank.changeoverCost, Sign::NotNegative);
    inspector.outages(row, tank.outages);
    inspector.number(row / "hold_hours", tank.holdHours, Sign::NotNegative);
    inspector.number(row / "released_at", tank.releasedAt, Sign::Any);
    inspectOpeningQuality(inspector, scenario, row, tank);
}

void inspectRow(Inspector& inspector, const Scenario& scenario, const Place& row, const Order& order) {
    inspector.reference(row / "grade", order.grade, scenario.grades, "grade");
    const bool quantitySound = inspector.number(row / "quantity", order.quantity, Sign::Positive);
    inspector.number(row / "earliest", order.earliest, Sign::Any);
    inspector.number(row / "due", order.due, Sign::Any);
    inspector.number(row / "max_rate", order.maxRate, Sign::Positive);
    inspector.number(row / "demurrage", order.demurrage, Sign::NotNegative);
    if (inspector.number(row / "min_quantity", order.minQuantity, Sign::NotNegative) && quantitySound &&
        order.minQuantity > order.quantity) {
        inspector.report(row / "min_quantity",
                         fmt::format("min_quantity {} is above the quantity {}", figure(order.minQuantity.value_or(0)),
                                     figure(order.quantity)));
    }
    inspector.number(row / "price", order.price, Sign::NotNegative);
    if (order.minQuantity && !order.price) {
        inspector.report(row / "price",
                         "the order has a min_quantity, so the price that each unit short loses is needed");
    }
    if (order.outlet) {
        inspector.reference(row / "outlet", *order.outlet, scenario.outlets, "outlet");
    } else if (order.atOutlet.value_or(false)) {
        inspector.report(row / "outlet", "the order is at its outlet, so that outlet's name is needed");
    }
    inspector.references(row / "direct", order.direct, scenario.blenders, "blender");
}

void inspectRow(Inspector& inspector, const Scenario& /*scenario*/, const Place& row, const Outlet& outlet) {
    inspector.number(row / "gap_hours", outlet.gapHours, Sign::NotNegative);
    inspector.outages(row, outlet.outages);
}

void inspectRow(Inspector& inspector, const Scenario& scenario, const Place& row, const Trade& trade) {
    inspector.reference(row / "component", trade.component, scenario.components, "component");
    if (!trade.side) {
        inspector.report(row / "side", "buy or sell is needed");
    }
    inspector.number(row / "price", trade.price, Sign::Any);
    const bool fromSound = inspector.number(row / "from", trade.from, Sign::NotNegative);
    if (inspector.number(row / "to", trade.to, Sign::Any)) {
        if (fromSound && trade.to <= trade.from) {
            inspector.report(row / "to",
                             fmt::format("the trade ends at hour {}, which is not after its start at hour {}",
                                         figure(trade.to), figure(trade.from)));
        } else if (scenario.horizon > 0 && trade.to > scenario.horizon) {
            inspector.report(row / "to", fmt::format("the trade ends at hour {}, after the horizon of {} hours",
                                                     figure(trade.to), figure(scenario.horizon)));
        }
    }
    const bool minSound = inspector.number(row / "min_quantity", trade.minQuantity, Sign::NotNegative);
    if (inspector.number(row / "max_quantity", trade.maxQuantity, Sign::NotNegative) && minSound &&
        trade.minQuantity > trade.maxQuantity) {
        inspector.report(row / "min_quantity",
                         fmt::format("min_quantity {} is above max_quantity {}", figure(trade.minQuantity.value_or(0)),
                                     figure(trade.maxQuantity)));
    }
}

} // namespace blendwright::plant
