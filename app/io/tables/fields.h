#pragma once

#include "io/schema/cells.h"

// Scenario tables as planners lay them out in sheets, on top of the one description in io/schema.
namespace blendwright::io::tables {

/// What a column of a sheet can hold.
struct Field {
    enum class Role {
        Owner,  ///< the name of the row that owns this one: the component of a supply step
        Own,    ///< a column of the table itself
        Matrix, ///< one cell of a row that this one owns by name: a step's RON, or a grade's RON min
        Marker, ///< the format or the version, among the settings
        Entry,  ///< in a long table, the property or component that the row is about
        Value,  ///< in a long table, the value or a limit of that entry
        Side,   ///< whether the row's limit is a min or a max
        Unit,   ///< the unit of the row's figures; several columns may have it
        Sampled ///< when a tank's sample was taken, which only tells the latest from the others
    };

    Role role = Role::Own;
    std::string key;
    std::string title;
    std::string unit; ///< in the scenario's words
    bool required = false;
    const schema::Column* column = nullptr;
    schema::TableId table = schema::TableId::Settings; ///< that has `column`
    std::size_t index = 0;                             ///< of `column` there
    std::string entry;                                 ///< of a matrix: the property or component
    bool eitherLimit = false; ///< its cells say themselves which limit they are, as "87 min" does
    schema::Names names{};    ///< that its cells can hold, or for a table's own names those that are taken

    /// The title with its unit: "Quantity (kbbl)".
    [[nodiscard]] std::string header() const;
    [[nodiscard]] bool isNumber() const { return column->type == schema::Type::Number; }
    /// A number that is no time.
    [[nodiscard]] bool isFigure() const { return isNumber() && column->unit != schema::Unit::Time; }
    /// The min or the max of a spec or of a recipe limit.
    [[nodiscard]] bool isLimit() const {
        return holdsMatrixValue() && schema::table(table).shape == schema::Shape::Keyed;
    }
    /// A value of an analysis.
    [[nodiscard]] bool isResult() const { return holdsMatrixValue() && !isLimit(); }
    [[nodiscard]] bool holdsMatrixValue() const { return role == Role::Matrix || role == Role::Value; }
    /// Whether it holds what a table is there to give, rather than what tells its rows apart.
    [[nodiscard]] bool holdsValues() const { return holdsMatrixValue() || (role == Role::Own && index > 0); }
    /// Whether it tells which row is meant, and is no value of that row.
    [[nodiscard]] bool isKey() const { return role == Role::Owner || (role == Role::Own && index == 0); }
};

/// The tables that have a sheet, each after those that its headers or its owners come from.
std::vector<schema::TableId> sheetTables();

/// Whether the sheet is a list of settings, one a row.
bool isVertical(const schema::Table& table);
/// Whether it is written with a column for each property or component.
bool isMatrix(const schema::Table& table);
/// The table whose rows the sheet has as columns: a matrix itself, or the values of a step or a part. Null if none.
const schema::Table* matrixOf(const schema::Table& table);
/// Whether its owners may head columns, as components do in a table of supply by day.
bool spreadsByOwner(const schema::Table& table);
/// Whether a row is known by the name in its first column, under its owner.
bool isKeyed(const schema::Table& table);
/// Whether the table means something only where tanks are certified.
bool needsCertifiedTanks(const schema::Table& table);

/// The columns that are written.
std::vector<Field> writtenFields(const plant::Scenario& scenario, const schema::Table& table);
/// Those, and the other layouts that are read.
std::vector<Field> readableFields(const plant::Scenario& scenario, const schema::Table& table);

/// The first that has this role, or null.
const Field* fieldWith(const std::vector<Field>& fields, Field::Role role);

/// The table that a sheet or a file of this name is for.
const schema::Table* tableCalled(std::string_view name);

} // namespace blendwright::io::tables
