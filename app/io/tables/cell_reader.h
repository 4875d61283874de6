#pragma once

#include "io/tables/table_layout.h"
#include "io/text/dates.h"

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
    void settleDateOrder();
    [[nodiscard]] std::vector<std::string> textsWhere(bool (*wanted)(const Field&)) const;

    // These throw the cause of a cell's fault.
    schema::Value valueOf(const SheetCell& cell, std::size_t column);
    double numberOf(const SheetCell& cell, std::size_t column);
    double writtenNumberOf(const std::string& text, std::size_t column);
    double hourOf(const SheetCell& cell, std::size_t column);
    [[nodiscard]] double hourOf(const plant::DateTime& time) const;
    double hourOfNumber(double number, std::size_t column);
    std::string startOf(const SheetCell& cell, std::size_t column);
    [[nodiscard]] plant::DateTime chooseReading(const WrittenDate& date, const std::string& text) const;

    /// How many hours outside the horizon; 0 inside it.
    [[nodiscard]] double distanceOf(double hour) const;
    void noteOnce(std::size_t column, const std::string& text);

    const TableLayout& layout_;
    std::optional<plant::Calendar> calendar_;
    double horizon_;
    std::string money_;
    ReadOptions options_;
    bool markGiven_;
    Findings& findings_;
};

} // namespace blendwright::io::tables
