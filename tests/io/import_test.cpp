#include "fixtures.h"
#include "io/import.h"
#include "workbooks.h"

namespace blendwright::io {
namespace {

using schema::TableId;
using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

class Import : public testing::Test {
protected:
    /// The texts of the problems.
    std::vector<std::string> run(const std::string& bytes, TableId table = TableId::Orders) {
        preview = previewImport({"in", bytes}, scenario, table, options);
        std::vector<std::string> texts;
        for (const ImportProblem& problem : preview.problems) {
            texts.push_back(problem.text);
        }
        EXPECT_EQ(preview.scenario.has_value(), texts.empty());
        return texts;
    }

    plant::Scenario imported(const std::string& bytes, TableId table = TableId::Orders) {
        EXPECT_THAT(run(bytes, table), IsEmpty()) << bytes;
        return preview.scenario.value_or(scenario);
    }

    void expectClean(const std::string& bytes) { EXPECT_EQ(imported(bytes).orders, clean) << bytes; }
    static std::string book(const std::string& rows, const std::string& rest = {}, const std::string& strings = {},
                            bool mac = false) {
        return zipOf(workbookWith("<sheetData>" + rows + "</sheetData>" + rest, strings, mac));
    }

    const std::vector<plant::Order> clean{{"Ship, big", "Regular", 1250.5, 6, 318, {}, 2.5},
                                          {"B", "Premium 95", 30, {}, 48}};
    const std::string header = "name,grade,quantity,earliest,due,demurrage\n";
    const std::string body = "\"Ship, big\",Regular,1250.5,6,318,2.5\nB,Premium 95,30,,48,\n";
    plant::Scenario scenario = fixtureScenario();
    ImportOptions options;
    ImportPreview preview;
};

TEST_F(Import, AnOldTablesOwnColumnsAreStillLeftOut) {
    const std::string text = "name,grade,quantity,due,Price,Outlet,Direct\nA,Regular,50,9,on request,Rack 4,no\n";
    EXPECT_THAT(imported(text).orders, ElementsAre(plant::Order{"A", "Regular", 50, {}, 9}));
    EXPECT_THAT(preview.notes, Contains(AllOf(HasSubstr("Outlet"), HasSubstr("left out"))));

    options.mapping["Price"] = "price";
    EXPECT_EQ(imported("name,grade,quantity,due,Price\nA,Regular,50,9,12\n").orders.at(0).price, 12);
    options = {};
    EXPECT_THAT(imported("name,grade,quantity,due,Direct\nA,Regular,50,9,B1\n").orders.at(0).direct, ElementsAre("B1"));
    scenario.outlets = {{"Jetty"}};
    EXPECT_THAT(run(text), Contains(HasSubstr("Rack 4")));
}

TEST_F(Import, YesAndNoAsPeopleTypeThem) {
    scenario = logisticsScenario();
    const std::string start = "name,grade,quantity,due,outlet,at outlet\nA,Regular,5,9,berth 1,";
    for (const char* yes : {"TRUE", "yes", "Y", "x", "1", "WAHR", "✓"}) {
        EXPECT_EQ(imported(start + yes).orders.at(0).atOutlet, true) << yes;
        EXPECT_EQ(preview.rows.at(0).readings.back(), "yes");
    }
    for (const char* no : {"FALSE", "No", "n", "0"}) {
        EXPECT_EQ(imported(start + no).orders.at(0).atOutlet, false) << no;
    }
    EXPECT_EQ(imported(start + "-").orders.at(0).atOutlet, std::nullopt);
    EXPECT_THAT(run(start + "maybe"),
                ElementsAre(HasSubstr(R"(row 2, column F "at outlet": must be yes or no, not "maybe")")));
    const std::string cells =
        rowXml("name|grade|quantity|due|outlet|at_outlet") + rowXml("A|Regular|5|9|Berth 1|<c t='b'><v>1</v></c>");
    EXPECT_EQ(imported(book(cells)).orders.at(0).atOutlet, true);
}

TEST_F(Import, FlexibleAndDirectOrders) {
    scenario = logisticsScenario();
    const std::string start =
        "Order,Grade,Quantity,Minimum quantity,Price (k$/kbbl),Due,Direct\nA,Regular,50,20,12.5,9,";
    EXPECT_EQ(imported(start + "b1; B2").orders.at(0),
              (plant::Order{"A", "Regular", 50, {}, 9, {}, {}, 20, 12.5, {}, {}, {"B1", "B2"}}));
    EXPECT_THAT(imported(start + "no").orders.at(0).direct, IsEmpty());
    EXPECT_THAT(run(start + "all"), ElementsAre(HasSubstr("unknown blender")));
    EXPECT_THAT(run(replaced(start, "12.5", "")), ElementsAre(AllOf(HasSubstr("column E"), HasSubstr("is needed"))));
}

TEST_F(Import, TradesWithDates) {
    const std::string text = "Trade,Component,Buy/Sell,Price,From,To,Max quantity\nBarge,reformate,Sell,9.5,2027-03-01 "
                             "18:00,2 Mar 2027,40\n";
    EXPECT_EQ(guessTable({"in", text}, scenario), TableId::Trades);
    EXPECT_THAT(imported(text, TableId::Trades).trades,
                ElementsAre(plant::Trade{"Barge", "Reformate", plant::Side::Sell, 9.5, 12, 18, {}, 40}));
    EXPECT_THAT(run(replaced(text, ",Sell,", ",swap,"), TableId::Trades),
                ElementsAre(HasSubstr("must be buy or sell")));
}

TEST_F(Import, CleanFile) {
    expectClean(header + body);
    EXPECT_THAT(preview.notes, IsEmpty());
    EXPECT_EQ(preview.read.separator, ',');
    EXPECT_EQ(preview.rows[0].readings[4], "Sun 14 Mar 12:00");
    EXPECT_EQ((std::array{preview.added, preview.updated, preview.removed}), (std::array<std::size_t, 3>{2, 0, 2}));
}

TEST_F(Import, SeparatorsLineEndsAndMarks) {
    expectClean("\xEF\xBB\xBFname;grade;quantity;earliest;due;demurrage\r\nShip, "
                "big;Regular;1.250,5;6;318;2,5\r\nB;Premium 95;30;;48;");
    expectClean("name\tgrade\tquantity\tearliest\tdue\tdemurrage\rShip, big\tRegular\t1 250,5\t6\t318\t2,5\rB\tPremium "
                "95\t30\t\t48\r");
    expectClean("sep=|\nname|grade|quantity|earliest|due|demurrage\nShip, big|Regular|1,250.5|6|318|2.5\nB|Premium "
                "95|30||48|\n");
    std::string wide = "\xFF\xFE";
    for (const char c : header + body) {
        wide += {c, '\0'};
    }
    expectClean(wide);
}

TEST_F(Import, UntidyHeadersAndCells) {
    expectClean(" DUE , Order ,Quantity (kbbl),Product,Earliest [h],\"Demurrage, k$ per hour\"\n"
                " 318 , \"Ship, big\" ,\"1,250.50\", REGULAR ,6:00,$2.50\n48 h,B,30,premium95,-,\n");
    EXPECT_THAT(preview.notes, Contains(HasSubstr("\"Product\": read as grade")));
}

TEST_F(Import, TitlesTotalsAndExtras) {
    expectClean("Liftings for "
                "March\nPrinted,Monday\n\n,name,grade,,quantity,earliest,due,demurrage,Broker\n,,,,kbbl,h,h,k$/h,\n"
                ",\"Ship, big\",Regular,,1250.5,6,318,2.5,X\n,,,,,,,,\n,B,Premium "
                "95,,30,,48,,Y\n,Total,,,1280.5,,,,\n,Exported by night,,,,,,,\n");
    EXPECT_THAT(preview.notes, ElementsAre(HasSubstr("row 9: left out, as a row of totals"),
                                           HasSubstr("row 10: left out"), HasSubstr("\"Broker\": left out")));
    expectClean(header + body + ",,1280.5,,,\n");
    expectClean(header + body + "TOTAL:,-,1280.5,-,-,-\n");
    EXPECT_EQ(imported(header + body + "Total,Regular,1280.5,,9,\n").orders.size(), 3); // a customer
}

TEST_F(Import, DatesAndSerials) {
    const auto withTimes = [&](const std::string& a, const std::string& b, const std::string& c) {
        return header + "\"Ship, big\",Regular,1250.5," + a + "," + b + ",2.5\nB,Premium 95,30,," + c + ",\n";
    };
    expectClean(withTimes("2027-03-01 12:00", "14.03.2027 12:00", "3 Mar 2027 06:00"));
    expectClean(withTimes("01/03/2027 12:00", "14/03/2027 12:00", "48"));
    expectClean(withTimes("3/1/27 12:00 PM", "3/14/27 12:00 PM", "48"));
    expectClean(withTimes("46447.5", "46460.5", "46449.25"));
    expectClean(withTimes("44985.5", "44998.5", "44987.25"));
    expectClean(withTimes("01/03/2027 12:00", "318", "48"));
    EXPECT_THAT(preview.notes, ElementsAre(HasSubstr("only that fits the horizon")));
    EXPECT_THAT(run(withTimes("3/14/2027", "14/3/2027", "48")), Contains(HasSubstr("write them all one way")));
    scenario.start.reset();
    EXPECT_THAT(run(withTimes("2027-03-01", "46460.5", "48")),
                ElementsAre(HasSubstr("no start"), HasSubstr("Excel date")));
}

TEST_F(Import, ADateAndItsTimeInTwoColumns) {
    expectClean("name,grade,quantity,earliest,Due time,Due date,demurrage\n\"Ship, big\",Regular,1250.5,6,12:00 "
                "PM,2027-03-14,2.5\n"
                "B,Premium 95,30,,6:00,2027-03-03,\n");
    expectClean(book(rowXml("name|grade|quantity|earliest|Due|Due time|demurrage") +
                     rowXml("Ship, big|Regular|1250.5|6|<c s='1'><v>46460</v></c>|<c s='4'><v>0.5</v></c>|2.5") +
                     rowXml("B|Premium 95|30||<c s='1'><v>46449.25</v></c>")));
}

TEST_F(Import, AmbiguityIsNamedAndAnOptionSettlesIt) {
    const std::string text = "name,grade,Quantity (t),due\nA,Regular,\"1,250\",03/04/2027\n";
    EXPECT_THAT(run(text),
                ElementsAre(HasSubstr("row 1, column C \"Quantity (t)\": the unit is t, but the scenario's is kbbl"),
                            HasSubstr("row 2, column C \"Quantity (t)\": \"1,250\" could be 1250 or 1.25"),
                            HasSubstr("row 2, column D \"due\": \"03/04/2027\" could be 2027-04-03 or 2027-03-04")));
    options.read = {.decimalMark = '.', .dateOrder = DateOrder::MonthFirst, .ignoreUnits = true};
    EXPECT_THAT(imported(text).orders, ElementsAre(plant::Order{"A", "Regular", 1250, {}, 66}));
}

TEST_F(Import, WrongCellsAreAllNamedOnce) {
    EXPECT_THAT(run(header + "A,Reglar,#N/A,,1,\nB,Regular,-4,,,\nB,Regular,5%,,soon,\n"),
                testing::UnorderedElementsAre(
                    HasSubstr("in, row 2, column B \"grade\": unknown grade \"Reglar\"; did you mean \"Regular\"?"),
                    HasSubstr("row 2, column C \"quantity\": the cell holds #N/A"),
                    HasSubstr("row 3, column C \"quantity\": must be above 0"),
                    HasSubstr("row 3, column E \"due\": a number is needed"),
                    HasSubstr("row 4, column A \"name\": the name is repeated"), HasSubstr("the unit is %"),
                    HasSubstr("\"soon\" is neither hours nor a date")));
}

TEST_F(Import, WrongShapesAreNamed) {
    EXPECT_THAT(run("name,grade,quantity\nA,Regular,1\n"), ElementsAre(HasSubstr("the column \"due\" is missing")));
    EXPECT_THAT(run(replaced(header, "demurrage", "demurage") + body),
                ElementsAre(HasSubstr("did you mean \"Demurrage\"?")));
    EXPECT_THAT(run(replaced(header, "demurrage", "due") + body), ElementsAre(HasSubstr("is also due")));
    EXPECT_THAT(run(header + body + "C,Regular,1,250,0,48,\n"), ElementsAre(HasSubstr("row 4: it has 7 cells")));
    EXPECT_THAT(run(header + "\"A,Regular,1,,2,\n"), ElementsAre(HasSubstr("row 2, column A: a quotation mark")));
    EXPECT_THAT(run(""), ElementsAre(HasSubstr("no header")));
    EXPECT_THAT(run("\xD0\xCF\x11\xE0\xA1\xB1"), ElementsAre(AllOf(HasSubstr(".xls"), HasSubstr("save"))));
}

TEST_F(Import, AMappingReadsForeignHeaders) {
    const std::string text = "Заказ;Марка;Объём;Срок\nA;Regular;5;9\n";
    EXPECT_THAT(run(text), testing::SizeIs(4));
    EXPECT_EQ(preview.columns[2].header, "Объём");
    options.mapping = {
        {"Заказ", "name"}, {"Марка", "grade"}, {"Объём", "quantity"}, {"Срок", "due"}, {"Other", "earliest"}};
    EXPECT_THAT(imported(text).orders, ElementsAre(plant::Order{"A", "Regular", 5, {}, 9}));
}

TEST_F(Import, AppendAndUpdate) {
    options.mode = ImportMode::Append;
    EXPECT_EQ(imported(header + body).orders.size(), 4);
    EXPECT_THAT(run(header + "007,Regular,1,,2,\n"), ElementsAre(HasSubstr("repeated")));
    options.mode = ImportMode::Update;
    plant::Scenario expected = scenario;
    expected.components[0].cost = 12;
    expected.components[0].quality[0].values[0].value = 101;
    EXPECT_EQ(imported("Component,Price,Min,RON\nreformate,12,,101\n", TableId::Components), expected);
    EXPECT_THAT(run("name,due\nNew,5\n"), ElementsAre(HasSubstr("no such order to update")));
    EXPECT_THAT(run("name,due\n007,5\n007,6\n"), ElementsAre(HasSubstr("given twice")));
}

TEST_F(Import, ReplacedRowsKeepWhatTheyOwn) {
    const plant::Scenario after =
        imported("name,cost,initial,max\nНафта,6,1,2\nReformate,7,1,2\n", TableId::Components);
    EXPECT_EQ(after.components[1].supply, scenario.components[0].supply);
    EXPECT_EQ(after.components[1].min, std::nullopt);
}

TEST_F(Import, LimitsAsAMatrixOrARowEach) {
    const std::vector<plant::Named<plant::Limits>> expected{{"Нафта", {0.071, 0.5}}};
    for (const char* text :
         {"Grade,Нафта min,max нафта\nRegular,7.1%,0.5\n", "Grade;Component;Min (%);Max\nRegular;нафта;7,1;50 %\n",
          "Grade,Нафта,\n,min,max\nRegular,0.071,0.5\n"}) {
        EXPECT_EQ(imported(text, TableId::Recipe).grades[0].recipe, expected);
    }
    EXPECT_THAT(run("Grade,Benzene max\nRegular,1\n", TableId::Specs), ElementsAre(HasSubstr("unknown column")));
}

TEST_F(Import, GuessesTheTable) {
    EXPECT_EQ(guessTable({"a", header + body}, scenario), TableId::Orders);
    EXPECT_EQ(guessTable({"a", "Component;From;Rate\nReformate;0;1\n"}, scenario), TableId::Supply);
    EXPECT_EQ(guessTable({"a", "Tank,From,To\nT1,0,1\n"}, scenario), TableId::TankOutages);
}

TEST_F(Import, WorkbookStringsFormulasAndEpochs) {
    const std::string strings =
        "<si><r><t>Ship,</t></r><r><t xml:space='preserve'> </t></r><r><t>big</t></r><rPh><t>x</t></rPh></si>"
        "<si><t>Regular</t></si>";
    for (const bool mac : {false, true}) {
        expectClean(book(
            rowXml("name|grade|quantity|earliest|due|demurrage") +
                rowXml(std::string("<c t='s'><v>0</v></c>|<c t='s'><v>1</v></c>|<c s='5'><f>1+2</f><v>1250.5</v></c>|"
                                   "<c s='4'><v>0.25</v></c>|<c s='3'><v>") +
                       (mac ? "44998.5" : "46460.5") + "</v></c>|2.5") +
                rowXml("<c t='str'><f>X1</f><v>B</v></c>|Premium 95|30|<c r='E3' t='d'><v>2027-03-03T06:00:00</v></c>"),
            {}, strings, mac));
    }
}

TEST_F(Import, WorkbookMergedHeaders) {
    expectClean(book(
        rowXml("Orders for March") + rowXml("Order|Grade|Quantity|Window||Demurrage") + rowXml("|||From|To|") +
            rowXml("Ship, big|Regular|1250.5|6|318|2.5") + rowXml("B|Premium 95|30||48"),
        "<mergeCells><mergeCell ref='A1:F1'/><mergeCell ref='A2:A3'/><mergeCell ref='B2:B3'/><mergeCell ref='C2:C3'/>"
        "<mergeCell ref='D2:E2'/><mergeCell ref='F2:F3'/></mergeCells>"));
}

TEST_F(Import, WorkbookPercentagesAndNumbersAsNames) {
    const std::string specs = book(rowXml("Grade|Aromatics max") + rowXml("Regular|<c s='2'><v>0.35</v></c>"));
    EXPECT_EQ(imported(specs, TableId::Specs).grades[0].specs[0].value.max, 35);
    EXPECT_EQ(imported(book(rowXml("name|grade|quantity|due") + rowXml("<c><v>4500012345</v></c>|Regular|1|2")))
                  .orders[0]
                  .name,
              "4500012345");
}

TEST_F(Import, WorkbookFaultsNameTheSheet) {
    EXPECT_THAT(
        run(book(rowXml("name|grade|quantity|due") + rowXml("A|Regular|<c t='e'><v>#REF!</v></c>|<c><f>1+1</f></c>"))),
        ElementsAre(HasSubstr("in, sheet \"Data\", row 2, column C \"quantity\": the cell holds #REF!"),
                    HasSubstr("a formula with no saved value")));
    EXPECT_THAT(run(book("").substr(0, 200)), ElementsAre(HasSubstr("damaged")));
    EXPECT_THAT(run(book("<row r='1048576'><c><v>1</v></c></row>")), ElementsAre(HasSubstr("too large")));
    EXPECT_THAT(run(book(std::string(65 << 20, ' '))), ElementsAre(HasSubstr("64 MiB unpacked")));
}

} // namespace
} // namespace blendwright::io
