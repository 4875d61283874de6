#include "ui/window/workbench/docks.h"

#include "ui/common/settings.h"
#include "ui/panels/pages/inspector_panel.h"
#include "ui/panels/solving/progress_panel.h"
#include "ui/window/workbench/scenario_tree.h"

#include <QDockWidget>
#include <QMainWindow>

namespace blendwright::ui {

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
    if (!std::exchange(shown_, true) && !window_->restoreState(settings::dockLayout.value())) {
        reset();
    }
    for (const QDockWidget* dock : {inspectorDock_, progressDock_, scenariosDock_}) {
        dock->toggleViewAction()->setEnabled(true);
    }
}

void Docks::remember() const {
    if (shown_) {
        settings::dockLayout.set(window_->saveState());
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

// On a small screen the list of scenarios shares the convergence plot's place.
void Docks::reset() {
    const bool tall = window_->height() >= 900;
    for (QDockWidget* dock : {inspectorDock_, progressDock_, scenariosDock_}) {
        dock->setFloating(false);
        window_->removeDockWidget(dock);
        window_->addDockWidget(Qt::RightDockWidgetArea, dock);
        dock->show();
    }
    if (tall) {
        window_->resizeDocks({inspectorDock_, progressDock_, scenariosDock_}, {window_->height() - 460, 240, 140},
                             Qt::Vertical);
    } else {
        window_->tabifyDockWidget(progressDock_, scenariosDock_);
        progressDock_->raise();
        window_->resizeDocks({inspectorDock_, progressDock_}, {window_->height() - 310, 225}, Qt::Vertical);
    }
    window_->resizeDocks({inspectorDock_}, {std::clamp(window_->width() / 4, 345, 430)}, Qt::Horizontal);
}

} // namespace blendwright::ui
