#include "ui/window/application/menus.h"

#include "ui/common/actions.h"
#include "ui/common/icons.h"
#include "ui/editors/scenario_editor.h"
#include "ui/editors/what_if/try_it_menu.h"
#include "ui/window/application/main_window.h"
#include "ui/window/commands/solve_commands.h"

#include <QDockWidget>
#include <QMenuBar>
#include <QToolBar>
#include <QToolButton>

namespace blendwright::ui {
namespace {

struct MenuText {
    Q_DECLARE_TR_FUNCTIONS(MenuText)
};

/// Adds commands by name; "|" is a separator.
template <class Holder>
Holder* fill(Holder* holder, const MainWindow& window, std::initializer_list<std::string_view> names) {
    for (const std::string_view name : names) {
        if (name == "|") {
            holder->addSeparator();
        } else {
            holder->addAction(command(&window, std::string(name).c_str()));
        }
    }
    return holder;
}

/// Returns its Export menu, which the toolbar shows too.
QMenu* addFileMenu(MainWindow& window) {
    QMenu* file = fill(window.menuBar()->addMenu(MenuText::tr("&File")), window, {"new", "open", "openFolder"});
    file->addMenu(window.files().recentMenu());
    file->addMenu(window.files().samplesMenu());
    fill(file, window, {"|", "save", "saveAs", "takeOver", "|"});
    fill(file->addMenu(icon("import"), MenuText::tr("&Import")), window,
         {"importTable", "importClipboard", "|", "importScenario", "importResult"});
    fill(file, window, {"refresh"});
    QMenu* exports = fill(file->addMenu(icon("export"), MenuText::tr("&Export")), window,
                          {"exportPdf", "exportWorkbook", "exportCsv", "exportResult", "|", "saveSchedule", "savePlant",
                           "saveConvergence", "|", "exportScenario", "exportScenarioCsv", "|", "semicolons"});
    fill(file, window, {"|", "printPreview", "print", "|", "close", "quit"});
    return exports;
}

void addViewMenu(MainWindow& window) {
    QMenu* view = window.menuBar()->addMenu(MenuText::tr("&View"));
    view->addActions(window.pages().turnActions());
    fill(view, window, {"|", "zoomIn", "zoomOut", "zoomToFit", "|"});
    for (const QDockWidget* dock : window.findChildren<QDockWidget*>()) {
        view->addAction(dock->toggleViewAction());
    }
    fill(view, window, {"resetLayout", "|", "dark"});
}

/// Returns its Try it menu, which the toolbar shows too.
QMenu* addScenarioMenu(MainWindow& window) {
    QMenu* scenario = window.menuBar()->addMenu(MenuText::tr("S&cenario"));
    auto* tryIt = new TryItMenu(window.session().document(), scenario);
    tryIt->setIcon(icon("try"));
    QObject::connect(tryIt, &QMenu::aboutToShow, &window.session(), &Session::commitWanted);
    QObject::connect(tryIt, &TryItMenu::solveWanted, window.findChild<SolveCommands*>(),
                     &SolveCommands::solveKeepingFirm);
    fill(scenario, window, {"newDay", "|"});
    scenario->addMenu(tryIt);
    fill(scenario, window,
         {"branch", "sweep", "|", "renameScenario", "deleteScenario", "|", "renameSolve", "deleteSolve"});
    return tryIt;
}

void addToolBar(MainWindow& window, QMenu* tryIt, QMenu* exports) {
    QToolBar* bar = window.addToolBar(MenuText::tr("Toolbar"));
    bar->setObjectName("mainBar");
    bar->setMovable(false);
    bar->setIconSize({18, 18});
    bar->toggleViewAction()->setVisible(false);
    fill(bar, window, {"new", "open", "save", "|", "undo", "redo", "|"});
    // An action of its own, since the menu's icon would not show on the accent colour.
    QAction* solve = command(&window, "solve");
    QAction* bold = bar->addAction(iconOnAccent("solve"), solve->iconText(), solve, &QAction::trigger);
    bold->setToolTip(solve->toolTip());
    bar->widgetForAction(bold)->setObjectName("solveButton");
    fill(bar, window, {"stop", "options", "live", "|", "newDay", "refresh"});
    bar->addAction(tryIt->menuAction());
    fill(bar, window, {"branch", "pin", "firm", "|", "zoomIn", "zoomOut", "zoomToFit", "|"});
    bar->addAction(exports->menuAction());
    fill(bar, window, {"print"});
    for (QAction* action : {bold, command(&window, "stop"), command(&window, "options"), command(&window, "live"),
                            command(&window, "newDay"), command(&window, "refresh"), command(&window, "branch"),
                            tryIt->menuAction(), exports->menuAction()}) {
        auto* button = qobject_cast<QToolButton*>(bar->widgetForAction(action));
        button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        button->setPopupMode(QToolButton::InstantPopup);
        if (const QMenu* menu = action->menu()) {
            // A dialog opened from the menu keeps the button from hearing that the pointer has left it.
            QObject::connect(menu, &QMenu::aboutToHide, button, [button] {
                button->setAttribute(Qt::WA_UnderMouse, false);
                button->update();
            });
        }
    }
}

} // namespace

void addMenus(MainWindow& window) {
    QMenuBar* bar = window.menuBar();
    QMenu* exports = addFileMenu(window);
    fill(bar->addMenu(MenuText::tr("&Edit")), window, {"undo", "redo", "|"})
        ->addActions(window.pages().inputs->editActions());
    addViewMenu(window);
    QMenu* tryIt = addScenarioMenu(window);
    fill(bar->addMenu(MenuText::tr("&Solve")), window,
         {"solve", "solveAfresh", "solveFromCursor", "stop", "|", "bestEffort", "|", "live", "options"});
    fill(bar->addMenu(MenuText::tr("Sche&dule")), window,
         {"editRecord", "addRun", "addDelivery", "deleteRecord", "|", "pin", "pinBeforeCursor", "unpinAll", "|", "firm",
          "firmBeforeCursor", "releaseFirm", "|", "recheck"});
    fill(bar->addMenu(MenuText::tr("&Help")), window, {"manual", "about"});
    addToolBar(window, tryIt, exports);
}

void offerDocumentCommands(MainWindow& window, bool offered) {
    const QStringList always{"new", "open", "openFolder", "quit", "dark", "manual", "about"};
    for (QAction* action : window.findChildren<QAction*>(Qt::FindDirectChildrenOnly)) {
        action->setVisible(offered || always.contains(action->objectName()));
    }
    for (QMenu* menu : window.menuBar()->findChildren<QMenu*>()) {
        const QList<QAction*> entries = menu->actions();
        menu->menuAction()->setVisible(offered || std::ranges::any_of(entries, [&](const QAction* entry) {
                                           return always.contains(entry->objectName());
                                       }));
    }
}

} // namespace blendwright::ui
