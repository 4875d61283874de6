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

    /// Absent for a cell that holds neither a date nor a time of day.
    std::optional<double> hourOfDate(const SheetCell& cell, std::size_t column);
    /// A figure in a column of times: hours, or a date that has lost its format.
    double hourOfNumber(double number, std::size_t column);
    /// A scenario's start, as its file has it.
    std::string startOf(const SheetCell& cell, std::size_t column);

    /// As given or worked out.
    [[nodiscard]] std::optional<DateOrder> dateOrder() const { return order_; }

private:
    /// The filled cells of the columns of times.
    [[nodiscard]] std::vector<const SheetCell*> timeCells() const;
    void settleDateOrder();
    [[nodiscard]] plant::DateTime chooseReading(const WrittenDate& date, const std::string& text) const;
    double hourOfWrittenDate(const WrittenDate& date, const std::string& text, std::size_t column);
    std::optional<double> hourOfClock(const SheetCell& cell, std::size_t column);
    [[nodiscard]] bool saysHours(std::size_t column) const;

    [[nodiscard]] double hourOf(const plant::DateTime& time) const;
    /// How many hours outside the horizon; 0 inside it.
    [[nodiscard]] double distanceOf(double hour) const;
    /// Notes, for the first such cell of a column, that the hour is implausible.
    double questioned(double hour, const std::string& text, std::size_t column);
    /// Only the first note of each topic is made for a column.
    void note(std::size_t column, std::string_view topic, const std::string& text);

    const TableLayout& layout_;
    std::optional<plant::Calendar> calendar_;
    double horizon_;
    DateHints hints_{.dotsEitherWay = true};
    std::optional<DateOrder> order_;
    DateOrder dottedOrder_ = DateOrder::DayFirst;
    bool onlyClocks_ = false; ///< every time in the sheet looks like a time of day
    std::vector<std::pair<std::size_t, std::string_view>> noted_;
    Findings& findings_;
};

} // namespace blendwright::io::tables
