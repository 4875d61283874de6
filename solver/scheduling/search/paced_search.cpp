#include "scheduling/search/paced_search.h"

#include "scheduling/search/construction.h"
#include "scheduling/search/pace_lp.h"
#include "scheduling/search/storage_hours.h"

#include <cmath>

namespace blendwright::scheduling {
namespace {

constexpr int roundsPerStart = 6;
constexpr int roundsPerPlan = 2;
constexpr double followsBestChance = 0.75;

// A round's moves, which grow with each round and with the first starts.
constexpr long pacedMoves = 2000;
constexpr long pacedMovesPerTask = 120;
constexpr double movesGrowth = 1.4;
constexpr int mostLongerStarts = 3;
// Work is counted as in `Improver`, but a move takes longer.
constexpr double workPerPacedTaskMove = 9e-8;
constexpr int tasksPerPacedMove = 20;

// Until there is a schedule, temperatures are in parts of what a whole run's excess costs. Then they are in parts of a
// batch's cost.
constexpr double leastFirstHeat = 0.02;
constexpr double mostFirstHeat = 0.12;
constexpr double leastLaterHeat = 0.3;
constexpr double mostLaterHeat = 6;
constexpr double pacedCooling = 0.02;

// Where no timetable was feasible, the price of that grows by this for some shorter tries.
constexpr double squeeze = 10;
constexpr int mostSqueezes = 2;
// The price of excess grows by this in each round that ends with no valid solution.
constexpr double excessPriceGrowth = 3;
constexpr double mostExcessWeight = 100;
/// Once repairs have had this share of the work, only a timetable with clearly less excess than before gets one.
constexpr double repairShare = 0.5;
constexpr double clearlyLess = 0.5;

/// Only the blenders that the plan uses may run, and where they cannot pause, only on the plan's grades.
SearchInstance keptTo(const PacePlan& plan, SearchInstance instance) {
    const bool cannotPause = hasNoStorage(instance);
    for (int b = 0; b < countOf(instance.blenders); ++b) {
        auto& blender = instance.blenders[b];
        for (int g = 0; g < instance.gradeCount(); ++g) {
            if ((cannotPause ? plan.madeOfGrade[b][g] : std::ranges::max(plan.madeOfGrade[b])) == 0) {
                blender.terms[g].allowed = false;
                blender.carryingOn.allowed = blender.carryingOn.allowed && blender.initialGrade != g;
            }
        }
        for (auto& order : instance.orders) {
            std::erase_if(order.direct, [&](int named) { return named == b && !blender.terms[order.grade].allowed; });
        }
    }
    instance.closingTargets = plan.closingStock;
    return instance;
}

} // namespace

/// The search under one plan.
struct PacedSearch::Attempt {
    Attempt(PacePlan plan, PacedSearch& owner)
        : instance(keptTo(plan, owner.hub_.instance)), scales(instance.scales()),
          pace(std::move(plan), instance, scales), evaluator(instance, owner.book_, scales),
          annealer(instance, scales, evaluator, owner.random_),
          improver(owner.hub_.instance, owner.book_, owner.random_.bits(), owner.limit_,
                   [&hub = owner.hub_](const Solution& solution) { return hub.offer(solution); }) {
        evaluator.keepTo(pace);
    }

    SearchInstance instance;
    Scales scales;
    Pace pace;
    Evaluator evaluator;
    Annealer annealer;
    Improver improver; ///< of the plant as it is
};

PacedSearch::PacedSearch(SearchHub& hub, RecipeBook& book, std::uint64_t seed, const backend::Limit& limit)
    : hub_(hub), book_(book), limit_(limit), random_(seed) {}

PacedSearch::~PacedSearch() = default;

double PacedSearch::step() {
    const double before = work_;
    if (!attempt_ || rounds_ == roundsPerStart || isImproving_ != (hub_.best() != nullptr)) {
        start();
    } else if (rounds_ % roundsPerPlan == 0 && !reached_.empty()) {
        plan(Sequence(reached_), Sequence(attempt_->annealer.current().tasks));
    }
    const auto isWanted = [this] { return isImproving_ || !hub_.best(); };
    if (const Timetable* reached = attempt_ && isWanted() ? anneal() : nullptr; reached != nullptr && isWanted()) {
        repair(*reached);
    }
    return work_ - before;
}

/// From the best solution, from the start or from nothing.
void PacedSearch::start() {
    const auto best = hub_.best();
    isImproving_ = best != nullptr;
    rounds_ = 0;
    leastExcess_ = infinity;
    const bool follows =
        best ? random_.chance(followsBestChance) : starts_ % 2 == 0 && hub_.anchor.size() > hub_.pins.size();
    ++starts_;
    Sequence tasks = !follows ? hub_.pins : (best ? best->tasks : hub_.anchor);
    for (Task& task : tasks) {
        task.forgetTiming();
        task.key = task.start;
        task.target = task.quantity;
        task.pace = task.surplus = 0;
    }
    plan(follows ? tasks : Sequence(), tasks);
}

void PacedSearch::plan(const Sequence& followed, const Sequence& tasks) {
    attempt_.reset();
    reached_.clear();
    auto made = planPace(hub_.instance, hub_.pins, followed, book_, random_, limit_, work_);
    if (!made) {
        return;
    }
    attempt_ = std::make_unique<Attempt>(std::move(*made), *this);
    const auto whole =
        completeSequence(tasks, attempt_->instance, attempt_->scales, attempt_->evaluator, random_, limit_);
    if (!whole || !attempt_->annealer.restart(*whole)) {
        attempt_.reset();
    }
}

/// Returns the best feasible timetable, if any.
const Timetable* PacedSearch::anneal() {
    Attempt& attempt = *attempt_;
    attempt.evaluator.weighExcess(excessWeight_);
    const double heat = isImproving_
                            ? random_.logBetween(leastLaterHeat, mostLaterHeat)
                            : random_.logBetween(leastFirstHeat, mostFirstHeat) * attempt.evaluator.excessPrice() *
                                  attempt.scales.quantity / attempt.scales.batchCost;
    const int tasks = countOf(attempt.annealer.current().tasks);
    const double moves = static_cast<double>(pacedMoves + pacedMovesPerTask * tasks) *
                         std::min(starts_, mostLongerStarts) * std::pow(movesGrowth, rounds_++);
    const auto cool = [&](double count) {
        work_ += workPerPacedTaskMove * count * (tasks + tasksPerPacedMove);
        return attempt.annealer.cool(heat, pacedCooling * heat, static_cast<long>(count), limit_);
    };
    const Timetable* reached = cool(moves);
    for (int tried = 0; reached == nullptr && tried < mostSqueezes; ++tried) {
        attempt.evaluator.scalePenalty(squeeze);
        reached = cool(moves / 4);
    }
    return reached;
}

void PacedSearch::repair(const Timetable& table) {
    Attempt& attempt = *attempt_;
    Solution solution = attempt.pace.roughSolution(table.tasks);
    reached_ = solution.tasks;
    const double excess = attempt.pace.excess(table);
    if (repairWork_ <= repairShare * work_ || excess < clearlyLess * leastExcess_) {
        leastExcess_ = std::min(leastExcess_, excess);
        const double before = attempt.improver.work();
        solution = attempt.improver.repair(solution, isImproving_ && random_.coinToss() ? Improver::Care::Thorough
                                                                                        : Improver::Care::Quick);
        work_ += attempt.improver.work() - before;
        repairWork_ += attempt.improver.work() - before;
    }
    if (solution.cost < infinity) {
        leastBreach_ = std::min(leastBreach_, solution.valid() ? 0 : solution.breach);
        reached_ = solution.tasks;
        attempt.evaluator.heels().learnFromFailure(solution);
    }
    excessWeight_ = std::clamp(excessWeight_ * (solution.valid() ? 1 / excessPriceGrowth : excessPriceGrowth), 1.0,
                               mostExcessWeight);
}

} // namespace blendwright::scheduling
