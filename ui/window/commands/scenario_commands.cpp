#include "ui/window/commands/scenario_commands.h"

#include "ui/common/actions.h"
#include "ui/common/text.h"
#include "ui/panels/sweep/sweep_dialog.h"

#include <QInputDialog>

namespace blendwright::ui {
namespace {

struct ScenarioText {
    Q_DECLARE_TR_FUNCTIONS(ScenarioText)
};

/// Empty when cancelled.
QString askName(QWidget* window, const QString& title, const QString& proposal) {
    return QInputDialog::getText(window, title, ScenarioText::tr("Name"), QLineEdit::Normal, proposal).trimmed();
}

void branchScenario(Session& session, QWidget* window) {
    emit session.commitWanted();
    const QString name = askName(window, ScenarioText::tr("Branch the scenario"),
                                 ScenarioText::tr("%1, what if").arg(qs(session.document().scenario().name)));
    if (!name.isEmpty()) {
        session.document().branch(name);
    }
}

void showSweep(Session& session, QWidget* window) {
    emit session.commitWanted();
    auto* dialog = window->findChild<SweepDialog*>();
    dialog = dialog != nullptr ? dialog : new SweepDialog(session.document(), window);
    dialog->show();
    dialog->raise();
}

void renameScenario(Document& document, QWidget* window) {
    const QString title = ScenarioText::tr("Rename scenario");
    if (const QString name = askName(window, title, qs(document.scenario().name)); !name.isEmpty()) {
        document.edit(title, [&](plant::Scenario& scenario) { scenario.name = name.toStdString(); });
    }
}

void renameSolve(Document& document, QWidget* window) {
    const store::SolvePtr solve = document.solve();
    const QString title = ScenarioText::tr("Rename solve");
    if (const QString name = askName(window, title, qs(solve->label)); !name.isEmpty()) {
        document.editSolve(title, solve->id, [&](store::Solve& renamed) { renamed.label = name.toStdString(); });
    }
}

} // namespace

void addScenarioCommands(Session& session, QWidget* window) {
    Document& document = session.document();
    addCommand(window,
               {"branch", ScenarioText::tr("&Branch…"), "branch", ScenarioText::tr("Ctrl+B"),
                ScenarioText::tr("Copy the scenario to try a change; it solves from this schedule")},
               [&session, window] { branchScenario(session, window); });
    addCommand(window,
               {"sweep",
                ScenarioText::tr("&Sweep…"),
                {},
                {},
                ScenarioText::tr("Solve many cases of this scenario, and plot their costs")},
               [&session, window] { showSweep(session, window); });
    addCommand(window, {"renameScenario", ScenarioText::tr("&Rename scenario…")},
               [&document, window] { renameScenario(document, window); });
    addCommand(window, {"deleteScenario", ScenarioText::tr("&Delete scenario"), "delete"},
               [&document] { document.removeScenario(document.scenarioId()); });
    addCommand(window, {"renameSolve", ScenarioText::tr("Re&name solve…")},
               [&document, window] { renameSolve(document, window); });
    addCommand(window, {"deleteSolve", ScenarioText::tr("De&lete solve")},
               [&document] { document.removeSolve(document.solve()->id); });
    const auto enable = [&session, &document, window] {
        command(window, "deleteScenario")->setEnabled(document.project().entries.size() > 1);
        for (const char* name : {"renameSolve", "deleteSolve"}) {
            command(window, name)->setEnabled(document.solve() && !session.isLive());
        }
    };
    QObject::connect(&session, &Session::changed, window, enable);
    enable();
}

} // namespace blendwright::ui
