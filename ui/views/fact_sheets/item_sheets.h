#pragma once

#include "ui/views/plan/shown_plan.h"
#include "ui/views/tables/display_table.h"

namespace blendwright::ui {

/// All about one item. Its first table is a list of facts. With `rates` it is for paper, and a recipe has each
/// component's rate.
FactSheet factSheetOf(const ShownPlan& plan, const Item& item, bool rates = false);

/// The heading and facts of an item's sheet, as rich text.
QString tooltipOf(const ShownPlan& plan, const Item& item);

} // namespace blendwright::ui
