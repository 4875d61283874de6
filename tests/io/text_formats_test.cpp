#include "io/spreadsheet/csv_reader.h"
#include "table_import.h"

namespace blendwright::io {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class TextFormats : public TableImport {
protected:
    void expectOrders(const std::string& text) {
        EXPECT_THAT(imported(text).orders, ElementsAre(plant::Order{"Köln 1", "Regular", 45.5, {}, 24},
                                                       plant::Order{"B", "Premium 95", 30, 6, 48}))
            << text;
    }
};

TEST_F(TextFormats, WholeLinesInQuotes) {
    expectOrders("\"name,grade,quantity,earliest,due\"\n\"Köln 1,Regular,45.5,,24\"\n\"B,Premium 95,30,6,48\"\n");
    expectOrders("\"name;grade;quantity;earliest;due\",,\n\"Köln 1;Regular;45,5;;24\",,\n\"B;Premium 95;30;6;48\",,\n");
    expectOrders("name,grade,quantity,earliest,due\n\"\"\"Köln 1\"\",Regular,45.5,,24\"\nB,Premium 95,30,6,48\n");
}

TEST_F(TextFormats, ListingsWithFrames) {
    expectOrders(
        "01.03.2027  Open orders  1\n------------------\n|Name|Grade|Quantity|Earliest|Due|\n|----------------|\n"
        "|Köln 1 |Regular |  45,5| |24|\n|B |Premium 95 |30,0 |6|48|\n------------------\n");
    expectOrders(" name | grade | quantity | earliest | due\n------+----+---+---+---\n Köln 1 | Regular | 45.5 | | "
                 "24\n B | Premium 95 | 30 | 6 | 48\n");
    expectOrders("```md\n|name|grade|quantity|earliest|due|\n|:--|:--|--:|--:|--:|\n|Köln "
                 "1|Regular|45.5||24|\n|B|Premium 95|30|6|48|\n```\n");
    expectOrders("┌───┬───┐\n│name│grade│quantity│earliest│due│\n├───┼───┤\n│Köln 1│Regular│45.5││24│\n│B│Premium "
                 "95│30│6│48│\n└───┴───┘\n");
    expectOrders("name,grade,quantity,earliest,due\n----,-----,--------,--------,---\nKöln "
                 "1,Regular,45.5,,24\nB,Premium 95,30,6,48\n");
}

TEST_F(TextFormats, ColumnsThatAreOnlyAligned) {
    expectOrders("name   grade      quantity earliest due\n"
                 "------ ---------- -------- -------- ----------------\n"
                 "Köln 1 Regular        45.5          2027-03-02 06:00\n"
                 "B      Premium 95       30        6 2027-03-03 06:00\n\n(2 rows affected)\n");
    expectOrders("Open orders of the first week\n"
                 "Name    Grade       Quantity  Earliest  Due\n"
                 "===========================================\n"
                 "Köln 1  Regular         45,5             24\n"
                 "B       Premium 95      30,0         6   48\n");
}

TEST_F(TextFormats, AFenceIsNoRowOfOneColumn) {
    EXPECT_EQ(imported("```csv\nname\nRegular\nPremium 95\n```\n", schema::TableId::Grades).grades.size(), 2);
    const Worksheet quoted = parseCsv("a,\"one\n```\ntwo\"\n", "", ',', [](const Worksheet&) { return 0U; });
    EXPECT_EQ(quoted.at(0, 1).text, "one\n```\ntwo");
}

TEST_F(TextFormats, OtherFilesAreNamedForWhatTheyAre) {
    std::string wide = "\xFF\xFE";
    for (const char c : std::string("<HTML><body>")) {
        wide += {c, '\0'};
    }
    const std::vector<std::pair<std::string, const char*>> cases{
        {"\r\n<table border=1><tr><td>name</td>", "(HTML)"},
        {wide, "(HTML)"},
        {"MIME-Version: 1.0\r\nContent-Type: multipart/related;\r\n\r\n<html>", "(MHTML)"},
        {"<?xml version='1.0'?><Workbook xmlns='urn:schemas-microsoft-com:office:spreadsheet'><Table>",
         "XML Spreadsheet 2003"},
        {"* a comment\nNAME  blend\nOBJSENSE\n MAX\nROWS\n N  COST\nCOLUMNS\n", "MPS"},
        {"%PDF-1.7\n", "PDF"}};
    const Scratch scratch;
    for (const auto& [bytes, kind] : cases) {
        EXPECT_THAT(problemsOf(bytes), HasSubstr(kind));
        writeFile(scratch / "plant.xls", bytes);
        EXPECT_THAT(refusal([&] { readScenario(scratch / "plant.xls"); }), HasSubstr(kind));
    }
}

} // namespace
} // namespace blendwright::io
