#include "scheduling/fluid/blending_lp.h"

#include "scheduling/common/scales.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <map>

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

// Columns that are out of the basis are kept up to a fixed number and a share of the rows.
constexpr int keptInSmallLp = 1000;
constexpr int keptInLargeLp = 100;
constexpr double keptPerRow = 0.7;
constexpr double unitsPerBatch = 100;

// For counting work.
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
    beginBucket(none);
}

int BlendingLp::bucketUpTo(double hour) const {
    return static_cast<int>(std::lower_bound(edges_.begin() + 1, edges_.end() - 1, hour) - edges_.begin()) - 1;
}

void BlendingLp::addSlack(Slack slack, int row, double sign, double most) {
    slack.column = model_.addColumn({0, most + 1, slackPrice_});
    model_.rows[row].terms.push_back({slack.column, sign});
    slacks_.push_back(slack);
}

void BlendingLp::loadBare(std::optional<backend::LpPart> part) {
    if (part) {
        rowsLeftOut_ = countOf(model_.rows) - countOf(part->rows);
        columnsLeftOut_ = countOf(model_.columns) - countOf(part->columns);
        lp_ = backend::makeLpSolver(std::move(*part));
    }
    lp_->load(model_);
    prices_.assign(lp_->duals().begin(), lp_->duals().end());
    tags_.assign(model_.columns.size(), permanent);
    for (int pool = 0; pool < countOf(pools_); ++pool) {
        taps_.push_back(tapsOf(pool));
    }
}

/// A bucket has the rows and columns of the coarser one with the same end, in the same order. At a new edge, the stocks
/// just pass through.
backend::Basis BlendingLp::basisFrom(const BlendingLp& coarser, const backend::Basis& fixed) const {
    using backend::BasisStatus;
    const auto carryOver = [&](const std::vector<BasisStatus>& old, const std::vector<int>& oldBuckets,
                               const std::vector<int>& buckets, std::vector<BasisStatus>& statuses) {
        std::map<double, std::deque<BasisStatus>> byEdge;
        for (int k = 0; k < countOf(old); ++k) {
            byEdge[coarser.edges_[(k < countOf(oldBuckets) ? oldBuckets[k] : none) + 1]].push_back(old[k]);
        }
        for (int k = 0; k < countOf(statuses); ++k) {
            if (auto& left = byEdge[edges_[(k < countOf(buckets) ? buckets[k] : none) + 1]]; !left.empty()) {
                statuses[k] = left.front();
                left.pop_front();
            }
        }
    };
    backend::Basis basis{
        std::vector(fixed.columns.size() + columnBuckets_.size() - coarser.columnBuckets_.size(), BasisStatus::AtLower),
        std::vector(fixed.rows.size() + rowBuckets_.size() - coarser.rowBuckets_.size(), BasisStatus::Basic)};
    for (const int column : stockColumns_) {
        basis.columns[column] = BasisStatus::Basic;
    }
    for (int row = 0; row < countOf(rowBuckets_); ++row) {
        basis.rows[row] = model_.rows[row].lower == model_.rows[row].upper ? BasisStatus::AtLower : BasisStatus::Basic;
    }
    carryOver(fixed.columns, coarser.columnBuckets_, columnBuckets_, basis.columns);
    carryOver(fixed.rows, coarser.rowBuckets_, rowBuckets_, basis.rows);
    return basis;
}

/// The first slacks are those of the components' rows, a shortfall and an excess for each.
void BlendingLp::tradeAt(const std::vector<PerComponent>& premiums, double spread) {
    const int size = countOf(costs_);
    for (int row = 0; row < bucketCount() * size; ++row) {
        const double premium = premiums[row / size][row % size];
        lp_->setCost(slacks_[2 * row].column, std::min(slackPrice_, spread + premium));
        lp_->setCost(slacks_[2 * row + 1].column, std::min(slackPrice_, spread - premium));
    }
}

bool BlendingLp::tradesComponents() const {
    return std::ranges::any_of(std::span(slacks_).first(2 * costs_.size() * bucketCount()),
                               [this](const Slack& slack) { return lp_->values()[slack.column] > unusedValue; });
}

std::vector<double> BlendingLp::supplyPrices() const {
    const auto own = lp_->duals().first(rowBuckets_.size());
    return {own.begin(), own.end()};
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
    const int kept = (isSmall() && rowsLeftOut_ == 0 ? keptInSmallLp : keptInLargeLp) +
                     static_cast<int>(keptPerRow * (lp_->rowCount() - rowsLeftOut_));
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
    work_ += secondsPerPivotAndEntry * (lp_->iterations() + pivotsPerSolve) *
             (lp_->rowCount() - rowsLeftOut_ + lp_->columnCount() - columnsLeftOut_);
    return status == backend::LpStatus::Optimal;
}

bool BlendingLp::solve(backend::Simplex method, const backend::Limit& limit) {
    // CLP's dual can call a feasible LP infeasible when it starts far from dual feasibility.
    bool isSolved = attempt({.method = method, .limit = limit, .scale = false}) ||
                    attempt({.method = backend::Simplex::Primal, .limit = limit});
    if (!isSolved) {
        lp_->setBasis({});
        isSolved = attempt({.method = backend::Simplex::Primal, .limit = limit});
    }
    prices_.assign(lp_->duals().begin(), lp_->duals().end());
    return isSolved;
}

/// A row that is new had the price 0.
void BlendingLp::smoothPrices(double weight) {
    meanPrices_.resize(prices_.size());
    for (std::size_t row = 0; row < prices_.size(); ++row) {
        prices_[row] = meanPrices_[row] = std::lerp(prices_[row], meanPrices_[row], weight);
    }
}

double BlendingLp::valueAfterPivots(int pivots, const backend::Limit& limit) {
    attempt({.limit = limit, .iterationLimit = pivots, .scale = false});
    return lp_->objective();
}

} // namespace blendwright::scheduling
