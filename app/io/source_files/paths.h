#pragma once

#include "io/files.h"
#include "plant/scenario.h"

// The paths of a scenario's source files are absolute in memory, so that a copy or a save elsewhere loses nothing.
// On disk those near the scenario are relative, so that its folder can be moved. No source file is touched here.
namespace blendwright::io {

/// Without following links, since a link such as `latest.csv` may lead elsewhere tomorrow.
Path absolutePath(const Path& path);

/// Where the paths in the scenario of this name begin.
class SourceBase {
public:
    /// For a file of any kind.
    static SourceBase beside(const Path& file);
    /// For a folder of CSV files.
    static SourceBase inside(const Path& folder);

    [[nodiscard]] plant::Scenario forDisk(plant::Scenario scenario) const;
    [[nodiscard]] plant::Scenario forMemory(plant::Scenario scenario) const;

private:
    SourceBase(Path named, Path real) : named_(std::move(named)), real_(std::move(real)) {}

    Path named_;
    Path real_; ///< the same folder, with links followed
};

} // namespace blendwright::io
