#pragma once

#include "io/tables/table_layout.h"

namespace blendwright::io::tables {

/// Acts on what a workbook says by the look of its cells: leaves out rows that are struck out, and questions figures
/// that are struck out or merged over several rows.
void heedCellMarks(TableLayout& layout, Findings& findings);

} // namespace blendwright::io::tables
