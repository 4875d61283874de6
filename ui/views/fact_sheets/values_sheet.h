#pragma once

#include "plant/scenario.h"
#include "ui/views/tables/display_table.h"

class QJsonObject;

namespace blendwright::ui {

/// Shows what `blendwright-cli marginals --json` answered for this scenario.
FactSheet valuesSheet(const plant::Scenario& scenario, const QJsonObject& answer);

} // namespace blendwright::ui
