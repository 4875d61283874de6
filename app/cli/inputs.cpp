#include "cli/inputs.h"

#include "cli/console.h"
#include "plant/validation.h"
#include "store/storage.h"

#include <fmt/core.h>

namespace blendwright::cli {

Options Inputs::options() {
    return {
        {"--encoding", "NAME", "The encoding of text that is not Unicode, such as windows-1251", &encoding_},
        {"--separator",
         "comma|semicolon|tab|pipe",
         "What separates the cells of a CSV file that is read",
         &separator_,
         false,
         {"comma", "semicolon", "tab", "pipe"}},
        {"--decimal", "point|comma", "The decimal mark in tables that are read", &decimal_, false, {"point", "comma"}},
        {"--date-order", "dmy|mdy", "How to read a date such as 03/04/2027", &dateOrder_, false, {"dmy", "mdy"}},
        {"--ignore-units", "", "Take figures as they are, whatever unit a table states for them", &ignoreUnits_},
    };
}

io::ReadOptions Inputs::readOptions() const {
    io::ReadOptions chosen{.encoding = encoding_, .ignoreUnits = ignoreUnits_};
    for (const auto& [word, mark] : {std::pair{"comma", ','}, {"semicolon", ';'}, {"tab", '\t'}, {"pipe", '|'}}) {
        if (separator_ == word) {
            chosen.separator = mark;
        }
    }
    if (!decimal_.empty()) {
        chosen.decimalMark = decimal_ == "comma" ? ',' : '.';
    }
    if (!dateOrder_.empty()) {
        chosen.dateOrder = dateOrder_ == "dmy" ? io::DateOrder::DayFirst : io::DateOrder::MonthFirst;
    }
    return chosen;
}

io::ScenarioReading Inputs::reading(const std::string& path) const {
    io::ScenarioReading read = store::readScenario(path, readOptions());
    showNotes(read.notes);
    return read;
}

plant::Scenario Inputs::scenario(const std::string& path) const {
    io::ScenarioReading read = reading(path);
    if (!read.problems.empty()) {
        throw io::InputError(std::move(read.problems));
    }
    showWarnings(path, read.scenario);
    return std::move(read.scenario);
}

io::ResultReading Inputs::result(const std::string& path) const {
    io::ResultReading read = io::readResult(path, readOptions());
    showNotes(read.notes);
    return read;
}

Option scenarioArgument(std::string& path) {
    return {"SCENARIO", "",
            "A .json file, a workbook (.xlsx, .xls or .ods), a folder of CSV files or a .blendwright project", &path,
            true};
}

void showNotes(const std::vector<std::string>& notes) {
    for (const std::string& note : notes) {
        complain("warning", note);
    }
}

void showWarnings(const std::string& path, const plant::Scenario& scenario) {
    for (const plant::Problem& warning : plant::warnings(scenario)) {
        complain("warning", fmt::format("{}: {}", path, plant::describe(warning)));
    }
}

void refuseToOverwrite(const std::string& output, const std::string& input) {
    std::error_code ignored;
    if (!output.empty() && (output == input || std::filesystem::equivalent(output, input, ignored))) {
        throw UsageError(fmt::format("writing {} would overwrite {}; choose another name", output, input));
    }
}

void refuseOtherFormats(const std::string& output) {
    const std::string kind = io::extensionOf(output);
    std::error_code ignored;
    constexpr std::array<std::string_view, 8> others{".csv", ".xls", ".xlsm", ".ods", ".txt", ".lp", ".pdf", ".yaml"};
    if (std::ranges::find(others, kind) != others.end() && !std::filesystem::is_directory(output, ignored)) {
        throw UsageError(fmt::format(
            "a scenario cannot be written as {}; use .json, .xlsx, .blendwright, or a folder's name for CSV files",
            kind));
    }
}

} // namespace blendwright::cli
