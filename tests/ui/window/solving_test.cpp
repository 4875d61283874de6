#include "plant/round_figures.h"
#include "support/suite.h"
#include "ui/common/actions.h"
#include "ui/common/text.h"
#include "ui/editors/grid/grid_view.h"
#include "ui/editors/scenario_editor.h"
#include "ui/editors/what_if/try_it_menu.h"
#include "ui/panels/pages/calculator_page.h"
#include "ui/panels/pages/compare_page.h"
#include "ui/panels/solving/options_dialog.h"
#include "ui/panels/sweep/case_table.h"
#include "ui/panels/sweep/sweep_dialog.h"
#include "ui/views/fact_sheets/recipe_tables.h"
#include "ui/views/gantt/schedule_page.h"
#include "ui/views/tables/fact_sheet_view.h"
#include "window/desk.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QDoubleSpinBox>
#include <QLabel>
#include <QPushButton>
#include <QSettings>
#include <QTest>

namespace blendwright::ui::test {

/// The real window with the real solver.
namespace {

/// Returns the text of the cell that "Show in the inputs" goes to.
QString followFirstReason(Desk& desk) {
    for (QLabel* link : desk.window.findChildren<QLabel*>()) {
        if (link->isVisible() && link->text().contains("Show in the inputs")) {
            emit link->linkActivated({});
            return desk.window.pages().inputs->grid().currentIndex().data().toString();
        }
    }
    return {};
}

} // namespace

class SolvingTest : public QObject {
    Q_OBJECT

    static QList<QStringList> csvRows(const QString& path) {
        QList<QStringList> rows;
        for (const QString& line : QString::fromUtf8(contentsOf(path)).split('\n', Qt::SkipEmptyParts).mid(1)) {
            rows << line.trimmed().split(',');
        }
        return rows;
    }

    template <class Record>
    static bool isListed(const QList<QStringList>& rows, const QStringList& names, const Record& record,
                         double quantity) {
        const auto near = [](const QString& text, double value) { return std::abs(text.toDouble() - value) < 1e-6; };
        return std::ranges::any_of(rows, [&](const QStringList& row) {
            return row.mid(0, 3) == names && near(row[3], record.start) && near(row[4], record.end) &&
                   near(row[5], quantity);
        });
    }

private slots:
    void opensSolvesAndExports() {
        Desk desk;
        choosePath(BLENDWRIGHT_SOURCE_DIR "/samples/starter.json");
        desk.trigger("open");
        QVERIFY(!desk.canTrigger("exportCsv"));
        QTest::mouseClick(desk.window.findChild<QWidget*>("solveButton"), Qt::LeftButton);
        QCOMPARE(desk.figure("Status"), "Solving…");
        QVERIFY(desk.waitForSolves());
        const ShownPlan& plan = desk.plan();
        QVERIFY(plan.hasSchedule && plan.verdict.valid() && plan.result.bound);
        QVERIFY(!desk.blends().boxOf({Item::Kind::Blend, 0}).isEmpty());

        choosePath(desk.folder.path());
        desk.trigger("exportCsv");
        const auto blends = csvRows(desk.folder.filePath("blends.csv"));
        QCOMPARE(blends.size(), std::ssize(plan.schedule.blends));
        for (const plant::Blend& run : plan.schedule.blends) {
            QVERIFY(isListed(blends, {qs(run.blender), qs(run.grade), qs(run.tank)}, run, run.quantity()));
        }
        const auto deliveries = csvRows(desk.folder.filePath("deliveries.csv"));
        QCOMPARE(deliveries.size(), std::ssize(plan.schedule.deliveries));
        for (const plant::Delivery& lift : plan.schedule.deliveries) {
            QVERIFY(isListed(deliveries, {qs(lift.order), qs(plan.gradeOf(lift)), qs(lift.tank)}, lift, lift.quantity));
        }
        const QStringList total = csvRows(desk.folder.filePath("costs.csv")).back();
        QVERIFY(std::abs(total[1].toDouble() / plan.verdict.cost.total() - 1) < 1e-9);
    }

    void solvesQueueUpAndEachIsFiledUnderItsScenario() {
        Desk desk;
        desk.openYard();
        desk.trigger("solve");
        desk.session.document().branch("Dear");
        desk.session.document().edit("Price", [](plant::Scenario& scenario) { scenario.components[0].cost = 20; });
        desk.trigger("solve");
        desk.trigger("solve");
        QCOMPARE(desk.session.solver().waiting(), 1U);
        QVERIFY(desk.waitForSolves());
        const auto& entries = desk.session.document().project().entries;
        QVERIFY(entries[0].solve()->result.cost->total() <= 1535);
        QVERIFY(entries[1].solve()->result.cost->total() > 2400);
    }

    void outageThenResolveThenCompare() {
        Desk desk;
        desk.openYard();
        desk.trigger("solve");
        QVERIFY(desk.waitForSolves());
        whenDialog([](QDialog& dialog) {
            dialog.findChild<QWidget*>("from")->setProperty("text", "0");
            dialog.findChild<QWidget*>("to")->setProperty("text", "48");
            dialog.findChild<QPushButton*>("accept")->click();
        });
        desk.window.findChild<TryItMenu*>()->actions().constFirst()->trigger();
        QVERIFY(desk.session.viewState().ghost());
        QVERIFY(desk.waitForSolves());
        QVERIFY(desk.plan().hasSchedule);
        QCOMPARE(std::ranges::count(desk.plan().schedule.blends, "B1", &plant::Blend::blender), 0);

        ComparePage* page = desk.window.pages().compare;
        desk.window.pages().turnTo(page);
        const QString text = textOf(page->findChild<FactSheetView*>()->sheet());
        QVERIFY2(text.contains("more than A") && text.contains("Blender outages › B1"), qPrintable(text));
        page->findChild<QCheckBox*>()->click();
        desk.window.pages().turnTo(desk.window.pages().schedule);
        QVERIFY(std::ranges::count(desk.blends().chart()[0].bars, Bar::Kind::Ghost, &Bar::kind) > 0);
    }

    void aSweepRunsEachCaseAndOneCanBeAdopted() {
        Desk desk;
        desk.openYard();
        desk.trigger("sweep");
        auto* dialog = desk.window.findChild<SweepDialog*>();
        dialog->findChild<CaseTable*>()->paste("slip,components,Hihg,cost,1");
        auto* run = dialog->findChild<QPushButton*>("run");
        run->click();
        QVERIFY(!run->isEnabled());
        QTRY_VERIFY_WITH_TIMEOUT(run->isEnabled(), 60000);
        auto* results = dialog->findChild<FactSheetView*>();
        const DisplayTable table = results->sheet().tables.at(0);
        QCOMPARE(table.rows.size(), 4U);
        QVERIFY2(table.rows[1].cells.at(3).number > 50 && table.note.contains("Hihg"),
                 qPrintable(textOf(results->sheet())));
        emit results->opened(table.rows[1].item);
        QCOMPARE(desk.session.document().scenario().name, "dear High");
        QCOMPARE(desk.plan().verdict.cost.total(), table.rows[1].cells[2].number.value());
    }

    void thePublishedLoopLogsItsIterations() {
        Desk desk;
        QVERIFY(desk.window.files().openSample("starter"));
        saveSolveOptions({.method = "pmcr", .timeLimit = 8, .gap = 0, .threads = 1});
        QSettings().setValue("loop/iterations", 1);
        desk.trigger("solve");
        QVERIFY(desk.waitForSolves());
        QVERIFY(desk.plan().verdict.valid());
        QCOMPARE(desk.plan().result.iterations.size(), 1U);
    }

    void liveModeKeepsOneSolveUpToDate() {
        Desk desk;
        desk.openYard();
        desk.trigger("live");
        for (const double cost : {11, 12}) {
            desk.session.document().edit("Price",
                                         [cost](plant::Scenario& scenario) { scenario.components[0].cost = cost; });
            QTRY_VERIFY_WITH_TIMEOUT(desk.session.document().solve()->inputs->components[0].cost == cost, 60000);
        }
        QCOMPARE(desk.session.document().project().currentEntry().solves.size(), 2U);
    }

    void dragThenViolationThenPinThenSolve() {
        Desk desk;
        desk.openYard();
        const Item run{Item::Kind::Blend, 1};
        const QPointF middle = desk.blends().boxOf(run).center();
        QTest::mouseClick(desk.blends().viewport(), Qt::LeftButton, {}, middle.toPoint());
        dragMouse(desk.blends().viewport(), middle, middle + QPointF(2 * desk.blends().scale().perHour(), 0));
        QVERIFY(!desk.plan().verdict.valid());
        desk.blends().setFocus();
        QTest::keyClick(&desk.blends(), Qt::Key_P);
        const plant::Blend pinned = desk.plan().schedule.blends[1];
        QVERIFY(pinned.pinned);
        desk.trigger("solve");
        QVERIFY(desk.waitForSolves());
        QVERIFY(desk.plan().hasSchedule && desk.plan().verdict.valid());
        QCOMPARE(std::ranges::count(desk.plan().schedule.blends, pinned), 1);
    }

    void anImpossibleSpecIsExplainedAndLeadsToItsCell() {
        Desk desk;
        desk.openYard();
        desk.session.document().edit("Spec",
                                     [](plant::Scenario& scenario) { scenario.grades[1].specs[0].value.min = 101; });
        desk.trigger("solve");
        QVERIFY(desk.waitForSolves());
        QCOMPARE(desk.figure("Status"), "Infeasible");
        QVERIFY2(desk.inspected().contains("Premium"), qPrintable(desk.inspected()));
        QVERIFY2(desk.inspected().contains("to 101. Undoing it gives a schedule."), qPrintable(desk.inspected()));
        QCOMPARE(followFirstReason(desk), "101");
        QCOMPARE(desk.window.pages().current(), desk.window.pages().inputs);
    }

    void aSolveIsTidiedUntilThatIsUnticked() {
        Desk desk;
        QSettings().remove("solve/tidy");
        QVERIFY(savedSolveOptions().tidy);
        QVERIFY(desk.window.files().openSample("starter"));
        desk.trigger("solve");
        QVERIFY(desk.waitForSolves());
        QCOMPARE(plant::tidinessOf(desk.plan().scenario, desk.plan().schedule).untidy(), 0);
        QVERIFY2(desk.inspected().contains("Tidying "), qPrintable(desk.inspected()));
        const OptionsDialog dialog(savedSolveOptions());
        dialog.findChild<QCheckBox*>("tidy")->click();
        dialog.save();
        QVERIFY(!savedSolveOptions().tidy);
    }

    void aPrintedRecipeIsOnSpecWhenTypedIntoTheCalculator() {
        Desk desk;
        QVERIFY(desk.window.files().openSample("starter"));
        desk.trigger("solve");
        QVERIFY(desk.waitForSolves());
        QVERIFY(!std::ranges::all_of(desk.plan().schedule.blends, plant::hasTidyRecipe));
        CalculatorPage* page = desk.window.pages().calculator;
        desk.window.pages().turnTo(page);
        for (std::size_t run = 0; run < desk.plan().schedule.blends.size(); ++run) {
            desk.session.viewState().select({Item::Kind::Blend, run});
            QTRY_VERIFY(page->findChild<QPushButton*>("fromRun")->isEnabled());
            page->findChild<QPushButton*>("fromRun")->click();
            for (const TableRow& row : recipeTable(desk.plan(), run, false).rows) {
                const auto boxes = page->findChildren<QDoubleSpinBox*>();
                QDoubleSpinBox* box = *std::ranges::find(boxes, row.cells[0].text, &QWidget::accessibleName);
                box->setValue(0);
                box->setValue(row.cells[2].text.chopped(1).toDouble());
            }
            const QString verdict = page->findChild<FactSheetView*>()->sheet().title;
            QVERIFY2(verdict.startsWith("On spec"), qPrintable(verdict));
        }
    }

    void aMistypedFigureLeadsToItsCellWithNoEarlierSchedule() {
        Desk desk;
        desk.openYard();
        desk.session.document().dropSolve(desk.session.document().solve()->id);
        desk.session.document().edit("Order", [](plant::Scenario& scenario) { scenario.orders[1].quantity = 950; });
        desk.trigger("solve");
        QVERIFY(desk.waitForSolves());
        QVERIFY2(desk.inspected().contains("Single changes"), qPrintable(desk.inspected()));
        QCOMPARE(followFirstReason(desk), "950");
    }

    void theCalculatorFindsTheCheapestRecipe() {
        Desk desk;
        desk.openYard();
        CalculatorPage* page = desk.window.pages().calculator;
        desk.window.pages().turnTo(page);
        const FactSheet& sheet = page->findChild<FactSheetView*>()->sheet();
        desk.session.viewState().select({Item::Kind::Blend, 0});
        page->findChild<QPushButton*>("fromRun")->click();
        QVERIFY(textOf(sheet).startsWith("On spec at 8 k$/kbbl"));
        page->findChild<QPushButton*>("cheapest")->click();
        QTRY_VERIFY_WITH_TIMEOUT(textOf(sheet).startsWith("On spec at 7.6 k$/kbbl"), 30000);
        page->findChild<QComboBox*>()->setCurrentText("Premium");
        QVERIFY(textOf(sheet).startsWith("Off spec"));
    }
};

BLENDWRIGHT_SUITE(SolvingTest)

} // namespace blendwright::ui::test

#include "solving_test.moc"
