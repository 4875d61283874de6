#pragma once

#include "backend/limit.h"
#include "plant/result.h"
#include "scheduling/explanation/relief.h"

namespace blendwright::scheduling {

/// What can still be done in a scenario that has no schedule. Specs, rates and tanks are never bent: orders and
/// trades fall short, closing stocks are missed and components are sent elsewhere instead.
struct BestEffort {
    Relief shortfalls;       ///< small, but not proved least. None if the scenario has a schedule after all.
    plant::Scenario reduced; ///< the scenario less its shortfalls, which its name and description tell
    plant::Result result;    ///< always has a schedule, verified against `reduced`
};

/// With one thread it repeats exactly, unless the limit cuts it short. `start` is a schedule to begin from, such as
/// the one from before an upset; its pins are not kept.
BestEffort bestEffort(const plant::Scenario& scenario, int threads = 1, const backend::Limit& limit = {},
                      plant::Schedule start = {});

} // namespace blendwright::scheduling
