#include "cli/commands/all.h"
#include "cli/console.h"
#include "cli/inputs.h"
#include "cli/source_arguments.h"
#include "store/storage.h"
#include "studies/refresh/source_list.h"

#include <fmt/core.h>

#include <set>

namespace blendwright::cli {
namespace {

std::string describeSourceFiles(const std::vector<plant::SourceFile>& sources) {
    std::vector<std::vector<std::string>> rows{{"", "File", "Table", "Mode", "Read with"}};
    for (const plant::SourceFile& source : sources) {
        rows.push_back({std::to_string(rows.size()), shortPath(source.file), source.table,
                        source.mode.value_or("replace"), studies::describeReading(source)});
    }
    return sources.empty() ? "The scenario has no source files.\n" : alignedTable(rows, "rllll");
}

class SourcesCommand final : public Command {
public:
    [[nodiscard]] Description description() const override {
        return {"sources",
                "List the files that refresh reads, point to the new place of one, or forget it",
                {"sources week.json", "sources week.json --move orders.csv --to exports/liftings.csv",
                 "sources week.json --forget 2"}};
    }

    Options options() override {
        return Options{
                   scenarioArgument(scenario_),
                   {"--move", "SOURCE", "A source file that is now elsewhere, by its name or number", &moved_},
                   {"--to", "FILE", "Where it is now", &destination_},
                   {"--forget", "SOURCE", "Take this off the list, or all; its rows stay; may be repeated",
                    &forgotten_},
                   optionalOutput(output_),
               } +
               inputs_.options();
    }

    Exit run() override {
        if (moved_.empty() != destination_.empty()) {
            throw UsageError("--move and --to need each other");
        }
        io::ScenarioReading reading = inputs_.reading(scenario_);
        plant::Scenario& scenario = reading.scenario;
        if (moved_.empty() && forgotten_.empty() && output_.empty()) {
            print(describeSourceFiles(scenario.sourceFiles));
            return Exit::Done;
        }
        const std::set<std::size_t> forgotten = placesToForget(scenario);
        if (!moved_.empty()) {
            studies::relocate(scenario.sourceFiles, sourcesCalled(scenario, moved_).front(), destination_);
        }
        const std::string output = chooseOutput(output_, scenario_, reading);
        for (auto place = forgotten.rbegin(); place != forgotten.rend(); ++place) {
            scenario.sourceFiles.erase(scenario.sourceFiles.begin() + static_cast<std::ptrdiff_t>(*place));
        }
        store::writeScenario(output, scenario);
        print(fmt::format("{}Wrote {}\n", describeSourceFiles(scenario.sourceFiles), output));
        return Exit::Done;
    }

private:
    [[nodiscard]] std::set<std::size_t> placesToForget(const plant::Scenario& scenario) const {
        std::set<std::size_t> places;
        for (const std::string& argument : forgotten_) {
            for (std::size_t place = 0; argument == "all" && place < scenario.sourceFiles.size(); ++place) {
                places.insert(place);
            }
            if (argument != "all") {
                std::ranges::copy(sourcesCalled(scenario, argument), std::inserter(places, places.end()));
            }
        }
        return places;
    }

    std::string scenario_;
    std::string output_;
    std::string moved_;
    std::string destination_;
    std::vector<std::string> forgotten_;
    Inputs inputs_;
};

} // namespace

std::unique_ptr<Command> makeSourcesCommand() {
    return std::make_unique<SourcesCommand>();
}

} // namespace blendwright::cli
