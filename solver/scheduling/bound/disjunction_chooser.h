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
    void record(const Measure& measure, bool up, double gainPerDistance, double weight);

private:
    struct History {
        std::array<double, 2> gains{};
        std::array<double, 2> weights{};
    };

    [[nodiscard]] Measure likeOf(Measure measure) const;
    [[nodiscard]] double expectedGain(const Disjunction& disjunction, bool up);

    const Scales& scales_;
    std::mutex mutex_;
    std::map<Measure, History> history_;
};

} // namespace blendwright::scheduling
