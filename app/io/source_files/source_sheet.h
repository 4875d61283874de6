#pragma once

#include "io/files.h"
#include "io/spreadsheet/csv_writer.h"
#include "io/spreadsheet/worksheet.h"
#include "plant/scenario.h"

// The list of source files as a sheet of a scenario's workbook or CSV folder.
namespace blendwright::io {

class WorkbookWriter;

/// Whether a sheet, or a file without its ending, has the list's name.
bool namesSourceSheet(std::string_view name);

/// False, with nothing added, if the header is not the list's: the sheet is then its author's own.
/// Throws InputError for a cell that cannot be read.
bool readSourceSheet(const Worksheet& sheet, plant::Scenario& scenario);
/// The same for a CSV file.
bool readSourceCsv(const Path& file, plant::Scenario& scenario);

/// These add nothing for a scenario with no source files, unless an earlier list in the folder has to be emptied.
void writeSourceSheet(WorkbookWriter& writer, const plant::Scenario& scenario);
void addSourceCsv(std::vector<FileContent>& files, const Path& folder, const plant::Scenario& scenario, CsvStyle style);

} // namespace blendwright::io
