#pragma once

#include "ui/session/session.h"

namespace blendwright::ui {

/// Adds the commands that branch, sweep, rename and delete scenarios and their solves.
void addScenarioCommands(Session& session, QWidget* window);

} // namespace blendwright::ui
