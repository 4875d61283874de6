#pragma once

#include "io/report/schedule_tables.h"

// The tables that an export has from format 2 on.
namespace blendwright::io::report {

/// What each order gets, when, and what it earns and loses.
ScheduleTable ordersTable(const plant::Scenario& scenario, const plant::Schedule& schedule);
/// Each stretch in which a tank waits for the lab.
ScheduleTable holdsTable(const plant::Scenario& scenario, const plant::Schedule& schedule);
/// Each order's stay at its outlet.
ScheduleTable staysTable(const plant::Scenario& scenario, const plant::Schedule& schedule);
/// A row for each trade of the scenario, taken or not.
ScheduleTable tradesTable(const plant::Scenario& scenario, const plant::Schedule& schedule);

} // namespace blendwright::io::report
