#include "support/suite.h"
#include "ui/editors/grid/grid_view.h"
#include "ui/editors/scenario_editor.h"
#include "ui/panels/pages/inspector_panel.h"
#include "ui/panels/pages/values_page.h"
#include "ui/window/workbench/banner.h"
#include "window/desk.h"

#include <QLabel>
#include <QPushButton>
#include <QTest>

namespace blendwright::ui::test {

/// Answers to "why?", through the real window and the real solver.
class ExplainingTest : public QObject {
    Q_OBJECT

    using TableId = io::schema::TableId;
    using Change = std::function<void(plant::Scenario&)>;

    static void solveChanged(Desk& desk, const Change& change) {
        desk.session.document().edit("Change", change);
        desk.trigger("solveAfresh");
        QVERIFY(desk.waitForSolves());
        QCOMPARE(desk.figure("Status"), "Infeasible");
    }

    /// The causes come first, and the proved conflict last.
    enum class Reason { First, Last };

    /// Follows a link of a reason, and tells which cell that leads to.
    static std::pair<TableId, QString> follow(Desk& desk, Reason reason, int link) {
        QList<QLabel*> labels = desk.window.docks().inspector->findChildren<QLabel*>();
        if (reason == Reason::Last) {
            std::reverse(labels.begin(), labels.end());
        }
        for (QLabel* label : labels) {
            if (label->isVisible() && label->text().contains(QStringLiteral("href='%1'").arg(link))) {
                emit label->linkActivated(QString::number(link));
                const editors::GridView& grid = desk.window.pages().inputs->grid();
                return {grid.sheet().sheet(), grid.isVisible() ? grid.currentIndex().data().toString() : QString()};
            }
        }
        return {};
    }

private slots:
    void eachKindOfReasonLeadsToItsCells() {
        struct Case {
            Change change;
            int link;
            TableId sheet;
            QString cell;
        };
        const std::vector<Case> cases{
            {[](auto& plant) { plant.grades[1].specs[0].value.min = 101; }, 0, TableId::Specs, "101"},
            {[](auto& plant) { plant.components[0].initial = 10; }, 0, TableId::Components, "High"},
            {[](auto& plant) {
                 plant.components[1].supply = {{0, 100}};
             },
             0, TableId::Components, "Low"},
            {[](auto& plant) { plant.blenders[0].maxRate = plant.blenders[1].maxRate = 1; }, 1, TableId::Blenders,
             "B2"},
            {[](auto& plant) { plant.blenders[0].tanks = plant.blenders[1].tanks = {{"T2"}}; }, 1, TableId::Tanks,
             "T1"},
            {[](auto& plant) { plant.orders[1].maxRate = 1; }, 0, TableId::Orders, "=Tanker"},
            {[](auto& plant) { plant.grades[1].closingMin = 500; }, 0, TableId::Grades, "Premium"}};
        Desk desk;
        desk.openYard();
        for (const Case& each : cases) {
            solveChanged(desk, each.change);
            const auto [sheet, cell] = follow(desk, Reason::Last, each.link);
            QCOMPARE(cell, each.cell);
            QCOMPARE(sheet, each.sheet);
            desk.trigger("undo");
        }
    }

    void aCauseLeadsToTheFigureAtFault() {
        Desk desk;
        desk.openYard();
        solveChanged(desk, [](plant::Scenario& scenario) { scenario.orders[1].quantity = 8000; });
        const auto [sheet, cell] = follow(desk, Reason::First, 0);
        QCOMPARE(sheet, TableId::Orders);
        QCOMPARE(cell, QLocale().toString(8000));
    }

    void aBestEffortPlanOpensAsALabelledBranch() {
        Desk desk;
        desk.openYard();
        solveChanged(desk, [](plant::Scenario& scenario) { scenario.orders[1].maxRate = 2; });
        const Document& document = desk.session.document();
        const store::Entry before = document.project().currentEntry();
        for (const Banner* banner : desk.window.findChildren<Banner*>()) {
            if (banner->message().contains("no schedule")) {
                banner->findChild<QPushButton*>()->click();
            }
        }
        QTRY_COMPARE_WITH_TIMEOUT(desk.figure("Status"), "Best effort", 60000);
        QCOMPARE(document.scenario().name, "Yard (best effort)");
        QCOMPARE(document.project().currentEntry().parent, before.id);
        QVERIFY2(desk.inspected().contains("Shortfalls =Tanker falls "), qPrintable(desk.inspected()));
        QVERIFY(desk.plan().verdict.valid() && !desk.session.isOutOfDate());
        QVERIFY(document.project().find(before.id)->solves == before.solves);
        desk.trigger("undo");
        QCOMPARE(desk.figure("Status"), "Infeasible");
    }

    void marginalValuesFollowTheInputs() {
        Desk desk;
        desk.openYard();
        ValuesPage* page = desk.window.pages().values;
        desk.window.pages().turnTo(page);
        QTRY_VERIFY_WITH_TIMEOUT(!page->isBusy(), 60000);
        QVERIFY2(textOf(page->sheet()).contains("Regular 7.600 Premium 9.000"), qPrintable(textOf(page->sheet())));
        QVERIFY(textOf(page->sheet()).contains("Premium RON at least 95 0.1 1.60 1.60"));
        desk.session.document().edit("Price", [](plant::Scenario& scenario) { scenario.components[0].cost = 11; });
        QVERIFY(!textOf(page->sheet()).contains("7.60"));
        QTRY_VERIFY_WITH_TIMEOUT(textOf(page->sheet()).contains("Regular 8.000 Premium 9.750"), 60000);
    }
};

BLENDWRIGHT_SUITE(ExplainingTest)

} // namespace blendwright::ui::test

#include "explaining_test.moc"
