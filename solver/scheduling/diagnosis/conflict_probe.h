#pragma once

#include "backend/limit.h"
#include "scheduling/common/start.h"
#include "scheduling/recipes/recipe_book.h"

namespace blendwright::scheduling {

/// Asks, many times over and quickly, whether a changed scenario still has a conflict of the kind that a solve proves.
/// It proves nothing itself: a scenario that is clear of conflict may still have no schedule.
class ConflictProbe {
public:
    struct Finding {
        bool isClear = false;
        double shortfall = 0; ///< what the blend plan lacks; 0 if the conflict is of another kind
    };
    enum class Recipes { Same, Changed };

    /// `pins` are kept in each trial, unless null.
    ConflictProbe(const plant::Scenario& scenario, const Start* pins, const backend::Limit& limit);

    /// That of the scenario as it is.
    [[nodiscard]] const Finding& finding() const { return finding_; }
    /// A trial that does not pass `validate` is not clear, and nor is any at the limit.
    Finding test(const plant::Scenario& trial, Recipes recipes = Recipes::Changed);

    /// Counted so that a unit is roughly a second.
    [[nodiscard]] double work() const { return work_; }
    [[nodiscard]] const backend::Limit& limit() const { return limit_; }

private:
    Finding testWith(const plant::Scenario& trial, RecipeBook& book);

    const Start* pins_;
    backend::Limit limit_;
    RecipeBook book_;
    /// A plan with few buckets is much quicker, so trials begin with the fewest that show the scenario's own conflict.
    std::vector<double> coarseBuckets_{3, 12};
    double bucketsThatFailed_ = 0; ///< in the last trial; 0 if it was no coarse plan
    double work_ = 0;
    Finding finding_;
};

} // namespace blendwright::scheduling
