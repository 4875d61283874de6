#pragma once

#include "scheduling/common/random.h"
#include "scheduling/recipes/recipe_book.h"
#include "scheduling/search/heel_costs.h"
#include "scheduling/search/schedule_lp.h"

namespace blendwright::scheduling {

/// Finds the best times, quantities and recipes for a fixed sequence.
class Polisher {
public:
    /// With `heels`, the cost of a mix includes their estimate.
    Polisher(const SearchInstance& instance, RecipeBook& book, double stockPenalty, backend::Limit limit,
             HeelCosts* heels = nullptr);

    /// Each run mixes on-spec recipes, which are generated as the shadow prices ask for them. A mix can be slightly off
    /// a curved spec. It gives up early on a solution that cannot get under `cutoff`; the cost is infinite if it fails.
    Solution mix(const Sequence& reference, double tolerance, double cutoff = infinity);
    /// Mixes again, while that gains, with the checks of the levels moved on the way that the times have gone.
    Solution refine(const Sequence& reference, Solution solution, double tolerance, int rounds);
    /// Brings every recipe or certified content on spec, and every draw within its pump's minimum, by successive LPs in
    /// a shrinking trust region. `wideSteps` come first, in which runs can move apart to where a spec that bends
    /// outwards is cheaper to meet.
    Solution settle(const Solution& mixed, int wideSteps);
    /// Makes a solution valid that breaks the components' limits or the specs, by the same means. Unlike the other
    /// steps it lets the runs on different blenders move past each other. If that fails, the result is not valid. With
    /// `seeksGain` its first step goes wherever that is cheapest.
    Solution repair(Solution rough, bool seeksGain);

    [[nodiscard]] double stockPenalty() const { return stockPenalty_; }
    void setStockPenalty(double penalty) { stockPenalty_ = penalty; }
    /// Counted so that a unit is roughly a second.
    [[nodiscard]] double work() const { return secondsPerEffort * effort_; }

private:
    static constexpr double secondsPerEffort = 7e-8;

    Solution mixAlong(const Sequence& reference, const Sequence& guide, double tolerance, double cutoff);
    void addCureRows(const ScheduleLp& schedule, const Sequence& reference);
    [[nodiscard]] bool mayKeepRecipe(const Task& run, const Anchor& anchor);
    [[nodiscard]] int pageToMix(const Task& run);

    const SearchInstance& instance_;
    RecipeBook& book_;
    double stockPenalty_;
    backend::Limit limit_;
    HeelCosts* heels_;
    std::unique_ptr<backend::LpSolver> lp_;
    std::vector<BindingLevel> bindingLevels_;
    double effort_ = 0;
    int repairs_ = 0;
    bool settlingFailed_ = false;
    Random dice_{1};
};

} // namespace blendwright::scheduling
