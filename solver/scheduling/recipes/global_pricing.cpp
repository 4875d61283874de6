#include "scheduling/recipes/global_pricing.h"

#include "scheduling/recipes/dense_lp.h"
#include "scheduling/recipes/local_pricing.h"

#include "scheduling/recipes/figure_envelope.h"
#include <algorithm>
#include <cmath>
#include <memory>
#include <numeric>
#include <queue>

namespace blendwright::scheduling {
namespace {

constexpr int mostNodes = 5000;
// With both products and figures, a proof takes a hundred times as long as with products alone, and as a rule gains
// little. It is tried only where it could gain this many tolerances, and then for this many nodes.
constexpr double worthwhileFigures = 20;
constexpr int mostNodesWithBoth = 150;
constexpr double leastWorth = 1e-4;
/// A product may be off by what is worth this share of the tolerance, if an octane number cost as much as the dearest
/// component does over the cheapest.
constexpr double overlookedShare = 0.5;
constexpr double leastProductError = 1e-9; ///< as a share of the product's scale
constexpr int tighteningRounds = 2;
// Rounds of adding the rows of a box that the LP's solution breaks.
constexpr int roundsOfBound = 30;
constexpr int roundsOfTightening = 1;

struct MomentBox {
    std::array<double, MomentCount> lower{};
    std::array<double, MomentCount> upper{};
    double bound = -infinity;
    PerComponent leastShares; ///< the limits of the recipe, as far as its pumps are chosen
    PerComponent mostShares;
    std::vector<FigureRange> figures;
    /// Its parent's solved LP, whose rows all hold here too, and the price that this was solved against.
    std::shared_ptr<const DenseLp> start;
    double startLevel = 0;

    bool operator<(const MomentBox& other) const { return bound > other.bound; }
};

/// The LP's variables are the volume fractions, then the products, each scaled to about 1, then the figures'
/// positions in their ranges.
class GlobalPricer {
public:
    GlobalPricer(const RecipeSpace& space, const PerComponent& prices, double tolerance)
        : space_(space), specs_(space.periods.front()), prices_(prices), size_(countOf(prices)), tolerance_(tolerance),
          leastDensity_(std::ranges::min(specs_.density)) {
        for (const auto& spec : specs_.curved) {
            for (int p = 0; p < productCount; ++p) {
                used_[p] = used_[p] || spec.weights[p] != 0;
            }
        }
        used_[aromaticsSquared] = used_[aromaticsSquared] || used_.back();
        root_.leastShares = space.lower;
        root_.mostShares = space.upper;
        for (const Figure& figure : specs_.figures) {
            root_.figures.push_back({figure.least(), figure.most()});
        }
        describeMoments();
        weighProducts();
    }

    ProvedPrice run(std::optional<PerComponent> known, const backend::Limit& limit, int nodeLimit = mostNodes) {
        consider(std::move(known));
        std::priority_queue<MomentBox> open;
        open.push(root_);
        double settled = infinity;
        for (int nodes = 0; !open.empty() && open.top().bound < bestPrice_ - tolerance_; ++nodes) {
            if (nodes > 0 && (nodes >= (best_ ? nodeLimit : mostNodes) || limit.reached())) {
                break;
            }
            MomentBox box = open.top();
            open.pop();
            if (nodes == 1 || (nodes > 0 && !best_ && nodes < 20)) {
                tighten(box);
            }
            const Division division = relax(box, nodes < (best_ ? 2 : 4) || nodes % (best_ ? 16 : 8) == 0);
            if (division.moment == none && division.pump == none && division.figure == none) {
                settled = std::min(settled, box.bound);
            } else if (nodes == 0) {
                open.push(box);
            } else {
                MomentBox other = box;
                if (const int i = division.pump; i != none) {
                    box.mostShares[i] = 0;
                    other.leastShares[i] = space_.leastIfUsed[i];
                } else if (const int k = division.figure; k != none) {
                    box.figures[k].upper = other.figures[k].lower = box.figures[k].at(0.5);
                } else {
                    const int m = division.moment;
                    box.upper[m] = other.lower[m] = (box.lower[m] + box.upper[m]) / 2;
                }
                open.push(std::move(box));
                open.push(std::move(other));
            }
        }
        // Tightening drops only recipes dearer than the best, so the bound may not pass that.
        const double bound = std::min({settled, bestPrice_, open.empty() ? infinity : open.top().bound});
        return {std::max(bound, std::ranges::min(prices_)), best_};
    }

private:
    using Row = std::vector<double>;
    /// What to split a box on. With none, it needs no more work.
    struct Division {
        int moment = none;
        int pump = none;
        int figure = none;
    };

    void describeMoments() {
        forms_.fill(Row(size_ + productCount));
        scales_.fill(1);
        if (specs_.curved.empty()) {
            return;
        }
        for (int m = 0; m < MomentCount; ++m) {
            std::ranges::copy(specs_.moments[m], forms_[m].begin());
            root_.lower[m] = std::ranges::min(specs_.moments[m]);
            root_.upper[m] = std::ranges::max(specs_.moments[m]);
        }
        root_.lower[AromaticsVariance] = 0;
        root_.upper[AromaticsVariance] = std::pow(root_.upper[Aromatics] - root_.lower[Aromatics], 2) / 4;
        const auto extent = [&](int m) { return std::max({1.0, -root_.lower[m], root_.upper[m]}); };
        for (int p = 0; p < productCount; ++p) {
            scales_[p] = extent(products[p][0]) * extent(products[p][1]);
        }
        forms_[AromaticsVariance][size_ + aromaticsSquared] = -scales_[aromaticsSquared];
    }

    void weighProducts() {
        const double spread = std::ranges::max(prices_) - std::ranges::min(prices_);
        std::array<double, productCount> weights{};
        for (const auto& spec : specs_.curved) {
            for (int p = 0; p < productCount; ++p) {
                weights[p] = std::max(weights[p], std::abs(spec.weights[p]));
                // A square that counts against every spec is bounded by its tangents, whatever its range.
                const bool isConvex = products[p][0] == products[p][1] && spec.weights[p] <= 0 &&
                                      (p != aromaticsSquared || spec.weights.back() == 0);
                for (const Moment moment : products[p]) {
                    needsRange_[moment] = needsRange_[moment] ||
                                          (used_[p] && !isConvex && (spec.weights[p] != 0 || p == aromaticsSquared));
                }
            }
        }
        weights[aromaticsSquared] += 2 * weights.back() * root_.upper[AromaticsVariance];
        for (int p = 0; p < productCount; ++p) {
            overlooked_[p] = weights[p] * spread > 0 ? overlookedShare * tolerance_ / (weights[p] * spread) : 0;
        }
    }

    void consider(std::optional<PerComponent> recipe) {
        if (recipe && dot(prices_, *recipe) < bestPrice_) {
            bestPrice_ = dot(prices_, *recipe);
            best_ = std::move(recipe);
        }
    }

    /// A recipe's price is a ratio in the volume fractions; this row has the sign of that price less `level`.
    [[nodiscard]] Row excessOver(double level, double sign) const {
        Row row(size_);
        for (int i = 0; i < size_; ++i) {
            row[i] = sign * (prices_[i] - level) * specs_.density[i];
        }
        return row;
    }

    void addRecipeRows(const MomentBox& box) {
        lp_.addEquality(Row(size_, 1.0), 1);
        for (int i = 0; i < size_; ++i) {
            for (const auto& [share, sign] : {std::pair{box.leastShares[i], 1.0}, std::pair{box.mostShares[i], -1.0}}) {
                if (sign > 0 ? share > 0 : share < 1) {
                    Row row(size_);
                    std::ranges::transform(specs_.density, row.begin(),
                                           [factor = -sign * share](double density) { return factor * density; });
                    row[i] += sign * specs_.density[i];
                    lp_.addRow(row, 0);
                }
            }
        }
        for (const auto& spec : specs_.linear) {
            Row row(size_);
            std::ranges::transform(spec.row, specs_.density, row.begin(), std::multiplies());
            lp_.addRow(row, 0);
        }
        curvedRows_.clear();
        for (const auto& spec : specs_.curved) {
            Row row = spec.linear;
            for (int p = 0; p < productCount; ++p) {
                row.push_back(spec.weights[p] * scales_[p]);
            }
            double atLower = 0;
            for (std::size_t k = 0; k < spec.figureWeights.size(); ++k) {
                row.push_back(spec.figureWeights[k] * (box.figures[k].upper - box.figures[k].lower));
                atLower += spec.figureWeights[k] * box.figures[k].lower;
            }
            curvedRows_.push_back(spec.figureWeights.empty() || figuresBind_ ? lp_.rowCount() : none);
            if (curvedRows_.back() != none) {
                lp_.addRow(row, -atLower);
            }
        }
    }

    /// sign · (left − a)(right − b) >= 0, with the product's variable in place of left · right.
    void addEnvelope(int p, double a, double b, double sign) {
        row_.resize(size_ + productCount);
        for (std::size_t j = 0; j < row_.size(); ++j) {
            row_[j] = -sign * (b * forms_[products[p][0]][j] + a * forms_[products[p][1]][j]);
        }
        row_[size_ + p] += sign * scales_[p];
        lp_.addRow(row_, -sign * a * b);
    }

    [[nodiscard]] Row signedForm(int moment, double sign) const {
        Row row = forms_[moment];
        std::ranges::transform(row, row.begin(), [sign](double value) { return sign * value; });
        return row;
    }

    [[nodiscard]] bool matters(int moment) const {
        for (int p = 0; p < productCount; ++p) {
            if (used_[p] && (products[p][0] == moment || products[p][1] == moment)) {
                return true;
            }
        }
        return false;
    }

    void load(const MomentBox& box) {
        Row lower(size_, 0.0);
        lower.resize(size_ + productCount, -1.0);
        lower.resize(figureVariable(figureCount()), 0.0);
        lp_.reset(lower, Row(lower.size(), 1.0));
        addRecipeRows(box);
        if (figuresBind_ && best_) {
            lp_.addRow(excessOver(bestPrice_ + tolerance_, -1), 0);
        }
        for (int k = 0; k < figureCount(); ++k) {
            addFigureEnvelope(lp_, size_, figureVariable(k), specs_.figures[k], box.figures[k]);
        }
    }

    /// Of those in the LP. They are left out until a recipe misses a spec on them, since most such specs never bind.
    [[nodiscard]] int figureCount() const { return figuresBind_ ? countOf(specs_.figures) : 0; }
    [[nodiscard]] int figureVariable(int figure) const { return size_ + productCount + figure; }

    /// The LP must be loaded again afterwards, since the positions then mean something else.
    void tightenFigures(MomentBox& box) {
        for (int k = 0; k < figureCount(); ++k) {
            Row costs(figureVariable(k) + 1);
            costs.back() = 1;
            const double least = std::clamp(leastOf(costs, box), 0.0, 1.0);
            costs.back() = -1;
            const double most = std::clamp(-leastOf(costs, box), least, 1.0);
            box.figures[k] = {box.figures[k].at(least), box.figures[k].at(most)};
        }
    }

    [[nodiscard]] bool missesFigures(const PerComponent& recipe) const {
        return std::ranges::any_of(specs_.curved, [&](const CurvedSpec& spec) {
            return !spec.figureWeights.empty() && specs_.margin(spec, recipe) < -0.1 * specTolerance;
        });
    }

    [[nodiscard]] double momentValue(int moment) const {
        return std::inner_product(forms_[moment].begin(), forms_[moment].end(), lp_.values().begin(), 0.0);
    }

    /// What the LP's product lacks of the true one.
    [[nodiscard]] double productError(int p) const {
        return momentValue(products[p][0]) * momentValue(products[p][1]) - scales_[p] * lp_.values()[size_ + p];
    }

    /// Adds those rows of the box that the LP's solution breaks: the moments' ranges, the products' envelopes over
    /// them, and tangents under the squares. Few of them ever bind, and the LP is much quicker without the others.
    bool addBrokenRows(const MomentBox& box) {
        const int before = lp_.rowCount();
        std::array<double, MomentCount> at{};
        for (int m = 0; m < MomentCount; ++m) {
            at[m] = matters(m) ? momentValue(m) : box.lower[m];
            const double rounding = leastProductError * (1 + std::abs(at[m]));
            if (at[m] < box.lower[m] - rounding) {
                lp_.addRow(forms_[m], box.lower[m]);
            } else if (at[m] > box.upper[m] + rounding) {
                lp_.addRow(signedForm(m, -1), -box.upper[m]);
            }
        }
        for (int p = 0; p < productCount; ++p) {
            const auto [left, right] = products[p];
            const double error = at[left] * at[right] - scales_[p] * lp_.values()[size_ + p];
            const double sign = error > 0 ? 1 : -1;
            double worst = std::max(leastProductError * scales_[p], best_ ? overlooked_[p] : 0);
            std::optional<std::pair<double, double>> corner;
            for (auto [a, b] : {std::pair(box.lower[left], error > 0 ? box.lower[right] : box.upper[right]),
                                std::pair(box.upper[left], error > 0 ? box.upper[right] : box.lower[right])}) {
                if (left == right && error > 0) {
                    a = b = at[left];
                }
                if (const double breach = sign * (error - (at[left] - a) * (at[right] - b)); breach > worst) {
                    worst = breach;
                    corner = {a, b};
                }
            }
            if (used_[p] && corner) {
                addEnvelope(p, corner->first, corner->second, sign);
            }
        }
        return lp_.rowCount() > before;
    }

    /// Goes on from a solved LP.
    bool solveWithin(const MomentBox& box, int rounds) {
        bool solved = true;
        for (int round = 0; solved && round < rounds && addBrokenRows(box); ++round) {
            solved = lp_.resume();
        }
        return solved;
    }

    /// A bound on the least of a sum within the box.
    double leastOf(const Row& costs, const MomentBox& box) {
        if (lp_.minimise(costs)) {
            solveWithin(box, roundsOfTightening);
        }
        return lp_.provedBound();
    }

    /// Shrinks the box to what recipes no dearer than the best can reach.
    void tighten(MomentBox& box) {
        box.start.reset();
        for (int round = 0; round < (figuresBind_ || !best_ ? tighteningRounds + 1 : tighteningRounds); ++round) {
            load(box);
            if (best_) {
                lp_.addRow(excessOver(bestPrice_ + tolerance_, -1), 0);
            }
            for (int m = 0; m < MomentCount; ++m) {
                if (needsRange_[m]) {
                    box.lower[m] = std::clamp(leastOf(forms_[m], box), box.lower[m], box.upper[m]);
                    box.upper[m] = std::clamp(-leastOf(signedForm(m, -1), box), box.lower[m], box.upper[m]);
                }
            }
            tightenFigures(box);
        }
    }

    /// The LP's solution, on the scenario's basis.
    [[nodiscard]] PerComponent recipeOfLp() const {
        PerComponent recipe(size_);
        for (int i = 0; i < size_; ++i) {
            recipe[i] = lp_.values()[i] > 1e-11 ? specs_.density[i] * lp_.values()[i] : 0;
        }
        const double total = std::accumulate(recipe.begin(), recipe.end(), 0.0);
        std::ranges::transform(recipe, recipe.begin(), [total](double part) { return part / total; });
        return recipe;
    }

    /// Bounds the box.
    Division relax(MomentBox& box, bool seekRecipe) {
        if (figuresBind_) {
            load(box);
            tightenFigures(box);
        }
        double level = best_ ? bestPrice_ : std::ranges::max(prices_);
        // The level only shifts the objective, unless the densities differ.
        const bool resumes = box.start && !figuresBind_ && (box.startLevel == level || hasOneDensity_);
        if (resumes) {
            lp_ = *box.start;
            level = box.startLevel;
        } else {
            load(box);
        }
        const bool solved = (resumes || lp_.minimise(excessOver(level, 1))) && solveWithin(box, roundsOfBound);
        box.start.reset();
        const double excess = lp_.provedBound();
        box.bound = std::max(box.bound, excess == infinity ? infinity : level + std::min(0.0, excess) / leastDensity_);
        if (box.bound >= bestPrice_ - tolerance_ || box.bound == infinity) {
            return {};
        }
        if (solved) {
            const PerComponent recipe = recipeOfLp();
            if (seekRecipe) {
                consider(cheapestNear(space_, prices_, recipe));
            }
            if (!figuresBind_ && missesFigures(recipe)) {
                figuresBind_ = true;
                tighten(box);
                return relax(box, false);
            }
            if (const int pump = space_.worstTrickle(recipe);
                pump != none && box.leastShares[pump] == 0 && box.mostShares[pump] > 0) {
                return {.pump = pump};
            }
            if (space_.curvedShortfall(recipe) <= 0.1 * specTolerance) {
                consider(recipe);
            }
        }
        // With linear specs alone, a box is bounded again only because its level has fallen.
        if (!figuresBind_ && std::ranges::count(used_, true) == 0) {
            return {best_ && level > bestPrice_ ? 0 : none};
        }
        if (solved && !figuresBind_) {
            box.start = std::make_shared<const DenseLp>(lp_);
            box.startLevel = level;
        }
        return worstOf(box);
    }

    /// The figure, or the wider factor of the product, whose error most helps the LP to meet a spec that its recipe
    /// misses.
    [[nodiscard]] Division worstOf(const MomentBox& box) const {
        const auto volumes = std::span(lp_.values()).first(size_);
        std::vector<double> blame(productCount + figureCount());
        for (std::size_t s = 0; s < specs_.curved.size(); ++s) {
            if (curvedRows_[s] == none) {
                continue;
            }
            const CurvedSpec& spec = specs_.curved[s];
            // Octane specs compare as they are. Beside other figures, each counts at its shadow price.
            const double worth = figuresBind_ ? std::max(lp_.dualOf(curvedRows_[s]), leastWorth) : 1;
            double slack = std::inner_product(spec.linear.begin(), spec.linear.end(), lp_.values().begin(), 0.0);
            auto weights = spec.weights;
            weights[aromaticsSquared] -= 2 * weights.back() * momentValue(AromaticsVariance);
            std::vector<double> help(blame.size());
            for (int p = 0; p < productCount; ++p) {
                help[p] = used_[p] ? -weights[p] * productError(p) : 0;
                slack += spec.weights[p] * scales_[p] * lp_.values()[size_ + p] - help[p];
            }
            for (int k = 0; k < countOf(spec.figureWeights); ++k) {
                const double value = specs_.figures[k].valueOf(volumes);
                help[productCount + k] =
                    spec.figureWeights[k] * (box.figures[k].at(lp_.values()[figureVariable(k)]) - value);
                slack += spec.figureWeights[k] * value;
            }
            for (std::size_t k = 0; k < blame.size(); ++k) {
                blame[k] = std::max(blame[k], worth * (slack < 0 ? help[k] : 1e-6 * std::abs(help[k])));
            }
        }
        const auto worst = static_cast<int>(std::ranges::max_element(blame) - blame.begin());
        if (worst >= productCount || (figuresBind_ && !used_[worst])) {
            return {.figure = std::max(0, worst - productCount)};
        }
        const auto [left, right] = products[worst];
        return {box.upper[left] - box.lower[left] >= box.upper[right] - box.lower[right] ? left : right};
    }

    const RecipeSpace& space_;
    const PeriodSpecs& specs_;
    const PerComponent& prices_;
    int size_;
    double tolerance_;
    double leastDensity_;
    bool hasOneDensity_ = leastDensity_ == std::ranges::max(specs_.density);
    std::array<bool, MomentCount> needsRange_{};
    std::array<double, productCount> overlooked_{}; ///< by how much a product may break its envelope
    std::array<bool, productCount> used_{};
    bool figuresBind_ = false;
    std::vector<int> curvedRows_; ///< in the LP, or none
    std::array<double, productCount> scales_{};
    std::array<Row, MomentCount> forms_;
    MomentBox root_;
    DenseLp lp_;
    Row row_;
    std::optional<PerComponent> best_;
    double bestPrice_ = infinity;
};

} // namespace

ProvedPrice provedCheapest(const RecipeSpace& space, const PerComponent& prices, std::optional<PerComponent> known,
                           double tolerance, const backend::Limit& limit) {
    if (prices.empty()) {
        return {.bound = infinity};
    }
    if (!space.isHardToProve()) {
        return GlobalPricer(space, prices, tolerance).run(std::move(known), limit);
    }
    const RecipeSpace wider = space.withoutFigures();
    const auto unhindered = known ? cheapestNear(wider, prices, *known) : std::nullopt;
    ProvedPrice first = GlobalPricer(wider, prices, tolerance).run(unhindered ? unhindered : known, limit);
    if (first.bound == infinity || (first.recipe && space.curvedShortfall(*first.recipe) <= 0.1 * specTolerance)) {
        return first;
    }
    const auto near = first.recipe ? cheapestNear(space, prices, *first.recipe) : std::nullopt;
    known = near && (!known || dot(prices, *near) < dot(prices, *known)) ? near : known;
    if (known && dot(prices, *known) - first.bound <= worthwhileFigures * tolerance) {
        return {first.bound, std::move(known)};
    }
    ProvedPrice second = GlobalPricer(space, prices, tolerance).run(std::move(known), limit, mostNodesWithBoth);
    second.bound = std::max(second.bound, first.bound);
    return second;
}

} // namespace blendwright::scheduling
