#include "plant/blending.h"
#include "plant/validation.h"
#include "support/hands.h"
#include "support/suite.h"
#include "ui/document/new_plant.h"

#include <QTest>

namespace blendwright::ui::test {
namespace {

using editors::SheetModel;
using Steps = std::vector<plant::SpecStep>;

struct QualityBench : Bench {
    QualityBench() { document.edit("", addQuality); }

    [[nodiscard]] QString role(SheetModel::Role wanted) const {
        return editor.grid().currentIndex().data(wanted).toString();
    }
    [[nodiscard]] QString rowHeading(int row) const {
        return hands.sheet().headerData(row, Qt::Vertical, Qt::DisplayRole).toString();
    }
    [[nodiscard]] double analysed(std::size_t tank, const std::string& property) const {
        const auto* given = plant::findNamed(scenario().tanks[tank].initialQuality, property);
        return given != nullptr ? given->value : plant::blank;
    }
};

} // namespace

// Formulas, spec steps and the analyses of tanks, as they are typed and pasted.
class QualitySheetsTest : public QObject {
    Q_OBJECT
private slots:
    void certifyIsHiddenUntilAskedForOrPasted() {
        Bench bench;
        bench.hands.goTo(TableId::Settings, 0, 0);
        const int plainRows = bench.hands.sheet().rowCount();
        QVERIFY(bench.hands.pick("moreColumns", "Certify"));
        QCOMPARE(bench.hands.current(), QPoint(plainRows, 0));
        QVERIFY(bench.hands.pick("moreColumns", "Hide unused"));
        QCOMPARE(bench.hands.sheet().rowCount(), plainRows);
        bench.hands.goTo(TableId::Settings, 0, 0);
        Hands::paste("certify\ttanks");
        QVERIFY(bench.scenario().certifiesTanks());
        QCOMPARE(bench.hands.shown(plainRows, 0), "tanks");
        QVERIFY(!bench.hands.pick("moreSheets", "Tank quality")); // it is in use
    }

    void aFormulaIsTypedAndItsProblemsLeadTheWay() {
        Bench bench;
        bench.hands.goTo(TableId::Properties, -1, 0);
        Hands::type("Road\t\tlinear\n");
        QCOMPARE(bench.hands.columnsFrom(5), QStringList{"Constant"});
        bench.editor.showProblems();
        QCOMPARE(bench.hands.sheet().sheet(), TableId::Terms);
        Hands::type("Road\tRON\n");
        bench.editor.showProblems();
        QCOMPARE(bench.hands.current(), QPoint(0, 2));
        bench.hands.goTo(TableId::Terms, 0, 0);
        Hands::paste("Road\tRON\t0.4\nroad\tmon\t0.6");
        QVERIFY(bench.scenario().properties[5].terms ==
                (std::vector<plant::Named<double>>{{"RON", 0.4}, {"MON", 0.6}}));
        QVERIFY(plant::validate(bench.scenario()).empty());
        bench.hands.goTo(TableId::Terms, 1, "Term");
        Hands::type("Road\n");
        bench.editor.showProblems();
        QCOMPARE(bench.hands.current(), QPoint(1, 1));
    }

    void derivedPropertiesTakeNoValuesAndTheCurvesEndsNoSpecs() {
        QualityBench bench;
        QVERIFY(plant::validate(bench.scenario()).empty());
        bench.hands.goTo(TableId::Quality, 0, 0);
        QCOMPARE(bench.hands.columnsFrom(10), (QStringList{"T90", "FBP"}));
        bench.hands.goTo(TableId::TankQuality, 0, 0);
        QCOMPARE(bench.hands.columnsFrom(8), (QStringList{"T90", "FBP"}));
        bench.hands.goTo(TableId::Specs, 0, 0);
        QCOMPARE(bench.rowHeading(5), "T10 (°F)");
        QCOMPARE(bench.rowHeading(8), "E70");
    }

    void aStepKeepsTheLimitsThatAreNotTyped() {
        QualityBench bench;
        const auto steps = [&] { return bench.scenario().grades[0].specSteps; };
        const plant::SpecStep first = steps().front();
        bench.hands.goTo(TableId::SpecSteps, -1, 0);
        Hands::type("Regular\t48\n");
        bench.hands.goTo(TableId::SpecSteps, 1, "RVP max");
        QCOMPARE(bench.role(SheetModel::PlaceholderRole), "8");
        Hands::type("7\n");
        QVERIFY(steps() == (Steps{first, {48, {{"RVP", {5, 7}}}}}));

        bench.hands.goTo(TableId::SpecSteps, 1, "RVP min");
        Hands::type("none\n");
        QVERIFY(steps() == (Steps{first, {48, {{"RVP", {.max = 7}}}}}));
        bench.hands.goTo(TableId::SpecSteps, 1, "RVP min");
        const QPoint cell = bench.hands.current();
        QCOMPARE(bench.hands.shown(1, cell.y()), "no limit");
        bench.hands.selectTo(1, cell.y() + 1);
        bench.hands.trigger("cut");
        QVERIFY(steps() == (Steps{first, {48, {}}}));
        bench.hands.trigger("paste");
        QVERIFY(steps() == (Steps{first, {48, {{"RVP", {.max = 7}}}}}));
    }

    void stepsArePastedByGradeAndDate() {
        QualityBench bench;
        bench.document.edit("", [](plant::Scenario& scenario) { scenario.start = "2027-04-29T00:00"; });
        bench.hands.goTo(TableId::SpecSteps, 0, 0);
        Hands::paste("Grade\tFrom\tRVP max\tVLI max\nRegular\t2027-05-01 00:00\t7\t\nRegular\t36\t8\t900");
        QVERIFY(bench.scenario().grades[0].specSteps ==
                (Steps{{36, {{"RVP", {5, 8}}, {"VLI", {.max = 900}}}}, {48, {{"RVP", {5, 7}}}}}));
        bench.hands.goTo(TableId::SpecSteps, 1, "RVP min");
        const QPoint cell = bench.hands.current();
        Hands::type("7.5\n");
        bench.editor.showProblems();
        QCOMPARE(bench.hands.sheet().sheet(), TableId::SpecSteps);
        QCOMPARE(bench.hands.current(), cell);
    }

    void partsShowAsOneAnalysisUntilANewOneIsTyped() {
        QualityBench bench;
        const plant::Scenario before = bench.scenario();
        const plant::BlendModel model(before);
        const std::vector<double> mixed = model.qualities(model.openingContent(1));
        bench.hands.goTo(TableId::TankQuality, 1, "RVP");
        QCOMPARE(bench.rowHeading(1), "Tank 2 (Regular, rolled forward)");
        QCOMPARE(bench.hands.shown(1, 3), "9.125");
        QCOMPARE(bench.hands.shown(1, 7), QString::number(mixed[7], 'g', 5));
        bench.hands.trigger("copy");
        bench.hands.trigger("paste");
        QVERIFY(bench.scenario() == before);

        Hands::type("7.9\n");
        QVERIFY(bench.scenario().tanks[1].initialParts.empty());
        QCOMPARE(bench.analysed(1, "RVP"), 7.9);
        QCOMPARE(bench.analysed(1, "RON"), mixed[0]);
        QCOMPARE(bench.rowHeading(1), "Tank 2 (Regular)");
        bench.hands.goTo(TableId::Orders, 0, 0);
        bench.document.undoStack()->undo();
        QVERIFY(bench.scenario() == before);
        QCOMPARE(bench.hands.sheet().sheet(), TableId::TankQuality);
        QCOMPARE(bench.hands.current(), QPoint(1, 2));
    }

    void aValueThatThePartsLackIsAskedForOnce() {
        QualityBench bench;
        bench.document.edit("", [](plant::Scenario& scenario) {
            for (plant::StockPart& part : scenario.tanks[1].initialParts) {
                std::erase_if(part.values, [](const auto& value) { return value.name == "T50"; });
            }
        });
        bench.editor.showProblems();
        QCOMPARE(bench.hands.current(), QPoint(1, 7));
        QCOMPARE(bench.role(SheetModel::ProblemRole), "the value of \"T50\" is missing");
        Hands::type("210\n");
        QVERIFY(plant::validate(bench.scenario()).empty());
    }

    void aLabsTableReplacesAnEstimate() {
        QualityBench bench;
        bench.hands.goTo(TableId::TankQuality, 1, 4);
        QCOMPARE(bench.rowHeading(0), "Tank 1 (Regular, estimate)");
        QVERIFY(bench.hands.sheet().index(0, 0).data(SheetModel::EstimateRole).toBool());
        bench.document.edit("", [](plant::Scenario& scenario) { scenario.tanks[0].name = "101"; });
        Hands::paste("Tank\tRVP (psi)\tVLI\tRON\n101\t8.1\t800\t91.4");
        QCOMPARE(bench.hands.refusal(), "");
        QVERIFY(bench.hands.note().contains("VLI"));
        QCOMPARE(bench.analysed(0, "RVP"), 8.1);
        QCOMPARE(bench.analysed(0, "RON"), 91.4);
        QCOMPARE(bench.rowHeading(0), "101 (Regular)");
        QCOMPARE(bench.scenario().tanks[1].initialParts.size(), 2U);
    }

    void renamingAndDeletingAPropertyReachTermsStepsAndParts() {
        QualityBench bench;
        bench.hands.goTo(TableId::Properties, 2, 0);
        Hands::type("DVPE\n");
        QVERIFY(plant::validate(bench.scenario()).empty());
        QCOMPARE(bench.scenario().tanks[1].initialParts.at(1).values[2].name, "DVPE");
        QString question;
        bench.hands.goTo(TableId::Properties, 2, 0);
        answerNextDialog("Delete", &question);
        bench.hands.trigger("deleteRows");
        for (const char* line : {"Terms are deleted: VLI", "Spec steps are deleted: Regular",
                                 "Tank quality are deleted: Tank 1, Tank 2"}) {
            QVERIFY2(question.contains(line), qPrintable(question));
        }
        QVERIFY(plant::validate(bench.scenario()).empty());
        QCOMPARE(bench.scenario().tanks[1].initialParts.size(), 2U);
    }
};

BLENDWRIGHT_SUITE(QualitySheetsTest)

} // namespace blendwright::ui::test

#include "quality_sheets_test.moc"
