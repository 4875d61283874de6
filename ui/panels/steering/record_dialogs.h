#pragma once

#include "ui/views/plan/shown_plan.h"

class QWidget;

namespace blendwright::ui {

/// Dialogs on one record. What the user leaves alone comes back exactly as it was. Empty when cancelled.
std::optional<plant::Blend> askBlend(QWidget* window, const ShownPlan& plan, const plant::Blend& blend);
std::optional<plant::Delivery> askDelivery(QWidget* window, const ShownPlan& plan, const plant::Delivery& delivery);

/// A likely new record at an hour, on a chart's row if that names a blender, tank or order.
plant::Blend proposedBlend(const ShownPlan& plan, const Item& row, double hour);
plant::Delivery proposedDelivery(const ShownPlan& plan, const Item& row, double hour);

} // namespace blendwright::ui
