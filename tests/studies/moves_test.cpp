#include "fixtures.h"
#include "plant/roll_forward.h"
#include "plant/run_names.h"
#include "studies/compare/alignment.h"
#include "studies/compare/moves.h"

#include <gmock/gmock.h>

namespace blendwright::studies {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// The yard, which costs 1535, and the same two hours on, in the middle of its first run.
class RolledYard : public testing::Test {
protected:
    void SetUp() override {
        const io::Path folder = io::Path(BLENDWRIGHT_SOURCE_DIR) / "tests/ui/window/fixtures";
        yard = io::readScenario(folder / "yard.json").scenario;
        plan = io::readResult(folder / "yard.result.json").result;
        plan.cost = plant::verify(yard, plan.schedule).cost;
        plan.bound = 1535;
        roll(2);
    }
    void roll(double hour) {
        plant::Rolled rolled = plant::rollForward(yard, plan.schedule, hour);
        today = rolled.scenario;
        rest = {.schedule = rolled.rest};
    }
    [[nodiscard]] Contender parent() const { return {"A", yard, plan}; }
    [[nodiscard]] Contender child() {
        rest.cost = plant::verify(today, rest.schedule).cost;
        return {"B", today, rest};
    }
    [[nodiscard]] Moves moves() const { return movesBetween(yard, plan.schedule, today, rest.schedule); }

    plant::Scenario yard;
    plant::Result plan;
    plant::Scenario today;
    plant::Result rest;
};

TEST_F(RolledYard, ARollByItselfChangesNothing) {
    for (const bool dated : {true, false}) {
        yard.start = dated ? yard.start : std::nullopt;
        for (const double hour : {2.0, 7.25, 13.0, 15.0, 20.0}) {
            roll(hour);
            EXPECT_EQ(judge(parent(), child()).kind, Judgement::Kind::Level) << hour;
            EXPECT_EQ(judge(child(), parent()).kind, Judgement::Kind::Level) << hour;
            EXPECT_THAT(inputChanges(parent(), child()), IsEmpty()) << hour;
            EXPECT_THAT(moves().runs.moves, IsEmpty()) << hour;
            EXPECT_THAT(moves().deliveries.moves, IsEmpty()) << hour;
        }
    }
}

TEST_F(RolledYard, NamesAndUsedNumbersOutliveARoll) {
    roll(12);
    EXPECT_THAT(plant::runNames(rest.schedule), ElementsAre("2"));
    roll(20);
    EXPECT_EQ(plant::highestRunNumber(rest.schedule), 2);
}

TEST_F(RolledYard, AGaugeIsSetAgainstItsPlannedLevel) {
    today.components[0].initial = 470;
    EXPECT_THAT(inputChanges(parent(), child()), ElementsAre(testing::FieldsAre(HasSubstr("High"), "480", "470")));
}

TEST_F(RolledYard, OnlyABoundForTheSharedHoursProvesAnything) {
    today.components[0].cost = 9;
    EXPECT_EQ(judge(parent(), child()).kind, Judgement::Kind::Unproved);
    EXPECT_THAT(judge(parent(), child()).text,
                HasSubstr("from Mon 1 Mar 08:00 to Wed 3 Mar 06:00. B costs 90 k$ less than A."));
    today.components[0].cost = 11;
    rest.bound = child().cost.total();
    EXPECT_EQ(judge(parent(), child()).kind, Judgement::Kind::ProvedDearer);
    today.horizon += 24;
    EXPECT_EQ(judge(parent(), child()).kind, Judgement::Kind::Unproved);
    today.start = "2027-04-01T06:00";
    EXPECT_EQ(judge(parent(), child()).kind, Judgement::Kind::Incomparable);
}

TEST_F(RolledYard, WhatLiesPastTheEarlierHorizonIsLeftOut) {
    today.horizon += 24;
    rest.schedule.blends.push_back({"B2", "Premium", "T2", 50, 52, {{"High", 20}}});
    const Alignment aligned(std::array{parent(), child()});
    EXPECT_DOUBLE_EQ(aligned.sides()[0].cost.total(), 1535 - 320 - 1);
    EXPECT_DOUBLE_EQ(aligned.sides()[1].cost.total(), 1535 - 320 - 1);
    EXPECT_EQ(aligned.sides()[1].schedule.blends.size(), 2);
    EXPECT_EQ(moves().runs.tally, "Runs: 2 as before.");
}

TEST_F(RolledYard, TheListSaysHowEachRecordMoved) {
    plant::Blend& run = rest.schedule.blends[1];
    run = {"B2",  "Premium", "T2",  run.start + 2.5, run.end + 2.5, {{"High", 72}, {"Low", 18}},
           false, "",        false, run.name};
    rest.schedule.blends[0] = {"B2", "Premium", "T2", 40, 41, {{"High", 5}}};
    rest.schedule.deliveries[1].end -= 0.25;
    const Moves found = moves();
    EXPECT_EQ(found.runs.tally, "Runs: 1 changed, 1 new and 1 dropped.");
    ASSERT_EQ(found.runs.moves.size(), 3);
    EXPECT_THAT(found.runs.moves[0],
                testing::FieldsAre(std::nullopt, "Run 1", "Regular", 0, ElementsAre("dropped: 60 kbbl to T1")));
    EXPECT_THAT(found.runs.moves[1].changes, ElementsAre("2 h 30 min later", "on B2, not B1", "to T2, not T1",
                                                         "10 kbbl more", HasSubstr("0.0%, not ")));
    EXPECT_THAT(found.runs.moves[2], testing::FieldsAre(0, "Run 3", "Premium", 40, ElementsAre("new: 5 kbbl to T2")));
    ASSERT_EQ(found.deliveries.moves.size(), 1);
    EXPECT_THAT(found.deliveries.moves[0].changes, ElementsAre("ends 15 min earlier"));
}

} // namespace
} // namespace blendwright::studies
