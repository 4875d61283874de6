#pragma once

#include "plant/validation.h"

// Times so far from the horizon that they are more likely a wrong month or year than meant.
namespace blendwright::plant {

/// How far outside the horizon a kind of time is still ordinary.
enum class Reach {
    Weeks,   ///< orders
    Months,  ///< outages, steps of supply and quality, and releases
    Seasons, ///< spec steps
};

/// Such as "364 days before the start, far outside the horizon; is the date right?". Empty for a plausible hour.
std::string doubtOfTime(double hour, double horizon, Reach reach);

/// The scenario need not be whole.
std::vector<Problem> farTimes(const Scenario& scenario);

} // namespace blendwright::plant
