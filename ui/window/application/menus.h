#pragma once

namespace blendwright::ui {

class MainWindow;

/// Arranges the window's commands in its menu bar and toolbar.
void addMenus(MainWindow& window);

/// Hides or shows the commands that need something to be open. A hidden command's shortcut is off too.
void offerDocumentCommands(MainWindow& window, bool offered);

} // namespace blendwright::ui
