#pragma once

#include "ui/views/charts/chart.h"

class QPainter;

namespace blendwright::ui {

/// Paints a trace in its row, on a scale that takes in its values and its limits.
void paintQualityTrace(QPainter& painter, const QualityTrace& trace, const QRectF& row, const TimeScale& scale,
                       const Theme& colours);

QColor offSpecWash(const Theme& colours);
QColor marginWash(const Theme& colours);

} // namespace blendwright::ui
