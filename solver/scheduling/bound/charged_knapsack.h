#pragma once

#include <array>
#include <vector>

namespace blendwright::scheduling {

/// Chooses how much of each order one batch lifts. Taking any of an item has a fixed charge; its worth is concave in
/// the quantity, and the cost of the supply is convex.
class ChargedKnapsack {
public:
    struct Stretch {
        double price = 0;
        double length = 0;
    };
    struct Item {
        int id = 0;
        double charge = 0;            ///< an item with a negative one is always taken, if only a share of nothing
        std::array<Stretch, 2> worth; ///< the better first
        double bonus = 0;             ///< for taking all of it; not negative
    };
    struct Share {
        int id = 0;
        double quantity = 0;
    };

    std::vector<Item> items;
    std::vector<Stretch> supply; ///< the cheapest first
    double capacity = 0;

    /// How hard `solve` tries: the nodes of its search, and the profit that it may overlook.
    struct Effort {
        int nodes = 2000;
        double tolerance = 1e-9;
    };
    Effort effort;

    /// Returns a bound on the profit, which is within the tolerance unless the nodes ran out; but at least `floor`.
    double solve(double floor);
    /// Whether the last `solve` found shares with more than its floor, their profit, and the shares.
    [[nodiscard]] bool found() const { return found_; }
    [[nodiscard]] double profit() const { return best_; }
    [[nodiscard]] const std::vector<Share>& shares() const { return shares_; }
    /// The nodes of all searches so far.
    [[nodiscard]] long nodes() const { return allNodes_; }

private:
    /// An undecided item, at its best worth per unit after the charge.
    struct Offer {
        double price = 0;
        double length = 0;
        double excess = 0; ///< by which that overstates the worth of its whole length
        int item = 0;
    };
    /// The best of a node if offers can be cut anywhere. All that come before `last` are taken in full.
    struct Filling {
        double profit = 0;
        double excess = 0; ///< by which that overstates the profit of these quantities
        int last = 0;
        double ofLast = 0;
        double ofFree = 0;
    };
    static constexpr int noItem = -1;

    [[nodiscard]] Filling fill(int first, double committed) const;
    [[nodiscard]] double netWorth(int item, double quantity) const;
    void keepShares(int first, const Filling& filling);
    void explore(int first, double earned, double committed);

    std::vector<Offer> offers_; ///< the best first
    std::vector<Share> fixed_;  ///< by place in `items`
    int free_ = noItem;         ///< the one item that has paid its charge and may take any quantity
    std::vector<Share> shares_;
    double best_ = 0;
    double unexplored_ = 0;
    bool found_ = false;
    int nodes_ = 0;
    long allNodes_ = 0;
};

} // namespace blendwright::scheduling
