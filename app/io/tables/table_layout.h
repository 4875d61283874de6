#pragma once

#include "io/tables/header.h"
#include "io/text/worded_limits.h"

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

/// What a row says of all its figures.
struct RowLabel {
    const Field* entry = nullptr; ///< of a long table: a cell of the matrix with the row's property or component
    std::optional<LimitSide> side;
    std::string unit;                ///< as in "RVP (kPa)"
    std::vector<std::string> nearby; ///< the units in the heading of its group
};

/// Where a table lies in a sheet, and what its columns are.
struct TableLayout {
    Worksheet sheet;
    Header header;
    std::vector<std::size_t> rows;            ///< those that hold data
    bool usable = true;                       ///< false if a column is missing or in doubt
    std::map<std::size_t, RowLabel> labels{}; ///< by row
    std::size_t unread = 0;                   ///< rows and columns that were left out though they seem to hold values

    [[nodiscard]] const RowLabel& labelOf(std::size_t row) const;
    /// In the column of the field with this key; empty if there is none.
    [[nodiscard]] std::string textUnder(std::string_view key, std::size_t row) const;
    /// Adds a column that the sheet lacks, after all that it has.
    std::size_t addColumn(const Field& field);
    void put(std::size_t row, std::size_t column, SheetCell cell);

    /// `orders.csv, row 4, column C "Quantity"`
    [[nodiscard]] std::string describe(std::size_t row, std::size_t column) const;
    [[nodiscard]] ImportProblem problem(std::size_t row, std::size_t column, const std::string& cause) const;
};

/// Finds the header whichever way up the table is, passes over titles, totals, notes and empty rows, and reports
/// columns that are missing or extra. The fields must outlive the layout.
TableLayout layOut(Worksheet sheet, const schema::Table& table, const std::vector<Field>& fields,
                   const ImportOptions& options, Findings& findings);

} // namespace blendwright::io::tables
