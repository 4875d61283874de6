#pragma once

#include <QString>

namespace blendwright::ui {

class FileCommands;
struct Workbench;

/// Imports of one table, from a file or the clipboard, and the refresh of all that came from files.
void addImportCommands(const Workbench& bench);

/// A dropped table is imported into the open scenario; anything else is opened.
void takeDroppedFile(const Workbench& bench, FileCommands& files, const QString& path);

} // namespace blendwright::ui
