#include "support/hands.h"
#include "support/suite.h"
#include "ui/document/new_plant.h"

#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <QTest>
#include <QTreeWidget>

namespace blendwright::ui::test {
namespace {

/// The columns of Orders that every plant has.
constexpr int plainColumns = 7;

QStringList sheetsAfterOrders(const Bench& bench) {
    const auto* list = bench.editor.findChild<QTreeWidget*>();
    QStringList titles;
    for (int place = 0; place < std::ssize(editors::allSheets()); ++place) {
        if (!list->topLevelItem(place)->isHidden()) {
            titles << list->topLevelItem(place)->text(0).trimmed();
        }
    }
    return titles.mid(titles.indexOf("Orders") + 1);
}

} // namespace

// The columns and sheets that a small plant does without, and what is typed into them.
class AdvancedTest : public QObject {
    Q_OBJECT
private slots:
    void aNewPlantShowsOnlyItsHold() {
        Bench bench;
        QCOMPARE(sheetsAfterOrders(bench), QStringList());
        bench.hands.goTo(TableId::Tanks, 0, 0);
        QCOMPARE(bench.hands.columnsFrom(8), QStringList{"Hold hours"});
        QVERIFY(bench.scenario().tanks[0].holdHours > 0);
        QVERIFY(!bench.hands.pick("moreColumns", "Hold hours"));
        bench.hands.goTo(TableId::Orders, 0, 0);
        QCOMPARE(bench.hands.columnsFrom(plainColumns), QStringList());
        bench.hands.trigger("nextSheet");
        QCOMPARE(bench.hands.sheet().sheet(), TableId::Settings);
    }

    void aColumnAskedForTakesTheCursorAndOutlastsItsLastValue() {
        Bench bench;
        bench.hands.goTo(TableId::Orders, 1, 0);
        QVERIFY(bench.hands.pick("moreColumns", "Price"));
        Hands::type("120\n");
        QCOMPARE(bench.scenario().orders[1].price, 120.0);
        bench.hands.goTo(TableId::Orders, 1, "Price");
        Hands::press(Qt::Key_Delete);
        QCOMPARE(bench.hands.columnsFrom(plainColumns), QStringList{"Price"});
        QCOMPARE(bench.hands.current(), QPoint(1, plainColumns));
        QVERIFY(bench.hands.pick("moreColumns", "Hide unused"));
        QCOMPARE(bench.hands.columnsFrom(plainColumns), QStringList());
        bench.document.undoStack()->undo();
        QCOMPARE(bench.hands.current(), QPoint(1, plainColumns));
        QCOMPARE(bench.hands.shown(1, plainColumns), "120");
    }

    void aProblemBringsItsColumnIntoTheWayOfTheTyping() {
        Bench bench;
        bench.hands.goTo(TableId::Orders, 0, 0);
        bench.hands.pick("moreColumns", "Min quantity");
        Hands::type("30\t110\n");
        QCOMPARE(bench.scenario().orders[0].minQuantity, 30.0);
        QCOMPARE(bench.scenario().orders[0].price, 110.0);
    }

    void aColumnThatComesLeavesTheCursorTheSortAndTheWidthsWithTheirColumns() {
        Bench bench;
        bench.hands.goTo(TableId::Orders, 0, 0);
        editors::SheetModel& orders = bench.hands.sheet();
        bench.hands.pick("moreColumns", "At outlet");
        bench.editor.grid().setColumnWidth(plainColumns, 222);
        bench.editor.grid().sortByColumn(plainColumns, Qt::AscendingOrder);
        bench.hands.goTo(TableId::Orders, 1, "At outlet");
        Hands::press(Qt::Key_Space);
        QCOMPARE(bench.hands.columnsFrom(plainColumns), (QStringList{"Outlet", "At outlet"}));
        QVERIFY(orders.index(1, plainColumns).data(editors::SheetModel::ProblemRole).toString().contains("needed"));
        QCOMPARE(bench.hands.current(), QPoint(1, plainColumns + 1));
        QCOMPARE(bench.editor.grid().columnWidth(plainColumns + 1), 222);
        QCOMPARE(bench.editor.grid().horizontalHeader()->sortIndicatorSection(), plainColumns + 1);
        orders.setFilter("Order");
        QCOMPARE(bench.hands.shown(0, 0), "Order 2");
    }

    void aColumnFarToTheRightComesWhollyIntoView() {
        Bench bench;
        bench.document.edit("", [](plant::Scenario& scenario) { scenario.orders[0].name = "MT Nordic Aurora II"; });
        bench.editor.resize(700, 500);
        bench.hands.goTo(TableId::Orders, 0, 0);
        QCoreApplication::processEvents();
        bench.hands.pick("moreColumns", "Direct from");
        QCoreApplication::processEvents();
        const editors::GridView& grid = bench.editor.grid();
        QVERIFY(grid.columnViewportPosition(0) < 0);
        QVERIFY(grid.viewport()->rect().contains(grid.visualRect(grid.currentIndex())));
    }

    void outletsAndTheirColumnBringEachOther() {
        Bench bench;
        QVERIFY(bench.hands.pick("moreSheets", "Outlets"));
        Hands::type("Berth\t2\n");
        QCOMPARE(sheetsAfterOrders(bench), (QStringList{"Outlets", "Outlet outages"}));
        QVERIFY(!bench.hands.pick("moreSheets", "Outlets"));
        bench.hands.goTo(TableId::Orders, 0, "Outlet");

        bench.document.reset(store::projectOf(newPlant()));
        QCOMPARE(sheetsAfterOrders(bench), QStringList());
        QCOMPARE(bench.hands.columnsFrom(plainColumns), QStringList());
        bench.document.edit("", [](plant::Scenario& scenario) { scenario.orders[0].outlet = "Not there yet"; });
        QCOMPARE(sheetsAfterOrders(bench), (QStringList{"Outlets", "Outlet outages"}));
    }

    void aSheetOutlastsItsLastRow() {
        Bench bench;
        bench.hands.pick("moreSheets", "Trades");
        Hands::type("Cargo\tal\tb\t100\t10\t20\t\t15\n");
        QVERIFY(bench.scenario().trades ==
                (std::vector<plant::Trade>{{"Cargo", "Alkylate", plant::Side::Buy, 100, 10, 20, {}, 15}}));
        bench.document.undoStack()->setIndex(0);
        QCOMPARE(bench.hands.sheet().sheet(), TableId::Trades);
        QVERIFY(bench.hands.pick("moreSheets", "Hide unused"));
        QCOMPARE(sheetsAfterOrders(bench), QStringList());
        QCOMPARE(bench.hands.sheet().sheet(), TableId::Components);
    }

    void aPasteFillsOnlyTheColumnsInView() {
        Bench bench;
        bench.hands.goTo(TableId::Orders, 0, "Demurrage");
        Hands::paste("3\t100");
        QVERIFY(bench.hands.refusal().contains("More columns"));
        QVERIFY(bench.scenario() == newPlant());
        bench.hands.pick("moreColumns", "Price");
        bench.hands.goTo(TableId::Orders, 0, "Demurrage");
        Hands::paste("3\t100");
        QVERIFY(bench.scenario().orders[0] == (plant::Order{"Order 1", "Regular", 40, 12, 24, {}, 3, {}, 100}));
    }

    void pastedHeadingsBringTheirColumns() {
        Bench bench;
        bench.hands.goTo(TableId::Orders, 0, 0);
        Hands::paste("Price\tRegular\t5\nOutlet\tRegular\t6"); // orders with odd names, and no headings
        QCOMPARE(bench.hands.columnsFrom(plainColumns), QStringList());
        bench.document.undoStack()->undo();
        Hands::paste("direct\tName\tPRICE (k$/kbbl)\tmin_quantity\nblender 1\torder 2\t115\t45\n");
        QCOMPARE(bench.hands.columnsFrom(plainColumns), (QStringList{"Min quantity", "Price", "Direct from"}));
        QVERIFY(bench.scenario().orders[1] ==
                (plant::Order{"Order 2", "Regular", 50, 48, 60, {}, 2, 45, 115, {}, {}, {"Blender 1"}}));
    }

    void aBoxIsTickedByMouseKeyTypingOrPaste() {
        Bench bench;
        bench.hands.goTo(TableId::Blenders, 0, 0);
        bench.hands.pick("moreColumns", "Running");
        const auto running = [&] { return bench.scenario().blenders[0].running; };
        const editors::GridView& grid = bench.editor.grid();
        const QRect cell = grid.visualRect(grid.currentIndex());
        QTest::mouseClick(grid.viewport(), Qt::LeftButton, {}, cell.topLeft() + QPoint(2, 2));
        QCOMPARE(running(), std::nullopt);
        QTest::mouseClick(grid.viewport(), Qt::LeftButton, {}, cell.center());
        QCOMPARE(running(), true);
        bench.hands.trigger("copy");
        QCOMPARE(QApplication::clipboard()->text().trimmed(), "yes");
        Hands::press(Qt::Key_Space);
        QVERIFY(bench.scenario() == newPlant());
        for (const auto& [text, ticked] : {std::pair("TRUE", true), {"0", false}, {" x ", true}, {"No", false}}) {
            Hands::paste(text);
            QCOMPARE(running(), ticked);
        }
        Hands::type("maybe\n");
        QVERIFY(bench.hands.refusal().contains("Running: “maybe” is neither yes nor no"));
        Hands::type("y\n");
        QCOMPARE(running(), true);
    }

    void aListOfDirectBlendersStartsUnticked() {
        Bench bench;
        bench.hands.goTo(TableId::Orders, 0, 0);
        bench.hands.pick("moreColumns", "Direct from");
        Hands::press(Qt::Key_Down, Qt::AltModifier);
        Hands::press(Qt::Key_Space);
        Hands::press(Qt::Key_Return);
        QTRY_COMPARE(bench.scenario().orders[0].direct, std::vector<std::string>{"Blender 1"});
    }

    void renamesAndDeletionsReachOrdersAndTrades() {
        Bench bench;
        bench.document.edit("", addLogistics);
        for (const TableId sheet : {TableId::Outlets, TableId::Blenders, TableId::Components}) {
            bench.hands.goTo(sheet, 0, 0);
            Hands::type("Renamed\n");
        }
        QCOMPARE(bench.scenario().orders[0].outlet, "Renamed");
        QCOMPARE(bench.scenario().orders[1].direct, std::vector<std::string>{"Renamed"});
        QCOMPARE(bench.scenario().trades[0].component, "Renamed");
        for (const auto& [sheet, consequence] :
             {std::pair(TableId::Outlets, "It is taken out of “Outlet” in Orders: Order 1"),
              {TableId::Blenders, "It is taken out of “Direct from” in Orders: Order 2"},
              {TableId::Components, "“Component” in Trades will need another: Cargo"}}) {
            QString message;
            bench.hands.goTo(sheet, 0, 0);
            answerNextDialog("Delete", &message);
            bench.hands.trigger("deleteRows");
            QVERIFY2(message.contains(consequence), qPrintable(message));
        }
        QVERIFY(!bench.scenario().orders[0].outlet && bench.scenario().orders[1].direct.empty());
    }

    void warningsAndProblemsMarkTheirCells() {
        using Change = void (*)(plant::Scenario&);
        const std::vector<std::tuple<Change, TableId, QString, bool>> cases{
            {[](auto& s) { s.tanks[0].initial = 84; }, TableId::Tanks, "Initial", true},
            {[](auto& s) { s.orders[1].earliest = s.orders[1].due = 80; }, TableId::Orders, "Earliest", true},
            {[](auto& s) { s.orders[1].outlet = "Berth", s.orders[1].atOutlet = true; }, TableId::Orders, "At outlet",
             true},
            {[](auto& s) { s.orders[1].direct = {"Nothing"}; }, TableId::Orders, "Direct from", false},
            {[](auto& s) { s.blenders[0].initialGrade.reset(); }, TableId::Blenders, "Initial grade", false},
            {[](auto& s) { s.outlets[0].outages[0].to = 1; }, TableId::OutletOutages, "To", false},
            {[](auto& s) { s.trades[0].side.reset(); }, TableId::Trades, "Side", false}};
        for (const auto& [change, sheet, column, warning] : cases) {
            Bench bench;
            bench.document.edit("", addLogistics);
            bench.document.edit("", change);
            bench.editor.showProblems();
            QCOMPARE(bench.hands.sheet().sheet(), sheet);
            QCOMPARE(bench.hands.columnsFrom(bench.hands.current().y()).front(), column);
            QCOMPARE(bench.editor.grid().currentIndex().data(editors::SheetModel::WarningRole).toBool(), warning);
        }
    }
};

BLENDWRIGHT_SUITE(AdvancedTest)

} // namespace blendwright::ui::test

#include "advanced_test.moc"
