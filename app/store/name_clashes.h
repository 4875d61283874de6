#pragma once

#include "store/database.h"

// What a user has added under a name that a new layout needs is kept, with `_own` after its name.
// The names given are ours, in lower case.
namespace blendwright::store {

/// For a table, a view or an index, which share their names.
void freeTableName(Database& database, const std::string& name);
void freeColumnName(Database& database, const std::string& table, const std::string& column);

} // namespace blendwright::store
