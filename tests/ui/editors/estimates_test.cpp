#include "plant/blending.h"
#include "plant/validation.h"
#include "support/hands.h"
#include "support/suite.h"
#include "ui/document/new_plant.h"
#include "ui/editors/quality/estimates.h"
#include "ui/editors/quality/property_presets.h"

#include <QLabel>
#include <QPushButton>
#include <QRandomGenerator>
#include <QTest>

namespace blendwright::ui::test {
namespace {

QString offerIn(const Bench& bench) {
    const auto* offer = bench.editor.findChild<QLabel*>("offer");
    return offer->isVisible() ? offer->text() : QString();
}

void takeOffer(const Bench& bench) {
    bench.editor.findChild<QPushButton*>("takeOffer")->click();
}

std::vector<double> openingValues(const plant::Scenario& scenario) {
    const plant::BlendModel model(scenario);
    return model.qualities(model.openingContent(0));
}

bool opensOnSpec(const plant::Scenario& scenario, plant::Margins margins) {
    return plant::missedSpecs(scenario, plant::specsAt(scenario.grades[0], 0), openingValues(scenario), margins)
        .empty();
}

/// Specs drawn closely round a random analysis, so that they can be met, though perhaps not by the components.
plant::Scenario plantWithRandomSpecs(QRandomGenerator& random) {
    using editors::PropertyPreset;
    plant::Scenario scenario = newPlant();
    addQuality(scenario);
    scenario.tanks.pop_back();
    for (const auto preset : {PropertyPreset::Driveability, PropertyPreset::Evaporated, PropertyPreset::AfterEthanol}) {
        editors::addPreset(scenario, preset, editors::Degrees::Fahrenheit);
    }
    for (auto& given : scenario.tanks[0].initialQuality) {
        given.value *= 0.91 + random.bounded(0.18);
    }
    const std::vector<double> values = openingValues(scenario);
    scenario.grades[0].specs.clear();
    for (std::size_t p = 0; p < values.size(); ++p) {
        const auto limit = [&](double side) {
            const double value = values[p] * (1 + side * random.bounded(0.04));
            return random.bounded(2) == 0 ? std::optional(value) : std::nullopt;
        };
        if (!scenario.properties[p].endsCurve()) {
            scenario.grades[0].specs.push_back({scenario.properties[p].name, {limit(-1), limit(1)}});
        }
    }
    scenario.tanks[0].initialQuality.clear();
    return scenario;
}

} // namespace

// The offer of an on-spec estimate for tanks with no analysis.
class EstimatesTest : public QObject {
    Q_OBJECT
private slots:
    void aSpecStepLeadsToCertifiedTanksAndAnEstimate() {
        Bench bench;
        bench.document.edit("", [](plant::Scenario& scenario) {
            scenario.properties[0].margin = 0.3;
            scenario.tanks.push_back(
                {.name = "Dry", .initial = 0, .max = 9, .grades = {"Regular"}, .maxDeliveryRate = 1});
        });
        QCOMPARE(offerIn(bench), "");
        bench.hands.goTo(TableId::SpecSteps, -1, 0);
        Hands::type("Regular\t24\n");
        QVERIFY(offerIn(bench).contains("need certified tanks"));
        takeOffer(bench);
        QVERIFY(offerIn(bench).contains("The stock in Tank 1 needs"));
        const plant::Scenario before = bench.scenario();
        takeOffer(bench);
        QCOMPARE(offerIn(bench), "");
        QCOMPARE(bench.hands.sheet().sheet(), TableId::TankQuality);
        QVERIFY(plant::validate(bench.scenario()).empty());
        QVERIFY(opensOnSpec(bench.scenario(), plant::Margins::ToSpare));
        QVERIFY(openingValues(bench.scenario())[0] < 92); // it has little octane to give away
        QCOMPARE(bench.scenario().tanks[0].qualityEstimated, true);
        QVERIFY(bench.scenario().tanks[1] == before.tanks[1]);
        bench.document.undoStack()->undo();
        QVERIFY(bench.scenario() == before);
    }

    void theLabsValuesStayAndAMissIsTold() {
        Bench bench;
        bench.document.edit("", [](plant::Scenario& scenario) {
            scenario.certify = plant::Certify::Tanks;
            scenario.tanks[0].initialQuality = {{"RVP", 9.45678}};
        });
        takeOffer(bench);
        QVERIFY(plant::validate(bench.scenario()).empty());
        QCOMPARE(openingValues(bench.scenario())[2], 9.45678);
        QVERIFY2(bench.hands.note().contains("Still off spec: Tank 1 (RVP"), qPrintable(bench.hands.note()));
    }

    void unfinishedComponentsAreNamed() {
        Bench bench;
        bench.document.edit("", [](plant::Scenario& scenario) {
            scenario.certify = plant::Certify::Tanks;
            scenario.components[1].quality[0].values.pop_back();
        });
        takeOffer(bench);
        QVERIFY(bench.hands.refusal().contains("Quality › FCC gasoline › Aromatics"));
        QVERIFY(bench.scenario().tanks[0].initialQuality.empty());
    }

    void specsThatCanBeMetAreMet() {
        for (quint32 seed = 0; seed < 100; ++seed) {
            QRandomGenerator random(seed);
            plant::Scenario scenario = plantWithRandomSpecs(random);
            editors::certifyWithEstimates(scenario);
            QVERIFY2(plant::validate(scenario).empty() && opensOnSpec(scenario, plant::Margins::None),
                     qPrintable(QString::number(seed) + ": " + editors::describeEstimates(scenario, {0})));
        }
    }

    void specsThatNoCurveMeetsStillGiveASoundOne() {
        plant::Scenario scenario = newPlant();
        addCurve(scenario);
        scenario.grades[0].specs = {{"T10", {.min = 260}}, {"T50", {.max = 200}}};
        editors::certifyWithEstimates(scenario);
        QVERIFY(plant::validate(scenario).empty());
        QVERIFY(!opensOnSpec(scenario, plant::Margins::None));
    }
};

BLENDWRIGHT_SUITE(EstimatesTest)

} // namespace blendwright::ui::test

#include "estimates_test.moc"
