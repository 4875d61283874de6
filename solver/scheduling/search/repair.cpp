#include "scheduling/search/repair.h"

#include "plant/tolerance.h"
#include "scheduling/search/pump_choice.h"
#include "scheduling/search/run_rows.h"
#include "scheduling/search/storage_hours.h"

namespace blendwright::scheduling {
namespace {

// The radius of the trust region is a share of a run.
constexpr double widestRepair = 0.15;
constexpr double narrowestFirstRepair = 1e-3;
constexpr double narrowestRepair = 1e-9;
constexpr double repairShrink = 0.15; ///< after a step that leaves little broken
constexpr double stalledShrink = 0.5; ///< after one that gains little
constexpr double repairGrowth = 3;
constexpr double notableProgress = 0.85;
constexpr int mostRepairStalls = 4;
constexpr int mostRepairSteps = 40;
/// Hours move by up to this many typical runs for a radius of 1.
constexpr double hoursPerRadius = 1.5;
/// In the first step, a fill's draws may also move by this share of an unlike heel.
constexpr double repairBoldness = 0.6;

/// For a unit that is lacking or off spec, in stock penalties. The prices after it are in parts of it.
constexpr double repairPenalty = 100;
constexpr double movedHourShare = 0.01; ///< for each unit that a run makes in that hour
constexpr double repairedPumpShare = 0.1;
constexpr double heldPumpShare = 10;
constexpr double pumpInsistence = 300; ///< a factor on either

/// By how much the components' levels pass their limits, beyond what is surely rounding.
double levelBreachOf(const SearchInstance& instance, const Solution& solution) {
    const SupplyCurve levels = solution.levels(instance);
    double breach = 0;
    for (int i = 0; i < countOf(instance.components); ++i) {
        const auto& component = instance.components[i];
        const double closing = levels.atKnot(levels.segmentCount())[i];
        double worst = std::max(component.closingMin - closing, closing - instance.closingMax[i]);
        for (int knot = 0; knot <= levels.segmentCount(); ++knot) {
            worst = std::max({worst, -levels.atKnot(knot)[i], levels.atKnot(knot)[i] - component.room});
        }
        const double allowance =
            plant::relativeAllowance * std::max(component.room, instance.units.scaled(Quantity{1}));
        breach += worst > std::min(negligible, allowance / 2) ? std::max(worst, negligible) : 0;
    }
    return breach;
}

/// The mean hours and rate of the free runs.
std::pair<double, double> typicalRunOf(const Solution& solution) {
    double hours = plant::shortestRecord;
    double quantity = 0;
    int count = 0;
    for (const Task& task : solution.tasks) {
        if (task.isRun() && !task.pinned()) {
            hours += task.end - task.start;
            quantity += task.quantity;
            ++count;
        }
    }
    return {hours / std::max(count, 1), quantity / hours};
}

/// The share of a run by which a repair may move each draw. It narrows as the tangents' own error becomes what is left.
class RepairRadius {
public:
    explicit RepairRadius(double share) : share_(std::clamp(share, narrowestFirstRepair, widestRepair)) {}

    [[nodiscard]] double share() const { return share_; }
    [[nodiscard]] bool hasStalled() const { return stalls_ >= mostRepairStalls || share_ < narrowestRepair; }

    /// After a step that was expected to leave so much broken, and left so much more.
    void adapt(double expected, double error, bool pumpsChanged) {
        const double left = expected + error;
        const bool isSlight = left < std::max(negligible, slightBreach * share_);
        if (pumpsChanged) {
            share_ = widestRepair;
        } else if (isSlight) {
            share_ *= repairShrink;
        } else if (left < notableProgress * leastLeft_) {
            share_ = expected < error ? share_ * stalledShrink : std::min(widestRepair, repairGrowth * share_);
        } else {
            share_ *= stalledShrink;
            stalls_ += expected > hopelessBreach ? 2 : 1;
        }
        leastLeft_ = pumpsChanged || isSlight ? infinity : std::min(leastLeft_, left);
    }

private:
    static constexpr double slightBreach = 0.3; ///< times the share: so little that a narrower step can remove it
    static constexpr double hopelessBreach = 1;

    double share_;
    double leastLeft_ = infinity;
    int stalls_ = 0;
};

} // namespace

Solution repaired(const Solution& rough, bool seeksGain, const SettlingTools& tools, double& effort) {
    const SearchInstance& instance = tools.instance;
    const double penalty = repairPenalty * tools.stockPenalty;
    ScheduleLp schedule(tools.lp, instance, rough.tasks, rough.tasks, penalty);
    RunRows runs(tools, schedule, rough, penalty);
    // With no storage, a pump that is switched in one run upsets all the others.
    const double pumpShare = hasNoStorage(instance) ? heldPumpShare : repairedPumpShare;
    PumpChoice pumps(tools.lp, instance, schedule, rough, runs.firstColumns(), pumpShare * penalty, tools.dice);
    CertificateRows certificates(tools.lp, instance, tools.book, schedule, rough, runs.firstColumns(), penalty);
    schedule.leaveUnscaled();
    const auto [runHours, runRate] = typicalRunOf(rough);
    Solution solution = rough;
    // Where nothing can be stored, what is nearly right is easily made worse.
    const bool isCautious = hasNoStorage(instance) && !seeksGain;
    RepairRadius radius(isCautious ? levelBreachOf(instance, rough) / (runHours * runRate) : widestRepair);
    for (int step = 0; step < mostRepairSteps && !radius.hasStalled(); ++step) {
        const auto solveWithin = [&, hours = runHours, rate = runRate](double within) {
            certificates.linearise(solution, within, step == 0 ? repairBoldness : 0);
            runs.linearise(solution, within, certificates);
            schedule.followTangentsAt(solution, std::max(within, widestRepair) * hoursPerRadius * hours,
                                      step == 0 && !isCautious ? 0 : movedHourShare * penalty * rate);
            return schedule.solve(tools.limit, effort);
        };
        // The first recipes may be too far from their linear specs, or the quantities from what the tanks need.
        if (!solveWithin(radius.share()) && (step > 0 || (!solveWithin(widestRepair) && !solveWithin(1)))) {
            return {};
        }
        solution = schedule.solution();
        const double expected = solution.breach + runs.slackTaken() + certificates.slackTaken();
        const bool pumpsChanged = pumps.reconsider(solution) || pumps.insist(solution, pumpInsistence);
        const bool onSpec = certificates.moveTo(solution) && runsAreOnSpec(tools, solution);
        const double levelBreach = levelBreachOf(instance, solution);
        solution.breach += levelBreach;
        if (std::ranges::any_of(schedule.freeRuns(),
                                [&](int run) { return solution.tasks[run].quantity <= negligible; })) {
            break;
        }
        if (solution.valid() && onSpec && !hasTrickle(instance, solution)) {
            return solution;
        }
        radius.adapt(expected + (!pumpsChanged && hasTrickle(instance, solution) ? 1 : 0), levelBreach, pumpsChanged);
    }
    solution.breach = std::max(solution.breach, pumpNoise);
    return solution;
}

} // namespace blendwright::scheduling
