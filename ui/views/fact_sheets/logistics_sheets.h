#pragma once

#include "ui/views/plan/shown_plan.h"
#include "ui/views/tables/display_table.h"

// What the inspector says of holds, pumps, gaps, outlets, trades and prices.
namespace blendwright::ui {

/// Each adds facts only for the rules that its item uses.
void addRunLogistics(DisplayTable& facts, const ShownPlan& plan, std::size_t blend);
void addOrderLogistics(DisplayTable& facts, const ShownPlan& plan, std::size_t place);
void addTankLogistics(DisplayTable& facts, const ShownPlan& plan, const plant::Tank& tank);
void addComponentLogistics(DisplayTable& facts, const ShownPlan& plan, const plant::Component& component);
void addBlenderLogistics(DisplayTable& facts, const plant::Blender& blender);

DisplayTable holdsTable(const ShownPlan& plan, std::size_t tank);
FactSheet outletSheet(const ShownPlan& plan, std::size_t place);
FactSheet tradeSheet(const ShownPlan& plan, std::size_t place);

} // namespace blendwright::ui
