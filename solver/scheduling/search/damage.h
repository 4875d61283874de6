#pragma once

#include "scheduling/common/start.h"
#include "scheduling/search/solution.h"

namespace blendwright::scheduling {

/// A start as a solution, with the hours in which it no longer meets the scenario. `from` is past `to` if it is valid.
struct Damage {
    Solution solution;
    double from = infinity;
    double to = -infinity;
};

/// `tasks` are those of the start. Nothing is returned if some fault has no hours of its own, as a closing stock has
/// not.
std::optional<Damage> damageTo(const Start& start, const Sequence& tasks, const plant::Scenario& scenario,
                               const SearchInstance& instance);

} // namespace blendwright::scheduling
