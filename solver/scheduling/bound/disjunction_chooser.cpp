#include "scheduling/bound/disjunction_chooser.h"

#include <algorithm>
#include <cmath>

namespace blendwright::scheduling {
namespace {

// What a branch is expected to gain before anything is known, in parts of a batch's cost.
constexpr double gainOfAllRuns = 1.2; ///< of a grade
constexpr double gainOfTiming = 0.4;
constexpr double gainOfOthers = 0.15;
// What a guess and a probe weigh beside a solved node. A probe adds no columns, so it overstates the gain.
constexpr double guessWeight = 0.3;
constexpr double probeWeight = 0.3;
constexpr double probeDiscount = 0.6;

// The score is a product of the two sides' gains, each with a floor so that the other still counts.
constexpr double floorShareOfGap = 0.002;
constexpr double leastFloor = 1e-6;
constexpr double mostFloor = 0.004;
constexpr double betterSideExponent = 0.6;

// Probes. There are more near the root and in a small LP, and they end early on a good find.
constexpr std::size_t rootDepth = 4;
constexpr std::size_t manyProbes = 36;
constexpr std::size_t fewProbes = 12;
constexpr int leastProbes = 10;
constexpr double goodShareOfGap = 0.15;

double firstGuess(const Measure& measure) {
    if (measure.kind == Measure::Kind::Runs && measure.tank == none) {
        return measure.endFrom == 0 && measure.grade != none ? gainOfAllRuns : gainOfTiming;
    }
    return measure.order != none ? gainOfTiming : gainOfOthers;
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
    const auto scoreOf = [least, open](std::array<double, 2> gains) {
        // A side that reaches the cutoff needs no subtree, so such a disjunction costs next to nothing.
        const double bonus = std::ranges::max(gains) >= open ? 4 : 1;
        return bonus * (least + std::ranges::min(gains)) *
               std::pow(least + std::ranges::max(gains), betterSideExponent);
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
    int probed = 0;
    std::vector<Branch> trial = branches;
    trial.emplace_back();
    for (const auto& [expected, disjunction] : ranked) {
        std::array<double, 2> gains{};
        for (const bool up : {false, true}) {
            trial.back() = up ? disjunction.up : disjunction.down;
            const double gain = std::max(0.0, std::min(lp.probe(trial, limit), cutoff) - lp.value());
            record(disjunction.up.measure, up,
                   probeDiscount * gain / (up ? disjunction.upDistance : disjunction.downDistance), probeWeight);
            gains[up ? 1 : 0] = gain;
        }
        if (const double score = scoreOf(gains); score > bestScore) {
            bestScore = score;
            best = disjunction;
            bestGain = std::ranges::min(gains);
        }
        if (++probed >= leastProbes && bestGain > goodShareOfGap * open) {
            break;
        }
    }
    return best;
}

} // namespace blendwright::scheduling
