// R8 to R10, R14 and R15: levels, what tanks hold, and when they may deliver it.
#include "plant/verifier/audit.h"

#include <fmt/core.h>

namespace blendwright::plant {
namespace {

/// 1 above the tank's max, -1 below its min, else 0.
template <class Vessel>
int sideOf(const Vessel& vessel, double level) {
    if (exceeds(level, vessel.max)) {
        return 1;
    }
    return exceeds(vessel.min.value_or(0), level, vessel.max) ? -1 : 0;
}

template <class Vessel>
std::string describeLevel(const Vessel& vessel, double level) {
    return level > vessel.max ? fmt::format("{}, above its max of {}", figure(level), figure(vessel.max))
                              : fmt::format("{}, below its min of {}", figure(level), figure(vessel.min.value_or(0)));
}

/// A run into a tank or a delivery from it.
struct Movement {
    double start;
    double end;
    bool fills;
    std::size_t place;
};

std::vector<Movement> movementsOf(const Schedule& schedule, const std::vector<std::size_t>& blends,
                                  const std::vector<std::size_t>& deliveries) {
    std::vector<Movement> movements;
    movements.reserve(blends.size() + deliveries.size());
    for (const std::size_t place : blends) {
        movements.push_back({schedule.blends[place].start, schedule.blends[place].end, true, place});
    }
    for (const std::size_t place : deliveries) {
        movements.push_back({schedule.deliveries[place].start, schedule.deliveries[place].end, false, place});
    }
    return movements;
}

/// By their middles, which orders a fill and a lift rightly even where they touch within the allowance.
std::vector<Movement> inTurn(std::vector<Movement> movements) {
    std::ranges::stable_sort(movements, {}, [](const Movement& movement) { return movement.start + movement.end; });
    return movements;
}

struct LevelLimits {
    std::optional<double> min;
    double max = 0;
};

} // namespace

void Audit::checkComponent(const Component& component) {
    const Profile profile = componentProfile(scenario_, schedule_, component);
    // The limits widen to take in a gauge that starts outside them.
    const LevelLimits limits{std::min(component.min.value_or(0), component.initial),
                             std::max(component.max, component.initial)};
    // One violation for each spell outside the limits, at its worst.
    for (std::size_t i = 0; i < profile.size();) {
        const int side = sideOf(limits, profile[i].level);
        const double since = profile[i > 0 ? i - 1 : 0].hour;
        LevelPoint worst = profile[i];
        for (; i < profile.size() && sideOf(limits, profile[i].level) == side; ++i) {
            worst = side * profile[i].level > side * worst.level ? profile[i] : worst;
        }
        if (side == 0) {
            continue;
        }
        Violation violation{
            ScheduleRule::Levels,
            fmt::format("{} reaches {} at {}", component.name, describeLevel(limits, worst.level), when(worst.hour)),
            {component.name}};
        for (std::size_t place = 0; side < 0 && place < schedule_.blends.size(); ++place) {
            const Blend& blend = schedule_.blends[place];
            const auto* part = findNamed(blend.components, component.name);
            if (part != nullptr && part->value > 0 && overlaps(blend.start, blend.end, since, worst.hour)) {
                violation.blends.push_back(place);
            }
        }
        report(std::move(violation));
    }
    if (const double least = component.closingMin.value_or(0); exceeds(least, profile.back().level, component.max)) {
        report({ScheduleRule::ClosingStocks,
                fmt::format("{} closes at {}, below its closing minimum of {}", component.name,
                            figure(profile.back().level), figure(least)),
                {component.name}});
    }
}

void Audit::checkTank(const Tank& tank, const Work& work, bool closesOnSpec) {
    checkOutages(ScheduleRule::Outages, tank.name, tank.outages, work);
    checkLiftRate(tank.name, tank.maxDeliveryRate, {.deliveries = work.deliveries});
    checkFillsAlone(work);
    checkContents(tank, work, closesOnSpec);
    checkHolds(tank, work);
}

void Audit::checkFillsAlone(const Work& work) {
    std::vector<Movement> movements = movementsOf(schedule_, work.blends, work.deliveries);
    std::ranges::stable_sort(movements, {}, &Movement::start);
    // Whatever overlaps an earlier movement overlaps the one of that kind that ends last.
    const Movement* lastFill = nullptr;
    const Movement* lastLift = nullptr;
    for (const Movement& movement : movements) {
        const auto meets = [&](const Movement* earlier) {
            return earlier != nullptr && overlaps(earlier->start, earlier->end, movement.start, movement.end);
        };
        const auto clash = [&](const Movement& fill, const Movement& other) {
            blameBlend(ScheduleRule::FillsAlone, fill.place,
                       fmt::format("fills {} while it {}", schedule_.blends[fill.place].tank,
                                   other.fills ? "takes another run"
                                               : "delivers to " + schedule_.deliveries[other.place].order));
            Violation& violation = verdict_.violations.back();
            (other.fills ? violation.blends : violation.deliveries).push_back(other.place);
        };
        if (meets(lastFill)) {
            clash(*lastFill, movement);
        }
        if (movement.fills && meets(lastLift)) {
            clash(movement, *lastLift);
        }
        const Movement*& last = movement.fills ? lastFill : lastLift;
        last = last == nullptr || movement.end > last->end ? &movement : last;
    }
}

void Audit::checkContents(const Tank& tank, const Work& work, bool closesOnSpec) {
    const std::vector<Movement> movements = inTurn(movementsOf(schedule_, work.blends, work.deliveries));
    const double min = tank.min.value_or(0);
    double level = tank.initial;
    std::string grade = tank.initialGrade.value_or("");
    for (const Movement& movement : movements) {
        const std::size_t place = movement.place;
        if (movement.fills) {
            const Blend& blend = schedule_.blends[place];
            if (std::ranges::find(tank.grades, blend.grade) == tank.grades.end()) {
                blameBlend(ScheduleRule::TankGrades, place,
                           fmt::format("fills {}, which may not hold that grade", tank.name));
            }
            if (!grade.empty() && grade != blend.grade) {
                verdict_.cost.changeovers += tank.changeoverCost.value_or(0);
                if (exceeds(level, min, tank.max)) {
                    blameBlend(ScheduleRule::TankGrades, place,
                               fmt::format("fills {} while it still holds {} of {} above its min", tank.name,
                                           figure(level - min), grade));
                }
            }
            grade = blend.grade;
            level += blend.quantity();
            if (sideOf(tank, level) > 0) {
                blameBlend(ScheduleRule::Levels, place,
                           fmt::format("fills {} to {}", tank.name, describeLevel(tank, level)));
            }
        } else {
            const Delivery& delivery = schedule_.deliveries[place];
            if (const std::string& wanted = scenario_.orders[orders_.find(delivery.order).value()].grade;
                wanted != grade) {
                blameDelivery(
                    ScheduleRule::TankGrades, place,
                    fmt::format("is for {}, but the tank holds {}", wanted, grade.empty() ? "no grade" : grade));
            }
            level -= delivery.quantity;
            if (sideOf(tank, level) < 0) {
                blameDelivery(ScheduleRule::Levels, place, "leaves the tank at " + describeLevel(tank, level));
            }
        }
    }
    if (!grade.empty() && closesOnSpec) {
        closingStock_[indexOf(scenario_.grades, grade)] += std::max(0.0, level - min);
    }
}

void Audit::checkHolds(const Tank& tank, const Work& work) {
    if (tank.holdHours.value_or(0) == 0 && tank.releasedAt.value_or(0) <= 0) {
        return;
    }
    double released = tank.releasedAt.value_or(0);
    std::optional<std::size_t> fill;
    for (const Movement& movement : inTurn(movementsOf(schedule_, work.blends, work.deliveries))) {
        if (movement.fills && movement.end + tank.holdHours.value_or(0) > released) {
            released = movement.end + tank.holdHours.value_or(0);
            fill = movement.place;
        } else if (!movement.fills && movement.start < released - hoursAllowance) {
            blameDelivery(ScheduleRule::Holds, movement.place,
                          "starts before the lab releases the tank, at " + when(released));
            if (fill) {
                verdict_.violations.back().blends.push_back(*fill);
            }
        }
    }
}

void Audit::checkClosingStocks() {
    double tankage = 0;
    for (const Tank& tank : scenario_.tanks) {
        tankage += tank.max;
    }
    for (std::size_t i = 0; i < closingStock_.size(); ++i) {
        const Grade& grade = scenario_.grades[i];
        const double least = grade.closingMin.value_or(0);
        if (exceeds(least, closingStock_[i] + relativeAllowance * tankage)) {
            report({ScheduleRule::ClosingStocks,
                    fmt::format("{} closes with {}{} above the tanks' min levels, below its closing minimum of {}",
                                grade.name, figure(closingStock_[i]), scenario_.certifiesTanks() ? " on spec" : "",
                                figure(least)),
                    {grade.name}});
        }
    }
}

} // namespace blendwright::plant
