#pragma once

#include "plant/result.h"
#include "ui/views/tables/display_table.h"

namespace blendwright::ui {

/// Why there is no schedule: a paragraph for each reason, with a way to its inputs, under a heading for each kind.
std::vector<DisplayTable> reasonTables(const plant::Result& result);

} // namespace blendwright::ui
