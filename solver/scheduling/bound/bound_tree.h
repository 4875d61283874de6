#pragma once

#include "scheduling/bound/disjunction_chooser.h"
#include "scheduling/common/scoreboard.h"

#include <map>

namespace blendwright::scheduling {

/// Branch and price on the batch relaxation, lowest bound first. No node is ever dropped, so the least of their bounds
/// holds for every schedule of the instance, whatever has been found. Any thread may use it.
class BoundTree {
public:
    struct Node {
        double bound = -infinity;
        std::vector<Branch> branches;
        double parentValue = 0;
        double distance = 0; ///< by which the last branch cut off the parent's solution
        int refinements = 0;
    };

    BoundTree(const Remainder& remainder, Scoreboard& board, plant::BoundScope scope = plant::BoundScope::AllSchedules);

    /// The lowest node that no thread has, if it is worth solving.
    std::optional<Node> take();
    /// Puts nodes in place of one that was taken.
    void replace(const Node& taken, std::vector<Node> nodes);
    /// Keeps a node taken, as `better`, which it returns.
    Node raise(const Node& taken, Node better);
    /// For a node that cannot be divided or refined.
    void close(const Node& taken, double bound);

    [[nodiscard]] double cutoff() const {
        return remainder_.instance.units.scaled(board_.cost()) - remainder_.prepaid.cost;
    }
    /// What a fraction of the best schedule's whole cost comes to.
    [[nodiscard]] double partOfCost(double fraction) const {
        return fraction * std::abs(cutoff() + remainder_.prepaid.cost);
    }
    [[nodiscard]] const Remainder& remainder() const { return remainder_; }
    [[nodiscard]] const Scales& scales() const { return scales_; }
    /// Proved for the components and demurrage, or minus infinity.
    [[nodiscard]] double componentBound() const { return componentBound_; }
    void setComponentBound(double bound) { componentBound_ = bound; }
    /// About what a bound loses with `Figures::Eased`.
    [[nodiscard]] double lossByEasing() const { return lossByEasing_; }
    void setLossByEasing(double loss) { lossByEasing_ = loss; }
    DisjunctionChooser& chooser() { return chooser_; }

private:
    void post();

    const Remainder& remainder_;
    Scoreboard& board_;
    plant::BoundScope scope_;
    Scales scales_;
    DisjunctionChooser chooser_;
    std::mutex mutex_;
    std::multimap<double, Node> open_;
    std::vector<double> taken_;
    double closed_ = infinity;
    std::atomic<double> componentBound_ = -infinity;
    std::atomic<double> lossByEasing_ = 0;
};

} // namespace blendwright::scheduling
