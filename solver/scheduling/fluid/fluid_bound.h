#pragma once

#include "scheduling/fluid/blending_lp.h"

#include <functional>

namespace blendwright::scheduling {

/// Edges from 0 to the horizon at the quality and spec steps, at the knots of supply if they are few, and about `hours`
/// apart.
std::vector<double> bucketEdges(const Instance& instance, double hours);

/// What is known of a plant that is proved to have no schedule.
struct Conflict {
    /// One way to meet the relaxation: for each thing that falls short, the total and the first hour. The figures hold
    /// only together, and other repairs may do as well.
    std::vector<Slack> repair;
    // Only for a repair of one thing, and with nothing else changed.
    double provedAmount = 0;   ///< no less will do
    bool hourIsProved = false; ///< some of it is needed by that hour

    [[nodiscard]] bool empty() const { return repair.empty(); }
};

struct FluidResult {
    double bound = -infinity;
    double value = -infinity;          ///< of the LP, on the same footing. It is near the bound, but is not proved.
    double componentBound = -infinity; ///< on all but runs, lifts and changeovers
    std::vector<double> edges;
    std::vector<PerComponent> premiums; ///< by bucket
    std::vector<double> trades;         ///< beyond what is committed
    Conflict conflict;                  ///< not empty only if it is proved that there is no schedule
    std::vector<double> supplyPrices;   ///< the duals of the rows that `BlendingLp` has of its own
    double work = 0;
    bool isSettled = false; ///< of `fluidPlan`: it takes no slack, and no recipe was found that would improve it
};

/// The quick bound: orders flow straight from their grade's pool at their own rate, and runs, lifts and changeovers
/// are only counted. The recipes that it uses end up at the front of the book.
FluidResult fluidBound(const Instance& instance, RecipeBook& book, const std::vector<double>& edges, double tolerance,
                       const backend::Limit& limit, const Prepaid& prepaid = {}, Figures figures = Figures::Kept);
/// The same LP with no proof, so with no bound and no conflict.
FluidResult fluidPlan(const Instance& instance, RecipeBook& book, const std::vector<double>& edges, double tolerance,
                      const backend::Limit& limit, Figures figures = Figures::Kept);

/// The fluid bound as a solve first works it out, and the edges that it uses.
FluidResult quickBound(const Instance& instance, RecipeBook& book, const backend::Limit& limit,
                       const Prepaid& prepaid = {}, Figures figures = Figures::Kept);
std::vector<double> quickEdges(const Instance& instance);
/// A weaker bound that comes several times sooner, or nothing for a plant whose quick bound comes soon enough.
std::optional<FluidResult> roughBound(const Instance& instance, RecipeBook& book, const backend::Limit& limit);
/// About what the quick bound loses with `Figures::Eased`, and the work of finding out. Both are 0 if nothing is eased.
std::pair<double, double> lossByEasing(const Instance& instance, RecipeBook& book, const backend::Limit& limit);

/// Roughly what the same LP lacks, with no proof, and the work of finding out. It is 0 only if the LP is met, and
/// infinite at the limit.
std::pair<double, double> fluidShortfall(const Instance& instance, RecipeBook& book, const std::vector<double>& edges,
                                         const backend::Limit& limit, const Prepaid& prepaid = {});

/// The cheapest slacks with which the same LP can be met, where each has the cost and upper limit that it is given.
std::vector<Slack> cheapestSlacks(const Instance& instance, RecipeBook& book, const std::vector<double>& edges,
                                  const std::function<backend::Column(const Slack&)>& termsOf,
                                  const backend::Limit& limit);

} // namespace blendwright::scheduling
