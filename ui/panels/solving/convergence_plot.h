#pragma once

#include "plant/result.h"
#include "ui/common/theme.h"

class QCustomPlot;

namespace blendwright::ui {

enum class ConvergenceView {
    CloseUp, ///< cost and bound, zoomed so that the latest gap can always be seen
    Whole,
    Gap,
    Binaries,
};

/// Draws a solve's progress up to `seconds`. Time is logarithmic, so the first second is as clear as the last minute.
void plotConvergence(QCustomPlot& plot, const plant::Result& result, double seconds, ConvergenceView view,
                     const Theme& colours);

/// The range of cost that a view shows; absent while there is neither a cost nor a bound.
std::optional<std::pair<double, double>> costRange(const std::vector<plant::TracePoint>& trace, bool closeUp);

} // namespace blendwright::ui
