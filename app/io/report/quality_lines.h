#pragma once

#include "io/spreadsheet/csv_writer.h"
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

/// How tables refer to a run.
struct RunKey {
    double number = 0; ///< from 1, in order of start
    OutCell name;      ///< a number where it is one, so that it sorts as one
};

/// By the runs' places in the schedule.
std::vector<RunKey> runKeys(const plant::Schedule& schedule);

} // namespace blendwright::io::report
