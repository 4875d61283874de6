#pragma once

#include "ui/session/session.h"

namespace blendwright::ui {

/// Solve, Stop, their options, and the live mode that solves again after each edit.
class SolveCommands : public QObject {
    Q_OBJECT
public:
    SolveCommands(Session& session, QWidget* window);

    enum class From {
        Schedule, ///< the one on show, or the parent scenario's, with its pins
        Scratch,
        Cursor, ///< as Schedule, and nothing before the time cursor changes
    };
    void solve(From from = From::Schedule);
    /// From the schedule, whose records are firm up to this hour. 0 makes none so.
    void solveKeepingFirm(double until);

signals:
    /// The inputs cannot be solved as they stand.
    void problemsFound();
    void said(const QString& message);

private:
    [[nodiscard]] SolveQueue::Request requestFrom(From from) const;
    void submit(From from, double firmUntil);
    void solveAfterEdit();
    void report(const plant::Result& result);
    void enable();

    Session& session_;
    QWidget* window_;
    QTimer pause_;
};

} // namespace blendwright::ui
