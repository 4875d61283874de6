#pragma once

#include "ui/views/plan/shown_plan.h"
#include "ui/views/tables/display_table.h"

// A plan's long tables, in order of time.
namespace blendwright::ui {

/// These only dress the tables of `io::report`, which is the place for a new column or kind of row.
DisplayTable blendsTable(const ShownPlan& plan);
DisplayTable recipesTable(const ShownPlan& plan);
DisplayTable qualitiesTable(const ShownPlan& plan);
DisplayTable deliveriesTable(const ShownPlan& plan);
DisplayTable fillsTable(const ShownPlan& plan);
DisplayTable certificatesTable(const ShownPlan& plan);

DisplayTable componentsTable(const ShownPlan& plan);
DisplayTable iterationsTable(const plant::Result& result, const Units& units);

TableCell timeCell(const ShownPlan& plan, std::optional<double> hour);
TableCell gradeCell(const ShownPlan& plan, const std::string& grade);
TableCell quantityCell(const ShownPlan& plan, double quantity);
TableCell moneyCell(const ShownPlan& plan, double money);

} // namespace blendwright::ui
