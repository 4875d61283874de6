#pragma once

#include "plant/schedule.h"
#include "plant/schedule_rules.h"

#include <cstddef>

namespace blendwright::plant {

struct Violation {
    ScheduleRule rule = ScheduleRule::Records;
    std::string text;
    std::vector<std::string> items;  ///< names of the things involved
    std::vector<std::size_t> blends; ///< places in the schedule of the records at fault
    std::vector<std::size_t> deliveries;
};

struct Verdict {
    std::vector<Violation> violations;
    Cost cost;

    [[nodiscard]] bool valid() const { return violations.empty(); }
    /// Whether the records could be read at all. If not, no other rule was checked and there is no cost.
    [[nodiscard]] bool priced() const { return valid() || violations.front().rule != ScheduleRule::Records; }
};

/// Applies every rule to a schedule and prices it. The scenario must have passed `validate`.
Verdict verify(const Scenario& scenario, const Schedule& schedule);

} // namespace blendwright::plant
