#pragma once

#include "ui/document/project_file.h"
#include "ui/session/solve_queue.h"
#include "ui/views/plan/view_state.h"

#include <QTimer>

namespace blendwright::ui {

/// One window's work: the document, its file and its solves. It decides which plan the views show.
class Session : public QObject {
    Q_OBJECT
public:
    explicit Session(QObject* parent = nullptr);

    [[nodiscard]] Document& document() { return document_; }
    [[nodiscard]] ProjectFile& file() { return file_; }
    [[nodiscard]] SolveQueue& solver() { return solver_; }
    [[nodiscard]] ViewState& viewState() { return viewState_; }

    /// Whether the views follow a running solve.
    [[nodiscard]] bool isLive() const;
    /// The running solve if the views follow it, or else the document's current one. May be null.
    [[nodiscard]] store::SolvePtr followedSolve() const;
    /// Shows one of the project's solves, even while another runs.
    void showSolve(store::Id id);
    void showRunningSolve();

    /// Whether the inputs have changed since the plan on show was made.
    [[nodiscard]] bool isOutOfDate() const { return outOfDate_; }
    /// The schedule that a solve would begin from: the scenario's own, or else its nearest ancestor's. May be null.
    [[nodiscard]] store::SolvePtr startingPoint() const;

    /// The solve drawn behind the current one. Without it, an unsolved branch shows its parent's.
    [[nodiscard]] std::optional<store::Id> baseline() const { return baseline_; }
    void setBaseline(std::optional<store::Id> solve);

signals:
    /// Any of the above may have changed.
    void changed();
    /// Twice a second while a solve runs.
    void ticked();
    /// What is being typed should be taken into the document now.
    void commitWanted();

private:
    void refresh();
    void refreshGhost();
    /// The current scenario's last schedule before this one, or else its parent's. May be null.
    [[nodiscard]] store::SolvePtr forerunnerOf(const store::Solve& solve) const;

    Document document_;
    ProjectFile file_;
    SolveQueue solver_;
    ViewState viewState_;
    QTimer ticker_;
    std::optional<store::Id> baseline_;
    bool followLive_ = true;
    bool outOfDate_ = false;
};

} // namespace blendwright::ui
