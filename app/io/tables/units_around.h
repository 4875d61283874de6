#pragma once

#include "io/tables/table_layout.h"

namespace blendwright::io::tables {

/// How well a unit that stands somewhere near could be that of a field: 2 if it is of the field's sort, 1 if it is a
/// part of it, as "m3" is of a rate, or else 0. `wanted` is the field's unit in the scenario.
int aptnessOf(const std::string& unit, const Field& field, const std::string& wanted);

/// Gives the columns the units that stand above the row of their names, in titles and in footnotes.
void findUnitsAround(TableLayout& layout, std::size_t namesRow, std::vector<std::string> footnotes);

} // namespace blendwright::io::tables
