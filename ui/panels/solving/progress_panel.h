#pragma once

#include "ui/panels/solving/convergence_plot.h"
#include "ui/session/session.h"
#include "ui/views/charts/picture.h"

#include <QWidget>

class QComboBox;
class QLabel;
class QStackedWidget;

namespace blendwright::ui {

class TableView;

/// How the solve went, or is going: the convergence plot and the log of iterations.
class ProgressPanel : public QWidget {
    Q_OBJECT
public:
    explicit ProgressPanel(Session& session, QWidget* parent = nullptr);

    [[nodiscard]] Picture picture() const;
    [[nodiscard]] QSize sizeHint() const override { return {350, 200}; }

private:
    void refresh();
    void showFigures(const store::Solve& solve);
    [[nodiscard]] ConvergenceView view() const;
    [[nodiscard]] double seconds(const store::Solve& solve) const;

    Session& session_;
    QComboBox* views_;
    QLabel* figures_;
    QStackedWidget* stack_;
    QCustomPlot* plot_;
    TableView* log_;
    QLabel* placeholder_;
    store::SolvePtr logged_;
};

} // namespace blendwright::ui
