#pragma once

namespace blendwright::ui {

/// The program `blendwright`: reads its arguments, then opens the window or writes a report. Returns the exit code.
int runWorkbench(int argc, char** argv);

} // namespace blendwright::ui
