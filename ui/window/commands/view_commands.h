#pragma once

namespace blendwright::ui {

class ExportCommands;
struct Workbench;

/// Adds the commands for zoom, layout, the palette and saving charts.
void addViewCommands(const Workbench& bench, ExportCommands& exports);

/// Applies the palette that the user last chose; until then, the one that is nearer the desktop's.
void applySavedTheme();

} // namespace blendwright::ui
