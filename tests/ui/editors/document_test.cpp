#include "plant/validation.h"
#include "store/database.h"
#include "store/storage.h"
#include "support/suite.h"
#include "ui/common/text.h"
#include "ui/document/project_file.h"

#include <QProcess>
#include <QSignalSpy>
#include <QTemporaryDir>
#include <QTest>

namespace blendwright::ui::test {
namespace {

constexpr const char* victimVariable = "BLENDWRIGHT_VICTIM_FOLDER";

void setHorizon(Document& document, double hours, const QString& mergeKey = {}) {
    document.edit(
        "Horizon", [hours](plant::Scenario& scenario) { scenario.horizon = hours; }, mergeKey);
}

QString failureOf(const std::function<void()>& attempt) {
    try {
        attempt();
    } catch (const store::Error& error) {
        return error.what();
    }
    return {};
}

/// The document and file of one window.
struct Desk {
    explicit Desk(const QString& folder) : file(document, folder + "/recovery") {}
    Document document;
    ProjectFile file;
};

/// The lock of a window on another computer, last touched some minutes ago.
void leaveLock(const QString& path, int minutesAgo) {
    io::writeFile(toPath(path), "4242\nblendwright\nfar-desk\n0123abcd\n4567ef\n");
    std::filesystem::last_write_time(toPath(path),
                                     std::filesystem::file_time_type::clock::now() - std::chrono::minutes(minutesAgo));
}

double savedHorizon(const QString& path) {
    return store::load(toPath(path)).currentEntry().scenario->horizon;
}

} // namespace

class DocumentTest : public QObject {
    Q_OBJECT
private slots:
    void theTemplateIsWhole() { QVERIFY(plant::validate(Document().scenario()).empty()); }

    void editsMergeByKeyAndAnEmptyOneLeavesNoStep() {
        Document document;
        setHorizon(document, 72);
        QCOMPARE(document.undoStack()->count(), 0);
        setHorizon(document, 80, "drag");
        setHorizon(document, 90, "drag");
        QCOMPARE(document.undoStack()->count(), 1);
        document.undoStack()->undo();
        QCOMPARE(document.scenario().horizon, 72.0);
        document.undoStack()->redo();
        QCOMPARE(document.scenario().horizon, 90.0);
    }

    void aSolveGoesOutOfDateAndOutlivesUndo() {
        Document document;
        setHorizon(document, 80);
        document.addSolve(document.scenarioId(), {});
        document.edit("Notes", [](plant::Scenario& scenario) { scenario.description = "notes"; });
        QVERIFY(!document.isOutOfDate(*document.solve()));
        document.undoStack()->setIndex(0);
        QVERIFY(document.isOutOfDate(*document.solve()));
        QVERIFY(document.isModified());
        setHorizon(document, 80);
        QVERIFY(!document.isOutOfDate(*document.solve()));
    }

    void removingAScenarioOrASolveCanBeUndone() {
        Document document;
        const store::Id base = document.scenarioId();
        const store::Id child = document.branch("New plant");
        QCOMPARE(document.scenario().name, "New plant (2)");
        const auto first = document.addSolve(child, {});
        const store::Id second = document.addSolve(child, {}).value_or(0);
        document.editSolve("Rename", second, [](store::Solve& solve) { solve.label = "Best"; });
        document.removeSolve(second);
        QCOMPARE(document.solve()->id, first);
        const store::Id grandchild = document.branch("Grandchild");
        document.removeScenario(child);
        QCOMPARE(document.project().find(grandchild)->parent, base);
        QVERIFY(!document.addSolve(child, {}));
        document.undoStack()->undo();
        QCOMPARE(document.project().find(grandchild)->parent, child);
        document.undoStack()->setIndex(2);
        QCOMPARE(document.solve()->label, "Best");
        QCOMPARE(document.project().find(child)->solves.size(), 2U);
    }

    void aSecondWindowCannotOverwriteTheFirst() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("plant.blendwright");
        Desk first(folder.path());
        first.file.saveAs(path);
        Desk second(folder.path());
        second.file.open(path);
        QVERIFY(second.file.notice().contains("another window"));
        setHorizon(second.document, 1);
        QVERIFY(failureOf([&] { second.file.save(); }).contains("another window"));
        QVERIFY(failureOf([&] { second.file.saveAs(path); }).contains("another window"));
        second.file.saveAs(folder.filePath("copy.blendwright"));
        QVERIFY(second.file.canSaveInPlace() && !second.document.isModified());
        QCOMPARE(savedHorizon(path), 72.0);
    }

    void aLockFromAnotherComputerGoesStale() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("plant.blendwright");
        Desk desk(folder.path());
        store::save(toPath(path), desk.document.project());
        leaveLock(folder.filePath(".plant.blendwright.lock"), 5);
        desk.file.open(path);
        setHorizon(desk.document, 1);
        QVERIFY(failureOf([&] { desk.file.save(); }).contains("on far-desk since"));
        leaveLock(folder.filePath(".plant.blendwright.lock"), 11);
        desk.file.save();
        QCOMPARE(savedHorizon(path), 1.0);
    }

    void workLeftByACrashOnAnotherComputerIsOffered() {
        const QTemporaryDir folder;
        const Desk desk(folder.path());
        QDir(folder.path()).mkdir("recovery");
        store::save(toPath(folder.filePath("recovery/left.blendwright")), desk.document.project());
        leaveLock(folder.filePath("recovery/left.blendwright.alive"), 5);
        QCOMPARE(desk.file.recoverable().size(), 0);
        leaveLock(folder.filePath("recovery/left.blendwright.alive"), 11);
        QCOMPARE(desk.file.recoverable().size(), 1);
    }

    void aLiveLockIsRenewedAndNoticesATakeOver() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("lock");
        FileLock lock(path);
        const QSignalSpy lost(&lock, &FileLock::lost);
        QVERIFY(lock.take());
        std::filesystem::last_write_time(toPath(path),
                                         std::filesystem::file_time_type::clock::now() - std::chrono::hours(1));
        lock.findChild<QTimer*>()->setInterval(1);
        QTRY_VERIFY(QFileInfo(path).lastModified().secsTo(QDateTime::currentDateTime()) < 60);
        FileLock other(path);
        QVERIFY(!other.take() && other.takeOver());
        QTRY_COMPARE(lost.size(), 1);
    }

    void aWindowThatWasTakenOverNeitherSavesNorUnlocks() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("plant.blendwright");
        Desk second(folder.path());
        {
            Desk first(folder.path());
            first.file.saveAs(path);
            second.file.open(path);
            second.file.takeOver();
            QVERIFY(failureOf([&] { first.file.save(); }).contains("another window"));
        }
        QVERIFY(QFileInfo::exists(folder.filePath(".plant.blendwright.lock")));
        setHorizon(second.document, 1);
        second.file.save();
        QCOMPARE(savedHorizon(path), 1.0);
    }

    void aChangeThatWaitsInAnotherProgramsLogIsNotOverwritten() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("plant.blendwright");
        Desk desk(folder.path());
        store::save(toPath(path), desk.document.project());
        store::Database tool = store::Database::onDisk(toPath(path));
        tool.execute("PRAGMA journal_mode = WAL; SELECT * FROM inputs");
        desk.file.open(path);
        desk.file.save();
        desk.file.save();
        tool.execute("UPDATE inputs SET horizon = 5");
        QVERIFY(failureOf([&] { desk.file.save(); }).contains("Another program"));
        QCOMPARE(savedHorizon(path), 5.0);
    }

    void aFileThatIsReadOnlyOrChangedIsNotOverwritten() {
        const QTemporaryDir folder;
        const QString path = folder.filePath("plant.blendwright");
        Desk desk(folder.path());
        desk.file.saveAs(path);
        setHorizon(desk.document, 1);
        QFile::setPermissions(path, QFile::ReadOwner);
        QVERIFY(failureOf([&] { desk.file.save(); }).contains("read-only"));
        QFile::setPermissions(path, QFile::ReadOwner | QFile::WriteOwner);
        store::writeScenario(toPath(path), {.name = std::string(9000, 'x'), .horizon = 5});
        QVERIFY(failureOf([&] { desk.file.save(); }).contains("Another program"));
        QVERIFY(failureOf([&] { desk.file.open(folder.filePath("none.blendwright")); }).contains("No such file"));
        QVERIFY(desk.document.isModified() && desk.document.scenario().horizon == 1);
        QCOMPARE(savedHorizon(path), 5.0);
    }

    /// The test runs itself as a second program, which edits and is then killed.
    void unsavedWorkComesBackAfterAKill() {
        if (const QString folder = qEnvironmentVariable(victimVariable); !folder.isEmpty()) {
            Desk victim(folder);
            victim.file.saveAs(folder + "/plant.blendwright");
            setHorizon(victim.document, 99);
            QTest::qWait(60000);
            return;
        }
        const QTemporaryDir folder;
        QProcess victim;
        victim.setEnvironment(QProcess::systemEnvironment() << QString(victimVariable) + '=' + folder.path());
        victim.start(QCoreApplication::applicationFilePath(), {"DocumentTest", QTest::currentTestFunction()});
        QTRY_COMPARE_WITH_TIMEOUT(QDir(folder.filePath("recovery")).entryList({"*.blendwright"}).size(), 1, 50000);
        Desk desk(folder.path());
        QVERIFY(desk.file.recoverable().isEmpty()); // its window is still alive
        victim.kill();
        QVERIFY(victim.waitForFinished());

        const QList<Recoverable> found = desk.file.recoverable();
        QCOMPARE(found.size(), 1);
        QCOMPARE(found[0].title, "New plant");
        desk.file.recover(found[0]);
        QVERIFY(desk.document.isModified() && desk.file.recoverable().isEmpty());
        desk.file.save();
        QCOMPARE(savedHorizon(folder.filePath("plant.blendwright")), 99.0);
        QTRY_VERIFY(QDir(folder.filePath("recovery")).entryList({"*.blendwright"}).isEmpty());
    }

    void aFailingAutosaveSaysSo() {
        Desk desk("/dev/null");
        QSignalSpy failed(&desk.file, &ProjectFile::autosaveFailed);
        setHorizon(desk.document, 1);
        QVERIFY(failed.wait(30000));
    }
};

BLENDWRIGHT_SUITE(DocumentTest)

} // namespace blendwright::ui::test

#include "document_test.moc"
