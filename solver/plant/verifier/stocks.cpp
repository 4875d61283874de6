// R8 to R12 and R14: levels, what tanks hold, and what orders get.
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

} // namespace

void Audit::checkComponent(const Component& component) {
    const Profile profile = componentProfile(scenario_, schedule_, component);
    // One violation for each spell outside the limits, at its worst.
    for (std::size_t i = 0; i < profile.size();) {
        const int side = sideOf(component, profile[i].level);
        const double since = profile[i > 0 ? i - 1 : 0].hour;
        LevelPoint worst = profile[i];
        for (; i < profile.size() && sideOf(component, profile[i].level) == side; ++i) {
            worst = side * profile[i].level > side * worst.level ? profile[i] : worst;
        }
        if (side == 0) {
            continue;
        }
        Violation violation{
            ScheduleRule::Levels,
            fmt::format("{} reaches {} at {}", component.name, describeLevel(component, worst.level), when(worst.hour)),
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

void Audit::checkTank(const Tank& tank, const Work& work) {
    checkOutages(tank.name, tank.outages, work);
    checkLiftRate(tank.name, tank.maxDeliveryRate, work.deliveries);
    checkFillsAlone(work);
    checkContents(tank, work);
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

void Audit::checkContents(const Tank& tank, const Work& work) {
    std::vector<Movement> movements = movementsOf(schedule_, work.blends, work.deliveries);
    std::ranges::stable_sort(movements, {}, [](const Movement& movement) { return movement.start + movement.end; });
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
    if (!grade.empty()) {
        closingStock_[indexOf(scenario_.grades, grade)] += level - min;
    }
}

void Audit::checkOrder(const Order& order, const OrderOutcome& outcome) {
    if (exceeds(outcome.delivered, order.quantity) || exceeds(order.quantity, outcome.delivered)) {
        report({ScheduleRule::Orders,
                fmt::format("{} gets {}, not the {} ordered", order.name, figure(outcome.delivered),
                            figure(order.quantity)),
                {order.name},
                {},
                outcome.deliveries});
    }
    const double earliest = order.earliest.value_or(0);
    for (const std::size_t place : outcome.deliveries) {
        if (schedule_.deliveries[place].start < earliest - hoursAllowance) {
            blameDelivery(ScheduleRule::Orders, place, "starts before the order opens, at " + when(earliest));
        }
    }
    if (order.maxRate) {
        checkLiftRate(order.name, *order.maxRate, outcome.deliveries);
    }
    verdict_.cost.deliveries += static_cast<double>(outcome.deliveries.size()) * scenario_.deliveryRunCost.value_or(0);
    verdict_.cost.demurrage += outcome.demurrage;
}

void Audit::checkLiftRate(const std::string& name, double limit, const Places& deliveries) {
    std::vector<double> edges;
    for (const std::size_t place : deliveries) {
        edges.insert(edges.end(), {schedule_.deliveries[place].start, schedule_.deliveries[place].end});
    }
    std::ranges::sort(edges);
    edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
    // Each breach lists all that flows, so a heap of deliveries would take memory by its square.
    const std::size_t mostViolations = verdict_.violations.size() + 100;
    Places flowing;
    auto next = deliveries.begin();
    for (std::size_t i = 0; i + 1 < edges.size() && verdict_.violations.size() < mostViolations; ++i) {
        for (; next != deliveries.end() && schedule_.deliveries[*next].start <= edges[i]; ++next) {
            flowing.push_back(*next);
        }
        std::erase_if(flowing, [&](std::size_t place) { return schedule_.deliveries[place].end <= edges[i]; });
        double rate = 0;
        for (const std::size_t place : flowing) {
            const Delivery& delivery = schedule_.deliveries[place];
            rate += delivery.quantity / (delivery.end - delivery.start + hoursAllowance);
        }
        if (edges[i + 1] - edges[i] > hoursAllowance && exceeds(rate, limit)) {
            report({ScheduleRule::LiftRates,
                    fmt::format("{} flows at {:.5g} an hour from {}, above its limit of {}", name, rate, when(edges[i]),
                                figure(limit)),
                    {name},
                    {},
                    flowing});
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
                    fmt::format("{} closes with {} above the tanks' min levels, below its closing minimum of {}",
                                grade.name, figure(closingStock_[i]), figure(least)),
                    {grade.name}});
        }
    }
}

} // namespace blendwright::plant
