#pragma once

#include "io/load.h"
#include "io/tables/loader.h"

namespace blendwright::io::tables {

/// Decodes and splits a CSV file in the way that suits the table. `encoding` is set to the one used.
Worksheet sheetOfText(const ImportSource& source, const plant::Scenario& scenario, const schema::Table& table,
                      const ImportOptions& options, std::string& encoding, Findings& findings);

ScenarioReading readCsvFolder(const Path& folder, const ReadOptions& options);
ScenarioReading readWorkbook(std::string_view bytes, const std::string& source, const ReadOptions& options);

void writeCsvFolder(const Path& folder, const plant::Scenario& scenario, CsvStyle style);
std::string scenarioToWorkbook(const plant::Scenario& scenario);

/// Whether a sheet's header names at least half as many of a table's columns as the table needs.
bool looksLike(const Worksheet& sheet, const plant::Scenario& scenario, const schema::Table& table);

} // namespace blendwright::io::tables
