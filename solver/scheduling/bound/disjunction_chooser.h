#pragma once

#include "scheduling/bound/batch_lp.h"

#include <map>
#include <mutex>

namespace blendwright::scheduling {

/// Picks the disjunction that should raise the bound most on both sides. It ranks disjunctions by what their like has
/// gained before, and probes the first few. Any thread may use it.
class DisjunctionChooser {
public:
    explicit DisjunctionChooser(const Scales& scales) : scales_(scales) {}

    /// Nothing if no disjunction cuts off the LP's solution.
    std::optional<Disjunction> choose(BatchLp& lp, const Instance& instance, const std::vector<Branch>& branches,
                                      double cutoff, const backend::Limit& limit);
    /// What a branch has gained once its node was solved, for the distance by which it cut off its parent's solution
    /// and beside what its probe promised.
    void learn(const Branch& branch, double gain, double distance, double probed);

private:
    /// Of the branches on one kind of measure. A probe adds no columns, so it overstates a gain, and most where other
    /// columns would do nearly as well.
    struct Honesty {
        double gained = 0;
        double promised = 0;
    };
    struct History {
        std::array<double, 2> gains{};
        std::array<double, 2> weights{};
    };

    void record(const Measure& measure, bool up, double gainPerDistance, double weight);
    [[nodiscard]] double discounted(const Measure& measure, bool up, double probed);
    [[nodiscard]] Measure likeOf(Measure measure) const;
    [[nodiscard]] double expectedGain(const Disjunction& disjunction, bool up);

    const Scales& scales_;
    std::mutex mutex_;
    std::map<Measure, History> history_;
    std::map<Measure, std::array<Honesty, 2>> honesty_;
};

} // namespace blendwright::scheduling
