#include "fixtures.h"
#include "io/schema/references.h"
#include "io/spreadsheet/workbook_reader.h"
#include "io/tables/sources.h"

namespace blendwright::io {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

void expectRoundTrips(const plant::Scenario& scenario) {
    const Scratch scratch;
    for (const char* name : {"book.xlsx", "commas", "semicolons"}) {
        writeScenario(scratch / name, scenario, name[0] == 's' ? CsvStyle::Semicolon : CsvStyle::Comma);
        const ScenarioReading reading = readScenario(scratch / name);
        EXPECT_EQ(scenarioToJson(reading.scenario), scenarioToJson(scenario)) << name;
        EXPECT_THAT(reading.notes, IsEmpty()) << name;
    }
}

TEST(ScenarioTables, EveryFieldComesBackUnchanged) {
    plant::Scenario scenario = fixtureScenario();
    expectRoundTrips(scenario);
    scenario.start.reset();
    scenario.rt70.reset();
    scenario.quantityUnit.reset();
    scenario.description = "";
    scenario.orders.clear();
    expectRoundTrips(scenario);
}

TEST(ScenarioTables, LogisticsComeBackUnchanged) {
    plant::Scenario scenario = logisticsScenario();
    expectRoundTrips(scenario);
    scenario.start.reset();
    expectRoundTrips(scenario);
    for (const char* name : {"none", "no", "all", "-", "=1+1", "a; b"}) {
        schema::rename(scenario, schema::root.child(schema::TableId::Outlets, 0), name);
        schema::rename(scenario, schema::root.child(schema::TableId::Blenders, 0), name);
        scenario.orders[0].direct = {name};
        expectRoundTrips(scenario);
    }
}

TEST(ScenarioTables, QualityComesBackUnchanged) {
    plant::Scenario scenario = qualityScenario();
    expectRoundTrips(scenario);
    scenario.start.reset();
    for (const char* name : {"Share", "From", "Tank", "Value", "Property", "Total", "x (y)", "-"}) {
        SCOPED_TRACE(name);
        schema::rename(scenario, schema::root.child(schema::TableId::Properties, 0), name);
        schema::rename(scenario, schema::root.child(schema::TableId::Tanks, 2), name);
        expectRoundTrips(scenario);
    }
}

TEST(ScenarioTables, AwkwardNamesComeBackUnchanged) {
    for (const std::string name :
         {"=1+1",      "'=1",         "-",        "@x",     " padded ", "#N/A",       "a;b",  "a, b",
          "\\\"q\\\"", "two\\nlines", "Total",    "From",   "1,250",    "2027-03-01", "none", "(none)",
          "x (y)",     "_x0041_",     "<b>&amp;", "日本語", "%",        "Name"}) {
        // The one name stands for a property, a component, a grade, a blender, a tank and an order.
        std::string json = readFile(fixture("scenario-v1.json"));
        for (const std::string old : {"\"MON\"", "\"Нафта\"", "\"Premium 95\"", "\"B1\"", "\"T2\"", "\"007\""}) {
            while (json.find(old) != std::string::npos) {
                json = replaced(json, old, '"' + name + '"');
            }
        }
        SCOPED_TRACE(name);
        expectRoundTrips(scenarioFromJson(json, "").scenario);
    }
}

TEST(ScenarioTables, Version1FilesStillRead) {
    for (const char* name : {"scenario-v1.xlsx", "scenario-v1-libreoffice.xlsx", "scenario-v1"}) {
        EXPECT_EQ(readScenario(fixture(name)).scenario, fixtureScenario()) << name;
    }
}

TEST(ScenarioTables, Version2FilesStillRead) {
    for (const char* name : {"scenario-v2.xlsx", "scenario-v2"}) {
        EXPECT_EQ(readScenario(fixture(name)).scenario, logisticsScenario()) << name;
    }
}

TEST(ScenarioTables, FilesKeepTheColumnsOfTheirVersion) {
    const auto headersIn = [](const Path& folder) {
        std::map<std::string, std::string> headers;
        for (const auto& entry : std::filesystem::directory_iterator(folder)) {
            const std::string text = readFile(entry.path());
            headers[entry.path().filename()] = text.substr(0, text.find_first_of("\r\n"));
        }
        // These have a column for each property or component, in their author's order.
        headers.at("specs.csv").clear();
        headers.at("recipe.csv").clear();
        return headers;
    };
    for (const std::string name : {"scenario-v1", "scenario-v2", "scenario-v2-quality"}) {
        const Scratch scratch;
        writeScenario(scratch.folder, readScenario(fixture(name + ".json")).scenario);
        EXPECT_EQ(headersIn(scratch.folder), headersIn(fixture(name)));
    }
}

TEST(ScenarioTables, AWorkbookHasOnlyTheExtrasThatAreUsed) {
    const std::string released = readFile(fixture("scenario-v1.xlsx"));
    const std::vector<std::string> sheets = WorkbookReader(released, "").sheetNames();
    plant::Scenario scenario = fixtureScenario();
    scenario.tanks[0].releasedAt = 6;
    const std::string bytes = tables::scenarioToWorkbook(scenario);
    WorkbookReader book(bytes, "");
    EXPECT_EQ(book.sheetNames(), sheets);
    EXPECT_EQ(book.sheet("Orders").filledIn(0), 7);
    EXPECT_EQ(book.sheet("Tanks").at(0, 8).text, "Released at");
    EXPECT_EQ(book.sheet("Tanks").at(1, 8).shown(), "2027-03-01 12:00:00");
}

class CsvFolder : public testing::Test {
protected:
    CsvFolder() { writeScenario(scratch.folder, fixtureScenario()); }
    void edit(const std::string& file, const std::string& from, const std::string& to) const {
        writeFile(scratch / file, replaced(readFile(scratch / file), from, to));
    }
    [[nodiscard]] std::string refused() const {
        return refusal([&] { readScenario(scratch.folder); });
    }

    Scratch scratch;
};

TEST_F(CsvFolder, ProblemsNameTheirCell) {
    edit("specs.csv", "5,9", "10,9");
    edit("quality.csv", "99,88", "99,");
    EXPECT_THAT(readScenario(scratch.folder).problems,
                ElementsAre(HasSubstr("quality.csv, row 3, column D \"MON\": the value of \"MON\" is missing"),
                            HasSubstr("specs.csv, row 2, column H \"RVP min (psi)\": min 10 is above max 9")));
}

TEST_F(CsvFolder, NothingIsDroppedWithoutAWord) {
    writeFile(scratch / "minutes.csv", "a");
    EXPECT_THAT(readScenario(scratch.folder).notes, ElementsAre(HasSubstr("minutes.csv")));
    edit("supply.csv", "Reformate", "Reformat");
    EXPECT_THAT(refused(), HasSubstr("supply.csv, row 2, column A \"Component\": unknown component"));
    std::filesystem::rename(scratch / "tank_outages.csv", scratch / "tank_outage.csv");
    EXPECT_THAT(refused(), HasSubstr("did you mean \"tank_outages\"?"));
    edit("settings.csv", "Version,1", "Version,3");
    EXPECT_THAT(refused(), HasSubstr("newer Blendwright"));
    std::filesystem::remove(scratch / "orders.csv");
    EXPECT_THAT(refused(), HasSubstr("lacks the file orders.csv"));
}

TEST_F(CsvFolder, AnEarlierScenariosTradesDoNotStay) {
    writeScenario(scratch.folder, logisticsScenario());
    writeScenario(scratch.folder, fixtureScenario());
    EXPECT_EQ(readScenario(scratch.folder).scenario, fixtureScenario());
}

TEST_F(CsvFolder, AnAuthorsOwnListOfTradesIsLeftAlone) {
    const std::string own = "Desk,Price\nRotterdam,98\n";
    writeFile(scratch / "trades.csv", own);
    writeScenario(scratch.folder, fixtureScenario());
    EXPECT_EQ(readFile(scratch / "trades.csv"), own);
    EXPECT_THAT(readScenario(scratch.folder).notes, ElementsAre(HasSubstr("trades.csv: left out")));
    edit("settings.csv", "Version,1", "Version,2");
    EXPECT_THAT(refused(), HasSubstr("the column \"component\" is missing"));
}

TEST_F(CsvFolder, AFileOfNoBytesIsReported) {
    writeFile(scratch / "specs.csv", "");
    EXPECT_THAT(readScenario(scratch.folder).notes, ElementsAre(HasSubstr("specs.csv: it is empty")));
}

TEST_F(CsvFolder, TheValuesOfSettingsMayStandInAnyColumn) {
    for (const char* text : {"Value,Setting\nMine,Name\n24,Horizon\n",
                             "Setting,Notes,Value\nName,What it is called,Mine\nHorizon,48,24\n"}) {
        writeFile(scratch / "settings.csv", text);
        const plant::Scenario read = readScenario(scratch.folder).scenario;
        EXPECT_EQ(read.name, "Mine");
        EXPECT_EQ(read.horizon, 24);
    }
}

TEST_F(CsvFolder, TheStartMayBeAnExcelSerial) {
    writeFile(scratch / "settings.csv", "Setting,Value\nName,Mine\nHorizon,48\nStart,46447.25\n");
    const auto read = readScenario(scratch.folder);
    EXPECT_EQ(read.scenario.start, "2027-03-01T06:00");
    EXPECT_THAT(read.notes, testing::Contains(HasSubstr("counted from 1900")));
}

TEST_F(CsvFolder, ABadStartIsNotBlamedOnEachDate) {
    writeFile(scratch / "blender_outages.csv", "Blender,From,To\nB1,2027-03-02 06:00,2027-03-02 08:00\n");
    writeFile(scratch / "settings.csv", "Setting,Value\nName,Mine\nHorizon,48\n");
    EXPECT_THAT(refused(), HasSubstr("has no start"));
    writeFile(scratch / "settings.csv", "Setting,Value\nName,Mine\nHorizon,48\nStart,soon\n");
    EXPECT_THAT(refused(),
                testing::AllOf(HasSubstr("\"soon\" is not a date"), testing::Not(HasSubstr("has no start"))));
}

TEST_F(CsvFolder, OneFileIsAClueToAnothersDecimalMark) {
    writeScenario(scratch.folder, fixtureScenario(), CsvStyle::Semicolon);
    edit("components.csv", "20,1250", "20,125");
    EXPECT_EQ(readScenario(scratch.folder).scenario, fixtureScenario());
}

} // namespace
} // namespace blendwright::io
