#include "ui/views/pdf/periods.h"

#include "ui/views/plan/format.h"

#include <cmath>

namespace blendwright::ui {
namespace {

struct PeriodText {
    Q_DECLARE_TR_FUNCTIONS(PeriodText)
};

/// A period that would begin and end at the same printed time is left out.
constexpr double shortestPeriod = 1.0 / 120;

std::vector<Period> periodsOf(const plant::Scenario& scenario, QTime dayStart, double length, const QString& title) {
    double first = 0;
    if (const Units units(scenario); units.hasDates() && dayStart.isValid()) {
        QDateTime date = units.dateAt(0);
        date.setTime(dayStart);
        first = units.hourAt(date);
        first -= length * std::ceil(first / length);
    }
    std::vector<Period> periods;
    for (int place = 0; first + place * length < scenario.horizon; ++place) {
        const TimeRange hours{std::max(0.0, first + place * length),
                              std::min(scenario.horizon, first + (place + 1) * length)};
        if (hours.length() >= std::min(shortestPeriod, scenario.horizon / 2)) {
            periods.push_back({title.arg(periods.size() + 1), hours});
        }
    }
    return periods;
}

} // namespace

std::vector<Period> daysOf(const plant::Scenario& scenario, const ShiftPattern& pattern) {
    return periodsOf(scenario, pattern.dayStart, 24, PeriodText::tr("Day %1"));
}

std::vector<Period> shiftsOf(const plant::Scenario& scenario, const ShiftPattern& pattern) {
    return periodsOf(scenario, pattern.dayStart, pattern.shiftHours, PeriodText::tr("Shift %1"));
}

} // namespace blendwright::ui
