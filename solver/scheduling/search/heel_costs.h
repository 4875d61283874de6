#pragma once

#include "scheduling/recipes/recipe_book.h"
#include "scheduling/search/search_instance.h"
#include "scheduling/search/solution.h"

namespace blendwright::scheduling {

/// Estimates what heels add to the cost of runs that are priced as if each had to be on spec by itself.
///
/// A heel that was blended for the same grade and seasons is at the same limits, and adds nothing. Any other is the
/// tank's opening stock, or is taken to be the cheapest recipe of its own kind. The run must then make up for it, or
/// may use what it has to spare.
class HeelCosts {
public:
    HeelCosts(const SearchInstance& instance, RecipeBook& book);

    /// The least that a fill must add for each unit of its heel. `before` is the tank's previous fill, or null.
    double leastPerHeel(const Task* before, const Task& fill);
    /// For a sized sequence whose seasons are marked. It is negative where heels are rich.
    double of(const Sequence& tasks);
    /// Takes the shadow premiums of an LP, since a heel costs more where the components that cure it are scarce.
    void learn(const std::vector<PerComponent>& premiums);
    /// The estimate can be too hopeful. Where a content could not be put on spec, heels of its kind must from now on be
    /// a smaller share than it had.
    void learnFromFailure(const Solution& solution);
    void forgetFailures() { std::ranges::fill(curedShares_, 1.0); }

private:
    static constexpr int pointCount = 7;
    /// The extra cost of a unit of content against the heel's share in it, up to the largest that can be put on spec.
    struct Curve {
        double largestShare = 1;
        std::array<double, pointCount> extras{};
    };
    [[nodiscard]] int kindOf(const Task* before, const Task& fill) const;
    const Curve& curveOf(const Task* before, const Task& fill);
    [[nodiscard]] Curve measure(const Task* before, const Task& fill) const;

    const SearchInstance& instance_;
    RecipeBook& book_;
    PerComponent prices_;
    std::vector<std::optional<Curve>> curves_; ///< by the heel, which is a tank's or a range's, then by range
    std::vector<double> curedShares_;          ///< by the same: the most that failures leave hope for
    std::vector<double> levels_;
    std::vector<const Task*> lastFills_;
};

} // namespace blendwright::scheduling
