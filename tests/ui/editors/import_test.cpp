#include "support/hands.h"
#include "support/suite.h"
#include "ui/editors/importing/import.h"
#include "ui/editors/importing/import_dialog.h"
#include "ui/editors/importing/preview_table.h"

#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QListWidget>
#include <QPushButton>
#include <QSettings>
#include <QTest>
#include <QTimer>

namespace blendwright::ui::test {
namespace {

using editors::ImportDialog;

void choose(const QDialog& dialog, const char* box, const QString& text) {
    auto* choices = dialog.findChild<QComboBox*>(box);
    choices->setCurrentIndex(choices->findText(text, Qt::MatchStartsWith));
}

QString chosenIn(const QDialog& dialog, const char* box) {
    return dialog.findChild<QComboBox*>(box)->currentText();
}

QPushButton& importButton(const QDialog& dialog) {
    return *dialog.findChild<QPushButton*>("import");
}

} // namespace

class ImportTest : public QObject {
    Q_OBJECT
private slots:
    void init() { QSettings().remove("import"); }

    void showsItsGuessesAndImportsInOneStep() {
        Document document;
        const ImportDialog dialog(document,
                                  {"orders.csv", "Name;Grade;Quantity;Due\r\nA;regular;12,5;30\r\nB;Regular;7;40\r\n"});
        QCOMPARE(chosenIn(dialog, "table"), "Orders");
        QCOMPARE(chosenIn(dialog, "separator"), "Auto: Semicolon");
        QCOMPARE(chosenIn(dialog, "decimalMark"), "Auto: 1.234,5");
        choose(dialog, "mode", "Append");
        importButton(dialog).click();
        QCOMPARE(document.scenario().orders.size(), 4U);
        QCOMPARE(document.scenario().orders[2].quantity, 12.5);
        QCOMPARE(document.undoStack()->count(), 1);
    }

    void showsOldBesideNewAndTheReadersNotes() {
        Document document;
        const ImportDialog dialog(document, {"prices.csv", "Component,Cost,Buyer\nButane,45,Ann\nAlkylate,110,Bo\n"});
        choose(dialog, "table", "Components");
        QVERIFY(chosenIn(dialog, "mode").startsWith("Update"));
        const auto* changes = dialog.findChild<QTableWidget*>("changes");
        QCOMPARE(changes->rowCount(), 1);
        QCOMPARE(QStringList({changes->item(0, 0)->text(), changes->item(0, 1)->text(), changes->item(0, 2)->text()}),
                 QStringList({"Components › Butane › Cost", "50", "45"}));
        const QString note = dialog.findChild<QListWidget*>("messages")->item(0)->text();
        QVERIFY2(note.contains("Buyer") && !note.contains("prices.csv"), qPrintable(note));
        QCOMPARE(document.undoStack()->count(), 0);
    }

    void aConvertedFigureStandsBesideTheSources() {
        Document document;
        const ImportDialog dialog(document, {"orders.csv", "Name,Grade,Quantity (bbl),Due\nA,Regular,12500,30\n"});
        const auto* rows = dialog.findChild<editors::PreviewTable*>();
        QCOMPARE(rows->item(1, 2)->text(), "12500 → 12.5");
        QCOMPARE(rows->item(1, 3)->text(), "30");
    }

    void oneResultFromTheLabLeavesTheOthers() {
        Document document;
        plant::Scenario wanted = document.scenario();
        wanted.components[2].quality[0].values[0].value = 96.2;
        importButton(ImportDialog(document, {"lab.csv", "Component,Property,Value\nAlkylate,RON,96.2\n"})).click();
        QVERIFY(document.scenario() == wanted);
    }

    void aColumnOfClocksIsNotCalledLeftOut() {
        Document document;
        document.edit("", [](plant::Scenario& scenario) { scenario.start = "2027-05-03T06:00"; });
        const ImportDialog dialog(document,
                                  {"o.csv", "Name,Grade,Quantity,Due date,Time\nA,Regular,5,2027-05-04,02:00\n"});
        const auto* rows = dialog.findChild<editors::PreviewTable*>();
        QCOMPARE(qobject_cast<QComboBox*>(rows->cellWidget(0, 4))->currentText(), "(part of a time)");
    }

    void outletsTradesAndTheirColumnsAreImported() {
        Document document;
        for (const auto& [table, name, text] :
             {std::tuple("Outlets", "outlets.csv", "Name,Gap hours\nBerth,2\n"),
              {"Outlet outages", "closures.csv", "Outlet,From,To\nberth,30,36\n"},
              {"Trades", "deals.csv", "Name,Component,Side,Price,From,To,Max quantity\nCargo,butane,SELL,55,0,24,3\n"},
              {"Orders", "ships.csv", "Name,Grade,Quantity,Due,Outlet,At outlet\nShip,Regular,5,30,Berth,TRUE\n"}}) {
            const ImportDialog dialog(document, {name, text});
            QCOMPARE(chosenIn(dialog, "table"), table);
            importButton(dialog).click();
        }
        const plant::Scenario& scenario = document.scenario();
        QVERIFY(scenario.outlets == (std::vector<plant::Outlet>{{"Berth", 2, {{30, 36}}}}));
        QVERIFY(scenario.trades ==
                (std::vector<plant::Trade>{{"Cargo", "Butane", plant::Side::Sell, 55, 0, 24, {}, 3}}));
        QVERIFY(scenario.orders[0] == (plant::Order{"Ship", "Regular", 5, {}, 30, {}, {}, {}, {}, "Berth", true}));
    }

    void analysesStepsAndTermsAreImported() {
        Document document;
        document.edit("", addQuality);
        for (const auto& [table, name, text] :
             {std::tuple("Tank quality", "lab.csv", "Tank,RON,RVP\nTank 1,91.5,8\nTank 2,93,7\n"),
              {"Spec steps", "summer.csv", "Grade,From,RVP min,RVP max\nRegular,48,5,7\n"},
              {"Terms", "formulas.csv", "Property,Term,Coefficient\nVLI,RVP,69\n"}}) {
            const ImportDialog dialog(document, {name, text});
            QCOMPARE(chosenIn(dialog, "table"), table);
            choose(dialog, "mode", "Update");
            QVERIFY2(importButton(dialog).isEnabled(), table);
            importButton(dialog).click();
        }
        const plant::Scenario& scenario = document.scenario();
        QCOMPARE(scenario.tanks[0].initialQuality[0].value, 91.5);
        QCOMPARE(scenario.tanks[0].qualityEstimated, true); // its other properties are still estimates
        QVERIFY(scenario.tanks[1].initialParts.empty());
        QVERIFY(scenario.grades[0].specSteps.at(1) == (plant::SpecStep{48, {{"RVP", {5, 7}}}}));
        QCOMPARE(scenario.properties.back().terms[0].value, 69.0);
    }

    void anAmbiguousDateWaitsForTheUser() {
        Document document;
        document.edit("", [](plant::Scenario& scenario) {
            scenario.start = "2027-03-01T00:00";
            scenario.horizon = 1000;
        });
        const ImportDialog dialog(document, {"orders.csv", "name,grade,quantity,due\nA,Regular,5,03/04/2027\n"});
        QVERIFY(!importButton(dialog).isEnabled());
        QVERIFY(dialog.findChild<QListWidget*>("messages")->item(0)->text().contains("03/04/2027"));
        choose(dialog, "dateOrder", "Month");
        importButton(dialog).click();
        QCOMPARE(document.scenario().orders.size(), 1U);
        QCOMPARE(document.scenario().orders[0].due, 72.0);
    }

    void aCorrectedMappingIsRemembered() {
        Document document;
        const io::ImportSource source{"export.csv", "name,grade,ZZ/MENGE,due\nA,Regular,5,30\n"};
        const ImportDialog first(document, source);
        QVERIFY(!importButton(first).isEnabled());
        auto* field = qobject_cast<QComboBox*>(first.findChild<editors::PreviewTable*>()->cellWidget(0, 2));
        field->setCurrentIndex(field->findData("quantity"));
        QTRY_VERIFY(importButton(first).isEnabled());
        importButton(first).click();
        QCOMPARE(document.scenario().orders[0].quantity, 5.0);
        QVERIFY(importButton(ImportDialog(document, source)).isEnabled());
    }

    void theClipboardUpdatesRowsByName() {
        Document document;
        QApplication::clipboard()->setText("Component\tCost\nbutane\t45\n");
        QTimer::singleShot(0, [] {
            auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
            choose(*dialog, "table", "Components");
            choose(*dialog, "mode", "Update");
            dialog->accept();
            dialog->close();
        });
        QVERIFY(importClipboard(document, nullptr));
        QCOMPARE(document.scenario().components.size(), 5U);
        QCOMPARE(document.scenario().components.back().cost, 45.0);
    }
};

BLENDWRIGHT_SUITE(ImportTest)

} // namespace blendwright::ui::test

#include "import_test.moc"
