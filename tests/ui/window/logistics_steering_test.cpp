#include "support/suite.h"
#include "ui/panels/steering/record_dialogs.h"
#include "ui/views/gantt/schedule_page.h"
#include "window/desk.h"

#include <QComboBox>
#include <QDialog>
#include <QPushButton>
#include <QTest>

namespace blendwright::ui::test {

/// Hand edits, pins and rolling forward, with direct runs, holds and trades.
class LogisticsSteeringTest : public QObject {
    Q_OBJECT

    static constexpr Item directRun{Item::Kind::Blend, 1};

    static void drag(Desk& desk, ChartView& view, const Item& record, double hours, double rows = 0) {
        desk.session.viewState().select(record);
        const QPointF from = view.boxOf(record).center();
        dragMouse(view.viewport(), from,
                  from + QPointF(hours * view.scale().perHour(), rows * view.rowBox(0).height()));
    }

    static void sendRunTo(Desk& desk, const QString& destination) {
        whenDialog([destination](QDialog& dialog) {
            for (QComboBox* box : dialog.findChildren<QComboBox*>()) {
                if (box->accessibleName() == "Destination") {
                    box->setCurrentText(destination);
                }
            }
            dialog.accept();
        });
        desk.trigger("editRecord");
    }

    static void trade(Desk& desk, double quantity) {
        whenDialog([quantity](QDialog& dialog) {
            typeInto(dialog, "Quantity", quantity);
            dialog.accept();
        });
        desk.trigger("editRecord");
    }

private slots:
    void aDraggedDirectRunKeepsItsOrderAndTheTrades() {
        Desk desk;
        desk.openHarbour();
        ChartPane* deliveries = desk.window.pages().schedule->deliveries();
        deliveries->setMode(2);
        drag(desk, *deliveries->view(), directRun, 4, -1);
        plant::Schedule moved = harbourSolve().result.schedule;
        moved.blends[1].start = 14;
        moved.blends[1].end = 18;
        QVERIFY(desk.plan().schedule == moved);
        QCOMPARE(desk.figure("Status"), "Edited");
        QCOMPARE(desk.plan().result.version, 2);
        drag(desk, desk.blends(), directRun, 0, 1);
        QVERIFY2(desk.inspected().contains("R20:"), qPrintable(desk.inspected()));
    }

    void aDeliveryDraggedIntoAHoldIsMarked() {
        Desk desk;
        desk.openHarbour();
        drag(desk, *desk.window.pages().schedule->deliveries()->view(), {Item::Kind::Delivery, 0}, -2);
        QVERIFY2(desk.inspected().contains("R15:"), qPrintable(desk.inspected()));
    }

    void theDialogSendsARunToATankOrStraightToAnOrder() {
        Desk desk;
        desk.openHarbour();
        desk.session.viewState().select(directRun);
        sendRunTo(desk, "T2");
        QVERIFY(desk.plan().schedule.blends[1].tank == "T2" && !desk.plan().schedule.blends[1].isDirect());
        sendRunTo(desk, "Straight to Batch");
        QVERIFY(desk.plan().schedule == harbourSolve().result.schedule);
    }

    void aDeletedDirectRunIsProposedAgainOnItsOrderOrOutlet() {
        Desk desk;
        desk.openHarbour();
        desk.session.viewState().select(directRun);
        desk.trigger("deleteRecord");
        QCOMPARE(proposedBlend(desk.plan(), {Item::Kind::Outlet, 1}, 10).order, "Batch");
        desk.session.viewState().select({Item::Kind::Order, 2});
        desk.session.viewState().setCursor(10);
        pressButton("OK");
        desk.trigger("addRun");
        QCOMPARE(desk.figure("Status"), "Edited");
        QCOMPARE(desk.figure("Total cost"), "1,991.0 k$");
    }

    void aTradeIsEditedAndChecked() {
        Desk desk;
        desk.openHarbour();
        const ChartView& stocks = *desk.window.pages().schedule->stocks()->view();
        QTest::mouseClick(stocks.viewport(), Qt::LeftButton, {},
                          QPointF(stocks.scale().x(20), stocks.rowBox(1).bottom() - 8).toPoint());
        QVERIFY((desk.session.viewState().selection().item == Item{Item::Kind::Trade, 1}));
        trade(desk, 0);
        QCOMPARE(desk.figure("Status"), "Imported");
        trade(desk, 30);
        QCOMPARE(desk.figure("Total cost"), "2,021.0 k$");
        trade(desk, 60);
        QVERIFY2(desk.inspected().contains("R19:"), qPrintable(desk.inspected()));
    }

    void aWithdrawnTradeLeavesTheCheckedSchedule() {
        Desk desk;
        desk.openHarbour();
        desk.session.document().edit("Withdrawn", [](plant::Scenario& scenario) { scenario.trades.clear(); });
        desk.trigger("recheck");
        QCOMPARE(desk.figure("Total cost"), "2,031.0 k$");
    }

    void aSolveKeepsAPinnedDirectRun() {
        Desk desk;
        desk.openHarbour();
        desk.session.viewState().select(directRun);
        desk.trigger("pin");
        const plant::Blend pinned = desk.plan().schedule.blends[1];
        desk.trigger("solve");
        QVERIFY(desk.waitForSolves());
        QVERIFY(desk.plan().verdict.valid() && desk.plan().verdict.cost.total() < 1991);
        QCOMPARE(std::ranges::count(desk.plan().schedule.blends, pinned), 1);
    }

    void rollingForwardCarriesADirectRunAndATrade() {
        Desk desk;
        desk.openHarbour();
        whenDialog([](QDialog& dialog) {
            dialog.findChild<QWidget*>("start")->setProperty("text", "12");
            dialog.findChild<QPushButton*>("accept")->click();
        });
        desk.trigger("newDay");
        desk.session.solver().abandon(); // what was carried over stays on show
        QVERIFY(desk.session.document().solve()->label == "Carried over" && desk.plan().verdict.valid());
        QVERIFY(desk.plan().schedule.blends.at(0).isDirect());
        QCOMPARE(desk.plan().schedule.traded("Import <b>1</b>"), 16.0);
    }
};

BLENDWRIGHT_SUITE(LogisticsSteeringTest)

} // namespace blendwright::ui::test

#include "logistics_steering_test.moc"
