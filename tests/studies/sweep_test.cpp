#include "fuzz.h"
#include "studies/sweep.h"
#include "workbooks.h"

namespace blendwright::studies {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::vector<SweepCase> casesOf(const std::string& rows) {
    return readCases({"c.csv", "case,table,item,field,value\n" + rows}, io::fixtureScenario()).cases;
}

TEST(SweepCases, ChangeReplaceAddAndRemove) {
    const auto cases = casesOf("a,components,reformate,cost,+10%\nb,,,,\na,components,Reformate,supply.0.rate,-50%\n"
                               "a,components,Reformate,quality.1.values.RON,97\na,grades,*,specs.RON.max,99\n"
                               "a,grades,Regular,recipe.Нафта.max,40%\na,orders,007,due,2027-03-02 06:00\n"
                               "a,orders,007,earliest,-3\na,tanks,T2,outages.0.from,1\na,tanks,T2,outages.0.to,2\n"
                               "a,blenders,B1,min_rate,\na,blenders,B2,tanks,t1; T2\na,settings,,horizon,+5%\n"
                               "a,rt70,,coefficients.5,-6.45e-6\n");
    plant::Scenario expected = io::fixtureScenario();
    ASSERT_EQ(cases.size(), 2);
    EXPECT_EQ(cases[1].scenario, expected);
    expected.components[0].cost = 11;
    expected.components[0].supply[0].rate = 0.5;
    expected.components[0].quality[1].values[0].value = 97;
    expected.grades[0].specs[0].value.max = 99;
    expected.grades[1].specs.push_back({"RON", {{}, 99}});
    expected.grades[0].recipe[0].value.max = 0.4;
    expected.orders[1].due = 24;
    expected.orders[1].earliest = -3;
    expected.tanks[1].outages = {{1, 2}};
    expected.blenders[0].minRate.reset();
    expected.blenders[1].tanks = {"T1", "T2"};
    expected.horizon = 1008;
    expected.rt70->coefficients[5] = -6.45e-6;
    EXPECT_THAT(cases[0].problems, testing::IsEmpty());
    EXPECT_EQ(io::scenarioToJson(cases[0].scenario), io::scenarioToJson(expected));
}

TEST(SweepCases, ReachLogistics) {
    const std::string rows =
        "case,table,item,field,value\na,tanks,*,hold_hours,+50%\na,blenders,B1,running,no\n"
        "a,outlets,berth 1,outages.0.to,2027-03-03 00:00\na,trades,Cargo,side,Sell\na,trades,*,price,+100%\n"
        "a,orders,Truck,direct,b2\na,orders,Pipe,outlet,\nb,berths,x,gap_hours,1\n";
    const auto cases = readCases({"c.csv", rows}, io::logisticsScenario()).cases;
    plant::Scenario expected = io::logisticsScenario();
    expected.tanks[0].holdHours = 6;
    expected.blenders[0].running = false;
    expected.outlets[0].outages[0].to = 42;
    expected.trades[0].side = plant::Side::Sell;
    expected.trades[0].price = 22;
    expected.trades[1].price = 12;
    expected.orders[0].direct = {"B2"};
    expected.orders[2].outlet.reset();
    EXPECT_THAT(cases.at(0).problems, testing::IsEmpty());
    EXPECT_EQ(io::scenarioToJson(cases[0].scenario), io::scenarioToJson(expected));
    EXPECT_THAT(cases.at(1).problems, ElementsAre(HasSubstr("orders, outlets or trades")));
}

TEST(SweepCases, ReachQuality) {
    const std::string rows = "case,table,item,field,value\na,properties,RON,margin,+100%\n"
                             "a,properties,=Index,terms.T50,3\na,grades,Regular,spec_steps.0.from,36\n"
                             "a,grades,Regular,spec_steps.1.specs.RON.min,91\na,tanks,T2,initial_quality.RON,-10%\n"
                             "b,settings,,certify,runs\n";
    const auto cases = readCases({"c.csv", rows}, io::qualityScenario()).cases;
    plant::Scenario expected = io::qualityScenario();
    expected.properties[0].margin = 1;
    expected.properties[5].terms.push_back({"T50", 3});
    expected.grades[0].specSteps[0].from = 36;
    expected.grades[0].specSteps[1].specs.push_back({"RON", {91, {}}});
    expected.tanks[1].initialQuality[0].value = 81;
    expected.tanks[1].initialParts.clear();
    EXPECT_THAT(cases.at(0).problems, testing::IsEmpty());
    EXPECT_EQ(io::scenarioToJson(cases[0].scenario), io::scenarioToJson(expected));
    EXPECT_THAT(cases.at(1).problems, ElementsAre(HasSubstr("specs that change need certify set to tanks")));
}

TEST(SweepSummary, HasItsNewColumnsLastAndOnlyForFormat2) {
    SweepCase priced{"a", "a.json", io::logisticsScenario()};
    priced.scenario.orders[0].price = 10;
    const CaseOutcome outcome =
        outcomeOf(priced, verifiedCaseResult(io::readFile(io::fixture("result-v2.json")), priced));
    EXPECT_THAT(sweepSummary({priced, priced}, {outcome, {.status = "pending"}}, io::CsvStyle::Comma),
                testing::EndsWith("why_no_result,shortfall,trades,short_orders,revenue,margin\r\n"
                                  "a,feasible,682,500,0.364,450,3,0,0,4,time,1.5,a.json,,,240,-15,1,800,358\r\n"
                                  "a,pending,,,,,,,,,,,,,,,,,,\r\n"));
    EXPECT_THAT(sweepSummary(casesOf("a,,,,\n"), {{.status = "pending"}}, io::CsvStyle::Comma),
                HasSubstr("why_no_result\r"));
}

TEST(SweepCases, FaultsBelongToTheirCase) {
    const std::vector<std::pair<std::string, std::string>> faults{
        {"pumps,P,cost,1", "column B \"table\": must be"},
        {"components,Reformate,cots,1", "column D \"field\": unknown field \"cots\"; did you mean \"cost\"?"},
        {"components,Reformate,supply.5.rate,1", "which has 2 supply steps"},
        {"grades,Regular,specs.RONN.min,1", "unknown property"},
        {"components,Reformate,cost,10%", "needs its sign"},
        {"orders,007,max_rate,+10%", "no value for a percentage"},
        {"tanks,T1,max,1", "in the case \"bad\", tanks \"T1\", min: min 5 is above max 1"}};
    for (const auto& [row, message] : faults) {
        const auto cases = casesOf("bad," + row + "\ngood,tanks,T1,max,70\n");
        EXPECT_THAT(cases.at(0).problems, ElementsAre(HasSubstr(message)));
        EXPECT_THAT(cases.at(1).problems, testing::IsEmpty());
    }
}

/// A workbook with one case, whose value is a numeric cell with this number format.
Sweep formattedCase(const std::string& target, const std::string& number, const std::string& format) {
    io::Parts parts =
        io::workbookWith("<sheetData>" + io::rowXml("case|table|item|field|value") +
                         io::rowXml("a|" + target + "|<c s='1'><v>" + number + "</v></c>") + "</sheetData>");
    parts["xl/styles.xml"] = "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='" + format +
                             "'/></numFmts><cellXfs><xf/><xf numFmtId='164'/></cellXfs></styleSheet>";
    return readCases({"c.xlsx", io::zipOf(parts)}, io::fixtureScenario());
}

TEST(SweepCases, AWorkbooksNumberMeansWhatItsCellShows) {
    const std::vector<std::array<std::string, 3>> cells{{"0.1", "+0%;-0%", "+10%"},
                                                        {"-0.1", "+0%;-0%", "-10%"},
                                                        {"0", "+0%;-0%;0%", "+0%"},
                                                        {"0.125", "[Green]\\+0.0%;[Red]\\-0.0%", "+12.5%"},
                                                        {"0.1", "\"+\"0%", "+10%"},
                                                        {"0.1", "[&lt;0]-0%;+0%", "+10%"},
                                                        {"0.1", "\\-0%", "-10%"},
                                                        {"-0.1", "0%", "-10%"},
                                                        {"-0.1", "0%_);(0%)", "-10%"},
                                                        {"10", "+0\"%\"", "+10%"},
                                                        {"-10", "0\\%", "-10%"},
                                                        {"0.1", "0%", "10%"},
                                                        {"0.1", "[$-409]_-* 0%_-;-0%", "10%"},
                                                        {"0.1", "0.0E+00%", "10%"},
                                                        {"10", "0\" %\"", "10%"},
                                                        {"0.5", "+0.0;-0.0", "0.5"}};
    for (const auto& [number, format, shown] : cells) {
        for (std::string target : {"grades|Regular|recipe.Нафта.max", "components|Reformate|cost"}) {
            const SweepCase read = formattedCase(target, number, format).cases.at(0);
            std::ranges::replace(target, '|', ',');
            const SweepCase typed = casesOf("a," + target + "," + shown + "\n").at(0);
            EXPECT_TRUE(read.scenario == typed.scenario) << target << ": " << number << " as " << format;
            EXPECT_EQ(read.problems.size(), typed.problems.size()) << target << ": " << number << " as " << format;
        }
    }
    const std::string share = "grades|Regular|recipe.Нафта.max";
    EXPECT_EQ(formattedCase(share, "0.1", "+0%").cases[0].scenario.grades[0].recipe[0].value.max, 0.77);
    EXPECT_THAT(formattedCase(share, "0.1", "+0%").notes, testing::IsEmpty());
    EXPECT_THAT(formattedCase(share, "0.1", "0%").notes, ElementsAre(HasSubstr("10% has no sign, so it replaces")));
}

TEST(SweepCases, FileNamesAreSafeAndDistinct) {
    std::vector<std::string> files;
    for (const SweepCase& one : casesOf("a/b,,,,\na:b,,,,\nA_B,,,,\n..,,,,\nTotal,,,,\n")) {
        files.push_back(one.file);
    }
    EXPECT_THAT(files, ElementsAre("a_b.json", "a_b (2).json", "A_B (3).json", "_..json", "Total.json"));
}

using io::Fuzz;

TEST_F(Fuzz, SweepCases) {
    const std::string text =
        "case,table,item,field,value\na,components,Reformate,quality.1.values.RON,-1%\n"
        "b,grades,*,specs.RVP.max,8.5\nb,rt70,,ron,MON\nc,blenders,B1,tanks,T1\nc,orders,007,due,3 Mar 2027\n";
    repeat([&] { readCases({"", damaged(text)}, scenario); });
}

} // namespace
} // namespace blendwright::studies
