// The fields of quality in JSON, sheets, import and exports.
#include "fixtures.h"
#include "io/export.h"
#include "io/import.h"
#include "io/report/quality_tables.h"
#include "io/schema/references.h"
#include "io/spreadsheet/workbook_reader.h"
#include "io/tables/sources.h"
#include "plant/verifier.h"

namespace blendwright::io {
namespace {

using schema::TableId;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using Figure = plant::Named<double>;

class QualityFiles : public testing::Test {
protected:
    /// The texts of the problems. If there are none, the scenario takes the import.
    std::vector<std::string> import(const std::string& text, TableId table, ImportMode mode = ImportMode::Update) {
        const ImportPreview preview = previewImport({"in", text}, scenario, table, {.mode = mode});
        scenario = preview.scenario.value_or(scenario);
        std::vector<std::string> texts;
        std::ranges::transform(preview.problems, std::back_inserter(texts), &ImportProblem::text);
        return texts;
    }

    /// The lines of an exported file that are about RON.
    std::vector<std::string> exportedOctanes(const std::string& name) {
        scenario.start.reset();
        exportCsv(scratch.folder, scenario, result);
        std::istringstream text(readFile(scratch / name));
        std::vector<std::string> lines;
        for (std::string line; std::getline(text, line);) {
            if (line.find(",RON,") != std::string::npos) {
                lines.push_back(line.substr(0, line.size() - 1));
            }
        }
        return lines;
    }

    plant::Scenario scenario = qualityScenario();
    plant::Result result = readResult(fixture("result-v2-quality.json")).result;
    Scratch scratch;
};

TEST_F(QualityFiles, JsonHasEveryField) {
    EXPECT_THAT(readScenario(fixture("scenario-v2-quality.json")).problems, IsEmpty());
    EXPECT_TRUE(plant::verify(scenario, result.schedule).valid());
    EXPECT_TRUE(scenario.certifiesTanks());
    EXPECT_EQ(scenario.properties[0].margin, 0.5);
    EXPECT_EQ(scenario.properties[2].percent, 50);
    EXPECT_EQ(scenario.properties[4].temperature, 80);
    EXPECT_EQ(scenario.properties[5].constant, 7);
    EXPECT_THAT(scenario.properties[5].terms, ElementsAre(Figure{"RON", 10}, Figure{"E80", -2}));
    EXPECT_EQ(scenario.grades[0].specSteps.at(0), (plant::SpecStep{24, {{"RON", {90, {}}}, {"=Index", {}}}}));
    EXPECT_EQ(scenario.tanks[0].qualityEstimated, true);
    EXPECT_EQ(scenario.tanks[1].initialQuality.at(0), (Figure{"RON", 90}));
    EXPECT_EQ(scenario.tanks[1].initialParts.at(1).values.at(0), (Figure{"RON", 80}));
    EXPECT_EQ(scenarioFromJson(scenarioToJson(scenario), "").scenario, scenario);
}

TEST_F(QualityFiles, KeptFilesStillRead) {
    for (const char* name : {"scenario-v2-quality.xlsx", "scenario-v2-quality"}) {
        EXPECT_EQ(readScenario(fixture(name)).scenario, scenario) << name;
    }
}

TEST_F(QualityFiles, AWorkbookHasTheSheetsThatItsScenarioCanUse) {
    const auto sheets = [&] {
        const std::string bytes = tables::scenarioToWorkbook(scenario);
        return WorkbookReader(bytes, "").sheetNames();
    };
    EXPECT_THAT(sheets(), testing::IsSupersetOf({"Terms", "Spec steps", "Tank quality", "Tank parts"}));
    scenario = fixtureScenario();
    const std::size_t plain = sheets().size();
    scenario.certify = plant::Certify::Tanks;
    EXPECT_THAT(sheets(), AllOf(testing::SizeIs(plain + 2), testing::IsSupersetOf({"Spec steps", "Tank quality"})));
}

TEST_F(QualityFiles, ProblemsNameTheirCell) {
    writeScenario(scratch.folder, scenario);
    const auto edit = [&](const std::string& file, const std::string& from, const std::string& to) {
        writeFile(scratch / file, replaced(readFile(scratch / file), from, to));
    };
    edit("terms.csv", "E80", "E88");
    edit("tank_quality.csv", "T1,86,35", "T1,,135");
    edit("tank_parts.csv", "0.5,80", "0.4,80");
    EXPECT_THAT(readScenario(scratch.folder).problems,
                ElementsAre(HasSubstr(R"(terms.csv, row 3, column B "Term": unknown property "E88")"),
                            AllOf(HasSubstr("tank_quality.csv, row 2, column D"), HasSubstr("must rise")),
                            AllOf(HasSubstr("tank_quality.csv, row 2, column B"), HasSubstr("is missing")),
                            AllOf(HasSubstr("tank_parts.csv, row 3, column B"), HasSubstr("add up to 0.9"))));
    std::filesystem::rename(scratch / "spec_steps.csv", scratch / "spec_step.csv");
    EXPECT_THAT(refusal([&] { readScenario(scratch.folder); }), HasSubstr(R"(did you mean "spec_steps"?)"));
}

TEST_F(QualityFiles, AnAuthorsOwnSheetsOfFormat1AreLeftAlone) {
    writeScenario(scratch.folder, fixtureScenario());
    const std::map<std::string, std::string> own{{"terms.csv", "Term,Meaning\nHeel,What is left\n"},
                                                 {"teams.csv", "Shift,Lead\nA,Ann\n"},
                                                 {"tank_quality.csv", "Tank,RON\nT1,91\n"}};
    for (const auto& [name, text] : own) {
        writeFile(scratch / name, text);
    }
    const ScenarioReading reading = readScenario(scratch.folder);
    EXPECT_EQ(reading.scenario, fixtureScenario());
    EXPECT_THAT(reading.notes, AllOf(testing::SizeIs(3), testing::Each(HasSubstr("left out"))));
    writeScenario(scratch.folder, fixtureScenario());
    for (const auto& [name, text] : own) {
        EXPECT_EQ(readFile(scratch / name), text);
    }
}

TEST_F(QualityFiles, AnEarlierScenariosQualityDoesNotStay) {
    writeScenario(scratch.folder, scenario);
    writeScenario(scratch.folder, fixtureScenario());
    EXPECT_EQ(readScenario(scratch.folder).scenario, fixtureScenario());
}

TEST_F(QualityFiles, ANewAnalysisRemovesThePartsAndNothingElseDoes) {
    const schema::Row tank = schema::root.child(TableId::Tanks, 1);
    const schema::Cell octane{tank.child(TableId::TankQuality, 0), 1};
    schema::set(scenario, octane, 90.0);
    schema::set(scenario, schema::cell(tank, "initial"), 25.0);
    schema::rename(scenario, schema::root.child(TableId::Properties, 0), "Octane");
    schema::eraseWithUses(scenario, schema::root.child(TableId::Properties, 2));
    ASSERT_EQ(scenario.tanks[1].initialParts.size(), 2);
    EXPECT_THAT(scenario.tanks[1].initialParts[0].values,
                ElementsAre(Figure{"Octane", 100}, Figure{"IBP", 40}, Figure{"FBP", 200}));
    EXPECT_EQ(scenario.properties.back().terms[0].name, "Octane");
    EXPECT_EQ(scenario.grades[0].specSteps[0].specs[0].name, "Octane");
    schema::set(scenario, octane, 89.5);
    EXPECT_THAT(scenario.tanks[1].initialParts, IsEmpty());
}

TEST_F(QualityFiles, TheLabsSheetReplacesOnlyWhatIsNew) {
    const std::string text = "Tank,T50 (°C),RON,IBP,FBP\nt1,101,88.4,33,188\nT2,102.222,90,30,200\n";
    EXPECT_EQ(guessTable({"in", text}, scenario), TableId::TankQuality);
    const plant::Tank unchanged = scenario.tanks[1];
    EXPECT_THAT(import(text, TableId::TankQuality, ImportMode::Replace), IsEmpty());
    EXPECT_THAT(scenario.tanks[0].initialQuality, testing::Contains(Figure{"RON", 88.4}));
    EXPECT_EQ(scenario.tanks[0].qualityEstimated, std::nullopt);
    EXPECT_EQ(scenario.tanks[1].initialParts, unchanged.initialParts);

    EXPECT_THAT(import("Tank,Property,Value\nT2,ron,89.1\n", TableId::TankQuality), IsEmpty());
    EXPECT_THAT(scenario.tanks[1].initialQuality, AllOf(testing::SizeIs(4), testing::Contains(Figure{"RON", 89.1})));
    EXPECT_THAT(scenario.tanks[1].initialParts, IsEmpty());
    EXPECT_THAT(import("Tank,RON\nT1,88\nT1,89\n", TableId::TankQuality, ImportMode::Replace),
                testing::Contains(HasSubstr("given twice")));
}

TEST_F(QualityFiles, AnEstimateStaysUntilTheWholeAnalysisIsIn) {
    const std::string octane = "Tank,Property,Value\nT1,RON,88\n";
    EXPECT_THAT(import(octane, TableId::TankQuality), IsEmpty());
    EXPECT_EQ(scenario.tanks[0].qualityEstimated, true);
    EXPECT_THAT(import(octane + "T1,IBP,35\nT1,T50,99\nT1,FBP,190\n", TableId::TankQuality), IsEmpty());
    EXPECT_EQ(scenario.tanks[0].qualityEstimated, std::nullopt);
}

TEST_F(QualityFiles, GaugesMayBringTheirAnalyses) {
    const std::string text = "Tank,Initial,RON\nT2,22,91\n";
    EXPECT_EQ(guessTable({"in", text}, scenario), TableId::Tanks);
    EXPECT_THAT(import(text, TableId::Tanks), IsEmpty());
    EXPECT_EQ(scenario.tanks[1].initial, 22);
    EXPECT_EQ(scenario.tanks[1].initialQuality.at(0), (Figure{"RON", 91}));
    EXPECT_THAT(scenario.tanks[1].initialParts, IsEmpty());
    scenario = fixtureScenario();
    EXPECT_THAT(import("Tank,Initial,RON\nT1,5,91\n", TableId::Tanks), IsEmpty());
    EXPECT_THAT(scenario.tanks[0].initialQuality, IsEmpty());
}

TEST_F(QualityFiles, SpecStepsAndTermsAreImported) {
    const std::string text = "Grade,From,RON min,T50 max\nPremium,2027-03-02 00:00,95,no limit\n";
    EXPECT_EQ(guessTable({"in", text}, scenario), TableId::SpecSteps);
    EXPECT_THAT(import(text, TableId::SpecSteps), IsEmpty());
    EXPECT_THAT(scenario.grades[1].specSteps, ElementsAre(plant::SpecStep{18, {{"RON", {95, {}}}, {"T50", {}}}}));
    EXPECT_THAT(import(replaced(text, "T50", "RVP"), TableId::SpecSteps), ElementsAre(HasSubstr("unknown column")));
    EXPECT_THAT(import("Property,Term,Coefficient\n=Index,ron,9\n=Index,T50,1.5\n", TableId::Terms), IsEmpty());
    EXPECT_THAT(scenario.properties[5].terms, ElementsAre(Figure{"RON", 9}, Figure{"E80", -2}, Figure{"T50", 1.5}));
    EXPECT_THAT(import("Property,Term,Coefficient\n=Index,FBP,1\n", TableId::Terms),
                ElementsAre(AllOf(HasSubstr("row 2"), HasSubstr("cannot be a term"))));
}

TEST_F(QualityFiles, EachShipmentHasACertificateUnderItsTightestSeason) {
    EXPECT_THAT(exportedOctanes("certificates.csv"), ElementsAre("Ship,Premium,T1,1,6,8,30,RON,,96.5,94,,2.5,yes,1",
                                                                 "Truck,Regular,T2,2,10,11,10,RON,,88.8,88,,0.8,no,2",
                                                                 "Pipe,Regular,,3,23,25,20,RON,,92,90,,2,no,3"));
    const report::ScheduleTable table = report::certificatesTable(scenario, result.schedule, report::Audience::Window);
    ASSERT_EQ(table.rows.size(), 12); // without the curve's ends
    EXPECT_EQ(table.sources[4].kind, report::RowSource::Kind::Delivery);
    EXPECT_EQ(table.sources[8].index, 2);
    EXPECT_EQ(table.rows[11][table.columnOf("value")], OutCell(7 + 920 - 2 * 35.0));
}

TEST_F(QualityFiles, EachFillShowsItsHeelItsRunAndTheResult) {
    EXPECT_THAT(exportedOctanes("tank_fills.csv"),
                ElementsAre("1,T1,Premium,3,Regular,10,30,RON,,86,100,96.5,94,,2.5,0.5,3,yes,1",
                            "2,T2,Regular,5,Regular,20,5,RON,,90,84,88.8,88,,0.8,0.5,5,no,2"));
    result.schedule.blends[0].tank = "T3";
    EXPECT_EQ(exportedOctanes("tank_fills.csv").at(0), "1,T3,Premium,3,,0,30,RON,,,100,100,94,,6,0.5,3,no,1");
}

TEST_F(QualityFiles, AFillForALaterSeasonShowsThatSeasonsSpecs) {
    scenario.grades[1].specs[0].value.min = 99;
    scenario.grades[1].specSteps = {{5, {{"RON", {95, {}}}}}};
    EXPECT_EQ(exportedOctanes("tank_fills.csv").at(0),
              "1,T1,Premium,3,Regular,10,30,RON,,86,100,96.5,95,,1.5,0.5,5,yes,1");
}

TEST_F(QualityFiles, ARunIntoACertifiedTankIsNotJudged) {
    EXPECT_THAT(exportedOctanes("qualities.csv"),
                ElementsAre("1,B1,Premium,0,RON,,100,,,,,1", "2,B1,Regular,4,RON,,84,,,,,2",
                            "3,B1,Regular,23,RON,,92,88,,4,0.5,3", "3,B1,Regular,24,RON,,92,90,,2,0.5,3"));
}

TEST_F(QualityFiles, ExportsShareAFolderWithTheScenarioAndFillAWorkbook) {
    writeScenario(scratch.folder, scenario);
    exportCsv(scratch.folder, scenario, result);
    EXPECT_EQ(readScenario(scratch.folder).scenario, scenario);
    exportWorkbook(scratch / "s.xlsx", scenario, result);
    const std::string bytes = readFile(scratch / "s.xlsx");
    WorkbookReader book(bytes, "");
    EXPECT_EQ(book.sheet("Certificates").at(4, 9).text, "=Index");
    EXPECT_EQ(book.sheet("Tank fills").at(1, 12).number, 96.5);
}

} // namespace
} // namespace blendwright::io
