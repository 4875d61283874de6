#pragma once

#include "io/tables/header.h"

namespace blendwright::io::tables {

/// What is wrong with the sheets read so far, and what the user should be told of them.
struct Findings {
    std::vector<ImportProblem> problems;
    std::vector<std::string> notes;
    bool startAtFault = false; ///< so that the dates which need it are not each reported too
    int version = 1; ///< of the format, as the settings state it, or as the scenario that is imported into has it
    bool wholeScenario = false; ///< a stored scenario must open, so a doubt that would stop an import is only a note

    void noteOnce(const std::string& note);
};

/// Where a table lies in a sheet, and what its columns are.
struct TableLayout {
    Worksheet sheet;
    Header header;
    std::vector<std::size_t> rows; ///< those that hold data
    bool usable = true;            ///< false if a column is missing or in doubt

    /// `orders.csv, row 4, column C "Quantity"`
    [[nodiscard]] std::string describe(std::size_t row, std::size_t column) const;
    [[nodiscard]] ImportProblem problem(std::size_t row, std::size_t column, const std::string& cause) const;
};

/// Finds the header, passes over titles, totals, notes and empty rows, and reports columns that are missing or extra.
/// The fields must outlive the layout.
TableLayout layOut(Worksheet sheet, const schema::Table& table, const std::vector<Field>& fields,
                   const ImportOptions& options, Findings& findings);

} // namespace blendwright::io::tables
