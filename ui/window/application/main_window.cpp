#include "ui/window/application/main_window.h"

#include "plant/validation.h"
#include "ui/common/actions.h"
#include "ui/common/icons.h"
#include "ui/common/settings.h"
#include "ui/common/text.h"
#include "ui/common/wheel_guard.h"
#include "ui/editors/scenario_editor.h"
#include "ui/panels/pages/inspector_panel.h"
#include "ui/panels/pages/tables_page.h"
#include "ui/panels/sweep/sweep_dialog.h"
#include "ui/views/gantt/schedule_page.h"
#include "ui/window/application/menus.h"
#include "ui/window/application/welcome_page.h"
#include "ui/window/commands/best_effort_commands.h"
#include "ui/window/commands/export_commands.h"
#include "ui/window/commands/help_commands.h"
#include "ui/window/commands/import_commands.h"
#include "ui/window/commands/new_day_command.h"
#include "ui/window/commands/scenario_commands.h"
#include "ui/window/commands/solve_commands.h"
#include "ui/window/commands/steering_commands.h"
#include "ui/window/commands/view_commands.h"
#include "ui/window/workbench/scenario_tree.h"
#include "ui/window/workbench/solve_status.h"

#include <QCloseEvent>
#include <QFileInfo>
#include <QGuiApplication>
#include <QMimeData>
#include <QScreen>
#include <QStackedWidget>
#include <QStatusBar>
#include <QToolBar>

namespace blendwright::ui {
namespace {

QString droppedPath(const QDropEvent& event) {
    const QList<QUrl> links = event.mimeData()->urls();
    return links.size() == 1 ? links.front().toLocalFile() : QString();
}

} // namespace

MainWindow::MainWindow(Session& session, QWidget* parent)
    : QMainWindow(parent), session_(&session), files_(new FileCommands(*session_, this)),
      pages_(new PageTabs(*session_)), docks_(new Docks(*session_, this)), stack_(new QStackedWidget) {
    guardFieldsFromWheel();
    setWindowIcon(icon("blendwright"));
    setAcceptDrops(true);
    stack_->addWidget(new WelcomePage(*files_));
    stack_->addWidget(pages_);
    setCentralWidget(stack_);
    statusBar()->addPermanentWidget(new SolveStatus(*session_));
    addCommands();
    addMenus(*this);
    if (!restoreGeometry(settings::windowGeometry.value())) {
        // The frame's size is not known yet, so only the window manager can fit a small screen.
        constexpr QSize roomy(1680, 1000);
        const QSize room = screen()->availableSize() - QSize(20, 50);
        resize(room.boundedTo(roomy));
        if (size() != roomy && QGuiApplication::platformName() != "offscreen") {
            setWindowState(Qt::WindowMaximized);
        }
    }
    connect(files_, &FileCommands::opened, this, &MainWindow::showWorkbench);
    connect(files_, &FileCommands::closed, this, &MainWindow::showWelcome);
    connect(&session_->document(), &Document::modifiedChanged, this, &QWidget::setWindowModified);
    connect(&session_->document(), &Document::scenarioChanged, this, &MainWindow::showTitle);
    connect(&session_->file(), &ProjectFile::changed, this, &MainWindow::showTitle);
    showWelcome();
}

// Hiding takes in a half-typed cell. Left to ~QWidget, that would call slots of an object that is already gone.
MainWindow::~MainWindow() {
    hide();
}

void MainWindow::addCommands() {
    auto* solving = new SolveCommands(*session_, this);
    auto* bestEffort = new BestEffortCommands(*session_, this);
    auto* exports = new ExportCommands(*session_, this);
    auto* steering = new SteeringCommands(*session_, *pages_->schedule, this);
    new NewDayCommand(workbench(), *solving);
    addOwnCommands();
    addScenarioCommands(*session_, this);
    addViewCommands(workbench(), *exports);
    addImportCommands(workbench());
    addHelpCommands(this);
    pages_->addCommands(this);
    for (const char* name : {"branch", "renameScenario", "deleteScenario", "renameSolve", "deleteSolve"}) {
        docks_->scenarios->addAction(command(this, name));
    }

    connect(files_, &FileCommands::said, this, &MainWindow::say);
    connect(solving, &SolveCommands::said, this, &MainWindow::say);
    connect(bestEffort, &BestEffortCommands::said, this, &MainWindow::say);
    connect(bestEffort, &BestEffortCommands::problemsFound, solving, &SolveCommands::problemsFound);
    connect(exports, &ExportCommands::said, this, &MainWindow::say);
    connect(steering, &SteeringCommands::said, this, &MainWindow::say);
    connect(files_, &FileCommands::solveWanted, command(this, "solve"), &QAction::trigger);
    connect(docks_->inspector, &InspectorPanel::opened, steering, &SteeringCommands::open);
    connect(pages_->tables->view(), &TableView::opened, steering, &SteeringCommands::open);
    connect(solving, &SolveCommands::problemsFound, this, [this] {
        pages_->turnTo(pages_->inputs);
        pages_->inputs->showProblems();
        pleaToMend_ = statusBar()->currentMessage();
    });
    connect(&session_->document(), &Document::scenarioChanged, this, [this] {
        if (!pleaToMend_.isEmpty() && statusBar()->currentMessage() == pleaToMend_ &&
            plant::validate(session_->document().scenario()).empty()) {
            say({});
        }
    });
    const auto showInputs = [this](const QStringList& names) {
        pages_->turnTo(pages_->inputs);
        pages_->inputs->showItems(names);
    };
    connect(steering, &SteeringCommands::inputsWanted, this, [showInputs](const QString& name) { showInputs({name}); });
    connect(docks_->inspector, &InspectorPanel::inputsWanted, this, showInputs);
    connect(docks_->inspector, &InspectorPanel::cellWanted, this, [this](const plant::Place& place) {
        pages_->turnTo(pages_->inputs);
        pages_->inputs->showPlace(place);
    });
}

void MainWindow::addOwnCommands() {
    QUndoStack* history = session_->document().undoStack();
    const auto adopt = [this](QAction* action, const char* name, QKeySequence::StandardKey keys) {
        action->setObjectName(name);
        action->setIcon(icon(name));
        action->setShortcuts(keys);
        addAction(action);
    };
    adopt(history->createUndoAction(this, tr("&Undo")), "undo", QKeySequence::Undo);
    adopt(history->createRedoAction(this, tr("&Redo")), "redo", QKeySequence::Redo);
    addCommand(this, {"quit", tr("&Quit"), {}, tr("Ctrl+Q")}, [this] { close(); });
}

void MainWindow::showWelcome() {
    docks_->hide();
    stack_->setCurrentIndex(0);
    findChild<QToolBar*>("mainBar")->hide();
    offerDocumentCommands(*this, false);
    showTitle();
    say({});
}

void MainWindow::showWorkbench(bool toEdit) {
    pages_->turnTo(toEdit ? static_cast<QWidget*>(pages_->inputs) : pages_->schedule);
    stack_->setCurrentWidget(pages_);
    pages_->current()->setFocus();
    docks_->restore();
    findChild<QToolBar*>("mainBar")->show();
    offerDocumentCommands(*this, true);
    showTitle();
    say({});
}

void MainWindow::showTitle() {
    QStringList parts{qs(session_->document().scenario().name), QFileInfo(session_->file().path()).fileName()};
    parts.removeAll(QString());
    const QString subject = parts.join(" · ").replace("[*]", "[*][*]");
    setWindowTitle(stack_->currentWidget() == pages_ ? subject + "[*] – Blendwright" : "Blendwright[*]");
}

void MainWindow::say(const QString& message) {
    statusBar()->showMessage(message);
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(files_->mayLeave());
    if (event->isAccepted()) {
        session_->solver().abandon();
        if (auto* sweep = findChild<SweepDialog*>()) {
            sweep->endRun();
        }
        docks_->remember();
        settings::windowGeometry.set(saveGeometry());
    }
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!droppedPath(*event).isEmpty()) {
        event->acceptProposedAction();
    }
}

// Queued, so that the program that the file came from is not kept waiting on our dialogs.
void MainWindow::dropEvent(QDropEvent* event) {
    QMetaObject::invokeMethod(
        this, [this, path = droppedPath(*event)] { takeDroppedFile(workbench(), *files_, path); },
        Qt::QueuedConnection);
    event->acceptProposedAction();
}

} // namespace blendwright::ui
