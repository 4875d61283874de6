#include "plant/blending.h"
#include "plant/lookup.h"
#include "plant/validation.h"
#include "support/hands.h"
#include "support/suite.h"
#include "ui/document/new_plant.h"
#include "ui/editors/quality/property_presets.h"

#include <QMenu>
#include <QTest>
#include <QToolButton>

namespace blendwright::ui::test {
namespace {

using editors::Degrees;
using editors::PropertyPreset;
using Terms = std::vector<plant::Named<double>>;

void pickPreset(Bench& bench, const QString& entry, const QString& unit = {}) {
    bench.hands.goTo(TableId::Properties, 0, 0);
    QMenu* menu = bench.editor.findChild<QToolButton*>("propertyPresets")->menu();
    emit menu->aboutToShow();
    for (QAction* action : menu->actions()) {
        if (action->text().startsWith(entry)) {
            QCOMPARE(action->menu() != nullptr, !unit.isEmpty());
            (unit.isEmpty() ? action : action->menu()->actions().at(unit == "F" ? 0 : 1))->trigger();
        }
    }
}

double ofFccGasoline(const plant::Scenario& scenario, const std::string& property) {
    const plant::BlendModel model(scenario);
    return model.componentValues(1, 0)[plant::indexOf(scenario.properties, property)];
}

plant::Scenario withAllPresets(plant::Scenario scenario) {
    for (const auto preset : {PropertyPreset::Driveability, PropertyPreset::Evaporated, PropertyPreset::VapourLock,
                              PropertyPreset::AfterEthanol}) {
        editors::addPreset(scenario, preset, Degrees::Celsius);
    }
    return scenario;
}

plant::Scenario inMetricUnits(plant::Scenario scenario) {
    for (std::size_t p = 0; p < scenario.properties.size(); ++p) {
        plant::Property& property = scenario.properties[p];
        if (property.unit == "psi" || property.unit == "°F") {
            for (plant::Component& component : scenario.components) {
                double& value = component.quality[0].values[p].value;
                value = property.unit == "psi" ? value * 6.89476 : (value - 32) / 1.8;
            }
            property.unit = property.unit == "psi" ? "kPa" : "deg C";
        }
    }
    return scenario;
}

} // namespace

// The ready-made properties, and their units.
class PresetsTest : public QObject {
    Q_OBJECT
private slots:
    void aPresetBringsItsCurveInOneUndoStep() {
        Bench bench;
        pickPreset(bench, "Driveability", "F");
        QCOMPARE(bench.document.undoStack()->count(), 1);
        QVERIFY(bench.hands.note().contains("DI = 1.5 × T10 + 3 × T50 + T90"));
        QVERIFY(bench.hands.note().contains("ASTM D4814"));
        bench.editor.showProblems();
        QCOMPARE(bench.hands.sheet().sheet(), TableId::Quality);
        QCOMPARE(bench.hands.columnsFrom(bench.hands.current().y()), (QStringList{"IBP", "T10", "T50", "T90", "FBP"}));
        pickPreset(bench, "Driveability");
        QVERIFY(bench.hands.note().startsWith("Nothing has changed"));
        pickPreset(bench, "After 10% ethanol");
        QVERIFY(bench.hands.note().contains("only an example"));
        QCOMPARE(bench.document.undoStack()->count(), 2);
    }

    void figuresAgreeInEitherUnits() {
        plant::Scenario plain = newPlant();
        addCurve(plain);
        const plant::Scenario us = withAllPresets(plain);
        const plant::Scenario metric = withAllPresets(inMetricUnits(plain));
        QVERIFY(plant::validate(us).empty() && plant::validate(metric).empty());
        const double e70 = 10 + 40 * (158.0 - 130) / (215 - 130);
        for (const plant::Scenario& scenario : {us, metric}) {
            QCOMPARE(ofFccGasoline(scenario, "E70"), e70);
            QCOMPARE(ofFccGasoline(scenario, "E150"), 50 + 40 * (302.0 - 215) / (340 - 215));
            QVERIFY(std::abs(ofFccGasoline(scenario, "VLI") - (10 * 48.263 + 7 * e70)) < 0.01);
            QCOMPARE(ofFccGasoline(scenario, "AKI E10"),
                     (ofFccGasoline(scenario, "RON E10") + ofFccGasoline(scenario, "MON E10")) / 2);
        }
        QCOMPARE(ofFccGasoline(us, "DI"), 1180.0);
        QCOMPARE(ofFccGasoline(us, "DI E10"), 1204.0);
        QCOMPARE(ofFccGasoline(metric, "DI E10"), (1180 - 176) / 1.8 + 13.3);
        QCOMPARE(ofFccGasoline(us, "RVP E10"), 8.0);
        QVERIFY(std::abs(ofFccGasoline(metric, "RVP E10") - 55.158) < 0.001);
    }

    void thePlantsOwnPropertiesAreUsed() {
        plant::Scenario scenario = newPlant();
        scenario.properties.insert(
            scenario.properties.end(),
            {{.name = "E70"}, {.name = "T50", .unit = "F"}, {.name = "T90"}, {.name = "Ethanol"}});
        editors::addPreset(scenario, PropertyPreset::VapourLock, Degrees::Fahrenheit);
        QVERIFY(!editors::hasDistillationCurve(scenario));
        editors::addPreset(scenario, PropertyPreset::Driveability, Degrees::Fahrenheit);
        QVERIFY(scenario.properties.back().terms == (Terms{{"T10", 1.5}, {"T50", 3}, {"T90 2", 1}, {"Ethanol", 2.4}}));
        QCOMPARE(plant::findNamed(scenario.properties, "T50")->percent, 50.0);
    }

    void aUnitIsNeverGuessed() {
        Bench bench;
        bench.document.edit("", [](plant::Scenario& scenario) {
            addCurve(scenario);
            scenario.properties[2].unit.reset();
            scenario.properties[7].unit = "K";
        });
        pickPreset(bench, "Vapour lock");
        QVERIFY(bench.hands.refusal().contains("Give RVP the unit psi, kPa or bar"));
        pickPreset(bench, "E70");
        QVERIFY(bench.hands.refusal().contains("Give T50"));
        QCOMPARE(bench.document.undoStack()->count(), 1);
    }
};

BLENDWRIGHT_SUITE(PresetsTest)

} // namespace blendwright::ui::test

#include "presets_test.moc"
