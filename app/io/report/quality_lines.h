#pragma once

#include "plant/giveaway.h"

// What the tables of runs, fills and certificates share.
namespace blendwright::io::report {

/// Each property's value, set against the grade's specs at an hour. With no grade there are none.
std::vector<plant::RecipeQuality> againstSpecs(const plant::Scenario& scenario, const plant::Grade* grade,
                                               const std::vector<double>& values, double hour);

/// One hour in each stretch of a run over which its components' qualities and the grade's specs stay the same.
std::vector<double> stretchHours(const plant::BlendModel& model, const plant::Grade* grade, const plant::Blend& blend);

/// The distance inside the nearest limit, and exactly 0 where that binds. Absent with no spec.
std::optional<double> marginOf(const plant::RecipeQuality& quality);

/// Each run's number, by its place in the schedule. Runs are numbered from 1 in order of start.
std::vector<double> runNumbers(const plant::Schedule& schedule);

} // namespace blendwright::io::report
