#pragma once

#include "scheduling/bound/bound_tree.h"
#include "scheduling/bound/grade_parts.h"

namespace blendwright::scheduling {

/// One thread's part in the bound tree, in steps of one round of column generation.
class Prover {
public:
    /// The tree works to a small part of the relative `gap` that is asked for. It is not begun, or not grown
    /// beyond its first stage, if the next gain would take more work than is at hand.
    Prover(BoundTree& tree, RecipeBook& book, double gap, double workAtHand, const backend::Limit& limit);

    /// The work done, or nothing if there is none to do now.
    std::optional<double> step();

private:
    [[nodiscard]] double tolerance() const;
    bool beginNode();
    void closeNode();
    void stepParts();
    void beginRoot(const std::vector<Pattern>& known);
    void divide();
    void branch(BoundTree::Node node);
    [[nodiscard]] bool gridIsTooCoarse(double open) const;
    bool tightenTolerance();
    bool splitCostlyBuckets(double open);
    void keepSplitIfWorthIt();
    bool refineGrid();

    const Instance& instance_;
    BoundTree& tree_;
    RecipeBook& book_;
    double gap_;
    double workAtHand_;
    backend::Limit limit_;
    std::optional<BoundTree::Node> node_;
    std::unique_ptr<GradeParts> parts_; ///< before the root's LP
    std::unique_ptr<BatchLp> lp_;
    std::unique_ptr<BatchLp> coarser_; ///< kept until the split buckets have shown their worth
    double bearableLoss_ = 0.15;       ///< in one bucket, as a part of the open gap
    double partsWork_ = 0;
    double work_ = 0; ///< of this step
};

} // namespace blendwright::scheduling
