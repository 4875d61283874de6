#include "plant/validation.h"
#include "plant/verifier.h"
#include "support/hands.h"
#include "support/suite.h"
#include "ui/document/new_plant.h"
#include "ui/editors/quality/estimates.h"
#include "ui/editors/what_if/try_it_menu.h"

#include <QApplication>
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

/// Meets the template's two orders.
store::Solve templateSolve() {
    const auto run = [](double start, double quantity) {
        plant::Blend blend{"Blender 1", "Regular", "Tank 1", start, start + 8};
        blend.components = {
            {"Reformate", 0.25 * quantity}, {"FCC gasoline", 0.45 * quantity}, {"Alkylate", 0.3 * quantity}};
        return blend;
    };
    store::Solve solve;
    solve.result.schedule = {{run(0, 30), run(30, 45)},
                             {{"Order 1", "Tank 1", 12, 20, 40}, {"Order 2", "Tank 1", 48, 58, 50}}};
    return solve;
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

    void rollingForwardCutsWorkInProgress() {
        Document document;
        document.edit("", [](plant::Scenario& scenario) { scenario.start = "2027-03-01T06:00"; });
        document.addSolve(document.scenarioId(), templateSolve());
        const TryItMenu menu(document);
        QCOMPARE(tryOut(menu, "Roll forward", {{"from", "2027-03-01 20:00"}}), "");
        const plant::Scenario& next = document.scenario();
        QCOMPARE(next.start, "2027-03-01T20:00:00");
        QCOMPARE(next.horizon, 58.0);
        QCOMPARE(next.tanks[0].initial, 20.0 + 30 - 10);
        QCOMPARE(next.components[0].initial, 40 + 0.6 * 14 - 7.5);
        QVERIFY(next.orders[0] == (plant::Order{"Order 1", "Regular", 30, {}, 10, {}, 2}));
        document.undoStack()->undo();
        QCOMPARE(document.project().entries.size(), 1U);
    }

    void theRestOfAScheduleFitsTheRolledScenario() {
        for (const int hour : {3, 10, 12, 16, 20, 33, 50, 58, 71}) {
            Document document;
            document.addSolve(document.scenarioId(), templateSolve());
            QCOMPARE(tryOut(TryItMenu(document), "Roll forward", {{"from", QString::number(hour)}}), "");
            QVERIFY(plant::validate(document.scenario()).empty());
            QVERIFY2(plant::verify(document.scenario(), document.solve()->result.schedule).valid(),
                     qPrintable(QString::number(hour)));
        }
    }
};

BLENDWRIGHT_SUITE(WhatIfTest)

} // namespace blendwright::ui::test

#include "what_if_test.moc"
