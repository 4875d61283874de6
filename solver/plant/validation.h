#pragma once

#include "plant/scenario.h"

namespace blendwright::plant {

/// No figure of a scenario may be larger than this.
inline constexpr double largestMagnitude = 1e12;
/// A gauge may start outside its tank's limits by this share of the max.
inline constexpr double gaugeLeeway = 0.1;
/// Ten years.
inline constexpr double longestHorizon = 87840;

/// A cell of a scenario, in the words of its JSON file.
struct Place {
    std::string table;              ///< "components", "orders", ...; empty for a field of the top level
    std::optional<std::size_t> row; ///< from 0; absent for the top level and for a table as a whole
    std::string item;               ///< that row's name
    /// The way from the row to the field: {"cost"}, {"specs", "RON", "min"}, {"quality", "1", "values", "RON"},
    /// {"outages", "0", "to"}, {"rt70", "ron"}. A list of names is one field: {"tanks"}. Empty for a whole row.
    std::vector<std::string> path;

    /// The path with dots: "specs.RON.min".
    [[nodiscard]] std::string field() const;
    /// The same row, further along the path.
    [[nodiscard]] Place operator/(const std::string& step) const;
    [[nodiscard]] Place operator/(std::size_t step) const { return *this / std::to_string(step); }
    bool operator==(const Place&) const = default;
};

struct Problem {
    Place place;
    std::string cause;
    bool operator==(const Problem&) const = default;
};

/// `grades "Premium", specs.RON.min`
std::string describe(const Place& place);
/// The place, a colon and the cause.
std::string describe(const Problem& problem);

/// Everything that keeps a scenario from being solved, in the order of its tables. Empty for a whole scenario,
/// which may still have no schedule.
std::vector<Problem> validate(const Scenario& scenario);

/// What does not keep a scenario from being solved, but is almost surely a slip. The scenario need not be whole.
std::vector<Problem> warnings(const Scenario& scenario);

} // namespace blendwright::plant
