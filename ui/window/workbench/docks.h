#pragma once

#include "ui/session/session.h"

class QDockWidget;
class QMainWindow;

namespace blendwright::ui {

class InspectorPanel;
class ProgressPanel;
class ScenarioTree;

/// The panels round the pages, and the memory of where the user put them.
class Docks : public QObject {
    Q_OBJECT
public:
    Docks(Session& session, QMainWindow* window);

    /// Shows them as they were last remembered, or as new.
    void restore();
    void remember() const;
    /// For the welcome page. It remembers them first.
    void hide();
    void reset();

    InspectorPanel* const inspector;
    ProgressPanel* const progress;
    ScenarioTree* const scenarios;

private:
    QDockWidget* dockFor(QWidget* panel, const char* name, const QString& title);

    QMainWindow* window_;
    QDockWidget* inspectorDock_;
    QDockWidget* progressDock_;
    QDockWidget* scenariosDock_;
    bool shown_ = false;
};

} // namespace blendwright::ui
