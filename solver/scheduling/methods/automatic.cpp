#include "scheduling/methods/automatic.h"

#include "os/process.h"
#include "scheduling/bound/prover.h"
#include "scheduling/bound/remainder.h"
#include "scheduling/common/coverage.h"
#include "scheduling/diagnosis/conflicts.h"
#include "scheduling/diagnosis/nearest_attempt.h"
#include "scheduling/fluid/fluid_bound.h"
#include "scheduling/search/searcher.h"

namespace blendwright::scheduling {
namespace {

using plant::BoundScope;

// The bound's share of a thread's work.
constexpr double spentShare = 0.1; ///< on a thread of the bound, once that gains little
constexpr double sideShare = 0.3;  ///< while the search comes first
constexpr double staleShare = 0.6; ///< on a thread of the search, once that gains little
constexpr double longShare = 0.8;  ///< on the one thread of the bound, on a long horizon
constexpr double mainShare = 0.95; ///< on a thread of the bound

/// A solve lingers if the gap asked for is under this, and until each order has had this much work.
constexpr double tightGap = 1e-3;
constexpr double lingeringWorkPerOrder = 0.08;
/// The fluid bound is proved again with the specs that are hard to prove, if they may be worth this share of it.
constexpr double notableEasingLoss = 0.005;
constexpr double mendingWorkBeforeBound = 1.5;

/// Threads take turns at the two halves by work done, not by the clock, so one thread repeats itself exactly.
class Team {
public:
    Team(const plant::Scenario& scenario, const Options& options, const Start& start, Scoreboard& board)
        : scenario_(scenario), options_(options), board_(board), instance_(makeInstance(scenario)),
          remainder_(remainderOf(instance_, scenario, start)),
          scope_(boundKeepsPins(instance_, start) ? BoundScope::WithPins : BoundScope::AllSchedules),
          hub_(scenario, instance_, start, board), nearest_(scenario, hub_.instance, hub_.start.pins),
          tree_(remainder_, board, scope_), threads_(options.threads > 0 ? options.threads : os::availableCores()),
          mayBound_(uncovered(SolverPart::Bound, scenario).empty()) {}

    void run() {
        // A first schedule can be within even a tight gap, and still have a run that a moment's search would save.
        board_.linger(options_.gap < tightGap);
        board_.runWorkers(threads_, [this](int index) { work(index); });
        board_.linger(false);
        nearest_.tell(board_);
    }

    [[nodiscard]] const SearchHub& hub() const { return hub_; }

private:
    void work(int index) {
        const backend::Limit& limit = board_.limit();
        RecipeBook book(scenario_);
        Searcher searcher(hub_, book, Random(options_.seed).bits() + index, limit);
        Prover prover(tree_, book, options_.gap, workAtHand(), limit);
        if (threads_ == 1) {
            count(searcher.step());
            nearest_.consider(searcher.whole(), book, board_);
        }
        // Mending is soon done as a rule, and the solve that follows it has the bound.
        while (hub_.isMending() && (hub_.best() || !isTimeForProof()) && !limit.reached()) {
            count(searcher.step());
        }
        if (mayBound_ && index == std::min(1, threads_ - 1) && !limit.reached()) {
            count(boundQuickly(book));
        }
        // Positive when the bound is owed a turn.
        double owed = 0;
        while (!limit.reached()) {
            const double share = mayBound_ ? boundShare(index) : 0;
            const auto proved = share > 0 && owed >= 0 ? prover.step() : std::nullopt;
            const double done = proved ? *proved : searcher.step();
            owed = proved ? owed - (1 - share) * done : std::min(owed, 0.0) + share * done;
            count(done);
            if (proved) {
                tree_.addWork(done);
            }
            nearest_.consider(searcher.whole(), book, board_);
        }
    }

    /// For the root of the bound, which one thread solves. It does not go by the clock, so that a solve repeats.
    [[nodiscard]] double workAtHand() const {
        return std::min(options_.timeLimit, options_.workLimit.value_or(infinity)) *
               (threads_ > 1 ? longShare : staleShare);
    }

    [[nodiscard]] bool isTimeForProof() const {
        return work_ >= std::min(mendingWorkBeforeBound, options_.workLimit.value_or(infinity) / 2) ||
               board_.limit().secondsLeft() < options_.timeLimit / 2;
    }

    /// Until there is a schedule nothing matters more. After that the search has priority while it gains.
    [[nodiscard]] double boundShare(int index) const {
        if (!hub_.best()) {
            return index % 2 == 1 ? sideShare : 0;
        }
        if (hub_.isMending()) {
            return 0;
        }
        const BoundTree::Pace pace = tree_.pace();
        const bool isFirstOfBound = index == std::min(1, threads_ - 1);
        if (pace == BoundTree::Pace::Spent) {
            return isFirstOfBound ? spentShare : 0;
        }
        if (hub_.windowed() && threads_ > 1) {
            // The root takes long and then gains much. Each branch after it gains as little as in a small plant.
            return isFirstOfBound ? (pace == BoundTree::Pace::Rooting || hub_.stale() ? longShare : staleShare) : 0;
        }
        if (index % 2 == 1) {
            return mainShare;
        }
        return hub_.stale() ? staleShare : (threads_ == 1 ? sideShare : 0);
    }

    double boundQuickly(RecipeBook& book) {
        auto reasons = obviousConflicts(scenario_, instance_, book, board_.limit());
        if (!reasons.empty()) {
            board_.postProof(std::move(reasons), BoundScope::AllSchedules);
            return 0;
        }
        const auto rough = roughBound(instance_, book, board_.limit());
        if (rough && rough->conflict.empty()) {
            board_.postBound(instance_.units.money(rough->bound), BoundScope::AllSchedules);
        }
        const auto boundBoth = [&](Figures figures) {
            const double work = boundFluid(instance_, {}, book, BoundScope::AllSchedules, figures);
            return scope_ == BoundScope::WithPins && !board_.limit().reached()
                       ? work + boundFluid(remainder_.instance, remainder_.prepaid, book, scope_, figures)
                       : work;
        };
        const double work = (rough ? rough->work : 0) + boundBoth(Figures::Eased);
        const auto [loss, workOnLoss] = lossByEasing(instance_, book, board_.limit());
        tree_.setLossByEasing(loss);
        const double bound = instance_.units.scaled(Money{board_.snapshot().bound.value_or(0)});
        return work + workOnLoss + (loss > notableEasingLoss * std::abs(bound) ? boundBoth(Figures::Kept) : 0);
    }

    double boundFluid(const Instance& instance, const Prepaid& prepaid, RecipeBook& book, BoundScope scope,
                      Figures figures) {
        const FluidResult fluid = quickBound(instance, book, board_.limit(), prepaid, figures);
        if (fluid.conflict.empty()) {
            board_.postBound(instance.units.money(fluid.bound), scope);
            if (scope == scope_ && figures == Figures::Eased) {
                tree_.open(fluid);
            }
            return fluid.work;
        }
        auto reasons = reasonsFor(fluid.conflict, scenario_, instance, board_.limit());
        reasons.front().text.insert(0, scope == BoundScope::WithPins ? "With the pins kept: " : "");
        board_.postProof(std::move(reasons), scope);
        return fluid.work;
    }

    void count(double done) {
        const double work = work_.fetch_add(done) + done;
        if (work > lingeringWorkPerOrder * countOf(instance_.orders) * std::min(threads_, 2)) {
            board_.linger(false);
        }
        if (hub_.isMended() || (options_.workLimit && work >= *options_.workLimit)) {
            board_.halt(plant::StoppedBy::Iterations);
        }
    }

    const plant::Scenario& scenario_;
    const Options& options_;
    Scoreboard& board_;
    Instance instance_;
    Remainder remainder_;
    BoundScope scope_;
    SearchHub hub_;
    NearestAttempt nearest_;
    BoundTree tree_;
    int threads_;
    bool mayBound_;
    std::atomic<double> work_ = 0;
};

} // namespace

void solveAutomatically(const plant::Scenario& scenario, const Options& options, const Start& start,
                        Scoreboard& board) {
    Team(scenario, options, start, board).run();
}

std::optional<Start> mendAutomatically(const plant::Scenario& scenario, const Options& options, const Start& start,
                                       Scoreboard& board) {
    Team team(scenario, options, start, board);
    team.run();
    return team.hub().mendedStart();
}

} // namespace blendwright::scheduling
