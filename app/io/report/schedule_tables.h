#pragma once

#include "io/spreadsheet/csv_writer.h"
#include "plant/result.h"

// A schedule as flat tables, for the CSV files, the workbook and the window alike.
namespace blendwright::io::report {

/// Who reads a table. Files get every exported column; the window gets fewer, in an order of its own.
enum class Audience { Files, Window };

/// A `Moment` is in hours from the start, and `Hours` is a length of time. A `Price` is money for a unit of quantity.
enum class Measure { Text, Count, Moment, Hours, Date, Quantity, Rate, Fraction, Quality, Money, Price };

struct ScheduleColumn {
    std::string key; ///< the header in CSV; never changes
    std::string title;
    Measure measure = Measure::Text;
};

/// The record that a row tells of, by its place in the schedule.
struct RowSource {
    enum class Kind { Blend, Delivery };
    Kind kind = Kind::Blend;
    std::size_t index = 0;
    bool pinned = false;
};

struct ScheduleTable {
    std::vector<ScheduleColumn> columns;
    std::vector<OutRow> rows;
    std::vector<RowSource> sources; ///< one for each row; none for stocks and costs

    /// The place of the column with this key, which must be there.
    [[nodiscard]] std::size_t columnOf(std::string_view key) const;
};

/// `run` numbers the runs from 1 in order of start, here and in the other tables. People know them by `run_name`.
ScheduleTable blendsTable(const plant::Scenario& scenario, const plant::Schedule& schedule,
                          Audience audience = Audience::Files);
ScheduleTable deliveriesTable(const plant::Scenario& scenario, const plant::Schedule& schedule,
                              Audience audience = Audience::Files);
/// A row for each component of each run.
ScheduleTable recipesTable(const plant::Scenario& scenario, const plant::Schedule& schedule,
                           Audience audience = Audience::Files);
/// A row for each property of each run. Where component qualities change during a run, files get a row for each
/// stretch, and the window gets the one nearest to being off spec.
/// A run into a certified tank has no limits and no margin, since the specs are for the tank: see `fillsTable`.
/// The margin is 0 exactly where `plant::RecipeQuality` is binding, and negative exactly where it is off spec.
ScheduleTable qualitiesTable(const plant::Scenario& scenario, const plant::Schedule& schedule,
                             Audience audience = Audience::Files);
ScheduleTable inventoryTable(const plant::Scenario& scenario, const plant::Schedule& schedule);
/// The parts of the cost and their total; then, if orders have prices, the revenue and the margin.
ScheduleTable costsTable(const plant::Scenario& scenario, const plant::Result& result);

/// What a run's components cost. One that the scenario does not have counts as free.
double componentCost(const plant::Scenario& scenario, const plant::Blend& blend);

} // namespace blendwright::io::report
