#include "studies/compare/alignment.h"

#include "plant/calendar.h"
#include "plant/roll_forward.h"
#include "studies/compare/shared_hours.h"

#include <fmt/core.h>

namespace blendwright::studies {
namespace {

/// With no schedule to follow, only the times are shifted.
plant::Scenario withClockMoved(const plant::Scenario& scenario, double hour) {
    plant::Scenario moved = plant::rollForward(scenario, {}, hour).scenario;
    for (std::size_t place = 0; place < moved.components.size(); ++place) {
        moved.components[place].initial = scenario.components[place].initial;
    }
    return moved;
}

plant::Cost costLess(const plant::Cost& whole, const plant::Cost& part) {
    return {whole.components - part.components, whole.runs - part.runs,           whole.changeovers - part.changeovers,
            whole.deliveries - part.deliveries, whole.demurrage - part.demurrage, whole.shortfall - part.shortfall,
            whole.trades - part.trades};
}

} // namespace

Alignment::Alignment(std::span<const Contender> contenders) : sides_(contenders.begin(), contenders.end()) {
    std::vector<double> starts;
    double from = 0;
    double to = plant::unlimited;
    for (const Contender& side : contenders) {
        starts.push_back(startWithin(*contenders.front().scenario, *side.scenario));
        from = std::max(from, starts.back());
        to = std::min(to, starts.back() + side.scenario->horizon);
    }
    if (to - from < plant::shortestRecord) {
        sharesHours_ = false;
        remark_ = "They have no hours in common, so each one's figures are for its own.";
        return;
    }
    for (std::size_t place = 0; place < sides_.size(); ++place) {
        Contender& side = sides_[place];
        if (from - starts[place] > sameMomentHours) {
            beginAt(side, from - starts[place]);
        }
        if (side.scenario->horizon - (to - from) > sameMomentHours) {
            endAt(side, to - from);
        }
        if (side.startsSooner || side.endsLater) {
            const plant::Scenario& first = *contenders.front().scenario;
            remark_ = fmt::format("Only the hours that they share are compared, from {} to {}{}.",
                                  plant::describeHour(first, from), plant::describeHour(first, to),
                                  first.start ? "" : " of " + contenders.front().name);
        }
    }
}

void Alignment::beginAt(Contender& side, double hour) {
    if (side.hasSchedule && side.verdict.priced()) {
        plant::Rolled rolled = plant::rollForward(*side.scenario, side.schedule, hour);
        side.scenario = &scenarios_.emplace_back(std::move(rolled.scenario));
        side.schedule = std::move(rolled.rest);
        side.cost = plant::verify(*side.scenario, side.schedule).cost;
        side.outcomes = plant::orderOutcomes(*side.scenario, side.schedule);
    } else {
        side.scenario = &scenarios_.emplace_back(withClockMoved(*side.scenario, hour));
        side.schedule = SchedulePart(side.schedule, hour, plant::unlimited).records;
    }
    side.startsSooner = true;
    side.bound.reset();
}

// What the hours cost is the whole less what a roll leaves. So an order's lateness counts where the order ends.
void Alignment::endAt(Contender& side, double hour) {
    plant::Schedule part = SchedulePart(side.schedule, 0, hour).records;
    if (side.hasSchedule && side.verdict.priced()) {
        const plant::Rolled later = plant::rollForward(*side.scenario, side.schedule, hour);
        side.cost = costLess(side.cost, plant::verify(later.scenario, later.rest).cost);
        for (const auto& deal : side.schedule.trades) {
            part.trades.push_back({deal.name, deal.value - later.rest.traded(deal.name)});
        }
        std::erase_if(side.outcomes,
                      [hour](const plant::OrderOutcome& order) { return order.end.value_or(plant::unlimited) > hour; });
    }
    side.schedule = std::move(part);
    side.endsLater = true;
    side.bound.reset();
}

} // namespace blendwright::studies
