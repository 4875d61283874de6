#include "plant/round_figures.h"

#include "plant/calendar.h"

#include <algorithm>
#include <cmath>

namespace blendwright::plant {
namespace {

// What arithmetic may leave on a figure that is round.
constexpr double shareResidue = 1e-9;
constexpr double hourResidue = 1e-7;

constexpr double minutesPerHour = 60;
constexpr double minutesPerMark = 5;

} // namespace

bool isRoundShare(double share) {
    return std::abs(std::remainder(share, shareStep)) <= shareResidue;
}

bool isDust(double share) {
    return share > 0 && share < leastTidyShare - shareResidue;
}

bool hasTidyRecipe(const Blend& blend) {
    return std::ranges::all_of(blend.components, [total = blend.quantity()](const Named<double>& part) {
        return isRoundShare(part.value / total) && !isDust(part.value / total);
    });
}

ClockMarks::ClockMarks(const Scenario& scenario) {
    if (const auto start = parseIso(scenario.start.value_or(""))) {
        minutesPast_ = std::fmod(start->minute + start->second / 60, minutesPerMark);
    }
}

double ClockMarks::nearest(double hour) const {
    const double marks = std::round((hour * minutesPerHour + minutesPast_) / minutesPerMark);
    return (marks * minutesPerMark - minutesPast_) / minutesPerHour + 0.0; // never -0
}

bool ClockMarks::includes(double hour) const {
    return std::abs(nearest(hour) - hour) <= hourResidue;
}

Tidiness tidinessOf(const Scenario& scenario, const Schedule& schedule) {
    const ClockMarks marks(scenario);
    Tidiness tidiness;
    const auto countTimes = [&](const auto& record) {
        tidiness.times += 2;
        tidiness.roundTimes += (marks.includes(record.start) ? 1 : 0) + (marks.includes(record.end) ? 1 : 0);
    };
    for (const Blend& blend : schedule.blends) {
        ++tidiness.recipes;
        tidiness.tidyRecipes += hasTidyRecipe(blend) ? 1 : 0;
        countTimes(blend);
    }
    std::ranges::for_each(schedule.deliveries, countTimes);
    return tidiness;
}

} // namespace blendwright::plant
