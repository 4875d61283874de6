#pragma once

#include "scheduling/recipes/recipe_book.h"
#include "scheduling/search/search_instance.h"
#include "scheduling/search/solution.h"

// What a solution leaves in certified tanks, as shares of the sources.
namespace blendwright::scheduling {

/// How far off spec a content may be and still count, on the scale of `specTolerance`. Heels carry errors from fill to
/// fill, so it is wider than that, but it is still a twentieth of what a check allows.
inline constexpr double contentTolerance = 5 * specTolerance;
/// The same for a content that the search cannot change, and that need only have passed a check.
inline constexpr double givenContentTolerance = 100 * specTolerance;

/// The shares of what a tank begins the instance with. All are 0 if it is empty.
PerSource openingSharesOf(const SearchInstance& instance, const Sources& sources, int tank);

/// A tank's fills in turn, as far as they have recipes, and then those after the instance. Only the latter have asks.
std::vector<Fill> fillsOf(const SearchInstance& instance, const Sources& sources, const Solution& solution, int tank);

/// What the content of a task's fill must meet. It is certified for the season in which the fill ends, if that is no
/// harder than the first in which it is needed.
std::vector<Ask> asksOf(const Instance& instance, RecipeBook& book, const Task& task, const PerSource& shares);

/// The part of a run's hours that falls in each quality period, as pairs of the period and the part.
std::vector<std::pair<int, double>> periodSharesOf(const Instance& instance, const Task& run);

/// The specs of a `PeriodSpecs` are counted through the linear ones and then the curved ones.
inline int specCount(const PeriodSpecs& specs) {
    return countOf(specs.linear) + countOf(specs.curved);
}
/// By how much a content meets a spec, and a row t with t · s near that for shares s near its own.
double marginOf(const PeriodSpecs& specs, int spec, const PerSource& shares, PerSource* tangent = nullptr);
/// By how much it misses the worst spec of an ask; 0 if it meets them all.
double shortfallOf(RecipeBook& book, const Ask& ask, const PerSource& shares);

} // namespace blendwright::scheduling
