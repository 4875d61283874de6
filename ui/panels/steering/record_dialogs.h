#pragma once

#include "ui/views/plan/shown_plan.h"

class QWidget;

namespace blendwright::ui {

/// Dialogs on one record. What the user leaves alone comes back exactly as it was. Empty when cancelled.
std::optional<plant::Blend> askBlend(QWidget* window, const ShownPlan& plan, const plant::Blend& blend);
std::optional<plant::Delivery> askDelivery(QWidget* window, const ShownPlan& plan, const plant::Delivery& delivery);
/// The quantity that a trade moves.
std::optional<double> askTraded(QWidget* window, const ShownPlan& plan, const plant::Trade& trade);

/// A likely new record at an hour, on a chart's row if that names a blender, tank, order or outlet.
/// On the row of an order that takes direct runs, the run goes straight to it.
plant::Blend proposedBlend(const ShownPlan& plan, const Item& row, double hour);
plant::Delivery proposedDelivery(const ShownPlan& plan, const Item& row, double hour);

} // namespace blendwright::ui
