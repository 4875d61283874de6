#pragma once

#include "backend/limit.h"
#include "plant/result.h"
#include "scheduling/common/instance.h"

namespace blendwright::scheduling {

/// Whether a tank's opening stock is on spec at some time between two hours. It always is unless tanks are certified.
bool opensOnSpecBetween(const Instance& instance, const Instance::Tank& tank, double from, double to);

// The next two are facts that bear on a conflict where tanks are certified. Neither proves one: a fill may correct a
// stock, and a heel may correct a run.

/// The tanks whose opening stock of the grade is off spec at some time up to the horizon.
std::vector<plant::Reason> offSpecOpenings(const plant::Scenario& scenario, const Instance& instance, int grade);

/// The seasons in which no run of the grade is on spec by itself, with the limits that conflict.
std::vector<plant::Reason> seasonsWithoutRecipe(const plant::Scenario& scenario, const Instance& instance, int grade,
                                                const backend::Limit& limit);

} // namespace blendwright::scheduling
