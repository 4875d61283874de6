#pragma once

#include "plant/schedule.h"

// What has become of each run and delivery from one schedule to the next.
namespace blendwright::studies {

struct Move {
    std::optional<std::size_t> place; ///< in the later schedule; absent for a record that was dropped
    std::string subject;              ///< "Run 7", or a delivery's order
    std::string grade;
    double start = 0;                 ///< on the later scenario's clock
    std::vector<std::string> changes; ///< such as "2 h 30 min later" and "into T3, not T1"
};

struct MoveList {
    std::vector<Move> moves; ///< by start
    std::string tally;       ///< "Runs: 9 as before, 2 changed and 1 new."
};

struct Moves {
    MoveList runs;
    MoveList deliveries;
};

/// The scenarios are aligned by date, and a record counts only if it lies in the hours that both cover.
Moves movesBetween(const plant::Scenario& earlierScenario, const plant::Schedule& earlier,
                   const plant::Scenario& scenario, const plant::Schedule& schedule);

} // namespace blendwright::studies
