#pragma once

#include "plant/schedule.h"

#include <span>

// What a schedule does to the plant over time. These also take a schedule that breaks the rules, as an edited one may.
namespace blendwright::plant {

struct LevelPoint {
    double hour = 0;
    double level = 0;
    bool operator==(const LevelPoint&) const = default;
};

/// A tank's level at each hour where its slope may change, from 0 to the horizon. It is linear in between.
using Profile = std::vector<LevelPoint>;

double levelAt(const Profile& profile, double hour);

/// What a component's supply has brought between hour 0 and this hour.
double suppliedBy(const Component& component, double hour);

Profile componentProfile(const Scenario& scenario, const Schedule& schedule, const Component& component);
Profile tankProfile(const Scenario& scenario, const Schedule& schedule, const Tank& tank);

struct GradeSpan {
    std::string grade;
    double from = 0;
    double to = 0;
    bool operator==(const GradeSpan&) const = default;
};

/// The grades that a tank holds, in order. A tank with no initial grade has no span before its first fill.
/// Each span after the first begins with a changeover.
std::vector<GradeSpan> tankGrades(const Scenario& scenario, const Schedule& schedule, const Tank& tank);

/// The grade held at an hour, or empty.
std::string gradeAt(const std::vector<GradeSpan>& spans, double hour);

struct Setup {
    std::size_t blend = 0; ///< place in the schedule of the run that it prepares
    std::string grade;
    double from = 0; ///< placed just before the run
    double to = 0;
    bool operator==(const Setup&) const = default;
};

/// The setups of a blender that take time, in order.
std::vector<Setup> blenderSetups(const Schedule& schedule, const Blender& blender);

/// Whether a run carries on the one that its blender has in progress at hour 0. It then has no least size and no cost.
bool carriesOn(const Blender& blender, const Blend& blend);

/// A stretch in which a tank may not deliver: after a fill, or until its opening stock is released.
struct Hold {
    std::optional<std::size_t> blend; ///< place in the schedule of the fill
    double from = 0;
    double to = 0; ///< or the start of the next fill, if that is sooner
    bool operator==(const Hold&) const = default;
};

std::vector<Hold> tankHolds(const Schedule& schedule, const Tank& tank);

struct OrderOutcome {
    std::vector<std::size_t> deliveries; ///< places in the schedule, by start
    std::vector<std::size_t> directRuns; ///< places among its blends, by start
    double delivered = 0;
    std::optional<double> start; ///< absent if nothing flows
    std::optional<double> end;
    double hoursLate = 0;
    double demurrage = 0;
    double shortBy = 0;   ///< of its quantity, beyond rounding; 0 for an order that waits
    double shortfall = 0; ///< what that costs
    double revenue = 0;   ///< its price for what it gets
};

/// One for each order of the scenario, in its order.
std::vector<OrderOutcome> orderOutcomes(const Scenario& scenario, const Schedule& schedule);

/// An order's time at its outlet: from its first flow, or from hour 0 if it is there already, to its last.
struct Stay {
    std::size_t order = 0;
    double from = 0;
    double to = 0;
    bool operator==(const Stay&) const = default;
};

/// By start. `outcomes` are those of `orderOutcomes`.
std::vector<Stay> outletStays(const Scenario& scenario, const std::vector<OrderOutcome>& outcomes,
                              const Outlet& outlet);

/// What a unit of a trade adds to the cost. Components are charged when they are blended, so this is only the
/// difference between the trade's price and the component's cost.
double unitCostOf(const Scenario& scenario, const Trade& trade);

/// The places of records by start; ties keep their order.
std::vector<std::size_t> byStart(const std::vector<Blend>& blends);
std::vector<std::size_t> byStart(const std::vector<Delivery>& deliveries);

/// Sorts blends and deliveries by their start.
void sortRecords(Schedule& schedule);

} // namespace blendwright::plant
