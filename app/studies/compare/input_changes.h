#pragma once

#include "io/schema/cells.h"

namespace blendwright::studies {

struct InputChange {
    std::string place;  ///< such as "Components › Alkylate › Cost"
    std::string before; ///< empty where there was nothing
    std::string after;
    bool operator==(const InputChange&) const = default;
};

/// What differs between two scenarios, leaving aside their names and descriptions and the order of rows.
/// Rows are matched by their first column, and one that only one side has is a single change.
std::vector<InputChange> inputChanges(const plant::Scenario& before, const plant::Scenario& after);

/// A change with the rows that it is between. One that has come or gone has only one of them.
struct RowChange {
    InputChange words;
    std::optional<io::schema::Row> old;
    std::optional<io::schema::Row> now;
    std::optional<std::size_t> column; ///< absent for a whole row, and for the parts of a tank
};

/// How much is said of a row that has come or gone.
enum class RowDetail { FirstCells, AllValues };

/// The same changes.
std::vector<RowChange> rowChanges(const plant::Scenario& before, const plant::Scenario& after,
                                  RowDetail detail = RowDetail::FirstCells);

} // namespace blendwright::studies
