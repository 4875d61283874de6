#include "cli/commands/all.h"
#include "cli/console.h"
#include "cli/import_report.h"
#include "cli/inputs.h"
#include "cli/summary.h"
#include "io/import.h"
#include "io/tables/fields.h"
#include "plant/validation.h"
#include "plant/wording.h"
#include "store/storage.h"
#include "studies/refresh/import_changes.h"
#include "studies/refresh/source_list.h"

#include <fmt/core.h>

#include <algorithm>

namespace blendwright::cli {
namespace {

/// The two sides of the last `=`, or of the first.
std::pair<std::string, std::string> splitAssignment(const std::string& text, bool atLast, std::string_view usage) {
    const std::size_t at = atLast ? text.rfind('=') : text.find('=');
    if (at == std::string::npos) {
        throw UsageError(fmt::format("{} is needed, not {}", usage, plant::inQuotes(text)));
    }
    return {text.substr(0, at), text.substr(at + 1)};
}

class ConvertCommand final : public Command {
public:
    [[nodiscard]] Description description() const override {
        return {"convert",
                "Write a scenario in another format, with new orders or another table if need be",
                {"convert samples/week.json -o week.xlsx", "convert week.xlsx --orders orders.csv -o week.blendwright",
                 "convert week.json --table components=prices.csv --mode update -o repriced.json",
                 "convert week.json --orders orders.csv --dry-run",
                 "convert week.json --orders orders.csv --remember -o week.json"}};
    }

    Options options() override {
        return Options{
                   scenarioArgument(scenario_),
                   {"-o,--output", "OUT", "A .json, .xlsx or .blendwright file, or a folder for CSV files", &output_},
                   {"--orders", "TABLE", "Take the orders from this CSV file or workbook", &orders_},
                   {"--table", "NAME=TABLE", "The same for any table, such as components=prices.csv", &table_},
                   {"--mode",
                    "replace|append|update",
                    "What that table's rows do (default replace)",
                    &mode_,
                    false,
                    {"replace", "append", "update"}},
                   {"--sheet", "NAME", "The sheet that holds that table", &sheet_},
                   {"--header-row", "N", "The row of its header", &headerRow_, false, {}, 1, 1e6},
                   {"--column", "HEADER=FIELD", "Read a column as a field, or as none with HEADER=; may be repeated",
                    &columns_},
                   {"--remember", "", "Keep that table's file and options in the scenario, for refresh", &remember_},
                   {"--dry-run", "", "Only list what would change; nothing is written, and -o is not needed", &dryRun_},
                   {"--semicolons", "", "Write CSV with semicolons and decimal commas", &semicolons_},
               } +
               inputs_.options();
    }

    Exit run() override {
        checkArguments();
        io::ScenarioReading reading = inputs_.reading(scenario_);
        if (!reading.notes.empty() && !dryRun_) {
            refuseToOverwrite(output_, scenario_); // what was left out or guessed would be gone for good
        }
        plant::Scenario& scenario = reading.scenario;
        if (!orders_.empty() || !table_.empty()) {
            // The scenario need only be whole afterwards: the old orders may be what is wrong with it.
            scenario = importTable(scenario);
            reading.problems.clear();
            for (const plant::Problem& problem : plant::validate(scenario)) {
                reading.problems.push_back(fmt::format("{}: {}", scenario_, plant::describe(problem)));
            }
        }
        if (!reading.problems.empty()) {
            throw io::InputError(reading.problems);
        }
        showWarnings(scenario_, scenario);
        if (dryRun_) {
            print(orders_.empty() && table_.empty() ? describeImportChanges({}, dryRun_) : "");
            return Exit::Done;
        }
        store::writeScenario(output_, scenario, semicolons_ ? io::CsvStyle::Semicolon : io::CsvStyle::Comma);
        print(fmt::format("{}Wrote {}\n", describeScenario(scenario), output_));
        return Exit::Done;
    }

private:
    void checkArguments() const {
        if (output_.empty() && !dryRun_) {
            throw UsageError("--output is required");
        }
        refuseOtherFormats(output_);
        if (!orders_.empty() && !table_.empty()) {
            throw UsageError("--orders and --table cannot be used together; convert twice");
        }
        if (orders_.empty() && table_.empty() &&
            (!mode_.empty() || !sheet_.empty() || headerRow_ != 0 || !columns_.empty())) {
            throw UsageError("--mode, --sheet, --header-row and --column need --orders or --table");
        }
        if (remember_ && orders_.empty() && table_.empty()) {
            throw UsageError("--remember needs --orders or --table");
        }
        refuseToOverwrite(output_, orders_);
    }

    [[nodiscard]] io::ImportOptions importOptions() const {
        io::ImportOptions chosen{.read = inputs_.readOptions(), .sheet = sheet_};
        if (mode_ == "append" || mode_ == "update") {
            chosen.mode = mode_ == "append" ? io::ImportMode::Append : io::ImportMode::Update;
        }
        if (headerRow_ != 0) {
            chosen.headerRow = headerRow_;
        }
        for (const std::string& column : columns_) {
            chosen.mapping.insert(splitAssignment(column, true, "--column HEADER=FIELD"));
        }
        return chosen;
    }

    /// A mapping that a person has just typed is meant to apply.
    static void checkMapping(const io::ImportOptions& options, const io::ImportPreview& preview) {
        std::vector<std::string> keys;
        for (const io::ImportField& field : preview.fields) {
            keys.push_back(field.key);
        }
        for (const auto& [header, key] : options.mapping) {
            if (!key.empty() && std::ranges::find(keys, key) == keys.end()) {
                throw UsageError(fmt::format("--column: there is no field {}; the fields are {}", plant::inQuotes(key),
                                             plant::listed(keys)));
            }
            if (preview.headerRow != 0 &&
                std::ranges::find(preview.columns, header, &io::ImportColumn::header) == preview.columns.end()) {
                throw UsageError(fmt::format("--column: row {} of the table has no header {}", preview.headerRow,
                                             plant::inQuotes(header)));
            }
        }
    }

    [[nodiscard]] plant::Scenario importTable(const plant::Scenario& scenario) const {
        const auto [name, path] =
            splitAssignment(table_.empty() ? "orders=" + orders_ : table_, false, "--table NAME=TABLE");
        const io::schema::Table* table = io::tables::tableCalled(name);
        if (table == nullptr) {
            std::vector<std::string> names;
            for (const io::schema::TableId id : io::tables::sheetTables()) {
                names.emplace_back(io::schema::table(id).key);
            }
            throw UsageError(
                fmt::format("there is no table {}; the tables are {}", plant::inQuotes(name), plant::listed(names)));
        }
        const io::ImportOptions options = importOptions();
        if (remember_) {
            refuseToOverwrite(output_, path);
        }
        const io::ImportSource source = io::ImportSource::file(path);
        io::ImportPreview preview = io::previewImport(source, scenario, table->id, options);
        checkMapping(options, preview);
        showNotes(preview.notes);
        if (!preview.scenario) {
            std::vector<std::string> problems;
            for (const io::ImportProblem& problem : preview.problems) {
                problems.push_back(problem.text);
            }
            throw io::InputError(problems);
        }
        if (remember_) {
            studies::remember(preview.scenario->sourceFiles,
                              studies::sourceFileOf(source, table->id, options, preview));
        }
        print(fmt::format("{}: {} added, {} updated, {} removed\n", table->title, preview.added, preview.updated,
                          preview.removed));
        print(describeImportChanges(studies::importChanges(scenario, *preview.scenario), dryRun_));
        return std::move(*preview.scenario);
    }

    std::string scenario_;
    std::string output_;
    std::string orders_;
    std::string table_;
    std::string mode_;
    std::string sheet_;
    int headerRow_ = 0;
    std::vector<std::string> columns_;
    bool remember_ = false;
    bool dryRun_ = false;
    bool semicolons_ = false;
    Inputs inputs_;
};

} // namespace

std::unique_ptr<Command> makeConvertCommand() {
    return std::make_unique<ConvertCommand>();
}

} // namespace blendwright::cli
