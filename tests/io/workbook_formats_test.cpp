// looks.xlsx was written by XlsxWriter, and the .xls and .ods files are LibreOffice's copies. uncalculated.xls is
// xlwt's.
#include "io/spreadsheet/workbook_reader.h"
#include "io/tables/sources.h"
#include "io/text/footnotes.h"
#include "io/text/numbers.h"
#include "table_import.h"

#include <fmt/core.h>

namespace blendwright::io {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

class EachFormat : public TableImport, public testing::WithParamInterface<std::string> {
protected:
    const std::string bytes = readFile(fixture("looks." + GetParam()));
};

INSTANTIATE_TEST_SUITE_P(Workbooks, EachFormat, testing::Values("xlsx", "xls", "ods"),
                         [](const auto& each) { return each.param; });

TEST_P(EachFormat, OrdersAreReadAsTheyLook) {
    EXPECT_THAT(imported(bytes).orders, ElementsAre(plant::Order{"000120", "Regular", 100, 6, 56.5},
                                                    plant::Order{"Köln Нафта", "Regular", 45, 30, 80.5},
                                                    plant::Order{"ORD-007", "Premium 95", 12.5, {}, 128.5}));
    for (const char* words : {"the hidden sheet \"Orders\" was left out", "row 4: left out, as it is struck out",
                              "without the part that is struck out", "without its footnote mark",
                              "hidden or filtered out were read like the others: 5"}) {
        expectNote(words);
    }
}

TEST_P(EachFormat, CellsKeepTheirKindsAndUnits) {
    const Worksheet sheet = WorkbookReader(bytes, "").sheet("Kinds");
    std::vector<std::string> shown;
    for (const std::vector<SheetCell>& row : sheet.rows) {
        std::ranges::transform(row, std::back_inserter(shown), &SheetCell::shown);
    }
    EXPECT_THAT(shown, ElementsAre("7154", "35%", "98.5", "1.5 h", "-3", "1234.56", "TRUE", "#DIV/0!", "aé",
                                   "two  words\nand more", "Qty (m³)", "4", "4", "4", "4", "4", "4"));
    EXPECT_EQ(sheet.at(0, 0).marks.unit, "m3");
    EXPECT_EQ(sheet.at(0, 2).marks.unit, "$");
    EXPECT_EQ(sheet.at(1, 0).kind, SheetCell::Kind::Error);
}

TEST_P(EachFormat, LongTextsComeWhole) {
    const Worksheet sheet = WorkbookReader(bytes, "").sheet("Long");
    for (std::size_t row = 0; row < 40; ++row) {
        std::string expected = std::to_string(row) + ' ';
        for (int i = 0; i < 300; ++i) {
            expected += row % 3 == 0 ? "ж" : "x";
        }
        EXPECT_EQ(sheet.at(row, 0).text, expected);
    }
}

TEST_P(EachFormat, ACutFileIsNamedAsDamaged) {
    EXPECT_THAT(problemsOf(bytes.substr(0, bytes.size() / 2)), HasSubstr("damaged"));
}

TEST_P(EachFormat, AWholeScenarioOpens) {
    EXPECT_EQ(readScenario(fixture("scenario-v1." + GetParam())).scenario, scenario);
}

class WorkbookCells : public TableImport {
protected:
    static Parts partsWith(const std::string& rows, const std::string& rest = {}) {
        Parts parts = workbookWith("<sheetData>" + rowXml("name|grade|quantity|due") + rows + "</sheetData>" + rest);
        parts["xl/styles.xml"] = "<styleSheet><fonts><font/><font><strike/></font></fonts><cellXfs><xf/><xf "
                                 "fontId='1'/></cellXfs></styleSheet>";
        return parts;
    }

    /// The parts with more sheets, each a copy of "Data". An entry is the attributes of its element.
    static std::string withSheets(Parts parts, const std::vector<std::string>& entries) {
        std::string sheets;
        for (const std::string& entry : entries) {
            sheets += fmt::format("<x:sheet {} r:id='a'/>", entry);
        }
        parts["xl/workbook.xml"] = replaced(parts["xl/workbook.xml"], "<x:sheet name='Data' r:id='a'/>", sheets);
        return zipOf(parts);
    }

    static SheetCell cellOf(const std::string& xml) {
        const std::string bytes = zipOf(workbookWith("<sheetData>" + rowXml(xml) + "</sheetData>"));
        return WorkbookReader(bytes, "").sheet("Data").at(0, 0);
    }
};

TEST_F(WorkbookCells, AFormulaThatWasNeverCalculatedIsNoZero) {
    Parts parts = partsWith(rowXml("A|Regular|5|<c><f>1+2</f><v>0</v></c>"));
    const std::string book = parts["xl/workbook.xml"];
    parts["xl/workbook.xml"] = replaced(book, "</x:sheets>", "</x:sheets><calcPr fullCalcOnLoad='1'/>");
    EXPECT_THAT(problemsOf(zipOf(parts)), AllOf(HasSubstr("row 2, column D"), HasSubstr("recalculate")));
    parts["xl/workbook.xml"] = replaced(book, "</x:sheets>", "</x:sheets><calcPr calcId='191029'/>");
    EXPECT_EQ(imported(zipOf(parts)).orders.at(0).due, 0);
    expectNote("every formula gives 0");
    EXPECT_THAT(problemsOf(readFile(fixture("uncalculated.xls"))),
                AllOf(HasSubstr("row 2, column E"), HasSubstr("recalculate")));
}

TEST_F(WorkbookCells, StrictTimesAndEscapes) {
    EXPECT_EQ(cellOf("<c t='d'><v>2027-03-02T05:59:59.9999997Z</v></c>").shown(), "2027-03-02 06:00:00");
    EXPECT_EQ(cellOf("<c t='d'><v>14:30:00.000</v></c>").shown(), "14.5 h");
    EXPECT_EQ(cellOf("<c t='d' s='4'><v>1899-12-30T14:30:00</v></c>").shown(), "14.5 h");
    EXPECT_EQ(cellOf("<c t='d' s='4'><v>1900-01-01T12:30:00</v></c>").shown(), "36.5 h");
    EXPECT_EQ(cellOf("<c t='d'><v>PT36H30M</v></c>").shown(), "36.5 h");
    EXPECT_EQ(cellOf("Caf_x00E9_ _xD83D__xDEA2_ _x005F_x0041_").text, "Café 🚢 _x0041_");
}

TEST(NumberFormats, ElapsedTimeIsHours) {
    for (const char* code : {"[mm]:ss", "[ss]", "[h]:mm:ss", "[HH]:MM", "d \"days\" hh:mm", "mm:ss.0"}) {
        EXPECT_EQ(NumberFormat::ofCode(code).cellOf(1.5).shown(), "36 h") << code;
    }
    for (const char* code : {"ddd hh:mm", "dd/mm hh:mm", "dd.mm.yy", "mmm-yy", "[$-F800]dddd"}) {
        EXPECT_EQ(NumberFormat::ofCode(code).cellOf(46447.25).shown(), "2027-03-01 06:00:00") << code;
    }
    EXPECT_EQ(NumberFormat::ofCode("0.0\\ \\m\\³").marks.unit, "m³");
    EXPECT_EQ(NumberFormat::ofCode("#,##0,\" kbbl\"").marks.unit, "");
}

TEST_F(WorkbookCells, AFootnoteMarkIsNoDigit) {
    for (const char* marked : {"45¹", "45 ¹⁾", "²45", "45ᵃ", "45*", "45†", "45[1]"}) {
        EXPECT_THAT(
            imported(fmt::format("name,grade,quantity (kbbl)¹,due²\nA,Regular¹,{},2 Mar 2027 06:00²\n", marked)).orders,
            ElementsAre(plant::Order{"A", "Regular", 45, {}, 24}))
            << marked;
    }
    EXPECT_THAT(problemsOf("name,grade,quantity,due\nA,Regular,4.5×10³,2\n"), HasSubstr("not a number"));
    EXPECT_NE(parseWrittenNumber("45¹").label, "");
    EXPECT_EQ(withoutFootnoteMarks("45 m³"), "45 m³");
}

TEST_F(WorkbookCells, AStruckFigureAndASharedQuantityStopAnImport) {
    EXPECT_THAT(problemsOf(zipOf(partsWith(rowXml("A|Regular|<c s='1'><v>5</v></c>|9")))), HasSubstr("5 struck out"));
    EXPECT_THAT(problemsOf(zipOf(partsWith(rowXml("A|Regular|80|9") + rowXml("B|Regular||9"),
                                           "<mergeCells><mergeCell ref='C2:C3'/></mergeCells>"))),
                AllOf(HasSubstr("row 3, column C"), HasSubstr("merged")));
}

TEST_F(WorkbookCells, TheChoiceOfSheetIsTold) {
    const Parts parts = partsWith(rowXml("A|Regular|5|9"));
    imported(withSheets(parts, {"name='Orders (2)'", "name='Orders'", "name='Week 10'"}));
    EXPECT_EQ(preview.sheet, "Orders");
    expectNote(R"x("Orders (2)" and "Week 10" may hold them too)x");
    imported(withSheets(parts, {"name='Week 9' state='veryHidden'", "name='Week 10'"}));
    EXPECT_EQ(preview.sheet, "Week 10");
    options.sheet = "week 9";
    imported(withSheets(parts, {"name='Week 9' state='hidden'", "name='Week 10'"}));
    EXPECT_EQ(preview.sheet, "Week 9");
}

TEST_F(WorkbookCells, AScenariosHiddenSheetGivesWayToItsCopy) {
    Parts parts = partsOf(readFile(fixture("scenario-v1.xlsx")));
    std::string& book = parts["xl/workbook.xml"];
    book = replaced(book, "<sheet name=\"Orders\"",
                    "<sheet name='Orders' state='hidden' r:id='rId1'/><sheet name=\"Orders (2)\"");
    const ScenarioReading reading = tables::readWorkbook(zipOf(parts), "in", {});
    EXPECT_EQ(reading.scenario, scenario);
    EXPECT_THAT(reading.notes, ElementsAre(HasSubstr("the hidden sheet \"Orders\" was left out")));
}

TEST_F(WorkbookCells, AnXlsSheetWithNoContainerIsRead) {
    const auto record = [](int type, const std::string& data) {
        return std::string{static_cast<char>(type % 256), static_cast<char>(type / 256), static_cast<char>(data.size()),
                           0} +
               data;
    };
    const auto label = [&](char row, char column, const std::string& text) {
        return record(0x204, std::string{row, 0, column, 0, 0, 0, static_cast<char>(text.size()), 0} + text);
    };
    const std::string sheet =
        record(0x809, {0, 0, 0x10, 0}) + label(0, 0, "name;grade;quantity;due") + label(1, 0, "K\xF6ln;Regular;5;9");
    EXPECT_THAT(imported(sheet + record(0xA, "")).orders, ElementsAre(plant::Order{"Köln", "Regular", 5, {}, 9}));
    EXPECT_THAT(problemsOf(sheet + record(0x2F, "")), HasSubstr("password"));
}

} // namespace
} // namespace blendwright::io
