#pragma once

#include <vector>

namespace blendwright::scheduling {

/// What pins have settled before a relaxation begins.
struct Prepaid {
    /// A run that every schedule has. Its components are already out of the supply, and in the cost.
    struct Run {
        int tank = 0; ///< `none` for a direct run
        int grade = 0;
        double quantity = 0;
        double start = 0;
        double end = 0;
    };

    double cost = 0;
    std::vector<Run> runs;
};

} // namespace blendwright::scheduling
