#pragma once

#include "plant/result.h"

#include <cstdint>
#include <memory>

// A project as plain values. Scenarios and solves are shared and never changed in place, so a copy of a project is
// cheap and can be handed to another thread.
namespace blendwright::store {

/// Unique among a project's scenarios and solves, and kept when it is saved.
using Id = std::int64_t;
using Snapshot = std::shared_ptr<const plant::Scenario>;

/// What a solve was asked for, in the command line's terms.
struct SolveOptions {
    std::string method = "auto";
    double timeLimit = 60;
    double gap = 1e-4;
    int threads = 0; ///< 0: every core
    std::uint64_t seed = 1;
    std::optional<double> keepUntil;
    std::optional<double> firmUntil;
    bool tidy = false;
    bool stopOnStall = false;
    bool operator==(const SolveOptions&) const = default;
};

enum class Origin {
    Solved,   ///< by the solver, with `options`
    Imported, ///< read from a result file
    Edited,   ///< changed by hand, so it may break the rules
};

struct Solve {
    Id id = 0;
    std::string label;
    std::string created; ///< ISO date and time, in UTC
    Origin origin = Origin::Solved;
    Snapshot inputs; ///< the scenario as it was solved; the result's names refer to this
    SolveOptions options;
    plant::Result result;
};
using SolvePtr = std::shared_ptr<const Solve>;

/// A scenario with its history.
struct Entry {
    Id id = 0;
    std::optional<Id> parent; ///< the scenario that it was branched from
    Snapshot scenario;
    std::vector<SolvePtr> solves; ///< oldest first
    std::optional<Id> currentSolve;

    /// The current solve, or null.
    [[nodiscard]] SolvePtr solve() const;
};

struct Project {
    std::vector<Entry> entries; ///< never empty
    Id current = 0;

    /// The entry with this id, or null.
    [[nodiscard]] const Entry* find(Id id) const;
    [[nodiscard]] Entry* find(Id id);
    /// The entry that holds this solve, or null.
    [[nodiscard]] const Entry* ownerOf(Id solve) const;
    [[nodiscard]] SolvePtr findSolve(Id solve) const;
    [[nodiscard]] const Entry& currentEntry() const;
    [[nodiscard]] Id highestId() const;
};

/// A project of one scenario.
Project projectOf(plant::Scenario scenario);

} // namespace blendwright::store
