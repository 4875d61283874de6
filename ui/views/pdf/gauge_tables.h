#pragma once

#include "ui/views/plan/shown_plan.h"
#include "ui/views/plan/time_range.h"
#include "ui/views/tables/display_table.h"

// Planned levels at the start and end of some hours, each beside a blank for what the operator reads.
namespace blendwright::ui {

DisplayTable tankGauges(const ShownPlan& plan, const TimeRange& hours);
DisplayTable componentGauges(const ShownPlan& plan, const TimeRange& hours);
/// Of a run's tank and components.
DisplayTable runGauges(const ShownPlan& plan, const Item& run);

} // namespace blendwright::ui
