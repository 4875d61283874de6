#pragma once

#include "io/source_files/paths.h"
#include "store/database.h"
#include "store/project.h"

#include <map>

// Scenarios in the tables that their description gives.
namespace blendwright::store {

/// Stores each scenario of the project, current or as solved, and gives its id in `inputs`. Equal ones share an id.
std::map<Snapshot, Id> writeInputs(Database& database, const Project& project, const io::SourceBase& base);

/// Every stored scenario, by its id in `inputs`.
std::map<Id, Snapshot> readInputs(const Database& database, const io::SourceBase& base);

} // namespace blendwright::store
