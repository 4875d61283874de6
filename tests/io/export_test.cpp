#include "fixtures.h"
#include "io/export.h"
#include "io/json.h"
#include "io/spreadsheet/workbook_reader.h"
#include "plant/inventory.h"
#include "workbooks.h"

#include <csignal>
#include <sys/resource.h>

namespace blendwright::io {
namespace {

using testing::HasSubstr;

class Export : public testing::Test {
protected:
    plant::Scenario scenario = fixtureScenario();
    plant::Result result = readResult(fixture("result-v1.json")).result;
    Scratch scratch;
};

TEST_F(Export, CsvFilesHoldTheSchedule) {
    exportCsv(scratch / "new/folder", scenario, result);
    const auto file = [&](const std::string& name) { return readFile(scratch / "new/folder" / name); };
    EXPECT_EQ(file("blends.csv"),
              "\xEF\xBB\xBF"
              "blender,grade,tank,start,end,quantity,start_time,end_time,run,rate,component_cost,pinned,run_name\r\n"
              "B1,Regular,T1,0,4,40,2027-03-01 06:00:00,2027-03-01 10:00:00,1,10,300,yes,1\r\n"
              "B1,Premium 95,T1,10,13,30,2027-03-01 16:00:00,2027-03-01 19:00:00,2,10,270,no,2\r\n");
    EXPECT_THAT(file("deliveries.csv"),
                HasSubstr("\n'=1+1,Regular,T1,5,9,40,2027-03-01 11:00:00,2027-03-01 15:00:00,10,8,1,yes\r"));
    EXPECT_THAT(file("recipes.csv"), HasSubstr("\n2,B1,Premium 95,10,2027-03-01 16:00:00,Нафта,6,0.2,2,2\r"));
    EXPECT_THAT(file("qualities.csv"),
                HasSubstr("\n2,B1,Premium 95,12,2027-03-01 18:00:00,AKI,")); // a step inside the run
    EXPECT_THAT(file("inventory.csv"), HasSubstr("\ntank,T1,13,2027-03-01 19:00:00,35,5,60,Premium 95\r"));
    EXPECT_THAT(file("costs.csv"), HasSubstr("\ntotal,585\r"));
}

TEST_F(Export, FiguresAreCleanTimesAreToTheMinuteAndRunsHaveTheirNames) {
    plant::sortRecords(result.schedule);
    plant::Blend& run = result.schedule.blends[0];
    run = {run.blender, run.grade, run.tank, 3e-15, 3.9999, {{run.components[0].name, 49.99999999999999}}};
    run.name = "=B-7";
    exportCsv(scratch.folder, scenario, result);
    EXPECT_THAT(
        readFile(scratch / "blends.csv"),
        testing::AllOf(HasSubstr("T1,0,3.9999,50,2027-03-01 06:00:00,2027-03-01 10:00:00,1,"), HasSubstr(",'=B-7\r")));
    exportWorkbook(scratch / "s.xlsx", scenario, result);
    const std::string bytes = readFile(scratch / "s.xlsx");
    const Worksheet blends = WorkbookReader(bytes, "").sheet("Blends");
    EXPECT_EQ(blends.at(1, 5).number, 50);
    EXPECT_EQ(blends.at(1, 7).shown(), "2027-03-01 10:00:00");
    EXPECT_EQ(blends.at(1, 8).text, "=B-7");
}

TEST(RunNamesInFiles, AreReadLenientlyAndKept) {
    const auto withName = [](const std::string& name) {
        return resultFromJson(
            R"({"last_run_number": 9, "deliveries": [], "blends": [{"blender": "B", "grade": "G", "tank": "T",
            "start": 0, "end": 1, "components": {}, "name": )" +
                name + "}]}",
            "");
    };
    EXPECT_EQ(withName("17").schedule.blends.at(0).name, "17");
    EXPECT_EQ(withName(R"({"id": 1})").schedule.blends.at(0).name, "");
    const plant::Schedule again = resultFromJson(resultToJson(withName(R"("B-7")")), "").schedule;
    EXPECT_EQ(again.blends.at(0).name, "B-7");
    EXPECT_EQ(again.lastRunNumber, 9);
}

TEST_F(Export, ListsAMomentOfAStockOnce) {
    result.schedule.deliveries[0].start = 4 + 1e-9;
    exportCsv(scratch.folder, scenario, result, CsvStyle::Comma);
    const std::string stocks = readFile(scratch / "inventory.csv");
    ASSERT_THAT(stocks, HasSubstr("\ntank,T1,4"));
    EXPECT_EQ(stocks.find("\ntank,T1,4"), stocks.rfind("\ntank,T1,4"));
}

TEST_F(Export, CsvWithSemicolonsAndNoDates) {
    scenario.start.reset();
    exportCsv(scratch.folder, scenario, result, CsvStyle::Semicolon);
    EXPECT_THAT(readFile(scratch / "recipes.csv"), HasSubstr("\n2;B1;Premium 95;10;Нафта;6;0,2;2;2\r"));
}

TEST_F(Export, WorkbookHasRealNumbersDatesAndChartsButNoFormulas) {
    exportWorkbook(scratch / "s.xlsx", scenario, result);
    const std::string bytes = readFile(scratch / "s.xlsx");
    WorkbookReader book(bytes, "");
    EXPECT_THAT(book.sheetNames(), testing::ElementsAre("Summary", "Blends", "Recipes", "Qualities", "Deliveries",
                                                        "Stocks", "Stock charts"));
    const Worksheet deliveries = book.sheet("Deliveries");
    EXPECT_EQ(deliveries.at(1, 0).text, "=1+1");
    EXPECT_EQ(deliveries.at(1, 5).number, 40);
    EXPECT_EQ(deliveries.at(1, 6).kind, SheetCell::Kind::Date);
    EXPECT_EQ(deliveries.at(1, 6).shown(), "2027-03-01 11:00:00");
    const Parts parts = partsOf(bytes);
    EXPECT_TRUE(parts.contains("xl/charts/chart4.xml"));
    EXPECT_THAT(parts.at("xl/worksheets/sheet5.xml"), testing::Not(HasSubstr("<f>")));
}

class LogisticsExport : public testing::Test {
protected:
    /// Without its header.
    [[nodiscard]] std::string rowsOf(const std::string& name) const {
        const std::string text = readFile(scratch / name);
        return text.substr(text.find('\n') + 1);
    }

    plant::Scenario scenario = logisticsScenario();
    plant::Result result = readResult(fixture("result-v2.json")).result;
    Scratch scratch;
};

TEST_F(LogisticsExport, CsvFilesHoldEveryRule) {
    scenario.start.reset();
    exportCsv(scratch.folder, scenario, result);
    EXPECT_THAT(readFile(scratch / "blends.csv"), HasSubstr(",component_cost,pinned,order,released,run_name\r"));
    EXPECT_EQ(rowsOf("blends.csv"),
              "B1,Regular,T1,0,4,40,1,10,300,no,,8,1\r\nB1,Regular,,13,15,20,2,10,150,yes,Pipe,,2\r\n");
    EXPECT_THAT(rowsOf("deliveries.csv"), HasSubstr("'=Ship,Regular,T1,9,11,40,20,9,2,no,Berth 1\r"));
    EXPECT_EQ(rowsOf("order_outcomes.csv"), "Truck,Regular,on time,10,10,0,8,9,10,0,0,,,0,\r\n"
                                            "'=Ship,Regular,late and short,60,40,20,9,11,9,2,4,12,480,240,Berth 1\r\n"
                                            "Pipe,Regular,on time,20,20,0,13,15,24,0,0,11,220,0,Berth 1\r\n"
                                            "Next,Regular,after the horizon,25,0,0,,,60,0,0,,,0,\r\n");
    EXPECT_EQ(rowsOf("tank_holds.csv"), "T2,Regular,,0,6.5,\r\nT1,Regular,1,4,8,1\r\n");
    EXPECT_EQ(rowsOf("outlet_stays.csv"), "Berth 1,'=Ship,Regular,0,11,40\r\nBerth 1,Pipe,Regular,13,15,20\r\n");
    EXPECT_EQ(rowsOf("trade_quantities.csv"),
              "Cargo,High,buy,0,20,5,0.25,11,55,5\r\n'@Spot,Low,sell,16,36,20,1,6,120,-20\r\n");
    EXPECT_THAT(rowsOf("inventory.csv"), HasSubstr("component,Low,36,155,"));
    EXPECT_THAT(rowsOf("costs.csv"),
                testing::EndsWith("shortfall,240\r\ntrades,-15\r\ntotal,682\r\nrevenue,700\r\nmargin,\r\n"));
    scenario.orders[0].price = 10;
    exportCsv(scratch.folder, scenario, result);
    EXPECT_THAT(rowsOf("costs.csv"), testing::EndsWith("revenue,800\r\nmargin,358\r\n"));
}

TEST_F(LogisticsExport, SharesAFolderWithItsScenarioAndLeavesNothingStale) {
    writeScenario(scratch.folder, scenario);
    exportCsv(scratch.folder, scenario, result);
    EXPECT_EQ(readScenario(scratch.folder).scenario, scenario);
    const plant::Result plain = readResult(fixture("result-v1.json")).result;
    exportCsv(scratch.folder, fixtureScenario(), plain);
    EXPECT_EQ(rowsOf("trade_quantities.csv"), "");
    exportCsv(scratch / "fresh", fixtureScenario(), plain);
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch / "fresh"), {}), 6);
}

TEST_F(LogisticsExport, WorkbookShowsShortOrdersAndTheMargin) {
    scenario.orders[0].price = 10;
    exportWorkbook(scratch / "s.xlsx", scenario, result);
    const std::string bytes = readFile(scratch / "s.xlsx");
    WorkbookReader book(bytes, "");
    EXPECT_THAT(book.sheetNames(), testing::IsSupersetOf({"Orders", "Holds", "Outlets", "Trades"}));
    EXPECT_EQ(book.sheet("Trades").at(2, 0).text, "@Spot");
    const Worksheet summary = book.sheet("Summary");
    std::map<std::string, double> figures;
    for (std::size_t row = 0; row < summary.rows.size(); ++row) {
        figures[summary.at(row, 0).text] = summary.at(row, 1).number;
    }
    EXPECT_EQ(figures["Short orders"], 1);
    EXPECT_EQ(figures["Shortfall"], 240);
    EXPECT_EQ(figures["Revenue"], 800);
    EXPECT_EQ(figures["Margin"], 358);
}

TEST_F(Export, AFullDiskLeavesTheEarlierFilesWhole) {
    writeFile(scratch / "blends.csv", "earlier");
    writeFile(scratch / "s.xlsx", "earlier");
    rlimit before{};
    getrlimit(RLIMIT_FSIZE, &before);
    const rlimit small{600, before.rlim_max}; // room for the blends, but not for the qualities
    std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &small);
    EXPECT_THROW(exportCsv(scratch.folder, scenario, result), OutputError);
    EXPECT_THROW(exportWorkbook(scratch / "s.xlsx", scenario, result), OutputError);
    setrlimit(RLIMIT_FSIZE, &before);
    EXPECT_EQ(readFile(scratch / "blends.csv"), "earlier");
    EXPECT_EQ(readFile(scratch / "s.xlsx"), "earlier");
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch.folder), {}), 2);
}

TEST_F(Export, WritingFollowsALinkAndKeepsPermissions) {
    using std::filesystem::perms;
    writeFile(scratch / "real", "old");
    std::filesystem::permissions(scratch / "real", perms::owner_read | perms::owner_write);
    std::filesystem::create_symlink("real", scratch / "link");
    writeFile(scratch / "link", "new");
    EXPECT_EQ(readFile(scratch / "real"), "new");
    EXPECT_EQ(std::filesystem::status(scratch / "real").permissions(), perms::owner_read | perms::owner_write);
}

} // namespace
} // namespace blendwright::io
