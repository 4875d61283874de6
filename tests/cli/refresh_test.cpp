#include "io/json.h"
#include "io/schema/cells.h"
#include "terminal.h"

namespace blendwright::cli {
namespace {

namespace fs = std::filesystem;
using testing::AllOf;
using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;

class Refresh : public Terminal {
protected:
    void SetUp() override {
        fs::create_directories(folder / "in");
        write("in/prices.csv", "Name;Preis;Max\nButane;43,5;999\n");
        write("in/ships.csv", "name,grade,quantity,due\nShip,Regular,5,60\n");
    }

    void rememberBoth() {
        ASSERT_EQ(run("convert plant.json --table components=in/prices.csv --mode update --column Preis=cost "
                      "--column Max= --decimal comma --remember -o plant.json"),
                  0)
            << err;
        ASSERT_EQ(run("convert plant.json --orders in/ships.csv --mode append --remember -o plant.json"), 0) << err;
    }

    [[nodiscard]] double butaneCost(const std::string& name) const { return scenario(name).components.back().cost; }
};

TEST_F(Refresh, AnImportListsItsChangesAndADryRunDoesOnlyThat) {
    write("prices.csv", "name,cost\nButane,45\nAlkylate,104\n");
    const std::string import = "convert plant.json --table components=prices.csv --mode update ";
    const std::string report = "Components: 0 added, 1 updated, 0 removed\n"
                               "  1 change                    Old  New\n"
                               "  Components › Butane › Cost  42   45\n";
    for (const char* rest : {"--dry-run", "--dry-run -o next.json"}) {
        EXPECT_EQ(run(import + rest), 0);
        EXPECT_EQ(out, report);
        EXPECT_EQ(err, "");
        EXPECT_FALSE(exists("next.json"));
    }
    EXPECT_EQ(run(import), 2);
    EXPECT_EQ(run(import + "-o next.json"), 0);
    EXPECT_THAT(out, AllOf(testing::StartsWith(report), testing::EndsWith("Wrote next.json\n")));
    EXPECT_THAT(file("next.json"), Not(HasSubstr("source_files")));

    EXPECT_EQ(run("convert plant.json --orders in/ships.csv --dry-run"), 0);
    EXPECT_THAT(out, AllOf(ContainsRegex("Orders › Ship +added: +Grade Regular, Quantity 5, Due "),
                           ContainsRegex("Orders › Barge 1 +removed: +Grade Premium")));
}

TEST_F(Refresh, ReadsEachFileAsBeforeAndAppendsNoRowTwice) {
    write("in/outages.csv", "tank,from,to\nTK-101,3,5\n");
    rememberBoth();
    ASSERT_EQ(run("convert plant.json --table tank_outages=in/outages.csv --mode append --remember -o plant.json"), 0);
    const std::string yesterday = file("plant.json");
    EXPECT_THAT(yesterday, HasSubstr("\"in/prices.csv\""));
    ASSERT_EQ(run("refresh plant.json"), 0) << err;
    EXPECT_THAT(out, AllOf(HasSubstr("in/ships.csv (orders): unchanged"), HasSubstr("No value changes")));
    EXPECT_EQ(file("plant.json"), yesterday);

    write("in/prices.csv", "Name;Preis;Max\nButane;1,250;999\n");
    write("in/ships.csv", "name,grade,quantity,due\nShip,Regular,6,60\nNext,Regular,7,70\n");
    ASSERT_EQ(run("refresh plant.json --dry-run"), 0) << err;
    EXPECT_THAT(out, ContainsRegex("Orders › Ship › Quantity +5 +6\n"));
    EXPECT_EQ(file("plant.json"), yesterday);
    ASSERT_EQ(run("refresh plant.json"), 0) << err;
    const plant::Scenario today = scenario("plant.json");
    EXPECT_EQ(today.components.back().cost, 1.25);
    EXPECT_NE(today.components.back().max, 999);
    EXPECT_EQ(today.orders.size(), 7U);
    EXPECT_EQ(today.tanks[0].outages.size(), 1U);
}

TEST_F(Refresh, AMissingOrBadFileStopsAllUntilItIsSkippedMovedOrForgotten) {
    rememberBoth();
    const std::string yesterday = file("plant.json");
    write("in/prices.csv", "Name;Preis\nButane;44\n");
    write("in/ships.csv", "name,grade,quantity,due\nShip,Regular,lots,60\n");
    EXPECT_EQ(run("refresh plant.json"), 2);
    EXPECT_THAT(err, AllOf(HasSubstr("ships.csv, row 2"), HasSubstr("nothing was refreshed")));
    fs::remove(folder / "in/ships.csv");
    EXPECT_EQ(run("refresh plant.json"), 2);
    EXPECT_THAT(err, AllOf(HasSubstr("in/ships.csv: the file is not there"), HasSubstr("--forget 2")));
    EXPECT_EQ(file("plant.json"), yesterday);
    EXPECT_EQ(run("check plant.json"), 0) << err;

    EXPECT_EQ(run("refresh plant.json --skip ships.csv -o skipped.json"), 0) << err;
    EXPECT_EQ(butaneCost("skipped.json"), 44);
    EXPECT_EQ(run("refresh plant.json --skip boats.csv"), 2);

    fs::rename(folder / "in", folder / "exports");
    write("exports/boats.csv", "name,grade,quantity,due\nShip,Regular,8,60\n");
    EXPECT_EQ(run("sources plant.json --move 2 --to exports/nothing.csv"), 2);
    ASSERT_EQ(run("sources plant.json --move 2 --to exports/boats.csv"), 0) << err;
    EXPECT_THAT(out, ContainsRegex("1 +exports/prices.csv +components +update +decimal comma"));
    ASSERT_EQ(run("refresh plant.json"), 0) << err;
    EXPECT_EQ(scenario("plant.json").orders.back().quantity, 8);

    ASSERT_EQ(run("sources plant.json --forget all"), 0) << err;
    EXPECT_THAT(file("plant.json"), AllOf(Not(HasSubstr("source_files")), HasSubstr("Ship")));
    EXPECT_EQ(run("refresh plant.json"), 2);
}

TEST_F(Refresh, SourcesSurviveEveryFormatAndAMoveOfTheFolder) {
    rememberBoth();
    plant::Scenario odd = scenario("plant.json");
    odd.sourceFiles.push_back({(fs::canonical(folder.folder) / "=1+1; a.xlsx").string(),
                               "supply",
                               "replace",
                               " 007",
                               3,
                               "windows-1251",
                               "pipe",
                               "point",
                               "mdy",
                               true,
                               "1234567890123e45",
                               {{"=a; \"b\"", "rate"}, {"-c"}}});
    io::writeScenario(folder / "odd.json", odd);
    std::string last = "odd.json";
    for (const char* next : {"in/a.xlsx", "tables", "b.blendwright", "in/tables/ --semicolons", "back.json"}) {
        ASSERT_EQ(run("convert " + last + " -o " + next), 0) << err;
        EXPECT_EQ(err, "");
        last = std::string(next).substr(0, std::string(next).find(' '));
    }
    EXPECT_EQ(scenario("back.json").sourceFiles, odd.sourceFiles);

    fs::create_directories(folder / "moved");
    for (const char* name : {"in", "tables", "b.blendwright"}) {
        fs::rename(folder / name, folder / "moved" / name);
    }
    write("moved/in/prices.csv", "Name;Preis\nButane;47\n");
    for (const std::string name : {"in/a.xlsx", "tables", "b.blendwright"}) {
        ASSERT_EQ(run("refresh moved/" + name + " --skip 3 -o fresh.json"), 0) << err;
        EXPECT_EQ(butaneCost("fresh.json"), 47) << name;
    }
    EXPECT_EQ(run("refresh moved/in/a.xlsx --skip 3"), 2);
    EXPECT_THAT(err, HasSubstr("-o is needed"));

    ASSERT_EQ(run("sources moved/tables --forget all -o moved/tables"), 0) << err;
    EXPECT_THAT(scenario("moved/tables").sourceFiles, testing::IsEmpty());
}

TEST_F(Refresh, ALaterFileCompletesWhatAnEarlierOneAdds) {
    write("stocks.csv", "name,cost,initial,max\nButane,42,5,15\n");
    const std::string header = "component,RON,MON,RVP,Olefins,Aromatics\n";
    write("lab.csv", header + "Butane,93,90,52,0,0\n");
    for (const char* table : {"components=stocks.csv", "quality=lab.csv"}) {
        ASSERT_EQ(run(std::string("convert plant.json --mode update --remember -o plant.json --table ") + table), 0)
            << err;
    }
    write("stocks.csv", "name,cost,initial,max\nIsomerate,80,5,15\n");
    EXPECT_EQ(run("refresh plant.json"), 2);
    write("lab.csv", header + "Isomerate,88,86,13,0,0\n");
    EXPECT_EQ(run("refresh plant.json"), 0);
    EXPECT_EQ(err, "");
    EXPECT_THAT(out, HasSubstr("Isomerate"));
}

TEST_F(Refresh, AppendedOrdersWithNoNamesAreNotDoubled) {
    write("ships.csv", "grade,quantity,due\nRegular,5,60\n");
    ASSERT_EQ(run("convert plant.json --orders ships.csv --mode append --remember -o plant.json"), 0) << err;
    write("ships.csv", "grade,quantity,due\nRegular,6,60\n");
    ASSERT_EQ(run("refresh plant.json"), 0) << err;
    EXPECT_EQ(scenario("plant.json").orders.size(), 6U);
    EXPECT_EQ(scenario("plant.json").orders.back().quantity, 6);
}

TEST_F(Refresh, SourcesLeaveAScenarioInVersionOne) {
    fs::copy(io::Path(BLENDWRIGHT_SOURCE_DIR) / "tests/io/fixtures/scenario-v1.json", folder / "old.json");
    ASSERT_EQ(run("convert old.json --orders in/ships.csv --remember -o old.json"), 0) << err;
    EXPECT_THAT(file("old.json"), AllOf(HasSubstr("\"version\": 1"), HasSubstr("source_files")));
}

TEST_F(Refresh, AnAuthorsOwnListOfSourcesIsLeftAlone) {
    ASSERT_EQ(run("convert plant.json -o tables"), 0);
    EXPECT_FALSE(exists("tables/source_files.csv"));
    write("tables/source_files.csv", "File,Who sends it\nlab.xlsx,Ann\n");
    EXPECT_EQ(run("check tables"), 0);
    EXPECT_THAT(err, HasSubstr("left out"));
    ASSERT_EQ(run("convert plant.json -o tables"), 0);
    EXPECT_THAT(file("tables/source_files.csv"), HasSubstr("Ann"));
}

TEST_F(Refresh, AfterARollYesterdaysFileIsQuestioned) {
    write("gauges.csv", "name,initial\nButane,6\n");
    ASSERT_EQ(run("convert plant.json --table components=gauges.csv --mode update --remember -o plant.json"), 0) << err;
    ASSERT_EQ(run("solve plant.json -o r.json --quiet" + quickly), 0) << err;
    ASSERT_EQ(run("roll plant.json r.json --to 24 -o in/next.json"), 0) << err;
    ASSERT_EQ(run("refresh in/next.json --dry-run"), 0) << err;
    EXPECT_THAT(err, HasSubstr("gauges.csv: it is as it was when last read"));
    write("gauges.csv", "name,initial\nButane,5\n");
    ASSERT_EQ(run("refresh in/next.json"), 0) << err;
    EXPECT_THAT(err, Not(HasSubstr("as it was")));
    EXPECT_EQ(scenario("in/next.json").components.back().initial, 5);
}

TEST_F(Refresh, ANewFileThatReplacesATableTakesTheOldOnesPlace) {
    write("monday.csv", "name,grade,quantity,due\nA,Regular,5,60\n");
    write("tuesday.csv", "name,grade,quantity,due\nB,Regular,5,60\n");
    for (const char* import : {"in/ships.csv --mode append", "monday.csv", "tuesday.csv", "tuesday.csv"}) {
        ASSERT_EQ(run(std::string("convert plant.json --remember -o plant.json --orders ") + import), 0) << err;
    }
    ASSERT_EQ(scenario("plant.json").sourceFiles.size(), 2U);
    ASSERT_EQ(run("refresh plant.json"), 0) << err;
    EXPECT_THAT(io::schema::namesIn(scenario("plant.json"), io::schema::TableId::Orders),
                testing::ElementsAre("B", "Ship"));
    ASSERT_EQ(run("refresh plant.json"), 0) << err;
    EXPECT_EQ(err, "");

    write("tuesday.csv", "name,grade,quantity,due\nShip,Regular,9,60\n");
    EXPECT_EQ(run("refresh plant.json"), 2) << "two files give one order";
}

} // namespace
} // namespace blendwright::cli
