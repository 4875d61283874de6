#pragma once

#include "plant/validation.h"

#include <functional>

namespace blendwright::plant {

/// One way in which a scenario differs from an earlier one.
struct Edit {
    std::string text; ///< "Orders › Barge 1 › Quantity was changed from 22 to 220"
    Place place;      ///< in the later scenario; for a row that is gone, its table
    /// Takes it back. Any of a scenario's edits can be undone, in any order.
    std::function<void(Scenario&)> undo;
};

} // namespace blendwright::plant
