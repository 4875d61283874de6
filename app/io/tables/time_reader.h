#pragma once

#include "io/tables/table_layout.h"
#include "io/text/dates.h"

namespace blendwright::io::tables {

/// Turns a sheet's dates into hours. It first works out, from the whole sheet, whether the day or the month is first.
/// Its readings throw BadCell.
class TimeReader {
public:
    TimeReader(const TableLayout& layout, const plant::Scenario& scenario, std::optional<DateOrder> order,
               Findings& findings);

    /// Absent for a cell that holds no date.
    std::optional<double> hourOfDate(const SheetCell& cell, std::size_t column);
    /// A figure in a column of times: hours, or a date that has lost its format.
    double hourOfNumber(double number, std::size_t column);
    /// A scenario's start, as its file has it.
    std::string startOf(const SheetCell& cell, std::size_t column);

    /// As given or worked out.
    [[nodiscard]] std::optional<DateOrder> dateOrder() const { return order_; }

private:
    void settleDateOrder();
    [[nodiscard]] std::vector<std::string> dateTexts() const;
    [[nodiscard]] double hourOf(const plant::DateTime& time) const;
    [[nodiscard]] plant::DateTime chooseReading(const WrittenDate& date, const std::string& text) const;
    /// How many hours outside the horizon; 0 inside it.
    [[nodiscard]] double distanceOf(double hour) const;
    void noteOnce(std::size_t column, const std::string& text);

    const TableLayout& layout_;
    std::optional<plant::Calendar> calendar_;
    double horizon_;
    std::optional<DateOrder> order_;
    Findings& findings_;
};

} // namespace blendwright::io::tables
