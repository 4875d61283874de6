#pragma once

#include "backend/limit.h"
#include "plant/result.h"
#include <functional>

namespace blendwright::scheduling {

/// The scenario in which the grade has the specs of this hour at all hours.
plant::Scenario withSpecsOf(plant::Scenario scenario, int grade, double hour);

/// " under the specs from hour 24", or nothing for a grade whose specs do not change.
std::string underSpecsOf(const plant::Scenario& scenario, int grade, double hour);

/// Whether it is proved that no run of the grade is on spec by itself, margins included, at any of these hours.
bool hasNoRecipe(const plant::Scenario& scenario, int grade, const std::vector<double>& hours,
                 const backend::Limit& limit);

/// For such a grade, whose specs must not change: a least set of its limits that conflict, and how near the first of
/// them can be met.
plant::Reason specConflict(const plant::Scenario& scenario, int grade, const std::vector<double>& hours,
                           const backend::Limit& limit);

/// The same for anything else that must keep to the grade's limits. `subject` is what the reason calls it.
plant::Reason limitsInConflict(plant::Scenario trial, int grade, const std::string& subject,
                               const std::function<bool(const plant::Scenario&)>& isImpossible);

} // namespace blendwright::scheduling
