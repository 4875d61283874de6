#pragma once

#include "scheduling/search/improver.h"
#include "scheduling/search/paced_search.h"
#include "scheduling/search/search_hub.h"
#include "scheduling/search/window.h"

namespace blendwright::scheduling {

/// One thread's part in the search, in steps of a second or less.
class Searcher {
public:
    Searcher(SearchHub& hub, RecipeBook& book, std::uint64_t seed, const backend::Limit& limit);

    /// Returns the work done.
    double step();
    [[nodiscard]] const Improver& whole() const { return whole_; }

private:
    [[nodiscard]] bool isPacesTurn() const;
    double findFirst();
    void improveWhole(const Solution& best);
    double improveWindow(const Solution& best);
    double improveFirmHours(const Solution& best);
    double mendStart();
    std::optional<Sequence> sketchByStretches(double& work);
    std::optional<Solution> withRecipes(const Solution& solution, plant::Outage hours, const PerComponent& premium,
                                        bool curesBreach, double& work);
    double findFirstByWindows();

    [[nodiscard]] Improver improverOf(const Window& window);

    SearchHub& hub_;
    RecipeBook& book_;
    backend::Limit limit_;
    Random random_;
    Improver whole_;
    PacedSearch paced_;
    bool prefersPace_;
    double work_ = 0;
    double pacedWork_ = 0; ///< the part of that
    bool windowsFailed_ = false;
    int attempts_ = 0;
    int rounds_ = 0;
    int fruitless_ = 0; ///< rounds since the solution that is being followed got better
    Solution followed_;
};

} // namespace blendwright::scheduling
