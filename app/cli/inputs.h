#pragma once

#include "cli/command.h"
#include "io/load.h"

namespace blendwright::cli {

/// Reads the files that commands take, under the options that settle what a file leaves open.
/// Notes go to standard error; whatever is wrong is thrown as io::InputError.
class Inputs {
public:
    Options options();
    [[nodiscard]] io::ReadOptions readOptions() const;

    /// A JSON file, a workbook, a folder of CSV files, or a project's current scenario. It may be unfinished.
    [[nodiscard]] io::ScenarioReading reading(const std::string& path) const;
    /// The same, and it has passed `validate`. Its warnings have been shown.
    [[nodiscard]] plant::Scenario scenario(const std::string& path) const;
    [[nodiscard]] io::ResultReading result(const std::string& path) const;

private:
    std::string encoding_;
    std::string separator_;
    std::string decimal_;
    std::string dateOrder_;
    bool ignoreUnits_ = false;
};

/// The positional argument that most commands begin with.
Option scenarioArgument(std::string& path);

void showNotes(const std::vector<std::string>& notes);
/// Prints what is doubtful in the scenario from this file.
void showWarnings(const std::string& path, const plant::Scenario& scenario);

/// Throws UsageError if writing `output` would destroy `input`.
void refuseToOverwrite(const std::string& output, const std::string& input);
/// Throws UsageError if the name for a scenario asks for a format that none is written in.
void refuseOtherFormats(const std::string& output);

} // namespace blendwright::cli
