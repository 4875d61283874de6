#pragma once

#include "scheduling/search/improver.h"
#include "scheduling/search/pace.h"
#include "scheduling/search/search_hub.h"

namespace blendwright::scheduling {

/// The search for plants that supply drives. It anneals sequences whose runs keep to a `Pace`, and repairs those that
/// come near the components' limits. The plan and the sequence take turns at following each other.
class PacedSearch {
public:
    PacedSearch(SearchHub& hub, RecipeBook& book, std::uint64_t seed, const backend::Limit& limit);
    PacedSearch(const PacedSearch&) = delete;
    PacedSearch& operator=(const PacedSearch&) = delete;
    ~PacedSearch();

    /// One round, which now and then begins with a new plan. Returns the work done.
    double step();
    /// Of its nearest attempt; 0 once it has found a valid schedule.
    [[nodiscard]] double leastBreach() const { return leastBreach_; }

private:
    struct Attempt;

    void start();
    /// Makes a plan near the runs of `followed`, or afresh if it has none, and completes `tasks` under it.
    void plan(const Sequence& followed, const Sequence& tasks);
    const Timetable* anneal();
    void repair(const Timetable& table);

    SearchHub& hub_;
    RecipeBook& book_;
    backend::Limit limit_;
    Random random_;
    std::unique_ptr<Attempt> attempt_;
    Sequence reached_; ///< in the last round
    int starts_ = 0;
    int rounds_ = 0; ///< since the last start
    bool isImproving_ = false;
    double excessWeight_ = 1;
    double leastExcess_ = infinity; ///< that has been repaired since the last start
    double leastBreach_ = infinity;
    double work_ = 0;
    double repairWork_ = 0; ///< the part of that
};

} // namespace blendwright::scheduling
