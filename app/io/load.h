#pragma once

#include "io/files.h"
#include "io/json.h"
#include "io/read_options.h"
#include "io/spreadsheet/csv_writer.h"

// Scenarios and results on disk. Reading throws InputError; writing throws OutputError and harms no earlier file.
namespace blendwright::io {

/// A JSON file, a workbook or a folder of CSV files. Look at the reading's problems before solving.
ScenarioReading readScenario(const Path& path, const ReadOptions& options = {});
/// In the format that the name asks for: `.json`, `.xlsx`, or else a folder of CSV files.
void writeScenario(const Path& path, const plant::Scenario& scenario, CsvStyle style = CsvStyle::Comma);

struct ResultReading {
    plant::Result result;
    Claims claims;
    std::vector<std::string> notes;
};

ResultReading readResult(const Path& path, const ReadOptions& options = {});
void writeResult(const Path& path, const plant::Result& result);

} // namespace blendwright::io
