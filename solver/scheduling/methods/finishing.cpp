#include "scheduling/methods/finishing.h"

#include "plant/round_figures.h"
#include "plant/verifier.h"
#include "scheduling/common/start.h"
#include "scheduling/tidying/tidy.h"

#include <fmt/core.h>

#include <stdexcept>

namespace blendwright::scheduling {
namespace {

// The time that is kept back from the method. Orders and hours stand for the records, which are not known yet.
constexpr double tidyingSecondsPerOrder = 0.004;
constexpr double tidyingSecondsPerHour = 0.0008;
constexpr double mostShareForTidying = 0.3; ///< of the time limit
/// A busy machine may need this many times as long, which is kept back too where the limit can spare it.
constexpr double busyMachineFactor = 5;
constexpr double shareToSpare = 0.15;
constexpr double simplifyingToTidying = 0.25;
constexpr double mostShareForSimplifying = 0.02;

/// Recipes are simplified only for this share of the cost, which is arithmetic's own rounding.
constexpr double freeShare = 1e-8;
/// A tidy start stays unless the tidied result saves this share of the cost, or the gap asked for if that is less.
constexpr double worthwhileShare = 1e-4;
/// A total this far under the bound, as a share of it, is not rounding.
constexpr double belowBoundShare = 1e-5;

double usualSecondsToTidy(const plant::Scenario& scenario) {
    return tidyingSecondsPerOrder * countOf(scenario.orders) + tidyingSecondsPerHour * scenario.horizon;
}

double secondsKeptToTidy(const plant::Scenario& scenario, const Options& options) {
    const double usual = usualSecondsToTidy(scenario);
    const double ample = std::clamp(shareToSpare * options.timeLimit, usual, busyMachineFactor * usual);
    return options.tidy ? std::min(ample, mostShareForTidying * options.timeLimit) : 0;
}

double secondsKeptToSimplify(const plant::Scenario& scenario, const Options& options) {
    return std::min(simplifyingToTidying * usualSecondsToTidy(scenario), mostShareForSimplifying * options.timeLimit);
}

} // namespace

Finisher::Finisher(const plant::Scenario& scenario, const Options& options, const Observer& observer)
    : scenario_(scenario), options_(options), observer_(observer),
      started_(backend::now()), limit_{started_ + options.timeLimit}, methodOptions_(options),
      methodObserver_(observer) {
    // The published methods plan their steps by the time limit.
    const double keptBack = secondsKeptToTidy(scenario, options) + secondsKeptToSimplify(scenario, options);
    methodOptions_.secondsKeptBack = options.method == Method::Auto ? keptBack : 0;
    methodOptions_.timeLimit -= options.method == Method::Auto ? 0 : keptBack;
    methodObserver_.improved = [this](const plant::Result& result) {
        if (result.bound && result.boundScope != plant::BoundScope::SlotModel) {
            wideBound_ = result.bound;
            wideScope_ = result.boundScope;
        }
        if (observer_.improved) {
            observer_.improved(result);
        }
    };
}

/// Infinite for a schedule that is not valid.
double Finisher::costOf(const plant::Schedule& schedule) const {
    const plant::Verdict verdict = plant::verify(scenario_, schedule);
    return verdict.valid() ? verdict.cost.total() : infinity;
}

plant::Result Finisher::finish(plant::Result result) const {
    if (result.cost) {
        const plant::Schedule start = Start(options_).whole();
        const double startCost = options_.start ? costOf(start) : infinity;
        simplify(result, startCost);
        if (options_.tidy) {
            tidy(result, start, startCost);
        }
        result.seconds = backend::now() - started_;
    }
    return result;
}

void Finisher::simplify(plant::Result& result, double startCost) const {
    const double found = result.cost->total();
    // It may not cost an optimal schedule its status.
    const double mostIfOptimal = result.status == plant::Status::Optimal && result.bound
                                     ? std::max(found, *result.bound + options_.gap * std::abs(*result.bound))
                                     : infinity;
    const double most = std::min({found + freeShare * std::abs(found), std::max(found, startCost), mostIfOptimal});
    const backend::Limit limit{limit_.deadline - secondsKeptToTidy(scenario_, options_), observer_.stop};
    restate(result, simplified(scenario_, result.schedule, Money{most - found}, options_, limit));
    for (plant::TracePoint& point : result.trace) {
        point.upper = point.upper ? std::optional(std::max(*point.upper, result.cost->total())) : std::nullopt;
    }
}

void Finisher::tidy(plant::Result& result, const plant::Schedule& start, double startCost) const {
    const double found = result.cost->total();
    const backend::Limit limit = isStopped() ? limit_.within(secondsToTidyAfterStop) : limit_;
    plant::Schedule schedule = tidied(scenario_, result.schedule, options_, limit);
    // The search will have gained a little on a tidy start just by making it untidy.
    const double rival = costOf(schedule) + std::min(worthwhileShare, options_.gap) * std::abs(found);
    if (startCost <= rival && start != result.schedule) {
        plant::Schedule kept = tidied(scenario_, start, options_, limit);
        const bool isAsTidy = !limit.reached() || plant::tidinessOf(scenario_, kept).untidy() <=
                                                      plant::tidinessOf(scenario_, schedule).untidy();
        if (isAsTidy && costOf(kept) <= rival) {
            schedule = std::move(kept);
        }
    }
    restate(result, std::move(schedule));
    result.tidyingCost = result.cost->total() - found;
}

void Finisher::restate(plant::Result& result, plant::Schedule schedule) const {
    if (schedule == result.schedule) {
        return;
    }
    const plant::Verdict verdict = plant::verify(scenario_, schedule);
    if (!verdict.valid()) {
        throw std::logic_error("a tidied schedule is not valid: " + verdict.violations.front().text);
    }
    const double total = verdict.cost.total();
    const bool isCheaper = total < result.cost->total();
    result.schedule = std::move(schedule);
    result.cost = verdict.cost;
    const auto isBelowBound = [&] {
        return result.bound && *result.bound > total + belowBoundShare * std::max(1.0, std::abs(total));
    };
    if (isBelowBound() && result.boundScope == plant::BoundScope::SlotModel) {
        result.bound = wideBound_; // P cannot express this schedule
        result.boundScope = wideScope_;
    }
    if (isBelowBound()) {
        throw std::logic_error(
            fmt::format("the bound {} is above the cost {} of a tidied schedule", *result.bound, total));
    }
    result.bound = result.bound ? std::optional(std::min(*result.bound, total)) : std::nullopt;
    for (plant::TracePoint& point : result.trace) {
        point.lower = std::min(point.lower, result.bound);
    }
    if (isCheaper) {
        result.trace.push_back({backend::now() - started_, result.bound, total});
    }
    const bool isClosed = result.bound && *result.gap() <= options_.gap;
    result.status = isClosed ? plant::Status::Optimal : plant::Status::Feasible;
    result.stoppedBy = isClosed ? plant::StoppedBy::Gap : result.stoppedBy;
    result.stall = isClosed ? std::nullopt : result.stall;
}

} // namespace blendwright::scheduling
