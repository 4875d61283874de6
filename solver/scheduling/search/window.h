#pragma once

#include "scheduling/recipes/recipe_book.h"
#include "scheduling/search/solution.h"

namespace blendwright::scheduling {

/// The tasks of a valid solution that start within some hours, as an instance of their own. Its limits are such that
/// a valid solution of it fits back between the tasks before and after, so long horizons cost time only in
/// proportion.
class Window {
public:
    /// With a `premium`, the later runs have no recipes yet: the window may leave any stocks, and values them at that.
    Window(const SearchInstance& whole, RecipeBook& book, const Solution& solution, double from, double to,
           const PerComponent* premium = nullptr);

    [[nodiscard]] const SearchInstance& instance() const { return instance_; }
    [[nodiscard]] const Sequence& tasks() const { return tasks_; }

    /// Has the window make up for whatever the solution's lifts miss or exceed of the orders' quantities.
    void takeOnShortfalls(const SearchInstance& whole, const Solution& solution);

    /// `solution` with the window's tasks replaced. Nothing if it no longer has them, or if a lift runs into a piece of
    /// its order after the window, which the window's instance only charges for.
    [[nodiscard]] std::optional<Solution> mergedInto(const Solution& solution, const Solution& replacement) const;

private:
    enum class Side { Before, Inside, After };

    void assignSides(const Sequence& tasks, double from, double to);
    [[nodiscard]] Sequence localised(const Sequence& tasks) const;
    void cutAnchors(const SearchInstance& whole, const Sequence& tasks);
    void cutUnits(const Sequence& tasks);
    void cutContent(const SearchInstance& whole, RecipeBook& book, const Solution& solution, int tank);
    void handOver(const Task& task, const plant::PlantState& state);
    int localOrder(const SearchInstance& whole, int order);
    void cutOrders(const SearchInstance& whole, const Sequence& tasks, double from, double to);
    void keepClearOfOtherPieces(const SearchInstance& whole, const Sequence& tasks);
    void cutOutlets(const SearchInstance& whole, const Sequence& tasks);
    void cutSupply(const SearchInstance& whole, const Solution& solution, double begin, double end);
    void cutComponents(const SearchInstance& whole, const Solution& solution, double begin, double end);
    void openComponents(const SearchInstance& whole, const Solution& solution, double begin,
                        const PerComponent& premium);

    SearchInstance instance_;
    std::vector<Side> sides_;
    std::vector<int> wholeOrders_; ///< by order of the window
    std::vector<int> localOrders_; ///< by order of the whole
    std::vector<char> takenAnchors_;
    Sequence original_, tasks_;
};

/// Hours that cut a sequence into stretches of `size` tasks, but for the first, which has `first`. They begin and end
/// with infinities.
std::vector<double> cutsOf(const Sequence& tasks, double first, double size);

} // namespace blendwright::scheduling
