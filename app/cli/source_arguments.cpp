#include "cli/source_arguments.h"

#include "cli/inputs.h"
#include "io/source_files/paths.h"
#include "plant/wording.h"
#include "store/storage.h"

#include <fmt/core.h>

#include <set>

namespace blendwright::cli {

std::vector<std::size_t> sourcesCalled(const plant::Scenario& scenario, const std::string& argument) {
    std::vector<std::size_t> places;
    std::vector<std::size_t> namesakes;
    std::set<io::Path> filesOfThatName;
    for (std::size_t place = 0; place < scenario.sourceFiles.size(); ++place) {
        const io::Path file = scenario.sourceFiles[place].file;
        if (argument == std::to_string(place + 1) || io::absolutePath(argument) == file) {
            places.push_back(place);
        } else if (file.filename() == argument) {
            namesakes.push_back(place);
            filesOfThatName.insert(file);
        }
    }
    if (places.empty() && filesOfThatName.size() != 1) {
        throw UsageError(
            fmt::format("the scenario has {} source file {}; the command sources lists them with their numbers",
                        namesakes.empty() ? "no" : "more than one", plant::inQuotes(argument)));
    }
    return places.empty() ? namesakes : places;
}

Option optionalOutput(std::string& output) {
    return {"-o,--output", "OUT", "Write the scenario here; without it, a .json or .blendwright file is itself changed",
            &output};
}

std::string chooseOutput(const std::string& output, const std::string& input, const io::ScenarioReading& reading) {
    if (output.empty() && io::extensionOf(input) != ".json" && !store::isProject(input)) {
        throw UsageError(
            fmt::format("-o is needed, since writing {} anew would drop any formulas and formatting of yours", input));
    }
    const std::string& chosen = output.empty() ? input : output;
    refuseOtherFormats(chosen);
    if (!reading.notes.empty()) {
        refuseToOverwrite(chosen, input); // what was left out or guessed would be gone for good
    }
    for (const plant::SourceFile& source : reading.scenario.sourceFiles) {
        refuseToOverwrite(chosen, source.file);
    }
    return chosen;
}

std::string shortPath(const std::string& file) {
    const io::Path way = io::Path(file).lexically_relative(io::absolutePath("."));
    return way.empty() || *way.begin() == ".." ? file : way.string();
}

} // namespace blendwright::cli
