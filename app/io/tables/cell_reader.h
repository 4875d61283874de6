#pragma once

#include "io/tables/cell_units.h"
#include "io/tables/time_reader.h"

namespace blendwright::io::tables {

/// Turns a sheet's cells into values. It first works out, from the whole sheet, how numbers and dates are written.
class CellReader {
public:
    /// The layout and the scenario must outlive it.
    /// `usualMark` is the decimal mark of the files beside this one, for a sheet that gives no clue itself.
    CellReader(const TableLayout& layout, const plant::Scenario& scenario, ReadOptions options,
               std::optional<char> usualMark, Findings& findings);

    /// A number or a bool for such a field, else text; names are not looked up yet. Absent once a problem is reported.
    std::optional<schema::Value> read(std::size_t row, std::size_t column);

    /// A side that the cell says nothing of is absent, and one that it lifts is empty.
    struct Limits {
        std::optional<schema::Value> min;
        std::optional<schema::Value> max;
    };
    /// The same for a cell of specs or recipe limits that is filled in, which may be in words.
    std::optional<Limits> readLimits(std::size_t row, std::size_t column);
    /// Adds the notes that depend on the whole sheet. Call it after the last cell.
    void finish() { units_.noteUnstated(); }

    /// The options with what was worked out.
    [[nodiscard]] const ReadOptions& settled() const { return options_; }

private:
    void settleDecimalMark(std::optional<char> usualMark);
    [[nodiscard]] std::vector<std::string> textsWhere(bool (*wanted)(const Field&)) const;

    // These throw the cause of a cell's fault.
    schema::Value valueOf(std::size_t row, std::size_t column);
    Limits limitsOf(std::size_t row, std::size_t column);
    double numberOf(std::size_t row, std::size_t column);
    double writtenNumberOf(const std::string& text, std::size_t row, std::size_t column);
    void checkLabel(const std::string& text, const std::string& label, std::size_t row, std::size_t column) const;
    double converted(double number, const std::string& label, std::size_t row, std::size_t column);
    double maxOfTankIn(std::size_t row);
    double hourOf(std::size_t row, std::size_t column);

    void noteOnce(std::size_t column, const std::string& text);

    const TableLayout& layout_;
    const plant::Scenario& scenario_;
    TimeReader times_;
    CellUnits units_;
    ReadOptions options_;
    bool markGiven_;
    Findings& findings_;
};

} // namespace blendwright::io::tables
