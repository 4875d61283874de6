#pragma once

#include "scheduling/common/scoreboard.h"
#include "scheduling/common/start.h"
#include "scheduling/search/damage.h"
#include "scheduling/search/departure.h"
#include "scheduling/search/solution.h"

#include <memory>

namespace blendwright::scheduling {

/// What the threads of the search share: the problem, and the best solution so far.
class SearchHub {
public:
    SearchHub(const plant::Scenario& scenario, const Instance& whole, const Start& start, Scoreboard& board);

    const SearchInstance instance; ///< with the pins taken out
    const Sequence pins;
    const Sequence anchor; ///< the start's tasks, pins too; empty without a start

    /// Posts the solution's schedule. False if the verifier rejects it.
    bool offer(const Solution& solution);
    [[nodiscard]] std::optional<Damage> damage() const { return damageTo(start_, anchor, scenario_, instance); }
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

    /// Notes search work. The search is stale when most of it has brought nothing.
    void addWork(double work);
    [[nodiscard]] bool stale() const;

private:
    static constexpr int mostOrdersWithoutWindows = 70;

    const plant::Scenario& scenario_;
    const Start& start_;
    Scoreboard& board_;
    Scales scales_;
    Departure departure_;
    mutable std::mutex mutex_;
    std::shared_ptr<const Solution> best_;
    double rank_ = infinity;
    double work_ = 0;
    double workAtGain_ = 0;
    int sweep_ = -1;
    std::vector<Visit> visits_;
};

} // namespace blendwright::scheduling
