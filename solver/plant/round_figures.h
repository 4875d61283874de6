#pragma once

#include "plant/schedule.h"

// The figures that an operator can set: shares in tenths of a percent, and times in fives of minutes.
namespace blendwright::plant {

inline constexpr double shareStep = 0.001;
/// A share under this is *dust*.
inline constexpr double leastTidyShare = 0.005;
inline constexpr double clockStep = 1.0 / 12; ///< hours

[[nodiscard]] bool isRoundShare(double share);
[[nodiscard]] bool isDust(double share);
/// Whether every share is round, and none is dust.
[[nodiscard]] bool hasTidyRecipe(const Blend& blend);

/// The hours at which a scenario's clock shows a multiple of five minutes. Without a start, hour 0 is one.
class ClockMarks {
public:
    explicit ClockMarks(const Scenario& scenario);

    [[nodiscard]] double nearest(double hour) const;
    [[nodiscard]] bool includes(double hour) const;

private:
    double minutesPast_ = 0; ///< the last mark, at hour 0
};

/// How much of a schedule is tidy. Each record has two times.
struct Tidiness {
    int recipes = 0;
    int tidyRecipes = 0;
    int times = 0;
    int roundTimes = 0;

    [[nodiscard]] int untidy() const { return recipes - tidyRecipes + times - roundTimes; }
};

Tidiness tidinessOf(const Scenario& scenario, const Schedule& schedule);

} // namespace blendwright::plant
