#pragma once

#include "scheduling/common/scoreboard.h"
#include "scheduling/common/start.h"
#include "scheduling/search/damage.h"
#include "scheduling/search/solution.h"

#include <memory>

namespace blendwright::scheduling {

/// What the threads of the search share: the problem, and the best solution so far.
class SearchHub {
public:
    SearchHub(const plant::Scenario& scenario, const Instance& whole, const Start& given, Scoreboard& board);

    const Start start;             ///< with its settled records among the pins
    const SearchInstance instance; ///< with the pins taken out
    const Sequence pins;
    const Sequence anchor; ///< the start's tasks, pins too; empty without a start

    /// Posts the solution's schedule. False if the verifier rejects it.
    bool offer(const Solution& solution);
    [[nodiscard]] std::optional<Damage> damage() const { return damageTo(start, anchor, scenario_, instance); }
    /// Null until there is one.
    [[nodiscard]] std::shared_ptr<const Solution> best() const;
    /// Whether the horizon is long enough to be searched in windows.
    [[nodiscard]] bool windowed() const { return countOf(instance.orders) > mostOrdersWithoutWindows; }

    struct Visit {
        double from = 0;
        double to = 0;
        int sweep = 0;
        bool wide = false; ///< only to share the components out anew, over longer than a window
    };
    /// Windows go over the horizon again and again; those handed out one after another lie far apart.
    Visit nextVisit();

    /// Whether the start has firm records, so that the search is for the least change and not the least cost.
    [[nodiscard]] bool isMending() const { return start.hasFirmRecords(); }
    /// From the first firm record's start to the last one's end.
    [[nodiscard]] plant::Outage firmHours() const;
    /// Notes work on moving the firm records less.
    void addMendingWork(double work);
    /// How many tries at a first schedule have been counted before, on all threads.
    int countBuild() { return builds_++; }
    /// How many threads have joined the search before.
    int countSearcher() { return searchers_++; }
    /// Whether the firm records have not moved at all, or some rounds have failed to move them less.
    [[nodiscard]] bool isMended() const;
    /// The best solution's records, with those that continue firm ones settled.
    [[nodiscard]] std::optional<Start> mendedStart() const;

    /// Notes search work. The search is stale when most of it has brought nothing.
    void addWork(double work);
    [[nodiscard]] bool stale() const;

private:
    static constexpr int mostOrdersWithoutWindows = 70;

    const plant::Scenario& scenario_;
    Scoreboard& board_;
    Scales scales_;
    mutable std::mutex mutex_;
    std::shared_ptr<const Solution> best_;
    double rank_ = infinity;
    double work_ = 0;
    double workAtGain_ = 0;
    int mendingRounds_ = 0; ///< since the last gain
    double mendingWork_ = 0;
    std::atomic<int> builds_ = 0;
    std::atomic<int> searchers_ = 0;
    int sweep_ = -1;
    std::vector<Visit> visits_;
};

} // namespace blendwright::scheduling
