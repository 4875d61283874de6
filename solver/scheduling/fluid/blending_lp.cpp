#include "scheduling/fluid/blending_lp.h"

#include "scheduling/common/scales.h"

#include <algorithm>
#include <cmath>

namespace blendwright::scheduling {
namespace {

// What a unit of slack costs, in stock penalties. The tree's LP is better conditioned with the lower figure.
constexpr double fluidSlackPenalty = 100;
constexpr double batchSlackPenalty = 10;
/// In a repair, a slack of the orders or closing stocks counts as this many of supply.
constexpr double demandSlackWeight = 1000;
/// And one at hour 0 counts as this much more than one at the horizon.
constexpr double earlySlackWeight = 0.01;
/// A column's value under this is rounding.
constexpr double unusedValue = 1e-6;

constexpr int recipesLoaded = 4; ///< from the book, for each grade and bucket
/// Prices this close are served by the same pricing.
constexpr double samePricing = 1e-7;
constexpr double driftShare = 0.25; ///< of a proof's tolerance
/// The share of a recipe's loss that a proof may give away.
constexpr double leewayShare = 0.9;

// Columns that are out of the basis are kept up to a fixed number and a share of the rows.
constexpr int keptInSmallLp = 1000;
constexpr int keptInLargeLp = 100;
constexpr double keptPerRow = 0.7;
constexpr double unitsPerBatch = 100;

// For counting work.
constexpr double secondsPerProof = 1e-3;
constexpr double secondsPerLocalPricing = 5e-5;
constexpr double secondsPerPivotAndEntry = 2e-8;
constexpr int pivotsPerSolve = 30;

} // namespace

BlendingLp::BlendingLp(const Instance& instance, const LeastCounts& counts, RecipeBook& book, std::vector<double> edges,
                       Accounting accounting, Figures figures)
    : instance_(instance), counts_(counts), book_(book), edges_(std::move(edges)), accounting_(accounting),
      figures_(figures), slackPrice_((accounting == Accounting::AsDrawn ? fluidSlackPenalty : batchSlackPenalty) *
                                     Scales(instance).stockPenalty),
      costs_(instance.costs()), lp_(backend::makeLpSolver()), pools_(poolsOf(instance)),
      openingRows_(instance.tanks.size()) {
    for (const auto& tank : instance.tanks) {
        tankage_ += instance.certifiesTanks ? tank.floor + tank.mostHeld() : 0;
        openingContents_ += instance.certifiesTanks ? tank.floor + tank.initial : 0;
    }
    if (accounting == Accounting::AtRunEnds) {
        for (const Route& route : routesOf(instance)) {
            inProgress_ = std::max(inProgress_, route.maxQuantity * countOf(instance.blenders));
        }
    }
    addComponentRows();
    addTrades();
    addPoolRows();
    addBlenderRows();
    leastPoolRows_.assign(static_cast<std::size_t>(bucketCount()) * instance_.gradeCount(), none);
    if (accounting == Accounting::AsDrawn) {
        addStorageRows();
    } else {
        addLeastPoolRows();
        addWaits();
    }
    addPaidRuns();
}

int BlendingLp::bucketUpTo(double hour) const {
    return static_cast<int>(std::lower_bound(edges_.begin() + 1, edges_.end() - 1, hour) - edges_.begin()) - 1;
}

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
                        poolRows_[pool][bucket], bucket});
    }
    if (keptRows_[pool] != none) {
        taps.push_back({contentPage(0, bucketCount() - 1), keptRows_[pool], bucketCount() - 1});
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

void BlendingLp::addSlack(Slack slack, int row, double sign, double most) {
    slack.column = model_.addColumn({0, most + 1, slackPrice_});
    model_.rows[row].terms.push_back({slack.column, sign});
    slacks_.push_back(slack);
}

void BlendingLp::load() {
    lp_->load(model_);
    tags_.assign(model_.columns.size(), permanent);
    for (int pool = 0; pool < countOf(pools_); ++pool) {
        for (const Tap& tap : tapsOf(pool)) {
            const auto& known = book_.recipes(tap.page);
            for (int k = 0; k < std::min(countOf(known), recipesLoaded); ++k) {
                queueRecipe(pools_[pool].grade, tap, known[k]);
            }
        }
    }
    flush();
}

void BlendingLp::priceOnlySlacks() {
    for (int column = 0; column < lp_->columnCount(); ++column) {
        lp_->setCost(column, 0);
    }
    for (const Slack& slack : slacks_) {
        // Of slacks that would do equally, the one nearest the cause is cheapest, and a later one before an earlier.
        const bool ofSupply = slack.kind <= Slack::Kind::BlenderHours;
        lp_->setCost(slack.column, (ofSupply ? 1 : demandSlackWeight) *
                                       (1 + earlySlackWeight * (1 - slack.hour / instance_.horizon)));
    }
    std::ranges::fill(costs_, 0.0);
}

std::vector<Slack> BlendingLp::slacksTaken() const {
    std::vector<Slack> taken;
    for (Slack slack : slacks_) {
        slack.amount = lp_->values()[slack.column];
        if (slack.amount > unusedValue) {
            taken.push_back(slack);
        }
    }
    return taken;
}

std::vector<double> BlendingLp::traded() const {
    std::vector<double> quantities;
    for (std::size_t k = 0; k < tradeColumns_.size(); ++k) {
        quantities.push_back(std::clamp(lp_->values()[tradeColumns_[k]], 0.0, instance_.trades[k].most));
    }
    return quantities;
}

PerComponent BlendingLp::premium(int bucket) const {
    PerComponent premium(costs_.size());
    std::ranges::transform(lp_->duals().subspan(bucket * costs_.size(), costs_.size()), premium.begin(), std::negate());
    return premium;
}

void BlendingLp::queueRecipe(int grade, const Tap& tap, const PerComponent& recipe) {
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
    recipes_[freeRecipes_.back()] = {tap.page, recipe};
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
    for (const Tap& tap : tapsOf(pool)) {
        const int page = tap.page;
        const int bucket = tap.bucket;
        PerComponent prices;
        for (const Intake& intake : intakesOf(grade, tap)) {
            prices.push_back(intake.cost - lp_->duals()[intake.row] -
                             (intake.foreignRow != none ? std::min(0.0, lp_->duals()[intake.foreignRow]) : 0));
        }
        double worth = lp_->duals()[tap.row];
        worth += leastPoolRow(grade, bucket) != none ? std::max(0.0, lp_->duals()[leastPoolRow(grade, bucket)]) : 0;
        for (const int row : capacityRows_[bucket * instance_.gradeCount() + grade]) {
            worth += std::min(0.0, lp_->duals()[row]);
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
            queueRecipe(grade, tap, *cheapest.recipe);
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
    // No schedule makes more of a grade than its orders and tanks take, so no more can gain that reduced cost.
    double correction = 0;
    for (int grade = 0; grade < instance_.gradeCount(); ++grade) {
        correction += leastReducedCosts[grade] *
                      (mostMade(grade) - (instance_.certifiesTanks ? 0 : counts_.grades[grade].opening));
    }
    return correction;
}

void BlendingLp::queue(backend::NewColumn column, int tag) {
    queued_.push_back(std::move(column));
    queuedTags_.push_back(tag);
}

void BlendingLp::dropDearColumns() {
    std::vector<int> dear;
    const auto reducedCosts = lp_->reducedCosts();
    const auto basis = lp_->basis();
    for (int column = 0; column < countOf(tags_); ++column) {
        if (tags_[column] != permanent && basis.columns[column] == backend::BasisStatus::AtLower) {
            dear.push_back(column);
        }
    }
    const int kept = (isSmall() ? keptInSmallLp : keptInLargeLp) + static_cast<int>(keptPerRow * lp_->rowCount());
    if (2 * countOf(dear) < 3 * kept) {
        return;
    }
    // A recipe's reduced cost is for one unit, a batch's for about a hundred.
    std::ranges::stable_sort(dear, std::greater(), [&](int column) {
        return reducedCosts[column] * (tags_[column] < 0 ? unitsPerBatch : 1);
    });
    dear.resize(dear.size() - kept);
    std::ranges::sort(dear);
    lp_->deleteColumns(dear);
    constexpr int dropped = std::numeric_limits<int>::max();
    for (const int column : dear) {
        if (tags_[column] < permanent) {
            freeRecipes_.push_back(-2 - tags_[column]);
        }
        tags_[column] = dropped;
    }
    std::erase(tags_, dropped);
}

bool BlendingLp::flush() {
    if (queued_.empty()) {
        return false;
    }
    if (queuedTags_.front() != permanent) {
        dropDearColumns();
    }
    lp_->addColumns(queued_);
    tags_.insert(tags_.end(), queuedTags_.begin(), queuedTags_.end());
    queued_.clear();
    queuedTags_.clear();
    return true;
}

bool BlendingLp::attempt(const backend::LpOptions& options) {
    const auto status = lp_->solve(options);
    work_ += secondsPerPivotAndEntry * (lp_->iterations() + pivotsPerSolve) * (lp_->rowCount() + lp_->columnCount());
    return status == backend::LpStatus::Optimal;
}

bool BlendingLp::solve(backend::Simplex method, const backend::Limit& limit) {
    // CLP's dual can call a feasible LP infeasible when it starts far from dual feasibility.
    if (attempt({.method = method, .limit = limit, .scale = false}) ||
        attempt({.method = backend::Simplex::Primal, .limit = limit})) {
        return true;
    }
    lp_->setBasis({});
    return attempt({.method = backend::Simplex::Primal, .limit = limit});
}

double BlendingLp::valueAfterPivots(int pivots, const backend::Limit& limit) {
    attempt({.limit = limit, .iterationLimit = pivots, .scale = false});
    return lp_->objective();
}

void BlendingLp::rememberRecipes() {
    for (int column = 0; column < countOf(tags_); ++column) {
        if (tags_[column] < permanent && lp_->values()[column] > unusedValue) {
            const Recipe& recipe = recipes_[-2 - tags_[column]];
            book_.remember(recipe.page, recipe.fractions);
        }
    }
}

} // namespace blendwright::scheduling
