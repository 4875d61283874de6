#pragma once

#include "backend/limit.h"
#include "plant/verifier.h"
#include "scheduling/common/options.h"
#include "scheduling/common/stall_watch.h"
#include "scheduling/common/units.h"

#include <map>
#include <mutex>

namespace blendwright::scheduling {

/// Where every method posts its schedules, bounds and proofs. Nothing else reaches the caller: a schedule counts only
/// after the verifier has passed it. Any thread may post.
class Scoreboard {
public:
    Scoreboard(const plant::Scenario& scenario, const Options& options, const Observer& observer);

    /// The schedule's cost, if it is valid. It becomes the best if it is cheaper than that, `handicap` included.
    /// One that is not valid is counted as a refusal.
    std::optional<Money> postSchedule(plant::Schedule schedule, Money handicap = {});
    /// The same for a user's schedule, which may well not be valid.
    void postStart(plant::Schedule schedule);
    /// Throws std::logic_error if a bound is above a valid schedule's cost by more than rounding.
    void postBound(Money proved, plant::BoundScope scope = plant::BoundScope::AllSchedules);
    void postProof(std::vector<plant::Reason> reasons, plant::BoundScope scope);
    void postIteration(plant::Iteration iteration);
    /// Why a method found no schedule, where that proves nothing.
    void postHint(plant::Reason reason);
    /// Takes over the hints of a search that finished on a scoreboard of its own, if nothing is known here either.
    void postHintsOf(const plant::Result& searched);

    /// The best schedule's cost, or infinity.
    [[nodiscard]] Money cost() const;
    [[nodiscard]] bool hasSchedule() const { return cost().value < plant::unlimited; }
    /// How many posted schedules have broken each rule.
    [[nodiscard]] std::map<plant::ScheduleRule, int> refusals() const;
    [[nodiscard]] plant::Result snapshot() const;

    /// Reached at the time limit, on `halt`, and once the gap is closed or a proof is posted.
    [[nodiscard]] const backend::Limit& limit() const { return limit_; }
    [[nodiscard]] const Observer& observer() const { return observer_; }
    void halt(plant::StoppedBy why);
    /// While lingering, a gap that is only just closed does not end the solve.
    void linger(bool lingering);
    /// Runs `work` on that many threads, and meanwhile watches for the caller's stop and for a stall. An exception is
    /// thrown on.
    void runWorkers(int threads, const std::function<void(int)>& work);
    plant::Result finish();

private:
    void countRefusal(const plant::Verdict& verdict);
    void checkCrossing() const;
    void publish();
    void haltIfClosed();
    void watchForStall();

    const plant::Scenario& scenario_;
    const Options& options_;
    const Observer& observer_;
    double started_;
    std::atomic<bool> halted_ = false;
    backend::Limit limit_;
    mutable std::mutex mutex_;
    plant::Result result_;
    std::optional<plant::StoppedBy> haltedBy_;
    std::map<plant::ScheduleRule, int> refusals_;
    StallWatch stallWatch_;
    bool lingering_ = false;
    double rank_ = plant::unlimited;
};

} // namespace blendwright::scheduling
