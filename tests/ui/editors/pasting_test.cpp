#include "support/hands.h"
#include "support/suite.h"
#include "ui/document/new_plant.h"

#include <QApplication>
#include <QLabel>
#include <QLineEdit>
#include <QRandomGenerator>
#include <QTest>
#include <QTimer>

namespace blendwright::ui::test {

namespace {

/// Whether the paste opened a dialog, which is then cancelled.
bool pasteAsks(const QString& text) {
    bool asked = false;
    QTimer closer;
    closer.callOnTimeout([&asked] {
        if (QWidget* dialog = QApplication::activeModalWidget()) {
            asked = dialog->close();
        }
    });
    closer.start(0);
    Hands::paste(text);
    return asked;
}

} // namespace

// The new plant's components are Reformate, FCC gasoline, Alkylate, Light naphtha and Butane.
class PastingTest : public QObject {
    Q_OBJECT
private slots:
    void knownNamesGoToTheirRowsInOneStep() {
        Bench bench;
        bench.hands.goTo(TableId::Components, 0, 0);
        Hands::paste("Alkylate\t111\t31\nReformate\t105\t41\n");
        plant::Scenario wanted = newPlant();
        wanted.components[2].cost = 111;
        wanted.components[2].initial = 31;
        wanted.components[0].cost = 105;
        wanted.components[0].initial = 41;
        QVERIFY(bench.scenario() == wanted);
        QCOMPARE(bench.hands.note(), "Pasted by name into Alkylate, Reformate.");
        bench.document.undoStack()->undo();
        QVERIFY(bench.scenario() == newPlant());
        QCOMPARE(bench.hands.note(), "");
    }

    void newNamesAreAddedAndHiddenRowsAreFound() {
        Bench bench;
        bench.hands.goTo(TableId::Components, 0, 0);
        bench.editor.grid().sortByColumn(1, Qt::DescendingOrder);
        bench.editor.findChild<QLineEdit*>("filterText")->setText("ate");
        bench.hands.goTo(TableId::Components, 0, 0);
        Hands::paste("Toluene\t130\n fcc  GASOLINE\t96\n\t\nreformate\t105\n");
        plant::Scenario pasted = bench.scenario();
        QCOMPARE(pasted.components.back().name, "Toluene");
        QCOMPARE(pasted.components.back().cost, 130.0);
        QVERIFY(pasted.components.back().quality.front().values.empty());
        pasted.components.pop_back();
        plant::Scenario wanted = newPlant();
        wanted.components[0].cost = 105;
        wanted.components[1].cost = 96;
        QVERIFY(pasted == wanted);
        QCOMPARE(bench.hands.note(), "Pasted by name into FCC gasoline, Reformate. The filter was hiding 1 of these "
                                     "rows. Added as new: Toluene.");
        QCOMPARE(bench.hands.shown(2, 0), "FCC gasoline");
        QCOMPARE(bench.document.undoStack()->count(), 1);
    }

    void aBlockThatIsNotClearIsRefused() {
        Bench bench;
        bench.document.edit("", [](plant::Scenario& scenario) { scenario.components[3].name = "BUTANE"; });
        for (const auto& [sheet, block, reason] :
             {std::tuple(TableId::Components, "Alkylate\t1\nalkylate \t2", "has “Alkylate” twice"),
              {TableId::Components, "New\t1\nnew\t2", "has “new” twice"},
              {TableId::Components, "butane\t1", "could be “BUTANE” or “Butane”"},
              {TableId::Components, "Alkylate\t1\n\t2", "Line 2 of the block has nothing under Name"},
              {TableId::Supply, "Alkylate\t0\t1\nAlkylate\t0.0\t2", "has “Alkylate from 0” twice"},
              {TableId::Supply, "Toluene\t0\t1", "“Toluene” is not in Components"},
              {TableId::Specs, "RON\t1\nSulfur\t2", "no row “Sulfur”"},
              {TableId::Specs, "RON\t1\nron\t2", "has “RON” twice"}}) {
            bench.hands.goTo(sheet, 0, 0);
            Hands::paste(block);
            QVERIFY2(bench.hands.refusal().contains(reason), qPrintable(block + bench.hands.refusal()));
            QCOMPARE(bench.document.undoStack()->count(), 1);
        }
    }

    void namesAloneRenameButNeverSwap() {
        Bench bench;
        bench.hands.goTo(TableId::Components, 0, 0);
        Hands::paste("FCC gasoline\nReformate");
        QVERIFY(bench.scenario() == newPlant());
        QVERIFY(bench.hands.note().startsWith("Nothing has changed"));
        Hands::paste("Reformate\nCat naphtha");
        QCOMPARE(bench.scenario().components[1].name, "Cat naphtha");
        QVERIFY(bench.hands.note().startsWith("Renamed “FCC gasoline” to “Cat naphtha”."));
    }

    void stepsAreMatchedByOwnerAndTime() {
        Bench bench;
        bench.hands.goTo(TableId::Quality, 0, 0);
        Hands::paste("Alkylate\t0\t97\nReformate\t0\t100");
        bench.hands.goTo(TableId::Supply, 0, 0);
        Hands::paste("butane\t24\t0.2\nAlkylate\t0\t0.5");
        plant::Scenario wanted = newPlant();
        wanted.components[2].quality[0].values[0].value = 97;
        wanted.components[0].quality[0].values[0].value = 100;
        wanted.components[2].supply[0].rate = 0.5;
        wanted.components[4].supply.push_back({24, 0.2});
        QVERIFY(bench.scenario() == wanted);
        QCOMPARE(bench.hands.note(), "Pasted by name into Alkylate from 0. Added as new: Butane from 24.");
    }

    void aBlendersGradesAreMatchedWithOrWithoutTheBlender() {
        Bench bench;
        bench.document.edit("", [](plant::Scenario& scenario) {
            scenario.grades.push_back({"Premium"});
            scenario.blenders[0].grades.push_back({"Premium", {.runCost = 77}});
        });
        plant::Scenario wanted = bench.scenario();
        for (const int column : {0, 1}) {
            bench.hands.goTo(TableId::BlenderGrades, 0, column);
            Hands::paste(column == 0 ? "Blender 1\tPremium\t20\nBlender 1\tRegular\t30" : "Premium\t21\nRegular\t31");
            wanted.blenders[0].grades[0].value.minQuantity = 30 + column;
            wanted.blenders[0].grades[1].value.minQuantity = 20 + column;
            QVERIFY(bench.scenario() == wanted);
        }
    }

    void headingsPlaceRowsAndColumns() {
        Bench bench;
        bench.hands.goTo(TableId::Specs, 0, 0);
        Hands::paste("\tRegular max\tRegular min\nRVP (psi)\t8\t5\nron\t\t92");
        bench.hands.goTo(TableId::Settings, 0, 0);
        Hands::paste("Horizon\t96");
        bench.hands.goTo(TableId::Components, 1, 3);
        Hands::paste("Cost\tname\n51\tButane");
        plant::Scenario wanted = newPlant();
        wanted.grades[0].specs[0].value.min = 92;
        wanted.grades[0].specs[2].value = {5, 8};
        wanted.horizon = 96;
        wanted.components[4].cost = 51;
        QVERIFY(bench.scenario() == wanted);
    }

    void aTableWithAHeaderIsReadAsAnImport() {
        Bench bench;
        bench.hands.goTo(TableId::Orders, 1, 2);
        QVERIFY(!pasteAsks("Liftings\n\nOrder\tProduct\tQty (bbl)\tDue\nOrder 1\tRegular\t42000\t24\n"
                           "Ship\tRegular\t8000\t70\nTotal\t\t50000\t\n"));
        plant::Scenario wanted = newPlant();
        wanted.orders[0].quantity = 42;
        wanted.orders.push_back({.name = "Ship", .grade = "Regular", .quantity = 8, .due = 70});
        QVERIFY2(bench.scenario() == wanted, qPrintable(bench.hands.refusal()));
        QVERIFY2(bench.hands.note().contains("Order 1 › Quantity 40 → 42; Ship added"), qPrintable(bench.hands.note()));
        QVERIFY(bench.hands.note().contains("bbl"));
        QCOMPARE(bench.document.undoStack()->count(), 1);
    }

    void aUnitInAHeadingIsNeverDropped() {
        Bench bench;
        bench.hands.goTo(TableId::Components, 0, 2);
        Hands::paste("Initial (bbl)\n41000");
        QVERIFY(bench.hands.refusal().contains("“Initial (bbl)” is not in this sheet's unit"));
        QVERIFY(!pasteAsks("Name\tInitial (bbl)\nReformate\t41000"));
        QCOMPARE(bench.scenario().components[0].initial, 41.0);
        QVERIFY(pasteAsks("Name\tInitial (psi)\nReformate\t42"));
        QCOMPARE(bench.document.undoStack()->count(), 1);
    }

    void anEmptyCellUnderTheSheetsOwnHeadingClears() {
        Bench bench;
        bench.hands.goTo(TableId::Orders, 0, 0);
        Hands::paste("Name\tEarliest (h)\tDue (h)\nOrder 2\t\t61");
        QVERIFY(!bench.scenario().orders[1].earliest);
        QCOMPARE(bench.scenario().orders[1].due, 61.0);
    }

    void anySheetsOwnRowsPasteBackInAnyOrder() {
        Bench bench;
        bench.document.edit("", [](plant::Scenario& scenario) {
            scenario.start = "2027-03-04T06:00";
            scenario.tanks.push_back(scenario.tanks[0]);
            scenario.tanks[1].name = "Tank 2";
            scenario.tanks[0].outages = scenario.blenders[0].outages = {{1.0 / 7, 2}, {30, 40}};
            scenario.tanks[1].outages = {{30, 31}};
            addLogistics(scenario);
        });
        QRandomGenerator random(1);
        for (const TableId sheet : editors::allSheets()) {
            bench.hands.goTo(sheet, 0, 0);
            const editors::SheetModel& model = bench.hands.sheet();
            QStringList lines;
            for (int row = 0; row < model.recordCount(); ++row) {
                QStringList cells(model.kind() == editors::SheetKind::List ? 0 : 1,
                                  model.headerData(row, Qt::Vertical, Qt::DisplayRole).toString());
                for (int column = 0; column < model.valueColumnCount(); ++column) {
                    cells << model.index(row, column).data(Qt::EditRole).toString();
                }
                lines << cells.join('\t');
            }
            for (int round = 0; round < 4; ++round) {
                std::shuffle(lines.begin(), lines.end(), random);
                bench.hands.goTo(sheet, random.bounded(model.rowCount()), 0);
                Hands::paste(lines.join('\n'));
                QCOMPARE(bench.hands.refusal(), "");
                QVERIFY2(bench.document.undoStack()->count() == 1, qPrintable(lines.join('\n')));
            }
        }
    }

    void aFillLeavesRowsWithTheirOwnersOrSaysSo() {
        Bench bench;
        bench.hands.goTo(TableId::Supply, 0, 0);
        bench.hands.selectTo(1, 2);
        bench.hands.trigger("fillDown");
        QVERIFY(bench.scenario().components[1].supply == (std::vector<plant::SupplyStep>{{0, 0.6}}));
        bench.hands.selectTo(1, 0);
        bench.hands.trigger("fillDown");
        QCOMPARE(bench.hands.note(), "Moved rows, with their figures, from “FCC gasoline” to “Reformate”.");
    }

    void aDoubtfulFigureIsAWarningUntilItIsAnError() {
        Bench bench;
        const auto* summary = bench.editor.findChild<QLabel*>("problemSummary");
        QVERIFY(summary->text().contains("No problems"));
        bench.hands.goTo(TableId::Quality, 0, 6);
        const QModelIndex cell = bench.hands.sheet().index(0, 6);
        Hands::paste("140");
        QVERIFY(summary->text().contains("1 warning to look at"));
        QVERIFY(cell.data(editors::SheetModel::WarningRole).toBool());
        bench.hands.goTo(TableId::Tanks, 0, 0);
        bench.editor.showProblems();
        QCOMPARE(bench.editor.grid().currentIndex(), cell);
        Hands::paste("1e13");
        QVERIFY(summary->text().contains("1 problem to mend before solving."));
        QVERIFY(!cell.data(editors::SheetModel::WarningRole).toBool());
    }
};

BLENDWRIGHT_SUITE(PastingTest)

} // namespace blendwright::ui::test

#include "pasting_test.moc"
