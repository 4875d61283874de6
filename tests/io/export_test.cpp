#include "fixtures.h"
#include "io/export.h"
#include "io/spreadsheet/xlsx_reader.h"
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
              "blender,grade,tank,start,end,quantity,start_time,end_time,run,rate,component_cost,pinned\r\n"
              "B1,Regular,T1,0,4,40,2027-03-01 06:00:00,2027-03-01 10:00:00,1,10,300,yes\r\n"
              "B1,Premium 95,T1,10,13,30,2027-03-01 16:00:00,2027-03-01 19:00:00,2,10,270,no\r\n");
    EXPECT_THAT(file("deliveries.csv"),
                HasSubstr("\n'=1+1,Regular,T1,5,9,40,2027-03-01 11:00:00,2027-03-01 15:00:00,10,8,1,yes\r"));
    EXPECT_THAT(file("recipes.csv"), HasSubstr("\n2,B1,Premium 95,10,2027-03-01 16:00:00,Нафта,6,0.2,2\r"));
    EXPECT_THAT(file("qualities.csv"),
                HasSubstr("\n2,B1,Premium 95,12,2027-03-01 18:00:00,AKI,")); // a step inside the run
    EXPECT_THAT(file("inventory.csv"), HasSubstr("\ntank,T1,13,2027-03-01 19:00:00,35,5,60,Premium 95\r"));
    EXPECT_THAT(file("costs.csv"), HasSubstr("\ntotal,585\r"));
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
    EXPECT_THAT(readFile(scratch / "recipes.csv"), HasSubstr("\n2;B1;Premium 95;10;Нафта;6;0,2;2\r"));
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
