#include "support/suite.h"
#include "ui/panels/pages/tables_page.h"
#include "ui/panels/solving/convergence_plot.h"
#include "ui/views/charts/plan_charts.h"
#include "ui/views/diagram/plant_page.h"
#include "ui/views/fact_sheets/commerce_tables.h"
#include "ui/views/fact_sheets/item_sheets.h"
#include "ui/views/fact_sheets/record_tables.h"
#include "ui/views/gantt/schedule_page.h"
#include "window/desk.h"

#include <QAbstractItemModelTester>
#include <QDockWidget>
#include <QTest>
#include <QTextBrowser>
#include <QTextDocument>

namespace blendwright::ui::test {

class ViewsTest : public QObject {
    Q_OBJECT

    static ShownPlan yard() { return ShownPlan(std::make_shared<const store::Solve>(yardSolve())); }

private slots:
    void ganttsShowSetupsOutagesChangeoversAndLateness() {

        const Chart blends = blendChart(yard());
        QCOMPARE(blends.size(), 4U);
        QCOMPARE(spansOf(blends[0], Bar::Kind::Record), (Spans{{0, 5}, {14, 18}}));
        QCOMPARE(spansOf(blends[0], Bar::Kind::Setup), (Spans{{12, 14}}));
        QCOMPARE(spansOf(blends[2], Bar::Kind::Changeover), (Spans{{14, 14}}));
        QCOMPARE(spansOf(blends[3], Bar::Kind::Outage), (Spans{{30, 36}}));
        const Chart orders = deliveriesByOrder(yard());
        QCOMPARE(spansOf(orders[0], Bar::Kind::Late), Spans{});
        QCOMPARE(spansOf(orders[1], Bar::Kind::Window), (Spans{{10, 20}}));
        QCOMPARE(spansOf(orders[1], Bar::Kind::Late), (Spans{{20, 22}}));
        QCOMPARE(spansOf(deliveriesByTank(yard())[0], Bar::Kind::Late), (Spans{{20, 22}}));
    }

    void deliveriesAtTheSameTimeShareTheRow() {
        store::Solve solve = yardSolve();
        solve.result.schedule.deliveries.push_back({"=Tanker", "T1", 6, 8, 1});
        const Chart chart = deliveriesByTank(ShownPlan(std::make_shared<const store::Solve>(solve)));
        QList<std::pair<int, int>> lanes;
        for (const Bar& bar : chart[0].bars) {
            if (bar.kind == Bar::Kind::Record) {
                lanes << std::pair(bar.lane, bar.lanes);
            }
        }
        QCOMPARE(lanes, (QList<std::pair<int, int>>{{0, 2}, {1, 2}, {0, 1}}));
    }

    void ticksFallOnClockTimes() {
        const Ticks ticks = ticksFor({{0, 48}, 0, 900}, yard().units, 15);
        QCOMPARE(ticks.major[1].hour, 18.0);
        QCOMPARE(ticks.major[1].label, "Tue 2 Mar");
        QCOMPARE(ticks.minor[1].label, "09:00");
    }

    void aClickOnARunShowsItsTankRecipeAndOrders() {
        Desk desk;
        desk.openYard();
        QCOMPARE(desk.figure("Total cost"), "1,535.0 k$");
        QCOMPARE(desk.figure("Orders on time"), "1 of 2");
        const Item run{Item::Kind::Blend, 1};
        QTest::mouseClick(desk.blends().viewport(), Qt::LeftButton, {}, desk.blends().boxOf(run).center().toPoint());

        const Selection& selection = desk.session.viewState().selection();
        QVERIFY(selection.item == run);
        QVERIFY(selection.touches({Item::Kind::Tank, 0}) && selection.touches({Item::Kind::Order, 1}));
        QVERIFY(!selection.touches({Item::Kind::Order, 0}));
        QVERIFY2(desk.inspected().contains("High 75.0% 60.0 Low 25.0% 20.0"), qPrintable(desk.inspected()));
        QVERIFY(desk.inspected().contains("RON 95.00 ≥ 95 binding"));
        desk.window.pages().turnTo(desk.window.pages().tables);
        QCOMPARE(desk.window.pages().tables->view()->currentIndex().row(), 1);
        desk.window.pages().turnTo(desk.window.pages().plant);
        QCOMPARE(desk.session.viewState().cursor(), 16.0);
        const DiagramFrame& plant = desk.window.pages().plant->diagram()->state();
        QCOMPARE(plant.columns[DiagramFrame::Tanks][0].fill, 0.2);
        QCOMPARE(plant.pipes.back().rate, 20.0);
    }

    void keysWalkTheGanttAndZoomIt() {
        Desk desk;
        desk.openYard();
        ViewState& viewState = desk.session.viewState();
        QTest::keyClick(&desk.blends(), Qt::Key_Right);
        QTest::keyClick(&desk.blends(), Qt::Key_Right);
        QVERIFY((viewState.selection().item == Item{Item::Kind::Blend, 1}));
        QTest::keyClick(&desk.blends(), Qt::Key_Plus);
        QCOMPARE(viewState.range().length(), 32.0);
        const double from = viewState.range().from;
        const QPointF empty = desk.blends().rowBox(1).center();
        dragMouse(desk.blends().viewport(), empty, empty - QPointF(2 * desk.blends().scale().perHour(), 0));
        QVERIFY(std::abs(viewState.range().from - from - 2) < 0.1);
        QTest::keyClick(&desk.blends(), Qt::Key_Home);
        QVERIFY((viewState.range() == TimeRange{0, 48}));
    }

    void giveawayIsThatOfTheWorstQualityStep() {
        store::Solve solve = yardSolve();
        plant::Scenario drifting = *solve.inputs;
        drifting.components[1].quality.push_back({3, {{"RON", 78}}});
        solve.inputs = std::make_shared<const plant::Scenario>(drifting);
        const ShownPlan plan(std::make_shared<const store::Solve>(solve));
        QVERIFY(textOf(factSheetOf(plan, {Item::Kind::Blend, 0})).contains("RON 89.00 ≥ 88 1.00"));
        QVERIFY(textOf(factSheetOf(plan, {Item::Kind::Blend, 1})).contains("RON 94.50 ≥ 95 off spec"));
    }

    void aLateOrderSaysWhatHoldsItUp() {
        const QString text = textOf(factSheetOf(yard(), {Item::Kind::Order, 1}));
        QVERIFY2(text.contains("Late by 2 h") && text.contains("waits for Run 2 to fill T1"), qPrintable(text));
    }

    void namesStayTextInTooltipsAndOnTheClipboard() {
        QTextDocument tip;
        tip.setHtml(tooltipOf(yard(), {Item::Kind::Delivery, 0}));
        QVERIFY(tip.toPlainText().simplified().contains("Barge <b>1</b>"));
        TableView view(TableView::Style::Scrolling);
        view.setTable(ordersTable(yard()));
        QVERIFY(view.clipboardText().contains("\n'=Tanker\tPremium\t80.0\t"));
    }

    void tablesSortByNumberAndFilter() {
        TableModel model;
        const QAbstractItemModelTester tester(&model);
        model.setTable(deliveriesTable(yard()));
        model.sort(5, Qt::AscendingOrder);
        QCOMPARE(model.index(0, 5).data().toString(), "80.0");
        model.setFilter("regular");
        QCOMPARE(model.rowCount(), 1);
        QCOMPARE(model.index(0, 5).data().toString(), "100.0");
    }

    void aClickedFactStaysReadableWhenTheFocusLeaves() {
        TableView view(TableView::Style::Fitted);
        view.setTable(factSheetOf(yard(), {Item::Kind::Blender, 0}).tables.front());
        view.selectRow(1);
        const QImage shown = view.viewport()->grab().toImage();
        QCOMPARE(shown.pixelColor(2, view.rowViewportPosition(1) + 2), theme().surface);
    }

    void theCloseUpKeepsATinyGapVisible() {
        const std::vector<plant::TracePoint> trace{{0.1, 100, {}}, {0.2, 100, 90000}, {50, 49950, 50000}};
        const auto [low, high] = costRange(trace, true).value();
        QVERIFY(low < 49950 && high > 50000 && 50 / (high - low) > 0.1);
        QVERIFY(costRange(trace, false).value().second > 90000);
        QVERIFY(!costRange({}, true));
    }

    void theManualOpensWithAllItsPictures() {
        Desk desk;
        QTest::keyClick(&desk.window, Qt::Key_F1);
        const auto* page = desk.window.findChild<QTextBrowser*>();
        QVERIFY(page != nullptr && page->toPlainText().startsWith("User guide"));
        int pictures = 0;
        for (const QTextFormat& format : page->document()->allFormats()) {
            if (format.isImageFormat()) {
                const QString name = format.toImageFormat().name();
                QVERIFY2(page->document()->resource(QTextDocument::ImageResource, name).value<QImage>().width() > 0,
                         qPrintable(name));
                ++pictures;
            }
        }
        QVERIFY(pictures > 0);
    }

    void fitsASmallScreenAndRemembersItsLayout() {
        Desk desk;
        desk.openYard();
        QVERIFY(desk.window.minimumSizeHint().width() <= 1366 && desk.window.minimumSizeHint().height() <= 700);
        auto* inspector = desk.window.findChild<QDockWidget*>("inspector");
        inspector->close();
        pressButton("Discard");
        desk.trigger("close");
        QVERIFY(!desk.canTrigger("solve"));
        desk.openYard();
        QVERIFY(inspector->isHidden());
        desk.trigger("resetLayout");
        QVERIFY(inspector->isVisible());
    }
};

BLENDWRIGHT_SUITE(ViewsTest)

} // namespace blendwright::ui::test

#include "views_test.moc"
