#include "minlp/tree/brancher.h"

#include "backend/big_m.h"

#include <cmath>

namespace blendwright::minlp {

namespace {

constexpr double integralityTolerance = 1e-6;
constexpr int reliableCount = 3;
constexpr int lookAhead = 6;       ///< candidates tried in vain before the best so far is taken
constexpr long firstTrials = 1000; ///< after which each node earns one more

bool canSplit(Interval range) {
    return width(range) > 1e-8 * (1 + std::min(std::abs(range.lower), std::abs(range.upper))) &&
           (isModerate(range.lower) || isModerate(range.upper) || (range.lower < 0 && range.upper > 0));
}

/// Between the LP's value, which cuts it off best, and the middle, which balances the tree.
double splitPoint(Interval range, double value) {
    if (!isModerate(range)) {
        // Each split of an endless range doubles the part that has envelopes.
        return isModerate(range.lower)   ? std::max(std::min(value, 1e8), range.lower + 1 + std::abs(range.lower))
               : isModerate(range.upper) ? std::min(std::max(value, -1e8), range.upper - 1 - std::abs(range.upper))
                                         : 0;
    }
    const double margin = 0.2 * width(range);
    return std::clamp((range.lower + width(range) / 2 + value) / 2, range.lower + margin, range.upper - margin);
}

Split spatialSplit(int column, bool integer, Interval range, double value, double error) {
    double point = splitPoint(range, value);
    point = std::clamp(integer ? std::floor(point) : point, range.lower, range.upper - (integer ? 1 : 0));
    return {{{column, {range.lower, point}, false, true, error},
             {column, {integer ? point + 1 : point, range.upper}, true, true, error}}};
}

/// Mostly the product of the gains, which favours a split that gains on both sides. Amounts break ties.
double splitScore(const Split& split, double down, double up, double bound) {
    const double floor = 1e-7 * (1 + std::min(std::abs(bound), 1e12)) + 0.05 * (down + up);
    return (down + floor) * (up + floor) * (1 + 1e-3 * std::atan(split[0].amount * split[1].amount));
}

} // namespace

Brancher::Brancher(const LiftedModel& model, const RowPool& pool, const Box& rootBox)
    : model_(model), pool_(pool), rootBox_(rootBox), gains_(4 * static_cast<std::size_t>(model.variableCount)) {
    for (const Row& row : model.linear.rows) {
        const std::vector<int> columns = backend::bigMColumns(row, model.linear.columns);
        bigMColumns_.insert(columns.begin(), columns.end());
    }
}

std::size_t Brancher::slot(const Branch& branch) {
    return 4 * branch.column + (branch.spatial ? 2 : 0) + (branch.up ? 1 : 0);
}

bool Brancher::isIntegral(std::span<const double> values) const {
    for (int j = 0; j < model_.variableCount; ++j) {
        if (model_.isInteger(j) && std::abs(values[j] - std::round(values[j])) > integralityTolerance) {
            return false;
        }
    }
    return true;
}

std::vector<Split> Brancher::candidates(const Box& box, std::span<const double> values, bool integersFirst) const {
    std::vector<Split> splits;
    std::vector<double> errors(model_.variableCount);
    for (const auto& [x, y, w] : pool_.products()) {
        if (const double error = std::abs(values[w] - values[x] * values[y]); error > 1e-9) {
            errors[x] += error;
            errors[y] += error;
        }
    }
    const bool integral = isIntegral(values);
    for (int j = 0; j < model_.variableCount; ++j) {
        const double value = std::clamp(values[j], box[j].lower, box[j].upper);
        const double below = std::floor(value);
        // Once all are nearly integral, even a trace counts: times a big-M it may be why the point was refused.
        if (model_.isInteger(j) && std::abs(value - std::round(value)) > (integral ? 1e-10 : integralityTolerance)) {
            splits.push_back({{{j, {box[j].lower, below}, false, false, value - below},
                               {j, {below + 1, box[j].upper}, true, false, below + 1 - value}}});
        } else if (errors[j] > 0 && canSplit(box[j]) && (integral || !integersFirst)) {
            const double share = isModerate(rootBox_[j]) ? width(box[j]) / width(rootBox_[j]) : 1;
            splits.push_back(spatialSplit(j, model_.isInteger(j), box[j], value, errors[j] * std::sqrt(share)));
        }
    }
    return splits;
}

/// With no LP solution to go by: the widest range among integers and factors.
std::optional<Split> Brancher::blindSplit(const Box& box) const {
    std::optional<Split> best;
    double widest = 0;
    const auto consider = [&](int j) {
        const double share = isModerate(rootBox_[j]) ? width(box[j]) / width(rootBox_[j]) : width(box[j]);
        if (canSplit(box[j]) && share > std::max(widest, 1e-4)) {
            widest = share;
            best = spatialSplit(j, model_.isInteger(j), box[j],
                                isModerate(box[j]) ? box[j].lower + width(box[j]) / 2 : 0, 0);
        }
    };
    for (int j = 0; j < model_.variableCount; ++j) {
        if (model_.isInteger(j)) {
            consider(j);
        }
    }
    for (const Product& product : pool_.products()) {
        consider(product.x);
        consider(product.y);
    }
    return best;
}

/// Where the LP's point looks whole and still does not settle the node, a big M may hide a fraction from the LP solver.
std::optional<Split> Brancher::bigMSplit(const Box& box, std::span<const double> values) const {
    std::optional<Split> best;
    double largest = -1;
    for (const int j : bigMColumns_) {
        if (const double trace = std::abs(values[j] - std::round(values[j])); width(box[j]) >= 1 && trace > largest) {
            largest = trace;
            const double below = std::clamp(std::floor(values[j]), box[j].lower, box[j].upper - 1);
            best = Split{{{j, {box[j].lower, below}}, {j, {below + 1, box[j].upper}, true}}};
        }
    }
    return best;
}

double Brancher::expectedGain(const Branch& branch) const {
    const Gain& own = gains_[slot(branch)];
    const Gain& gain = own.count > 0 ? own : overall_[branch.spatial ? 1 : 0];
    return branch.amount * (gain.count > 0 ? gain.sum / gain.weight : 1);
}

bool Brancher::isReliable(const Split& split) const {
    return std::min(gains_[slot(split[0])].count, gains_[slot(split[1])].count) >= reliableCount;
}

void Brancher::learn(const Branch& branch, double parentBound, double bound, double target) {
    const double gain = std::max(0.0, std::min(bound, target) - parentBound);
    if (branch.amount > 1e-7 && std::isfinite(gain)) {
        for (Gain* record : {&gains_[slot(branch)], &overall_[branch.spatial ? 1 : 0]}) {
            // What a factor gains changes as its range shrinks, so its older records fade.
            constexpr double fading = 0.9;
            record->sum =
                branch.spatial ? fading * record->sum + gain : record->sum + gain / std::max(branch.amount, 0.01);
            record->weight = branch.spatial ? fading * record->weight + branch.amount : record->weight + 1;
            ++record->count;
        }
    }
}

std::vector<std::pair<double, Split>> Brancher::ranked(const Box& box, const NodeLp& lp, BranchingStyle style) const {
    std::vector<std::pair<double, Split>> result;
    for (const Split& split : candidates(box, lp.values, style.integersFirst)) {
        result.emplace_back(splitScore(split, expectedGain(split[0]), expectedGain(split[1]), lp.bound), split);
    }
    std::ranges::sort(result, std::greater(), &std::pair<double, Split>::first);
    return result;
}

std::optional<Split> Brancher::choose(const Box& box, const NodeLp& lp, double target, BranchingStyle style,
                                      const Trial& trial) {
    if (lp.values.empty()) {
        return blindSplit(box);
    }
    if (std::optional<Split> split = isIntegral(lp.values) ? bigMSplit(box, lp.values) : std::nullopt) {
        return split; // before any factor, whose splits would not remove the fraction
    }
    nodes_ += static_cast<int>(style.trials);
    std::optional<Split> best;
    double bestScore = -1;
    int sinceBest = 0;
    std::vector<std::pair<double, Split>> splits = ranked(box, lp, style);
    for (auto& [score, split] : splits) {
        const bool affordable =
            style.trials && trials_ < firstTrials + nodes_ && sinceBest < lookAhead && std::isfinite(lp.bound);
        // A factor's record is never quite reliable, so the favourite is tried again.
        if (affordable && (!isReliable(split) || (split[0].spatial && !best && splits.size() > 1))) {
            for (Branch& side : split) {
                side.bound = std::max(lp.bound, trial(side));
                learn(side, lp.bound, side.bound, target);
                ++trials_;
            }
            if (std::max(split[0].bound, split[1].bound) >= target) {
                return split;
            }
            score = splitScore(split, split[0].bound - lp.bound, split[1].bound - lp.bound, lp.bound);
            ++sinceBest;
        }
        if (score > bestScore) {
            bestScore = score;
            best = split;
            sinceBest = 0;
        }
    }
    return best;
}

} // namespace blendwright::minlp
