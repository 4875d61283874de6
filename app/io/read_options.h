#pragma once

#include <optional>
#include <string>
#include <vector>

namespace blendwright::io {

enum class DateOrder { DayFirst, MonthFirst };

/// Settles what a file leaves open. Whatever is not given is worked out from the file, or reported as ambiguous.
struct ReadOptions {
    std::string encoding;
    std::optional<char> separator;
    std::optional<char> decimalMark;
    std::optional<DateOrder> dateOrder;
    bool ignoreUnits = false; ///< take the figures as they are when their unit is not the scenario's
    bool operator==(const ReadOptions&) const = default;
};

} // namespace blendwright::io
