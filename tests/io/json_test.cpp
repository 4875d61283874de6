#include "fixtures.h"
#include "io/claims.h"
#include "io/json/node.h"
#include "io/schema/references.h"
#include "plant/verifier.h"

namespace blendwright::io {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::IsEmpty;

std::string refusalOfEdit(const std::string& from, const std::string& to) {
    return refusal([&] { scenarioFromJson(replaced(readFile(fixture("scenario-v1.json")), from, to), "s.json"); });
}

TEST(ScenarioJson, ReadsVersion1) {
    const ScenarioReading reading = readScenario(fixture("scenario-v1.json"));
    EXPECT_THAT(reading.problems, IsEmpty());
    const plant::Scenario& scenario = reading.scenario;
    EXPECT_EQ(scenario.moneyUnit, "k$");
    EXPECT_EQ(scenario.rt70->coefficients[5], -6.45e-7);
    EXPECT_EQ(scenario.components[0].quality[1].values[0], (plant::Named<double>{"RON", 99}));
    EXPECT_EQ(scenario.grades[0].recipe[0], (plant::Named<plant::Limits>{"Нафта", {0.071, 0.7}}));
    EXPECT_EQ(scenario.blenders[0].grades[0].value, (plant::GradeTerms{10, 1, 1, 3}));
    EXPECT_EQ(scenario.orders[0], (plant::Order{"=1+1", "Regular", 40, 4, 8, 15, 2}));
    EXPECT_EQ(scenario.orders[1], (plant::Order{"007", "Premium 95", 30, {}, 20}));
}

TEST(ScenarioJson, ComesBackUnchangedEvenIfUnfinished) {
    plant::Scenario scenario = fixtureScenario();
    EXPECT_EQ(scenarioFromJson(scenarioToJson(scenario), "").scenario, scenario);
    for (const schema::Table& table : schema::tables()) {
        schema::append(scenario, table.id, table.owner ? schema::rows(scenario, *table.owner).back() : schema::root);
    }
    const ScenarioReading reading = scenarioFromJson(scenarioToJson(scenario), "");
    EXPECT_TRUE(schema::same(reading.scenario, scenario));
    EXPECT_THAT(reading.problems, testing::Not(IsEmpty()));
}

TEST(ScenarioJson, ReadsVersion2) {
    const ScenarioReading reading = readScenario(fixture("scenario-v2.json"));
    EXPECT_THAT(reading.problems, IsEmpty());
    const plant::Scenario& scenario = reading.scenario;
    EXPECT_EQ(scenario.components[0].minDrawRate, 1.5);
    EXPECT_EQ(scenario.blenders[0].gapHours, 1);
    EXPECT_EQ(scenario.blenders[0].running, true);
    EXPECT_EQ(scenario.blenders[1].running, false);
    EXPECT_EQ(scenario.tanks[0].holdHours, 4);
    EXPECT_EQ(scenario.tanks[1].releasedAt, 6.5);
    EXPECT_EQ(scenario.orders[1], (plant::Order{"=Ship", "Regular", 60, {}, 9, {}, 2, 30, 12, "Berth 1", true}));
    EXPECT_THAT(scenario.orders[2].direct, testing::ElementsAre("B1", "B2"));
    EXPECT_EQ(scenario.outlets.at(0), (plant::Outlet{"Berth 1", 2, {{30, 36}}}));
    EXPECT_EQ(scenario.trades.at(0), (plant::Trade{"Cargo", "High", plant::Side::Buy, 11, 0, 20, 5, 30}));
    EXPECT_EQ(scenario.trades.at(1).side, plant::Side::Sell);
    EXPECT_EQ(scenarioFromJson(scenarioToJson(scenario), "").scenario, scenario);
}

TEST(ScenarioJson, IsVersion2ExactlyWhenAnAdvancedFieldIsUsed) {
    const auto versionOf = [](const plant::Scenario& scenario) {
        return json::parse(scenarioToJson(scenario), "").find("version")->number;
    };
    EXPECT_EQ(versionOf(fixtureScenario()), 1);
    const std::map<schema::Type, schema::Value> examples{{schema::Type::Number, 0.0},
                                                         {schema::Type::Boolean, false},
                                                         {schema::Type::Choice, std::string("runs")},
                                                         {schema::Type::Reference, std::string("x")},
                                                         {schema::Type::References, schema::Names{"x"}}};
    for (const schema::Table& table : schema::tables()) {
        plant::Scenario scenario = fixtureScenario();
        if (table.advanced && (!table.owner || !schema::table(*table.owner).advanced)) {
            schema::append(scenario, table.id, table.owner ? schema::rows(scenario, *table.owner).at(0) : schema::root);
            EXPECT_EQ(versionOf(scenario), 2) << table.key;
        }
        for (std::size_t c = 0; c < table.columns.size(); ++c) {
            if (const schema::Column& column = table.columns[c]; column.advanced) {
                scenario = fixtureScenario();
                schema::set(scenario, {schema::rows(scenario, table.id).at(0), c}, examples.at(column.type));
                EXPECT_EQ(versionOf(scenario), 2) << column.key;
            }
        }
    }
}

TEST(ScenarioJson, RefusesBadLogistics) {
    const auto refused = [](const std::string& from, const std::string& to) {
        return refusal([&] { scenarioFromJson(replaced(readFile(fixture("scenario-v2.json")), from, to), "s.json"); });
    };
    EXPECT_EQ(refused("true", "\"yes\""),
              R"(s.json, line 12: blenders "B1", running: must be true or false, not the text "yes")");
    EXPECT_THAT(refused("\"sell\"", "\"sel\""), HasSubstr(R"(trades "@Spot", side: must be buy or sell)"));
    EXPECT_THAT(refused("\"side\": \"sell\", ", ""), HasSubstr("side: this field is missing"));
    EXPECT_THAT(refused("hold_hours", "hold_hour"), HasSubstr(R"(did you mean "hold_hours"?)"));
    EXPECT_THAT(refused("\"version\": 2", "\"version\": 1.5"), HasSubstr("there is no version 1.5"));
}

TEST(ScenarioReferences, FollowOutletsBlendersAndTradedComponents) {
    plant::Scenario scenario = logisticsScenario();
    const auto first = [](schema::TableId id) { return schema::root.child(id, 0); };
    schema::rename(scenario, first(schema::TableId::Outlets), "Jetty");
    schema::rename(scenario, first(schema::TableId::Components), "Alkylate");
    EXPECT_EQ(scenario.orders[2].outlet, "Jetty");
    EXPECT_EQ(scenario.trades[0].component, "Alkylate");
    schema::eraseWithUses(scenario, first(schema::TableId::Blenders));
    schema::eraseWithUses(scenario, first(schema::TableId::Outlets));
    EXPECT_THAT(scenario.orders[2].direct, testing::ElementsAre("B2"));
    EXPECT_EQ(scenario.orders[2].outlet, std::nullopt);
}

TEST(ScenarioJson, SamplesAreWhole) {
    for (const char* name : {"starter.json", "week.json", "upset.json", "month.json", "us-coast.json", "europe.json"}) {
        EXPECT_THAT(readScenario(Path(BLENDWRIGHT_SOURCE_DIR) / "samples" / name).problems, IsEmpty()) << name;
    }
}

TEST(ScenarioJson, NamesTheLineThePlaceAndTheCauseOnce) {
    EXPECT_EQ(refusalOfEdit("\"quantity\": 40", "\"quantiy\": 40"),
              R"(s.json, line 38: orders "=1+1", quantiy: unknown field; did you mean "quantity"?)");
    EXPECT_EQ(refusalOfEdit("\"cost\": 5", "\"cost\": \"5\""),
              R"(s.json, line 19: components "Нафта", cost: must be a number, not the text "5")");
    EXPECT_EQ(refusalOfEdit("{\"min\": 88}", "{\"min\": 88, \"min\": 80}"),
              R"(s.json, line 23: grades "Regular", specs.RON.min: this key is given twice)");
    EXPECT_THAT(refusalOfEdit("{\"min\": 88}", "{\"minimum\": 88}"), HasSubstr(R"(did you mean "min"?)"));
    EXPECT_THAT(refusalOfEdit("\"money\"", "\"mony\""), HasSubstr("units.mony: unknown field"));
    EXPECT_THAT(refusalOfEdit("\"power\"", "\"powr\""), HasSubstr(R"(did you mean "power"?)"));
    EXPECT_THAT(refusalOfEdit(", -6.45e-7", ""), HasSubstr("must have 6 numbers, not 5"));
    EXPECT_THAT(refusalOfEdit("\"version\": 1", "\"version\": 3"), HasSubstr("newer Blendwright"));
}

TEST(ScenarioJson, ListsWrongValuesTogetherWithWrongShapes) {
    EXPECT_THAT(refusalOfEdit(R"("grade": "Regular", "quantity": 40)", R"("grade": "Super", "quantity": true)"),
                AllOf(HasSubstr("must be a number"), HasSubstr("unknown grade")));
}

TEST(ScenarioJson, ExplainsBrokenSyntax) {
    EXPECT_EQ(refusalOfEdit("\"cost\": 5", "\"cost\": NaN"), "s.json, line 19: components.1.cost: NaN is not allowed");
    EXPECT_THAT(refusalOfEdit("960", "-Infinity"), HasSubstr("horizon: infinity is not allowed"));
    EXPECT_THAT(refusalOfEdit("960", "1e999"), HasSubstr("horizon: the number is too large"));
    EXPECT_THAT(refusalOfEdit("\"due\": 20}", "\"due\": 20,}"), HasSubstr("remove the comma"));
    EXPECT_THAT(refusal([] { scenarioFromJson("{\"a\": [1", ""); }), HasSubstr("cut off"));
    EXPECT_THAT(refusal([] { scenarioFromJson("", ""); }), HasSubstr("empty"));
    EXPECT_THAT(refusal([] { scenarioFromJson(std::string(100000, '['), ""); }), HasSubstr("nested too deeply"));
    EXPECT_THAT(refusal([] { readScenario(fixture("result-v1.json")); }), HasSubstr("this is a result"));
}

TEST(ScenarioJson, ReadsAsWindowsSavesIt) {
    plant::Scenario scenario = fixtureScenario();
    scenario.components[1].name = scenario.grades[0].recipe[0].name = "Naphtha";
    std::string crlf;
    std::string little;
    std::string big;
    for (const char c : scenarioToJson(scenario)) {
        crlf += c == '\n' ? "\r\n" : std::string(1, c);
        little += {c, '\0'};
        big += {'\0', c};
    }
    const Scratch scratch;
    for (const std::string& bytes : {"\xEF\xBB\xBF" + crlf, "\xFF\xFE" + little, "\xFE\xFF" + big, little, big}) {
        writeFile(scratch / "s.json", bytes);
        EXPECT_EQ(readScenario(scratch / "s.json").scenario, scenario);
    }
}

TEST(ResultJson, ReadsVersion1AndComesBackUnchanged) {
    const plant::Result result = readResult(fixture("result-v1.json")).result;
    const plant::Verdict verdict = plant::verify(fixtureScenario(), result.schedule);
    EXPECT_TRUE(verdict.valid());
    EXPECT_EQ(result.cost, verdict.cost);
    EXPECT_EQ(result.boundScope, plant::BoundScope::WithPins);
    EXPECT_TRUE(result.schedule.blends[1].pinned);
    EXPECT_EQ(resultFromJson(resultToJson(result), ""), result);

    const std::string line = eventToLine({Event::Kind::Finished, result});
    EXPECT_EQ(line.find('\n'), line.size() - 1);
    EXPECT_EQ(eventFromLine(line)->kind, Event::Kind::Finished);
    EXPECT_EQ(eventFromLine(line)->result, result);
    EXPECT_FALSE(eventFromLine(R"({"event": "later"})"));
}

TEST(ResultJson, ReadsVersion2AndComesBackUnchanged) {
    ResultReading reading = readResult(fixture("result-v2.json"));
    const plant::Result& result = reading.result;
    const plant::Verdict verdict = plant::verify(logisticsScenario(), result.schedule);
    EXPECT_TRUE(verdict.valid());
    EXPECT_EQ(result.cost, verdict.cost);
    EXPECT_EQ(result.version, 2);
    EXPECT_EQ(resultFromJson(resultToJson(result), ""), result);
    EXPECT_EQ(eventFromLine(eventToLine({Event::Kind::Improved, result}))->result, result);
    EXPECT_EQ(json::parse(resultToJson(result), "").find("blends")->children[1].find("tank"), nullptr);

    EXPECT_THAT(falseClaims(reading.claims, result.bound, verdict.cost), IsEmpty());
    plant::findNamed(reading.claims.cost, "trades")->value = 15;
    EXPECT_THAT(falseClaims(reading.claims, result.bound, verdict.cost),
                testing::ElementsAre(HasSubstr("trades is stated as 15, but comes to -15")));
}

TEST(ResultJson, HasTheFieldsOfItsVersionAndLosesNothing) {
    plant::Result result = readResult(fixture("result-v1.json")).result;
    EXPECT_THAT(resultToJson(result), AllOf(HasSubstr("\"version\": 1"), testing::Not(HasSubstr("trades")),
                                            testing::Not(HasSubstr("shortfall"))));
    result.version = 2;
    EXPECT_THAT(resultToJson(result), AllOf(HasSubstr("\"trades\": []"), HasSubstr("\"shortfall\": 0")));
    const plant::Schedule start = readResult(fixture("result-v2.json")).result.schedule;
    EXPECT_THAT(resultToJson({.schedule = start}), HasSubstr("\"version\": 2"));
    EXPECT_EQ(resultFromJson(resultToJson({.schedule = start}), "").schedule, start);
}

TEST(ResultJson, ARunHasOneDestinationAndTradesAreNotLostToASlip) {
    const auto edited = [](const char* name, const std::string& from, const std::string& to) {
        return resultFromJson(replaced(readFile(fixture(name)), from, to), "");
    };
    const std::string tank = R"("tank": "T1")";
    EXPECT_THAT(refusal([&] { edited("result-v2.json", tank, tank + R"(, "order": "Pipe")"); }), HasSubstr("not both"));
    EXPECT_FALSE(edited("result-v1.json", tank, tank + R"(, "order": 1)").schedule.blends[0].isDirect());
    EXPECT_THAT(refusal([&] { edited("result-v2.json", "\"trades\": [", "\"trade\": ["); }),
                HasSubstr(R"(did you mean "trades"?)"));
    EXPECT_THAT(edited("result-v2.json", "\"trades\": [", "\"notes\": [").schedule.trades, IsEmpty());
}

TEST(ResultJson, HasNullsAndReasonsWithoutASchedule) {
    const plant::Result result{.status = plant::Status::Infeasible, .reasons = {{"Too little", {"A"}}}};
    const json::Node root = json::parse(resultToJson(result), "");
    EXPECT_EQ(root.find("cost"), nullptr);
    EXPECT_EQ(root.find("bound")->kind, json::Node::Kind::Null);
    EXPECT_EQ(root.find("gap")->kind, json::Node::Kind::Null);
    EXPECT_EQ(resultFromJson(resultToJson(result), ""), result);
}

TEST(ResultJson, TakesAPlannersOwnScheduleButNotALostPin) {
    const std::string own =
        R"({"blends": [], "deliveries": [{"order": "A", "tank": "T", "start": 1, "end": 2, "quantity": 3, "note": 1}]})";
    EXPECT_EQ(resultFromJson(own, "").schedule.deliveries[0].quantity, 3);
    EXPECT_THAT(refusal([&] { resultFromJson(replaced(own, "note", "pined"), ""); }),
                HasSubstr(R"(did you mean "pinned"?)"));
    EXPECT_THAT(refusal([] { resultFromJson(R"({"blends": []})", ""); }),
                HasSubstr("deliveries: this field is missing"));
}

} // namespace
} // namespace blendwright::io
