#include "scheduling/tidying/tidy.h"

#include "plant/inventory.h"
#include "plant/printed_recipes.h"
#include "plant/round_figures.h"
#include "scheduling/generator/generator.h"
#include "small_plant.h"

#include <gmock/gmock.h>

namespace blendwright::scheduling {
namespace {

using plant::Schedule;

double shareIn(const plant::Blend& blend, const std::string& component) {
    const auto* part = plant::findNamed(blend.components, component);
    return part != nullptr ? part->value / blend.quantity() : 0;
}

double totalOf(const plant::Scenario& scenario, const Schedule& schedule) {
    const plant::Verdict verdict = plant::verify(scenario, schedule);
    EXPECT_TRUE(verdict.valid()) << verdict.violations.front().text;
    return verdict.cost.total();
}

/// The small plant with a RON of 90.123, whose cheapest recipe has 50.615% of High.
plant::Scenario awkwardPlant() {
    plant::Scenario scenario = smallPlant();
    scenario.grades[0].specs[0].value.min = 90.123;
    return scenario;
}

Schedule awkwardSchedule() {
    return {{{"Blender", "Regular", "Tank", 1.01, 6.01, {{"High", 50.615}, {"Low", 49.385}}}},
            {{"First", "Tank", 10.02, 13.02, 60}, {"Second", "Tank", 30, 32, 40}}};
}

Options tidyingWork(double work) {
    Options options = fixedWork(work);
    options.tidy = true;
    return options;
}

TEST(Tidying, RoundsTowardsTheSpecAndSaysWhatThatCost) {
    const plant::Result result = solveStrictly(awkwardPlant(), tidyingWork(0.5));
    ASSERT_EQ(result.schedule.blends.size(), 1U);
    EXPECT_NEAR(shareIn(result.schedule.blends[0], "High"), 0.507, 1e-12);
    EXPECT_NEAR(result.tidyingCost.value_or(0), (50.7 - 50.615) * (10 - 6), 1e-6);
    EXPECT_EQ(result.cost->total(), totalOf(awkwardPlant(), result.schedule));
    EXPECT_FALSE(solveStrictly(awkwardPlant(), fixedWork(0.5)).tidyingCost);
}

TEST(Tidying, LeavesAScheduleOptimalOnlyWithinTheGapAskedFor) {
    Options options = tidyingWork(0.5);
    const plant::Result tight = solveStrictly(awkwardPlant(), options);
    EXPECT_GT(tight.gap(), options.gap);
    EXPECT_EQ(tight.status, plant::Status::Feasible);
    options.gap = 0.001;
    EXPECT_EQ(solveStrictly(awkwardPlant(), options).status, plant::Status::Optimal);
}

TEST(Tidying, FollowsEveryMethod) {
    for (const Method method : {Method::Pmcr, Method::Nmdt}) {
        const plant::Result result =
            solveStrictly(awkwardPlant(), {.method = method, .gap = 0.01, .threads = 1, .tidy = true});
        ASSERT_TRUE(result.tidyingCost);
        EXPECT_EQ(plant::tidinessOf(awkwardPlant(), result.schedule).untidy(), 0);
    }
}

TEST(Tidying, FollowsAStop) {
    const plant::Scenario scenario = generate({.seed = 4, .orders = 12}).scenario;
    std::atomic<bool> stop = false;
    const Observer observer{[&](const plant::Result& sofar) { stop = sofar.cost.has_value(); }, &stop};
    const plant::Result result =
        solveStrictly(scenario, {.timeLimit = 200, .gap = 0, .threads = 1, .tidy = true}, observer);
    EXPECT_EQ(result.stoppedBy, plant::StoppedBy::User);
    const plant::Tidiness tidiness = plant::tidinessOf(scenario, result.schedule);
    EXPECT_GE(tidiness.tidyRecipes, 0.8 * tidiness.recipes);
    EXPECT_GE(tidiness.roundTimes, 0.9 * tidiness.times);
}

TEST(Tidying, GoesByTheClockAndNotByTheHoursFromTheStart) {
    plant::Scenario scenario = awkwardPlant();
    scenario.start = "2027-03-01T06:02:00";
    const Schedule schedule = tidied(scenario, awkwardSchedule());
    EXPECT_NEAR(schedule.blends[0].start * 60, 63, 1e-9);
    EXPECT_NEAR(schedule.blends[0].end * 60, 363, 1e-9);
    EXPECT_NEAR(schedule.deliveries[1].start * 60, 30 * 60 + 3, 1e-9); // its order opens at hour 30
}

TEST(Tidying, TakesOutDustOrMakesItUp) {
    plant::Scenario scenario = smallPlant();
    scenario.components.push_back(scenario.components[0]);
    scenario.components[2].name = "Dear";
    scenario.components[2].cost = 30;
    Schedule schedule = awkwardSchedule();
    schedule.blends[0].components = {{"High", 49.7}, {"Low", 50}, {"Dear", 0.3}};
    EXPECT_EQ(shareIn(tidied(scenario, schedule).blends[0], "Dear"), 0);
    scenario.components[0].initial = 49.7;
    EXPECT_NEAR(shareIn(tidied(scenario, schedule).blends[0], "Dear"), 0.005, 1e-12);
}

TEST(Tidying, LeavesARecipeThatNoRoundOneCanReplace) {
    plant::Scenario scenario = awkwardPlant();
    scenario.grades[0].specs[0].value.max = 90.123;
    const Schedule schedule = tidied(scenario, awkwardSchedule());
    EXPECT_NEAR(shareIn(schedule.blends[0], "High"), 0.50615, 1e-9);
    EXPECT_EQ(plant::tidinessOf(scenario, schedule).roundTimes, 6);
}

TEST(Tidying, StartsALiftSoonerRatherThanMakeItLate) {
    plant::Scenario scenario = awkwardPlant();
    scenario.orders[0].due = 13.07;
    Schedule schedule = awkwardSchedule();
    schedule.deliveries[0] = {"First", "Tank", 10.07, 13.07, 60};
    EXPECT_EQ(tidied(scenario, schedule).deliveries[0], (plant::Delivery{"First", "Tank", 10, 13, 60}));
}

TEST(Tidying, KeepsATidyStartThatTheSearchOnlyMakesUntidy) {
    const plant::Scenario scenario = generate({.seed = 2, .orders = 8}).scenario;
    Options options = tidyingWork(0.3);
    const plant::Result first = solveStrictly(scenario, options);
    options.start = first.schedule;
    options.workLimit = 0.1;
    EXPECT_EQ(solveStrictly(scenario, options).schedule, first.schedule);
}

/// Two runs share 20 of Low, which is cheap and scarce, so it is all the same which of them gets it.
std::pair<plant::Scenario, Schedule> twoRunsThatShareAComponent(double lowInFirst) {
    plant::Scenario scenario = smallPlant();
    scenario.components[1].initial = 20;
    scenario.grades[0].specs.pop_back();
    const double lowInSecond = 20 - lowInFirst;
    return {scenario,
            {{{"Blender", "Regular", "Tank", 0, 5, {{"High", 60 - lowInFirst}, {"Low", lowInFirst}}},
              {"Blender", "Regular", "Tank", 20, 25, {{"High", 40 - lowInSecond}, {"Low", lowInSecond}}}},
             {{"First", "Tank", 10, 13, 60}, {"Second", "Tank", 30, 32, 40}}}};
}

TEST(Simplifying, SteadiesAGradesRecipeWhereThatIsFree) {
    const auto [scenario, schedule] = twoRunsThatShareAComponent(0.1);
    const Schedule simpler = simplified(scenario, schedule, Money{1e-5});
    EXPECT_NEAR(shareIn(simpler.blends[0], "Low"), 0.2, 1e-6);
    EXPECT_NEAR(shareIn(simpler.blends[1], "Low"), 0.2, 1e-6);
    EXPECT_NEAR(totalOf(scenario, simpler), totalOf(scenario, schedule), 1e-5);
    EXPECT_EQ(simplified(scenario, schedule, Money{1e-5}, {.start = schedule}), schedule);
}

TEST(Simplifying, DropsAComponentOnlyWhereThatIsFree) {
    plant::Scenario scenario = smallPlant();
    scenario.components.push_back(scenario.components[1]);
    scenario.components[2].name = "Twin";
    Schedule schedule = awkwardSchedule();
    schedule.blends[0].components = {{"High", 50}, {"Low", 49.8}, {"Twin", 0.2}};
    EXPECT_THAT(simplified(scenario, schedule, Money{1e-5}).blends[0].components, testing::SizeIs(2));
    scenario.components[2].cost = 5.99;
    scenario.components[2].initial = 0.2;
    EXPECT_EQ(simplified(scenario, schedule, Money{1e-5}), schedule);
}

GeneratorOptions plantOfAnyKind(int seed) {
    return {.seed = static_cast<std::uint64_t>(seed),
            .orders = 6 + seed % 7,
            .odd = (seed & 1) != 0,
            .logistics = (seed & 2) != 0,
            .quality = (seed & 4) != 0};
}

/// Pins every fifth record, makes every third firm, and numbers the runs.
Schedule withMarks(Schedule schedule) {
    int count = 0;
    const auto mark = [&](auto& record) {
        ++count;
        record.pinned = count % 5 == 0;
        record.firm = count % 3 == 0;
    };
    for (plant::Blend& blend : schedule.blends) {
        mark(blend);
        blend.name = std::to_string(count);
    }
    std::ranges::for_each(schedule.deliveries, mark);
    return schedule;
}

void expectMarksKept(const Schedule& before, const Schedule& after, double frozenUntil) {
    ASSERT_EQ(after.blends.size(), before.blends.size());
    ASSERT_EQ(after.deliveries.size(), before.deliveries.size());
    for (const plant::Blend& old : before.blends) {
        const plant::Blend& now = *plant::findNamed(after.blends, old.name);
        EXPECT_EQ(std::tie(now.blender, now.grade, now.tank, now.order, now.firm, now.pinned),
                  std::tie(old.blender, old.grade, old.tank, old.order, old.firm, old.pinned));
        EXPECT_TRUE(old.pinned || old.start < frozenUntil ? now == old : now.start >= frozenUntil);
        EXPECT_TRUE(!old.firm || std::abs(now.start - old.start) + std::abs(now.end - old.end) < 1);
    }
    for (const plant::Delivery& old : before.deliveries) {
        EXPECT_TRUE((!old.pinned && old.start >= frozenUntil) || std::ranges::count(after.deliveries, old) > 0);
    }
    const auto isFrozen = [&](const plant::Delivery& delivery) { return delivery.start < frozenUntil; };
    EXPECT_EQ(std::ranges::count_if(after.deliveries, isFrozen), std::ranges::count_if(before.deliveries, isFrozen));
}

TEST(Tidying, KeepsAnyPlantsScheduleValidAndItsPinsAndIsDoneOnce) {
    for (int seed = 0; seed < 24; ++seed) {
        SCOPED_TRACE(seed);
        const auto [scenario, witness] = generate(plantOfAnyKind(seed));
        const Schedule marked = withMarks(witness);
        const Options options{.keepUntil = seed % 3 == 0 ? scenario.horizon / 5 : 0};
        const Schedule once = tidied(scenario, marked, options);
        EXPECT_TRUE(plant::verify(scenario, once).valid());
        expectMarksKept(marked, once, *options.keepUntil);
        EXPECT_EQ(tidied(scenario, once, options), once);

        const Schedule simpler = simplified(scenario, marked, Money{0}, options);
        EXPECT_LE(totalOf(scenario, simpler), totalOf(scenario, marked));
        expectMarksKept(marked, simpler, *options.keepUntil);
    }
}

TEST(Tidying, RoundsMostOfASolvedPlantAndWhatIsPrintedIsValid) {
    plant::Tidiness all;
    for (int seed = 0; seed < 16; seed += 2) {
        SCOPED_TRACE(seed);
        const auto [scenario, witness] = generate(plantOfAnyKind(seed));
        Options options = fixedWork(0.1);
        options.start = witness;
        const plant::Result result = solveStrictly(scenario, options);
        const Schedule schedule = tidied(scenario, result.schedule);
        EXPECT_LE(totalOf(scenario, schedule), 1.003 * result.cost->total());
        for (const Schedule* shown : {&result.schedule, &schedule}) {
            EXPECT_TRUE(plant::verify(scenario, plant::withPrintedRecipes(scenario, *shown)).valid());
        }
        const plant::Tidiness one = plant::tidinessOf(scenario, schedule);
        all = {all.recipes + one.recipes, all.tidyRecipes + one.tidyRecipes, all.times + one.times,
               all.roundTimes + one.roundTimes};
    }
    EXPECT_GE(all.tidyRecipes, 0.9 * all.recipes);
    EXPECT_GE(all.roundTimes, 0.9 * all.times);
}

TEST(PrintedRecipes, HaveTheDigitsThatKeepThemOnSpec) {
    const auto printed = [](const plant::Scenario& scenario) {
        return plant::withPrintedRecipes(scenario, awkwardSchedule()).blends[0];
    };
    EXPECT_EQ(plant::decimalsOfShares(printed(smallPlant())), 2);
    EXPECT_NEAR(shareIn(printed(smallPlant()), "High"), 0.50615, 0.00006);
    plant::Scenario narrow = awkwardPlant();
    narrow.grades[0].specs[0].value.max = 90.123;
    EXPECT_EQ(plant::decimalsOfShares(printed(narrow)), 3);
    EXPECT_NEAR(shareIn(printed(narrow), "High"), 0.50615, 1e-12);
}

} // namespace
} // namespace blendwright::scheduling
