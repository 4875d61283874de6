#include "scheduling/common/scoreboard.h"

#include "plant/features.h"
#include "plant/run_names.h"

#include <fmt/format.h>

#include <future>
#include <stdexcept>
#include <utility>

namespace blendwright::scheduling {

using plant::Status;
using plant::StoppedBy;

namespace {

/// A bound that is above a valid schedule's cost by more than this share of it is a fault, not rounding.
constexpr double crossingTolerance = 1e-5;
/// A rise of the bound is told once it closes this share of the gap.
constexpr double newsworthyShare = 0.01;
/// A solve that lingers ends all the same once its gap is this share of the one asked for.
constexpr double lingeringShare = 0.05;

} // namespace

Scoreboard::Scoreboard(const plant::Scenario& scenario, const Options& options, const Observer& observer)
    : scenario_(scenario), options_(options), observer_(observer),
      started_(backend::now()), limit_{started_ + options.timeLimit, &halted_},
      stallWatch_(options.stallSeconds.value_or(usualStallSeconds(static_cast<int>(scenario.orders.size())))) {
    result_.version = plant::formatVersion(scenario);
}

void Scoreboard::postStart(plant::Schedule schedule) {
    if (plant::verify(scenario_, schedule).valid()) {
        postSchedule(std::move(schedule));
    }
}

void Scoreboard::countRefusal(const plant::Verdict& verdict) {
    const std::scoped_lock lock(mutex_);
    std::optional<plant::ScheduleRule> last;
    for (const plant::Violation& violation : verdict.violations) {
        if (std::exchange(last, violation.rule) != violation.rule) {
            ++refusals_[violation.rule];
            if (observer_.refused) {
                observer_.refused(violation.rule, violation.text);
            }
        }
    }
}

std::map<plant::ScheduleRule, int> Scoreboard::refusals() const {
    const std::scoped_lock lock(mutex_);
    return refusals_;
}

std::optional<Money> Scoreboard::postSchedule(plant::Schedule schedule, Money handicap) {
    const plant::Verdict verdict = plant::verify(scenario_, schedule);
    if (!verdict.valid()) {
        countRefusal(verdict);
        return std::nullopt;
    }
    const double total = verdict.cost.total();
    const std::scoped_lock lock(mutex_);
    if (result_.status == Status::Infeasible) {
        throw std::logic_error("a valid schedule was found for a scenario that was proved to have none");
    }
    if (!result_.cost || (total + handicap.value < rank_ && total < result_.cost->total() - 1e-9 * std::abs(total))) {
        rank_ = total + handicap.value;
        result_.cost = verdict.cost;
        result_.schedule = std::move(schedule);
        plant::nameRunsAfter(result_.schedule, options_.start.value_or(plant::Schedule{}));
        publish();
    }
    return Money{total};
}

void Scoreboard::postBound(Money proved, plant::BoundScope scope) {
    const double bound = proved.value;
    const std::scoped_lock lock(mutex_);
    if (!std::isfinite(bound) || (result_.bound && bound <= *result_.bound) || result_.status == Status::Infeasible) {
        return;
    }
    result_.bound = bound;
    result_.boundScope = scope;
    // A tree raises its bound in thousands of small steps; tell of them when they add up.
    const auto told = result_.trace.empty() ? std::nullopt : result_.trace.back().lower;
    const double scale = result_.cost && told ? result_.cost->total() - *told : std::abs(bound) * newsworthyShare;
    if (!told || bound - *told > newsworthyShare * scale || result_.gap().value_or(1) <= options_.gap) {
        publish();
    }
}

void Scoreboard::postProof(std::vector<plant::Reason> reasons, plant::BoundScope scope) {
    const std::scoped_lock lock(mutex_);
    if (result_.cost) {
        throw std::logic_error("a scenario with a valid schedule was proved to have none: " + reasons.front().text);
    }
    result_.status = Status::Infeasible;
    result_.bound.reset();
    result_.boundScope = scope;
    result_.reasons = std::move(reasons);
    haltedBy_ = StoppedBy::Proof;
    halted_ = true;
}

void Scoreboard::postIteration(plant::Iteration iteration) {
    const std::scoped_lock lock(mutex_);
    iteration.seconds = result_.seconds = backend::now() - started_;
    result_.iterations.push_back(std::move(iteration));
    if (observer_.improved && result_.status != Status::Infeasible) {
        observer_.improved(result_);
    }
}

void Scoreboard::postHint(plant::Reason reason) {
    const std::scoped_lock lock(mutex_);
    result_.reasons.push_back(std::move(reason));
}

void Scoreboard::postHintsOf(const plant::Result& searched) {
    const std::scoped_lock lock(mutex_);
    if (result_.status == Status::Unknown && !searched.reasons.empty()) {
        // The last is the one that `finish` adds, as it will here.
        result_.reasons.insert(result_.reasons.end(), searched.reasons.begin(), searched.reasons.end() - 1);
    }
}

void Scoreboard::checkCrossing() const {
    if (result_.cost && result_.bound &&
        *result_.bound > result_.cost->total() + crossingTolerance * std::max(1.0, std::abs(result_.cost->total()))) {
        throw std::logic_error(fmt::format("the bound {} is above the cost {} of a valid schedule", *result_.bound,
                                           result_.cost->total()));
    }
}

void Scoreboard::publish() {
    checkCrossing();
    result_.seconds = backend::now() - started_;
    const auto upper = result_.cost ? std::optional(result_.cost->total()) : std::nullopt;
    if (upper && result_.bound) {
        result_.bound = std::min(*result_.bound, *upper);
    }
    result_.trace.push_back({result_.seconds, result_.bound, upper});
    if (upper) {
        const bool closed = result_.bound && *result_.gap() <= options_.gap;
        result_.status = closed ? Status::Optimal : Status::Feasible;
        result_.stall = closed ? std::nullopt : result_.stall;
        haltIfClosed();
    }
    if (observer_.improved) {
        observer_.improved(result_);
    }
}

void Scoreboard::haltIfClosed() {
    if (result_.status == Status::Optimal && (!lingering_ || *result_.gap() <= lingeringShare * options_.gap)) {
        halted_ = true;
    }
}

void Scoreboard::watchForStall() {
    const std::scoped_lock lock(mutex_);
    if (options_.onStall == OnStall::Ignore || options_.method != Method::Auto || options_.workLimit ||
        result_.status != Status::Feasible || limit_.reached()) {
        return;
    }
    const double seconds = backend::now() - started_;
    stallWatch_.note(seconds, result_.cost.value().total(), result_.bound);
    const std::optional<double> since = stallWatch_.stalledSince();
    const auto stall = since ? std::optional(plant::Stall{*since, options_.onStall == OnStall::Stop}) : std::nullopt;
    if (std::exchange(result_.stall, stall) == stall) {
        return;
    }
    result_.seconds = seconds;
    if (stall && stall->endedSolve) {
        haltedBy_ = StoppedBy::Time;
        halted_ = true;
    }
    if (observer_.improved) {
        observer_.improved(result_);
    }
}

void Scoreboard::linger(bool lingering) {
    const std::scoped_lock lock(mutex_);
    lingering_ = lingering;
    haltIfClosed();
}

Money Scoreboard::cost() const {
    const std::scoped_lock lock(mutex_);
    return {result_.cost ? result_.cost->total() : plant::unlimited};
}

plant::Result Scoreboard::snapshot() const {
    const std::scoped_lock lock(mutex_);
    return result_;
}

void Scoreboard::halt(StoppedBy why) {
    const std::scoped_lock lock(mutex_);
    haltedBy_ = haltedBy_.value_or(why);
    halted_ = true;
}

void Scoreboard::runWorkers(int threads, const std::function<void(int)>& work) {
    std::vector<std::future<void>> workers;
    workers.reserve(threads);
    for (int index = 0; index < threads; ++index) {
        workers.push_back(std::async(std::launch::async, [&, index] {
            try {
                work(index);
            } catch (...) {
                halted_ = true;
                throw;
            }
        }));
    }
    for (auto& worker : workers) {
        do {
            if (observer_.stop != nullptr && *observer_.stop) {
                halt(StoppedBy::User);
            }
            if (limit_.secondsLeft() < options_.secondsKeptBack && hasSchedule()) {
                halt(StoppedBy::Time);
            }
            watchForStall();
        } while (worker.wait_for(std::chrono::milliseconds(10)) != std::future_status::ready);
    }
    for (auto& worker : workers) {
        worker.get();
    }
}

plant::Result Scoreboard::finish() {
    const std::scoped_lock lock(mutex_);
    if (result_.bound && (result_.trace.empty() || result_.trace.back().lower != result_.bound)) {
        publish();
    }
    result_.seconds = backend::now() - started_;
    result_.stoppedBy = result_.status == Status::Optimal ? StoppedBy::Gap : haltedBy_.value_or(StoppedBy::Time);
    if (result_.status == Status::Unknown) {
        result_.reasons.push_back({"No schedule was found within the limits, and none was proved impossible.", {}});
    }
    return result_;
}

} // namespace blendwright::scheduling
