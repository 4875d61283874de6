#pragma once

class QWidget;

namespace blendwright::ui {

/// Adds the commands that show the manual and say what the program is.
void addHelpCommands(QWidget* window);

} // namespace blendwright::ui
