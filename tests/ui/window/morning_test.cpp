#include "support/hands.h"
#include "support/suite.h"
#include "ui/common/text.h"
#include "ui/editors/new_day/new_day_dialog.h"
#include "ui/editors/new_day/readings_model.h"
#include "window/desk.h"

#include <QClipboard>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>
#include <QTabWidget>
#include <QTableWidget>
#include <QTest>

namespace blendwright::ui::test {
namespace {

using editors::ReadingsModel;

/// Works the New day dialog.
struct MorningForm {
    QDialog& dialog;

    QWidget* turnTo(const char* name) const {
        auto* page = dialog.findChild<QWidget*>(name);
        dialog.findChild<QTabWidget*>()->setCurrentWidget(page);
        return page;
    }
    void paste(const char* page, const QString& text) const {
        QApplication::clipboard()->setText(text);
        turnTo(page)->findChild<QPushButton*>("paste")->click();
    }
    void type(const char* page, int row, int column, const QString& keys) const {
        auto* grid = turnTo(page)->findChild<QTableView*>();
        dialog.activateWindow();
        QVERIFY(QTest::qWaitForWindowActive(&dialog));
        QApplication::processEvents(); // a late activation would close the cell
        grid->setFocus();
        grid->setCurrentIndex(grid->model()->index(row, column));
        for (const QChar key : keys) {
            Hands::type(key);
            QApplication::processEvents(); // Enter takes in the cell only then
        }
    }
    void setStart(const QString& text) const { dialog.findChild<QLineEdit*>("start")->setText(text); }
    [[nodiscard]] static QString lineOf(const QTableView* grid, int row) {
        QStringList cells;
        for (int column = 0; column < grid->model()->columnCount(); ++column) {
            cells << grid->model()->index(row, column).data().toString();
        }
        return cells.join(' ').simplified();
    }
    [[nodiscard]] QString line(const char* page, int row) const {
        return lineOf(turnTo(page)->findChild<QTableView*>(), row);
    }
    [[nodiscard]] QString change(int row) const { return lineOf(dialog.findChild<QTableWidget*>("orderChanges"), row); }
    [[nodiscard]] QString remarks() const {
        QStringList lines;
        const auto* list = dialog.findChild<QListWidget*>("remarks");
        for (int row = 0; row < list->count(); ++row) {
            lines << list->item(row)->text();
        }
        return lines.join('\n');
    }
    [[nodiscard]] QPushButton* solve() const { return dialog.findChild<QPushButton*>("accept"); }
};

/// The dialog is closed even if a check in the work fails.
void workMorning(const Desk& desk, const std::function<void(const MorningForm&)>& work) {
    whenDialog([work](QDialog& dialog) {
        work({dialog});
        if (dialog.isVisible()) {
            dialog.reject();
        }
    });
    desk.trigger("newDay");
}

} // namespace

class MorningTest : public QObject {
    Q_OBJECT
private slots:
    // At 18:00 the barge has gone, and T1 stands empty before its Premium run at 20:00.
    void aWholeMorning() {
        Desk desk;
        desk.openYard();
        workMorning(desk, [](const MorningForm& form) {
            form.setStart("2027-03-01 18:00");
            form.paste("gauges", "Tank report\nTank;Temp;Gauge (kbbl)\nhigh;15;447,5\nT 1;16;0,4\nSlop;20;9\n");
            QCOMPARE(form.line("gauges", 0), "High kbbl 450.00 447.5 −2.50");
            QVERIFY(form.turnTo("gauges")->findChild<QLabel*>("outcome")->text().contains("Slop"));
            QVERIFY(form.remarks().contains("T1: Taken as empty"));
            form.type("analyses", 0, ReadingsModel::Entered, "99.6\n");
            QCOMPARE(form.line("analyses", 0), "High RON 100.00 99.6 −0.40");
            QTimer::singleShot(0, &form.dialog, [] {
                qobject_cast<QDialog*>(QApplication::activeModalWidget())->accept(); // the import's preview
            });
            form.paste("orders", "Order\tProduct\tQty\tDue\nTruck\tRegular\t10\t2027-03-02 18:00\n");
            QCOMPARE(form.change(0), "Truck New 10 of Regular, due Tue 2 Mar 18:00");
            form.dialog.findChild<QDoubleSpinBox*>("extension")->setValue(12);
            form.solve()->click();
        });
        QVERIFY(desk.waitForSolves());
        Document& document = desk.session.document();
        const plant::Scenario today = document.scenario();
        QCOMPARE(today.name, "From Mon 1 Mar 18:00");
        QCOMPARE(today.horizon, 48.0);
        QCOMPARE(today.components[0].initial, 447.5);
        QCOMPARE(today.components[0].quality[0].values[0].value, 99.6);
        QCOMPARE(today.tanks[0].initial, 0.0);
        QCOMPARE(today.orders.size(), 2U);
        QCOMPARE(document.solve()->options.firmUntil, 24.0);
        QVERIFY(desk.plan().verdict.valid() && !desk.session.isOutOfDate());
        const auto& runs = desk.plan().schedule.blends;
        const auto kept = std::ranges::find(runs, "Premium", &plant::Blend::grade);
        QVERIFY(kept != runs.end() && kept->tank == "T1" && kept->blender == "B1" && kept->firm);
        QVERIFY(std::abs(kept->start - 2) < 0.1);
        QVERIFY2(desk.inspected().contains("moved", Qt::CaseInsensitive), qPrintable(desk.inspected()));

        desk.trigger("undo");
        QCOMPARE(document.project().entries.size(), 1U);
        desk.trigger("redo");
        QVERIFY(document.scenario() == today && desk.plan().verdict.valid());
    }

    void badCellsSayWhyAndCancelLosesNothing() {
        Desk desk;
        desk.openYard();
        const int steps = desk.session.document().undoStack()->count();
        workMorning(desk, [](const MorningForm& form) {
            form.type("gauges", 0, ReadingsModel::Entered, "4oo\n5000\n");
            form.type("gauges", 3, ReadingsModel::Entered, "50\n");
            QVERIFY(!form.solve()->isEnabled());
            for (const char* words : {"High: “4oo” is not a number", "Low: The level 5000 is above", "T2: The tank"}) {
                QVERIFY2(form.remarks().contains(words), qPrintable(form.remarks()));
            }
        });
        QCOMPARE(desk.session.document().undoStack()->count(), steps);
        workMorning(desk, [](const MorningForm& form) {
            QVERIFY(form.line("gauges", 1).contains("5000"));
            form.type("gauges", 3, ReadingsModel::Subject, "premium\n");
            form.type("gauges", 0, ReadingsModel::Entered, "");
            form.paste("gauges", "390\n430\n");
            QVERIFY2(form.solve()->isEnabled(), qPrintable(form.remarks()));
            form.setStart("2027-03-09 06:00");
            QVERIFY(!form.solve()->isEnabled() && form.remarks().contains("within the schedule"));
        });
    }

    void changesToOrdersOutlastAnotherStart() {
        const store::Solve yard = yardSolve();
        editors::Morning morning(*yard.inputs, yard.result.schedule);
        morning.rollTo(6, 0);
        morning.orderBook().edit("", [](plant::Scenario& scenario) {
            scenario.orders[1].due += 3;
            scenario.orders.push_back({"Ship", "Regular", 10, 50, 60});
        });
        QVERIFY(morning.remarks().back().text.contains("waiting for a later day: Ship"));
        morning.rollTo(8, 24);
        QVERIFY(morning.today().orders == (std::vector<plant::Order>{{"Barge <b>1</b>", "Regular", 40, {}, 4, {}, 5},
                                                                     {"=Tanker", "Premium", 80, 2, 15, {}, 5},
                                                                     {"Ship", "Regular", 10, 48, 58}}));
        morning.orderBook().edit("", [](plant::Scenario& scenario) { scenario.orders[0].quantity = 100; });
        QVERIFY(morning.remarks().front().text.contains("has lifted 60 of this 100"));
    }

    void theEndMovesOnForOrdersThatWaitButNotIntoOne() {
        const store::Solve yard = yardSolve();
        plant::Scenario scenario = *yard.inputs;
        QCOMPARE(editors::Morning(scenario, yard.result.schedule).today().horizon, 24.0);
        scenario.orders.push_back({"Soon", "Regular", 10, 50, 60});
        QCOMPARE(editors::Morning(scenario, yard.result.schedule).today().horizon, 48.0);
        scenario.orders.push_back({"Long", "Regular", 100, 70, 90});
        QCOMPARE(editors::Morning(scenario, yard.result.schedule).today().horizon, 46.0);
    }

    void aSecondRollToTheSameTimeKeepsThatTimeInItsName() {
        Desk desk;
        desk.openYard();
        const store::Id yard = desk.session.document().scenarioId();
        for (const char* name : {"From Tue 2 Mar 06:00", "From Tue 2 Mar 06:00 (2)"}) {
            desk.session.document().selectScenario(yard);
            workMorning(desk, [](const MorningForm& form) { form.solve()->click(); });
            QCOMPARE(desk.session.document().scenario().name, name);
            QVERIFY(desk.waitForSolves());
        }
    }
};

BLENDWRIGHT_SUITE(MorningTest)

} // namespace blendwright::ui::test

#include "morning_test.moc"
