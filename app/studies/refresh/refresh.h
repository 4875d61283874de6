#pragma once

#include "io/import.h"
#include "studies/refresh/import_changes.h"

#include <set>

// Reads all of a scenario's source files again.
namespace blendwright::studies {

struct SourceOutcome {
    enum class State {
        Changed,   ///< since it was last read
        Unchanged, ///< it is read all the same, since the scenario may have changed
        Skipped,
        Missing,
        Failed, ///< it cannot be opened, or its table has problems
    };
    State state = State::Skipped;
    std::vector<std::string> problems;
    std::vector<std::string> notes;
    /// An unchanged file that changes the scenario puts back old figures, over edits or a new day's.
    bool bringsBackOldFigures = false;
};

struct Refresh {
    std::vector<SourceOutcome> outcomes; ///< one for each source file
    /// Present exactly when no file has a problem, so nothing is refreshed by half.
    std::optional<plant::Scenario> scenario;
    std::vector<ImportChange> changes;
};

/// `skipped` are places in the scenario's list. What is wrong comes back as problems and is not thrown.
Refresh refresh(const plant::Scenario& scenario, const std::set<std::size_t>& skipped = {});

/// How a refresh repeats an import. Rows that were appended once are updated from then on, unless an earlier
/// file has just replaced their table.
io::ImportOptions asRepeated(io::ImportOptions options, bool tableWasReplaced = false);

} // namespace blendwright::studies
