#include "scheduling/bound/disjunction_chooser.h"

#include <algorithm>
#include <cmath>

namespace blendwright::scheduling {
namespace {

// What a branch is expected to gain before anything is known, in parts of a batch's cost.
constexpr double gainOfAllRuns = 1.2; ///< of a grade
constexpr double gainOfTiming = 0.4;
constexpr double gainOfOthers = 0.15;
// What a guess and a probe weigh beside a solved node.
constexpr double guessWeight = 0.3;
constexpr double probeWeight = 0.3;
// What share of its promise a probe is first taken to keep, and how many batches' cost of promises that guess is worth.
constexpr double probeDiscount = 0.6;
constexpr double honestyPrior = 0.1;

// The score is a product of the two sides' gains, each with a floor so that the other still counts.
constexpr double floorShareOfGap = 0.002;
constexpr double leastFloor = 1e-6;
constexpr double mostFloor = 0.004;
constexpr double betterSideExponent = 0.6;

// Probes. There are more near the root and in a small LP, and they end early on a good find.
constexpr std::size_t rootDepth = 4;
constexpr std::size_t manyProbes = 12;
constexpr std::size_t fewProbes = 5;
constexpr int leastProbes = 5;
constexpr double goodShareOfGap = 0.15;

double firstGuess(const Measure& measure) {
    if (measure.kind == Measure::Kind::Runs && measure.tank == none) {
        return measure.endFrom == 0 && measure.grade != none ? gainOfAllRuns : gainOfTiming;
    }
    return measure.order != none ? gainOfTiming : gainOfOthers;
}

/// What measures have in common whose probes are about equally honest. It is no real measure.
Measure kindOf(const Measure& measure) {
    return {.kind = measure.kind, .tank = std::min(measure.tank, 0), .endFrom = measure.endFrom > 0 ? -1.0 : -2.0};
}

/// A limit that the LP meets only with its slack would be branched on for ever.
bool isDecided(const Disjunction& disjunction, const std::vector<Branch>& branches) {
    return std::ranges::any_of(branches, [&](const Branch& branch) {
        return branch.measure == disjunction.up.measure &&
               (branch.least >= disjunction.up.least || branch.most <= disjunction.down.most);
    });
}

} // namespace

Measure DisjunctionChooser::likeOf(Measure measure) const {
    measure.endFrom = std::ceil(measure.endFrom / scales_.hours);
    return measure;
}

void DisjunctionChooser::record(const Measure& measure, bool up, double gainPerDistance, double weight) {
    const std::scoped_lock lock(mutex_);
    History& history = history_[likeOf(measure)];
    history.gains[up ? 1 : 0] += weight * gainPerDistance;
    history.weights[up ? 1 : 0] += weight;
}

void DisjunctionChooser::learn(const Branch& branch, double gain, double distance, double probed) {
    const bool up = branch.least > -infinity;
    record(branch.measure, up, gain / distance, 1);
    const std::scoped_lock lock(mutex_);
    for (const Measure& like : {kindOf(branch.measure), likeOf(branch.measure)}) {
        Honesty& honesty = honesty_[like][up ? 1 : 0];
        honesty.gained += gain;
        honesty.promised += probed;
    }
}

double DisjunctionChooser::discounted(const Measure& measure, bool up, double probed) {
    const std::scoped_lock lock(mutex_);
    const double prior = honestyPrior * scales_.batchCost;
    double share = probeDiscount;
    for (const Measure& like : {kindOf(measure), likeOf(measure)}) {
        const Honesty& honesty = honesty_[like][up ? 1 : 0];
        share = (honesty.gained + prior * share) / (honesty.promised + prior);
    }
    return share * probed;
}

double DisjunctionChooser::expectedGain(const Disjunction& disjunction, bool up) {
    const std::scoped_lock lock(mutex_);
    const History& history = history_[likeOf(disjunction.up.measure)];
    const double rate =
        (history.gains[up ? 1 : 0] + guessWeight * firstGuess(disjunction.up.measure) * scales_.batchCost) /
        (history.weights[up ? 1 : 0] + guessWeight);
    return rate * (up ? disjunction.upDistance : disjunction.downDistance);
}

std::optional<Disjunction> DisjunctionChooser::choose(BatchLp& lp, const Instance& instance,
                                                      const std::vector<Branch>& branches, double cutoff,
                                                      const backend::Limit& limit) {
    const double open = cutoff - lp.value();
    const double least =
        std::clamp(floorShareOfGap * open, leastFloor * scales_.batchCost, mostFloor * scales_.batchCost);
    const auto scoreOf = [least](std::array<double, 2> gains) {
        return (least + std::ranges::min(gains)) * std::pow(least + std::ranges::max(gains), betterSideExponent);
    };
    std::vector<std::pair<double, Disjunction>> ranked;
    for (const Disjunction& disjunction : disjunctionsOf(lp.mixture(), instance)) {
        if (!isDecided(disjunction, branches)) {
            ranked.emplace_back(scoreOf({expectedGain(disjunction, false), expectedGain(disjunction, true)}),
                                disjunction);
        }
    }
    std::ranges::stable_sort(ranked, std::greater(), [](const auto& entry) { return entry.first; });
    ranked.resize(std::min<std::size_t>(
        ranked.size(), branches.size() < rootDepth || lp.blending().isSmall() ? manyProbes : fewProbes));
    std::optional<Disjunction> best;
    double bestScore = 0;
    double bestGain = 0;
    int tried = 0;
    std::vector<Branch> trial = branches;
    trial.emplace_back();
    for (auto& [expected, disjunction] : ranked) {
        std::array<double, 2> gains{};
        for (const bool up : {false, true}) {
            trial.back() = up ? disjunction.up : disjunction.down;
            const double probed = std::max(0.0, std::min(lp.probe(trial, limit), cutoff) - lp.value());
            const double gain = discounted(disjunction.up.measure, up, probed);
            disjunction.probed[up ? 1 : 0] = probed;
            record(disjunction.up.measure, up, gain / (up ? disjunction.upDistance : disjunction.downDistance),
                   probeWeight);
            gains[up ? 1 : 0] = gain;
        }
        if (const double score = scoreOf(gains); score > bestScore) {
            bestScore = score;
            best = disjunction;
            bestGain = std::ranges::min(gains);
        }
        if (++tried >= leastProbes && bestGain > goodShareOfGap * open) {
            break;
        }
    }
    return best;
}

} // namespace blendwright::scheduling
