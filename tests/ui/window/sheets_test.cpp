#include "plant/roll_forward.h"
#include "support/suite.h"
#include "ui/panels/pages/report_dialog.h"
#include "ui/panels/steering/hand_edits.h"
#include "ui/views/charts/bar_labels.h"
#include "ui/views/charts/plan_charts.h"
#include "ui/views/fact_sheets/comparison_sheet.h"
#include "ui/views/pdf/gauge_tables.h"
#include "ui/views/pdf/sign_off.h"
#include "window/desk.h"

#include <QComboBox>
#include <QDockWidget>
#include <QStatusBar>
#include <QTest>

namespace blendwright::ui::test {

class SheetsTest : public QObject {
    Q_OBJECT

    static store::SolvePtr yardAt(double hour) {
        store::Solve solve = yardSolve();
        if (hour > 0) {
            const plant::Rolled rolled = plant::rollForward(*solve.inputs, solve.result.schedule, hour);
            solve.inputs = std::make_shared<const plant::Scenario>(rolled.scenario);
            solve.result = {.schedule = rolled.rest};
        }
        return std::make_shared<const store::Solve>(solve);
    }

    static double distanceBetween(const QColor& a, const QColor& b) {
        return std::hypot(a.red() - b.red(), a.green() - b.green(), a.blue() - b.blue());
    }

private slots:
    void handEditsKeepNamesAndTheInspectorListsTheMoves() {
        Desk desk;
        desk.openYard();
        HandEdits edits(desk.session);
        edits.remove({Item::Kind::Blend, 0});
        edits.put({}, plant::Blend{"B2", "Premium", "T2", 1, 2, {{"High", 10}}});
        edits.move({.record = {Item::Kind::Blend, 0}, .start = 13, .end = 17});
        QCOMPARE(desk.plan().nameOf({Item::Kind::Blend, 0}), "Run 2");
        QCOMPARE(desk.plan().nameOf({Item::Kind::Blend, 1}), "Run 3");
        desk.session.viewState().select({});
        for (const char* move : {"Run 1 dropped", "Run 3 new", "Run 2 1 h earlier"}) {
            QTRY_VERIFY2(desk.inspected().contains(move), qPrintable(desk.inspected()));
        }
    }

    void aRolledPlanIsSetAgainstItsParentByDate() {
        const ShownPlan parent(yardAt(0));
        const ShownPlan rolled(yardAt(12));
        QCOMPARE(rolled.nameOf({Item::Kind::Blend, 0}), "Run 2");
        QCOMPARE(spansOf(blendChart(rolled, &parent)[0], Bar::Kind::Ghost), (Spans{{-12, -7}, {2, 6}}));
        QCOMPARE(spansOf(deliveriesByOrder(rolled, &parent)[0], Bar::Kind::Ghost), (Spans{{6, 10}}));
        expectWords(comparisonSheet({parent.solve, rolled.solve}), {"B costs the same as A", "Runs: 1 as before."});
    }

    void shiftsFollowTheClockAndGaugesTheShift() {
        const ShownPlan plan(yardAt(0));
        const std::vector<Period> shifts = shiftsOf(plan.scenario, {QTime(7, 0), 12});
        QCOMPARE(shifts.size(), 5U);
        QVERIFY((shifts[0].hours == TimeRange{0, 1} && shifts[4].hours == TimeRange{37, 48}));
        QCOMPARE(daysOf(plan.scenario, {}).size(), 2U);
        expectWords({.tables = {tankGauges(plan, {1, 16}), componentGauges(plan, {1, 16})}},
                    {"T1 Regular → Premium 20.0 _______ 40.0", "High 490.0 _______ 420.0"});
        expectWords({.tables = {runGauges(plan, {Item::Kind::Blend, 1})}},
                    {"T1 0.0 _______ 80.0", "High 450.0 _______ 390.0"});
    }

    void theReportDialogKeepsItsPeriodsInOrder() {
        const Desk desk;
        const ReportDialog dialog(planOf(yardAt(0)), nullptr);
        QVERIFY(dialog.options().periods.empty());
        dialog.findChild<QComboBox*>("scope")->setCurrentIndex(2);
        dialog.findChild<QComboBox*>("first")->setCurrentIndex(2);
        QCOMPARE(dialog.options().periods.size(), 1U);
        QVERIFY((dialog.options().periods[0].hours == TimeRange{16, 24}));
    }

    void theRevisionFollowsTheRecordsButNotThePins() {
        store::Solve solve = yardSolve();
        const auto revision = [&] { return revisionText(ShownPlan(std::make_shared<const store::Solve>(solve)), "B"); };
        const QString first = revision();
        solve.result.schedule.blends[0].pinned = true;
        QCOMPARE(revision(), first);
        solve.result.schedule.deliveries[0].end += 1;
        QVERIFY(revision() != first);
    }

    void theWindowTellsTheSameMinuteAsTheCommands() {
        plant::Scenario scenario = *yardSolve().inputs;
        for (const char* start : {"2027-03-01T06:00", "2027-03-01T06:00:40"}) {
            scenario.start = start;
            for (const double hour : {0.125, 0.125 - 1e-12, 1.9999, 17.9931, -0.125}) {
                QCOMPARE(Units(scenario).time(hour).toStdString(), plant::describeHour(scenario, hour));
            }
        }
    }

    void noTwoOrdersShareAShortLabel() {
        const BarLabels labels({"Rail 2", "Rack 2", "Ship 14", "Barge 14", "Pipe 31"});
        QCOMPARE(labels.of("Rail 2", "x").mid(2), QStringList{"Rai2"});
        QCOMPARE(labels.of("Rack 2", "x").mid(2), QStringList{"Rac2"});
        QCOMPARE(labels.of("Ship 14", "x").mid(2), QStringList{"S14"});
        QCOMPARE(labels.of("Pipe 31", "x").mid(2), (QStringList{"P31", "31"}));
    }

    void everyColourShowsAndALargePlantsAreDistinct() {
        for (const auto& [colourOf, distinct] : {std::pair(&gradeColour, 12), std::pair(&componentColour, 20)}) {
            for (int index = 0; index < 500; ++index) {
                QVERIFY(distanceBetween(colourOf(index), lightTheme().surface) > 100);
                QVERIFY(distanceBetween(colourOf(index), darkTheme().surface) > 100);
                for (int other = 0; index < distinct && other < index; ++other) {
                    QVERIFY2(distanceBetween(colourOf(index), colourOf(other)) > 45,
                             qPrintable(colourOf(index).name()));
                }
            }
        }
    }

    void thePleaToMendGoesWithTheProblems() {
        Desk desk;
        desk.openYard();
        desk.session.document().edit("Spoil", [](plant::Scenario& scenario) { scenario.horizon = -1; });
        desk.trigger("solve");
        QVERIFY(desk.window.statusBar()->currentMessage().startsWith("Mend"));
        desk.trigger("undo");
        QCOMPARE(desk.window.statusBar()->currentMessage(), "");
    }

    void aSmallScreenShowsTheScenariosBesideTheConvergence() {
        Desk desk;
        desk.openYard();
        QVERIFY(desk.window.height() < 900);
        QVERIFY(desk.window.tabifiedDockWidgets(desk.window.findChild<QDockWidget*>("scenarios")).isEmpty());
    }
};

BLENDWRIGHT_SUITE(SheetsTest)

} // namespace blendwright::ui::test

#include "sheets_test.moc"
