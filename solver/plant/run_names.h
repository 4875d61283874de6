#pragma once

#include "plant/schedule.h"

#include <string_view>

// The names by which people know runs. Ours are whole numbers; a planner's own schedule may bring any text.
namespace blendwright::plant {

/// The number that a name is, if it is one of ours.
std::optional<int> runNumberOf(std::string_view name);
/// The highest number that the schedule's runs have, or that those of its forerunners had.
int highestRunNumber(const Schedule& schedule);

/// Each run's name, by its place. Those that have none, or repeat an earlier run's, get new numbers in order of start.
std::vector<std::string> runNames(const Schedule& schedule);
/// The schedule with those names written in.
Schedule withRunNames(Schedule schedule);
/// Names each run as its counterpart in an earlier schedule on the same clock. The others get new numbers.
void nameRunsAfter(Schedule& schedule, const Schedule& earlier);

/// "Run 7" for the name "7".
std::string runTitle(std::string_view name);

} // namespace blendwright::plant
