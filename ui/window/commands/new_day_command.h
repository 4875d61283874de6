#pragma once

#include "ui/window/workbench/workbench.h"

namespace blendwright::ui {
namespace editors {
class NewDayDialog;
} // namespace editors

class SolveCommands;

/// "New day": asks for the morning's figures, adds the day as a scenario, solves it, and shows what moved.
class NewDayCommand : public QObject {
    Q_OBJECT
public:
    NewDayCommand(const Workbench& workbench, SolveCommands& solving);

private:
    void ask();
    void prepareDialog(const store::SolvePtr& solve);
    void addDay();
    void dropDialog();

    Workbench workbench_;
    SolveCommands& solving_;
    /// It is kept after Cancel, with all that was entered, for as long as the schedule and its scenario stay the same.
    editors::NewDayDialog* dialog_ = nullptr;
    store::SolvePtr solve_;
    store::Snapshot scenario_;
};

} // namespace blendwright::ui
