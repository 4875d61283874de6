#include "scheduling/generator/generator.h"
#include "search/searched_plant.h"

#include <gmock/gmock.h>

namespace blendwright::scheduling {
namespace {

constexpr double exactly = 1e-6;

/// The small plant with 30 in its tank. The schedule is dearer than it need be: its first recipe is rich, its second
/// order is late, and one run would do.
class FirmDay : public testing::Test {
protected:
    FirmDay() {
        scenario.tanks[0].initial = 30;
        options.start = {{{"Blender", "Regular", "Tank", 4, 7, {{"High", 18}, {"Low", 12}}},
                          {"Blender", "Regular", "Tank", 36, 39, {{"High", 20}, {"Low", 20}}}},
                         {{"First", "Tank", 12, 16, 60}, {"Second", "Tank", 41, 44, 40}}};
        options.firmUntil = 24;
    }

    plant::Schedule solved() {
        result = solveStrictly(scenario, options);
        EXPECT_TRUE(result.cost);
        EXPECT_EQ(result.boundScope, plant::BoundScope::AllSchedules);
        return result.schedule;
    }

    static double shareOfHigh(const plant::Blend& run) {
        return plant::findNamed(run.components, "High")->value / run.quantity();
    }

    static void expectHours(const auto& record, double start, double end) {
        EXPECT_NEAR(record.start, start, exactly);
        EXPECT_NEAR(record.end, end, exactly);
    }

    plant::Scenario scenario = smallPlant();
    Options options = fixedWork(0.2);
    plant::Result result;
};

TEST_F(FirmDay, StaysAsItIsThoughMovingWouldPay) {
    const plant::Schedule schedule = solved();
    EXPECT_EQ(schedule.blends.at(0).components, options.start->blends[0].components);
    expectHours(schedule.blends[0], 4, 7);
    EXPECT_FALSE(schedule.blends[0].pinned || schedule.blends[0].firm);
    EXPECT_EQ(schedule.deliveries.at(0), options.start->deliveries[0]);
    EXPECT_EQ(result.cost->demurrage, 0);
    EXPECT_EQ(result.status, plant::Status::Feasible);
}

TEST_F(FirmDay, ALowGaugeOnlyEnlargesTheRun) {
    scenario.tanks[0].initial = 29.9;
    const plant::Schedule schedule = solved();
    expectHours(schedule.blends.at(0), 4, 7);
    EXPECT_NEAR(schedule.blends[0].quantity(), 30.1, exactly);
    EXPECT_NEAR(shareOfHigh(schedule.blends[0]), 0.6, exactly);
    expectHours(schedule.deliveries.at(0), 12, 16);
    EXPECT_EQ(result.cost->demurrage, 0);
}

TEST_F(FirmDay, APoorerAnalysisMovesTheRecipeOnlyOntoTheSpec) {
    scenario.components[0].quality[0].values[0].value = 96;
    const plant::Schedule schedule = solved();
    expectHours(schedule.blends.at(0), 4, 7);
    EXPECT_NEAR(schedule.blends[0].quantity(), 30, exactly);
    EXPECT_NEAR(shareOfHigh(schedule.blends[0]), 10.0 / 16, exactly);
}

TEST_F(FirmDay, AnOutageMovesTheRunNoFurtherThanItMust) {
    scenario.blenders[0].outages = {{0, 4.5}};
    const plant::Schedule schedule = solved();
    expectHours(schedule.blends.at(0), 4.5, 7);
    expectHours(schedule.deliveries.at(0), 12, 16);
}

TEST_F(FirmDay, ANewOrderMayBeServedWithinIt) {
    scenario.orders.push_back({"Rush", "Regular", 10, 17, 23, {}, 5});
    const plant::Schedule schedule = solved();
    expectHours(schedule.blends.at(0), 4, 7);
    expectHours(schedule.deliveries.at(0), 12, 16);
    EXPECT_EQ(result.cost->demurrage, 0);
}

TEST_F(FirmDay, ARecordThatCannotBeKeptGivesWayAlone) {
    scenario.blenders.push_back(scenario.blenders[0]);
    scenario.blenders[1].name = "Spare";
    scenario.blenders[0].outages = {{0, 48}};
    const plant::Schedule schedule = solved();
    EXPECT_EQ(schedule.blends.at(0).blender, "Spare");
    expectHours(schedule.deliveries.at(0), 12, 16);
}

TEST_F(FirmDay, RecordsForOrdersThatAreGoneAreNoObstacle) {
    scenario.orders.erase(scenario.orders.begin());
    options.start->blends.erase(options.start->blends.begin());
    EXPECT_EQ(solved().deliveries.size(), 1U);
}

TEST_F(FirmDay, ARecordThatIsMarkedFirmKeepsItsMark) {
    options.firmUntil.reset();
    options.start->deliveries[1].firm = true;
    scenario.tanks[0].initial = 29.9;
    const plant::Schedule schedule = solved();
    expectHours(schedule.deliveries.at(1), 41, 44);
    EXPECT_TRUE(schedule.deliveries[1].firm);
    EXPECT_FALSE(schedule.deliveries[0].firm);
}

TEST_F(FirmDay, DoesNotHideThatThereIsNoSchedule) {
    scenario.components[0].initial = 10;
    result = solveStrictly(scenario, options);
    EXPECT_EQ(result.status, plant::Status::Infeasible);
    EXPECT_EQ(result.boundScope, plant::BoundScope::AllSchedules);
}

TEST_F(FirmDay, IsKeptByThePublishedMethodsToo) {
    scenario.tanks[0].initial = 29.9;
    options.method = Method::Pmcr;
    const plant::Schedule schedule = solveStrictly(scenario, options).schedule;
    expectHours(schedule.blends.at(0), 4, 7);
    EXPECT_NEAR(shareOfHigh(schedule.blends[0]), 0.6, exactly);
}

TEST_F(FirmDay, WithoutItARunStillStaysWhereMovingGainsNothing) {
    options.firmUntil.reset();
    scenario.tanks[0].max = 60; // both runs are needed
    const plant::Schedule schedule = solved();
    EXPECT_EQ(result.cost->demurrage, 0);
    EXPECT_NEAR(schedule.blends.at(0).start, 4, exactly);
    EXPECT_NEAR(shareOfHigh(schedule.blends[0]), 0.5, exactly);
    EXPECT_NEAR(schedule.deliveries.at(0).start, 12, exactly);
}

TEST(FirmRecords, MostKeepTheirPlacesWhenEveryGaugeIsOff) {
    constexpr double firmShare = 0.25;
    int firm = 0;
    int kept = 0;
    for (GeneratorOptions kind : plantKinds()) {
        for (kind.seed = 1; kind.seed <= 3 && !kind.odd; ++kind.seed) {
            kind.orders = 12;
            auto [scenario, witness] = generate(kind);
            Random random(kind.seed);
            for (plant::Tank& tank : scenario.tanks) {
                tank.initial = std::min(tank.max, tank.initial * random.between(0.98, 1.02));
            }
            Options options = fixedWork(0.3);
            options.start = witness;
            options.firmUntil = firmShare * scenario.horizon;
            const plant::Schedule schedule = solveStrictly(scenario, options).schedule;
            for (const plant::Blend& old : witness.blends) {
                const auto isSame = [&](const plant::Blend& run) {
                    return run.blender == old.blender && run.grade == old.grade &&
                           run.destination() == old.destination() && std::abs(run.start - old.start) <= 1;
                };
                firm += old.start < options.firmUntil ? 1 : 0;
                kept += old.start < options.firmUntil && std::ranges::any_of(schedule.blends, isSame) ? 1 : 0;
            }
        }
    }
    EXPECT_GT(firm, 15);
    EXPECT_GE(kept, 0.9 * firm);
}

} // namespace
} // namespace blendwright::scheduling
