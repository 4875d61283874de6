#pragma once

#include "io/tables/table_layout.h"

namespace blendwright::io::tables {

/// Where a time is spread over a column of days and one of times of day, makes one column of the two.
void joinDatesAndClocks(TableLayout& layout, const std::vector<Field>& fields, Findings& findings);

} // namespace blendwright::io::tables
