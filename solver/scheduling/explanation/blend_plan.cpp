#include "scheduling/explanation/blend_plan.h"

#include "scheduling/fluid/order_flows.h"
#include "scheduling/recipes/local_pricing.h"

#include <algorithm>
#include <cmath>

namespace blendwright::scheduling {
namespace {

using backend::BasisStatus;

constexpr int mostSettlingRounds = 100;
/// A proof is over once new recipes could save no more than this many tolerances.
constexpr double provedTolerances = 4;
/// The share of a recipe's loss that a proof may give away.
constexpr double lossGivenAway = 0.9;
/// A recipe that has gone off spec is mended within this distance in each share, or within a multiple of it.
constexpr double leastMendingRadius = 0.002;
constexpr double mendingRadiusGrowth = 3;
constexpr int mostMendingTries = 7;
constexpr int carriedTag = 0;

/// Returns the numbers of rows and columns before those of the orders.
std::pair<int, int> loadPlan(BlendingLp& blending, const Instance& instance, const LeastCounts& counts) {
    addOpeningStocks(blending, instance, counts);
    const std::pair shape(countOf(blending.model().rows), countOf(blending.model().columns));
    addOrderFlows(blending, instance, counts);
    blending.load();
    return shape;
}

/// A recipe of the space that is near one outside it, and cheap at these prices.
std::optional<PerComponent> mendedRecipe(const RecipeSpace& space, const PerComponent& prices,
                                         const PerComponent& recipe) {
    RecipeSpace near = space;
    double radius = leastMendingRadius;
    for (int attempt = 0; attempt < mostMendingTries; ++attempt, radius *= mendingRadiusGrowth) {
        for (std::size_t i = 0; i < recipe.size(); ++i) {
            near.lower[i] = std::clamp(recipe[i] - radius, space.lower[i], space.upper[i]);
            near.upper[i] = std::clamp(recipe[i] + radius, space.lower[i], space.upper[i]);
            if (space.leastIfUsed[i] > 0) { // the same pumps run
                near.lower[i] =
                    recipe[i] > 0 ? std::max(near.lower[i], std::min(space.leastIfUsed[i], near.upper[i])) : 0;
                near.upper[i] = recipe[i] > 0 ? near.upper[i] : 0;
                near.leastIfUsed[i] = 0;
            }
        }
        if (auto found = cheapestNear(near, prices, recipe);
            found && space.holds(*found) && space.worstTrickle(*found) == none) {
            return found;
        }
    }
    return std::nullopt;
}

/// A column of a plant without certified tanks, taken apart. Its first rows are those of the bucket's components.
struct PlannedRecipe {
    int grade = 0;
    int bucket = 0;
    PerComponent shares;
    std::vector<backend::Term> otherTerms;

    PlannedRecipe(const backend::NewColumn& column, const BlendingLp& blending, const Instance& instance)
        : shares(instance.components.size()) {
        const int size = countOf(shares);
        for (const backend::Term& term : column.terms) {
            if (term.index < blending.bucketCount() * size) {
                bucket = term.index / size;
                shares[term.index % size] = term.value;
            } else {
                otherTerms.push_back(term);
            }
        }
        while (grade + 1 < instance.gradeCount() &&
               std::ranges::count(otherTerms, blending.poolRow(grade, bucket), &backend::Term::index) == 0) {
            ++grade;
        }
    }

    [[nodiscard]] backend::NewColumn column(double most, const PerComponent& costs) const {
        backend::NewColumn made{{0, most, dot(costs, shares)}, otherTerms};
        for (int i = 0; i < countOf(shares); ++i) {
            if (shares[i] != 0) {
                made.terms.push_back({bucket * countOf(shares) + i, shares[i]});
            }
        }
        return made;
    }
};

} // namespace

BlendPlan::BlendPlan(const Instance& instance, RecipeBook& book, std::vector<double> edges, double tolerance,
                     bool proves, const backend::Limit& limit)
    : edges_(std::move(edges)), tolerance_(tolerance), proves_(proves), limit_(limit) {
    const LeastCounts counts(instance);
    BlendingLp blending(instance, counts, book, edges_, BlendingLp::Accounting::AsDrawn);
    shape_ = loadPlan(blending, instance, counts);
    bool isSettled = settle(blending, backend::Simplex::Dual);
    for (int round = 0; isSettled && proves && round < mostSettlingRounds; ++round) {
        const double promise = blending.priceRecipes(tolerance / mostMadeInAll(counts), limit);
        if (promise > -provedTolerances * tolerance || !blending.flush()) {
            break;
        }
        isSettled = settle(blending, backend::Simplex::Primal);
    }
    if (isSettled && !limit.reached() && blending.slacksTaken().empty()) {
        keep(blending);
    }
}

void BlendPlan::keep(BlendingLp& blending) {
    blending.rememberRecipes();
    cost_ = blending.lp().objective();
    for (int bucket = 0; bucket < blending.bucketCount(); ++bucket) {
        premiums_.push_back(blending.premium(bucket));
    }
    basis_ = blending.lp().basis();
    const int fixedColumns = countOf(blending.model().columns);
    for (int column = fixedColumns; column < blending.lp().columnCount(); ++column) {
        made_.push_back({blending.lp().column(column), basis_.columns[column]});
    }
    basis_.columns.resize(fixedColumns);
}

bool BlendPlan::settle(BlendingLp& blending, backend::Simplex first) const {
    for (int round = 0;
         round < mostSettlingRounds && blending.solve(round == 0 ? first : backend::Simplex::Primal, limit_); ++round) {
        if (blending.priceRecipes(std::nullopt, limit_) >= -tolerance_ || !blending.flush()) {
            return !limit_.reached();
        }
    }
    return false;
}

std::optional<double> BlendPlan::costWithQuantities(const Instance& changed, RecipeBook& book) const {
    return resolved(changed, book, none);
}

std::optional<double> BlendPlan::costWithLimits(const Instance& changed, RecipeBook& book, int grade) const {
    return changed.certifiesTanks ? std::nullopt : resolved(changed, book, grade);
}

/// Writes the recipes in use in the book, and queues a near one for each that has gone off spec. Returns the places of
/// all that have.
std::vector<int> BlendPlan::queueMendedRecipes(BlendingLp& blending, const Instance& changed, RecipeBook& book) const {
    const PerComponent costs = changed.costs();
    std::vector<int> spoilt;
    for (int place = 0; place < countOf(made_); ++place) {
        PlannedRecipe recipe(made_[place].column, blending, changed);
        const int period = changed.periodAt(edges_[recipe.bucket]);
        const int page = book.page(recipe.grade, period, period);
        const bool isUsed = made_[place].status != BasisStatus::AtLower;
        if (!book.space(page).holds(recipe.shares) || book.space(page).worstTrickle(recipe.shares) != none) {
            spoilt.push_back(place);
            PerComponent prices = costs;
            std::ranges::transform(prices, premiums_[recipe.bucket], prices.begin(), std::plus());
            auto mended = isUsed ? mendedRecipe(book.space(page), prices, recipe.shares) : std::nullopt;
            if (!mended) {
                continue;
            }
            recipe.shares = std::move(*mended);
            blending.queue(recipe.column(made_[place].column.column.upper, costs), carriedTag);
        }
        if (isUsed) {
            book.remember(page, recipe.shares);
        }
    }
    return spoilt;
}

/// Proves the grade's cheapest recipes at the plan's prices, which writes them in the book. Returns whether one of them
/// gains more than `tolerance` a unit on the plan and on local pricing.
bool BlendPlan::findsDistantRecipes(const BlendingLp& blending, const Instance& changed, RecipeBook& book, int grade,
                                    double tolerance) const {
    bool found = false;
    int lastPage = none;
    PerComponent lastPrices;
    double bound = -infinity;
    const auto areClose = [&](double a, double b) { return std::abs(a - b) < tolerance; };
    for (int bucket = 0; bucket < blending.bucketCount(); ++bucket) {
        const int period = changed.periodAt(edges_[bucket]);
        const int page = book.page(grade, period, period);
        PerComponent prices = changed.costs();
        std::ranges::transform(prices, blending.premium(bucket), prices.begin(), std::plus());
        const std::optional<PerComponent> local = book.cheapest(page, prices);
        if (!local) {
            continue;
        }
        const double worth = blending.lp().duals()[blending.poolRow(grade, bucket)];
        const double toBeat = std::min(worth, dot(prices, *local)) - tolerance;
        if (page == lastPage && std::ranges::equal(prices, lastPrices, areClose) && bound >= toBeat - 2 * tolerance) {
            continue;
        }
        const double leeway = lossGivenAway * (dot(prices, *local) - worth);
        const ProvedPrice proved = book.proveCheapest(page, prices, std::max(tolerance, leeway), limit_);
        found = found || (proved.recipe && dot(prices, *proved.recipe) < toBeat);
        bound = proved.bound;
        lastPage = page;
        lastPrices = std::move(prices);
    }
    return found;
}

std::optional<double> BlendPlan::resolved(const Instance& changed, RecipeBook& book, int changedGrade) const {
    const bool hasNewLimits = changedGrade != none;
    const LeastCounts counts(changed);
    BlendingLp blending(changed, counts, book, edges_, BlendingLp::Accounting::AsDrawn);
    if (!cost_ || loadPlan(blending, changed, counts) != shape_) {
        return std::nullopt;
    }
    backend::LpSolver& lp = blending.lp();
    const int fixedColumns = countOf(blending.model().columns);
    const std::vector<int> spoilt = hasNewLimits ? queueMendedRecipes(blending, changed, book) : std::vector<int>();
    for (const Made& made : made_) {
        blending.queue(made.column, carriedTag);
    }
    blending.flush();
    const int firstCarried = lp.columnCount() - countOf(made_);
    for (const int place : spoilt) {
        lp.setColumnBounds(firstCarried + place, 0, 0);
    }
    backend::Basis basis = basis_;
    basis.columns.resize(std::min(countOf(basis.columns), fixedColumns));
    basis.columns.resize(firstCarried, BasisStatus::AtLower);
    for (const Made& made : made_) {
        basis.columns.push_back(made.status);
    }
    lp.setBasis(basis);
    bool isSettled =
        settle(blending, hasNewLimits && spoilt.empty() ? backend::Simplex::Primal : backend::Simplex::Dual);
    // RT-70 is not convex, so under new limits the best recipe may lie where no local search leads.
    const bool needsProof = hasNewLimits && proves_ && isSettled && std::abs(lp.objective() - *cost_) > tolerance_;
    for (int round = 0; needsProof && isSettled && round < mostSettlingRounds; ++round) {
        const double before = lp.objective();
        if (!findsDistantRecipes(blending, changed, book, changedGrade,
                                 tolerance_ / (1 + counts.grades[changedGrade].demand))) {
            break;
        }
        isSettled = settle(blending, backend::Simplex::Primal);
        if (before - lp.objective() < tolerance_) {
            break;
        }
    }
    return isSettled && !limit_.reached() && blending.slacksTaken().empty() ? std::optional(lp.objective())
                                                                            : std::nullopt;
}

} // namespace blendwright::scheduling
