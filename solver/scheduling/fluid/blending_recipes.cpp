// The part of BlendingLp that generates recipes.
#include "scheduling/fluid/blending_lp.h"

#include <algorithm>
#include <cmath>

namespace blendwright::scheduling {
namespace {

constexpr int recipesLoaded = 4; ///< from the book, for each grade and bucket
/// Prices this close are served by the same pricing.
constexpr double samePricing = 1e-7;
constexpr double driftShare = 0.25; ///< of a proof's tolerance
/// The share of a recipe's loss that a proof may give away.
constexpr double leewayShare = 0.9;
constexpr double leastUse = 1e-6;
constexpr double closingCostAllowance = 1e-9; ///< for rounding

// For counting work.
constexpr double secondsPerProof = 5e-4;
constexpr double secondsPerLocalPricing = 5e-5;

} // namespace

std::vector<BlendingLp::Tap> BlendingLp::tapsOf(int pool) const {
    const Pool& source = pools_[pool];
    const auto contentPage = [&](int filledFrom, int bucket) {
        return book_.contentPage(
            {source.grade, source.seasons, source.meets, filledFrom, instance_.periodAt(edges_[bucket])});
    };
    std::vector<Tap> taps;
    if (!counts_.grades[source.grade].routed) {
        return taps;
    }
    for (int bucket = 0; bucket < countOf(poolRows_[pool]) && poolRows_[pool][bucket] != keptRows_[pool]; ++bucket) {
        const int period = instance_.periodAt(edges_[bucket]);
        taps.push_back({instance_.certifiesTanks ? contentPage(instance_.seasonAt(source.grade, edges_[bucket]), bucket)
                                                 : book_.page(source.grade, period, period),
                        poolRows_[pool][bucket], bucket, pool});
    }
    if (keptRows_[pool] != none) {
        taps.push_back({contentPage(0, bucketCount() - 1), keptRows_[pool], bucketCount() - 1, pool});
    }
    for (Tap& tap : taps) {
        tap.page = figures_ == Figures::Eased ? book_.eased(tap.page) : tap.page;
    }
    return taps;
}

std::vector<BlendingLp::Intake> BlendingLp::intakesOf(int grade, const Tap& tap) const {
    std::vector<Intake> intakes;
    const int size = countOf(costs_);
    for (int i = 0; i < size && !instance_.certifiesTanks; ++i) {
        intakes.push_back({costs_[i], tap.bucket * size + i});
    }
    for (const int place : book_.sourcesOn(tap.page)) {
        const Sources::Source& source = book_.sources().all()[place];
        if (source.tank != none) {
            const OpeningRows& rows = openingRows_[source.tank];
            intakes.push_back({0, rows.used, instance_.tanks[source.tank].initialGrade != grade ? rows.foreign : none});
            continue;
        }
        // An earlier analysis was drawn while it was in force.
        const bool isPast = source.lastPeriod < instance_.periodAt(edges_[tap.bucket]);
        const int bucket = isPast ? bucketUpTo(instance_.periodStarts[source.lastPeriod + 1]) : tap.bucket;
        intakes.push_back({costs_[source.component], bucket * size + source.component});
    }
    return intakes;
}

double BlendingLp::mostMade(int grade) const {
    double floors = 0;
    for (const auto& tank : instance_.tanks) {
        floors += instance_.certifiesTanks && tank.holds[grade] != 0 ? tank.floor : 0;
    }
    return counts_.grades[grade].demand + counts_.grades[grade].room + floors;
}

/// The most that a schedule makes of the grade, less its closing stock.
double BlendingLp::madeBesidesClosing(int grade) const {
    const LeastCounts::Grade& counted = counts_.grades[grade];
    return mostMade(grade) - counted.room + counted.deficit - (instance_.certifiesTanks ? 0 : counted.opening);
}

double BlendingLp::volume() const {
    double volume = 1;
    for (int grade = 0; grade < instance_.gradeCount(); ++grade) {
        volume += std::max(0.0, madeBesidesClosing(grade) + model_.columns[closingColumns_[grade]].lower);
    }
    return volume;
}

/// The reduced cost of the closing stock at the duals that a proof uses, or 0 if that is more.
double BlendingLp::costOfClosingStock(int grade) const {
    double cost = 0;
    for (int row = closingRows_[grade]; row < countOf(model_.rows); ++row) {
        const double dual = prices_[row];
        const bool hasLimit = std::isfinite(dual > 0 ? model_.rows[row].lower : model_.rows[row].upper);
        for (const backend::Term& term : model_.rows[row].terms) {
            cost -= term.index == closingColumns_[grade] && hasLimit ? dual * term.value : 0;
        }
    }
    return std::max(0.0, cost - closingCostAllowance * (1 + cost));
}

void BlendingLp::load() {
    loadBare();
    for (const auto& ofPool : taps_) {
        for (const Tap& tap : ofPool) {
            const auto& known = book_.recipes(tap.page);
            for (int k = 0; k < std::min(countOf(known), recipesLoaded); ++k) {
                queueRecipe(tap, known[k]);
            }
        }
    }
    flush();
}

/// The last one within its hours.
const BlendingLp::Tap& BlendingLp::tapOf(const Recipe& recipe) const {
    return recipe.isKept ? taps_[recipe.pool].back() : taps_[recipe.pool][bucketUpTo(recipe.hours.to)];
}

void BlendingLp::queueRecipe(const Tap& tap, const PerComponent& fractions) {
    queueColumn(
        tap, std::make_shared<const Recipe>(Recipe{
                 tap.pool, {edges_[tap.bucket], edges_[tap.bucket + 1]}, tap.row == keptRows_[tap.pool], fractions}));
}

int BlendingLp::queueRecipe(const std::shared_ptr<const Recipe>& recipe) {
    const Tap& last = tapOf(*recipe);
    if (recipe->isKept || edges_[last.bucket] <= recipe->hours.from) {
        queueColumn(last, recipe);
        return 1;
    }
    int bucket = last.bucket;
    for (; bucket >= 0 && edges_[bucket] >= recipe->hours.from; --bucket) {
        queueRecipe(taps_[recipe->pool][bucket], recipe->fractions);
    }
    return last.bucket - bucket;
}

void BlendingLp::queueColumn(const Tap& tap, std::shared_ptr<const Recipe> kept) {
    const PerComponent& recipe = kept->fractions;
    const int grade = pools_[tap.pool].grade;
    const int bucket = tap.bucket;
    backend::NewColumn column{{0, 2 * mostMade(grade) + 1, 0}, {{tap.row, 1}}};
    const std::vector<Intake> intakes = intakesOf(grade, tap);
    for (int i = 0; i < countOf(recipe); ++i) {
        column.column.cost += intakes[i].cost * recipe[i];
        for (const int row : {intakes[i].row, intakes[i].foreignRow}) {
            if (row != none && recipe[i] != 0) {
                column.terms.push_back({row, recipe[i]});
            }
        }
    }
    for (const int row : capacityRows_[bucket * instance_.gradeCount() + grade]) {
        column.terms.push_back({row, 1});
    }
    if (const int row = leastPoolRow(grade, bucket); row != none) {
        column.terms.push_back({row, 1});
    }
    if (freeRecipes_.empty()) {
        freeRecipes_.push_back(countOf(recipes_));
        recipes_.emplace_back();
    }
    recipes_[freeRecipes_.back()] = std::move(kept);
    queue(std::move(column), -2 - freeRecipes_.back());
    freeRecipes_.pop_back();
}

/// Returns the least reduced cost of a unit, at most 0.
double BlendingLp::pricePool(int pool, std::optional<double> tolerance, double leastGain, const backend::Limit& limit) {
    PerComponent lastPrices;
    ProvedPrice cheapest;
    int lastPage = none;
    bool provedClosely = false;
    double leastReducedCost = 0;
    const int grade = pools_[pool].grade;
    for (const Tap& tap : taps_[pool]) {
        const int page = tap.page;
        const int bucket = tap.bucket;
        PerComponent prices;
        for (const Intake& intake : intakesOf(grade, tap)) {
            prices.push_back(intake.cost - prices_[intake.row] -
                             (intake.foreignRow != none ? std::min(0.0, prices_[intake.foreignRow]) : 0));
        }
        double worth = prices_[tap.row];
        worth += leastPoolRow(grade, bucket) != none ? std::max(0.0, prices_[leastPoolRow(grade, bucket)]) : 0;
        for (const int row : capacityRows_[bucket * instance_.gradeCount() + grade]) {
            worth += std::min(0.0, prices_[row]);
        }
        // Fractions sum to 1, so a price moves the cheapest recipe's by no more than its own change.
        double drift = 0;
        for (std::size_t i = 0; i < lastPrices.size() && page == lastPage; ++i) {
            drift = std::max(drift, std::abs(prices[i] - lastPrices[i]));
        }
        if (page != lastPage || drift > std::max(samePricing, driftShare * tolerance.value_or(0))) {
            cheapest.recipe = book_.cheapest(page, prices);
            cheapest.bound = cheapest.recipe ? dot(prices, *cheapest.recipe) : infinity;
            if (tolerance) {
                // A grade that is not worth making here needs only a rough proof.
                const double leeway = cheapest.recipe ? leewayShare * (cheapest.bound - worth) : 0;
                cheapest = book_.proveCheapest(page, prices, std::max(*tolerance, leeway), limit);
                provedClosely = leeway <= *tolerance;
            }
            work_ += tolerance ? secondsPerProof : secondsPerLocalPricing;
            lastPrices = prices;
            lastPage = page;
            drift = 0;
        }
        if (tolerance && !provedClosely && cheapest.recipe &&
            cheapest.bound < std::min(worth, dot(prices, *cheapest.recipe)) - *tolerance) {
            cheapest = book_.proveCheapest(page, prices, *tolerance, limit);
            provedClosely = true;
            lastPrices = prices;
            drift = 0;
        }
        leastReducedCost = std::min(leastReducedCost, cheapest.bound - drift - worth);
        if (cheapest.recipe && dot(prices, *cheapest.recipe) < worth - std::max(1e-6, leastGain)) {
            queueRecipe(tap, *cheapest.recipe);
        }
    }
    return leastReducedCost;
}

double BlendingLp::priceRecipes(std::optional<double> tolerance, const backend::Limit& limit, double leastGain) {
    std::vector<double> leastReducedCosts(instance_.gradeCount());
    for (int pool = 0; pool < countOf(pools_); ++pool) {
        if (limit.reached()) {
            return -infinity;
        }
        double& least = leastReducedCosts[pools_[pool].grade];
        least = std::min(least, pricePool(pool, tolerance, leastGain, limit));
    }
    // Only what a schedule makes can gain that reduced cost. More closing stock would let it make more, but costs too.
    double correction = 0;
    for (int grade = 0; grade < instance_.gradeCount(); ++grade) {
        const backend::Column& closing = model_.columns[closingColumns_[grade]];
        const double gain = leastReducedCosts[grade];
        correction += gain * (madeBesidesClosing(grade) + closing.lower) +
                      std::min(0.0, gain + costOfClosingStock(grade)) * (closing.upper - closing.lower);
    }
    return correction;
}

void BlendingLp::rememberRecipes() {
    for (int column = 0; column < countOf(tags_); ++column) {
        if (tags_[column] < permanent && lp_->values()[column] > leastUse) {
            const Recipe& recipe = *recipeOf(tags_[column]);
            book_.remember(tapOf(recipe).page, recipe.fractions);
        }
    }
}

} // namespace blendwright::scheduling
