#pragma once

#include "minlp/solve.h"
#include "plant/result.h"
#include "plant/schedule_rules.h"

#include <atomic>
#include <cstdint>
#include <functional>

namespace blendwright::scheduling {

enum class Method { Auto, Pmcr, Nmdt };

/// What `auto` does when it has long gained little. A stall goes by the clock, so none is seen under a work limit.
enum class OnStall { Ignore, Tell, Stop };

/// The shape of model P, which `pmcr` and `nmdt` solve.
struct SlotOptions {
    int slots = 0;             ///< on each blender; 0: chosen from the scenario. A start with more runs gets more.
    bool strengthening = true; ///< least blend cost, delivery runs, blend runs and changeovers
    bool recipeCuts = true;
    bool operator==(const SlotOptions&) const = default;
};

struct Options {
    Method method = Method::Auto;
    double timeLimit = 60; ///< wall seconds
    /// The method ends this much sooner if it has a schedule by then, which leaves time to finish that.
    double secondsKeptBack = 0;
    double gap = 1e-4;
    int threads = 0; ///< 0: every core
    std::uint64_t seed = 1;
    /// Stop after this many units of work. With one thread and the same seed, a run then repeats exactly.
    std::optional<double> workLimit;
    /// A schedule to begin from. It need not be valid; its pinned records are kept as they are.
    std::optional<plant::Schedule> start;
    /// Also pins each record of `start` that begins before this hour, and lets no other begin before it.
    std::optional<double> keepUntil;
    /// The records of `start` that begin before this hour are firm, as those marked so are: they keep their places and
    /// move as little as they must. That comes before cost, but rules nothing out.
    std::optional<double> firmUntil;
    /// Rounds the final schedule's shares and times wherever it stays valid.
    bool tidy = false;
    OnStall onStall = OnStall::Ignore;
    /// The shortest stretch that is a stall; absent: by the plant's size.
    std::optional<double> stallSeconds;

    // For `pmcr` and `nmdt` only.
    bool searchFirst = true; ///< start the loop from the search's schedule
    SlotOptions slotModel;
    minlp::LoopOptions loop;
};

/// A solve that is stopped still tidies its schedule, for this long at most.
inline constexpr double secondsToTidyAfterStop = 3;

struct Observer {
    /// Called at each better schedule or bound and at a stall, one call at a time, from any thread. Every schedule is
    /// verified.
    std::function<void(const plant::Result&)> improved;
    /// Set it, from any thread or a signal handler, to end the solve with the best so far.
    const std::atomic<bool>* stop = nullptr;
    /// Called, one call at a time, with each rule that a method's schedule broke. That schedule is dropped, so the
    /// result is still right; but a method that is refused has forgotten a rule, and is wasting its time.
    std::function<void(plant::ScheduleRule, const std::string& why)> refused;
};

} // namespace blendwright::scheduling
