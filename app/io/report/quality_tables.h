#pragma once

#include "io/report/schedule_tables.h"

// What certified tanks hold and what is shipped. Each record has a row for each property, in the scenario's order, but
// for the two ends of a distillation curve, which mean nothing in a blend. `sources` says which record a row is of.
// The margin is the distance inside the nearest limit: 0 where that binds, and negative only where it is missed.
namespace blendwright::io::report {

/// The expected certificate of each delivery from a certified tank and of each direct run, by start. Where specs or
/// component qualities change meanwhile, each property is given as it is when nearest to being off spec.
/// The window gets order, tank, start, property, value, min, max and margin.
ScheduleTable certificatesTable(const plant::Scenario& scenario, const plant::Schedule& schedule,
                                Audience audience = Audience::Files);

/// For each fill of a certified tank, by start: the heel, the run and the result, with the specs that certify it.
/// The window gets run, tank, property, heel, run_value, result, min, max and margin.
ScheduleTable fillsTable(const plant::Scenario& scenario, const plant::Schedule& schedule,
                         Audience audience = Audience::Files);

} // namespace blendwright::io::report
