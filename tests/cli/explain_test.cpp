#include "io/json/node.h"
#include "terminal.h"

namespace blendwright::cli {
namespace {

using testing::AllOf;
using testing::HasSubstr;

class Explain : public Terminal {
protected:
    /// The first order opens too late to be lifted in full.
    void writeImpossiblePlant() const {
        plant::Scenario impossible = scenario("plant.json");
        impossible.orders[0].earliest = impossible.horizon - 1;
        impossible.orders[0].maxRate = impossible.orders[0].quantity / 2;
        io::writeScenario(folder / "impossible.json", impossible);
    }
};

TEST_F(Explain, MarginalsSayWhatTheyAssume) {
    EXPECT_EQ(run("marginals plant.json --threads 1"), 0);
    EXPECT_THAT(out, AllOf(HasSubstr("One more saves"), HasSubstr("Regular"), HasSubstr("no single runs")));
    writeImpossiblePlant();
    EXPECT_EQ(run("marginals impossible.json"), 3);
    EXPECT_THAT(out, HasSubstr("cannot be lifted"));
}

TEST_F(Explain, TheEventsOfMarginalsEndWithTheAnswer) {
    ASSERT_EQ(run("marginals plant.json --threads 1 --json"), 0);
    const std::string answer = out;
    ASSERT_EQ(run("marginals plant.json --threads 2 --events"), 0);
    const auto first = io::json::parse(out.substr(0, out.find('\n')), "first");
    EXPECT_EQ(first.find("event")->text, "measured");
    EXPECT_EQ(first.find("done")->number, 0);
    const auto last = io::json::parse(out.substr(out.rfind('\n', out.size() - 2) + 1), "last");
    EXPECT_EQ(last.find("event")->text, "finished");
    EXPECT_EQ(io::json::dump(*last.find("answer")), answer);
}

TEST_F(Explain, ABestEffortPlanCannotPassForAResult) {
    writeImpossiblePlant();
    ASSERT_EQ(run("best-effort impossible.json -o plan.json --reduced reduced.json --threads 1"), 0) << err;
    const plant::Order asked = scenario("plant.json").orders[0];
    EXPECT_THAT(out, AllOf(HasSubstr("BEST EFFORT"), HasSubstr(asked.name + " falls")));
    EXPECT_NEAR(scenario("reduced.json").orders[0].quantity, asked.quantity / 2, 0.02 * asked.quantity);
    EXPECT_EQ(run("check impossible.json plan.json"), 2);

    write("result.json", io::json::dump(*io::json::parse(file("plan.json"), "plan").find("reduced_result")));
    EXPECT_EQ(run("check reduced.json result.json"), 0);
    EXPECT_THAT(out, HasSubstr(asked.name + ": It cannot be on time"));
    EXPECT_EQ(run("check impossible.json result.json"), 1);
    EXPECT_EQ(run("best-effort impossible.json --reduced impossible.json"), 2);
}

TEST_F(Explain, AShortOrderAndWhatItsLimitIsWorth) {
    plant::Scenario ranged = scenario("plant.json");
    plant::Order& order = ranged.orders[0];
    order.minQuantity = order.quantity / 2;
    order.price = 0;
    for (plant::Tank& tank : ranged.tanks) {
        tank.initial = tank.min.value_or(0);
    }
    io::writeScenario(folder / "ranged.json", ranged);
    ASSERT_EQ(run("solve ranged.json --gap 0.05 --threads 1"), 0) << err;
    EXPECT_THAT(out, HasSubstr(order.name + ": More does not pay"));
    ASSERT_EQ(run("marginals ranged.json --threads 1"), 0) << err;
    EXPECT_THAT(out, HasSubstr("order at least"));
    ASSERT_EQ(run("marginals ranged.json --json --threads 1"), 0) << err;
    EXPECT_EQ(io::json::parse(out, "values").find("terms")->children.size(), 1U);
}

TEST_F(Explain, TheCalculatorCorrectsATank) {
    write("failed.json", R"({"format": "blendwright-scenario", "version": 2, "name": "Failed", "horizon": 48,
        "start": "2027-03-31T00:00", "certify": "tanks", "properties": [{"name": "RON"}],
        "components": [{"name": "High", "cost": 10, "initial": 99, "max": 99,
                        "quality": [{"from": 0, "values": {"RON": 100}}]}],
        "grades": [{"name": "Regular", "specs": {"RON": {"min": 90}},
                    "spec_steps": [{"from": 24, "specs": {"RON": {"min": 95}}}]}],
        "blenders": [{"name": "B", "max_rate": 10, "grades": {"Regular": {}}}],
        "tanks": [{"name": "TK", "initial": 100, "max": 120, "initial_grade": "Regular", "grades": ["Regular"],
                   "max_delivery_rate": 20, "initial_quality": {"RON": 89}}],
        "orders": [{"name": "Ship", "grade": "Regular", "quantity": 50, "due": 48}]})");
    ASSERT_EQ(run("recipe failed.json --tank TK"), 0) << err;
    EXPECT_THAT(out, AllOf(HasSubstr("now off spec"), HasSubstr("Add 10.00"), HasSubstr("Cost: 100.00 (optimal")));
    ASSERT_EQ(run("recipe failed.json --tank TK --level 50 --date 2027-04-01 --json"), 0) << err;
    const io::json::Node answer = io::json::parse(out, "answer");
    EXPECT_NEAR(answer.find("components")->find("High")->number, 60, 1e-6);
    EXPECT_NEAR(answer.find("qualities")->children.at(0).find("after")->number, 95, 1e-6);
    EXPECT_EQ(run("recipe failed.json --tank TK --hour 24"), 3);
    EXPECT_THAT(out, HasSubstr("has room for 20"));
    for (const std::string options : {"", "--tank KT", "--grade Regular --level 5", "--tank TK --level 121",
                                      "--tank TK --level 0", "--tank TK --min-addition 21", "--tank TK --date soon",
                                      "--tank TK --date 2027-03-01", "--tank TK --date 2027-04-01 --hour 2"}) {
        EXPECT_EQ(run("recipe failed.json " + options), 2) << options;
    }
}

TEST_F(Explain, ModelPRefusesDirectRuns) {
    plant::Scenario direct = scenario("plant.json");
    direct.orders[0].direct = {direct.blenders[0].name};
    io::writeScenario(folder / "direct.json", direct);
    for (const char* command : {"model direct.json", "solve direct.json --method nmdt"}) {
        EXPECT_EQ(run(command), 2) << command;
        EXPECT_THAT(err, HasSubstr("model P does not cover direct runs"));
    }
}

} // namespace
} // namespace blendwright::cli
