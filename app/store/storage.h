#pragma once

#include "io/load.h"
#include "store/error.h"
#include "store/project.h"

// Projects on disk.
namespace blendwright::store {

inline constexpr std::string_view projectExtension = ".blendwright";

/// By its name alone.
bool isProject(const io::Path& path);

/// Changes the file only to undo a save that a crash cut short. Throws Error.
Project load(const io::Path& path);

/// What a save does with a database that is at its path.
enum class Existing {
    Update,  ///< keeps all that a user has added to it, or else refuses
    Replace, ///< for a file that is ours alone, such as an autosave
};

/// All or nothing: a crash, a full disk or a refusal leaves the old project. Throws Error.
void save(const io::Path& path, const Project& project, Existing existing = Existing::Update);

/// As io::readScenario, and with its exceptions, but it also takes a project, for its current scenario.
io::ScenarioReading readScenario(const io::Path& path, const io::ReadOptions& options = {});
/// As io::writeScenario. In a project that exists, it replaces the current scenario and keeps all else.
void writeScenario(const io::Path& path, const plant::Scenario& scenario, io::CsvStyle style = io::CsvStyle::Comma);

} // namespace blendwright::store
