#pragma once

#include "plant/inventory.h"

#include <functional>

namespace blendwright::plant {

/// How the reader is used to seeing things. One that is left empty is written as in the verifier's messages.
struct Phrasing {
    std::function<std::string(double hour)> time;
    std::function<std::string(std::size_t blend)> run;
};

/// What holds up an order that is late or short in this schedule, in the plant's words. It reads the schedule and
/// proves nothing about others, except where it says "cannot".
std::string holdUpOf(const Scenario& scenario, const Schedule& schedule, const Order& order, Phrasing phrasing = {});

} // namespace blendwright::plant
