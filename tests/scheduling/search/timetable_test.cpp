#include "searched_plant.h"

#include <gmock/gmock.h>

namespace blendwright::scheduling {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using testing::Pair;
using testing::UnorderedElementsAre;

/// The small plant with a second grade, a second tank and a third order. Its quantities need no scaling.
class TwoGrades : public testing::Test {
protected:
    static constexpr int regular = 0, premium = 1;         // grades
    static constexpr int tank = 0, spare = 1;              // each holds 120 and gives 20 an hour
    static constexpr int first = 0, second = 1, third = 2; // orders of 60, 40 and 30

    static plant::Scenario scenario() {
        plant::Scenario made = smallPlant();
        made.grades.push_back({"Premium", {{"RON", {94, {}}}}});
        made.blenders[0].initialGrade = "Regular";
        made.blenders[0].grades = {{"Regular", {.minQuantity = 10, .minHours = 1, .setupHours = 1, .runCost = 7}},
                                   {"Premium", {.minQuantity = 10, .minHours = 2, .setupHours = 3, .runCost = 9}}};
        made.tanks[0].grades.emplace_back("Premium");
        made.tanks[0].changeoverCost = 5;
        made.tanks.push_back(made.tanks[0]);
        made.tanks[1].name = "Spare";
        made.orders.push_back({.name = "Third", .grade = "Premium", .quantity = 30, .due = 48});
        return made;
    }

    static Task run(int into, int grade) { return {.tank = into, .grade = grade, .blender = 0}; }
    [[nodiscard]] Task lift(int from, int order, double target = 0) const {
        return {.tank = from, .grade = instance.orders[order].grade, .order = order, .target = target};
    }
    [[nodiscard]] double money(double scaled) const { return instance.units.money(scaled).value; }

    void size(Sequence tasks) {
        table = {.tasks = std::move(tasks)};
        ASSERT_TRUE(Sizer(instance).size(table));
    }
    [[nodiscard]] std::vector<double> each(double Task::*field) const {
        std::vector<double> values;
        for (const Task& task : table.tasks) {
            values.push_back(task.*field);
        }
        return values;
    }

    SearchInstance instance{makeInstance(scenario())};
    Timetable table;
};

class Precedences : public TwoGrades {
protected:
    void link(Sequence tasks) {
        size(std::move(tasks));
        precedence.link(table.tasks);
    }
    [[nodiscard]] std::vector<std::pair<int, double>> awaited(int place) const {
        std::vector<std::pair<int, double>> all;
        precedence.forEachAwaited(place, [&](int other, double lag) { all.emplace_back(other, lag); });
        return all;
    }
    [[nodiscard]] std::vector<int> sharing(int place, Precedence::Shared rate) const {
        std::vector<int> all;
        precedence.forEachSharing(place, rate, [&](int other) { all.push_back(other); });
        return all;
    }

    Precedence precedence{instance};
};

TEST_F(Precedences, ALiftAwaitsItsFillAndAFillTheLiftsAndTheSetup) {
    link({run(tank, regular), lift(tank, first), lift(tank, second), run(tank, premium), lift(tank, third)});
    EXPECT_THAT(awaited(0), IsEmpty());
    EXPECT_THAT(awaited(2), ElementsAre(Pair(0, 0)));
    EXPECT_THAT(awaited(3), UnorderedElementsAre(Pair(0, 3), Pair(1, 0), Pair(2, 0)));
    EXPECT_THAT(awaited(4), ElementsAre(Pair(3, 0)));
    EXPECT_EQ(precedence.release(0), 0);
    EXPECT_EQ(precedence.release(2), 30);
}

TEST_F(Precedences, LiftsShareTheRatesOfTheirTankAndOrderUnlessEmpty) {
    link({run(tank, regular), run(spare, regular), lift(tank, first, 20), lift(tank, second, 0), lift(spare, first),
          lift(spare, second)});
    EXPECT_THAT(sharing(4, Precedence::Shared::Order), ElementsAre(2));
    EXPECT_THAT(sharing(4, Precedence::Shared::Tank), IsEmpty());
    EXPECT_THAT(sharing(5, Precedence::Shared::Tank), ElementsAre(4));
    EXPECT_THAT(sharing(5, Precedence::Shared::Order), IsEmpty());
}

TEST_F(Precedences, LeaveTimeForTheSetupsAtBothEnds) {
    instance.blenders[0].freeAt = 4;
    instance.blenderHandovers[0] = {regular, 20};
    link({run(tank, premium)});
    EXPECT_EQ(precedence.release(0), 4 + 3);
    EXPECT_EQ(precedence.deadline(0), 20 - 1);
    EXPECT_EQ(precedence.clash(), 0);

    instance.blenderHandovers[0] = {premium, 5};
    link({});
    EXPECT_EQ(precedence.clash(), 4 + 3 - 5);
}

using Sizing = TwoGrades;

TEST_F(Sizing, ARunMakesWhatIsLiftedLessTheOpeningStock) {
    instance.tanks[tank].initial = 15;
    size({run(tank, regular), lift(tank, first), lift(tank, second), run(tank, premium), lift(tank, third)});
    EXPECT_THAT(each(&Task::quantity), ElementsAre(85, 60, 40, 30, 30));
    EXPECT_EQ(money(table.fixedCost), 7 + 9 + 5 + 3 * 1);
    EXPECT_TRUE(table.feasible());
}

TEST_F(Sizing, RefusesALiftThatMeetsAnotherGrade) {
    table.tasks = {run(tank, premium), lift(tank, first)};
    EXPECT_FALSE(Sizer(instance).size(table));
}

TEST_F(Sizing, ASplitOrderFirstDrainsWhatWouldBeLeftOver) {
    instance.tanks[spare].initial = 25;
    size({lift(spare, first), run(tank, regular), lift(tank, first)});
    EXPECT_THAT(each(&Task::quantity), ElementsAre(25, 35, 35));
}

TEST_F(Sizing, ARunWorksAheadOnlyForLiftsThatWillCome) {
    Task eager = run(tank, regular);
    eager.target = 120;
    size({eager, lift(tank, first), run(tank, regular), lift(tank, second)});
    EXPECT_THAT(each(&Task::quantity), ElementsAre(90, 60, 10, 40));
}

TEST_F(Sizing, TheLastRunMakesTheClosingStock) {
    instance.closingStock[regular] = 70;
    size({run(tank, regular), lift(tank, first)});
    EXPECT_THAT(each(&Task::quantity), ElementsAre(120, 60));
    EXPECT_EQ(table.shortage, 10);
}

TEST_F(Sizing, CountsWhatIsMissingOrDoesNotFitOrIsLeftAtAChangeover) {
    instance.tanks[tank].initial = 15;
    size({lift(tank, first)});
    EXPECT_EQ(table.shortage, 45);
    size({run(tank, premium), lift(tank, third)});
    EXPECT_EQ(table.overrun, 15);
    instance.tanks[spare].room = 80;
    size({run(spare, regular), lift(spare, first), lift(spare, second)});
    EXPECT_EQ(table.overrun, 20);
    EXPECT_EQ(table.shortage, 0);
    EXPECT_FALSE(table.feasible());
}

class Timing : public TwoGrades {
protected:
    void startEarly(Sequence tasks) {
        size(std::move(tasks));
        timer.startEarly(table);
    }

    Timer timer{instance, 1};
};

TEST_F(Timing, StartsEarlyAndThenDelaysUpToTheDueHours) {
    startEarly({run(tank, regular), lift(tank, first), run(spare, premium), lift(spare, third)});
    EXPECT_THAT(each(&Task::start), ElementsAre(0, 10, 6, 8));
    EXPECT_THAT(each(&Task::end), ElementsAre(3, 13, 8, 9.5));
    timer.delayRuns(table);
    EXPECT_THAT(each(&Task::start), ElementsAre(14, 17, 44.5, 46.5));
}

TEST_F(Timing, WaitsOutAnOutageAndPaysForBeingLate) {
    instance.blenders[0].availability.outages = {{2, 19}};
    startEarly({run(tank, regular), lift(tank, first)});
    EXPECT_THAT(each(&Task::end), ElementsAre(22, 25));
    EXPECT_EQ(money(table.demurrage), 5 * 2);
    timer.delayRuns(table);
    EXPECT_THAT(each(&Task::end), ElementsAre(22, 25));
}

TEST_F(Timing, RunsSlowLiftsSideBySideAsFarAsTheTankAllows) {
    instance.orders[first].maxRate = 4;
    instance.orders[second].earliest = 10;
    startEarly({run(tank, regular), lift(tank, first), lift(tank, second)});
    EXPECT_THAT(each(&Task::start), ElementsAre(0, 10, 10));
    EXPECT_THAT(each(&Task::end), ElementsAre(5, 25, 10 + 40.0 / 16));
}

TEST_F(Timing, SlowsARunToItsComponentsDrawRate) {
    instance.components[0].maxDrawRate = 5;
    timer.expectRecipe(regular, {0.5, 0.5});
    startEarly({run(tank, regular), lift(tank, first)});
    EXPECT_EQ(table.tasks[0].end, 60 / 10);
}

TEST_F(Timing, CountsTheHoursPastTheEnd) {
    instance.orders[second].earliest = 47;
    startEarly({run(tank, regular), lift(tank, second)});
    EXPECT_EQ(table.overtime, 1);
    EXPECT_FALSE(table.feasible());
}

/// Lifts the rules on recipes and component stocks, which a timetable leaves to the LP. Every other rule stays.
plant::Scenario withAnyRecipeAllowed(plant::Scenario scenario) {
    constexpr double plenty = 1e12;
    for (auto& grade : scenario.grades) {
        grade.specs.clear();
        grade.specSteps.clear();
        grade.recipe.clear();
    }
    for (auto& component : scenario.components) {
        component.initial = plenty;
        component.max = 2 * plenty;
        component.maxDrawRate.reset();
        component.minDrawRate.reset();
    }
    return scenario;
}

plant::Schedule recordsWithAnyRecipe(const SearchedPlant& searched, const Timetable& table) {
    Solution solution{.tasks = withoutEmptyTasks(table.tasks)};
    for (const Task& task : solution.tasks) {
        solution.draws.push_back({task.quantity});
    }
    return searched.recordsOf(solution);
}

/// The LP pads or drops such a task.
bool hasTooShortATask(const Timetable& table) {
    return std::ranges::any_of(table.tasks, [](const Task& task) {
        return task.quantity > negligible ? task.end - task.start < plant::shortestRecord : task.isRun();
    });
}

TEST(Timetables, ThatAreFeasiblePassTheVerifierAtTheirOwnCostEarlyOrDelayed) {
    int checked = 0;
    forEachPlant(16, 12, [&](SearchedPlant& searched) {
        const plant::Scenario lenient = withAnyRecipeAllowed(searched.scenario);
        const Units& units = searched.instance.units;
        searched.walk(300, [&](const Timetable& delayed) {
            if (!delayed.feasible() || hasTooShortATask(delayed)) {
                return;
            }
            Timetable early = delayed;
            searched.evaluator.timer().startEarly(early);
            for (const Timetable* table : {&std::as_const(early), &delayed}) {
                const plant::Verdict verdict = plant::verify(lenient, recordsWithAnyRecipe(searched, *table));
                expectValid(verdict);
                const plant::Cost& cost = verdict.cost;
                EXPECT_NEAR(units.scaled(Money{cost.runs + cost.changeovers + cost.deliveries + cost.shortfall}),
                            early.fixedCost, 1e-6);
                EXPECT_NEAR(units.scaled(Money{cost.demurrage}), early.demurrage, 1e-4);
            }
            for (std::size_t place = 0; place < early.tasks.size(); ++place) {
                EXPECT_GE(delayed.tasks[place].start, early.tasks[place].start);
            }
            ++checked;
        });
    });
    EXPECT_GT(checked, 1000);
}

} // namespace
} // namespace blendwright::scheduling
