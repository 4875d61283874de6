#pragma once

#include "store/project.h"
#include "ui/views/tables/display_table.h"

namespace blendwright::ui {

/// Two or more solves side by side, as A, B and so on, each judged against A. Their inputs must be whole.
FactSheet comparisonSheet(const std::vector<store::SolvePtr>& solves);

/// "A" for the first of them.
QString contenderLetter(std::size_t place);

} // namespace blendwright::ui
