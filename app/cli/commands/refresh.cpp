#include "studies/refresh/refresh.h"

#include "cli/commands/all.h"
#include "cli/console.h"
#include "cli/import_report.h"
#include "cli/inputs.h"
#include "cli/source_arguments.h"
#include "cli/summary.h"
#include "io/schema/cells.h"
#include "plant/validation.h"
#include "store/storage.h"

#include <fmt/core.h>

namespace blendwright::cli {
namespace {

class RefreshCommand final : public Command {
public:
    [[nodiscard]] Description description() const override {
        return {"refresh",
                "Read again all the files that convert --remember has made a scenario's sources",
                {"refresh week.blendwright", "refresh week.json --dry-run",
                 "refresh tuesday.json --skip lab.xlsx -o refreshed.json"}};
    }

    Options options() override {
        return Options{
                   scenarioArgument(scenario_),
                   optionalOutput(output_),
                   {"--skip", "SOURCE", "Leave out this source file, by its name or number; may be repeated",
                    &skipped_},
                   {"--dry-run", "", "Only list what would change; nothing is written", &dryRun_},
               } +
               inputs_.options();
    }

    Exit run() override {
        const io::ScenarioReading reading = inputs_.reading(scenario_);
        const plant::Scenario& before = reading.scenario;
        if (before.sourceFiles.empty()) {
            throw io::InputError(scenario_ +
                                 ": it has no source files; add one with convert --table NAME=TABLE --remember");
        }
        const std::string output = dryRun_ ? "" : chooseOutput(output_, scenario_, reading);
        std::set<std::size_t> skipped;
        for (const std::string& argument : skipped_) {
            std::ranges::copy(sourcesCalled(before, argument), std::inserter(skipped, skipped.end()));
        }
        const studies::Refresh refreshed = studies::refresh(before, skipped);
        for (const studies::SourceOutcome& outcome : refreshed.outcomes) {
            showNotes(outcome.notes);
        }
        if (!refreshed.scenario) {
            refuse(refreshed);
        }
        const plant::Scenario& after = *refreshed.scenario;
        reportFiles(after, refreshed);
        print(describeImportChanges(refreshed.changes, dryRun_));
        checkWhole(after);
        if (dryRun_ || (output_.empty() && io::schema::same(before, after))) {
            return Exit::Done;
        }
        store::writeScenario(output, after);
        print(fmt::format("{}Wrote {}\n", describeScenario(after), output));
        return Exit::Done;
    }

private:
    using State = studies::SourceOutcome::State;

    [[noreturn]] void refuse(const studies::Refresh& refreshed) const {
        std::vector<std::string> messages;
        for (std::size_t place = 0; place < refreshed.outcomes.size(); ++place) {
            const studies::SourceOutcome& outcome = refreshed.outcomes[place];
            std::ranges::copy(outcome.problems, std::back_inserter(messages));
            if (outcome.state == State::Missing) {
                messages.back() += fmt::format("; leave it out with --skip {0}, or use the command sources with "
                                               "--move {0} --to FILE or --forget {0}",
                                               place + 1);
            }
        }
        giveUp(messages);
    }

    [[noreturn]] void giveUp(const std::vector<std::string>& problems) const {
        complain("error", io::InputError(problems).what());
        throw io::InputError(scenario_ + ": nothing was refreshed");
    }

    static void reportFiles(const plant::Scenario& scenario, const studies::Refresh& refreshed) {
        for (std::size_t place = 0; place < refreshed.outcomes.size(); ++place) {
            const plant::SourceFile& source = scenario.sourceFiles[place];
            const studies::SourceOutcome& outcome = refreshed.outcomes[place];
            const char* state = outcome.state == State::Skipped     ? "skipped"
                                : outcome.state == State::Unchanged ? "unchanged since it was last read"
                                                                    : "changed since it was last read";
            print(fmt::format("{} ({}): {}\n", shortPath(source.file), source.table, state));
            if (outcome.bringsBackOldFigures) {
                complain("warning", fmt::format("{}: it is as it was when last read, so it undoes what was edited or "
                                                "rolled since; --skip {} leaves it out",
                                                shortPath(source.file), place + 1));
            }
        }
    }

    void checkWhole(const plant::Scenario& scenario) const {
        std::vector<std::string> problems;
        for (const plant::Problem& problem : plant::validate(scenario)) {
            problems.push_back(fmt::format("{}: {}", scenario_, plant::describe(problem)));
        }
        if (!problems.empty()) {
            giveUp(problems);
        }
        showWarnings(scenario_, scenario);
    }

    std::string scenario_;
    std::string output_;
    std::vector<std::string> skipped_;
    bool dryRun_ = false;
    Inputs inputs_;
};

} // namespace

std::unique_ptr<Command> makeRefreshCommand() {
    return std::make_unique<RefreshCommand>();
}

} // namespace blendwright::cli
