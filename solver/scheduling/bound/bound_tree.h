#pragma once

#include "scheduling/bound/disjunction_chooser.h"
#include "scheduling/common/scoreboard.h"
#include "scheduling/fluid/fluid_bound.h"

#include <map>

namespace blendwright::scheduling {

/// Branch and price on the batch relaxation, lowest bound first. No node is ever dropped, so the least of their bounds
/// holds for every schedule of the instance, whatever has been found. Any thread may use it.
class BoundTree {
public:
    struct Node {
        double bound = -infinity;
        std::vector<Branch> branches;
        std::shared_ptr<const BatchState> start; ///< its parent's solution
        double parentValue = 0;
        double distance = 0; ///< by which the last branch cut off the parent's solution
        double probed = 0;   ///< what that branch promised to gain
        double mostTolerance = infinity;
        int refinements = 0;
    };

    BoundTree(const Remainder& remainder, Scoreboard& board, plant::BoundScope scope = plant::BoundScope::AllSchedules);

    /// Opens the root, which starts from the remainder's quick bound with `Figures::Eased`.
    void open(FluidResult fluid);
    [[nodiscard]] const FluidResult& fluid() const { return fluid_; }
    /// The lowest node that no thread has, if it is worth solving.
    std::optional<Node> take();
    /// Puts nodes in place of one that was taken.
    void replace(const Node& taken, std::vector<Node> nodes);
    /// Keeps a node taken, as `better`, which it returns.
    Node raise(const Node& taken, Node better);
    /// For a node that cannot be divided or refined.
    void close(const Node& taken, double bound);

    enum class Pace {
        Rooting, ///< no node has been branched yet
        Gaining,
        Spent, ///< the latter half of its work has hardly narrowed the gap
    };
    void addWork(double work);
    [[nodiscard]] Pace pace() const { return pace_; }

    [[nodiscard]] double cutoff() const {
        return remainder_.instance.units.scaled(board_.cost()) - remainder_.prepaid.cost;
    }
    /// What a fraction of the best schedule's whole cost comes to.
    [[nodiscard]] double partOfCost(double fraction) const {
        return fraction * std::abs(cutoff() + remainder_.prepaid.cost);
    }
    [[nodiscard]] const Remainder& remainder() const { return remainder_; }
    [[nodiscard]] const Scales& scales() const { return scales_; }
    /// About what a bound loses with `Figures::Eased`.
    [[nodiscard]] double lossByEasing() const { return lossByEasing_; }
    void setLossByEasing(double loss) { lossByEasing_ = loss; }
    DisjunctionChooser& chooser() { return chooser_; }

private:
    void post();

    Remainder remainder_; ///< with its small orders pooled
    Scoreboard& board_;
    plant::BoundScope scope_;
    Scales scales_;
    DisjunctionChooser chooser_;
    std::mutex mutex_;
    std::multimap<double, Node> open_;
    std::vector<double> taken_;
    double closed_ = infinity;
    FluidResult fluid_;
    double bound_ = -infinity; ///< as last posted, or the fluid one
    double work_ = 0;
    double workAtGain_ = 0;
    double boundAtGain_ = -infinity;
    std::atomic<Pace> pace_ = Pace::Rooting;
    std::atomic<double> lossByEasing_ = 0;
};

} // namespace blendwright::scheduling
