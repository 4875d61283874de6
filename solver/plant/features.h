#pragma once

#include "plant/scenario.h"

namespace blendwright::plant {

/// What a scenario may use or do without. Each part of the solver says which of these it covers.
enum class Feature {
    MassBasis,
    Rt70,
    QualitySteps,
    DrawRates,
    SwingTanks,
    Outages,
    ClosingStocks,
    // From format 2 on.
    Holds,
    PumpMinimums,
    BlenderGaps,
    RunsInProgress,
    Gauges,
    Outlets,
    Trades,
    OrderRanges,
    DirectRuns,
    LaterOrders,
    Margins,
    LinearProperties,
    Distillation,
    SpecSteps,
    CertifiedTanks,
    QualityFields ///< given, but of no effect: they need format 2 and nothing else
};

struct FeatureUse {
    Feature feature;
    std::string what; ///< in a planner's words, with the first thing that uses it: "outages (TK-101)"
};

/// Each feature that the scenario uses, once.
std::vector<FeatureUse> featuresOf(const Scenario& scenario);

inline constexpr int newestFormat = 2;

/// The oldest version of the files that can hold the scenario, which is the one it is written with.
int formatVersion(const Scenario& scenario);

} // namespace blendwright::plant
