#pragma once

#include "plant/scenario.h"
#include "ui/views/plan/time_range.h"

#include <QString>
#include <QTime>

namespace blendwright::ui {

/// A day or a shift, cut to the horizon.
struct Period {
    QString title; ///< "Shift 2"
    TimeRange hours;
};

/// How the plant divides its time.
struct ShiftPattern {
    /// When a day and its first shift begin. Without it, or without dates, they begin at hour 0.
    QTime dayStart;
    int shiftHours = 8; ///< divides 24
};

/// All of the horizon's, numbered from 1.
std::vector<Period> daysOf(const plant::Scenario& scenario, const ShiftPattern& pattern);
std::vector<Period> shiftsOf(const plant::Scenario& scenario, const ShiftPattern& pattern);

} // namespace blendwright::ui
