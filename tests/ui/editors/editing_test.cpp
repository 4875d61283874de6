#include "io/json.h"
#include "support/hands.h"
#include "support/suite.h"
#include "ui/document/new_plant.h"
#include "ui/editors/sheets/block_text.h"

#include <QApplication>
#include <QClipboard>
#include <QLineEdit>
#include <QListWidget>
#include <QMenu>
#include <QScopeGuard>
#include <QTest>
#include <QToolButton>

namespace blendwright::ui::test {

using editors::SheetModel;
using Names = std::vector<std::string>;

class EditingTest : public QObject {
    Q_OBJECT
private slots:
    void typingInTheLastRowAddsOneAndEnterReturnsToTheFirstColumn() {
        Bench bench;
        bench.hands.goTo(TableId::Orders, -1, 0);
        Hands::type("Ship\tr\t1,250.5\t\t30\n");
        QVERIFY(bench.scenario().orders.back() == (plant::Order{"Ship", "Regular", 1250.5, {}, 30}));
        QCOMPARE(bench.hands.current(), QPoint(3, 0));
    }

    void arrowsLeaveATypedCellAndLeapWithControl() {
        Bench bench;
        bench.hands.goTo(TableId::Components, 0, 1);
        Hands::type("7");
        Hands::press(Qt::Key_Right);
        QCOMPARE(bench.hands.current(), QPoint(0, 2));
        Hands::press(Qt::Key_Left);
        Hands::press(Qt::Key_Down, Qt::ControlModifier | Qt::ShiftModifier);
        Hands::press(Qt::Key_D, Qt::ControlModifier);
        QCOMPARE(std::ranges::count(bench.scenario().components, 7.0, &plant::Component::cost), 5);
    }

    void whatIsNoNumberStaysInItsEditor() {
        Bench bench;
        bench.hands.goTo(TableId::Components, 1, 1);
        Hands::type("9o\n");
        QVERIFY(bench.hands.refusal().contains("Row 2, Cost: “9o” is not a number"));
        QCOMPARE(bench.document.undoStack()->count(), 0);
        Hands::type("90\n");
        QCOMPARE(bench.scenario().components[1].cost, 90.0);
        QCOMPARE(bench.hands.refusal(), "");
    }

    void aFigureMayCarryItsColumnsUnitAndNoOther() {
        Bench bench;
        bench.hands.goTo(TableId::Tanks, 0, "Hold hours");
        Hands::paste("6 h");
        QCOMPARE(bench.scenario().tanks[0].holdHours, 6.0);
        Hands::paste("90 min");
        QVERIFY(bench.hands.refusal().contains("not a number"));
    }

    void aPasteIsOneStepAndIsWholeOrNothing() {
        Bench bench;
        bench.hands.goTo(TableId::Orders, 1, 0);
        Hands::paste("A\tRegular\t5\r\nB\tRegular\t#N/A\r\n");
        QVERIFY(bench.hands.refusal().contains("Row 3, Quantity"));
        QCOMPARE(bench.document.undoStack()->count(), 0);
        Hands::paste("Name\tGrade\tQuantity (kbbl)\r\nA\t REGULAR \t5\r\n\"B\n2\"\tRegular\t$6\r\n");
        QCOMPARE(bench.document.undoStack()->count(), 1);
        QCOMPARE(bench.scenario().orders.size(), 3U);
        QCOMPARE(bench.scenario().orders[1].grade, "Regular");
        QCOMPARE(bench.scenario().orders[2].name, "B\n2");
        QCOMPARE(bench.scenario().orders[2].quantity, 6.0);
        bench.hands.goTo(TableId::Grades, 0, 1);
        Hands::paste("1\t2");
        QVERIFY(bench.hands.refusal().contains("does not fit"));
    }

    void copiedCellsPasteBackExactlyInAnyLocale() {
        const auto restore = qScopeGuard([usual = QLocale()] { QLocale::setDefault(usual); });
        for (const char* locale : {"en_US", "de_DE", "fr_FR", "ru_RU", "ar_EG", "de_CH"}) {
            QLocale::setDefault(QLocale(locale));
            Bench bench;
            bench.document.edit("", [](plant::Scenario& scenario) {
                scenario.start = "2027-03-04T06:00";
                scenario.orders[0] = {"=1+1", "Regular", 12345.678901234567, 1.0 / 7, -2.5, 1e-9, 1234};
            });
            const plant::Order original = bench.scenario().orders[0];
            bench.hands.goTo(TableId::Orders, 0, 0);
            bench.hands.selectTo(0, 6);
            bench.hands.trigger("cut");
            QVERIFY(QApplication::clipboard()->text().startsWith("'=1+1\t"));
            QVERIFY(std::isnan(bench.scenario().orders[0].quantity));
            bench.hands.trigger("paste");
            QVERIFY2(bench.scenario().orders[0] == original, locale);
        }
    }

    void numbersAndDatesFollowTheLocale() {
        const auto restore = qScopeGuard([usual = QLocale()] { QLocale::setDefault(usual); });
        QLocale::setDefault(QLocale("de_DE"));
        Bench bench;
        bench.hands.goTo(TableId::Orders, 0, 4);
        Hands::paste("04.03.2027");
        QVERIFY(bench.hands.refusal().contains("needs the scenario's start"));
        bench.hands.goTo(TableId::Settings, 2, 0);
        Hands::type("3.4.2027 6:00\n");
        QCOMPARE(bench.scenario().start, "2027-04-03T06:00");
        bench.hands.goTo(TableId::Orders, 0, 2);
        Hands::type("1.250,5\t0.125\t04.04.27 18:30\n");
        QVERIFY(bench.scenario().orders[0] == (plant::Order{"Order 1", "Regular", 1250.5, 0.125, 36.5, {}, 2}));
        QCOMPARE(bench.hands.shown(0, 2), "1.250,5");
        bench.hands.trigger("asDates");
        QCOMPARE(bench.hands.shown(0, 4), "36,5");
        bench.hands.trigger("asDates");
    }

    void aRenameCarriesThroughEveryReference() {
        Bench bench;
        for (const auto& [sheet, old] :
             {std::pair(TableId::Grades, "\"Regular\""), std::pair(TableId::Properties, "\"RON\"")}) {
            bench.hands.goTo(sheet, 0, 0);
            Hands::type("New name\n");
            QVERIFY(io::scenarioToJson(bench.scenario()).find(old) == std::string::npos);
            QVERIFY(plant::validate(bench.scenario()).empty());
        }
        Hands::type("RVP\n");
        QVERIFY(bench.hands.refusal().contains("already has a row named “RVP”"));
    }

    void aDeleteSaysWhatDependsOnIt() {
        Bench bench;
        QString message;
        bench.hands.goTo(TableId::Grades, 0, 0);
        answerNextDialog("Cancel", &message);
        bench.hands.trigger("deleteRows");
        QVERIFY(message.contains("“Grade” in Orders will need another: Order 1, Order 2"));
        QVERIFY(message.contains("Tank 1") && message.contains("Blender 1"));
        QCOMPARE(bench.scenario().grades.size(), 1U);
        answerNextDialog("Delete");
        bench.hands.trigger("deleteRows");
        QVERIFY(bench.scenario().grades.empty() && bench.scenario().blenders[0].grades.empty() &&
                bench.scenario().tanks[0].grades.empty());
        QCOMPARE(bench.scenario().orders.size(), 2U);
    }

    void aMatrixMakesAndDropsItsLimits() {
        Bench bench;
        bench.hands.goTo(TableId::Recipe, 4, 1);
        Hands::type("8.2%\n");
        QVERIFY(bench.scenario().grades[0].recipe ==
                (std::vector<plant::Named<plant::Limits>>{{"Butane", {{}, 0.082}}}));
        Hands::press(Qt::Key_Delete);
        QVERIFY(bench.scenario().grades[0].recipe.empty());
    }

    void aRowGivenToAnotherOwnerStaysWhereItIsSeen() {
        Bench bench;
        bench.hands.goTo(TableId::Supply, -1, 0);
        Hands::type("ref\t24\t0.9\n");
        QVERIFY(bench.scenario().components[0].supply == (std::vector<plant::SupplyStep>{{0, 0.6}, {24, 0.9}}));
        QCOMPARE(bench.scenario().components.back().supply.size(), 1U);
        QCOMPARE(bench.hands.shown(5, 0), "Reformate");
    }

    void editsFollowTheSortAndTheFilter() {
        Bench bench;
        bench.hands.goTo(TableId::Components, 0, 1);
        bench.editor.grid().sortByColumn(1, Qt::DescendingOrder);
        bench.editor.findChild<QLineEdit*>("filterText")->setText("ATE");
        QCOMPARE(bench.hands.sheet().recordCount(), 2);
        QCOMPARE(bench.hands.shown(0, 0), "Alkylate");
        bench.hands.goTo(TableId::Components, 0, 0);
        bench.hands.selectTo(1, 1);
        Hands::press(Qt::Key_D, Qt::ControlModifier);
        QCOMPARE(bench.scenario().components[0].cost, 110.0);
        QCOMPARE(bench.scenario().components[1].cost, 95.0);
        bench.hands.trigger("duplicateRows");
        QCOMPARE(bench.hands.shown(2, 0), "Alkylate 2");
        QVERIFY(plant::validate(bench.scenario()).empty());
    }

    void dropDownsChooseAndTick() {
        Bench bench;
        bench.hands.goTo(TableId::Grades, -1, 0);
        Hands::type("A, B\n");
        bench.hands.goTo(TableId::Orders, 0, 1);
        Hands::press(Qt::Key_Down, Qt::AltModifier);
        Hands::press(Qt::Key_Down);
        Hands::press(Qt::Key_Return);
        QCOMPARE(bench.scenario().orders[0].grade, "A, B");
        bench.hands.goTo(TableId::Tanks, 0, 5);
        Hands::press(Qt::Key_Down, Qt::AltModifier);
        Hands::press(Qt::Key_Down);
        Hands::press(Qt::Key_Space);
        Hands::press(Qt::Key_Return);
        QTRY_COMPARE(bench.scenario().tanks[0].grades, (Names{"Regular", "A, B"}));
    }

    void aPresetMakesTheRt70Model() {
        Bench bench;
        const auto presets = bench.editor.findChild<QToolButton*>("presets")->menu()->actions();
        presets.back()->trigger();
        QVERIFY(!plant::validate(bench.scenario()).empty());
        presets[1]->trigger();
        QVERIFY(plant::validate(bench.scenario()).empty());
        QVERIFY(bench.scenario().rt70 && bench.scenario().rt70->coefficients[5] == -6.45e-6);
    }

    /// Empties or spoils each cell of each sheet in turn.
    void aProblemMarksAndJumpsToTheCellAtFault() {
        Bench bench;
        bench.document.edit("", addLogistics);
        int found = 0;
        for (const TableId sheet : editors::allSheets()) {
            bench.hands.goTo(sheet, 0, 0);
            SheetModel& model = bench.hands.sheet();
            for (int place = 0; place < model.recordCount() * model.valueColumnCount(); ++place) {
                const QModelIndex cell =
                    model.index(place / model.valueColumnCount(), place % model.valueColumnCount());
                if (model.description(cell).type != io::schema::Type::Number) {
                    continue;
                }
                QVERIFY(model.setData(cell, "1e13", Qt::EditRole));
                QVERIFY2(!cell.data(SheetModel::ProblemRole).toString().isEmpty(),
                         qPrintable(bench.document.undoStack()->undoText()));
                bench.editor.showSheet(TableId::Grades);
                for (std::size_t left = plant::validate(bench.scenario()).size();
                     left > 0 && bench.editor.grid().currentIndex() != cell; --left) {
                    bench.editor.showProblems();
                }
                QCOMPARE(bench.editor.grid().currentIndex(), cell);
                bench.document.undoStack()->undo();
                ++found;
            }
        }
        QVERIFY(found > 100);
    }

    void undoGoesToWhatItChanges() {
        Bench bench;
        for (const auto& [sheet, cell] :
             {std::pair(TableId::Specs, QPoint(2, 0)), std::pair(TableId::Quality, QPoint(3, 4)),
              std::pair(TableId::Orders, QPoint(1, 5))}) {
            bench.hands.goTo(sheet, cell.x(), cell.y());
            Hands::type("5\n");
            bench.hands.goTo(TableId::Tanks, 0, 0);
            bench.document.undoStack()->undo();
            QCOMPARE(bench.hands.sheet().sheet(), sheet);
            QCOMPARE(bench.hands.current(), cell);
        }
    }

    void halfTypedTextNeverLandsInAnotherRowOrScenario() {
        Bench bench;
        bench.hands.goTo(TableId::Orders, 0, 0);
        bench.hands.trigger("addRow");
        Hands::type("Half typed");
        bench.document.undoStack()->undo();
        bench.editor.commitPendingEdit();
        QVERIFY(bench.scenario() == newPlant());
        bench.hands.goTo(TableId::Orders, 0, 2);
        Hands::type("7");
        bench.document.branch("Branch");
        bench.editor.commitPendingEdit();
        QCOMPARE(bench.scenario().orders[0].quantity, 40.0);
    }

    void aReasonsItemsLeadToTheirSpec() {
        Bench bench;
        QVERIFY(bench.editor.showItems({"Regular", "RVP"}));
        QCOMPARE(bench.hands.sheet().sheet(), TableId::Specs);
        QCOMPARE(bench.hands.current(), QPoint(2, 1));
        QVERIFY(!bench.editor.showItems({"Nothing"}));
    }

    void aGradeThatCannotBeMadeLeadsToTheSheetThatLacksIt() {
        Bench bench;
        bench.document.edit("Grade", [](plant::Scenario& scenario) { scenario.grades.push_back({"Premium"}); });
        QVERIFY(bench.editor.showItems({"Premium"}));
        QCOMPARE(bench.hands.sheet().sheet(), TableId::Tanks);
        bench.document.edit("Tank",
                            [](plant::Scenario& scenario) { scenario.tanks[0].grades.emplace_back("Premium"); });
        QVERIFY(bench.editor.showItems({"Premium"}));
        QCOMPARE(bench.hands.sheet().sheet(), TableId::BlenderGrades);
        QVERIFY(bench.editor.showItems({"Regular"}));
        QCOMPARE(bench.hands.sheet().sheet(), TableId::Grades);
    }

    void anyBlockSurvivesTheClipboardsQuoting() {
        const editors::Block block{{"a\tb", "\"q\"", ""}, {"", "line\nbreak", "5\" pipe"}};
        QCOMPARE(editors::splitBlock(editors::joinBlock(block)), block);
        QCOMPARE(editors::splitBlock("\"A\" grade\t\nx"), (editors::Block{{"\"A\" grade", ""}, {"x", ""}}));
    }
};

BLENDWRIGHT_SUITE(EditingTest)

} // namespace blendwright::ui::test

#include "editing_test.moc"
