#pragma once

#include "scheduling/search/search_instance.h"
#include "scheduling/search/task.h"

namespace blendwright::scheduling {

/// Gives each task of a timed sequence its seasons. A lift or a direct run has those that it overlaps. A fill has those
/// of the lifts from its batch, and that of the horizon if it leaves closing stock; or else the one in which it ends.
void markSeasons(Sequence& tasks, const SearchInstance& instance);

/// The first stretch of seasons in which a tank's opening stock may be lifted as it is. It is empty if there is none.
plant::Outage openingLiftHours(const Instance& instance, const Instance::Tank& tank);

} // namespace blendwright::scheduling
