#pragma once

#include "ui/views/fact_sheets/mixing_tables.h"
#include "ui/views/plan/shown_plan.h"

// The parts of the sheets that tell of qualities.
namespace blendwright::ui {

/// What a run is judged by, with the limits that bind it: its tank's whole content if that is certified, or else
/// itself.
std::vector<DisplayTable> runQualityTables(const ShownPlan& plan, std::size_t blend, Width width);
/// The heel that a run is mixed with, if its tank is certified.
void addHeelFact(DisplayTable& facts, const ShownPlan& plan, std::size_t blend);

/// The expected certificate of a direct run or of a delivery from a certified tank, and then its distillation curve.
/// Nothing for any other record.
std::vector<DisplayTable> certificateTables(const ShownPlan& plan, const Item& record);

/// For a certified tank: whether its stock is on spec at the start and the end, and its opening analysis.
void addTankQuality(DisplayTable& facts, const ShownPlan& plan, std::size_t tank);
DisplayTable openingQualityTable(const ShownPlan& plan, std::size_t tank);
/// The tanks whose opening stock is off spec, goes off spec before it is refilled, or has an estimated quality.
DisplayTable doubtfulStockTable(const ShownPlan& plan);

/// A grade's specs in each season, and their margins. Empty if it has no steps and none of its specs has a margin.
DisplayTable seasonsTable(const ShownPlan& plan, const plant::Grade& grade);

} // namespace blendwright::ui
