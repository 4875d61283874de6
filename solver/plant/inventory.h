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

struct OrderOutcome {
    std::vector<std::size_t> deliveries; ///< places in the schedule, by start
    double delivered = 0;
    std::optional<double> start; ///< absent with no delivery
    std::optional<double> end;
    double hoursLate = 0;
    double demurrage = 0;
};

/// One for each order of the scenario, in its order.
std::vector<OrderOutcome> orderOutcomes(const Scenario& scenario, const Schedule& schedule);

/// The places of records by start; ties keep their order.
std::vector<std::size_t> byStart(const std::vector<Blend>& blends);
std::vector<std::size_t> byStart(const std::vector<Delivery>& deliveries);

/// Sorts blends and deliveries by their start.
void sortRecords(Schedule& schedule);

} // namespace blendwright::plant
