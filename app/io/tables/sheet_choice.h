#pragma once

#include "io/spreadsheet/xlsx_reader.h"
#include "io/tables/table_layout.h"

// Which of a workbook's sheets holds a table.
namespace blendwright::io::tables {

/// How many of the table's fields the sheet's header names.
std::size_t fitOfSheet(const Worksheet& sheet, const plant::Scenario& scenario, const schema::Table& table,
                       const ImportOptions& options);

/// The sheet asked for, or the one named after the table, or the one whose headers fit best. A hidden sheet is taken
/// only if no other will do.
std::string chooseSheet(WorkbookReader& book, const plant::Scenario& scenario, const schema::Table& table,
                        const ImportOptions& options, Findings& findings);

/// With its lines split, if they were pasted whole into one column.
Worksheet sheetOfWorkbook(WorkbookReader& book, const std::string& name, const plant::Scenario& scenario,
                          const schema::Table& table, const ImportOptions& options);

} // namespace blendwright::io::tables
