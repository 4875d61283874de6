#pragma once

#include "io/tables/table_layout.h"
#include "io/tables/time_reader.h"

namespace blendwright::io::tables {

/// Turns a sheet's cells into values. It first works out, from the whole sheet, how numbers and dates are written.
class CellReader {
public:
    /// `usualMark` is the decimal mark of the files beside this one, for a sheet that gives no clue itself.
    CellReader(const TableLayout& layout, const plant::Scenario& scenario, ReadOptions options,
               std::optional<char> usualMark, Findings& findings);

    /// A number or a bool for such a field, else text; names are not looked up yet. Absent once a problem is reported.
    std::optional<schema::Value> read(std::size_t row, std::size_t column);

    /// The options with what was worked out.
    [[nodiscard]] const ReadOptions& settled() const { return options_; }

private:
    void checkUnit(std::size_t column);
    void settleDecimalMark(std::optional<char> usualMark);
    [[nodiscard]] std::vector<std::string> textsWhere(bool (*wanted)(const Field&)) const;

    // These throw the cause of a cell's fault.
    schema::Value valueOf(const SheetCell& cell, std::size_t column);
    double numberOf(const SheetCell& cell, std::size_t column);
    double writtenNumberOf(const std::string& text, std::size_t column);
    double hourOf(const SheetCell& cell, std::size_t column);

    void noteOnce(std::size_t column, const std::string& text);

    const TableLayout& layout_;
    TimeReader times_;
    std::string money_;
    ReadOptions options_;
    bool markGiven_;
    Findings& findings_;
};

} // namespace blendwright::io::tables
