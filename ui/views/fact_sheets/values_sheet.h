#pragma once

#include "plant/scenario.h"
#include "ui/views/tables/display_table.h"

class QJsonObject;

namespace blendwright::ui {

/// Shows what `blendwright-cli marginals --json` answered for this scenario. An answer that is still growing comes with
/// a line on its `progress`.
FactSheet valuesSheet(const plant::Scenario& scenario, const QJsonObject& answer, const QString& progress = {});

} // namespace blendwright::ui
