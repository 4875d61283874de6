#include "io/json.h"
#include "studies/sweep/field_path.h"
#include "support/suite.h"
#include "ui/panels/sweep/case_table.h"
#include "ui/panels/sweep/sweep_dialog.h"
#include "ui/views/tables/fact_sheet_view.h"
#include "window/desk.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLineEdit>
#include <QPushButton>
#include <QTest>

namespace blendwright::ui::test {

/// The sweep's dialog on the yard, with shell scripts in place of Slurm's commands.
struct SweepDesk : Desk {
    SweepDesk() {
        qputenv("PATH", QFile::encodeName(folder.path()) + ':' + usualPath);
        mock("sbatch", "echo 4711; while kill -0 $PPID; do sleep 0.05; done");
        mock("scancel", "echo \"$@\" >\"${0%/*}/cancelled\"");
        openYard();
        trigger("sweep");
        dialog = window.findChild<SweepDialog*>();
        dialog->findChild<QLineEdit*>("folder")->setText(folder.filePath("out"));
    }
    ~SweepDesk() { qputenv("PATH", usualPath); }

    void mock(const QString& name, const std::string& body) const {
        const io::Path script = folder.filePath(name).toStdString();
        io::writeFile(script, "#!/bin/sh\n" + body + "\n");
        std::filesystem::permissions(script, std::filesystem::perms::owner_all);
    }
    void run(bool onSlurm) const {
        dialog->findChild<QCheckBox*>()->setChecked(onSlurm);
        dialog->findChild<QPushButton*>("run")->click();
    }
    [[nodiscard]] bool hasEnded() const { return dialog->findChild<QPushButton*>("run")->isEnabled(); }
    [[nodiscard]] FactSheetView& results() const { return *dialog->findChild<FactSheetView*>(); }
    [[nodiscard]] QString shown() const { return textOf(results().sheet()); }

    QByteArray usualPath = qgetenv("PATH");
    SweepDialog* dialog = nullptr;
};

class SweepTest : public QObject {
    Q_OBJECT

    static constexpr int patience = 60000;

private slots:
    void dropDownsOfferOnlyWhatASweepCanRead() {
        SweepDesk desk;
        auto* table = desk.dialog->findChild<CaseTable*>();
        table->setRows({{"tight", "grades", "Premium"}});
        QCOMPARE(table->choices(0, CaseTable::Item), (QStringList{"Regular", "Premium", "*"}));
        table->setCurrentCell(0, CaseTable::Field);
        table->edit(table->currentIndex());
        auto* list = table->findChild<QComboBox*>();
        list->setCurrentIndex(list->findText("specs.RON.min"));
        emit list->activated(list->currentIndex());
        QCOMPARE(table->rows().at(0).at(CaseTable::Field), "specs.RON.min");
        for (const store::Solve& solve : {yardSolve(), harbourSolve(), terminalSolve()}) {
            for (const auto id : io::schema::ownedBy(io::schema::TableId::Settings)) {
                for (const io::schema::Row& row : io::schema::rows(*solve.inputs, id)) {
                    for (const std::string& path : studies::fieldPaths(*solve.inputs, row)) {
                        plant::Scenario copy = *solve.inputs;
                        QVERIFY(io::schema::exists(copy, studies::cellAtPath(copy, row, path).row));
                    }
                }
            }
        }
    }

    void casesArePastedAsCsvOrAsCells() {
        SweepDesk desk;
        auto* table = desk.dialog->findChild<CaseTable*>();
        table->paste("value,case,table,item,field\n-10%,\"cheap, high\",components,High,cost\n");
        table->setCurrentCell(1, CaseTable::Item);
        table->paste("late\torders\t=Tanker\tdue\t30\n");
        const studies::Sweep sweep = studies::readCases({"cases.csv", table->asFile()}, *yardSolve().inputs);
        QCOMPARE(sweep.cases.size(), 2U);
        QCOMPARE(sweep.cases[0].name, "cheap, high");
        QCOMPARE(sweep.cases[0].scenario.components[0].cost, 9.0);
        QCOMPARE(sweep.cases[1].scenario.orders[1].due, 30.0);
    }

    void quittingCancelsTheJob() {
        SweepDesk desk;
        desk.run(true);
        QTRY_VERIFY_WITH_TIMEOUT(desk.shown().contains("Slurm job 4711"), patience);
        pressButton("Discard");
        QVERIFY(desk.window.close());
        QCOMPARE(contentsOf(desk.folder.filePath("cancelled")), "4711\n");
    }

    void soDoesTheEndOfTheDialog() {
        SweepDesk desk;
        desk.run(true);
        QTRY_VERIFY_WITH_TIMEOUT(desk.shown().contains("Slurm job 4711"), patience);
        delete desk.dialog;
        QCOMPARE(contentsOf(desk.folder.filePath("cancelled")), "4711\n");
    }

    void aFailedCancelIsReportedOnStoppingAndOnQuitting() {
        SweepDesk desk;
        desk.mock("scancel", "echo 'Access denied' >&2; exit 1");
        desk.run(true);
        QTRY_VERIFY_WITH_TIMEOUT(desk.shown().contains("Slurm job 4711"), patience);
        desk.dialog->findChild<QPushButton*>("stop")->click();
        QTRY_VERIFY_WITH_TIMEOUT(desk.hasEnded(), patience);
        QVERIFY2(desk.shown().contains("Access denied"), qPrintable(desk.shown()));

        desk.run(true);
        QTRY_VERIFY_WITH_TIMEOUT(desk.shown().contains("cases, Slurm job 4711"), patience);
        QString message;
        pressButton("Discard");
        pressButton("OK", &message);
        QVERIFY(desk.window.close());
        QVERIFY2(message.contains("job 4711 could not be cancelled"), qPrintable(message));
    }

    void aCaseWithNoResultSaysWhy() {
        SweepDesk desk;
        desk.mock("sbatch", "echo 'invalid partition' >&2; exit 1");
        desk.run(true);
        QTRY_VERIFY_WITH_TIMEOUT(desk.hasEnded(), patience);
        const DisplayTable table = desk.results().sheet().tables.at(0);
        QCOMPARE(table.rows.at(1).cells.at(1).text, "Error");
        QVERIFY2(table.note.contains("dear High: Slurm did not take the job: invalid partition"),
                 qPrintable(table.note));
    }

    void anotherRunsFileIsNeitherShownNorAdopted() {
        SweepDesk desk;
        const auto plantFile = [&] {
            io::writeFile(
                desk.folder.filePath("out/dear High.json").toStdString(),
                io::resultToJson({.status = plant::Status::Infeasible, .stoppedBy = plant::StoppedBy::Proof}));
        };
        desk.run(true);
        QTRY_VERIFY_WITH_TIMEOUT(desk.shown().contains("Slurm job 4711"), patience);
        plantFile();
        desk.dialog->endRun();
        QCOMPARE(desk.results().sheet().tables.at(0).rows.at(1).cells.at(1).text, "Stopped");

        desk.run(false);
        QTRY_VERIFY_WITH_TIMEOUT(desk.hasEnded(), patience);
        const TableRow row = desk.results().sheet().tables.at(0).rows.at(1);
        QVERIFY(row.cells.at(2).number > 0);
        plantFile();
        QString message;
        pressButton("OK", &message);
        emit desk.results().opened(row.item);
        QVERIFY2(message.contains("has been replaced"), qPrintable(message));
        QVERIFY(desk.session.document().scenario().name != "dear High");
    }
};

BLENDWRIGHT_SUITE(SweepTest)

} // namespace blendwright::ui::test

#include "sweep_test.moc"
