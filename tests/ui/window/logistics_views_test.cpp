#include "support/suite.h"
#include "ui/panels/pages/tables_page.h"
#include "ui/views/charts/plan_charts.h"
#include "ui/views/diagram/diagram_frame.h"
#include "ui/views/fact_sheets/commerce_tables.h"
#include "ui/views/fact_sheets/comparison_sheet.h"
#include "ui/views/fact_sheets/item_sheets.h"
#include "ui/views/fact_sheets/record_tables.h"
#include "ui/views/fact_sheets/summary.h"
#include "ui/views/gantt/schedule_page.h"
#include "ui/views/pdf/report.h"
#include "window/desk.h"

#include <QComboBox>
#include <QProcess>
#include <QTabBar>
#include <QTest>

namespace blendwright::ui::test {

/// How holds, gaps, outlets, trades, order ranges and direct runs are shown.
class LogisticsViewsTest : public QObject {
    Q_OBJECT

    using Kind = Item::Kind;

    static ShownPlan harbour(const std::function<void(plant::Scenario&, plant::Schedule&)>& change = {}) {
        store::Solve solve = harbourSolve();
        if (change) {
            plant::Scenario changed = *solve.inputs;
            change(changed, solve.result.schedule);
            solve.inputs = std::make_shared<const plant::Scenario>(changed);
        }
        return ShownPlan(std::make_shared<const store::Solve>(solve));
    }

    static QString detailAt(double hour, DiagramFrame::Column column, std::size_t row) {
        return diagramFrameAt(harbour(), hour).columns.at(column).at(row).detail.simplified();
    }

private slots:
    void theBlendGanttShowsHoldsGapsAndDirectRuns() {
        const Chart chart = blendChart(harbour());
        QCOMPARE(spansOf(chart[0], Bar::Kind::Gap), (Spans{{5, 6}, {14, 15}}));
        QVERIFY(chart[0].bars.back().direct);
        QCOMPARE(chart[0].bars.back().labels.front(), "Run 2 · Regular → Batch");
        QCOMPARE(spansOf(chart[2], Bar::Kind::Record), (Spans{{0, 5}}));
        QCOMPARE(spansOf(chart[2], Bar::Kind::Hold), (Spans{{5, 9}}));
        QCOMPARE(spansOf(chart[3], Bar::Kind::Hold), (Spans{{0, 3}}));
    }

    void aRunningBlenderThatStopsWaitsItsGap() {
        const ShownPlan plan =
            harbour([](auto&, plant::Schedule& schedule) { schedule.blends.erase(schedule.blends.begin()); });
        QCOMPARE(spansOf(blendChart(plan)[0], Bar::Kind::Gap), (Spans{{0, 1}, {14, 15}}));
    }

    void outletsShowStaysGapsAndOutages() {
        const Chart chart = deliveriesByOutlet(harbour());
        QCOMPARE(spansOf(chart.at(0), Bar::Kind::Stay), (Spans{{0, 14}, {18, 28}}));
        QCOMPARE(spansOf(chart.at(0), Bar::Kind::Gap), (Spans{{14, 16}, {28, 30}}));
        QCOMPARE(spansOf(chart.at(0), Bar::Kind::Outage), (Spans{{40, 44}}));
        QCOMPARE(spansOf(chart.at(1), Bar::Kind::Record), (Spans{{10, 14}}));
        QCOMPARE(spansOf(chart.at(2), Bar::Kind::Short), (Spans{{32, 32}}));
    }

    void deliveriesShowDirectRunsAndShortOrders() {
        const Chart tanks = deliveriesByTank(harbour());
        QCOMPARE(tanks.size(), 3U);
        QCOMPARE(spansOf(tanks[1], Bar::Kind::Short), (Spans{{28, 28}}));
        QCOMPARE(tanks[2].label, "B1");
        QCOMPARE(spansOf(tanks[2], Bar::Kind::Record), (Spans{{10, 14}}));
        const ShownPlan ghost = harbour();
        const Chart orders = deliveriesByOrder(harbour(), &ghost);
        QCOMPARE(spansOf(orders[0], Bar::Kind::Short), Spans{});
        QCOMPARE(orders[1].bars.back().labels.front().simplified(), "Short by 50.0 kbbl");
        QCOMPARE(spansOf(orders[2], Bar::Kind::Record), (Spans{{10, 14}}));
        QCOMPARE(spansOf(orders[2], Bar::Kind::Ghost), (Spans{{10, 14}}));
        QCOMPARE(orders[4].bars.front().labels.front(), "Opens after the horizon");
    }

    void stocksShowTradesAndExcuseAGaugeOutsideItsLimits() {
        const Chart components = componentStocks(harbour());
        QCOMPARE(spansOf(components[0], Bar::Kind::Trade), (Spans{{0, 20}}));
        QCOMPARE(components[0].curve->points.back().y(), 470.0);
        QVERIFY(components[0].bars[0].colour.isValid() && !components[1].bars[0].colour.isValid());
        QCOMPARE(components[1].curve->max, 1020.0);
        QCOMPARE(tankStocks(harbour())[0].curve->excusedUntil, 0.0);
        QCOMPARE(tankStocks(harbour())[1].curve->excusedUntil, 28.0);
    }

    void theDiagramShowsTheLabOutletsTradesAndTheDirectLine() {
        QCOMPARE(detailAt(5.5, DiagramFrame::Tanks, 0), "At the lab, 100.0 kbbl");
        QCOMPARE(detailAt(5.5, DiagramFrame::Blenders, 0), "Between runs");
        QCOMPARE(detailAt(12, DiagramFrame::Trades, 0), "Buying 40.0 kbbl");
        QCOMPARE(detailAt(12, DiagramFrame::Trades, 1), "Not taken");
        QCOMPARE(detailAt(12, DiagramFrame::Orders, 1), "20.0 of 40.0 kbbl");
        QCOMPARE(detailAt(15, DiagramFrame::Orders, 0), "Between stays");
        QCOMPARE(detailAt(41, DiagramFrame::Orders, 0), "Outage");
        const DiagramFrame frame = diagramFrameAt(harbour(), 12);
        QCOMPARE(frame.columns[DiagramFrame::Orders].size(), 3U); // two outlets, and the tanker that comes next
        const DiagramFrame::Pipe& line = frame.pipes.back();
        QVERIFY((line.passesTheTanks() && line.to == Item{Kind::Outlet, 1}));
        QCOMPARE(line.rate, 10.0);
    }

    void theHeadlineHasRevenueMarginAndShortOrders() {
        Desk desk;
        desk.openHarbour();
        QCOMPARE(desk.figure("Status"), "Imported");
        QCOMPARE(desk.figure("Total cost"), "1,991.0 k$");
        QCOMPARE(desk.figure("Revenue"), "4,440.0 k$");
        QCOMPARE(desk.figure("Margin"), "3,349.0 k$");
        QCOMPARE(desk.figure("Orders on time"), "2 of 4");
        QCOMPARE(desk.figure("Orders in full"), "2 of 4");
        expectWords(overviewSheet(desk.plan()),
                    {"Late orders Tanker Late by 2 h 10.0 k$", "Short orders Tanker Short by 50.0 kbbl 700.0 k$",
                     "Spot Short by 40.0 kbbl 200.0 k$", "Next week Opens Wed 3 Mar 18:00", "Export Not taken"});
    }

    void thereIsNoMarginWhileAnOrderHasNoPrice() {
        const ShownPlan plan = harbour([](plant::Scenario& scenario, auto&) { scenario.orders[0].price.reset(); });
        expectWords(overviewSheet(plan), {"Revenue of orders with a price 3,240.0 k$"});
        QVERIFY(!textOf(overviewSheet(plan)).contains("Margin"));
        QCOMPARE(std::ranges::count(headlineFigures(plan), QString("Margin"), &Figure::label), 0);
    }

    void theInspectorTellsOfEachRule() {
        const ShownPlan plan = harbour();
        expectWords(factSheetOf(plan, {Kind::Blend, 0}), {"Carries on", "At the lab until Mon 1 Mar 15:00"});
        expectWords(factSheetOf(plan, {Kind::Blend, 1}),
                    {"Straight to Batch", "Outlet Pipeline", "pump minimum of High"});
        expectWords(factSheetOf(plan, {Kind::Order, 1}),
                    {"150.0 to 250.0 kbbl", "Late by 2 h · Short by 50.0 kbbl", "Revenue 2,800.0 k$"});
        expectWords(factSheetOf(plan, {Kind::Order, 2}), {"On time", "Direct line from B1", "Direct runs 2 · Regular"});
        const DisplayTable declined = factSheetOf(plan, {Kind::Order, 3}).tables.front();
        QVERIFY(!declined.note.isEmpty());
        expectWords({.tables = {declined}}, {"Shortfall 200.0 k$"});
        expectWords(factSheetOf(plan, {Kind::Tank, 1}), {"210.0 kbbl, above the max", "Released at Mon 1 Mar 09:00"});
        expectWords(factSheetOf(plan, {Kind::Blender, 0}), {"Gap between runs 1 h", "Running Regular"});
        expectWords(factSheetOf(plan, {Kind::Outlet, 0}), {"Occupied 24 h", "Tanker Tue 2 Mar 00:00 10 h"});
        expectWords(factSheetOf(plan, {Kind::Trade, 0}),
                    {"Bought 40.0 kbbl at 2 kbbl/h", "Takes off the cost 40.0 k$"});
        QVERIFY(tooltipOf(plan, {Kind::Component, 0}).contains("Import &lt;b&gt;1"));
        const Selection run = plan.select({Kind::Blend, 1});
        QVERIFY(run.touches({Kind::Order, 2}) && run.touches({Kind::Outlet, 1}) && !run.touches({Kind::Tank, 0}));
    }

    void tablesListTradesAndWhatOrdersGet() {
        const ShownPlan plan = harbour();
        expectWords(
            {.tables = {tradesTable(plan), ordersTable(plan), componentsTable(plan)}},
            {"40.0 0.0 40.0 9 -40.0", "Short by 50.0 kbbl Berth 250.0 150.0 200.0", "High 500.0 0.0 40.0 70.0 470.0"});
    }

    void compareCountsAHigherMarginAsBetter() {
        const ShownPlan unbought = harbour([](auto&, plant::Schedule& schedule) { schedule.trades.clear(); });
        const FactSheet sheet = comparisonSheet({unbought.solve, harbour().solve});
        const auto earnings = std::ranges::find(sheet.tables, QString("Earnings (k$)"), &DisplayTable::title);
        QVERIFY(earnings != sheet.tables.end());
        QCOMPARE(earnings->rows.back().cells.back().text, "+40.0");
        QVERIFY(earnings->rows.back().cells.back().tone == Tone::Good);
    }

    void theReportHasOutletsTradesAndTheMargin() {
        const QTemporaryDir folder;
        writeReport(folder.filePath("report.pdf"), planOf(harbour().solve));
        QProcess reader;
        reader.start("pdftotext", {folder.filePath("report.pdf"), "-"});
        QVERIFY(reader.waitForFinished());
        expectWords({QString::fromUtf8(reader.readAllStandardOutput())},
                    {"Outlets", "Short orders", "3,349.0", "Buy 40.0", "Straight to", "At the lab until"});
    }

    void aPlantWithoutTheseRulesShowsNoneOfThem() {
        Desk desk;
        desk.openHarbour();
        ChartPane* deliveries = desk.window.pages().schedule->deliveries();
        deliveries->setMode(2);
        QCOMPARE(deliveries->view()->chart().front().label, "Berth");
        pressButton("Discard");
        desk.trigger("close");
        desk.openYard();
        QCOMPARE(deliveries->findChild<QComboBox*>()->count(), 2);
        QCOMPARE(deliveries->view()->chart().front().label, "T1");
        QCOMPARE(deliveries->legend().size(), deliveryLegend(false).size());
        QCOMPARE(desk.figure("Margin") + desk.figure("Orders in full"), "");
        QVERIFY(!desk.inspected().contains("Shortfall") && !desk.inspected().contains("Trades"));
        QCOMPARE(ordersTable(desk.plan()).columnCount(), 8);
        desk.window.pages().turnTo(desk.window.pages().tables);
        const auto* tabs = desk.window.pages().tables->findChild<QTabBar*>();
        QCOMPARE(tabs->tabText(6), "Trades");
        QVERIFY(!tabs->isTabVisible(6));
    }
};

BLENDWRIGHT_SUITE(LogisticsViewsTest)

} // namespace blendwright::ui::test

#include "logistics_views_test.moc"
