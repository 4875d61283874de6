#include "scheduling/explanation/best_effort.h"

#include "plant/best_effort_label.h"
#include "scheduling/common/instance.h"
#include "scheduling/explanation/least_relief.h"
#include "scheduling/methods/solve.h"

#include <algorithm>
#include <array>
#include <stdexcept>

namespace blendwright::scheduling {
namespace {

constexpr std::array reliefMargins{0.0, 0.03, 0.1, 0.2, 0.4, 0.7};
/// Shortfalls are settled to this share of what all those of their kind come to.
constexpr double finestShare = 0.03;
/// Of the time, for bringing the cost down at the end.
constexpr double polishingShare = 0.15;

double totalOf(const Relief& relief, Shortfall::Kind kind) {
    double total = 0;
    for (const Shortfall& shortfall : relief) {
        total += shortfall.kind == kind ? shortfall.amount : 0;
    }
    return total;
}

class EffortMaker {
public:
    EffortMaker(const plant::Scenario& scenario, int threads, const backend::Limit& limit, plant::Schedule start)
        : scenario_(scenario), threads_(threads), limit_(limit),
          searchLimit_(limit.within((1 - polishingShare) * limit.secondsLeft())),
          trialSeconds_(limit.secondsLeft() / 6), trialWork_(0.1 + 0.03 * countOf(scenario.orders)),
          start_(std::move(start)) {}

    BestEffort run() {
        const Relief least = leastRelief(scenario_, 0, searchLimit_);
        // With certified tanks that LP is no relaxation, so it may ask for a relief that the plant can do without.
        const bool needsNone = scenario_.certifiesTanks() && !least.empty() && attempt({}, trialWork_);
        if (!needsNone && !attempt(least, 2 * trialWork_)) {
            findMargin();
            winBack(totalOf(least, Shortfall::Kind::Order));
        }
        BestEffort effort{reliefFor(scenario_, schedule_)};
        effort.reduced = relieved(scenario_, effort.shortfalls);
        std::vector<std::string> lines;
        for (const Shortfall& shortfall : effort.shortfalls) {
            lines.push_back(describe(scenario_, shortfall));
        }
        plant::labelAsBestEffort(effort.reduced, lines);
        effort.result = solve(effort.reduced,
                              {.timeLimit = std::min(limit_.secondsLeft(), 1e8),
                               .threads = threads_,
                               .workLimit = 3 * trialWork_,
                               .start = schedule_},
                              {.stop = limit_.stop});
        if (!effort.result.cost) {
            throw std::logic_error("the best-effort plan does not meet its own scenario");
        }
        return effort;
    }

private:
    /// Keeps the relief and the schedule if the search finds one.
    bool attempt(const Relief& relief, double work) {
        plant::Scenario trial = relieved(scenario_, relief);
        if (searchLimit_.reached() || trial == failed_) {
            return false;
        }
        Options options{.timeLimit = std::min({searchLimit_.secondsLeft(), trialSeconds_, 1e8}),
                        .gap = infinity,
                        .threads = threads_,
                        .workLimit = work};
        if (start_ != plant::Schedule()) {
            options.start = start_;
        }
        plant::Result result = solve(trial, options, {.stop = limit_.stop});
        if (!result.cost) {
            failed_ = std::move(trial);
            return false;
        }
        relief_ = relief;
        start_ = schedule_ = std::move(result.schedule);
        return true;
    }

    bool attemptMargin(double margin) {
        return !searchLimit_.reached() && attempt(leastRelief(scenario_, margin, searchLimit_), 2 * trialWork_);
    }

    /// Widens the margin until there is a schedule, and then narrows it. At worst nothing moves at all.
    void findMargin() {
        relief_ = reliefFor(scenario_, schedule_);
        for (std::size_t k = 1; k < reliefMargins.size(); ++k) {
            double narrow = reliefMargins.at(k - 1);
            if (double wide = reliefMargins.at(k); attemptMargin(wide)) {
                for (int halving = 0; halving < 2; ++halving) {
                    const double middle = (narrow + wide) / 2;
                    (attemptMargin(middle) ? wide : narrow) = middle;
                }
                return;
            }
        }
    }

    /// A margin takes more than is needed. Each shortfall is halved down, the largest step first and orders before
    /// all else. The orders' total cannot go much below the LP's.
    void winBack(double leastOfOrders) {
        std::vector<double> steps;
        for (const Shortfall& shortfall : relief_) {
            steps.push_back(shortfall.amount);
        }
        while (!searchLimit_.reached()) {
            std::size_t next = 0;
            double mostUrgent = 0;
            for (std::size_t k = 0; k < steps.size(); ++k) {
                const bool isOrder = relief_[k].kind == Shortfall::Kind::Order;
                const double total = totalOf(relief_, relief_[k].kind);
                steps[k] = std::min({steps[k], relief_[k].amount, total - (isOrder ? leastOfOrders : 0)});
                const double urgency = steps[k] * (isOrder ? 4 : 1);
                if (steps[k] > finestShare * total && urgency > mostUrgent) {
                    next = k;
                    mostUrgent = urgency;
                }
            }
            if (mostUrgent == 0) {
                return;
            }
            Relief trial = relief_;
            trial[next].scale(1 - steps[next] / trial[next].amount);
            attempt(trial, trialWork_);
            steps[next] /= 2;
        }
    }

    const plant::Scenario& scenario_;
    int threads_;
    backend::Limit limit_;
    backend::Limit searchLimit_;
    double trialSeconds_;
    double trialWork_;
    plant::Schedule start_;
    std::optional<plant::Scenario> failed_; ///< the last trial without a schedule
    Relief relief_;
    plant::Schedule schedule_; ///< valid under `relief_`, once one is found
};

} // namespace

BestEffort bestEffort(const plant::Scenario& scenario, int threads, const backend::Limit& limit,
                      plant::Schedule start) {
    for (plant::Blend& blend : start.blends) {
        blend.pinned = false;
    }
    for (plant::Delivery& delivery : start.deliveries) {
        delivery.pinned = false;
    }
    return EffortMaker(scenario, threads, limit, std::move(start)).run();
}

} // namespace blendwright::scheduling
