#pragma once

#include "studies/refresh/import_changes.h"

namespace blendwright::cli {

/// What an import changes, old beside new. A long list is cut short, unless it is all that was asked for.
std::string describeImportChanges(const std::vector<studies::ImportChange>& changes, bool dryRun);

} // namespace blendwright::cli
