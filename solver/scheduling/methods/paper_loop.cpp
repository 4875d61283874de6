#include "scheduling/methods/paper_loop.h"

#include "scheduling/common/coverage.h"
#include "scheduling/diagnosis/conflicts.h"
#include "scheduling/methods/automatic.h"
#include "scheduling/slot_model/model_p.h"

#include <fmt/core.h>

#include <cmath>
#include <future>

namespace blendwright::scheduling {
namespace slot_model {
namespace {

// Parts of the time limit.
constexpr double searchShare = 0.1;
constexpr double firstScheduleShare = 0.8; ///< the search goes on this long if it has found nothing
constexpr double preparationShare = 0.25;

/// How often an automatic slot count is raised by half when P proves to have no solution.
constexpr int mostEnlargements = 4;

class SlotSolve {
public:
    SlotSolve(const plant::Scenario& scenario, const Options& options, const Start& start, Scoreboard& board)
        : scenario_(scenario), options_(options), start_(start), board_(board), instance_(makeInstance(scenario)),
          book_(scenario), mayBound_(uncovered(SolverPart::Bound, scenario).empty()) {}

    void run() {
        const FluidResult fluid = mayBound_ ? boundAllSchedules() : FluidResult();
        if (options_.searchFirst && uncovered(SolverPart::Search, scenario_).empty() && !board_.limit().reached()) {
            search();
        }
        if (!board_.limit().reached()) {
            runLoop(mayBound_ ? strengthen(instance_, book_, fluid, options_.slotModel, preparationLimit())
                              : Strengthening());
        }
    }

    /// The search's own bound is kept back until the end, so that it does not take the loop's place.
    void postSearchBound() { board_.postBound(Money{searched_.bound.value_or(-infinity)}, searched_.boundScope); }

    void postNearestAttempt() { board_.postHintsOf(searched_); }

private:
    [[nodiscard]] backend::Limit preparationLimit() const {
        return board_.limit().within(preparationShare * options_.timeLimit);
    }

    /// Any proof that there is no schedule comes from here or from the search, never from P.
    FluidResult boundAllSchedules() {
        if (auto reasons = obviousConflicts(scenario_, instance_, book_, board_.limit()); !reasons.empty()) {
            board_.postProof(std::move(reasons), plant::BoundScope::AllSchedules);
            return {};
        }
        FluidResult fluid = quickBound(instance_, book_, preparationLimit());
        if (fluid.conflict.empty()) {
            board_.postBound(instance_.units.money(fluid.bound));
        } else {
            board_.postProof(reasonsFor(fluid.conflict, scenario_, instance_, board_.limit()),
                             plant::BoundScope::AllSchedules);
        }
        return fluid;
    }

    void search() {
        Options options = options_;
        options.timeLimit = firstScheduleShare * board_.limit().secondsLeft();
        options.gap = std::min(options.gap, Options().gap);
        const Observer observer{[this](const plant::Result& result) {
                                    if (result.cost && result.cost->total() < board_.cost().value) {
                                        board_.postSchedule(result.schedule);
                                    }
                                },
                                board_.limit().stop};
        Scoreboard own(scenario_, options, observer);
        if (options.start) {
            own.postStart(start_.whole());
        }
        const backend::Limit share = backend::Limit::after(searchShare * options_.timeLimit);
        auto done = std::async(std::launch::async, [&] { solveAutomatically(scenario_, options, start_, own); });
        while (done.wait_for(std::chrono::milliseconds(10)) != std::future_status::ready) {
            if (share.reached() && own.hasSchedule()) {
                own.halt(plant::StoppedBy::Time);
            }
        }
        done.get();
        searched_ = own.finish();
        if (searched_.status == plant::Status::Infeasible) {
            board_.postProof(searched_.reasons, searched_.boundScope);
        }
    }

    void runLoop(const Strengthening& strengthening) {
        const plant::Result best = board_.snapshot();
        const Held held{best.cost ? best.schedule : start_.pins, start_.frozenUntil};
        int slots = options_.slotModel.slots;
        for (int enlargements = 0; !board_.limit().reached(); ++enlargements) {
            const ModelP p(scenario_, instance_, held, slots, strengthening);
            const minlp::Result result = solveModel(p, best.cost.has_value());
            if (result.status != minlp::Status::Infeasible || options_.slotModel.slots > 0 ||
                enlargements == mostEnlargements || iterations_ >= options_.loop.maxIterations) {
                conclude(result, p.slotsAsked());
                return;
            }
            slots = p.slotsAsked() * 3 / 2 + 1;
        }
    }

    /// The schedule's cost if it is valid. P leaves firm records free, so with them it serves only for its bound.
    std::optional<Money> offer(plant::Schedule schedule) {
        if (!start_.hasSettledRecords()) {
            return board_.postSchedule(std::move(schedule));
        }
        const plant::Verdict verdict = plant::verify(scenario_, schedule);
        return verdict.valid() ? std::optional(Money{verdict.cost.total()}) : std::nullopt;
    }

    minlp::Result solveModel(const ModelP& p, bool fromHeld) {
        if (board_.limit().reached()) {
            return {};
        }
        minlp::Options options{.method = options_.method == Method::Pmcr ? minlp::Method::Pmcr : minlp::Method::Nmdt,
                               .timeLimit = board_.limit().secondsLeft(),
                               .gap = options_.gap,
                               .threads = options_.threads,
                               .seed = options_.seed,
                               .start = fromHeld ? p.heldPoint() : std::vector<double>(),
                               .loop = options_.loop};
        options.loop.maxIterations -= iterations_;
        double costInP = infinity; // of the best schedule that is a solution of P
        std::size_t recorded = 0;
        const auto accept = [&](std::span<const double> point) {
            const std::optional<Money> cost = offer(p.scheduleAt(point));
            costInP = std::min(costInP, cost ? cost->value : infinity);
            return cost.has_value();
        };
        const auto report = [&](const minlp::Result& result) {
            // P's bound says nothing of a schedule that P cannot express.
            const double cost = board_.cost().value;
            if (result.bound && (cost == infinity || costInP <= cost + 1e-7 * std::abs(cost))) {
                postSlotBound(instance_.units.money(*result.bound), result.objective.has_value());
            }
            for (; recorded < result.iterations.size(); ++recorded) {
                postIteration(result.iterations[recorded]);
            }
        };
        minlp::Result result = minlp::solve(p.model(), options, {report, accept, board_.limit().stop});
        report(result);
        return result;
    }

    /// While P has no solution it may yet be given more slots, for which this bound would not hold. And a gain that
    /// is only rounding is not worth the narrower scope, unless it closes the gap.
    void postSlotBound(Money proved, bool hasSolution) {
        const double bound = proved.value;
        const double wider = board_.snapshot().bound.value_or(-infinity);
        if ((hasSolution || options_.slotModel.slots > 0) &&
            (bound - 1e-7 * std::abs(bound) > wider ||
             plant::relativeGap(board_.cost().value, bound) <= options_.gap)) {
            if (searched_.bound && *searched_.bound >= bound) {
                board_.postBound(proved, searched_.boundScope);
            } else {
                board_.postBound(proved, plant::BoundScope::SlotModel);
            }
        }
    }

    void postIteration(const minlp::Iteration& iteration) {
        const auto inMoney = [&](std::optional<double> value) {
            return value ? std::optional(instance_.units.money(*value).value) : std::nullopt;
        };
        board_.postIteration({iteration.action, iteration.partitions, iteration.binaries, inMoney(iteration.lower),
                              inMoney(iteration.upper)});
        ++iterations_;
    }

    void conclude(const minlp::Result& result, int slots) {
        if (result.status == minlp::Status::Infeasible && !board_.hasSchedule()) {
            board_.postHint({fmt::format("Model P has no solution with {} slot{} on each blender. The scenario may "
                                         "still have a schedule: give P more slots, or use the method auto.",
                                         slots, slots == 1 ? "" : "s"),
                             {}});
        }
        // Where P is settled and the gap is still open, finer partitions have nothing more to give.
        if (result.stoppedBy == minlp::StoppedBy::Iterations) {
            board_.halt(plant::StoppedBy::Iterations);
        } else if (result.stoppedBy != minlp::StoppedBy::Time && !board_.limit().reached()) {
            board_.halt(plant::StoppedBy::Partitions);
        }
    }

    const plant::Scenario& scenario_;
    const Options& options_;
    const Start& start_;
    Scoreboard& board_;
    Instance instance_;
    RecipeBook book_;
    bool mayBound_;
    plant::Result searched_;
    int iterations_ = 0;
};

} // namespace
} // namespace slot_model

void solveWithSlots(const plant::Scenario& scenario, const Options& options, const Start& start, Scoreboard& board) {
    slot_model::SlotSolve solve(scenario, options, start, board);
    board.runWorkers(1, [&](int) { solve.run(); });
    solve.postSearchBound();
    solve.postNearestAttempt();
}

} // namespace blendwright::scheduling
