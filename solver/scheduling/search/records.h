#pragma once

#include "scheduling/common/start.h"
#include "scheduling/search/solution.h"

// Between a schedule's records, which have names and the scenario's units, and the search's tasks.
namespace blendwright::scheduling {

/// The records of a solution. A pinned task's `pin` counts through the blends of `pins`, then its deliveries.
plant::Schedule scheduleOf(const Solution& solution, const plant::Schedule& pins, const plant::Scenario& scenario,
                           const SearchInstance& instance);

/// The tasks of a schedule, as pins or as targets. Records that the instance has no place for are left out.
Sequence tasksOf(const plant::Schedule& schedule, bool asPins, const plant::Scenario& scenario,
                 const SearchInstance& instance);

/// The start's records that are not pinned, as far as the instance has a place for them, by their starts.
std::vector<Anchor> anchorsOf(const Start& start, const plant::Scenario& scenario, const SearchInstance& instance);

/// What a schedule trades beyond what is committed, as far as the limits allow.
std::vector<double> tradesOf(const plant::Schedule& schedule, const plant::Scenario& scenario,
                             const Instance& instance);

} // namespace blendwright::scheduling
