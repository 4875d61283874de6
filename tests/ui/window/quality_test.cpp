#include "support/suite.h"
#include "ui/panels/pages/calculator_page.h"
#include "ui/panels/pages/tables_page.h"
#include "ui/panels/steering/hand_edits.h"
#include "ui/views/charts/plan_charts.h"
#include "ui/views/fact_sheets/item_sheets.h"
#include "ui/views/fact_sheets/record_tables.h"
#include "ui/views/fact_sheets/summary.h"
#include "ui/views/gantt/schedule_page.h"
#include "ui/views/pdf/report.h"
#include "ui/views/tables/fact_sheet_view.h"
#include "window/desk.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QDoubleSpinBox>
#include <QProcess>
#include <QPushButton>
#include <QTabBar>
#include <QTest>

namespace blendwright::ui::test {

/// How certified tanks, seasons, margins and distillation are shown and steered.
class QualityTest : public QObject {
    Q_OBJECT

    using Kind = Item::Kind;
    static constexpr Item fill{Kind::Blend, 0};

    static ShownPlan terminal(const std::function<void(plant::Schedule&)>& change = {}) {
        store::Solve solve = terminalSolve();
        if (change) {
            change(solve.result.schedule);
        }
        return ShownPlan(std::make_shared<const store::Solve>(solve));
    }

    static bool showsAFault(const FactSheet& sheet) {
        return std::ranges::any_of(sheet.tables, [](const DisplayTable& table) {
            return std::ranges::any_of(table.rows, [](const TableRow& row) {
                return std::ranges::count(row.cells, Tone::Bad, &TableCell::tone) > 0;
            });
        });
    }

    template <class Field>
    static Field& fieldOf(const QWidget& page, const QString& name) {
        for (Field* field : page.findChildren<Field*>()) {
            if (field->accessibleName() == name) {
                return *field;
            }
        }
        throw std::runtime_error("no field is called " + name.toStdString());
    }

    static const FactSheet& openCalculator(Desk& desk) {
        desk.openTerminal();
        desk.window.pages().turnTo(desk.window.pages().calculator);
        return desk.window.pages().calculator->findChild<FactSheetView*>()->sheet();
    }

private slots:
    void aRunThatLeansOnItsHeelIsNoFault() {
        const ShownPlan plan = terminal();
        QVERIFY(plan.verdict.valid());
        const FactSheet sheet = factSheetOf(plan, fill);
        expectWords(sheet, {"Heel 50.0 kbbl of Regular, 33%", "RON 96.00 84.75 88.50", "RON 88.50 ≥ 88 binding",
                            "RVP 8.73 ≤ 10 1.27", "Binding: RON", "margins: RON 0.5"});
        expectWords(factSheetOf(plan, fill, true), {"RON 96.00 84.75 88.50 ≥ 88 binding"});
        expectWords({.tables = {fillsTable(plan)}}, {"Rich RON 96.00 84.75 • 88.50"});
        QVERIFY(!showsAFault(sheet) && !showsAFault({.tables = {qualitiesTable(plan), fillsTable(plan)}}));
    }

    void aFillThatLacksItsMarginIsAFault() {
        const ShownPlan plan = terminal([](plant::Schedule& schedule) {
            schedule.blends[0].components = {{"High", 22}, {"Low", 78}};
        });
        expectWords(factSheetOf(plan, fill), {"R17", "RON 88.27 ≥ 88 in margin"});
        expectWords({.tables = {fillsTable(plan)}}, {"! 88.27"});
    }

    void aFillThatShipsNextSeasonIsHeldToThatSeason() {
        const ShownPlan plan = terminal([](plant::Schedule& schedule) {
            schedule.blends[0].components = {{"High", 37.5}, {"Low", 62.5}};
            schedule.deliveries[0].start = 30;
            schedule.deliveries[0].end = 35;
        });
        expectWords(factSheetOf(plan, fill), {"RVP 8.00 ≤ 8 binding", "the tighter ones are shown"});
    }

    void theChartFollowsEachTankAndItsSeasons() {
        const Chart chart = tankQualities(terminal(), 1);
        const QualityTrace& rich = chart.at(0).quality.value();
        QCOMPARE(rich.seasons.size(), 2U);
        QVERIFY(rich.seasons[0].max == 10.0 && rich.seasons[1].from == 24 && rich.seasons[1].max == 8.0);
        QCOMPARE(rich.pieces.size(), 3U);
        QCOMPARE(rich.pieces[0].points.front(), QPointF(0, 6));
        QCOMPARE(rich.pieces[0].points.back(), QPointF(5, 1310.0 / 150));
        QVERIFY(!rich.pieces[1].offSpec && rich.pieces[2].offSpec);
        QCOMPARE(chart.at(2).quality->pieces.front().label, "7.00, estimated");
        QCOMPARE(tankQualities(terminal(), 0).at(0).quality->seasons.front().margin, 0.5);
    }

    void doubtfulStockIsPlainBeforeAndAfterASolve() {
        const Chart chart = blendChart(terminal());
        QCOMPARE(spansOf(chart[1], Bar::Kind::OffSpec), (Spans{{24, 48}}));
        QCOMPARE(spansOf(chart[2], Bar::Kind::OffSpec), (Spans{{0, 24}, {24, 48}}));
        QCOMPARE(spansOf(chart[3], Bar::Kind::Note), (Spans{{0, 48}}));
        expectWords(
            overviewSheet(*planOf(terminalSolve().inputs)),
            {"Failed Off spec Guessed Estimated quality", "Failed is off spec, with RON 86, below its min of 88"});
        expectWords(factSheetOf(terminal(), {Kind::Tank, 0}), {"Opening quality On spec Closing quality Off spec"});
        expectWords(factSheetOf(terminal(), {Kind::Grade, 0}), {"RON ≥ 88 ≥ 88 0.5 RVP ≤ 10 ≤ 8"});
    }

    void deliveriesAndDirectRunsHaveCertificates() {
        const ShownPlan plan = terminal();
        expectWords(factSheetOf(plan, {Kind::Delivery, 0}), {"Expected certificate RON 88.50 ≥ 88 0.50"});
        expectWords(factSheetOf(plan, {Kind::Delivery, 1}), {"RON 90.00", "rest on an estimate"});
        expectWords(factSheetOf(plan, {Kind::Blend, 1}), {"Expected certificate", "RVP 8.00 ≤ 8 binding"});
        const DisplayTable table = certificatesTable(plan);
        QCOMPARE(table.rows.size(), 3U);
        QCOMPARE(std::ssize(table.rows.back().cells), table.headers.size());
        expectWords({.tables = {table}}, {"Estimated Barge Rich", "Batch Direct", "90.00 • 8.00"});
    }

    void theDistillationCurveHasItsSpec() {
        const FactSheet sheet = factSheetOf(terminal(), fill);
        const auto table = std::ranges::find(sheet.tables, QString("Distillation (°C)"), &DisplayTable::title);
        QVERIFY(table != sheet.tables.end());
        const BoilingPlot& plot = table->plot.value();
        QCOMPARE(plot.lines.size(), 3U);
        QCOMPARE(plot.lines[0].points.at(1), QPointF(50, 100));
        QCOMPARE(plot.lines[2].points.back(), QPointF(100, 200));
        QVERIFY(plot.gates.size() == 1 && plot.gates[0].at == 50 && plot.gates[0].max == 115.0);
    }

    void recordsThatMakeNoSenseAreStillShown() {
        const ShownPlan plan = terminal([](plant::Schedule& schedule) { schedule.blends[0].end = -1; });
        QVERIFY(!plan.verdict.priced() && fillsTable(plan).rows.empty());
        expectWords(factSheetOf(plan, fill), {"R1:", "RON 84.75"});
        QCOMPARE(tankQualities(plan, 0).size(), 3U);
    }

    void theReportHasFillsChartsAndCertificates() {
        const QTemporaryDir folder;
        writeReport(folder.filePath("report.pdf"), planOf(terminal().solve));
        QProcess reader;
        reader.start("pdftotext", {folder.filePath("report.pdf"), "-"});
        QVERIFY(reader.waitForFinished());
        expectWords({QString::fromUtf8(reader.readAllStandardOutput())},
                    {"RVP in the tanks (psi)", "Heel, run and result", "Expected certificate: Barge",
                     "Expected certificate: Batch", "Distillation", "Opening stock to watch"});
    }

    void theChartAndTablesComeOnlyWithCertifiedTanks() {
        Desk desk;
        desk.openTerminal();
        ChartPane* pane = desk.window.pages().schedule->qualities();
        QVERIFY(pane->isVisible());
        pane->setMode(1);
        const QPointF point(pane->view()->scale().x(15), pane->view()->rowBox(0).center().y());
        QVERIFY2(pane->view()->tipAt(point).contains("Rich: RVP 8.73"), qPrintable(pane->view()->tipAt(point)));
        QTest::mouseClick(pane->view()->viewport(), Qt::LeftButton, {}, point.toPoint());
        QVERIFY(desk.session.viewState().selection().item == fill);
        pressButton("Discard");
        desk.trigger("close");
        desk.openYard();
        QVERIFY(!pane->isVisible());
        desk.window.pages().turnTo(desk.window.pages().tables);
        const auto* tabs = desk.window.pages().tables->findChild<QTabBar*>();
        QVERIFY(tabs->tabText(7) == "Fills" && !tabs->isTabVisible(7) && !tabs->isTabVisible(8));
        desk.window.pages().turnTo(desk.window.pages().calculator);
        QVERIFY(!fieldOf<QComboBox>(*desk.window.pages().calculator, "Add to").isVisible());
    }

    void theCalculatorCorrectsATank() {
        Desk desk;
        const FactSheet& sheet = openCalculator(desk);
        const QWidget& page = *desk.window.pages().calculator;
        fieldOf<QComboBox>(page, "Add to").setCurrentText("Failed, opening stock");
        QCOMPARE(sheet.title, "Off spec as it is");
        page.findChild<QPushButton*>("cheapest")->click();
        QTRY_VERIFY_WITH_TIMEOUT(sheet.title.startsWith("On spec"), 30000);
        expectWords(sheet, {"with 8.7 kbbl added", "RON 86.00 100.00 88.50 ≥ 88 binding"});
        fieldOf<QDoubleSpinBox>(page, "Time").setValue(24);
        expectWords(sheet, {"Off spec", "Outside their limits: RVP."});
        page.findChild<QCheckBox*>()->setChecked(true);
        page.findChild<QPushButton*>("cheapest")->click();
        QTRY_VERIFY_WITH_TIMEOUT(textOf(sheet).startsWith("On spec with 20.0 kbbl"), 30000);
        fieldOf<QDoubleSpinBox>(page, "Run").setValue(170);
        expectWords(sheet, {"room for only 160.0 kbbl"});
    }

    void theCalculatorTakesARunWithItsHeel() {
        Desk desk;
        const FactSheet& sheet = openCalculator(desk);
        const QWidget& page = *desk.window.pages().calculator;
        desk.session.viewState().select(fill);
        page.findChild<QPushButton*>("fromRun")->click();
        expectWords(sheet, {"On spec with 100.0 kbbl added for 695.0", "RON 96.00 84.75 88.50"});
        page.findChild<QPushButton*>("cheapest")->click();
        QTRY_COMPARE_WITH_TIMEOUT(sheet.title, "On spec as it is", 30000);
    }

    void theCalculatorRefusesATrickleFromAPump() {
        Desk desk;
        const FactSheet& sheet = openCalculator(desk);
        const QWidget& page = *desk.window.pages().calculator;
        fieldOf<QDoubleSpinBox>(page, "High").setValue(50);
        fieldOf<QDoubleSpinBox>(page, "Low").setValue(50);
        QVERIFY(sheet.title.startsWith("On spec"));
        desk.session.document().edit("Pump", [](plant::Scenario& plant) { plant.components[1].minDrawRate = 11; });
        QTRY_VERIFY(sheet.title.startsWith("Cannot be blended"));
        expectWords(sheet, {"Low is below its pump minimum", "55.00% or none"});
    }

    void aRunsDialogJudgesTheTank() {
        Desk desk;
        desk.openTerminal();
        desk.session.viewState().select(fill);
        whenDialog([](QDialog& dialog) {
            const FactSheet& sheet = dialog.findChild<FactSheetView*>()->sheet();
            expectWords(sheet, {"On spec", "RON 96.00 84.75 88.50"});
            typeInto(dialog, "End", 6);
            typeInto(dialog, "Quantity", 110);
            expectWords(sheet, {"Off spec", "RON (lacks its margin)"});
            dialog.accept();
        });
        desk.trigger("editRecord");
        QVERIFY2(desk.inspected().contains("R17"), qPrintable(desk.inspected()));
    }

    void aPinnedFillIsKeptAndTheBoundIsForAllSchedules() {
        Desk desk;
        desk.openTerminal();
        HandEdits(desk.session).setPinned({fill}, true);
        const plant::Blend pinned = desk.plan().schedule.blends[0];
        desk.trigger("solve");
        QVERIFY(desk.waitForSolves());
        QVERIFY(desk.plan().verdict.valid());
        QCOMPARE(std::ranges::count(desk.plan().schedule.blends, pinned), 1);
        expectWords({.tables = {costTable(desk.plan())}}, {"no valid schedule costs less", "with or without the pins"});
    }

    void rollingForwardKeepsWhatIsInTheTanks() {
        Desk desk;
        desk.openTerminal();
        whenDialog([](QDialog& dialog) {
            dialog.findChild<QWidget*>("start")->setProperty("text", "7");
            dialog.findChild<QPushButton*>("accept")->click();
        });
        desk.trigger("newDay");
        desk.session.solver().abandon(); // what was carried over stays on show
        QCOMPARE(desk.figure("Status"), "Edited");
        expectWords(factSheetOf(desk.plan(), {Kind::Tank, 0}), {"Opening stock RON 88.50"});
        QCOMPARE(tankQualities(desk.plan(), 1).at(0).quality->seasons.at(1).from, 17.0);
    }
};

BLENDWRIGHT_SUITE(QualityTest)

} // namespace blendwright::ui::test

#include "quality_test.moc"
