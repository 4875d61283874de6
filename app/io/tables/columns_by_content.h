#pragma once

#include "io/tables/table_layout.h"

// What a header leaves unsaid, and the cells under it tell.
namespace blendwright::io::tables {

/// Finds the columns of owners, properties, dates, units and "min" or "max" whose headings are missing or misleading,
/// as the corner of a matrix often is. Leaves out those that only a table of another layout could use.
void settleColumnsByContent(TableLayout& layout, const schema::Table& table, const std::vector<Field>& fields,
                            const Headings& headings);

/// Works out what each row of a long table is about. The results of tests that are no property are left out.
void labelRows(TableLayout& layout, const std::vector<Field>& fields, const Headings& headings, Findings& findings);

/// Gives a table of orders with no column of names one: that of its vessels or the like, or else a new one.
void nameOrders(TableLayout& layout, const std::vector<Field>& fields, const ImportOptions& options,
                Findings& findings);

} // namespace blendwright::io::tables
