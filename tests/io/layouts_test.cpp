// Tables that are long, wide or transposed, and reports that were made for people.
#include "io/text/worded_limits.h"
#include "table_import.h"

namespace blendwright::io {
namespace {

using schema::TableId;
using testing::ElementsAre;
using testing::HasSubstr;
using Spec = plant::Named<plant::Limits>;

TEST(WordedLimits, AreReadAsWritten) {
    for (const auto& [text, min, max] : {std::tuple{"87 min", "87", ""},
                                         {">= 87", "87", ""},
                                         {"≥87", "87", ""},
                                         {"87+", "87", ""},
                                         {"Min. 87", "87", ""},
                                         {"7,8 psi max.", "", "7,8 psi"},
                                         {"≤.5", "", ".5"},
                                         {"max -5", "", "-5"},
                                         {"not more than 10%", "", "10%"},
                                         {"5–9 psi", "5 psi", "9 psi"},
                                         {"min 5, max 9", "5", "9"},
                                         {"9 max / 5 min", "5", "9"},
                                         {"-5 °C to -2 °C", "-5 °C", "-2 °C"}}) {
        const WordedLimits limits = parseWordedLimits(text).value_or(WordedLimits());
        EXPECT_EQ(limits.min + "|" + limits.max, std::string(min) + "|" + max) << text;
    }
    for (const char* text : {"87", "-5", "1e-3", "7.8 psi", "87 <", "2027-03-01", "min", "5 min 6 min"}) {
        EXPECT_FALSE(parseWordedLimits(text)) << text;
    }
}

double valueIn(const std::vector<plant::Named<double>>& values, const std::string& property) {
    const auto* found = plant::findNamed(values, property);
    return found != nullptr ? found->value : plant::blank;
}

using Layouts = TableImport;

TEST_F(Layouts, SpecsComeInAnyShape) {
    for (const char* text :
         {"Grade,RON,RVP\nRegular,91 min,5-8\nPremium 95,>= 95,",
          "Grade,Property,Spec\nRegular,RON,min 91\nRegular,RVP,5 to 8\nPremium 95,RON,95 min",
          "Grade,Property,Min,Max\nRegular,RON,91,N/A\n,RVP,5,8\nPremium 95,RON,≥95,",
          "Product,Test,Limit,Value\nRegular,RON,Min,91\nRegular,RVP,Min,5\nRegular,RVP,Max,8\nPremium 95,RON,Min,95",
          "Grade,RON ≥,RVP >=,RVP <=\nRegular,91,5,8\nPremium 95,95,,",
          "Grade,,RON,RVP\nRegular,min,91,5\n,max,,8\nPremium 95,min,95,",
          "Grade,RON,RVP\nRegular min,91,5\nRegular max,,8\nPremium 95 min,95,",
          "Property,Regular min,Regular max,Premium 95 min\nRON,91,,95\nRVP,5,8,",
          ",,Regular,,Premium 95,\nProperty,Unit,Min,Max,Min,Max\nRON,-,91,,95,\nRVP,psi,5,8,,",
          "Grade,Regular,Premium 95\nRON min,91,95\nRVP min (psi),5,\nRVP (psi) max,8,",
          "Summer specs\n,Method,Regular,Premium 95\nRON,D2699,91 min,95 min\nRVP,D5191,5 - 8 psi,Report",
          ",Octane,Volatility,\nGrade,RON,RVP,\n,min,min,max\nRegular,91,5,8\nPremium 95,95,,",
          "Grade,RON,RVP,\n,,psi,\n,min,min,max\nRegular,91,5,8\nPremium 95,95,,",
          "Regular\nProperty,Min,Max\nRON,91,\nRVP,5,8\nPremium 95\nRON,95,",
          "Grade: Regular\nProperty,Min,Max\nRON,91,\nRVP,5,8\n\nGrade: Premium 95\nProperty,Min,Max\nRON,95,"}) {
        const plant::Scenario after = imported(text, TableId::Specs);
        EXPECT_THAT(after.grades[0].specs, ElementsAre(Spec{"RON", {91, {}}}, Spec{"RVP", {5, 8}})) << text;
        EXPECT_THAT(after.grades[1].specs, ElementsAre(Spec{"RON", {95, {}}})) << text;
    }
}

TEST_F(Layouts, ALimitInDoubtIsRefusedAtItsCell) {
    for (const auto& [text, cause] :
         {std::pair{"Grade,RON\nRegular,91", "row 2, column B \"RON\": 91 could be a min or a max"},
          {"Grade,RON min\nRegular,91 max", "only a min belongs"},
          {"Property,Regular min\nRON,high", "row 2, column B \"Regular min\": \"high\" is not a number"},
          {"Property,Regular min,Midgrade min\nRON,91,93", "\"Midgrade min\": unknown column"},
          {"Property,Regular max\nGum,5", "unknown property \"Gum\""},
          {"Grade,RVP\nRegular,9-5", "min 9 is above max 5"}}) {
        EXPECT_THAT(problemsOf(text, TableId::Specs), HasSubstr(cause));
    }
}

TEST_F(Layouts, RecipeLimitsComeInAnyShape) {
    for (const char* text : {"Grade,Нафта\nRegular,10-50%", "Component,Regular min %,Regular max %\nНафта,10,50",
                             "Component,Regular\nНафта,0.1 to 0.5", ",Regular,\n,%,\nComponent,min,max\nНафта,10,50"}) {
        EXPECT_THAT(imported(text, TableId::Recipe).grades[0].recipe, ElementsAre(Spec{"Нафта", {0.1, 0.5}})) << text;
    }
}

TEST_F(Layouts, QualitiesComeInAnyShape) {
    options.mode = ImportMode::Update;
    plant::Scenario expected = scenario;
    expected.components[0].quality[0].values[0].value = 101;
    expected.components[1].quality[0].values[0].value = 81;
    expected.components[1].quality[0].values[2].value = 0.5;
    for (const char* text :
         {"Component,Property,Value\nReformate,RON,101\nНафта,RON,81\nНафта,Olefins,<0.5",
          "Sample point,Analysis,Component,Result,Units\nReformate,D2699,RON,101,\nНафта,D2699,RON,81,\n"
          "Нафта,FIA,Olefins,0.5,% v/v\nНафта,D381,Gum,Pass,\nНафта,Calc,AKI,79,",
          "Tag,Sampled "
          "date,Value\nReformate.RON,2027-03-01,101\nНафта.RON,2027-03-01,81\nНафта.RON,2027-02-27,79\nНафта_Olefins,"
          "2027-03-01,0.5",
          "Component,Reformate,Нафта\nRON,101,81\nOlefins,-,0.5",
          "Test,Unit,Reformate,Нафта\nRON,,101,81\nOlefins,vol%,NULL,0.5",
          ",Reformate,Нафта,Нафта\nSample date,2027-03-01 02:00,2027-02-28 02:00,2027-03-01 "
          "04:00\nRON,101,79,81\nOlefins,,0.5,",
          "Stream,RON,Olefins\nMethod,D2699,D1319\n,,%\nReformate,101,not tested\nНафта,81,< 0.5\nAverage,91,0.5",
          "Timestamp,Reformate RON,Нафта.RON,Нафта.Olefins\n2027-03-01 05:00,101,81,0.5",
          ",Reformate,Нафта,\nDate,RON,RON,Olefins\n2027-03-01 05:00,101,81,0.5",
          "Component,Sampled,RON,Olefins\nНафта,2027-03-01 05:00,81,\nНафта,2027-02-28 "
          "05:00,77,0.5\nReformate,0,101,"}) {
        EXPECT_EQ(imported(text, TableId::Quality), expected) << text;
        EXPECT_EQ(preview.updated, 2) << text;
    }
    expectNote("the latest hold from hour 0");
    imported("Component,Olefins\nНафта,<0.5", TableId::Quality);
    expectNote("\"<0.5\" was read as its limit");
    EXPECT_THAT(problemsOf("Component,Property,Value\nНафта,RON,81\nНафта,RON,82", TableId::Quality),
                HasSubstr("given twice"));
    EXPECT_THAT(problemsOf("Component,Property,Value\nНафта,Olefin,8", TableId::Quality), HasSubstr("did you mean"));
}

TEST_F(Layouts, ALaterSampleKeepsWhatItLacks) {
    options.mode = ImportMode::Update;
    const auto steps =
        imported("Component,From,Test,Result\nНафта,20,MON,75\nНафта,10,RON,82\nНафта,10,RVP,12", TableId::Quality)
            .components[1]
            .quality;
    ASSERT_EQ(steps.size(), 3);
    EXPECT_EQ(steps[1].from, 20);
    EXPECT_EQ((std::array{valueIn(steps[1].values, "RON"), valueIn(steps[1].values, "MON"),
                          valueIn(steps[1].values, "Sulfur")}),
              (std::array{82.0, 75.0, 9.0}));
}

TEST_F(Layouts, ATanksLatestSampleCounts) {
    options.mode = ImportMode::Update;
    scenario = qualityScenario();
    for (const char* text :
         {"Property,T1\nRON,88.5", "Tank,Date,Test,Result\nT1,2027-02-28,RON,88.5\nT1,2027-02-27,RON,87"}) {
        EXPECT_EQ(valueIn(imported(text, TableId::TankQuality).tanks[0].initialQuality, "RON"), 88.5) << text;
    }
}

TEST_F(Layouts, ANoBreakSpaceDoesNotRenameAnOrder) {
    scenario.orders = {{"Barge 1", "Regular", 5, {}, 9}};
    EXPECT_EQ(imported("Name,Grade,Quantity,Due\nBarge\u00a01,Regular,6,9").orders.at(0).name, "Barge 1");
    EXPECT_EQ(imported("Name,Grade,Quantity,Due\nBARGE 1,Regular,6,9").orders.at(0).name, "BARGE 1");
}

TEST_F(Layouts, SupplyComesInAnyShape) {
    for (const char* text : {"Date,Reformate,Нафта\n2027-03-01 06:00,1,\n2027-03-02 06:00,2,3\nTotal,3,3",
                             "Component,2027-03-01 06:00,2027-03-02 06:00\nReformate,1,2\nНафта,,3",
                             "Component,Unit,1 Mar 06:00,2 Mar 06:00,Total\nReformate,kbd,24,48,72\nНафта,kbd,,72,72",
                             "Rundowns in kbd\n\nStream,0,24\nReformate,24,48\nНафта,,72",
                             "Stream,Unit,0 h,24 h\nReformate,bph,1000,2000\nНафта,kbd,,72",
                             "Day,Reformate,Нафта\n,bbl/h,MBD\n2027-03-01 06:00,1000,\n2027-03-02 06:00,2000,72",
                             "Component,From,Flow\nReformate,,\n,0,1\n,24,2\nНафта,24,3"}) {
        const plant::Scenario after = imported(text, TableId::Supply);
        EXPECT_THAT(after.components[0].supply, ElementsAre(plant::SupplyStep{0, 1}, plant::SupplyStep{24, 2})) << text;
        EXPECT_THAT(after.components[1].supply, ElementsAre(plant::SupplyStep{24, 3})) << text;
    }
    EXPECT_THAT(problemsOf("Date,Reformate (kbbl)\n2027-03-02,24", TableId::Supply),
                HasSubstr("for an hour or for a day"));
    EXPECT_THAT(problemsOf("Day,Reformate\n1,2\n2,3", TableId::Supply), HasSubstr("\"from\" is missing"));
    options.mode = ImportMode::Update; // the old step of hour 0 must not hide the rate of that day
    EXPECT_EQ(imported("Date,Reformate\n2027-03-01,7", TableId::Supply).components[0].supply.at(0),
              (plant::SupplyStep{0, 7}));
}

TEST_F(Layouts, AListingsRecordsAreFoundAmongItsOtherRows) {
    for (const char* text :
         {"Name,Grade,Quantity,Due\nA,Regular,10,1\nB,Regular,20,2\nSubtotal,Regular,30,2\nC,Premium 95,5,3\n,Premium "
          "95 Total,5,\nGrand total,,35,",
          "Name,Grade,Quantity,Due\nA,Regular,10,1\nB,Regular,20,2\n,Regular,30,\nC,Premium 95,5,3\n,Premium 95,5,",
          ",Name,Grade,Quantity,Due\n,A,Regular,10,1\n,B,Regular,20,2\n*,,Regular,30,\n,C,Premium 95,5,3\n**,,,35,",
          "Name,Quantity,Due\nProduct: Regular\nA,10,1\nB,20,2\nTotal Regular,30,\nPremium 95\nC,5,3",
          "Grade,Name,Quantity,Due\nRegular,A,10,1\n,B,20,2\nPremium 95,C,5,3\n(3 rows affected)",
          "Name,Grade,Quantity,Due\nPipelines\nA,Regular,10,1\nB,Regular,20,2\nBarges\nC,Premium 95,5,3",
          "Open orders,,,Page 1\nName,Grade,Quantity,Due\n====,====,====,====\nA,Regular,10,1\nB,Regular,20,2\n"
          "Open orders,,,Page 2\nName,Grade,Quantity,Due\nC,Premium 95,5,3\nPrinted by,JS,,\n*** End of report ***",
          "Vessel,Grade,Quantity,Due,Earliest,Max "
          "rate\n,,-,,,-\nA,Regular,10,1,NULL,n/a\nB,Regular,20,2,\\N,NaN\nC,Premium "
          "95,5,3,,",
          "Name,A,B,C\nGrade,Regular,Regular,Premium 95\nQuantity,10,20,5\nDue,1,2,3"}) {
        EXPECT_THAT(imported(text).orders,
                    ElementsAre(plant::Order{"A", "Regular", 10, {}, 1}, plant::Order{"B", "Regular", 20, {}, 2},
                                plant::Order{"C", "Premium 95", 5, {}, 3}))
            << text;
    }
}

TEST_F(Layouts, ARecordThatLacksSomethingIsNoTotalOrHeading) {
    const std::string start = "Name,Grade,Quantity,Due\nA,Regular,10,1\n";
    for (const char* row :
         {"Total,Regular,25,", "B", "B,,5,3", ",Regular,5,3", "B,Regular,NULL,3", "Report 7,Regular,5,"}) {
        EXPECT_THAT(problemsOf(start + row + "\nC,Regular,1,2"), HasSubstr("row 3")) << row;
    }
}

TEST_F(Layouts, OrdersWithNoNamesAreGivenSome) {
    const std::string text = "Due,Product,Quantity\n2027-03-02 06:00,Regular,5\n2027-03-02 06:00,Regular,6";
    const std::vector<plant::Order> orders = imported(text).orders;
    EXPECT_THAT(orders, ElementsAre(plant::Order{"Regular due 2027-03-02 06:00", "Regular", 5, {}, 24},
                                    plant::Order{"Regular due 2027-03-02 06:00 (2)", "Regular", 6, {}, 24}));
    scenario.orders = orders;
    options.mode = ImportMode::Append;
    EXPECT_EQ(imported(text).orders.size(), 4);
    options.mode = ImportMode::Update;
    EXPECT_THAT(problemsOf(text), HasSubstr("\"name\" is missing"));
}

TEST_F(Layouts, AnImportThatUnderstandsNoValueIsAnError) {
    for (const ImportMode mode : {ImportMode::Replace, ImportMode::Append, ImportMode::Update}) {
        options.mode = mode;
        for (const auto& [text, table] : {std::pair{"Grade,Octane\nRegular,87 min", TableId::Specs},
                                          {"Grade\nRegular", TableId::Recipe},
                                          {"Component,Test,Result\nReformate,Gum,2", TableId::Quality},
                                          {"Component,From,Octane\nReformate,5,99", TableId::Quality},
                                          {"Tank,Octane\nT1,90", TableId::TankQuality},
                                          {"Name,Kosten\nReformate,9", TableId::Components},
                                          {"Name,Frist\n007,9", TableId::Orders}}) {
            EXPECT_NE(problemsOf(text, table), "") << text;
        }
    }
    EXPECT_THAT(problemsOf("Name,Frist\n007,9"), HasSubstr("in: nothing in it could be read as orders"));
    options.mode = ImportMode::Replace; // a day with no outages
    EXPECT_THAT(imported("Tank,From,To\n", TableId::TankOutages).tanks[0].outages, testing::IsEmpty());
}

TEST_F(Layouts, OnlyWhatChangedCountsAsUpdated) {
    options.mode = ImportMode::Update;
    imported("Name,Grade,Due\n007,premium 95,20\n'=1+1,Regular,9");
    EXPECT_EQ(preview.updated, 1);
    imported("Grade,RON,RVP\nRegular,88 min,9 max", TableId::Specs);
    EXPECT_EQ(preview.updated, 0);
    EXPECT_EQ(imported("Setting,Value\nHorizon,4 days", TableId::Settings).horizon, 96);
    EXPECT_EQ(preview.updated, 1);
}

} // namespace
} // namespace blendwright::io
