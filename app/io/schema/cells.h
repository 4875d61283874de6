#pragma once

#include "io/schema/schema.h"

// Reads and changes any scenario through its description. A row that does not exist throws std::out_of_range.
namespace blendwright::io::schema {

/// A row: its table, and its place under each owner, outermost first. The second supply step of the first component
/// is `{TableId::Supply, {0, 1}}`. Places beyond the table's depth are 0.
struct Row {
    TableId table = TableId::Settings;
    std::array<std::size_t, 3> places{};

    /// Its place among the rows of its owner.
    [[nodiscard]] std::size_t index() const;
    /// The row that owns it; the settings own the top tables.
    [[nodiscard]] Row owner() const;
    /// A row of a table that this one owns.
    [[nodiscard]] Row child(TableId owned, std::size_t index) const;
    bool operator==(const Row&) const = default;
};

/// The only row of the settings, which stands for the scenario itself.
inline constexpr Row root{};

struct Cell {
    Row row;
    std::size_t column = 0;

    [[nodiscard]] const Column& description() const { return table(row.table).columns.at(column); }
    bool operator==(const Cell&) const = default;
};

/// The cell of a row in the column with this key. Throws std::out_of_range if there is no such column.
Cell cell(const Row& row, std::string_view key);

bool exists(const plant::Scenario& scenario, const Row& row);
/// How many rows of a table belong to one owner.
std::size_t count(const plant::Scenario& scenario, TableId id, const Row& owner = root);
/// All rows of a table, owner by owner.
std::vector<Row> rows(const plant::Scenario& scenario, TableId id);
/// The owner's first row whose first column holds this name.
std::optional<Row> findRow(const plant::Scenario& scenario, TableId id, std::string_view name, const Row& owner = root);
/// The text in a row's first column, or an empty string.
std::string nameOf(const plant::Scenario& scenario, const Row& row);
/// The names in a table that the scenario itself owns.
Names namesIn(const plant::Scenario& scenario, TableId id);

Value get(const plant::Scenario& scenario, const Cell& cell);
/// Whether any row of a table has this column filled in.
bool isFilledIn(const plant::Scenario& scenario, TableId id, std::size_t column);
/// A value of the wrong type for the column, or a word that is not among its choices, empties the cell.
/// Changing a value of a tank's analysis removes the tank's parts.
void set(plant::Scenario& scenario, const Cell& cell, const Value& value);

/// Adds an empty row, which will be at `row`.
void insert(plant::Scenario& scenario, const Row& row);
/// Adds an empty row after the owner's last. A table of at most one row gets that row anew.
Row append(plant::Scenario& scenario, TableId id, const Row& owner = root);
/// Adds at `row` a copy of a row of the same table, with all that it owns. `source` may be `scenario`.
void insertCopy(plant::Scenario& scenario, const Row& row, const plant::Scenario& source, const Row& original);
/// Removes a row with all that it owns. References to it stay.
void erase(plant::Scenario& scenario, const Row& row);

/// Equality under which two cells that are not filled in are equal; `==` finds NaN unequal to itself.
bool same(const plant::Scenario& left, const plant::Scenario& right);

} // namespace blendwright::io::schema
