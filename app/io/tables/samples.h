#pragma once

#include "io/tables/records.h"

// A lab's or a historian's dated rows, as the steps of a scenario.
namespace blendwright::io::tables {

/// Joins the rows of a long table that are of one step. Of the samples from before the start, the latest result of
/// each property becomes that of hour 0; of a tank's, only the latest counts.
void gatherSteps(std::vector<Record>& records, const schema::Table& table, const TableLayout& layout,
                 const plant::Scenario& scenario, ImportMode mode, Findings& findings);

/// Leaves out the results of properties that are worked out from others, which a lab reports all the same.
void dropDerivedResults(std::vector<Record>& records, const plant::Scenario& scenario, const std::string& source,
                        Findings& findings);

/// A sample has only what was tested, so each of these quality steps takes the rest from the step before it.
/// Returns whether any did.
bool carryQualitiesForward(plant::Scenario& scenario, std::vector<schema::Row> steps);

} // namespace blendwright::io::tables
