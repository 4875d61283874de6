#include "io/load.h"
#include "store/storage.h"
#include "support/suite.h"
#include "ui/common/text.h"
#include "ui/views/charts/picture.h"
#include "ui/window/workbench/banner.h"
#include "window/desk.h"

#include <QMimeData>
#include <QProcess>
#include <QSvgRenderer>
#include <QTest>

namespace blendwright::ui::test {

class FilesTest : public QObject {
    Q_OBJECT

    static QString textOfPdf(const QString& path) {
        QProcess reader;
        reader.start("pdftotext", {"-layout", path, "-"});
        reader.waitForFinished();
        return QString::fromUtf8(reader.readAllStandardOutput()).simplified();
    }

    /// Runs the program itself with no display, and returns its exit code.
    static int runHeadless(const QStringList& arguments) {
        QProcess program;
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"}) {
            environment.remove(name);
        }
        environment.insert("LC_ALL", "C.UTF-8");
        program.setProcessEnvironment(environment);
        program.start(QCoreApplication::applicationDirPath() + "/blendwright", arguments);
        return program.waitForFinished() && program.exitStatus() == QProcess::NormalExit ? program.exitCode() : -1;
    }

    static void dearerHigh(Desk& desk) {
        desk.session.document().edit("Price", [](plant::Scenario& scenario) { scenario.components[0].cost = 11; });
    }

private slots:
    void savesAndReopensAProjectFromTheRecentFiles() {
        Desk desk;
        desk.openYard();
        QVERIFY(desk.window.isWindowModified());
        choosePath(desk.folder.filePath("week 3.2"));
        desk.trigger("save");
        QVERIFY(!desk.window.isWindowModified());
        desk.trigger("new");
        QCOMPARE(FileCommands::recentFiles().front(), desk.folder.filePath("week 3.2.blendwright"));
        QVERIFY(desk.window.files().open(FileCommands::recentFiles().front()));
        QVERIFY(desk.plan().schedule == yardSolve().result.schedule);
    }

    void aLockedProjectIsTakenOverOnlyAfterAQuestion() {
        Desk desk;
        const QString path = desk.folder.filePath("plant.blendwright");
        store::save(toPath(path), desk.session.document().project());
        io::writeFile(toPath(desk.folder.filePath(".plant.blendwright.lock")),
                      "4242\nblendwright\nfar-desk\n\n\nplanner2\n2021-05-03T08:15:00Z\n");
        QVERIFY(!desk.canTrigger("takeOver"));
        QVERIFY(desk.window.files().open(path));
        QString question;
        pressButton("Cancel", &question);
        desk.trigger("takeOver");
        const QDateTime since = QDateTime::fromString("2021-05-03T08:15:00Z", Qt::ISODate).toLocalTime();
        QVERIFY(question.contains("planner2 on far-desk since " + QLocale().toString(since, QLocale::ShortFormat)));
        QVERIFY(!desk.session.file().canSaveInPlace());
        pressButton("Take over");
        desk.trigger("takeOver");
        QVERIFY(desk.session.file().canSaveInPlace() && !desk.canTrigger("takeOver"));
    }

    void aChartKeepsItsFilesHardLinks() {
        const QTemporaryDir folder;
        const auto chart = toPath(folder.filePath("gantt.pdf"));
        io::writeFile(chart, "old");
        std::filesystem::create_hard_link(chart, toPath(folder.filePath("twin.pdf")));
        savePicture({.size = {10, 10}, .paint = [](QPainter&, const Theme&) {}}, folder.filePath("gantt.pdf"));
        QVERIFY(contentsOf(folder.filePath("twin.pdf")).startsWith("%PDF"));
    }

    void cancellingKeepsUnsavedWork() {
        Desk desk;
        desk.openYard();
        pressButton("Cancel");
        desk.trigger("new");
        pressButton("Cancel");
        QVERIFY(!desk.window.close());
        QCOMPARE(desk.session.document().scenario().name, "Yard");
    }

    void aBadFileIsNamedAndNothingIsLost() {
        Desk desk;
        desk.openYard();
        const QString path = desk.folder.filePath("broken.json");
        io::writeFile(toPath(path), "{\"horizon\": ");
        QString message;
        pressButton("OK", &message);
        QVERIFY(!desk.window.files().open(path));
        QVERIFY(message.contains("broken.json"));
        QVERIFY(desk.plan().hasSchedule);
    }

    void aDroppedFileOpens() {
        Desk desk;
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile(BLENDWRIGHT_SOURCE_DIR "/samples/starter.json")});
        QDragEnterEvent enter({300, 300}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QDropEvent drop({300, 300}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QApplication::sendEvent(&desk.window, &enter);
        QApplication::sendEvent(&desk.window, &drop);
        QTRY_COMPARE(desk.session.document().scenario().name, "Starter");
    }

    void changedInputsMakeTheResultOutOfDateUntilUndone() {
        Desk desk;
        desk.openYard();
        dearerHigh(desk);
        QCOMPARE(desk.figure("Status"), "Out of date");
        QCOMPARE(desk.figure("Total cost"), "1,535.0 k$");
        QString question;
        pressButton("No", &question);
        desk.trigger("exportCsv");
        QVERIFY(question.contains("inputs have changed"));
        desk.trigger("undo");
        QCOMPARE(desk.figure("Status"), "Imported");
    }

    void unsavedWorkComesBackAfterACrash() {
        Desk desk;
        {
            Session crashed;
            crashed.document().edit("Rename", [](plant::Scenario& scenario) { scenario.name = "Unsaved"; });
            const QDir recovery(ProjectFile::usualRecoveryFolder());
            QTRY_VERIFY_WITH_TIMEOUT(!recovery.entryList({"*.blendwright"}).isEmpty(), 30000);
            const QString copy = recovery.entryList({"*.blendwright"}).constFirst();
            QVERIFY(QFile::copy(recovery.filePath(copy), recovery.filePath("left-" + copy)));
        }
        pressButton("Restore");
        QVERIFY(desk.window.files().offerRecovery());
        QVERIFY(desk.window.windowTitle().startsWith("Unsaved") && desk.window.isWindowModified());
    }

    void csvCanHaveSemicolons() {
        Desk desk;
        desk.openYard();
        desk.trigger("semicolons");
        choosePath(desk.folder.path());
        desk.trigger("exportCsv");
        QVERIFY(contentsOf(desk.folder.filePath("blends.csv")).contains("B1;Premium;T1;14;18;80"));
    }

    void theScheduleAndTheScenarioGoOutAsWorkbooks() {
        Desk desk;
        desk.openYard();
        choosePath(desk.folder.filePath("schedule"));
        desk.trigger("exportWorkbook");
        QVERIFY(contentsOf(desk.folder.filePath("schedule.xlsx")).contains("xl/charts/chart1.xml"));
        choosePath(desk.folder.filePath("inputs.xlsx"));
        desk.trigger("exportScenario");
        QVERIFY(io::readScenario(toPath(desk.folder.filePath("inputs.xlsx"))).scenario == *yardSolve().inputs);
    }

    void chartsAreSavedInEachFormat() {
        Desk desk;
        desk.openYard();
        for (const char* name : {"gantt.png", "gantt.svg", "gantt.pdf"}) {
            choosePath(desk.folder.filePath(name));
            desk.trigger("saveSchedule");
        }
        QCOMPARE(QImage(desk.folder.filePath("gantt.png")).width(), 2800);
        QVERIFY(QSvgRenderer(desk.folder.filePath("gantt.svg")).isValid());
        QVERIFY(contentsOf(desk.folder.filePath("gantt.svg")).contains("Barge &lt;b&gt;1"));
        QVERIFY(textOfPdf(desk.folder.filePath("gantt.pdf")).contains("Changeover"));
    }

    void theReportNeedsNoDisplayAndHasASheetForEachRun() {
        const QTemporaryDir folder;
        const QString yard = BLENDWRIGHT_SOURCE_DIR "/tests/ui/window/fixtures/yard";
        QCOMPARE(runHeadless({yard + ".json", "--result", yard + ".result.json", "--pdf", folder.filePath("r.pdf")}),
                 0);
        const QString text = textOfPdf(folder.filePath("r.pdf"));
        QCOMPARE(text.count("Blend sheet"), 2);
        for (const char* expected : {"1,535.0", "Component stocks", "Run 2: Premium", "High 75.0% 60.0 15.000"}) {
            QVERIFY2(text.contains(expected), expected);
        }
    }

    void aShiftsReportHasOnlyItsOwnRuns() {
        const QTemporaryDir folder;
        const QString yard = BLENDWRIGHT_SOURCE_DIR "/tests/ui/window/fixtures/yard";
        const QStringList report{yard + ".json", "--result", yard + ".result.json", "--pdf", folder.filePath("r.pdf")};
        QCOMPARE(runHeadless(report + QStringList{"--shifts", "2", "--revision", "C"}), 0);
        const QString text = textOfPdf(folder.filePath("r.pdf"));
        QCOMPARE(text.count("Blend sheet"), 1);
        QVERIFY(text.count("Revision: C (") > text.count("Blendwright · page"));
        QCOMPARE(text.count("Printed "), text.count("Blendwright · page"));
        for (const char* expected : {"Shift 2", "Mon 1 Mar 2027 14:00 – 22:00", "Gauges for Run 2", "Blended by"}) {
            QVERIFY2(text.contains(expected), expected);
        }
        for (const char* wrong : {"--days=3", "--days=2-1", "--shifts=x", "--day-start=06:00"}) {
            QCOMPARE(runHeadless(report + QStringList{wrong}), 2);
        }
    }

    void aReportOnABrokenScheduleSaysSoOnEveryPage() {
        const QTemporaryDir folder;
        plant::Result result = yardSolve().result;
        result.schedule.blends[1].start = 17;
        io::writeResult(toPath(folder.filePath("bad.json")), result);
        const QString yard = BLENDWRIGHT_SOURCE_DIR "/tests/ui/window/fixtures/yard.json";
        QCOMPARE(runHeadless({yard, "--result", folder.filePath("bad.json"), "--pdf", folder.filePath("r.pdf")}), 1);
        const QString text = textOfPdf(folder.filePath("r.pdf"));
        QVERIFY(text.count("Blendwright · page") > 3);
        QCOMPARE(text.count("Not a valid schedule"), text.count("Blendwright · page"));
        QCOMPARE(runHeadless({folder.filePath("none.json"), "--pdf", folder.filePath("r.pdf")}), 2);
        QCOMPARE(textOfPdf(folder.filePath("r.pdf")), text);
        QCOMPARE(runHeadless({yard, "--pdf", folder.filePath("bad.json/r.pdf")}), 5);
        QCOMPARE(runHeadless({yard}), 2);
    }
};

BLENDWRIGHT_SUITE(FilesTest)

} // namespace blendwright::ui::test

#include "files_test.moc"
