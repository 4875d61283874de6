#include "plant/schedule_rules.h"

#include <stdexcept>

namespace blendwright::plant {

// There is no default, so a new rule does not compile until it is decided here. A wrong `None` is a false proof.
Cure cureOf(ScheduleRule rule) {
    switch (rule) {
    case ScheduleRule::Records:
    case ScheduleRule::Routes:
    case ScheduleRule::RunSize:
    case ScheduleRule::BlenderTurns:
    case ScheduleRule::RecipeLimits:
    case ScheduleRule::Specs:
    case ScheduleRule::DrawRates:
    case ScheduleRule::FillsAlone:
    case ScheduleRule::LiftRates:
    case ScheduleRule::Outages:
    case ScheduleRule::Holds:
    case ScheduleRule::PumpMinimums:
    case ScheduleRule::Outlets:
    case ScheduleRule::DirectRuns:
        return Cure::None;
    case ScheduleRule::Levels:
    case ScheduleRule::TankGrades:
    case ScheduleRule::Certificates:
        return Cure::EarlierRecords;
    case ScheduleRule::Orders:
    case ScheduleRule::ClosingStocks:
    case ScheduleRule::Trades:
        return Cure::AnyRecords;
    }
    throw std::logic_error("there is no rule " + labelOf(rule));
}

std::string labelOf(ScheduleRule rule) {
    return "R" + std::to_string(static_cast<int>(rule));
}

} // namespace blendwright::plant
