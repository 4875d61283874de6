#pragma once

#include "plant/schedule.h"

// Two scenarios on one clock, as is needed once one of them has been rolled forward.
namespace blendwright::studies {

/// Two moments that are closer than this are one, since a start is written to the second.
inline constexpr double sameMomentHours = 1.0 / 3600;

/// The hour of `base` at which `other` starts. Without dates, a roll is known by other opening stocks together with
/// the same shift in most due times.
double startWithin(const plant::Scenario& base, const plant::Scenario& other);

/// The part of each record that lies between two hours, on a clock that starts at the first. Trades are left out.
struct SchedulePart {
    SchedulePart(const plant::Schedule& whole, double from, double to);

    plant::Schedule records;
    std::vector<std::size_t> runPlaces; ///< of each in the whole
    std::vector<std::size_t> deliveryPlaces;
};

} // namespace blendwright::studies
