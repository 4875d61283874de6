#pragma once

#include "io/tables/header.h"

namespace blendwright::io::tables {

/// A table that was made for format 1 may have columns of its author's own, under plain words that format 2 has since
/// taken, such as Price or Outlet. Such a table must read as it always did, so this returns the options with those
/// columns left out, and adds a note for each.
///
/// A column is ours all the same if it was chosen, if it names things of the scenario, or if the table also has a
/// column that can only be ours, such as min_quantity.
ImportOptions withoutOwnColumns(ImportOptions options, const Worksheet& sheet, const schema::Table& table,
                                const std::vector<Field>& fields, const plant::Scenario& scenario,
                                std::vector<std::string>& notes);

} // namespace blendwright::io::tables
