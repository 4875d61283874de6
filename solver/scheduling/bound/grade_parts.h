#pragma once

#include "scheduling/bound/batch_lp.h"
#include "scheduling/fluid/fluid_bound.h"

namespace blendwright::scheduling {

/// The batch relaxation at the fluid LP's prices, where it falls apart into one small LP for each grade. That gives a
/// bound long before the whole LP of a large plant is solved, and the patterns that the whole LP starts from.
class GradeParts {
public:
    /// `fluid` is the quick bound of the remainder, with the specs that are hard to prove left out.
    GradeParts(const Remainder& remainder, RecipeBook& book, const FluidResult& fluid);

    /// One round for one grade. `cutoff` is the cost of a valid schedule, or infinity. Returns the work done.
    double step(double cutoff, double tolerance, const backend::Limit& limit);
    [[nodiscard]] bool isDone() const { return grade_ > remainder_.instance.gradeCount(); }
    /// Once it is done.
    [[nodiscard]] double bound() const { return bound_; }
    [[nodiscard]] const std::vector<Pattern>& patterns() const { return patterns_; }

private:
    [[nodiscard]] double mostRuns(double cutoff) const;

    const Remainder& remainder_;
    RecipeBook& book_;
    SharedPrices prices_;
    LeastCounts counts_;
    double componentBound_;
    int grade_ = 0; ///< after the last one comes the part that no grade has
    std::unique_ptr<BatchLp> part_;
    double bound_ = 0;
    double provedBelow_ = infinity; ///< only for schedules that are cheaper
    std::vector<Pattern> patterns_;
};

} // namespace blendwright::scheduling
