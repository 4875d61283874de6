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

    /// The title with its unit: "Quantity (kbbl)".
    [[nodiscard]] std::string header() const;
    [[nodiscard]] bool isNumber() const { return column->type == schema::Type::Number; }
};

/// The tables that have a sheet, each after those that its headers or its owners come from.
std::vector<schema::TableId> sheetTables();

/// Whether the sheet is a list of settings, one a row.
bool isVertical(const schema::Table& table);
/// Whether it is written with a column for each property or component.
bool isMatrix(const schema::Table& table);
/// The table whose rows the sheet has as columns: a matrix itself, or the values of a step or a part. Null if none.
const schema::Table* matrixOf(const schema::Table& table);
/// Whether a row is known by the name in its first column, under its owner.
bool isKeyed(const schema::Table& table);
/// Whether the table means something only where tanks are certified.
bool needsCertifiedTanks(const schema::Table& table);

/// The columns that are written.
std::vector<Field> writtenFields(const plant::Scenario& scenario, const schema::Table& table);
/// Those, and the other layouts that are read.
std::vector<Field> readableFields(const plant::Scenario& scenario, const schema::Table& table);

/// The table that a sheet or a file of this name is for.
const schema::Table* tableCalled(std::string_view name);

} // namespace blendwright::io::tables
