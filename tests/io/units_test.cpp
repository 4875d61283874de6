// Units: their spellings, their conversions, and the places in a sheet where they stand.
#include "io/text/phrases.h"
#include "io/text/units.h"
#include "table_import.h"
#include "workbooks.h"

namespace blendwright::io {
namespace {

using schema::TableId;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

TEST(Units, ConvertByTheirDefinitions) {
    const std::vector<std::tuple<double, const char*, double, const char*>> equalities{
        {158.987294928, "m³", 1, "kbbl"},
        {42, "US gal", 1, "bbl"},
        {1, "MMbbl", 1000, "Mbbl"},
        {2, "'000 m3", 2e6, "litres"},
        {1, "10^3 m3", 1, "km3"},
        {1, "kt", 1e6, "kg"},
        {1, "MT", 1000, "KG"},
        {101.325, "kPa", 1.01325, "bar"},
        {1, "psia", 6.89475729317, "kPa"},
        {100, "°C", 212, "deg F"},
        {32, "ºF", 0, "℃"},
        {273.15, "K", 0, "C"},
        {0.001, "% m/m", 10, "mg/kg"},
        {500, "ppb", 0.5, "ppm"},
        {0.75, "g/mL", 750, "kg/m3 @ 15°C"},
        {24, "MBD", 1, "kbbl/h"},
        {24000, "b/d", 1, "kb per hour"},
        {1, "m3_h", 24, "m3/day"},
        {250, "c/gal", 105, "k$/kbbl"},
        {24000, "USD per day", 1, "k$/h"},
        {1, "MM$", 1000, "$000"},
        {1.5, "days", 2160, "min"},
        {5, "EUR/1000 L", 5, "€/m3"},
        {48, "drums/d", 2, "drums/h"}};
    for (const auto& [before, from, after, to] : equalities) {
        ASSERT_TRUE(conversionOf(from, to)) << from;
        EXPECT_NEAR((*conversionOf(from, to))(before), after, 1e-10 * after) << from;
        EXPECT_NEAR((*conversionOf(to, from))(after), before, 1e-10 * before) << from;
    }
    EXPECT_EQ(conversionOf("°C", "F")->ofDifferences()(5), 9);
    EXPECT_EQ((*conversionOf("bbl", "kbbl"))(7100.1), 7.1001);
}

TEST(Units, EqualSpellingsAreKnown) {
    for (const auto& [one, other] : {std::pair{"% v/v", "vol%"},
                                     {"%(V/V)", "LV%"},
                                     {"%", "% m/m"},
                                     {"wt %", "% w/w"},
                                     {"ppmw", "mg/kg"},
                                     {"$/bbl", "k$/kbbl"},
                                     {"MB", "kb"},
                                     {"Mbbl", "thousand barrels"},
                                     {"kg/L", "t/m3"},
                                     {"тыс. т", "kt"},
                                     {"$", "CAD"},
                                     {"Mass unit", "mass unit"}}) {
        EXPECT_TRUE(isSameUnit(one, other)) << one;
    }
}

TEST(Units, WhatCannotBeConvertedSaysWhy) {
    for (const auto& [from, to, why] : {std::tuple{"t", "m3", "density"},
                                        {"$/t", "k$/kbbl", "density"},
                                        {"vol%", "wt%", "density"},
                                        {"ppm", "% v/v", "density"},
                                        {"€", "k$", "currencies"},
                                        {"USD", "CAD", "currencies"},
                                        {"M$", "k$", "M$ has no one agreed size"},
                                        {"tons", "t", "agreed"},
                                        {"Mgal", "gal", "agreed"},
                                        {"psig", "kPa", "agreed"},
                                        {"mg/L", "ppm", "same thing"},
                                        {"API", "kg/m3", "same thing"},
                                        {"drums", "bbl", "drums is not a known unit"}}) {
        EXPECT_FALSE(conversionOf(from, to)) << from;
        EXPECT_THAT(whyNoConversion(from, to), HasSubstr(why)) << from;
    }
}

TEST(Units, ATitleStatesThemAndAFigureDoesNot) {
    EXPECT_THAT(unitsMentionedIn("Stocks in t; prices in USD per t."), testing::UnorderedElementsAre("t", "USD per t"));
    EXPECT_THAT(unitsMentionedIn("Liftings, May 2027, m3"), ElementsAre("m3"));
    for (const char* title : {"Blends with 10% ethanol", "Parcels over 500 m3", "Bar chart, tank T, to MB", "Week 9"}) {
        EXPECT_THAT(unitsMentionedIn(title), IsEmpty()) << title;
    }
}

using ImportedUnits = TableImport;

TEST_F(ImportedUnits, AQuantitysUnitIsFoundWhereverItStands) {
    for (const char* text :
         {"Name,Grade,Quantity (bbl),Due\nA,Regular,45000,9", "Name,Grade,Volume bbl,Due\nA,Regular,45000,9",
          "name,grade,qty_bbl,due\nA,Regular,45000,9", "Name,Grade,Quantity in barrels,Due\nA,Regular,45000,9",
          "Name,Grade,QuantityBbl,Due\nA,Regular,45000,9", "Name,Grade,Quantity / bbl,Due\nA,Regular,45000,9",
          "Name,Grade,Barrels,Due\nA,Regular,45000,9", "Name,Grade,Quantity,Due\n,,[bbl],h\nA,Regular,45000,9",
          "Name,Grade,Quantity,Due\nUnits,,bbl,\n---,---,---,---\nA,Regular,45000,9",
          ",,bbl,\nName,Grade,Quantity,Due\nA,Regular,45000,9",
          ",,Loading (bbl),\nName,Grade,Quantity,Due\nA,Regular,45000,9",
          "All quantities in bbl\n\nName,Grade,Quantity,Due\nA,Regular,45000,9",
          "Unit:,bbl\nName,Grade,Quantity,Due\nA,Regular,45000,9",
          "Name,Grade,Quantity,Due\nA,Regular,45000,9\n\nNote: volumes are in bbl.",
          "Name,Grade,Quantity,Due,UoM\nA,Regular,45000,9,BB6", "Name,Grade,Quantity,ME,Due\nA,Regular,45000,BBL,9",
          "Name,Grade,Quantity (t),Quantity (bbl),Due\nA,Regular,5300,45000,9",
          "Name,Grade,Quantity (kbbl),Due\nA,Regular,\"1,890,000 gal\",9"}) {
        EXPECT_THAT(imported(text).orders, ElementsAre(plant::Order{"A", "Regular", 45, {}, 9})) << text;
        expectNote("converted from");
        options.read.ignoreUnits = true;
        EXPECT_GE(imported(text).orders.at(0).quantity, 45000) << text;
        options = {};
    }
    options.mapping["Menge m3"] = "quantity";
    EXPECT_NEAR(imported("Name,Grade,Menge m3,Due\nA,Regular,7154,9").orders.at(0).quantity, 44.9973, 1e-4);
}

TEST_F(ImportedUnits, ANumberFormatHasOne) {
    const auto book = [](const std::string& heading) {
        return zipOf(workbookWith("<sheetData>" + rowXml("Name|Grade|" + heading + "|Due") +
                                  rowXml("A|Regular|<c s='5'><v>45</v></c>|9") + "</sheetData>"));
    };
    scenario.quantityUnit = "bbl";
    EXPECT_EQ(imported(book("Quantity")).orders.at(0).quantity, 45000);
    EXPECT_THAT(problemsOf(book("Quantity (m3)")), HasSubstr("both thousand barrels and m3"));
}

TEST_F(ImportedUnits, RatesMoneyAndTimes) {
    const plant::Order expected{"A", "Regular", 45, {}, 36, 2, 0.5};
    for (const char* text :
         {"Name,Grade,Quantity,Due (days),Max rate MBD,Demurrage $/day\nA,Regular,45,1.5,48,12000",
          "Name,Grade,Quantity,Due,Max rate,Demurrage$\nA,Regular,45,1.5 d,2000 bph,500",
          "Name,Grade,Quantity,Due,Rate/day,Demurrage per day\nA,Regular,45,36,48,12",
          "Name,Grade,Quantity,Due,Max rate,Demurrage\nA,Regular,45,36,2,$500",
          ",,Loading (bbl),,,\nName,Grade,Quantity,Max rate,Due,Demurrage\nA,Regular,45000,2000,36,0.5",
          "Name,Grade,Quantity,Due,Max rate,Demurrage (k$/h)\nA,Regular,45,36,2,$0.5",
          "Volumes in bbl; money in $\nName,Grade,Quantity,Due,Max rate,Demurrage\nA,Regular,45000,36,2000,500",
          "Name,Grade,Quantity,Unit,Due,Rate,Rate unit,Demurrage,Currency\nA,Regular,45,MB,36,48,kbd,500,USD"}) {
        EXPECT_THAT(imported(text).orders, ElementsAre(expected)) << text;
    }
    EXPECT_EQ(imported("Name,Grade,Quantity (bbl),Due,Max rate\nA,Regular,45000,36,2").orders.at(0).maxRate, 2);
    expectNote("\"Max rate\": figures with no unit were taken to be in kbbl/h");
}

TEST_F(ImportedUnits, TheCornerOfATableMayHaveItsUnit) {
    options.mode = ImportMode::Update;
    for (const char* text : {"Component (bbl/d),2027-03-02,2027-03-03\nReformate,24000,48000",
                             "Date / rate in bbl/d,Reformate\n2027-03-02,24000\n2027-03-03,48000",
                             "Component (bbl/d),From,Rate\nReformate,2027-03-03,48000"}) {
        EXPECT_EQ(imported(text, TableId::Supply).components[0].supply.back().rate, 2) << text;
    }
}

TEST_F(ImportedUnits, Prices) {
    options.mode = ImportMode::Update;
    for (const char* text :
         {"Component,Price ($/bbl)\nReformate,105", "Component,Price $\nReformate,105",
          "Component,Price\nReformate,$105", "Component,Price per bbl\nReformate,105",
          "Component,Price cpg\nReformate,250", "Component,Price,Currency,UoM\nReformate,2.5,USD,GAL",
          "Component,Price,Unit\nReformate,2.5,$/gal", "Component,Unit,Price\nReformate,Reformer,105"}) {
        EXPECT_EQ(imported(text, TableId::Components).components[0].cost, 105) << text;
    }
    for (const char* text : {"Component,Price €\nReformate,105", "Component,Price,Currency\nReformate,105,EUR",
                             "Prices in $/t\nComponent,Price\nReformate,880", "Component,Price\nReformate,£80"}) {
        EXPECT_THAT(problemsOf(text, TableId::Components), HasSubstr("--ignore-units")) << text;
    }
}

TEST_F(ImportedUnits, WhatCannotBeConvertedIsRefusedWhereverItStands) {
    for (const char* text :
         {"Name,Grade,Quantity t,Due\nA,Regular,5,9", "Name,Grade,Quantity %,Due\nA,Regular,5,9",
          "All quantities in drums\nName,Grade,Quantity,Due\nA,Regular,5,9",
          ",,drums,h,h\nName,Grade,Quantity,Earliest,Due\nA,Regular,5,1,9",
          "Liftings (tonnes)\nName,Grade,Quantity,Due\nA,Regular,5,9", "Name,Grade,Quantity,BUn,Due\nA,Regular,5,TO,9",
          "Name,Grade,Quantity,Unit,Due\nA,Regular,5,drums,9"}) {
        EXPECT_THAT(problemsOf(text), HasSubstr("but the scenario's is kbbl")) << text;
    }
    EXPECT_THAT(problemsOf("Name,Grade,Quantity (kbbl),UoM,Due\nA,Regular,5,m3,9"), HasSubstr("both m3 and kbbl"));
    scenario.quantityUnit.reset();
    EXPECT_THAT(problemsOf("Name,Grade,Quantity,UoM,Due\nA,Regular,5,m3,9\nB,Regular,5,bbl,9"),
                HasSubstr("name the scenario's unit"));
}

TEST_F(ImportedUnits, Percentages) {
    options.mode = ImportMode::Update;
    for (const char* text :
         {"Grade,Нафта max %\nRegular,80", "Grade,% Нафта max\nRegular,80", "Grade,Нафта (vol%) max\nRegular,80",
          "Limits in %\nGrade,Component,Max\nRegular,Нафта,80", "Grade,Нафта max\n,%\nRegular,80"}) {
        EXPECT_EQ(imported(text, TableId::Recipe).grades[0].recipe.at(0).value.max, 0.8) << text;
    }
    EXPECT_THAT(problemsOf("Grade,Нафта max wt%\nRegular,80", TableId::Recipe), HasSubstr("density"));
    for (const char* text : {"Tank,Initial %\nT1,50", "Tank,Initial (% of max)\nT1,50", "Tank,% full\nT1,50",
                             "Tank,Initial\nT1,50%", "Tank,Level (%),Max (bbl)\nT1,25,120000"}) {
        EXPECT_EQ(imported(text, TableId::Tanks).tanks[0].initial, 30) << text;
    }
    EXPECT_THAT(problemsOf("Tank,Max %\nT1,95", TableId::Tanks), HasSubstr("the unit is %"));
}

TEST_F(ImportedUnits, AGroupHeaderIsOverItsOwnColumnsOnly) {
    options.mode = ImportMode::Update;
    const plant::Component component =
        imported(",Tankage (bbl),,Composition "
                 "%,,\nComponent,Initial,Max,Olefins,Aromatics,Sulfur\nReformate,7000,9000,2,50,8",
                 TableId::Components)
            .components[0];
    EXPECT_EQ(std::pair(component.initial, component.max), std::pair(7.0, 9.0));
    EXPECT_EQ(plant::findNamed(component.quality[0].values, "Sulfur")->value, 8);
}

TEST_F(ImportedUnits, PropertiesHaveOffsetsAndTheirMarginsNone) {
    options.mode = ImportMode::Update;
    scenario.properties[5].unit = "F";
    EXPECT_EQ(imported("Grade,RVP max °C\nRegular,100", TableId::Specs).grades[0].specs[1].value.max, 212);
    options.mapping["Margin (°C)"] = "margin";
    EXPECT_EQ(imported("Name,Margin (°C)\nRVP,5", TableId::Properties).properties[5].margin, 9);
    EXPECT_EQ(plant::findNamed(
                  imported("Component,Sulphur\n,% m/m\nНафта,0.0012", TableId::Quality).components[1].quality[0].values,
                  "Sulfur")
                  ->value,
              12);
}

TEST_F(ImportedUnits, AScenariosOwnSheetsAreConvertedToo) {
    const Scratch scratch;
    writeScenario(scratch.folder, scenario);
    writeFile(scratch / "orders.csv", "Name,Grade,Quantity bbl,Due\nA,Regular,45000,9\n");
    writeFile(scratch / "settings.csv", "Setting,Value,Unit\nName,Mine,\nHorizon,40,days\nQuantity unit,kbbl,\n"
                                        "Money unit,k$,\nCost per delivery,1500,$\n");
    const plant::Scenario read = readScenario(scratch.folder).scenario;
    EXPECT_EQ(read.orders.at(0).quantity, 45);
    EXPECT_EQ(read.horizon, 960);
    EXPECT_EQ(read.deliveryRunCost, 1.5);
}

} // namespace
} // namespace blendwright::io
