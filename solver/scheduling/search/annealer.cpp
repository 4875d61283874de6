#include "scheduling/search/annealer.h"

#include <cmath>

namespace blendwright::scheduling {
namespace {

// The price of infeasibility is steered by these after each stride of moves.
constexpr double penaltyWhenFeasible = 0.97;
constexpr double penaltyWhenInfeasible = 1.04;
/// How often a move is scored in full although its fixed costs speak against it.
constexpr double fullScoreChance = 0.05;

} // namespace

Annealer::Annealer(const SearchInstance& instance, const Scales& scales, Evaluator& evaluator, Random& random)
    : scales_(scales), evaluator_(evaluator), random_(random), moves_(instance, scales, random) {}

bool Annealer::restart(const Sequence& tasks) {
    current_.tasks = tasks;
    return evaluator_.evaluate(current_) < infinity;
}

const Timetable* Annealer::cool(double from, double to, long moves, const backend::Limit& limit) {
    constexpr long stride = 128;
    evaluator_.evaluate(current_);
    double bestEstimate = infinity;
    double premium = evaluator_.premium(current_);
    for (long done = 0; done < moves && !limit.reached(); done += stride) {
        const double progress = static_cast<double>(done) / static_cast<double>(moves);
        const double temperature = scales_.batchCost * from * std::pow(to / from, progress);
        evaluator_.scalePenalty(current_.feasible() ? penaltyWhenFeasible : penaltyWhenInfeasible);
        double score = current_.estimate() + evaluator_.penalty(current_);
        for (long k = 0; k < stride; ++k) {
            if (!moves_.propose(current_, candidate_.tasks)) {
                continue;
            }
            const double threshold = score - temperature * std::log(1 - random_.unit());
            // Most moves fail on their fixed costs alone, unless they relieve the component stocks a great deal.
            const double leastPremium = random_.chance(fullScoreChance) ? -infinity : premium - scales_.batchCost;
            const double reached = evaluator_.evaluate(candidate_, threshold, leastPremium);
            if (reached < infinity && candidate_.feasible() && reached < bestEstimate) {
                bestEstimate = reached;
                best_ = candidate_;
            }
            if (reached < threshold) {
                std::swap(current_, candidate_);
                score = reached;
                premium = evaluator_.premium(current_);
            }
        }
    }
    return bestEstimate < infinity ? &best_ : nullptr;
}

} // namespace blendwright::scheduling
