#pragma once

#include "ui/editors/sheets/problem_set.h"
#include "ui/editors/sheets/sheet_layout.h"

// Which of the advanced fields and sheets a scenario needs. The others stay out of the way until they are asked for.
namespace blendwright::ui::editors {

/// Whether a column of a sheet, or a row of a form, may be hidden.
bool isAdvanced(const Line& field);

/// Whether a field holds data or has a problem, is read by a rule in use, or names rows of an advanced table that has
/// some.
bool isNeeded(const plant::Scenario& scenario, const ProblemSet& problems, const Line& field);

/// The advanced sheet with which this one comes and goes, as the outlets' outages do with the outlets.
/// Empty for a sheet that is always there.
std::optional<schema::TableId> leadingSheet(schema::TableId sheet);

/// Whether a leading sheet, or one that goes with it, has rows or a problem, is referred to, or is read by a rule in
/// use.
bool isNeeded(const plant::Scenario& scenario, const ProblemSet& problems, schema::TableId leader);

} // namespace blendwright::ui::editors
