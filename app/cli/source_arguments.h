#pragma once

#include "cli/command.h"
#include "io/reading.h"

// What the commands on a scenario's source files share.
namespace blendwright::cli {

/// The places of the sources that an argument names: by number in the list, by path, or by the file's name alone.
/// Throws UsageError if there is none.
std::vector<std::size_t> sourcesCalled(const plant::Scenario& scenario, const std::string& argument);

/// The option -o, for a command that otherwise changes the scenario where it is.
Option optionalOutput(std::string& output);
/// Where the changed scenario goes. Throws UsageError if writing there would lose anything.
std::string chooseOutput(const std::string& output, const std::string& input, const io::ScenarioReading& reading);

/// From the current folder, if it is below that.
std::string shortPath(const std::string& file);

} // namespace blendwright::cli
