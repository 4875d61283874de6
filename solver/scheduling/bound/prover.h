#pragma once

#include "scheduling/bound/bound_tree.h"

namespace blendwright::scheduling {

/// One thread's part in the bound tree, in steps of one round of column generation.
class Prover {
public:
    /// The tree works to a small part of the relative `gap` that is asked for.
    Prover(BoundTree& tree, RecipeBook& book, double gap, const backend::Limit& limit);

    /// The work done, or nothing if there is none to do now.
    std::optional<double> step();

private:
    [[nodiscard]] double tolerance() const;
    void begin(const BoundTree::Node& node);
    void divide(const BoundTree::Node& node);
    [[nodiscard]] bool gridIsTooCoarse(double open) const;
    bool splitCostlyBuckets(double open);
    void keepSplitIfWorthIt();
    bool refineGrid();
    [[nodiscard]] std::unique_ptr<BatchLp> lpOn(const std::vector<double>& edges) const;

    static constexpr int firstDepth = 4;
    static constexpr int lastDepth = 10;

    const Instance& instance_;
    BoundTree& tree_;
    RecipeBook& book_;
    double gap_;
    backend::Limit limit_;
    std::unique_ptr<BatchLp> lp_;
    std::unique_ptr<BatchLp> coarser_; ///< kept until the split buckets have shown their worth
    double bearableLoss_ = 0.15;       ///< in one bucket, as a part of the open gap
    int depth_ = firstDepth;
    Figures figures_ = Figures::Eased;
    std::optional<BoundTree::Node> node_;
};

} // namespace blendwright::scheduling
