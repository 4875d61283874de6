#pragma once

#include "scheduling/common/instance.h"

namespace blendwright::scheduling {

/// How many hours of its own supply a component's tank holds, on average, and the fewest of any.
double hoursOfStorage(const Instance& instance, int component);
double hoursOfStorage(const Instance& instance);

/// Whether that is so few that the blenders cannot pause.
bool hasNoStorage(const Instance& instance, int component);
bool hasNoStorage(const Instance& instance);

} // namespace blendwright::scheduling
