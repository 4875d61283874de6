#include "plant/validation.h"
#include "support/hands.h"
#include "support/suite.h"
#include "ui/document/new_plant.h"
#include "ui/editors/quality/estimates.h"
#include "ui/editors/what_if/try_it_menu.h"

#include <QApplication>
#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QLabel>
#include <QPushButton>
#include <QSignalSpy>
#include <QTest>
#include <QTimer>

namespace blendwright::ui::test {
namespace {

using Typing = QList<std::pair<QString, QString>>;

/// Fills in the dialog behind a menu entry and accepts it if it can. Returns what the dialog objects to.
QString tryOut(const TryItMenu& menu, const QString& entry, const Typing& typing) {
    QString verdict = "no dialog";
    QTimer::singleShot(0, &menu, [&] {
        auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
        for (const auto& [field, text] : typing) {
            auto* input = dialog->findChild<QWidget*>(field);
            if (auto* tick = qobject_cast<QCheckBox*>(input)) {
                tick->setChecked(text == "yes");
                continue;
            }
            input->setProperty(qobject_cast<QComboBox*>(input) != nullptr ? "currentText" : "text", text);
        }
        verdict = dialog->findChild<QLabel*>("verdict")->text();
        dialog->findChild<QPushButton*>("accept")->click();
        dialog->close();
    });
    for (QAction* action : menu.actions()) {
        if (action->text().startsWith(entry)) {
            action->trigger();
        }
    }
    return verdict;
}

} // namespace

class WhatIfTest : public QObject {
    Q_OBJECT
private slots:
    void eachUpsetMakesABranchWithThatChangeAlone() {
        using Scenario = plant::Scenario;
        const std::vector<std::tuple<QString, Typing, std::function<void(Scenario&)>>> cases{
            {"Blender outage",
             {{"from", "5"}, {"to", "9"}},
             [](Scenario& s) {
                 s.blenders[0].outages = {{5, 9}};
             }},
            {"Tank outage",
             {},
             [](Scenario& s) {
                 s.tanks[0].outages = {{18, 27}};
             }},
            {"Rush order",
             {{"quantity", "7"}},
             [](Scenario& s) {
                 s.orders.push_back({"Rush", "Regular", 7, {}, 24, {}, 2});
             }},
            {"Move an order", {{"order", "Order 2"}, {"due", "55"}}, [](Scenario& s) { s.orders[1].due = 55; }},
            {"Change a supply",
             {{"rate", "0"}, {"from", "10"}, {"to", "20"}},
             [](Scenario& s) {
                 s.components[0].supply = {{0, 0.6}, {10, 0}, {20, 0.6}};
             }},
            {"Change a quality",
             {{"value", "98"}},
             [](Scenario& s) { s.components[0].quality[0].values[0].value = 98; }},
            {"Change a price",
             {{"component", "Butane"}, {"cost", "60"}},
             [](Scenario& s) { s.components[4].cost = 60; }},
            {"Change a spec", {{"property", "RVP"}, {"min", "6"}}, [](Scenario& s) {
                 s.grades[0].specs[2].value.min = 6;
             }}};
        for (const auto& [entry, typing, change] : cases) {
            Document document;
            const store::Id base = document.scenarioId();
            const TryItMenu menu(document);
            const QSignalSpy wanted(&menu, &TryItMenu::solveWanted);
            QCOMPARE(tryOut(menu, entry, typing), "");
            Scenario expected = newPlant();
            change(expected);
            expected.name = document.scenario().name;
            QVERIFY2(document.scenario() == expected, qPrintable(entry));
            QCOMPARE(document.project().currentEntry().parent, base);
            QCOMPARE(wanted.count(), 1);
        }
    }

    void upsetsFollowThePlantsLogistics() {
        using Scenario = plant::Scenario;
        const std::vector<std::tuple<QString, Typing, std::function<void(Scenario&)>>> cases{
            {"Close a berth",
             {},
             [](Scenario& s) {
                 s.outlets[0].outages.push_back({18, 27});
             }},
            {"Slower lab",
             {{"delay", "2.5"}},
             [](Scenario& s) {
                 s.tanks[0].holdHours = 6.5;
                 s.tanks[0].releasedAt = 5.5;
             }},
            {"Hold back a tank", {{"released_at", "20"}}, [](Scenario& s) { s.tanks[0].releasedAt = 20; }},
            {"Rush order",
             {},
             [](Scenario& s) {
                 s.orders.push_back({"Rush", "Regular", 40, {}, 24, {}, 2, {}, 120, "Berth"});
             }},
            {"Move an order", {{"due", "20"}}, [](Scenario& s) { s.orders[0].due = 20; }},
            {"Move an order",
             {{"earliest", "15"}},
             [](Scenario& s) {
                 s.orders[0].earliest = 15;
                 s.orders[0].atOutlet.reset();
             }},
            {"Resize an order", {{"quantity", "35"}}, [](Scenario& s) { s.orders[0].quantity = 35; }},
            {"Resize an order",
             {{"quantity", "25"}},
             [](Scenario& s) { s.orders[0].minQuantity = s.orders[0].quantity = 25; }},
            {"Buy a spot cargo",
             {{"component", "Alkylate"}, {"price", "99"}},
             [](Scenario& s) {
                 s.trades.push_back({"Buy Alkylate", "Alkylate", plant::Side::Buy, 99, 18, 27, {}, 20});
             }},
            {"Sell a component", {{"min_quantity", "5"}}, [](Scenario& s) {
                 s.trades.push_back({"Sell Reformate", "Reformate", plant::Side::Sell, 104, 18, 27, 5, 30});
             }}};
        for (const auto& [entry, typing, change] : cases) {
            Document document;
            document.edit("", addLogistics);
            Scenario expected = document.scenario();
            QCOMPARE(tryOut(TryItMenu(document), entry, typing), "");
            change(expected);
            expected.name = document.scenario().name;
            QVERIFY2(document.scenario() == expected, qPrintable(entry));
        }
    }

    void aDoubtfulUpsetIsAcceptedWithAWarning() {
        Document document;
        QVERIFY(tryOut(TryItMenu(document), "Move an order", {{"earliest", "80"}, {"due", "90"}}).contains("it waits"));
        QCOMPARE(document.scenario().orders[0].earliest, 80.0);
    }

    void anUnsoundUpsetCannotBeAccepted() {
        Document document;
        const TryItMenu menu(document);
        QVERIFY(tryOut(menu, "Blender outage", {{"from", "9"}, {"to", "5"}}).contains("Blender outages"));
        QVERIFY(tryOut(menu, "Change a price", {{"cost", "dear"}}).contains("not a number"));
        QVERIFY(tryOut(menu, "Close a berth", {}).contains("Add a row to Outlets first"));
        QVERIFY(tryOut(menu, "Slower lab", {{"tanks", "Tank 9"}}).contains("“Tank 9” is not in Tanks"));
        QVERIFY(tryOut(menu, "Resize an order", {{"min_quantity", "20"}}).contains("Order 1 › Price"));
        QVERIFY(tryOut(menu, "Buy a spot cargo", {{"to", "80"}}).contains("after the horizon"));
        QCOMPARE(document.undoStack()->count(), 0);
    }

    void aFailedTankIsOffSpecAndTheOthersAreEstimated() {
        Document document;
        document.edit("", [](plant::Scenario& scenario) {
            scenario.tanks.push_back(scenario.tanks[0]);
            scenario.tanks[1].name = "Tank 2";
        });
        const TryItMenu menu(document);
        const QString warning = tryOut(menu, "A tank fails", {{"tank", "Tank 2"}, {"property", "RVP"}});
        QVERIFY2(warning.contains("Tank quality › Tank 2 › RVP") && warning.contains("above"), qPrintable(warning));
        QVERIFY(document.scenario().certifiesTanks() && plant::validate(document.scenario()).empty());
        QVERIFY(editors::openingMisses(document.scenario(), 0).empty());
        QCOMPARE(document.scenario().tanks[0].qualityEstimated, true);
    }

    void upsetsFollowThePlantsQuality() {
        Document document;
        document.edit("", addQuality);
        const TryItMenu menu(document);
        QVERIFY(tryOut(menu, "A tank fails", {{"property", "VLI"}}).contains("worked out from other properties"));
        QVERIFY(
            tryOut(menu, "Change a quality", {{"property", "E70"}, {"value", "3"}}).contains("no value of its own"));
        QVERIFY(tryOut(menu, "Tighten a spec", {{"property", "RVP"}, {"max", "4"}}).contains("Spec steps › Regular"));
        QCOMPARE(document.project().entries.size(), 1U);

        QCOMPARE(tryOut(menu, "Tighten a spec", {{"property", "RVP"}, {"from", "20"}, {"max", "8.6"}}), "");
        QCOMPARE(tryOut(menu, "Tighten a spec", {{"property", "RVP"}, {"max", "7"}}), "");
        QVERIFY(document.scenario().grades[0].specSteps ==
                (std::vector<plant::SpecStep>{{20, {{"RVP", {5, 8.6}}}}, {36, {{"RVP", {5, 7}}}}}));
        QVERIFY(tryOut(menu, "A tank fails", {{"tank", "Tank 2"}, {"value", "90"}}).contains("RON 90"));
        QVERIFY(document.scenario().tanks[1].initialParts.empty());
        QVERIFY(plant::validate(document.scenario()).empty());
    }

    void whatLiesBeforeAnUpsetIsKeptUnlessToldOtherwise() {
        const std::vector<std::tuple<QString, Typing, double>> cases{
            {"Blender outage", {{"from", "5"}}, 5},
            {"Blender outage", {{"from", "5"}, {"keep", "no"}}, 0},
            {"Tank outage", {}, 18},
            {"Rush order", {{"earliest", "9"}}, 9},
            {"Move an order", {{"order", "Order 2"}, {"earliest", "45"}}, 30},
            {"Move an order", {{"order", "Order 2"}, {"earliest", "20"}}, 20},
            {"Resize an order", {{"order", "Order 2"}}, 30},
            {"Buy a spot cargo", {}, 18},
            {"Change a supply", {{"from", "10"}}, 10},
            {"Change a quality", {{"from", "11"}}, 11},
            {"Tighten a spec", {}, 36},
            {"Change a price", {}, 0}};
        for (const auto& [entry, typing, firmUntil] : cases) {
            Document document;
            document.edit("", [](plant::Scenario& scenario) { scenario.orders[1].earliest = 30; });
            const TryItMenu menu(document);
            const QSignalSpy wanted(&menu, &TryItMenu::solveWanted);
            tryOut(menu, entry, typing);
            QVERIFY2(wanted.count() == 1 && wanted[0][0] == firmUntil, qPrintable(entry));
        }
    }

    void aFigureInANameIsNotCountedUp() {
        Document document;
        for (const char* name : {"Butane at 60", "Butane at 60 (2)", "Butane at 60 (3)"}) {
            tryOut(TryItMenu(document), "Change a price", {{"component", "Butane"}, {"cost", "60"}});
            QCOMPARE(document.scenario().name, name);
        }
    }
};

BLENDWRIGHT_SUITE(WhatIfTest)

} // namespace blendwright::ui::test

#include "what_if_test.moc"
