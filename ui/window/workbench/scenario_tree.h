#pragma once

#include "ui/session/session.h"

#include <QTreeWidget>

namespace blendwright::ui {

/// The project's scenarios, branches under their parents, each with its solves.
class ScenarioTree : public QTreeWidget {
    Q_OBJECT
public:
    explicit ScenarioTree(Session& session, QWidget* parent = nullptr);

private:
    void rebuild();
    QTreeWidgetItem* addScenario(const store::Entry& entry);
    void choose(const QTreeWidgetItem* row);

    Session& session_;
    bool scenarioChosen_ = false; ///< the user has just gone to a scenario's own row, and should be left on it
};

} // namespace blendwright::ui
