#include "ui/window/workbench/docks.h"

#include "ui/common/settings.h"
#include "ui/panels/pages/inspector_panel.h"
#include "ui/panels/solving/progress_panel.h"
#include "ui/window/workbench/scenario_tree.h"

#include <QDockWidget>
#include <QMainWindow>

namespace blendwright::ui {
namespace {

/// A layout saved under another number is dropped. Those of 0 had the scenarios behind the convergence plot.
constexpr int dockLayoutVersion = 1;

} // namespace

Docks::Docks(Session& session, QMainWindow* window)
    : QObject(window), inspector(new InspectorPanel(session.viewState())), progress(new ProgressPanel(session)),
      scenarios(new ScenarioTree(session)), window_(window),
      inspectorDock_(dockFor(inspector, "inspector", tr("Inspector"))),
      progressDock_(dockFor(progress, "progress", tr("Convergence"))),
      scenariosDock_(dockFor(scenarios, "scenarios", tr("Scenarios"))) {
    window->setDockNestingEnabled(true);
    window->setTabPosition(Qt::AllDockWidgetAreas, QTabWidget::South);
    connect(&session.viewState(), &ViewState::selectionChanged, this, [this, &session] {
        if (session.viewState().selection().item) {
            inspectorDock_->raise();
        }
    });
    hide();
}

QDockWidget* Docks::dockFor(QWidget* panel, const char* name, const QString& title) {
    auto* dock = new QDockWidget(title, window_);
    dock->setObjectName(name);
    dock->setWidget(panel);
    window_->addDockWidget(Qt::RightDockWidgetArea, dock);
    return dock;
}

void Docks::restore() {
    if (!std::exchange(shown_, true) && !window_->restoreState(settings::dockLayout.value(), dockLayoutVersion)) {
        reset();
    }
    for (const QDockWidget* dock : {inspectorDock_, progressDock_, scenariosDock_}) {
        dock->toggleViewAction()->setEnabled(true);
    }
}

void Docks::remember() const {
    if (shown_) {
        settings::dockLayout.set(window_->saveState(dockLayoutVersion));
    }
}

void Docks::hide() {
    remember();
    shown_ = false;
    for (QDockWidget* dock : {inspectorDock_, progressDock_, scenariosDock_}) {
        dock->hide();
        dock->toggleViewAction()->setEnabled(false);
    }
}

void Docks::reset() {
    const bool tall = window_->height() >= 900;
    for (QDockWidget* dock : {inspectorDock_, progressDock_, scenariosDock_}) {
        dock->setFloating(false);
        window_->removeDockWidget(dock);
        window_->addDockWidget(Qt::RightDockWidgetArea, dock);
        dock->show();
    }
    const int plot = tall ? 240 : 170;
    const int list = tall ? 140 : 100;
    window_->resizeDocks({inspectorDock_, progressDock_, scenariosDock_},
                         {window_->height() - 80 - plot - list, plot, list}, Qt::Vertical);
    window_->resizeDocks({inspectorDock_}, {std::clamp(window_->width() / 4, 345, 430)}, Qt::Horizontal);
}

} // namespace blendwright::ui
