#pragma once

#include "io/spreadsheet/workbook_reader.h"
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

/// Whether a sheet has the name that a spreadsheet gives a copy of the table's, such as "Orders (2)".
bool isCopyOf(const std::string& name, const schema::Table& table);

/// The sheets of a whole scenario: the name that each counts under, and its own. A hidden sheet gives way to a copy
/// of it that is in view.
std::vector<std::pair<std::string, std::string>> sheetsOfScenario(const WorkbookReader& book, Findings& findings);

} // namespace blendwright::io::tables
