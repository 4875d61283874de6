#pragma once

#include "store/project.h"

#include <QObject>
#include <QUndoStack>

#include <functional>

namespace blendwright::ui {

/// Owns a project and its undo stack. Every change goes through it, and views only observe.
///
/// References that it returns last until the next change; keep a Snapshot or a SolvePtr for longer.
class Document : public QObject {
    Q_OBJECT
public:
    /// Begins with the template for a new plant.
    explicit Document(QObject* parent = nullptr);
    ~Document() override;

    /// Replaces everything, and forgets the undo history.
    void reset(store::Project project);
    [[nodiscard]] const store::Project& project() const { return project_; }
    [[nodiscard]] QUndoStack* undoStack() { return &undoStack_; }
    [[nodiscard]] bool isModified() const { return unsavedOutsideUndo_ || !undoStack_.isClean(); }
    void setModified(bool modified);

    // The current scenario. There always is one.
    [[nodiscard]] store::Id scenarioId() const { return project_.currentEntry().id; }
    [[nodiscard]] const plant::Scenario& scenario() const { return *project_.currentEntry().scenario; }
    [[nodiscard]] store::Snapshot snapshot() const { return project_.currentEntry().scenario; }
    void selectScenario(store::Id id);

    /// Changes the current scenario as one undo step. A change that alters nothing, or throws, leaves no trace.
    /// Edits in a row with the same `mergeKey`, if it is not empty, become one step.
    void edit(const QString& text, const std::function<void(plant::Scenario&)>& change, const QString& mergeKey = {});

    /// Adds a scenario, under a name that is free, and makes it current. Undoable.
    store::Id addScenario(plant::Scenario scenario, std::optional<store::Id> parent = {});
    /// Adds a copy of the current scenario as its child.
    store::Id branch(const QString& name);
    /// Removes a scenario with its solves, unless it is the only one. Its children pass to its parent. Undoable.
    void removeScenario(store::Id id);

    /// The current scenario's current solve, or null. Show it against its own `inputs`.
    [[nodiscard]] store::SolvePtr solve() const { return project_.currentEntry().solve(); }
    /// Also makes the solve's scenario current.
    void selectSolve(store::Id id);
    /// Whether the solve's scenario has changed since, in more than its name, description and source files.
    [[nodiscard]] bool isOutOfDate(const store::Solve& solve) const;

    /// Files a solve as the current one of its scenario, and gives it an id and, if it has none, a label and a date.
    /// It is no undo step, for it arrives while the user does other things. Empty if that scenario has gone.
    std::optional<store::Id> addSolve(store::Id scenario, store::Solve solve);
    /// The same as an undo step, for what the user makes by hand.
    std::optional<store::Id> addSolve(const QString& text, store::Id scenario, store::Solve solve);
    /// Changes a solve (its label, pins or records) as one undo step; merges as `edit` does.
    void editSolve(const QString& text, store::Id id, const std::function<void(store::Solve&)>& change,
                   const QString& mergeKey = {});
    /// Undoable.
    void removeSolve(store::Id id);
    /// Removes a solve for good, with no undo step: for one that live mode has superseded.
    void dropSolve(store::Id id);

signals:
    /// After `reset`, before the signals below.
    void wasReset();
    /// The current scenario was edited, or another became current. Its solves may have gone out of date.
    void scenarioChanged();
    /// The current solve was edited, or another (or none) became current.
    void solveChanged();
    /// Anything in the project changed; comes after the two above.
    void projectChanged();
    /// After an undo or a redo within one scenario, which was `before`.
    void retraced(const blendwright::plant::Scenario& before);
    void modifiedChanged(bool modified);

private:
    class Command;
    class ScenarioEdit;
    class SolveEdit;
    class EntryPresence;

    /// Makes a change to the project, and tells the observers what it touched.
    void apply(const std::function<void(store::Project&)>& change);
    store::SolvePtr stamped(const store::Entry& entry, store::Solve solve);

    store::Project project_;
    store::Id lastId_ = 0;
    bool unsavedOutsideUndo_ = false;
    QUndoStack undoStack_;
};

} // namespace blendwright::ui
