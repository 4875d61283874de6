#include "plant/hold_up/account.h"
#include "plant/off_spec.h"
#include "plant/tank_contents.h"

#include <algorithm>

namespace blendwright::plant {
namespace {

void traceContentsOf(OrderAccount& account, const BlendModel& model, const Grade& grade, std::size_t place,
                     double until) {
    const Scenario& scenario = account.scenario;
    const Tank& tank = scenario.tanks[place];
    const Profile levels = tankProfile(scenario, account.schedule, tank);
    const std::vector<TankContent> contents = tankContents(scenario, model, account.schedule, place);
    for (std::size_t k = 0; k < contents.size() && contents[k].from < until; ++k) {
        const Blend* refill =
            k + 1 < contents.size() ? &account.schedule.blends[contents[k + 1].blend.value_or(0)] : nullptr;
        const bool isGoneInTime = refill != nullptr && refill->end + tank.holdHours.value_or(0) <= account.opens();
        const double lastHeld = std::min(until, refill != nullptr ? refill->start : unlimited);
        if (contents[k].grade != grade.name || contents[k].mixed.empty() || isGoneInTime ||
            levelAt(levels, lastHeld) <= tank.min.value_or(0) + levelMargin * tank.max) {
            continue;
        }
        const double hour = std::max(account.opens(), lastHeld);
        if (const auto offSpec = offSpecAt(scenario, grade, model.qualities(contents[k].mixed), hour)) {
            const bool isCorrected = refill != nullptr && refill->start < until && refill->grade == grade.name;
            account.say("The stock in {} is {}{}.", tank.name,
                        describe(scenario, *offSpec, [&](double at) { return account.time(at); }),
                        isCorrected ? ", so it must be corrected first" : "");
        }
    }
}

} // namespace

void traceOffSpecStock(OrderAccount& account, double until) {
    const Grade* grade = findNamed(account.scenario.grades, account.order.grade);
    if (!account.scenario.certifiesTanks() || grade == nullptr) {
        return;
    }
    const BlendModel model(account.scenario);
    for (std::size_t tank = 0; tank < account.scenario.tanks.size(); ++tank) {
        traceContentsOf(account, model, *grade, tank, until - aMinute);
    }
}

} // namespace blendwright::plant
