#include "io/tables/clock_columns.h"

#include "io/text/dates.h"

#include <algorithm>

namespace blendwright::io::tables {
namespace {

/// The time of day that a cell holds, as text.
std::optional<std::string> clockIn(const SheetCell& cell) {
    if (cell.kind == SheetCell::Kind::Hours && cell.number >= 0 && cell.number < 24) {
        return plant::toIso(plant::fromSeconds(cell.number * 3600)).substr(11);
    }
    const bool clock = !cell.text.empty() && parseWrittenDate("2000-01-01 " + cell.text).readable() &&
                       cell.text.find(':') != std::string::npos;
    return clock ? std::optional(cell.text) : std::nullopt;
}

SheetCell withClock(const SheetCell& day, const SheetCell& clock) {
    if (clock.empty() || day.kind == SheetCell::Kind::Error) {
        return day;
    }
    if (day.empty()) {
        return {SheetCell::Kind::Error, 0, "a time with no date"};
    }
    const std::string date = day.kind == SheetCell::Kind::Date ? day.shown().substr(0, 10) : day.shown();
    return SheetCell::ofText(date + " " + clockIn(clock).value_or(""));
}

bool holdsClocks(const TableLayout& layout, std::size_t column) {
    const auto isClock = [&](std::size_t row) { return clockIn(layout.sheet.at(row, column)).has_value(); };
    return std::ranges::any_of(layout.rows, isClock) && std::ranges::all_of(layout.rows, [&](std::size_t row) {
               return isClock(row) || layout.sheet.at(row, column).empty();
           });
}

} // namespace

void joinDatesAndClocks(TableLayout& layout, const std::vector<Field>& /*fields*/, const ImportOptions& /*options*/,
                        Findings& /*findings*/) {
    for (std::size_t c = 0; c < layout.header.columns.size(); ++c) {
        const Field* field = layout.header.columns[c].rival;
        if (field == nullptr || field->column->unit != schema::Unit::Time) {
            continue;
        }
        const std::size_t kept = *layout.header.columnOf(*field);
        const auto [day, clock] = holdsClocks(layout, c) ? std::pair(kept, c) : std::pair(c, kept);
        if (holdsClocks(layout, day) || !holdsClocks(layout, clock)) {
            continue;
        }
        for (const std::size_t row : layout.rows) {
            std::vector<SheetCell>& cells = layout.sheet.rows[row];
            cells.resize(std::max({cells.size(), day + 1, clock + 1}));
            cells[kept] = withClock(cells[day], cells[clock]);
        }
        layout.header.columns[c].match = Match::Chosen;
    }
}

} // namespace blendwright::io::tables
