#include "support/suite.h"
#include "ui/common/actions.h"
#include "ui/panels/pages/time_field.h"
#include "ui/views/gantt/schedule_page.h"
#include "window/desk.h"

#include <QDialog>

#include <QApplication>
#include <QMenu>
#include <QTest>

namespace blendwright::ui::test {

class SteeringTest : public QObject {
    Q_OBJECT

    static constexpr Item premiumRun{Item::Kind::Blend, 1};

    static void dragRun(Desk& desk, const QPointF& from, double hours, double down = 0) {
        desk.session.viewState().select(premiumRun);
        dragMouse(desk.blends().viewport(), from, from + QPointF(hours * desk.blends().scale().perHour(), down));
    }

private slots:
    void aDragThatBreaksARuleIsMarkedAndCannotBeExported() {
        Desk desk;
        desk.openYard();
        dragRun(desk, desk.blends().boxOf(premiumRun).center(), 2);
        QCOMPARE(desk.plan().schedule.blends[1].start, 16.0);
        QCOMPARE(desk.figure("Status"), "Edited, breaks rules");
        QVERIFY(desk.plan().broken.contains(premiumRun));
        QVERIFY(desk.inspected().contains("R9:"));
        QVERIFY(!desk.canTrigger("exportCsv") && !desk.canTrigger("exportResult"));
        QVERIFY(desk.session.document().project().currentEntry().solves.front()->result.schedule ==
                yardSolve().result.schedule);
        desk.trigger("undo");
        QCOMPARE(desk.figure("Status"), "Imported");
    }

    void aRunMovesToAnotherBlenderAndIsResized() {
        Desk desk;
        desk.openYard();
        dragRun(desk, desk.blends().boxOf(premiumRun).center(), 0, desk.blends().rowBox(0).height());
        QCOMPARE(desk.plan().schedule.blends[1].blender, "B2");
        QCOMPARE(desk.figure("Total cost"), "1,538.0 k$");
        const QRectF box = desk.blends().boxOf(premiumRun);
        dragRun(desk, {box.left() + 1, box.center().y()}, -2);
        QCOMPARE(desk.plan().hoursOf(premiumRun), std::pair(12.0, 18.0));
        QCOMPARE(desk.figure("Status"), "Edited");
        QCOMPARE(desk.session.document().project().currentEntry().solves.size(), 2U);
    }

    void aRecordThatIsNotSelectedCannotBeDragged() {
        Desk desk;
        desk.openYard();
        const QPointF middle = desk.blends().boxOf(premiumRun).center();
        dragMouse(desk.blends().viewport(), middle, middle + QPointF(60, 0));
        QVERIFY(desk.plan().schedule == yardSolve().result.schedule);
    }

    void theDialogChangesOnlyWhatIsTyped() {
        Desk desk;
        desk.openYard();
        desk.session.viewState().select(premiumRun);
        pressButton("OK");
        desk.trigger("editRecord");
        QCOMPARE(desk.figure("Status"), "Imported");
        whenDialog([](QDialog& dialog) {
            typeInto(dialog, "High", 80);
            typeInto(dialog, "Low", 20);
            dialog.accept();
        });
        desk.trigger("editRecord");
        QCOMPARE(desk.plan().schedule.blends[1].components[0].value, 64.0);
        QCOMPARE(desk.figure("Total cost"), "1,551.0 k$");
    }

    void aDeletedDeliveryIsProposedAgain() {
        Desk desk;
        desk.openYard();
        desk.session.viewState().select({Item::Kind::Delivery, 1});
        desk.trigger("deleteRecord");
        QVERIFY(desk.inspected().contains("R12:"));
        desk.session.viewState().setCursor(18);
        pressButton("OK");
        desk.trigger("addDelivery");
        QVERIFY(desk.plan().schedule == yardSolve().result.schedule);
    }

    void anOldScheduleCanBeCheckedAgainstNewInputs() {
        Desk desk;
        desk.openYard();
        desk.session.document().edit("Trip", [](plant::Scenario& scenario) {
            scenario.blenders[0].outages = {{15, 20}};
        });
        desk.trigger("recheck");
        QVERIFY(!desk.session.isOutOfDate());
        QVERIFY(desk.inspected().contains("R13:"));
    }

    void pinsBeforeTheCursorLeaveTheRestFree() {
        Desk desk;
        desk.openYard();
        desk.session.viewState().setCursor(12);
        desk.trigger("pinBeforeCursor");
        const plant::Schedule pinned = desk.plan().schedule;
        QVERIFY(pinned.blends[0].pinned && pinned.deliveries[0].pinned && !pinned.blends[1].pinned);
        desk.trigger("unpinAll");
        QVERIFY(desk.plan().schedule == yardSolve().result.schedule);
    }

    void aTickedIconInAMenuIsNoBlackSquare() {
        Desk desk;
        desk.openYard();
        desk.session.viewState().select(premiumRun);
        desk.trigger("pin");
        applyTheme(false);
        QMenu menu;
        menu.addAction(command(&desk.window, "pin"));
        const QImage picture = menu.grab().toImage();
        qApp->setStyleSheet({});
        int dark = 0;
        for (int x = 0; x < picture.height(); ++x) {
            for (int y = 0; y < picture.height(); ++y) {
                dark += picture.pixelColor(x, y).lightness() < 100 ? 1 : 0;
            }
        }
        QVERIFY(dark > 0 && dark < picture.height() * picture.height() / 5);
    }

    void firmIsALighterPinThatASolveKeeps() {
        Desk desk;
        desk.openYard();
        desk.session.viewState().select(premiumRun);
        desk.trigger("pin");
        desk.trigger("firm");
        const plant::Blend firm = desk.plan().schedule.blends[1];
        QVERIFY(firm.firm && !firm.pinned);
        QVERIFY(desk.inspected().contains("Firm: "));
        desk.trigger("solve");
        QVERIFY(desk.waitForSolves());
        const auto kept = std::ranges::find(desk.plan().schedule.blends, true, &plant::Blend::firm);
        QVERIFY(kept != desk.plan().schedule.blends.end());
        QVERIFY(kept->tank == firm.tank && std::abs(kept->start - firm.start) < 1e-3);
        desk.trigger("releaseFirm");
        QVERIFY(!desk.canTrigger("releaseFirm"));
        desk.session.viewState().setCursor(48);
        desk.trigger("firmBeforeCursor");
        QVERIFY(std::ranges::all_of(desk.plan().schedule.deliveries, &plant::Delivery::firm));
    }
};

BLENDWRIGHT_SUITE(SteeringTest)

} // namespace blendwright::ui::test

#include "steering_test.moc"
