#include "cli/commands/all.h"
#include "cli/console.h"
#include "cli/sweeping/study.h"
#include "os/process.h"
#include "plant/wording.h"

#include <fmt/core.h>

namespace blendwright::cli {
namespace {

class SweepCommand final : public Command {
public:
    [[nodiscard]] Description description() const override {
        return {"sweep",
                "Solve many changed copies of a scenario; the options of solve apply to each case",
                {"sweep samples/week.json samples/cases.csv -o study --time-limit 10",
                 "sweep samples/month.json samples/cases.csv -o study --slurm --threads 4"}};
    }

    Options options() override {
        Options steering = settings_.options();
        std::ranges::find(steering, "--time-limit", &Option::names)->help = "Wall time for each case (default 60)";
        std::ranges::find(steering, "--threads", &Option::names)->help =
            "Cores for each case (default 1); as many cases run at once as fit";
        return Options{
                   scenarioArgument(scenario_),
                   {"CASES", "", "A CSV file or workbook with the columns case, table, item, field and value", &cases_,
                    true},
                   {"-o,--output", "DIR", "The folder for each result and summary.csv; a sweep into it again resumes",
                    &folder_, true},
                   {"--slurm", "", "Run the cases as a Slurm job array, and wait for them", &slurm_},
                   {"--disk-wait", "SECONDS", "How long results may take to appear after a Slurm job (default 75)",
                    &diskWait_},
                   {"--semicolons", "", "Write summary.csv with semicolons and decimal commas", &semicolons_},
                   {"--quiet", "", "Show no progress", &display_.quiet},
                   {"--events", "", "Write a line of JSON as each case ends, in place of the table", &display_.events},
               } +
               steering + inputs_.options();
    }

    Exit run() override {
        static_cast<void>(settings_.resolve(inputs_)); // what every case would refuse is refused once, now
        settings_.threads = std::max(settings_.threads, 1);
        Study study(folder_, readCases(), settings_, semicolons_ ? io::CsvStyle::Semicolon : io::CsvStyle::Comma,
                    display_);
        const auto kept = std::ranges::count_if(
            study.outcomes(), [](const studies::CaseOutcome& outcome) { return outcome.result.has_value(); });
        if (kept > 0 && !display_.quiet) {
            printError(fmt::format("{} already done\n",
                                   plant::counted(static_cast<std::size_t>(kept), "case is", "cases are")));
        }
        if (slurm_ && !study.pending().empty()) {
            runOnSlurm(study, diskWait_);
        } else {
            runLocally(study, std::max(1, os::availableCores() / settings_.threads));
        }
        study.finish();
        return report(study);
    }

private:
    [[nodiscard]] std::vector<studies::SweepCase> readCases() const {
        studies::Sweep sweep =
            studies::readCases(io::ImportSource::file(cases_), inputs_.scenario(scenario_), inputs_.readOptions());
        showNotes(sweep.notes);
        const io::Path folder = folder_;
        refuseToOverwrite(folder / "summary.csv", cases_);
        for (const studies::SweepCase& sweepCase : sweep.cases) {
            for (const std::string& input : {scenario_, settings_.start}) {
                refuseToOverwrite(folder / sweepCase.file, input);
                refuseToOverwrite(folder / "scenarios" / sweepCase.file, input);
            }
            for (const std::string& problem : sweepCase.problems) {
                complain("error", problem);
            }
        }
        io::checkWritableFolder(folder);
        return std::move(sweep.cases);
    }

    [[nodiscard]] Exit report(const Study& study) const {
        std::vector<std::vector<std::string>> rows{{"Case", "Status", "Cost", "Bound", "Gap"}};
        const bool priced = std::ranges::any_of(study.outcomes(), [](const studies::CaseOutcome& one) {
            return one.earnings && one.earnings->shownMargin();
        });
        if (priced) {
            rows[0].emplace_back("Margin");
        }
        Exit code = Exit::Done;
        for (std::size_t i = 0; i < study.cases().size(); ++i) {
            const studies::CaseOutcome& outcome = study.outcomes()[i];
            const plant::Result result = outcome.result.value_or(plant::Result{});
            rows.push_back({study.cases()[i].name, outcome.status, result.cost ? amount(result.cost->total()) : "",
                            result.bound ? amount(*result.bound) : "", result.gap() ? percent(*result.gap()) : ""});
            if (priced) {
                rows.back().push_back(
                    outcome.earnings && outcome.earnings->shownMargin() ? amount(outcome.earnings->margin) : "");
            }
            if (!study.cases()[i].problems.empty()) {
                code = std::max(code, Exit::BadInput);
            } else if (!outcome.result) {
                code = std::max(code, outcome.status == "error" ? Exit::Fault : Exit::NothingFound);
            }
        }
        if (!display_.events) {
            print(fmt::format("{}Wrote {}\n", alignedTable(rows, priced ? "llrrrr" : "llrrr"),
                              (io::Path(folder_) / "summary.csv").string()));
        }
        if (const std::size_t left = study.pending().size(); left > 0) {
            complain("warning",
                     fmt::format("stopped with {} to go; the same command resumes", plant::counted(left, "case")));
        }
        return code;
    }

    std::string scenario_;
    std::string cases_;
    std::string folder_;
    bool slurm_ = false;
    bool semicolons_ = false;
    double diskWait_ = 75; ///< NFS may hide a new file for a minute
    Display display_;
    SolveSettings settings_;
    Inputs inputs_;
};

} // namespace

std::unique_ptr<Command> makeSweepCommand() {
    return std::make_unique<SweepCommand>();
}

} // namespace blendwright::cli
