#pragma once

#include "io/schema/cells.h"

#include <stdexcept>

namespace blendwright::studies {

class UnknownField : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// The cell at a dotted path from a row, such as `specs.RON.min` or `supply.0.rate`. A spec or the like that is not
/// there yet is added, and so is a step or an outage just past the last. Throws UnknownField.
io::schema::Cell cellAtPath(plant::Scenario& scenario, const io::schema::Row& row, std::string_view path);

/// The paths from a row to each cell that it has or could have, for a user to choose from. Of new rows in a list, only
/// an outage's are offered.
io::schema::Names fieldPaths(const plant::Scenario& scenario, const io::schema::Row& row);

} // namespace blendwright::studies
