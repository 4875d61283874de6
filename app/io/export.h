#pragma once

#include "io/files.h"
#include "io/spreadsheet/csv_writer.h"
#include "plant/features.h"
#include "plant/result.h"

// A schedule for other programs and people. The scenario must have passed `validate`.
// These throw OutputError, and then the earlier files are whole.
namespace blendwright::io {

/// Writes blends.csv, deliveries.csv, recipes.csv, qualities.csv, inventory.csv and costs.csv in a folder, and
/// from format 2 on also order_outcomes.csv, tank_holds.csv, outlet_stays.csv, trade_quantities.csv, certificates.csv
/// and tank_fills.csv.
void exportCsv(const Path& folder, const plant::Scenario& scenario, const plant::Result& result,
               CsvStyle style = CsvStyle::Comma);

/// The names of those files, for a scenario of this format.
std::vector<std::string> exportedCsvNames(int version = plant::newestFormat);

/// Writes the same tables as a formatted workbook, with a summary and charts.
void exportWorkbook(const Path& path, const plant::Scenario& scenario, const plant::Result& result);

} // namespace blendwright::io
