#pragma once

#include "backend/linear_model.h"
#include "scheduling/bound/pattern.h"

#include <span>

namespace blendwright::scheduling {

/// The shadow prices that one kind of pattern, a route's or a tank's opening stock's, is judged by.
struct PatternPrices {
    struct BusyDual {
        double hour = 0;
        double price = 0;
    };

    /// For a fill that ends between two hours: so much for each hour after the first.
    struct WaitDual {
        double from = 0;
        double to = 0;
        double price = 0;
    };

    /// For a fill that ends by an hour: so much for each unit that it takes from the pool, and for the run.
    struct BlendingDual {
        double hour = 0;
        double perUnit = 0;
        double perRun = 0;
    };

    const std::vector<OrderTerms>* orders = nullptr;
    const std::vector<double>* edges = nullptr;
    std::vector<double> pool; ///< by bucket, and then at the close
    std::vector<double> leastPool;
    double opening = 0;              ///< of a unit of the tank's opening stock
    std::vector<BusyDual> busyDuals; ///< for keeping the tank busy, by hour
    std::vector<WaitDual> waitDuals;
    std::vector<BlendingDual> blendingDuals;
    double perUnitLifted = 0;
    std::vector<backend::Term> perUnitOfOrder;
    double liftCredit = 0; ///< a direct run pays no lift
};

/// Finds the pattern of least reduced cost, by bisecting the hours in which its fill may end.
class PatternPricer {
public:
    struct Outcome {
        double bound = 0; ///< on the reduced cost of every such pattern; at most 0
        double found = 0; ///< that of `pattern`
        std::optional<Pattern> pattern;
    };

    PatternPricer(const Instance& instance, const std::vector<Route>& routes);

    /// Among fills that end between two hours, to within `resolution`. `fixed` is the reduced cost of an empty one.
    /// A pattern is returned only if it is below `toBeat`, which is at most 0.
    Outcome priceRoute(int route, plant::Outage ends, double resolution, double fixed, double toBeat,
                       const PatternPrices& prices);
    /// Without `isProof`, an outcome's bound is only an estimate.
    void setEffort(ChargedKnapsack::Effort effort, bool isProof) {
        knapsack_.effort = effort;
        isProof_ = isProof;
    }
    Outcome priceOpening(int tank, double fixed, const PatternPrices& prices);

    /// Sets the hours in which the pattern keeps its tank busy.
    void setBusyHours(Pattern& pattern) const;
    [[nodiscard]] long knapsacks() const { return knapsacks_; }
    [[nodiscard]] long knapsackNodes() const { return knapsack_.nodes(); }

private:
    void listCandidates(const Pattern& shape, const PatternPrices& prices);
    [[nodiscard]] bool canEndWithin(const Route& route, double from, double to) const;
    [[nodiscard]] std::span<const double> leftOverPrices(const Pattern& shape, bool isLeaf,
                                                         const PatternPrices& prices) const;
    void listSupply(const Pattern& shape, double leftOverPrice, double surcharge, const PatternPrices& prices);
    bool listItems(const Pattern& shape, double release, const PatternPrices& prices);
    double evaluate(const Pattern& shape, double fixed, const PatternPrices& prices, bool isLeaf);
    void bisect(Pattern shape, double resolution, double fixed, const PatternPrices& prices);
    [[nodiscard]] double overlooked() const;
    double solveKnapsack(double fixed);
    void keep(const Pattern& shape);

    const Instance& instance_;
    const std::vector<Route>& routes_;
    std::vector<std::vector<int>> ordersOf_; ///< by grade
    std::vector<int> candidates_;
    ChargedKnapsack knapsack_;
    double cheaperThanOpening_ = 0; ///< how much of the supply
    int bucket_ = 0;                ///< in which the fills that are being priced end
    bool isProof_ = true;
    double bestFound_ = 0;
    Outcome outcome_;
    long knapsacks_ = 0;
};

} // namespace blendwright::scheduling
