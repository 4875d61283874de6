#include "io/files.h"
#include "io/json.h"
#include "plant/verifier.h"
#include "support/suite.h"
#include "ui/common/text.h"
#include "ui/panels/pages/values_page.h"
#include "ui/panels/solving/options_dialog.h"
#include "ui/panels/solving/progress_panel.h"
#include "ui/views/tables/table_view.h"
#include "window/desk.h"

#include <QComboBox>
#include <QDialog>
#include <QTest>

namespace blendwright::ui::test {

/// The window beside a stand-in for the solver, which reports one schedule and then misbehaves.
class SolverFaultsTest : public QObject {
    Q_OBJECT

    static void standIn(const Desk& desk, const std::string& afterwards) {
        store::Solve solve = yardSolve();
        plant::Result& result = solve.result;
        result.status = plant::Status::Feasible;
        result.cost = plant::verify(*solve.inputs, result.schedule).cost;
        result.bound = 1500;
        result.trace = {{0.1, 1500, 1535}};
        result.iterations = {{"start", 2, 40, 1400, 1535, 0.05}, {"partition", 4, 72, 1500, 1535, 0.1}};
        const QString script = desk.folder.filePath("solver");
        io::writeFile(toPath(script + ".event"), io::eventToLine({io::Event::Kind::Improved, result}));
        io::writeFile(toPath(script), "#!/bin/sh\ncat \"$0.event\"\n" + afterwards + "\n");
        QFile::setPermissions(script, QFile::ReadOwner | QFile::ExeOwner);
        qputenv("BLENDWRIGHT_CLI", script.toLocal8Bit());
    }

private slots:
    void cleanup() { qunsetenv("BLENDWRIGHT_CLI"); }

    void aCrashKeepsTheBestScheduleAndSaysSo() {
        Desk desk;
        desk.openYard();
        standIn(desk, "echo 'out of memory' >&2; kill -KILL $$");
        QString message;
        pressButton("OK", &message);
        desk.trigger("solve");
        QTRY_VERIFY(message.contains("out of memory"));
        QCOMPARE(desk.figure("Status"), "Valid");
        QCOMPARE(desk.figure("Gap"), "2.33%");
    }

    void aMissingSolverIsNamed() {
        Desk desk;
        desk.openYard();
        qputenv("BLENDWRIGHT_CLI", desk.folder.filePath("absent").toLocal8Bit());
        QString message;
        pressButton("OK", &message);
        desk.trigger("solve");
        QTRY_VERIFY(message.contains("absent"));
        QCOMPARE(desk.session.document().project().currentEntry().solves.size(), 1U);
    }

    void theViewsFollowASolveAndStopKeepsIt() {
        Desk desk;
        desk.openYard();
        standIn(desk, "exec sleep 600");
        desk.trigger("solve");
        QTRY_COMPARE(desk.figure("Gap"), "2.33%");
        QCOMPARE(desk.figure("Status"), "Solving…");
        desk.window.docks().progress->findChild<QComboBox*>()->setCurrentText("Iterations");
        const TableModel& log = desk.window.docks().progress->findChild<TableView*>()->tableModel();
        QCOMPARE(log.index(1, 3).data().toString(), "72");
        desk.trigger("stop");
        QVERIFY(desk.waitForSolves());
        QVERIFY(desk.session.document().solve()->result.stoppedBy == plant::StoppedBy::User);
        choosePath(desk.folder.filePath("plot.svg"));
        desk.trigger("saveConvergence");
        QVERIFY(contentsOf(desk.folder.filePath("plot.svg")).contains("1,500"));
    }

    void theOptionsReachTheSolver() {
        Desk desk;
        desk.openYard();
        standIn(desk, "echo \"$@\" > \"$0.arguments\"; exec sleep 600");
        whenDialog([](QDialog& dialog) {
            dialog.findChild<QComboBox*>()->setCurrentIndex(2);
            dialog.findChild<QWidget*>("iterations")->setProperty("value", 7);
            dialog.accept();
        });
        desk.trigger("options");
        desk.session.viewState().setCursor(12.5);
        desk.trigger("solveFromCursor");
        QTRY_VERIFY(
            contentsOf(desk.folder.filePath("solver.arguments"))
                .endsWith(
                    "--method=nmdt --time-limit=2 --gap=0.02 --threads=1 --seed=1 --keep-until=12.5 --iterations=7\n"));
    }

    void aSolveStopsAtAStallUntilThatIsUnticked() {
        Desk desk;
        desk.openYard();
        saveSolveOptions(usualSolveOptions());
        standIn(desk, "echo \"$@\" > \"$0.arguments\"; cat \"$0.last\"");
        plant::Result last =
            io::eventFromLine(contentsOf(desk.folder.filePath("solver.event")).toStdString()).value().result;
        last.stoppedBy = plant::StoppedBy::Time;
        last.stall = plant::Stall{12, true};
        io::writeFile(toPath(desk.folder.filePath("solver.last")), io::eventToLine({io::Event::Kind::Finished, last}));
        desk.trigger("solve");
        QVERIFY(desk.waitForSolves());
        QVERIFY(contentsOf(desk.folder.filePath("solver.arguments")).contains("--stop-on-stall"));
        QVERIFY2(desk.inspected().contains("gained little after its first 12 s"), qPrintable(desk.inspected()));
        whenDialog([](QDialog& dialog) {
            dialog.findChild<QWidget*>("stopOnStall")->setProperty("checked", false);
            dialog.accept();
        });
        desk.trigger("options");
        desk.trigger("solve");
        QVERIFY(desk.waitForSolves());
        QVERIFY(!contentsOf(desk.folder.filePath("solver.arguments")).contains("--stop-on-stall"));
    }

    void valuesShowAsTheyCome() {
        Desk desk;
        desk.openYard();
        standIn(desk, "exec sleep 600");
        io::writeFile(toPath(desk.folder.filePath("solver.event")),
                      R"({"event": "measured", "done": 1, "trials": 9, "answer": {"status": "feasible", "grades": )"
                      R"([{"grade": "Regular", "step": 2, "raised": 15.2}, {"grade": "Premium", "step": 2}]}})"
                      "\n");
        ValuesPage* page = desk.window.pages().values;
        desk.window.pages().turnTo(page);
        QTRY_VERIFY(textOf(page->sheet()).contains("Regular 7.600 Premium …"));
        QVERIFY(page->isBusy());
        QVERIFY(page->sheet().title.contains("1 of 9"));
    }

    void closingDuringASolveCanSaveItsBest() {
        Desk desk;
        desk.openYard();
        standIn(desk, "exec sleep 600");
        desk.trigger("solve");
        QTRY_COMPARE(desk.figure("Gap"), "2.33%");
        pressButton("Save");
        choosePath(desk.folder.filePath("p.blendwright"));
        desk.trigger("close");
        QVERIFY(desk.window.files().open(desk.folder.filePath("p.blendwright")));
        QCOMPARE(desk.figure("Gap"), "2.33%");
    }
};

BLENDWRIGHT_SUITE(SolverFaultsTest)

} // namespace blendwright::ui::test

#include "solver_faults_test.moc"
