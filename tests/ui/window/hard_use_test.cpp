#include "io/schema/references.h"
#include "support/suite.h"
#include "ui/common/text.h"
#include "ui/panels/pages/time_field.h"
#include "ui/panels/solving/options_dialog.h"
#include "ui/views/fact_sheets/item_sheets.h"
#include "ui/views/pdf/report.h"
#include "window/desk.h"

#include <QAbstractItemView>
#include <QDateTimeEdit>
#include <QLabel>
#include <QLineEdit>
#include <QProcess>
#include <QRandomGenerator>
#include <QScopeGuard>
#include <QTest>
#include <QTextDocument>

namespace blendwright::ui::test {

/// The real window and the real solver, treated roughly.
class HardUseTest : public QObject {
    Q_OBJECT

    static QList<QByteArray> childrenOf(qint64 process) {
        const QDir threads(QStringLiteral("/proc/%1/task").arg(process));
        QByteArray all;
        for (const QString& thread : threads.entryList(QDir::Dirs | QDir::NoDotAndDotDot)) {
            all += contentsOf(threads.filePath(thread + "/children"));
        }
        return all.isEmpty() ? QList<QByteArray>() : all.simplified().split(' ');
    }

    static bool isRunning(const QByteArray& process) {
        const QByteArray state = contentsOf("/proc/" + process + "/stat");
        return !state.isEmpty() && !state.contains(") Z");
    }

    static QList<QByteArray> solvers() { return childrenOf(QCoreApplication::applicationPid()); }

    static void solveEndlessly(Desk& desk) {
        saveSolveOptions({.timeLimit = 1000, .gap = 0, .threads = 1});
        QVERIFY(desk.window.files().openSample("week"));
        desk.trigger("solve");
        QTRY_VERIFY_WITH_TIMEOUT(desk.session.solver().live()->result.cost, 120000);
    }

    /// All that the window's labels, tooltips and item views would show.
    static QString shownTexts(const QWidget& window) {
        QString shown;
        const auto add = [&](const QString& text, Qt::TextFormat format) {
            QTextDocument rich;
            const bool isRich = format == Qt::RichText || (format == Qt::AutoText && Qt::mightBeRichText(text));
            rich.setHtml(isRich ? text : QString());
            shown += (isRich ? rich.toPlainText() : text) + '\n';
        };
        for (const QWidget* widget : window.findChildren<QWidget*>()) {
            add(widget->toolTip(), Qt::AutoText);
            if (const auto* label = qobject_cast<const QLabel*>(widget)) {
                add(label->text(), label->textFormat());
            }
            const auto* view = qobject_cast<const QAbstractItemView*>(widget);
            const QAbstractItemModel* model = view != nullptr && view->isVisible() ? view->model() : nullptr;
            for (int row = 0; model != nullptr && row < model->rowCount(); ++row) {
                for (int column = 0; column < model->columnCount(); ++column) {
                    add(model->index(row, column).data(Qt::ToolTipRole).toString(), Qt::AutoText);
                }
            }
        }
        return shown;
    }

    static QString reportText(Desk& desk) {
        const QString path = desk.folder.filePath("it's \"отчёт\" 報告.pdf");
        writeReport(path, desk.session.viewState().plan(), {});
        QProcess reader;
        reader.start("pdftotext", {path, "-"});
        reader.waitForFinished();
        return QString::fromUtf8(reader.readAllStandardOutput()).simplified();
    }

private slots:
    void solveAndStopAHundredTimes() {
        Desk desk;
        saveSolveOptions({.timeLimit = 1000, .gap = 0, .threads = 1});
        QVERIFY(desk.window.files().openSample("starter"));
        QRandomGenerator random(1);
        qsizetype openFiles = 0;
        for (int round = 0; round < 100; ++round) {
            desk.trigger("solve");
            QTest::qWait(random.bounded(round % 10 == 0 ? 500 : 30));
            desk.session.solver().stop();
            QVERIFY(desk.waitForSolves());
            openFiles = round == 10 ? QDir("/proc/self/fd").count() : openFiles;
        }
        QVERIFY(solvers().isEmpty());
        QVERIFY(QDir("/proc/self/fd").count() < openFiles + 10);
        for (const store::SolvePtr& solve : desk.session.document().project().currentEntry().solves) {
            QVERIFY(planOf(solve)->verdict.valid());
        }
        saveSolveOptions({.timeLimit = 1000, .gap = 0.2, .threads = 1});
        desk.trigger("solve");
        QVERIFY(desk.waitForSolves() && desk.plan().hasSchedule);
    }

    void aScenarioEditedWhileItSolvesKeepsTheInputsAsSolved() {
        Desk desk;
        solveEndlessly(desk);
        const store::Snapshot solved = desk.session.document().snapshot();
        desk.session.document().edit("Clear", [](plant::Scenario& scenario) { scenario = {}; });
        desk.trigger("stop");
        QVERIFY(desk.waitForSolves());
        QCOMPARE(desk.figure("Status"), "Out of date");
        QVERIFY(desk.session.document().solve()->inputs == solved && desk.plan().verdict.valid());
    }

    void deletingAScenarioEndsItsSolves() {
        Desk desk;
        solveEndlessly(desk);
        Document& document = desk.session.document();
        const store::Id solving = document.scenarioId();
        const store::Id waiting = document.branch("Other");
        desk.trigger("solve");
        document.branch("Kept");
        QCOMPARE(desk.session.solver().waiting(), 1U);
        document.removeScenario(waiting);
        document.removeScenario(solving);
        QVERIFY(desk.waitForSolves());
        QVERIFY(solvers().isEmpty() && document.project().currentEntry().solves.empty());
    }

    void aClosedWindowLeavesNoSolver() {
        Desk desk;
        solveEndlessly(desk);
        QCOMPARE(solvers().size(), 1);
        pressButton("Discard");
        QVERIFY(desk.window.close());
        QVERIFY(solvers().isEmpty());
    }

    void aKilledWindowLeavesNoSolverAndItsBestScheduleComesBack() {
        Desk desk;
        saveSolveOptions({.timeLimit = 1000, .gap = 0, .threads = 1});
        QProcess victim;
        victim.start(QCoreApplication::applicationDirPath() + "/blendwright", {"--sample", "week", "--solve"});
        const QDir recovery(ProjectFile::usualRecoveryFolder());
        QTRY_VERIFY_WITH_TIMEOUT(!QDir(recovery.path()).entryList({"*.blendwright"}).isEmpty(), 120000);
        const QList<QByteArray> orphans = childrenOf(victim.processId());
        QCOMPARE(orphans.size(), 1);
        victim.kill();
        QVERIFY(victim.waitForFinished());
        QTRY_VERIFY_WITH_TIMEOUT(!isRunning(orphans.front()), 60000);

        pressButton("Restore");
        QVERIFY(desk.window.files().offerRecovery());
        QCOMPARE(desk.session.document().solve()->label, "Interrupted solve");
        QVERIFY(desk.plan().hasSchedule && desk.plan().verdict.valid());
    }

    void markupInEveryNameStaysText() {
        using io::schema::TableId;
        const std::string mark = "<b>§</b>&lt;%1';--/";
        Desk desk;
        desk.openYard();
        desk.session.document().edit("Rename", [&](plant::Scenario& scenario) {
            scenario.name = mark;
            scenario.quantityUnit = scenario.moneyUnit = mark;
            for (const TableId table : {TableId::Properties, TableId::Components, TableId::Grades, TableId::Blenders,
                                        TableId::Tanks, TableId::Orders}) {
                for (const io::schema::Row& row : io::schema::rows(scenario, table)) {
                    io::schema::rename(scenario, row, mark + std::to_string(row.index()));
                }
            }
        });
        desk.trigger("solveAfresh");
        QVERIFY(desk.waitForSolves() && desk.plan().hasSchedule);
        QString shown;
        for (QAction* turn : desk.window.pages().turnActions()) {
            turn->trigger();
            QTest::qWait(50);
            shown += shownTexts(desk.window);
        }
        for (const Item::Kind kind : {Item::Kind::Blend, Item::Kind::Delivery, Item::Kind::Order, Item::Kind::Tank,
                                      Item::Kind::Blender, Item::Kind::Component}) {
            desk.session.viewState().select({kind, 0});
            QTest::qWait(50);
            QTextDocument tip;
            tip.setHtml(tooltipOf(desk.plan(), {kind, 0}));
            shown += shownTexts(desk.window) + tip.toPlainText();
        }
        QVERIFY(shown.count(qs(mark)) > 50);
        const qsizetype spoilt = shown.remove(qs(mark)).indexOf("§");
        QVERIFY2(spoilt < 0, qPrintable(shown.mid(spoilt - 40, 100)));
        QVERIFY(reportText(desk).contains(qs(mark) + '0'));
    }

    void figuresAndDatesFollowTheLocaleButNotTheClockChange_data() {
        QTest::addColumn<QString>("locale");
        QTest::addColumn<QString>("cost");
        QTest::newRow("German") << "de_DE"
                                << "1.535,0 k$";
        QTest::newRow("Russian") << "ru_RU"
                                 << "1 535,0 k$";
    }

    void figuresAndDatesFollowTheLocaleButNotTheClockChange() {
        QFETCH(const QString, locale);
        QFETCH(const QString, cost);
        const auto restore = qScopeGuard([before = QLocale(), zone = qgetenv("TZ")] {
            QLocale::setDefault(before);
            zone.isEmpty() ? qunsetenv("TZ") : qputenv("TZ", zone);
        });
        QLocale::setDefault(QLocale(locale));
        qputenv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3");
        const QDate change(2027, 3, 28); // its clocks skip from 02:00 to 03:00
        QCOMPARE(QDateTime(change, {1, 0}).secsTo(QDateTime(change, {4, 0})), 2 * 3600);

        Desk desk;
        desk.openYard();
        QCOMPARE(desk.figure("Total cost"), cost);
        store::Solve solve = yardSolve();
        desk.session.document().edit("Start", [](plant::Scenario& scenario) { scenario.start = "2027-03-27T21:30"; });
        solve.inputs = desk.session.document().snapshot();
        desk.session.document().addSolve(desk.session.document().scenarioId(), solve);
        desk.session.viewState().select({Item::Kind::Delivery, 0});
        QTRY_VERIFY2(desk.inspected().contains("02:30 – 07:30"), qPrintable(desk.inspected()));
        QVERIFY(reportText(desk).contains("02:30"));
        choosePath(desk.folder.path());
        desk.trigger("exportCsv");
        QVERIFY(contentsOf(desk.folder.filePath("blends.csv")).contains("100;2027-03-27 21:30:00;2027-03-28 02:30:00"));

        TimeField field("When");
        field.setScenario(*solve.inputs);
        auto* typed = field.findChild<QDateTimeEdit*>();
        for (const auto& [hour, text] :
             {std::pair{0, "2027-03-27 21:30"}, {5, "2027-03-28 02:30"}, {48, "2027-03-29 21:30"}}) {
            field.setHour(hour);
            QCOMPARE(typed->text(), text);
        }
        typed->findChild<QLineEdit*>()->setText("2027-03-28 02:45");
        typed->interpretText();
        QCOMPARE(field.hour(), 5.25);

        desk.trigger("solve"); // its gap of 0.02 must reach the solver with a point
        QVERIFY(desk.waitForSolves() && desk.plan().result.bound);
    }
};

BLENDWRIGHT_SUITE(HardUseTest)

} // namespace blendwright::ui::test

#include "hard_use_test.moc"
