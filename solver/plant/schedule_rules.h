#pragma once

#include <string>

namespace blendwright::plant {

/// The rules of a schedule. The number of each is the one that people read, as in "R8".
enum class ScheduleRule {
    Records = 1,
    Routes = 2,
    RunSize = 3,
    BlenderTurns = 4,
    RecipeLimits = 5,
    Specs = 6,
    DrawRates = 7,
    Levels = 8,
    FillsAlone = 9,
    TankGrades = 10,
    LiftRates = 11,
    Orders = 12,
    Outages = 13,
    ClosingStocks = 14,
    Holds = 15,
    PumpMinimums = 16,
    Certificates = 17,
    Outlets = 18,
    Trades = 19,
    DirectRuns = 20,
};

/// Whether records that break a rule can be made good by adding others round them.
enum class Cure {
    None,           ///< so such records, if pinned, prove that there is no schedule
    EarlierRecords, ///< as a fill before a lift that would empty the tank
    AnyRecords,     ///< as further lifts for an order that is short
};

Cure cureOf(ScheduleRule rule);

/// "R8".
std::string labelOf(ScheduleRule rule);

} // namespace blendwright::plant
