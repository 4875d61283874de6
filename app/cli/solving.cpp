#include "cli/solving.h"

#include "cli/console.h"
#include "cli/supervision.h"

#include "plant/features.h"
#include "scheduling/explanation/causes.h"
#include <cstdio>

namespace blendwright::cli {
namespace {

/// A search that finds nothing has used all its time, so the edits are checked in the moments kept for writing.
constexpr double secondsForEdits = 0.03;

/// Makes a final result of one that was taken in the middle of a solve.
void cutShort(plant::Result& result, std::optional<plant::StoppedBy> cause, const std::string& reason) {
    result.stoppedBy = cause;
    result.status = result.cost ? plant::Status::Feasible : plant::Status::Unknown;
    if (!result.cost) {
        result.reasons.push_back({reason, {}});
    }
}

} // namespace

Options SolveSettings::options() {
    const Options own{
        {"--time-limit", "SECONDS", "Wall time for the whole command (default 60)", &timeLimit, false, {}, 0, 1e8},
        {"--gap", "FRACTION", "Stop when proved this near the least cost (default 0.0001)", &gap},
        {"--threads", "N", "Cores to use (default 0: every core)", &threads, false, {}, 0, 1024},
        {"--seed", "N", "Seed of the search (default 1)", &seed},
        {"--method",
         "auto|pmcr|nmdt",
         "auto (default), or the published loop with one of its two relaxations",
         &method,
         false,
         {"auto", "pmcr", "nmdt"}},
        {"--work-limit", "UNITS", "Stop after this much work; with --threads 1 a run then repeats exactly", &workLimit},
        {"--stop-on-stall", "", "auto: stop before the time limit once the solve has long gained little", &stopOnStall},
        {"--stall-time",
         "SECONDS",
         "The shortest stretch that is a stall (default 10 to 40, by the number of orders)",
         &stallTime,
         false,
         {},
         0,
         1e8},
        {"--start", "RESULT.json", "Begin from this schedule, and keep its pinned records", &start},
        {"--keep-until", "HOUR", "Keep the start's records that begin before this hour, and add none there",
         &keepUntil},
        {"--firm-until", "HOUR", "Move the start's records that begin before this hour as little as can be",
         &firmUntil},
        {"--tidy", "", "Round shares to 0.1% and times to five minutes, wherever the schedule stays valid", &tidy},
        {"--no-search", "", "pmcr, nmdt: do not begin from a schedule of the search", &noSearch},
    };
    return own + slotModel.options() + loop.options();
}

scheduling::Options SolveSettings::resolve(const Inputs& inputs) const {
    if (keepUntil && start.empty()) {
        throw UsageError("--keep-until needs --start, the schedule to keep");
    }
    if (firmUntil && start.empty()) {
        throw UsageError("--firm-until needs --start, the schedule to keep");
    }
    if (stopOnStall && workLimit) {
        throw UsageError(
            "--stop-on-stall goes by the clock, so a run with --work-limit would not repeat; give only one");
    }
    scheduling::Options resolved{.timeLimit = timeLimit,
                                 .gap = gap,
                                 .threads = threads,
                                 .seed = seed,
                                 .workLimit = workLimit,
                                 .keepUntil = keepUntil,
                                 .firmUntil = firmUntil,
                                 .tidy = tidy,
                                 .onStall = stopOnStall ? scheduling::OnStall::Stop : scheduling::OnStall::Tell,
                                 .stallSeconds = stallTime,
                                 .searchFirst = !noSearch,
                                 .slotModel = slotModel.resolve(),
                                 .loop = loop.resolve(engineMethodNamed(method))};
    if (method != "auto") {
        resolved.method = method == "pmcr" ? scheduling::Method::Pmcr : scheduling::Method::Nmdt;
    } else if (noSearch || resolved.slotModel != scheduling::SlotOptions()) {
        throw UsageError("--no-search and the options of model P, such as --slots, need --method pmcr or nmdt");
    }
    if (!start.empty()) {
        resolved.start = inputs.result(start).result.schedule;
    }
    return resolved;
}

Outcome supervise(const plant::Scenario& scenario, scheduling::Options options, Display display,
                  const std::vector<plant::Edit>& edits) {
    scheduling::checkCoverage(scenario, options.method);
    std::atomic<bool>& stop = os::stopOnSignals();
    const double timeLimit = std::exchange(options.timeLimit, secondsForSolver(options.timeLimit));
    Supervision<plant::Result> solver([scenario, options, edits, &stop](const auto& post) {
        const auto limit = backend::Limit::after(options.timeLimit, &stop);
        plant::Result result = scheduling::solve(scenario, options, {post, &stop});
        if (!result.cost) {
            post(result); // it stands even if the causes are not found in time
            const bool outOfTime = result.status == plant::Status::Unknown;
            result.reasons = scheduling::withCauses(scenario, options, result, edits,
                                                    outOfTime ? backend::Limit::after(secondsForEdits) : limit);
        }
        return result;
    });
    ProgressLine progress(display.quiet);
    bool toldOfStall = false;
    const auto watch = [&](const plant::Result& latest, bool isNew) {
        if (isNew && display.events && !latest.stoppedBy) {
            printEvent({io::Event::Kind::Improved, latest});
        }
        if (latest.stall && !latest.stall->endedSolve && !std::exchange(toldOfStall, true)) {
            progress.remark("the solve has stalled, and may gain little more; Ctrl-C or --stop-on-stall ends it with "
                            "the best schedule");
        }
        progress.show(latest.cost ? std::optional(latest.cost->total()) : std::nullopt, latest.bound);
        if (display.events && isOrphaned()) {
            stop = true;
        }
    };
    Outcome outcome{solver.await(timeLimit, watch, options.tidy ? scheduling::secondsToTidyAfterStop : 0),
                    solver.fault()};
    plant::Result& best = outcome.result;
    best.version = plant::formatVersion(scenario); // the solver may have posted nothing
    if (!outcome.fault.empty()) {
        // The schedule was verified, but the fault may lie in the bound.
        cutShort(best, std::nullopt, "The solver failed: " + outcome.fault);
        best.bound.reset();
        best.trace.clear();
    } else if (!best.stoppedBy) {
        cutShort(best, stop ? plant::StoppedBy::User : plant::StoppedBy::Time,
                 "The search was stopped before it found a schedule. That does not mean there is none.");
    }
    best.seconds = secondsRunning();
    return outcome;
}

void printEvent(const io::Event& event) {
    std::fputs(io::eventToLine(event).c_str(), stdout);
    std::fflush(stdout);
}

Exit exitCodeOf(plant::Status status) {
    if (status == plant::Status::Infeasible) {
        return Exit::Infeasible;
    }
    return status == plant::Status::Unknown ? Exit::NothingFound : Exit::Done;
}

} // namespace blendwright::cli
