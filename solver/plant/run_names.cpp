#include "plant/run_names.h"

#include "plant/counterparts.h"
#include "plant/inventory.h"

#include <algorithm>
#include <charconv>
#include <set>

namespace blendwright::plant {

std::optional<int> runNumberOf(std::string_view name) {
    int number = 0;
    std::from_chars(name.data(), name.data() + name.size(), number);
    return number > 0 && number <= mostRunNumber && std::to_string(number) == name ? std::optional(number)
                                                                                   : std::nullopt;
}

int highestRunNumber(const Schedule& schedule) {
    int highest = schedule.lastRunNumber;
    for (const Blend& blend : schedule.blends) {
        highest = std::max(highest, runNumberOf(blend.name).value_or(0));
    }
    return highest;
}

std::vector<std::string> runNames(const Schedule& schedule) {
    std::vector<std::string> names(schedule.blends.size());
    std::vector<std::size_t> nameless;
    std::set<std::string> taken;
    for (const std::size_t place : byStart(schedule.blends)) {
        if (const std::string& name = schedule.blends[place].name; !name.empty() && taken.insert(name).second) {
            names[place] = name;
        } else {
            nameless.push_back(place);
        }
    }
    int number = highestRunNumber(schedule);
    for (const std::size_t place : nameless) {
        do {
            names[place] = std::to_string(++number);
        } while (taken.contains(names[place]));
    }
    return names;
}

Schedule withRunNames(Schedule schedule) {
    std::vector<std::string> names = runNames(schedule);
    for (std::size_t place = 0; place < names.size(); ++place) {
        schedule.blends[place].name = std::move(names[place]);
    }
    schedule.lastRunNumber = highestRunNumber(schedule);
    return schedule;
}

void nameRunsAfter(Schedule& schedule, const Schedule& earlier) {
    const Schedule named = withRunNames(earlier);
    const Counterparts counterparts = counterpartsOf(schedule.blends, named.blends);
    for (std::size_t place = 0; place < counterparts.size(); ++place) {
        const auto counterpart = counterparts[place];
        schedule.blends[place].name = counterpart ? named.blends[*counterpart].name : std::string();
    }
    schedule.lastRunNumber = named.lastRunNumber;
    schedule = withRunNames(std::move(schedule));
}

std::string runTitle(std::string_view name) {
    const bool saysSo = name.starts_with("Run") || name.starts_with("run") || name.starts_with("RUN");
    return (saysSo ? "" : "Run ") + std::string(name);
}

} // namespace blendwright::plant
