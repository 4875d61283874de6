#pragma once

#include "ui/views/charts/chart.h"
#include "ui/views/tables/display_table.h"
#include "ui/window/application/main_window.h"

#include <QTemporaryDir>

class QDialog;

namespace blendwright::ui {
class ChartView;
} // namespace blendwright::ui

namespace blendwright::ui::test {

/// Two runs on B1 through the swing tank T1, and two orders, of which the second is two hours late. It costs 1535.
store::Solve yardSolve();
/// A plant with every rule of logistics. Its second run is direct, and its tanker is late and short. It costs 1991.
store::Solve harbourSolve();
/// Three certified tanks: one rich in octane, one off spec and one with an estimate. RVP tightens at hour 24. The first
/// run is off spec by itself and leans on the rich heel; the second is direct.
store::Solve terminalSolve();

/// The real window, on a small screen, with fresh settings and short solves.
struct Desk {
    Desk();

    /// Opens the yard with its schedule, through files.
    void openYard();
    void openHarbour();
    void openTerminal();
    void trigger(const char* name) const;
    [[nodiscard]] bool canTrigger(const char* name) const;
    /// False if the queue is still busy after a minute.
    [[nodiscard]] bool waitForSolves();
    [[nodiscard]] const ShownPlan& plan() { return *session.viewState().plan(); }
    [[nodiscard]] QString figure(const QString& label) const;
    [[nodiscard]] ChartView& blends() const;
    /// Every text in the inspector, on one line.
    [[nodiscard]] QString inspected() const;

    QTemporaryDir folder;
    Session session;
    MainWindow window{session};
};

/// Works the next modal dialog that opens. Calls in a row serve dialogs in that order.
void whenDialog(std::function<void(QDialog&)> work);
void choosePath(const QString& path);
/// Presses a message box's button, and keeps its text.
void pressButton(const QString& button, QString* message = nullptr);

/// Sets the dialog's spin box that has this accessible name.
void typeInto(const QDialog& dialog, const QString& name, double value);

using Spans = QList<std::pair<double, double>>;
Spans spansOf(const ChartRow& row, Bar::Kind kind);

QString textOf(const FactSheet& sheet);
void expectWords(const FactSheet& sheet, const QStringList& phrases);
QByteArray contentsOf(const QString& path);
void dragMouse(QWidget* widget, const QPointF& from, const QPointF& to);

} // namespace blendwright::ui::test
