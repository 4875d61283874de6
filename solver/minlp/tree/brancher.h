#pragma once

#include "minlp/tree/node_solver.h"

#include <array>
#include <functional>
#include <optional>
#include <set>

namespace blendwright::minlp {

/// One side of a split of a variable's range.
struct Branch {
    int column = -1; ///< none at the root
    Interval range;
    bool up = false;
    bool spatial = false;
    /// What it removes: the distance to the next integer, or the error of the variable's products.
    double amount = 0;
    double bound = -infinity; ///< proved for this side
};

using Split = std::array<Branch, 2>;

struct BranchingStyle {
    bool integersFirst = true; ///< else factors compete with fractional integers
    bool trials = true;
};

/// Reliability branching (Achterberg, Koch and Martin, 2005) on integers and on the factors of products alike: it
/// learns what a unit of each variable's `amount` gains, and tries out variables of which it knows little.
class Brancher {
public:
    /// Returns a proved bound for one side.
    using Trial = std::function<double(const Branch&)>;

    Brancher(const LiftedModel& model, const RowPool& pool, const Box& rootBox);

    /// Nothing if no range can be divided any further.
    std::optional<Split> choose(const Box& box, const NodeLp& lp, double target, BranchingStyle style,
                                const Trial& trial);
    void learn(const Branch& branch, double parentBound, double bound, double target);
    [[nodiscard]] bool isIntegral(std::span<const double> values) const;

private:
    struct Gain {
        double sum = 0;
        double weight = 0;
        int count = 0;
    };

    [[nodiscard]] std::vector<std::pair<double, Split>> ranked(const Box& box, const NodeLp& lp,
                                                               BranchingStyle style) const;
    [[nodiscard]] std::vector<Split> candidates(const Box& box, std::span<const double> values,
                                                bool integersFirst) const;
    [[nodiscard]] std::optional<Split> blindSplit(const Box& box) const;
    [[nodiscard]] std::optional<Split> bigMSplit(const Box& box, std::span<const double> values) const;
    [[nodiscard]] double expectedGain(const Branch& branch) const;
    [[nodiscard]] bool isReliable(const Split& split) const;
    [[nodiscard]] static std::size_t slot(const Branch& branch);

    const LiftedModel& model_;
    const RowPool& pool_;
    const Box& rootBox_;
    std::set<int> bigMColumns_;
    std::vector<Gain> gains_;
    std::array<Gain, 2> overall_; ///< of integer and of spatial branches
    long nodes_ = 0;
    long trials_ = 0;
};

} // namespace blendwright::minlp
