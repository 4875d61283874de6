#include "scheduling/recipes/recipe_book.h"

#include "scheduling/recipes/local_pricing.h"

#include "scheduling/recipes/spec_writer.h"
#include <algorithm>
#include <cmath>
#include <numeric>

namespace blendwright::scheduling {
namespace {

constexpr std::size_t recipesPerPage = 40;

} // namespace

RecipeBook::RecipeBook(const plant::Scenario& scenario)
    : scenario_(scenario), model_(std::make_shared<plant::BlendModel>(scenario)), sources_(scenario, *model_),
      periodStarts_(qualityPeriods(scenario)) {
    for (const plant::Grade& grade : scenario.grades) {
        const int seasons = countOf(plant::seasonStarts(grade));
        firstRanges_.push_back(firstRanges_.back() + seasons * (seasons + 1) / 2);
    }
    index_.resize(rangeCount() * periodStarts_.size());
}

int RecipeBook::page(int grade, int firstPeriod, int lastPeriod, Seasons seasons) {
    const std::size_t slot = rangeOf(grade, seasons) * periodStarts_.size() + firstPeriod;
    const int further = lastPeriod - firstPeriod;
    if (further >= countOf(index_[slot])) {
        index_[slot].resize(further + 1, none);
    }
    if (index_[slot][further] == none) {
        const int opened = open(grade, firstPeriod, lastPeriod, seasons);
        index_[slot][further] = opened;
    }
    return index_[slot][further];
}

int RecipeBook::add(Page page) {
    const int added = countOf(pages_);
    const std::size_t size = page.space.lower.size();
    pages_.push_back(std::move(page));
    const PerComponent costs(size, 1.0);
    if (const auto recipe = cheapestNear(space(added), costs, PerComponent(size, 1.0 / static_cast<double>(size)))) {
        remember(added, *recipe);
    } else {
        proveCheapest(added, costs, 1, {});
    }
    return added;
}

int RecipeBook::open(int grade, int firstPeriod, int lastPeriod, Seasons seasons) {
    const std::vector<double> hours(periodStarts_.begin() + firstPeriod, periodStarts_.begin() + lastPeriod + 1);
    Page fresh{.space = makeRecipeSpace(scenario_, grade, hours, runSpecs(scenario_, grade, seasons))};
    if (firstPeriod == lastPeriod) {
        return add(std::move(fresh));
    }
    const int opened = countOf(pages_);
    pages_.push_back(std::move(fresh));
    const PerComponent costs(scenario_.components.size(), 1.0);
    for (const auto& seed : recipes(page(grade, firstPeriod, firstPeriod, seasons))) {
        if (const auto recipe = cheapestNear(space(opened), costs, seed)) {
            remember(opened, *recipe);
            break;
        }
    }
    return opened;
}

int RecipeBook::pageWithoutSpecs(int grade) {
    const auto [place, isNew] = pagesWithoutSpecs_.try_emplace(grade);
    if (isNew) {
        place->second = add({.space = makeRecipeSpace(scenario_, grade, {0}, {})});
    }
    return place->second;
}

int RecipeBook::eased(int page) {
    Page& hard = pages_[page];
    if (hard.eased == none) {
        hard.eased =
            hard.space.isHardToProve() ? add({.space = hard.space.withoutFigures(), .sources = hard.sources}) : page;
    }
    return hard.eased;
}

std::vector<Ingredient> RecipeBook::ingredientsOf(const std::vector<int>& sources) const {
    std::vector<Ingredient> ingredients;
    ingredients.reserve(sources.size());
    for (const int source : sources) {
        ingredients.emplace_back(*model_, sources_.all()[source].mix);
    }
    return ingredients;
}

int RecipeBook::contentPage(const ContentKind& kind) {
    const auto [place, isNew] = contentPages_.try_emplace(kind.key());
    if (isNew) {
        const std::vector<int> sources = sourcesOf(scenario_, sources_, kind);
        std::vector<int> components(sources.size());
        std::ranges::transform(sources, components.begin(),
                               [this](int source) { return sources_.all()[source].component; });
        place->second = add({.space = makeContentSpace(scenario_, contentSpecs(scenario_, kind), ingredientsOf(sources),
                                                       components, gradesMixedWith(scenario_, kind.grade)),
                             .sources = sources});
    }
    return place->second;
}

const PeriodSpecs& RecipeBook::contentRows(int grade, int season, plant::Margins margins) {
    const auto [place, isNew] = contentRows_.try_emplace({grade, season, margins});
    if (isNew) {
        std::vector<int> all(sources_.count());
        std::iota(all.begin(), all.end(), 0);
        const plant::Grade& source = scenario_.grades[grade];
        const plant::SpecList specs = plant::specsAt(source, plant::seasonStarts(source)[season]);
        place->second = writeSpecs(
            scenario_, margins == plant::Margins::ToSpare ? withMargins(scenario_, specs) : specs, ingredientsOf(all));
    }
    return place->second;
}

std::optional<PerComponent> RecipeBook::cheapest(int page, const PerComponent& prices) const {
    const auto& known = recipes(page);
    if (known.empty()) {
        return std::nullopt;
    }
    const auto& seed = *std::ranges::min_element(known, {}, [&](const auto& recipe) { return dot(prices, recipe); });
    const auto found = cheapestNear(space(page), prices, seed);
    return found && dot(prices, *found) < dot(prices, seed) ? *found : seed;
}

ProvedPrice RecipeBook::proveCheapest(int page, const PerComponent& prices, double tolerance,
                                      const backend::Limit& limit) {
    ProvedPrice proved = provedCheapest(space(page), prices, cheapest(page, prices), tolerance, limit);
    if (proved.recipe) {
        remember(page, *proved.recipe);
    }
    return proved;
}

void RecipeBook::remember(int page, const PerComponent& recipe) {
    auto& known = pages_[page].recipes;
    PerComponent kept = recipe;
    std::erase_if(known, [&](const PerComponent& other) {
        return std::ranges::equal(kept, other, [](double a, double b) { return std::abs(a - b) < 1e-4; });
    });
    known.push_front(std::move(kept));
    known.resize(std::min(known.size(), recipesPerPage));
}

} // namespace blendwright::scheduling
