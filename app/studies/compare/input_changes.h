#pragma once

#include "plant/scenario.h"

namespace blendwright::studies {

struct InputChange {
    std::string place;  ///< such as "Components › Alkylate › Cost"
    std::string before; ///< empty where there was nothing
    std::string after;
    bool operator==(const InputChange&) const = default;
};

/// What differs between two scenarios, leaving aside their names and descriptions and the order of rows.
/// Rows are matched by their first column, and one that only one side has is a single change.
std::vector<InputChange> inputChanges(const plant::Scenario& before, const plant::Scenario& after);

} // namespace blendwright::studies
