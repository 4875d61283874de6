#include "scheduling/slot_model/model_p.h"

#include "built.h"
#include "minlp/lp_file.h"
#include "plant/run_names.h"
#include "plant/verifier.h"
#include "plants.h"
#include "scheduling/generator/generator.h"
#include "scheduling/methods/model_file.h"

#include <gmock/gmock.h>

namespace blendwright::scheduling::slot_model {
namespace {

using plant::Basis;
using plant::BoundScope;
using plant::Status;
using testing::HasSubstr;

TEST(ModelP, ExpressesTheSearchsSchedulesAtTheirCost) {
    for (unsigned seed = 1; seed <= 4; ++seed) {
        SCOPED_TRACE(seed);
        const plant::Scenario scenario = busyPlant(seed % 2 == 0 ? Basis::Mass : Basis::Volume, seed);
        expectExpressed(scenario, searched(scenario));
    }
}

/// This also shows that no strengthening constraint, recipe cut or symmetry row cuts off a valid schedule.
TEST(ModelP, ExpressesRandomSchedulesOfOddPlants) {
    for (std::uint64_t seed = 1; seed <= 25; ++seed) {
        SCOPED_TRACE(seed);
        const Generated generated = generate({.seed = seed, .orders = 6, .odd = true});
        expectExpressed(generated.scenario, generated.witness);
    }
}

TEST(ModelP, ExpressesDeliveriesSideBySideAndRunsAcrossPeriods) {
    plant::Scenario scenario = swingPlant();
    scenario.components[0].supply = {{0, 1}, {2, 3}, {11, 0}};
    scenario.orders[1].quantity = 20;
    scenario.orders.push_back({"O3", "Premium", 10, {}, 15, 5, 1});
    plant::Schedule schedule = richSchedule();
    schedule.deliveries = {
        {"O1", "T", 5, 9, 30}, {"O1", "T", 6, 8, 10}, {"O2", "T", 14, 16, 20}, {"O3", "T", 15, 18, 10}};
    expectExpressed(scenario, schedule);
}

TEST(ModelP, RefusesSchedulesThatBreakARule) {
    using Change = std::function<void(plant::Scenario&)>;
    const std::vector<Change> changes{
        [](auto& s) { s.blenders[0].tanks.emplace(); },
        [](auto& s) { s.blenders[0].maxRate = 9; },
        [](auto& s) { s.blenders[0].minRate = 11; },
        [](auto& s) { s.blenders[0].grades[1].value.minQuantity = 31; },
        [](auto& s) { s.blenders[0].grades[1].value.minHours = 3.5; },
        [](auto& s) { s.blenders[0].grades[1].value.setupHours = 7; },
        [](auto& s) { s.blenders[0].initialGrade.reset(); },
        [](auto& s) {
            s.blenders[0].outages.push_back({11, 12});
        },
        [](auto& s) {
            s.grades[0].recipe.push_back({"Low", {0.3, {}}});
        },
        [](auto& s) { s.grades[0].closingMin = 1; },
        [](auto& s) {
            s.components[1].quality.push_back({3, {{"RON", 40}}});
        },
        [](auto& s) { s.components[0].maxDrawRate = 9; },
        [](auto& s) { s.components[0].min = 45; },
        [](auto& s) { s.components[0].closingMin = 45; },
        [](auto& s) {
            s.components[0].supply = {{0, 70}, {2, 0}};
        },
        [](auto& s) { s.tanks[0].max = 44; },
        [](auto& s) { s.tanks[0].initial = 6; },
        [](auto& s) { s.tanks[0].maxDeliveryRate = 9; },
        [](auto& s) {
            s.tanks[0].outages.push_back({1, 2});
        },
        [](auto& s) {
            s.tanks[0].outages.push_back({15, 16});
        },
        [](auto& s) { s.orders[0].maxRate = 9; },
        [](auto& s) { s.orders[0].earliest = 6; },
        [](auto& s) { s.orders[0].quantity = 41; },
    };
    for (std::size_t k = 0; k < changes.size(); ++k) {
        SCOPED_TRACE(k);
        plant::Scenario scenario = swingPlant();
        changes[k](scenario);
        ASSERT_FALSE(plant::verify(scenario, richSchedule()).valid());
        EXPECT_GT(Built(scenario, richSchedule(), {.strengthening = false}).heldViolation(), 1e-3);
    }
}

TEST(ModelP, HasOnlyValidSchedulesAsSolutions) {
    for (unsigned seed = 1; seed <= 4; ++seed) {
        SCOPED_TRACE(seed);
        const plant::Scenario scenario = busyPlant(seed % 2 == 0 ? Basis::Mass : Basis::Volume, seed);
        expectValidCorners(scenario, searched(scenario), seed);
    }
}

TEST(ModelP, KeepsOneOfTwoIdenticalBlendersBusier) {
    plant::Scenario scenario = swingPlant();
    scenario.blenders.push_back(scenario.blenders[0]);
    scenario.blenders[1].name = "Twin";
    const plant::Result result = solve(scenario, loopAlone());
    ASSERT_EQ(result.status, Status::Optimal);
    EXPECT_NEAR(result.cost->total(), 552, 0.06);
    EXPECT_EQ(result.schedule.blends.front().blender, "B");
}

TEST(SlotMethods, FindTheOptimumWithAndWithoutTheFourConstraints) {
    for (const Method method : {Method::Pmcr, Method::Nmdt}) {
        Options options = loopAlone(method);
        options.slotModel.strengthening = method == Method::Pmcr;
        const plant::Result result = solve(swingPlant(), options);
        ASSERT_EQ(result.status, Status::Optimal);
        EXPECT_NEAR(result.cost->total(), 552, 0.06);
        ASSERT_FALSE(result.iterations.empty());
        EXPECT_EQ(result.iterations[0].action, "start");
        EXPECT_EQ(result.iterations[0].partitions, method == Method::Pmcr ? 2 : 10);
        EXPECT_NEAR(result.iterations.back().upper.value_or(0), result.cost->total(), 1e-3);
    }
}

TEST(SlotMethods, ClaimNoProofWhenTheSlotsAreTooFew) {
    Options options = loopAlone();
    options.slotModel.slots = 1;
    const plant::Result result = solve(swingPlant(), options);
    EXPECT_EQ(result.status, Status::Unknown);
    EXPECT_THAT(result.reasons.at(0).text, HasSubstr("no solution with 1 slot on"));
}

TEST(SlotMethods, GiveABoundThatRestsOnTheSlotsItsOwnScope) {
    // One run must wait for its components; a second would let the first order leave on time.
    plant::Scenario scenario = swingPlant();
    scenario.components[0].initial = 16;
    scenario.components[0].supply = {{0, 0.5}};
    scenario.orders[1] = {"O2", "Regular", 15, 30, 48};
    Options options = loopAlone();
    options.slotModel.slots = 1;
    const plant::Result narrow = solve(scenario, options);
    const plant::Result wide = solve(scenario, loopAlone());
    ASSERT_TRUE(narrow.bound && wide.cost);
    EXPECT_EQ(narrow.boundScope, BoundScope::SlotModel);
    EXPECT_GT(*narrow.bound, wide.cost->total() + 1);

    options.start = wide.schedule;
    const plant::Result held = solve(scenario, options);
    EXPECT_LE(held.cost.value().total(), wide.cost->total());
    EXPECT_LE(held.bound.value(), wide.cost->total());
}

TEST(SlotMethods, BoundAllSchedulesWhenTheBestIsBeyondP) {
    plant::Scenario scenario = swingPlant();
    scenario.components[0].initial = 0.0001; // too little for a run of P, which must wait for the supply
    scenario.components[0].supply = {{20, 5}};
    scenario.blenders[0] = {"B", {}, 20, "Regular", {}, {{"Regular", {{}, {}, {}, 3}}}};
    scenario.orders = {{"O1", "Regular", 0.0002, {}, 2, {}, 10}, {"O2", "Regular", 50, 30, 48}};
    Options options = loopAlone();
    options.start = {{{"B", "Regular", "T", 0, 1, {{"High", 0.0001}, {"Low", 0.0001}}},
                      {"B", "Regular", "T", 30, 35, {{"High", 21}, {"Low", 29}}}},
                     {{"O1", "T", 1, 2, 0.0002}, {"O2", "T", 35, 40, 50}}};
    const plant::Result result = solve(scenario, options);
    EXPECT_EQ(result.schedule, plant::withRunNames(*options.start));
    EXPECT_EQ(result.boundScope, BoundScope::AllSchedules);
    EXPECT_GT(result.iterations.at(0).lower.value_or(0), result.cost.value().total());
}

TEST(SlotMethods, KeepPinsAndFrozenHours) {
    Options options = loopAlone();
    options.start = richSchedule();
    options.start->blends.pop_back(); // so that the start is not valid
    options.start->deliveries[1].pinned = true;
    options.keepUntil = 4.5;
    const plant::Result result = solve(swingPlant(), options);
    ASSERT_EQ(result.status, Status::Optimal);
    options.start->blends[0].pinned = true;
    EXPECT_EQ(result.schedule.blends.at(0), plant::withRunNames(*options.start).blends[0]);
    EXPECT_EQ(result.schedule.deliveries.back(), options.start->deliveries[1]);
    EXPECT_GE(result.schedule.deliveries.front().start, 4.5);
    EXPECT_NEAR(result.cost->total(), 552 + 40 * (8.75 - 7), 0.07);
}

TEST(SlotMethods, ProveInfeasibilityOnlyForAllSchedules) {
    plant::Scenario scenario = swingPlant();
    scenario.grades[1].specs[0].value.min = 101;
    const plant::Result result = solve(scenario, loopAlone());
    EXPECT_EQ(result.status, Status::Infeasible);
    EXPECT_EQ(result.boundScope, BoundScope::AllSchedules);
}

TEST(SlotMethods, StopWhenAsked) {
    std::atomic<bool> stop = false;
    const plant::Result result =
        solve(busyPlant(Basis::Volume, 1), {.method = Method::Nmdt, .timeLimit = 1e6, .gap = 0, .threads = 1},
              {[&](const plant::Result& best) { stop = best.cost.has_value(); }, &stop});
    EXPECT_EQ(result.stoppedBy, plant::StoppedBy::User);
    EXPECT_EQ(result.status, Status::Feasible);
}

TEST(ModelFile, ReadsBackAndSolvesToTheCostWhateverTheNames) {
    plant::Scenario scenario = swingPlant();
    scenario.name = "Plant\nEnd";
    scenario.tanks[0].name = "Бак 1: <= \\* [x]\r\nSubject To";
    const ModelFile file = writeModelP(scenario, {});
    const minlp::Model model = minlp::parseLp(file.text);
    EXPECT_EQ(model.statistics(), file.statistics);
    EXPECT_NEAR(minlp::solve(model, {.threads = 1}).objective.value_or(0), 552, 0.06);
    for (const char* row :
         {"least_blend_cost:", "least_delivery_runs:", "least_blend_runs_g1:", "least_changeovers:"}) {
        EXPECT_THAT(file.text, HasSubstr(row));
        EXPECT_THAT(writeModelP(scenario, {.slotModel = {.strengthening = false}}).text, testing::Not(HasSubstr(row)));
    }
}

} // namespace
} // namespace blendwright::scheduling::slot_model
