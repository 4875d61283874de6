#include "cli/console.h"
#include "cli/process.h"
#include "cli/sweeping/slurm_job.h"
#include "cli/sweeping/study.h"
#include "os/process.h"

#include <fmt/core.h>

#include <charconv>
#include <thread>
#include <utility>

namespace blendwright::cli {
namespace {

/// Slurm's default limit on the size of an array. Beyond it, a task takes several cases in turn.
constexpr std::size_t mostTasks = 1000;
constexpr std::chrono::milliseconds betweenLooks{200};

std::string shellWord(std::string_view text) {
    std::string word = "'";
    for (const char c : text) {
        word += c == '\'' ? "'\\''" : std::string(1, c);
    }
    return word + "'";
}

std::string jobScript(const Study& study, const std::vector<std::size_t>& places) {
    std::string script = fmt::format(R"(#!/bin/sh
# Written by blendwright-cli sweep. A later sweep removes this run's folder, which leaves the tasks nothing to do.
[ -d {0} ] || {{ echo "This node cannot see" {0} >&2; exit 1; }}
stopped=
trap stopped=yes TERM
solve() {{
    [ -z "$stopped" ] || return
    log=$1 ending=$2
    shift 2
    "$@" >/dev/null 2>"$log"
    echo $? >"$ending"
}}
case $SLURM_ARRAY_TASK_ID in
)",
                                     shellWord(study.run().path().string()));
    for (std::size_t task = 0; task < std::min(places.size(), mostTasks); ++task) {
        script += fmt::format("{})\n", task);
        for (std::size_t i = task; i < places.size(); i += mostTasks) {
            script += fmt::format("    solve {} {}", shellWord(study.logOf(places[i]).string()),
                                  shellWord(study.run().exitCode(study.keyOf(places[i])).string()));
            for (const std::string& word : study.commandOf(places[i])) {
                script += " " + shellWord(word);
            }
            script += "\n";
        }
        script += "    ;;\n";
    }
    return script + "esac\nexit 0\n";
}

SlurmJob::Request requestFor(const Study& study, const std::vector<std::size_t>& places) {
    const std::string script = jobScript(study, places);
    const io::Path logs = study.folder() / "logs";
    io::writeFiles({{study.run().path() / "job.sh", script}, {logs / "slurm-job.sh", script}});
    const std::size_t casesPerTask = (places.size() + mostTasks - 1) / mostTasks;
    return {.script = study.run().path() / "job.sh",
            .log = logs / "slurm-errors.txt",
            .folder = study.run().path(),
            .tasks = std::min(places.size(), mostTasks),
            .cores = study.settings().threads,
            .minutes = std::ceil(static_cast<double>(casesPerTask) * (study.settings().timeLimit + 5) / 60) + 2};
}

class SlurmRunner {
public:
    SlurmRunner(Study& study, double diskWait)
        : study_(study), diskWait_(diskWait), places_(study.pending()), job_(requestFor(study, places_)) {}

    void follow(const std::atomic<bool>& stop) {
        double lastActive = secondsRunning();
        while (!stop && !study_.pending().empty()) {
            std::this_thread::sleep_for(betweenLooks);
            const bool active = job_.isActive();
            lastActive = active ? secondsRunning() : lastActive;
            announce();
            collectArrivals();
            // Nothing is judged while the job is active, since Slurm may run a task again after preempting it.
            if (!active && !stop) {
                settle(secondsRunning() - lastActive >= diskWait_);
            }
        }
    }

    void cancelIfLive() {
        const auto lacksResult = [&](std::size_t place) { return !study_.outcomes()[place].result; };
        const bool live = !study_.pending().empty() || (job_.isInDoubt() && std::ranges::any_of(places_, lacksResult));
        const std::string failure = live ? job_.cancel() : "";
        const std::string& id = job_.id();
        if (!failure.empty()) {
            study_.warn(id.empty()
                            ? fmt::format("the Slurm job could not be cancelled ({}); look for it with squeue", failure)
                            : fmt::format("Slurm job {0} could not be cancelled, and may still be running ({1}); "
                                          "try scancel {0}",
                                          id, failure));
            return;
        }
        std::error_code ignored;
        std::filesystem::remove(study_.run().liveJob(), ignored);
        if (live && !id.empty()) {
            printError(fmt::format("Cancelled Slurm job {}\n", id));
        }
    }

private:
    void announce() {
        if (!announced_ && !job_.id().empty()) {
            announced_ = true;
            study_.announceJob(job_.id());
        }
    }

    /// The results are watched for, since sbatch notices the end of a job only every half minute.
    void collectArrivals() {
        const std::set<io::Path> files = study_.run().files();
        for (const std::size_t place : study_.pending()) {
            if (files.contains(study_.run().result(study_.keyOf(place)))) {
                study_.collect(place);
            }
        }
    }

    /// After the job: fails each case whose result cannot be just late.
    void settle(bool waitedEnough) {
        const std::string refusal = job_.refusal();
        for (std::size_t i = 0; i < places_.size(); ++i) {
            if (!study_.isPending(places_[i])) {
                continue;
            }
            const std::string cause =
                refusal.empty() ? whyNoResult(places_[i], waitedEnough) : "Slurm did not take the job: " + refusal;
            if (!cause.empty()) {
                const std::string message = job_.lastMessageOf(i % mostTasks);
                study_.fail(places_[i], message.empty() ? cause : fmt::format("{} ({})", cause, message));
            }
        }
        if (!study_.pending().empty() && !std::exchange(toldOfWait_, true)) {
            printError(fmt::format("The job has ended; waiting up to {} s for its results to appear\n", diskWait_));
        }
    }

    /// Empty if the result has come, or still may.
    std::string whyNoResult(std::size_t place, bool waitedEnough) {
        const auto [finding, cause] = study_.collect(place);
        const std::string ending = contentIfAny(study_.run().exitCode(study_.keyOf(place)));
        int code = 0;
        std::from_chars(ending.data(), ending.data() + ending.size(), code);
        const bool wroteResult = code == static_cast<int>(Exit::Done) || code == static_cast<int>(Exit::Infeasible) ||
                                 code == static_cast<int>(Exit::NothingFound);
        if (finding == Study::Finding::Taken) {
            return "";
        }
        if (!wroteResult) {
            return fmt::format("the solver ended early, with code {}", code);
        }
        if (finding == Study::Finding::Unfinished) {
            return "Slurm stopped the solver before it had finished";
        }
        if (!waitedEnough) {
            return ""; // also for a refused file, of which only a part may have arrived
        }
        if (finding == Study::Finding::Refused) {
            return cause;
        }
        if (!ending.empty()) {
            return fmt::format("it was solved, but its result did not appear within {} s; see --disk-wait", diskWait_);
        }
        std::error_code ignored;
        return std::filesystem::exists(study_.logOf(place), ignored)
                   ? "its Slurm task was killed, or its node failed"
                   : "its Slurm task never started, or ran on a node that cannot see the folder";
    }

    Study& study_;
    double diskWait_;
    std::vector<std::size_t> places_; ///< in the order of the tasks
    SlurmJob job_;
    bool announced_ = false;
    bool toldOfWait_ = false;
};

} // namespace

void runOnSlurm(Study& study, double diskWait) {
    const std::atomic<bool>& stop = os::stopOnSignals();
    SlurmRunner runner(study, diskWait);
    try {
        runner.follow(stop);
    } catch (const std::exception&) {
        runner.cancelIfLive(); // as when the disk is full: nobody would collect the rest
        throw;
    }
    runner.cancelIfLive();
}

} // namespace blendwright::cli
