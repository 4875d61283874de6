#pragma once

#include "ui/views/plan/shown_plan.h"

class QPainter;
class QRectF;

// What makes a sheet of paper a record: which issue of the schedule it is, and who has signed it.
namespace blendwright::ui {

/// "Revision: Solve 2 (7F3A)". The code follows the records, so two schedules differ even under one name.
/// With no name, the solve's label serves.
QString revisionText(const ShownPlan& plan, const QString& name);

/// A box for each role, side by side.
void paintSignatureBoxes(QPainter& painter, const QRectF& box, const QStringList& roles);

} // namespace blendwright::ui
