#include "ui/window/commands/new_day_command.h"

#include "plant/calendar.h"
#include "plant/validation.h"
#include "plant/verifier.h"
#include "ui/common/actions.h"
#include "ui/common/text.h"
#include "ui/editors/new_day/new_day_dialog.h"
#include "ui/panels/pages/inspector_panel.h"
#include "ui/views/gantt/schedule_page.h"
#include "ui/window/commands/solve_commands.h"

namespace blendwright::ui {
namespace {

bool isValidIn(const plant::Scenario& scenario, const store::Solve& solve) {
    return plant::validate(scenario).empty() && plant::verify(scenario, solve.result.schedule).valid();
}

/// Marked, they show on the Gantt and stay firm in the day's later solves too.
template <class Record>
void markFirm(std::vector<Record>& records, double until) {
    for (Record& record : records) {
        record.firm = record.firm || (!record.pinned && record.start < until);
    }
}

} // namespace

NewDayCommand::NewDayCommand(const Workbench& workbench, SolveCommands& solving)
    : QObject(workbench.window), workbench_(workbench), solving_(solving) {
    addCommand(workbench.window,
               {"newDay", tr("New &day…"), "new-day", tr("Ctrl+T"),
                tr("Roll forward, enter the gauges, analyses and orders, and solve again")},
               [this] { ask(); });
}

void NewDayCommand::ask() {
    Session& session = *workbench_.session;
    emit session.commitWanted();
    if (session.isLive()) {
        session.solver().settle(); // the schedule on show is the one that is meant
    }
    const store::SolvePtr solve = session.document().solve();
    if (!solve || !isValidIn(*solve->inputs, *solve)) {
        complain(workbench_.window, tr("A new day begins from a valid schedule."),
                 tr("Solve this scenario first, or choose another solve in the Scenarios panel."));
        return;
    }
    prepareDialog(solve);
    if (dialog_->exec() == QDialog::Accepted) {
        addDay();
        dropDialog();
    }
}

void NewDayCommand::prepareDialog(const store::SolvePtr& solve) {
    const Document& document = workbench_.session->document();
    if (solve == solve_ && document.snapshot() == scenario_) {
        return;
    }
    dropDialog();
    solve_ = solve;
    scenario_ = document.snapshot();
    const bool takesEdits = isValidIn(*scenario_, *solve);
    const QString notice = tr("The inputs have been edited since this schedule was made, and it does not fit them. To "
                              "carry those edits over, cancel and solve first.");
    plant::Scenario yesterday = takesEdits ? *scenario_ : *solve->inputs;
    yesterday.sourceFiles = scenario_->sourceFiles;
    dialog_ = new editors::NewDayDialog(yesterday, solve->result.schedule, takesEdits ? QString() : notice,
                                        workbench_.window);
}

void NewDayCommand::dropDialog() {
    delete std::exchange(dialog_, nullptr);
    solve_.reset();
}

void NewDayCommand::addDay() {
    const editors::Morning& morning = dialog_->morning();
    plant::Scenario today = morning.today();
    today.name = tr("From %1").arg(qs(plant::describeHour(morning.yesterday(), morning.start()))).toStdString();

    // The parent's schedule is on another clock, so the day gets what is left of it. That is filed with the planned
    // figures and the old end, for which it is valid.
    plant::Rolled carried = morning.planned();
    carried.scenario.name = today.name;
    if (const double left = morning.yesterday().horizon - morning.start(); left >= plant::shortestRecord) {
        carried.scenario.horizon = left;
    }
    markFirm(carried.rest.blends, dialog_->firmHours());
    markFirm(carried.rest.deliveries, dialog_->firmHours());
    store::Solve rest{.label = tr("Carried over").toStdString(),
                      .origin = store::Origin::Edited,
                      .inputs = std::make_shared<const plant::Scenario>(carried.scenario),
                      .result = plant::restAsResult(carried)};
    rest.result.cost = plant::verify(carried.scenario, carried.rest).cost;

    Document& document = workbench_.session->document();
    document.undoStack()->beginMacro(tr("New day"));
    document.addSolve(tr("New day"), document.addScenario(std::move(today), document.scenarioId()), std::move(rest));
    document.undoStack()->endMacro();

    ViewState& viewState = workbench_.session->viewState();
    viewState.select({}); // the inspector's summary has the list of what moved
    viewState.setCursor(0);
    viewState.zoomToFit();
    workbench_.pages->turnTo(workbench_.pages->schedule);
    workbench_.docks->inspector->parentWidget()->show();
    workbench_.docks->inspector->parentWidget()->raise();
    solving_.solveKeepingFirm(dialog_->firmHours());
}

} // namespace blendwright::ui
