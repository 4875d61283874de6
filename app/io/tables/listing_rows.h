#pragma once

#include "io/tables/table_layout.h"

// The rows of a report that was made for people: its records, and the rules, headings, totals and footers among them.
namespace blendwright::io::tables {

/// A name that a row leaves to the heading above it.
struct InheritedName {
    std::size_t row;
    const Field* field;
    std::string name;
};

struct Listing {
    std::vector<InheritedName> inherited;
    std::vector<std::string> footnotes;
};

/// Reads a row of units under the header, if there is one, and moves the header down to it.
void takeUnitsRow(TableLayout& layout);

/// Sets the layout's rows, with a note for each other row that says anything. Cells such as NULL are emptied.
Listing findRecordRows(TableLayout& layout, const std::vector<Field>& fields, const Headings& headings, ImportMode mode,
                       Findings& findings);

/// Writes into each row the names that a heading gives it, or that an outline gives only in the first of a group.
void fillInNames(TableLayout& layout, const Listing& listing, Findings& findings);

} // namespace blendwright::io::tables
