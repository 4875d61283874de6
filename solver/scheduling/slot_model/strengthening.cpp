#include "scheduling/slot_model/strengthening.h"

#include <algorithm>
#include <cmath>

namespace blendwright::scheduling::slot_model {
namespace {

constexpr int pricesPerPage = 4;
constexpr int tangentRecipesPerPage = 2;

double leastBlendCost(Instance instance, RecipeBook& book, const FluidResult& fluid, const backend::Limit& limit) {
    if (std::ranges::all_of(instance.orders, [](const Instance::Order& order) { return order.demurrage == 0; })) {
        return fluid.componentBound;
    }
    for (Instance::Order& order : instance.orders) {
        order.demurrage = 0;
    }
    return quickBound(instance, book, limit).componentBound;
}

/// Scales a direction to a length of 1 within the plane of the recipes, and keeps it if it is new.
void addDirection(PerComponent direction, std::vector<PerComponent>& directions) {
    const double mean = dot(direction, PerComponent(direction.size(), 1.0)) / countOf(direction);
    for (double& part : direction) {
        part -= mean;
    }
    const double length = std::sqrt(dot(direction, direction));
    if (length < 1e-9) {
        return;
    }
    for (double& part : direction) {
        part /= length;
    }
    if (std::ranges::none_of(directions, [&](const PerComponent& other) { return dot(other, direction) > 1 - 1e-5; })) {
        directions.push_back(std::move(direction));
    }
}

/// The prices at which the quick bound buys, and the slopes of the RT-70 specs at the recipes that it likes.
std::vector<PerComponent> cutDirections(const Instance& instance, const RecipeBook& book, int page,
                                        const std::vector<PerComponent>& premiums) {
    std::vector<PerComponent> directions;
    addDirection(instance.costs(), directions);
    for (int k = 0; k < countOf(premiums) && countOf(directions) < pricesPerPage; ++k) {
        PerComponent prices = instance.costs();
        std::ranges::transform(prices, premiums[k], prices.begin(), std::plus());
        addDirection(std::move(prices), directions);
    }
    const PeriodSpecs& specs = book.space(page).periods.front();
    for (int k = 0; k < std::min(tangentRecipesPerPage, countOf(book.recipes(page))); ++k) {
        for (const CurvedSpec& spec : specs.curved) {
            PerComponent tangent;
            specs.margin(spec, book.recipes(page)[k], &tangent);
            addDirection(std::move(tangent), directions);
        }
    }
    return directions;
}

void addRecipeCuts(const Instance& instance, RecipeBook& book, const FluidResult& fluid, int grade, int period,
                   const backend::Limit& limit, std::vector<RecipeCut>& cuts) {
    const int page = book.page(grade, period, period);
    if (book.space(page).periods.front().curved.empty()) {
        return; // P's rows for linear specs are exact already
    }
    const std::vector<double> edges = quickEdges(instance);
    std::vector<PerComponent> premiums;
    for (int bucket = 0; bucket < countOf(fluid.premiums); ++bucket) {
        if (instance.periodAt(edges[bucket]) == period) {
            premiums.push_back(fluid.premiums[bucket]);
        }
    }
    for (PerComponent row : cutDirections(instance, book, page, premiums)) {
        // No fractions come to more than 1 in a direction of length 1, so 2 rules out a grade that has no recipe.
        const double least = std::min(2.0, book.proveCheapest(page, row, 1e-5, limit).bound);
        if (std::isfinite(least)) {
            for (double& part : row) {
                part -= least - 1e-6;
            }
            cuts.push_back({grade, period, std::move(row)});
        }
    }
}

} // namespace

Strengthening strengthen(const Instance& instance, RecipeBook& book, const FluidResult& fluid,
                         const SlotOptions& options, const backend::Limit& limit) {
    Strengthening found;
    if (options.strengthening) {
        found.counts.emplace(instance);
        found.blendCost = leastBlendCost(instance, book, fluid, limit);
        found.blendCostAndDemurrage = fluid.componentBound;
    }
    for (int grade = 0; options.recipeCuts && grade < instance.gradeCount(); ++grade) {
        for (int period = 0; period < countOf(instance.periodStarts) && !limit.reached(); ++period) {
            addRecipeCuts(instance, book, fluid, grade, period, limit, found.cuts);
        }
    }
    return found;
}

} // namespace blendwright::scheduling::slot_model
