#pragma once

#include "io/report/schedule_tables.h"

#include "plant/features.h"
#include <algorithm>
#include <functional>

namespace blendwright::io::report {

/// Who is shown a column.
struct Showing {
    bool exported = true;
    int windowPlace = 0; ///< from 1 at the left, with ties in the order of the rules; 0 leaves it out
};

inline constexpr Showing filesOnly{};

constexpr Showing alsoInWindow(int place) {
    return {true, place};
}

constexpr Showing onlyInWindow(int place) {
    return {false, place};
}

/// A column that files have from format 2 on, and the window only where the plant has a use for it.
inline Showing fromFormat2(const plant::Scenario& scenario, bool used = false, int place = 0) {
    return {plant::formatVersion(scenario) > 1, used ? place : 0};
}

/// A column with the way to its cell in each line of a table. A date's cell is given as an hour.
template <class Line>
struct ColumnRule {
    ScheduleColumn column;
    Showing showing;
    std::function<OutCell(const Line&)> cell;
};

/// Files get their columns in the order of the rules. Dates are left out when the scenario has no start.
template <class Line>
ScheduleTable buildTable(const plant::Scenario& scenario, Audience audience, const std::vector<Line>& lines,
                         std::vector<ColumnRule<Line>> rules) {
    const auto calendar = plant::Calendar::of(scenario);
    std::erase_if(rules, [&](const ColumnRule<Line>& rule) {
        const bool shown = audience == Audience::Files ? rule.showing.exported : rule.showing.windowPlace > 0;
        return !shown || (rule.column.measure == Measure::Date && !calendar);
    });
    if (audience == Audience::Window) {
        std::ranges::stable_sort(rules, {}, [](const ColumnRule<Line>& rule) { return rule.showing.windowPlace; });
    }
    ScheduleTable table;
    for (const ColumnRule<Line>& rule : rules) {
        table.columns.push_back(rule.column);
    }
    for (const Line& line : lines) {
        OutRow& row = table.rows.emplace_back();
        for (const ColumnRule<Line>& rule : rules) {
            OutCell& cell = row.emplace_back(rule.cell(line));
            if (const auto* hour = std::get_if<double>(&cell);
                hour != nullptr && rule.column.measure == Measure::Date) {
                cell = calendar->minuteAt(*hour);
            }
        }
        if constexpr (requires { line.source; }) {
            table.sources.push_back(line.source);
        }
    }
    return table;
}

} // namespace blendwright::io::report
