#pragma once

#include "plant/scenario.h"

namespace blendwright::plant {

/// What a scenario may use or do without. Each part of the solver says which of these it covers.
enum class Feature { MassBasis, Rt70, QualitySteps, DrawRates, SwingTanks, Outages, ClosingStocks };

struct FeatureUse {
    Feature feature;
    std::string what; ///< in a planner's words, with the first thing that uses it: "outages (TK-101)"
};

/// Each feature that the scenario uses, once.
std::vector<FeatureUse> featuresOf(const Scenario& scenario);

} // namespace blendwright::plant
