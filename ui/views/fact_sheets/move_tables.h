#pragma once

#include "store/project.h"
#include "ui/views/tables/display_table.h"

// Which runs and deliveries have moved from one solve to another. Both must have a schedule and whole inputs.
namespace blendwright::ui {

/// A table of runs and one of deliveries. The rows lead to the later solve's records.
std::vector<DisplayTable> moveTables(const store::Solve& earlier, const store::Solve& later, const QString& title);

/// For a narrow panel: the first few moves, with a row for each change.
std::vector<DisplayTable> briefMoveTables(const store::Solve& earlier, const store::Solve& later);

} // namespace blendwright::ui
