#include "searched_plant.h"

namespace blendwright::scheduling {
namespace {

/// As much of a timetable as the pricer reads, with the tasks' hours and quantities as they are.
Timetable timetableAsItStands(const Sequence& tasks, const SearchInstance& instance) {
    Timetable table{.tasks = tasks, .batches = std::vector<Batch>(instance.tanks.size())};
    for (int place = 0; place < countOf(tasks); ++place) {
        if (tasks[place].isRun()) {
            table.batches.push_back({.run = place});
        }
    }
    return table;
}

/// The estimate for a run of 100 in five hours, in the small plant with 1 of Low arriving each hour.
double estimateOfOneRun(double start, double openingLow, std::optional<double> premiumOfLow) {
    plant::Scenario scenario = smallPlant();
    scenario.components[1].initial = openingLow;
    scenario.components[1].supply = {{0, 1}};
    const SearchInstance instance(makeInstance(scenario));
    RecipeBook book(scenario);
    StockPricer pricer(instance, book, 1000);
    if (premiumOfLow) {
        pricer.learn({{0, instance.units.scaled(Price{*premiumOfLow})}});
    }
    const Task run{.blender = 0, .quantity = instance.units.scaled(Quantity{100}), .start = start, .end = start + 5};
    return instance.units.money(pricer.cost(timetableAsItStands({run}, instance))).value;
}

TEST(StockPricer, KnowsOnlyTheCheapestRecipeAtFirst) {
    EXPECT_NEAR(estimateOfOneRun(0, 30, std::nullopt), 800, 0.01);
}

TEST(StockPricer, ChargesForWhatARunDrainsFromATank) {
    // The run wants 50 of Low. What has not arrived when it ends is replaced by High, which costs 4 more.
    EXPECT_NEAR(estimateOfOneRun(0, 30, 4), 800 + 15 * 4, 0.01);
    EXPECT_NEAR(estimateOfOneRun(10, 30, 4), 800 + 5 * 4, 0.01);
    EXPECT_NEAR(estimateOfOneRun(20, 30, 4), 800, 0.01);
}

TEST(StockPricer, ChargesForWhatOverflowsBeforeARun) {
    // The tank is full at hour 10.
    EXPECT_NEAR(estimateOfOneRun(5, 290, -1), 800, 0.01);
    EXPECT_NEAR(estimateOfOneRun(25, 290, -1), 800 + 15, 0.01);
}

TEST(StockPricer, NeverEstimatesMoreThanTheLpPaysForTheSameTiming) {
    // The pricer adds in single precision, and the recipe book's quick answer can be a little dearer than the best.
    constexpr double allowedExcess = 1e-3;
    int checked = 0;
    int aboveRoughCost = 0;
    forEachPlant(9, 10, [&](SearchedPlant& searched) {
        const SearchInstance& instance = searched.instance;
        StockPricer& pricer = searched.evaluator.pricer();
        Polisher polisher(instance, searched.book, searched.scales.stockPenalty, searched.board.limit());
        searched.walk(300, [&](const Timetable& table) {
            if (!table.feasible() || !searched.random.chance(0.05)) {
                return;
            }
            const Solution mixed = polisher.mix(table.tasks, 1e-3 * searched.scales.batchCost);
            pricer.learn(mixed.premiums);
            // The pricer shuns a run that only its heel can put on spec, whereas a mix leaves that to settling.
            const auto hasNoRecipe = [&](const Task& task) {
                return task.isFill() && searched.book.recipes(pageOf(instance, searched.book, task)).empty();
            };
            if (!mixed.valid() || std::ranges::any_of(mixed.tasks, hasNoRecipe)) {
                return;
            }
            double paid = 0;
            for (const PerComponent& draws : mixed.draws) {
                paid += draws.empty() ? 0 : dot(instance.costs(), draws);
            }
            for (std::size_t k = 0; k < mixed.trades.size(); ++k) {
                paid += instance.trades[k].cost * mixed.trades[k];
            }
            const Timetable timed = timetableAsItStands(mixed.tasks, instance);
            const double allowed = allowedExcess * std::max(std::abs(paid), searched.scales.quantity);
            EXPECT_LE(pricer.cost(timed), paid + allowed);
            aboveRoughCost += pricer.cost(timed) > pricer.roughCost(timed) + allowed ? 1 : 0;
            ++checked;
        });
    });
    EXPECT_GT(checked, 30);
    EXPECT_GT(aboveRoughCost, 10);
}

} // namespace
} // namespace blendwright::scheduling
