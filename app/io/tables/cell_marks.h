#pragma once

#include "io/tables/table_layout.h"

namespace blendwright::io::tables {

/// Acts on what a sheet says by the look of its cells. It leaves out rows that are struck out, questions figures that
/// are struck out or merged over several orders, drops footnote marks, and gives names the zeros that they are shown
/// with.
void heedCellMarks(TableLayout& layout, Findings& findings);

} // namespace blendwright::io::tables
