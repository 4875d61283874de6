#pragma once

#include "studies/compare/input_changes.h"

namespace blendwright::studies {

struct ImportChange : InputChange {
    bool isWholeRow = false; ///< that has come or gone; `before` or `after` then has all its values
};

/// What an import or a refresh reports.
std::vector<ImportChange> importChanges(const plant::Scenario& before, const plant::Scenario& after);

} // namespace blendwright::studies
