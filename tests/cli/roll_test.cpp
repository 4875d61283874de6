#include "io/json.h"
#include "plant/verifier.h"
#include "terminal.h"

namespace blendwright::cli {
namespace {

using testing::AllOf;
using testing::HasSubstr;

/// The plant has a schedule in r.json, and an order that opens two hours after its horizon.
class Roll : public Terminal {
protected:
    void SetUp() override {
        plant = scenario("plant.json");
        plant.orders.push_back({"Next ship", plant.orders[0].grade, 8, plant.horizon + 2, plant.horizon + 20, 2});
        write("plant.json", io::scenarioToJson(plant));
        ASSERT_EQ(run("solve plant.json -o r.json --quiet" + quickly), 0) << err;
    }

    plant::Scenario plant;
};

TEST_F(Roll, InTheMiddleOfARunTheRestIsValidAndKeepsItsMarks) {
    plant::Result solved = result("r.json");
    plant::Blend& last = solved.schedule.blends.back();
    last.pinned = last.firm = true;
    write("r.json", io::resultToJson(solved));
    const double hour = last.end - 0.25;
    ASSERT_EQ(run("roll plant.json r.json -o next.xlsx --rest rest.json --to " + std::to_string(hour)), 0) << err;
    EXPECT_THAT(out, AllOf(HasSubstr("waits: Next ship"), HasSubstr("are a valid schedule")));
    EXPECT_NEAR(scenario("next.xlsx").horizon, plant.horizon - hour, 1e-5);
    const plant::Blend carried = result("rest.json").schedule.blends.back();
    EXPECT_TRUE(carried.pinned && carried.firm);
    EXPECT_EQ(carried.name, last.name);
    EXPECT_NEAR(carried.end, 0.25, 1e-5);
    EXPECT_EQ(run("check next.xlsx rest.json"), 0) << out;
}

TEST_F(Roll, AnOrderThatWaitedComesInAndTheRestIsThenOnlyAStart) {
    ASSERT_EQ(run("roll plant.json r.json --to 24 --extend 24 -o next.json --rest rest.json"), 0) << err;
    EXPECT_THAT(out, AllOf(HasSubstr("1 order comes in: Next ship"), HasSubstr("as a start")));
    const plant::Scenario next = scenario("next.json");
    EXPECT_EQ(next.horizon, plant.horizon);
    EXPECT_EQ(next.orders.back().earliest, plant.horizon - 22);
    EXPECT_EQ(result("rest.json").status, plant::Status::Unknown);
    EXPECT_EQ(run("solve next.json --start rest.json --firm-until 24 --quiet" + quickly), 0) << out;

    ASSERT_EQ(run("roll plant.json r.json --to 24 --extend 3 -o next.json"), 0);
    EXPECT_THAT(err,
                HasSubstr("Next ship cannot be served by the new horizon; extend by 3 h more at least, or by 1 h"));
}

TEST_F(Roll, MistakesSayWhyAndWriteNothing) {
    plant::Result broken = result("r.json");
    broken.schedule.deliveries.pop_back();
    write("broken.json", io::resultToJson(broken));
    write("none.json", io::resultToJson({}));
    const std::vector<std::pair<std::string, std::string>> mistakes{
        {"r.json -o n.json", "--to is required"},
        {"r.json -o n.json --to=-1", "--to needs a number of 0 or more"},
        {"r.json -o n.json --to 1000", "is after the horizon"},
        {"r.json -o n.json --to " + std::to_string(plant.horizon), "add hours with --extend"},
        {"r.json -o n.json --to 1 --extend 87840", "the limit is 87840"},
        {"r.json -o ./plant.json --to 1", "would overwrite plant.json"},
        {"r.json -o r.json --to 1", "would overwrite r.json"},
        {"r.json -o n.json --rest r.json --to 1", "would overwrite r.json"},
        {"r.json -o n.json --rest ./n.json --to 1", "each needs a file of its own"},
        {"r.json -o n.json --rest n.xlsx --to 1", "--rest writes JSON"},
        {"r.json -o n.csv --to 1", "cannot be written as .csv"},
        {"broken.json -o n.json --to 1", "R12: "},
        {"none.json -o n.json --to 1", "holds no schedule"}};
    for (const auto& [arguments, message] : mistakes) {
        EXPECT_EQ(run("roll plant.json " + arguments), 2) << arguments;
        EXPECT_THAT(err, HasSubstr(message));
    }
    EXPECT_EQ(run("roll plant.json r.json --to 1 -o n.json --rest absent/rest.json"), 5);
    EXPECT_FALSE(exists("n.json"));
}

} // namespace
} // namespace blendwright::cli
