#pragma once

#include "io/report/earnings.h"
#include "ui/views/plan/shown_plan.h"
#include "ui/views/tables/display_table.h"

// How a plan serves its orders, what it buys and sells, and what it earns.
namespace blendwright::ui {

/// "On time", "Late by 3 h", "Short by 5 kbbl", both of those, or "Opens after the horizon".
TableCell orderStatus(const ShownPlan& plan, std::size_t order);
/// Whether it gets something, no less than its least and no more than its quantity, and none of it late.
bool isOnTime(const ShownPlan& plan, std::size_t order);
/// Whether some order may get less than its quantity.
bool hasOrderRanges(const plant::Scenario& scenario);
/// "20.0 to 80.0 kbbl", or one figure if they are the same.
QString rangeText(const Units& units, double least, double most);

/// By due time. Outlets, ranges and prices have columns only in a plant that uses them.
DisplayTable ordersTable(const ShownPlan& plan);
DisplayTable tradesTable(const ShownPlan& plan);

/// For the overview; each is empty if there are no such orders or trades.
DisplayTable lateOrdersTable(const ShownPlan& plan);
DisplayTable shortOrdersTable(const ShownPlan& plan);
DisplayTable laterOrdersTable(const ShownPlan& plan);
DisplayTable dealsTable(const ShownPlan& plan);

/// Absent if no order has a price, or the schedule has no cost. The margin is shown only if no order is unpriced.
std::optional<io::report::Earnings> earningsOf(const ShownPlan& plan);
DisplayTable earningsTable(const ShownPlan& plan);

} // namespace blendwright::ui
