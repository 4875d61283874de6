#pragma once

#include <QTimeZone>

namespace blendwright::ui {

/// The zone of every QDateTime on a scenario's clock, which has no daylight saving.
#if QT_VERSION >= QT_VERSION_CHECK(6, 5, 0)
inline constexpr auto plantClock = QTimeZone::UTC;
#else
inline constexpr auto plantClock = Qt::UTC;
#endif

} // namespace blendwright::ui
