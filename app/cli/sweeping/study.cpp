#include "cli/sweeping/study.h"

#include "cli/console.h"
#include "cli/process.h"
#include "io/text/unicode.h"
#include "os/process.h"
#include "plant/names.h"

#include <fmt/format.h>

#include <cstdio>

namespace blendwright::cli {
namespace {

constexpr const char* pendingStatus = "pending";

std::string valueText(const Option& option) {
    return std::visit(
        []<class Value>(const Value* value) -> std::string {
            if constexpr (std::is_same_v<Value, std::optional<double>>) {
                return *value ? fmt::format("{}", **value) : "";
            } else if constexpr (std::is_same_v<Value, std::vector<std::string>>) {
                return fmt::format("{}", fmt::join(*value, ","));
            } else {
                return fmt::format("{}", *value);
            }
        },
        option.target);
}

/// The options that differ from their defaults, as they would be typed.
std::vector<std::string> argumentsOf(SolveSettings settings) {
    SolveSettings untouched;
    const Options defaults = untouched.options();
    const Options given = settings.options();
    std::vector<std::string> arguments;
    for (std::size_t i = 0; i < given.size(); ++i) {
        if (const std::string value = valueText(given[i]); value != valueText(defaults[i])) {
            arguments.push_back(std::holds_alternative<bool*>(given[i].target) ? given[i].names
                                                                               : given[i].names + "=" + value);
        }
    }
    return arguments;
}

io::Path lockFileIn(const io::Path& folder) {
    io::writeFolder(folder / "logs", {});
    return folder / "logs" / "sweep.lock";
}

RunFolder beginRun(const io::Path& folder, const os::ProcessLock& lock) {
    if (lock.isHeldByAnother()) {
        throw UsageError(
            fmt::format("another sweep is at work in {}; stop it, or choose another folder", folder.string()));
    }
    return RunFolder::make(folder / "logs");
}

} // namespace

Study::Study(const io::Path& folder, std::vector<studies::SweepCase> cases, SolveSettings settings, io::CsvStyle style,
             Display display)
    : folder_(std::filesystem::absolute(folder)), lock_(lockFileIn(folder_)), run_(beginRun(folder_, lock_)),
      cases_(std::move(cases)), keys_(cases_.size()),
      outcomes_(cases_.size(), {.status = pendingStatus, .whyNoResult = "it has not been solved yet"}),
      settings_(std::move(settings)), style_(style), display_{.quiet = true, .events = display.events} {
    prepare();
    display_ = display;
}

void Study::prepare() {
    io::writeFolder(folder_ / "scenarios", {});
    writeSummary(); // so that an earlier sweep's figures never stand beside this one's files
    std::string start;
    if (!settings_.start.empty()) {
        start = io::readFile(settings_.start);
        io::writeFile(run_.start(), start);
        settings_.start = std::filesystem::absolute(settings_.start);
    }
    const std::string options =
        fmt::format("{}\n{}\n", fmt::join(argumentsOf(settings_), " "), studies::digestOf(start));
    settings_.start = settings_.start.empty() ? "" : run_.start().string();
    arguments_ = argumentsOf(settings_);

    std::vector<RunFolder> earlier = RunFolder::allIn(folder_ / "logs");
    std::erase_if(earlier, [&](const RunFolder& other) { return other.path() == run_.path(); });
    for (std::size_t i = 0; i < cases_.size(); ++i) {
        prepareCase(i, options, earlier);
    }
    for (const RunFolder& other : earlier) {
        if (const std::string job = contentIfAny(other.liveJob()); !job.empty() && !pending().empty()) {
            warn(fmt::format("Slurm job {0} of an earlier sweep may still be running. Nothing more is taken from it; "
                             "scancel {0} ends it",
                             job));
        }
        other.remove();
    }
    writeSummary();
}

void Study::prepareCase(std::size_t place, const std::string& options, const std::vector<RunFolder>& earlier) {
    const studies::SweepCase& one = cases_[place];
    const io::Path scenarioFile = folder_ / "scenarios" / one.file;
    const std::string scenario = one.problems.empty() ? io::scenarioToJson(one.scenario) : "";
    keys_[place] = studies::digestOf(one.file + '\n' + options + scenario);
    const std::string kept = contentIfAny(resultOf(place));
    const io::FileContent receipt = receiptFor(place, kept);
    if (!scenario.empty() && contentIfAny(receipt.path) == receipt.bytes && contentIfAny(scenarioFile) == scenario &&
        take(place, kept).finding == Finding::Taken) {
        return;
    }
    // A result goes before its inputs change, so that an interruption never leaves one beside the wrong inputs.
    std::error_code ignored;
    for (const io::Path& stale : {resultOf(place), receipt.path, scenarioFile, logOf(place)}) {
        std::filesystem::remove(stale, ignored);
    }
    if (scenario.empty()) {
        outcomes_[place] = {"error", std::nullopt, one.problems.front(), one.problems.front()};
        tell({studies::SweepEvent::Kind::Failed, one.problems.front(), one.name});
        return;
    }
    io::checkWritableFile(resultOf(place));
    io::writeFiles({{scenarioFile, scenario},
                    {logOf(place).replace_extension(".options"), options},
                    {run_.scenario(keys_[place]), scenario}});
    // The job of a sweep that was killed may have gone on to solve these very inputs.
    for (const RunFolder& other : earlier) {
        if (take(place, contentIfAny(other.result(keys_[place]))).finding == Finding::Taken) {
            return;
        }
    }
}

/// It ties CASE.json to the inputs that it was solved for, which nothing in a bound or an "infeasible" does.
io::FileContent Study::receiptFor(std::size_t place, const std::string& result) const {
    return {logOf(place).replace_extension(".receipt"),
            fmt::format("inputs {}\nresult {}\n", keys_[place], studies::digestOf(result))};
}

bool Study::isPending(std::size_t place) const {
    return outcomes_[place].status == pendingStatus;
}

std::vector<std::size_t> Study::pending() const {
    std::vector<std::size_t> places;
    for (std::size_t i = 0; i < outcomes_.size(); ++i) {
        if (isPending(i)) {
            places.push_back(i);
        }
    }
    return places;
}

std::vector<std::string> Study::commandOf(std::size_t place) const {
    std::vector<std::string> command{os::ownProgram(),          "solve",  run_.scenario(keys_[place]), "-o",
                                     run_.result(keys_[place]), "--quiet"};
    command.insert(command.end(), arguments_.begin(), arguments_.end());
    return command;
}

io::Path Study::logOf(std::size_t place) const {
    return (folder_ / "logs" / cases_[place].file).replace_extension(".log");
}

Study::Collection Study::collect(std::size_t place) {
    return take(place, contentIfAny(run_.result(keys_[place])));
}

Study::Collection Study::take(std::size_t place, const std::string& text) {
    if (text.empty()) {
        return {Finding::Missing};
    }
    plant::Result result;
    try {
        result = studies::verifiedCaseResult(text, cases_[place]);
    } catch (const io::InputError& error) {
        return {Finding::Refused, error.messages().front()};
    }
    if (result.stoppedBy.value_or(plant::StoppedBy::User) == plant::StoppedBy::User) {
        return {Finding::Unfinished};
    }
    if (const io::FileContent receipt = receiptFor(place, text); contentIfAny(receipt.path) != receipt.bytes) {
        io::writeFiles({{resultOf(place), text}, receipt});
    }
    tell({studies::SweepEvent::Kind::Solved, studies::digestOf(text), cases_[place].name});
    record(place, studies::outcomeOf(cases_[place], std::move(result)));
    return {Finding::Taken};
}

void Study::fail(std::size_t place, const std::string& cause) {
    const std::string log = contentIfAny(logOf(place));
    const std::string note =
        io::validUtf8(log.empty() ? cause : fmt::format("{}: {}", cause, log.substr(0, log.find('\n'))));
    complain("error", fmt::format("case {}: {}", cases_[place].name, note));
    tell({studies::SweepEvent::Kind::Failed, note, cases_[place].name});
    record(place, {"error", std::nullopt, note, note});
}

void Study::finish() {
    bool complete = true;
    for (std::size_t place = 0; place < cases_.size(); ++place) {
        if (outcomes_[place].result || !cases_[place].problems.empty()) {
            continue;
        }
        const Finding finding = collect(place).finding;
        complete = complete && finding == Finding::Taken;
        if (finding == Finding::Unfinished) {
            // The best so far is worth having, but with no receipt the next sweep solves the case again.
            io::writeFile(resultOf(place), contentIfAny(run_.result(keys_[place])));
        }
        if (isPending(place)) {
            outcomes_[place].whyNoResult = "the sweep was stopped before this case was finished";
        }
    }
    writeSummary();
    if (complete) { // otherwise a result may yet arrive, for the next sweep to take
        run_.remove();
    }
}

void Study::announceJob(const std::string& id) const {
    io::writeFile(run_.liveJob(), id);
    printError(fmt::format("Submitted Slurm job {}\n", id));
    tell({studies::SweepEvent::Kind::Submitted, id});
}

void Study::warn(const std::string& text) const {
    complain("warning", text);
    tell({studies::SweepEvent::Kind::Warning, io::validUtf8(text)});
}

void Study::tell(const studies::SweepEvent& event) const {
    if (display_.events) {
        std::fputs(studies::sweepEventToLine(event).c_str(), stdout);
        std::fflush(stdout);
    }
}

void Study::record(std::size_t place, studies::CaseOutcome outcome) {
    outcomes_[place] = std::move(outcome);
    if (!display_.quiet) {
        const auto& result = outcomes_[place].result;
        printError(fmt::format("[{}/{}] {}: {}{}\n", cases_.size() - pending().size(), cases_.size(),
                               cases_[place].name, outcomes_[place].status,
                               result && result->cost ? ", " + amount(result->cost->total()) : ""));
    }
    if (secondsRunning() >= nextSummaryAt_) {
        writeSummary();
    }
}

void Study::writeSummary() {
    const double began = secondsRunning();
    io::writeFile(folder_ / "summary.csv", studies::sweepSummary(cases_, outcomes_, style_));
    nextSummaryAt_ =
        secondsRunning() + 10 * (secondsRunning() - began); // so a long one takes a tenth of the time at most
}

} // namespace blendwright::cli
