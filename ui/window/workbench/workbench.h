#pragma once

#include "ui/window/workbench/docks.h"
#include "ui/window/workbench/page_tabs.h"

namespace blendwright::ui {

/// The parts of a window that commands act on. They live as long as the window, so a command keeps a copy of this.
struct Workbench {
    QWidget* window;
    Session* session;
    PageTabs* pages;
    Docks* docks;
};

} // namespace blendwright::ui
