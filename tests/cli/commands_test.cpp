#include "io/export.h"
#include "io/json.h"
#include "plant/verifier.h"
#include "terminal.h"

#include <sstream>

namespace blendwright::cli {
namespace {

using testing::AllOf;
using testing::HasSubstr;

using Usage = Terminal;
using Solve = Terminal;
using Check = Terminal;
using Convert = Terminal;

TEST_F(Usage, HelpAndVersion) {
    EXPECT_EQ(run("--version"), 0);
    EXPECT_THAT(out, testing::StartsWith("blendwright-cli "));
    EXPECT_EQ(run("solve --help"), 0);
    EXPECT_THAT(out, AllOf(HasSubstr("--time-limit SECONDS"), HasSubstr("Examples:")));
}

TEST_F(Usage, MistakesExitWith2AndSayWhy) {
    const std::vector<std::pair<std::string, std::string>> mistakes{
        {"", "Commands:"},
        {"slove plant.json", "did you mean \"solve\"?"},
        {"solve", "SCENARIO is required"},
        {"solve plant.json --timelimit 1", "did you mean \"--time-limit\"?"},
        {"solve plant.json --time-limit nan", "--time-limit needs a number"},
        {"solve plant.json --threads 1.5", "whole number"},
        {"solve plant.json --gap=-1", "--gap needs a number of 0 or more"},
        {"solve plant.json --method best", "must be auto, pmcr or nmdt"},
        {"solve plant.json --keep-until 5", "needs --start"},
        {"solve plant.json -o ./plant.json", "would overwrite"},
        {"solve absent.json", "absent.json: cannot read"},
        {"check plant.json plant.json", "a result is needed"},
        {"check plant.json a b", "one argument too many"},
        {"convert plant.json -o plant.csv", "cannot be written as .csv"}};
    for (const auto& [arguments, message] : mistakes) {
        EXPECT_EQ(run(arguments), 2) << arguments;
        EXPECT_THAT(err, HasSubstr(message));
        EXPECT_EQ(out, "");
    }
}

TEST_F(Check, WarningsAreShownAndChangeNoExitCode) {
    ASSERT_EQ(run("check plant.json"), 0);
    EXPECT_THAT(out, HasSubstr("No problems found."));
    EXPECT_EQ(err, "");
    plant::Scenario plant = scenario("plant.json");
    plant.grades[0].specs.clear();
    write("plant.json", io::scenarioToJson(plant));
    const std::string warning = "warning: plant.json: grades \"" + plant.grades[0].name +
                                "\", specs: the grade has orders but no specs, so any blend will pass\n";
    for (const std::string& command :
         {"solve plant.json -o r.json --quiet" + quickly, std::string("check plant.json r.json"),
          std::string("convert plant.json -o plant.xlsx"), std::string("check plant.json")}) {
        EXPECT_EQ(run(command), 0) << command;
        EXPECT_EQ(err, warning) << command;
    }
    EXPECT_THAT(out, AllOf(HasSubstr("has 1 warning."), testing::Not(HasSubstr("No problems"))));
}

TEST_F(Check, ShortOrdersAreAsPlainAsLateOnes) {
    std::filesystem::copy(io::fixture("scenario-v2.json"), folder / "s.json");
    std::filesystem::copy(io::fixture("result-v2.json"), folder / "r.json");
    ASSERT_EQ(run("check s.json r.json"), 0) << out;
    for (const char* line :
         {"1 order is late", "1 order is short", "=Ship +60[.0]* +40[.0]* +20[.0]* +240", "gets nothing: Next",
          "@Spot +sell +Low +20", "trades +-15", "revenue +700", "1 order has no price"}) {
        EXPECT_THAT(out, testing::ContainsRegex(line));
    }
    edit("s.json", "\"due\": 10", "\"due\": 10, \"price\": 10");
    ASSERT_EQ(run("check s.json r.json"), 0) << out;
    EXPECT_THAT(out, testing::ContainsRegex("margin +358"));
    edit("r.json", "\"quantity\": 20}", "\"quantity\": 1e300}");
    EXPECT_EQ(run("check s.json r.json"), 2);
    EXPECT_THAT(err, HasSubstr("trades row 2, quantity"));
}

TEST_F(Solve, AResultWithNoScheduleHasItsScenariosVersion) {
    for (const int version : {1, 2}) {
        const io::Path path = io::fixture("scenario-v" + std::to_string(version) + ".json");
        EXPECT_EQ(run("solve '" + path.string() + "' --time-limit 0 -o r.json"), 4) << err;
        EXPECT_EQ(result("r.json").version, version);
    }
}

TEST_F(Check, ListsTheFillsOfCertifiedTanks) {
    write("s.json", io::replaced(io::readFile(io::fixture("scenario-v2-quality.json")), "0.5}", "0.8}"));
    EXPECT_EQ(run("check s.json '" + io::fixture("result-v2-quality.json").string() + "'"), 0) << out;
    EXPECT_THAT(out, AllOf(HasSubstr("2 fills of certified tanks"), HasSubstr("T1    Premium   25%\n"),
                           HasSubstr("T2    Regular   80%  RON\n"), HasSubstr("The heel in T1 is of estimated")));
    EXPECT_THAT(err, HasSubstr("is an estimate"));
}

TEST_F(Check, TheSamplesHaveNoWarnings) {
    for (const std::string name : {"starter", "week", "upset", "month", "us-coast", "europe"}) {
        EXPECT_EQ(run("check '" BLENDWRIGHT_SOURCE_DIR "/samples/" + name + ".json'"), 0);
        EXPECT_EQ(err, "") << name;
    }
}

TEST_F(Solve, WritesWhatCheckAccepts) {
    ASSERT_EQ(run("solve plant.json -o 'it'\\''s out/Итог.json' --csv \"it's out\" --xlsx s.xlsx --quiet" + quickly), 0)
        << err;
    EXPECT_EQ(err, "");
    EXPECT_THAT(out, AllOf(HasSubstr("Status: optimal"), HasSubstr("Bound: no schedule costs less than"),
                           HasSubstr("Mon 3 May")));
    for (const std::string& name : io::exportedCsvNames(result("it's out/Итог.json").version)) {
        EXPECT_TRUE(exists("it's out/" + name)) << name;
    }
    EXPECT_TRUE(exists("s.xlsx"));
    EXPECT_EQ(run("check plant.json \"it's out/Итог.json\""), 0) << out;
}

TEST_F(Solve, FindsAnUnwritableOutputFirst) {
    for (const char* output : {"-o absent/r.json", "-o .", "--csv plant.json/csv", "--xlsx absent/s.xlsx"}) {
        EXPECT_EQ(run("solve" + endless + output), 5) << output;
        EXPECT_THAT(err, HasSubstr("cannot write"));
    }
}

TEST_F(Solve, ProvedInfeasibleExitsWith3AndGivesReasons) {
    edit("plant.json", "\"min\": 92", "\"min\": 120");
    EXPECT_EQ(run("solve plant.json -o r.json --csv csv" + quickly), 3);
    EXPECT_THAT(out, HasSubstr("Premium"));
    EXPECT_THAT(result("r.json").reasons, testing::Not(testing::IsEmpty()));
    EXPECT_FALSE(exists("csv"));
}

TEST_F(Solve, NamesTheCauseAndTheEditsThatMatter) {
    ASSERT_EQ(run("convert plant.json -o before.json"), 0);
    edit("plant.json", "\"min\": 92", "\"min\": 920");
    EXPECT_EQ(run("solve plant.json -o r.json --threads 1"), 3);
    const plant::Change change = result("r.json").reasons.at(0).change.value_or(plant::Change());
    EXPECT_EQ(change.place.item, "Premium");
    EXPECT_EQ(change.from, 920);
    EXPECT_EQ(change.to, 92);
    EXPECT_TRUE(change.confirmed);
    EXPECT_EQ(run("solve plant.json --since before.json --threads 1"), 3);
    EXPECT_THAT(out, HasSubstr("was changed from 92 to 920. Undoing it gives a schedule."));
    EXPECT_EQ(run("solve plant.json --since absent.json"), 2);
}

TEST_F(Solve, NothingFoundExitsWith4) {
    EXPECT_EQ(run("solve" + endless + "--time-limit 0 -o r.json"), 4);
    EXPECT_EQ(result("r.json").status, plant::Status::Unknown);
}

TEST_F(Solve, ASignalStillWritesTheBestSchedule) {
    const auto child = launch("solve" + endless + "-o r.json");
    ASSERT_TRUE(waitForText(*child, "stderr", "best"));
    child->askToStop();
    EXPECT_EQ(finish(*child), 0);
    EXPECT_EQ(result("r.json").stoppedBy, plant::StoppedBy::User);
    EXPECT_TRUE(
        plant::verify(scenario(BLENDWRIGHT_SOURCE_DIR "/samples/week.json"), result("r.json").schedule).valid());
}

TEST_F(Solve, SaysThatItHasStalledAndGoesOn) {
    const auto child = launch("solve" + endless + "--stall-time 0 -o r.json");
    ASSERT_TRUE(waitForText(*child, "stderr", "note: the solve has stalled"));
    child->askToStop();
    EXPECT_EQ(finish(*child), 0);
    EXPECT_EQ(result("r.json").stoppedBy, plant::StoppedBy::User);
}

TEST_F(Solve, StopsAtAStallWhenAsked) {
    ASSERT_EQ(run("solve" + endless + "--stop-on-stall --stall-time 0 -o r.json"), 0);
    EXPECT_THAT(out, testing::HasSubstr("it had stalled"));
    EXPECT_EQ(result("r.json").stoppedBy, plant::StoppedBy::Time);
    EXPECT_TRUE(result("r.json").stall.value().endedSolve);
    EXPECT_EQ(run("solve plant.json --stop-on-stall --work-limit 1"), 2);
}

TEST_F(Solve, EventsEndWithTheResult) {
    ASSERT_EQ(run("solve plant.json --events -o r.json" + quickly), 0);
    std::vector<io::Event> events;
    std::istringstream lines(out);
    for (std::string line; std::getline(lines, line);) {
        events.push_back(io::eventFromLine(line).value());
    }
    EXPECT_EQ(std::ranges::count(events, io::Event::Kind::Finished, &io::Event::kind), 1);
    EXPECT_EQ(events.back().result, result("r.json"));
}

TEST_F(Solve, EndsWhenNobodyReadsItsEvents) {
    run("solve" + endless + "--events -o r.json | head -c 1", "");
    EXPECT_EQ(result("r.json").stoppedBy, plant::StoppedBy::User);
}

TEST_F(Solve, KeepsTheStartUntilAnHour) {
    ASSERT_EQ(run("solve plant.json -o first.json" + quickly), 0);
    ASSERT_EQ(run("solve plant.json --start first.json --keep-until 30 --seed 5 -o second.json" + quickly), 0);
    const auto early = [&](const std::string& name) {
        std::vector<plant::Blend> blends = result(name).schedule.blends;
        std::erase_if(blends, [](plant::Blend& blend) { return blend.start >= 30; });
        for (plant::Blend& blend : blends) {
            blend.pinned = false;
        }
        return blends;
    };
    EXPECT_THAT(early("second.json"),
                AllOf(testing::UnorderedElementsAreArray(early("first.json")), testing::Not(testing::IsEmpty())));
}

TEST_F(Check, ListsEveryProblemOfAScenario) {
    EXPECT_EQ(run("check plant.json"), 0);
    edit("plant.json", "\"max_draw_rate\"", "\"max_drawrate\"");
    edit("plant.json", "\"grade\": \"Premium\"", "\"grade\": \"Super\"");
    EXPECT_EQ(run("check plant.json"), 2);
    EXPECT_THAT(err, AllOf(HasSubstr("plant.json, line "), HasSubstr("did you mean \"max_draw_rate\"?"),
                           HasSubstr("unknown grade \"Super\"")));
}

TEST_F(Check, FindsBrokenRulesAndFalseClaims) {
    write("s.json", io::readFile(io::fixture("scenario-v1.json")));
    write("r.json", io::readFile(io::fixture("result-v1.json")));
    EXPECT_EQ(run("check s.json r.json"), 0);
    EXPECT_THAT(out, AllOf(HasSubstr("585.00"), HasSubstr("1 order is late")));
    edit("r.json", "\"total\": 585", "\"total\": 580");
    edit("r.json", "\"bound\": 500", "\"bound\": 600");
    EXPECT_EQ(run("check s.json r.json"), 1);
    EXPECT_THAT(out, AllOf(HasSubstr("total is stated as 580"), HasSubstr("bound: 600 is above"), HasSubstr("gap: ")));
    edit("r.json", "\"quantity\": 30", "\"quantity\": 29");
    EXPECT_EQ(run("check s.json r.json"), 1);
    EXPECT_THAT(out, HasSubstr("R12: 007 gets 29, not the 30 ordered"));
}

TEST_F(Convert, GoesThroughEveryFormatUnchanged) {
    for (const char* step :
         {"plant.json -o a.xlsx", "a.xlsx -o b --semicolons", "b -o c.blendwright", "c.blendwright -o d.json"}) {
        ASSERT_EQ(run(std::string("convert ") + step, "LC_ALL=de_DE.UTF-8 exec"), 0) << err;
    }
    EXPECT_EQ(scenario("d.json"), scenario("plant.json"));
}

TEST_F(Convert, ImportsAllOrdersOrNone) {
    write("o.csv", "Ship;grade;quantity;due\nAurora;regular;1,250;2027-05-04 06:00\n");
    EXPECT_EQ(run("convert plant.json --orders o.csv --column Ship=name -o new.json"), 2);
    EXPECT_THAT(err, AllOf(HasSubstr("o.csv, row 2, column C"), HasSubstr("--decimal")));
    EXPECT_FALSE(exists("new.json"));
    EXPECT_EQ(run("convert plant.json --orders o.csv --column Ship=name --decimal comma -o new.json"), 0) << err;
    EXPECT_THAT(scenario("new.json").orders, testing::ElementsAre(plant::Order{"Aurora", "Regular", 1.25, {}, 24}));
}

TEST_F(Convert, WillNotOverwriteWhatItLeftOut) {
    ASSERT_EQ(run("convert plant.json -o tables"), 0);
    write("tables/orders.csv", "name,grade,quantity,due,broker\nA,Regular,1,2,X\n");
    EXPECT_EQ(run("convert tables -o tables"), 2);
    EXPECT_THAT(file("tables/orders.csv"), HasSubstr("broker"));
}

TEST_F(Convert, UpdatesAnotherTable) {
    write("prices.csv", "component,cost\nButane,45.5\n");
    ASSERT_EQ(run("convert plant.json --table components=prices.csv --mode update -o new.json"), 0) << err;
    plant::Scenario expected = scenario("plant.json");
    plant::findNamed(expected.components, "Butane")->cost = 45.5;
    EXPECT_EQ(scenario("new.json"), expected);
}

} // namespace
} // namespace blendwright::cli
