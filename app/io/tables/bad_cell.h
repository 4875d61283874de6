#pragma once

#include <stdexcept>

namespace blendwright::io::tables {

/// Why a cell cannot be read. Whoever catches it adds the place.
class BadCell : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

struct DateWithoutStart : BadCell {
    DateWithoutStart()
        : BadCell("this is a date, but the scenario has no start; give it one, or give the time in hours") {}
};

} // namespace blendwright::io::tables
