#pragma once

#include "scheduling/search/searcher.h"

namespace blendwright::scheduling {

/// While a search has no schedule, keeps the attempt that came nearest to one. Any thread may use it.
class NearestAttempt {
public:
    NearestAttempt(const plant::Scenario& scenario, const SearchInstance& instance, const plant::Schedule& pins)
        : scenario_(scenario), instance_(instance), pins_(pins) {}

    void consider(const Improver& improver, RecipeBook& book, const Scoreboard& board);
    /// Posts what the verifier finds wrong with it, if the board has neither a schedule nor a proof.
    void tell(Scoreboard& board) const;

private:
    /// An attempt whose times and tanks fit is nearer than any other, whatever its components lack.
    enum class Stage { WithRecipes, Timetable, None };

    const plant::Scenario& scenario_;
    const SearchInstance& instance_;
    const plant::Schedule& pins_;
    mutable std::mutex mutex_;
    std::pair<Stage, double> distance_{Stage::None, infinity};
    plant::Schedule schedule_;
};

} // namespace blendwright::scheduling
