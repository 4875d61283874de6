#pragma once

#include "scheduling/common/scales.h"
#include "scheduling/search/task.h"

namespace blendwright::scheduling {

/// The tie-break cost of leaving the runs and tanks of the schedule that a solve starts from. It is a small part of a
/// run's cost for each change, so a re-solve changes only what pays.
class Departure {
public:
    /// Without an anchor there is no tie-break cost.
    Departure(const SearchInstance& instance, const Scales& scales, const Sequence& anchor);

    [[nodiscard]] double of(const Sequence& tasks) const;

private:
    double price_;
    double hours_;
    std::vector<Sequence> runs_;          ///< direct ones, then by tank
    std::vector<std::vector<int>> tanks_; ///< by order
};

} // namespace blendwright::scheduling
