#include "cli/commands/all.h"
#include "cli/console.h"
#include "cli/process.h"
#include "cli/solving.h"
#include "cli/summary.h"
#include "io/export.h"
#include "studies/compare/edits.h"

#include <fmt/core.h>

namespace blendwright::cli {
namespace {

class SolveCommand final : public Command {
public:
    [[nodiscard]] Description description() const override {
        return {"solve",
                "Find the cheapest schedule, with a proved bound on its cost",
                {"solve samples/week.json -o result.json --csv schedule --time-limit 10",
                 "solve samples/upset.json --start result.json --keep-until 24 -o revised.json"}};
    }

    Options options() override {
        const Options files{
            scenarioArgument(scenario_),
            {"-o,--output", "RESULT.json", "Write the result", &output_},
            {"--csv", "DIR", "Write the schedule as CSV files in this folder", &csv_},
            {"--xlsx", "FILE", "Write the schedule as a formatted workbook", &xlsx_},
            {"--semicolons", "", "Write CSV with semicolons and decimal commas", &semicolons_},
            {"--since", "SCENARIO", "If there is no schedule, say which edits since this scenario matter", &since_},
        };
        const Options display{
            {"--quiet", "", "Show no progress", &display_.quiet},
            {"--events", "", "Write a line of JSON at each improvement and at the end, in place of the summary",
             &display_.events},
        };
        return files + settings_.options() + display + inputs_.options();
    }

    Exit run() override {
        const scheduling::Options options = settings_.resolve(inputs_);
        const plant::Scenario scenario = inputs_.scenario(scenario_);
        checkOutputs();
        const auto edits = since_.empty() ? std::vector<plant::Edit>()
                                          : studies::editsSince(inputs_.reading(since_).scenario, scenario);
        const auto [result, fault] = supervise(scenario, options, display_, edits);
        if (display_.events) {
            printEvent({fault.empty() ? io::Event::Kind::Finished : io::Event::Kind::Improved, result});
        } else {
            print(describeResult(scenario, result));
        }
        const bool written = writeOutputs(scenario, result);
        if (!written && result.cost) {
            rescue(result);
        }
        complain("internal fault", fault);
        return written && fault.empty() ? exitCodeOf(result.status) : Exit::Fault;
    }

private:
    void checkOutputs() const {
        refuseToOverwrite(output_, scenario_);
        if (const std::string kind = io::extensionOf(output_);
            kind == ".xlsx" || kind == ".csv" || kind == ".blendwright") {
            throw UsageError(fmt::format("-o writes JSON, which {} is not; see --csv and --xlsx", output_));
        }
        refuseToOverwrite(xlsx_, scenario_);
        refuseToOverwrite(output_, since_);
        refuseToOverwrite(xlsx_, since_);
        refuseToOverwrite(xlsx_, output_);
        for (const std::string& file : {output_, xlsx_}) {
            if (!file.empty() && !isInCsvFolder(file)) {
                io::checkWritableFile(file);
            }
        }
        if (!csv_.empty()) {
            io::checkWritableFolder(csv_);
        }
        if (std::error_code ignored; !csv_.empty() && std::filesystem::exists(csv_, ignored)) {
            for (const std::string& name : io::exportedCsvNames()) {
                io::checkWritableFile(io::Path(csv_) / name);
            }
        }
    }

    /// Whether a file's folder is not there yet, but will be made for the CSV files.
    [[nodiscard]] bool isInCsvFolder(const io::Path& file) const {
        std::error_code ignored;
        return !csv_.empty() && !std::filesystem::exists(csv_, ignored) &&
               (file.parent_path() / "").lexically_normal() == (io::Path(csv_) / "").lexically_normal();
    }

    /// One that fails does not keep the others from being written.
    [[nodiscard]] bool writeOutputs(const plant::Scenario& scenario, const plant::Result& result) const {
        bool written = true;
        const auto write = [&](const std::string& path, bool needsSchedule, const std::function<void()>& action) {
            if (path.empty()) {
                return;
            }
            if (needsSchedule && !result.cost) {
                complain("warning", fmt::format("there is no schedule, so {} was not written", path));
                return;
            }
            try {
                if (isInCsvFolder(path)) {
                    io::writeFolder(csv_, {});
                }
                action();
                print(display_.events ? "" : fmt::format("Wrote {}\n", path));
            } catch (const io::OutputError& error) {
                complain("error", error.what());
                written = false;
            }
        };
        const auto style = semicolons_ ? io::CsvStyle::Semicolon : io::CsvStyle::Comma;
        write(output_, false, [&] { io::writeResult(output_, result); });
        write(csv_, true, [&] { io::exportCsv(csv_, scenario, result, style); });
        write(xlsx_, true, [&] { io::exportWorkbook(xlsx_, scenario, result); });
        return written;
    }

    /// A disk that has filled up during a long solve need not cost its result.
    static void rescue(const plant::Result& result) {
        try {
            const io::Path copy = io::makeTemporaryFolder() / "result.json";
            io::writeResult(copy, result);
            complain("note", fmt::format("the result was kept in {}; --start takes it up", copy.string()));
        } catch (const io::OutputError& error) {
            complain("error", error.what());
        }
    }

    std::string scenario_;
    std::string output_;
    std::string csv_;
    std::string xlsx_;
    std::string since_;
    bool semicolons_ = false;
    SolveSettings settings_;
    Display display_;
    Inputs inputs_;
};

} // namespace

std::unique_ptr<Command> makeSolveCommand() {
    return std::make_unique<SolveCommand>();
}

} // namespace blendwright::cli
