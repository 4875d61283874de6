#pragma once

#include "io/tables/cell_reader.h"

// What a sheet says, in one form for wide, long and transposed tables.
namespace blendwright::io::tables {

/// One value, and the cell that it came from.
struct Datum {
    const Field* field; ///< with the role Own, Matrix or Marker, and never for either limit
    std::size_t row;
    std::size_t column;
    std::optional<schema::Value> value; ///< absent for a cell that is at fault
    bool blank = false;                 ///< the cell is empty, which "no limit" is not
};

/// What is said of one row of the scenario, or of one owner's part of a matrix.
struct Record {
    std::size_t row;
    std::optional<std::string> owner; ///< as the scenario spells it, if it has it; absent if the cell is at fault
    std::size_t ownerColumn = 0;
    std::vector<Datum> data;

    /// Its name or its time, or null.
    [[nodiscard]] const Datum* key() const;
};

struct SheetRecords {
    std::vector<Record> records;
    std::vector<std::vector<schema::Value>> values; ///< for each row of the layout, by column
};

SheetRecords readRecords(const TableLayout& layout, const std::vector<Field>& fields, const plant::Scenario& scenario,
                         CellReader& reader, Findings& findings);

} // namespace blendwright::io::tables
