#include "scheduling/search/settling.h"
#include "scheduling/search/certificate_rows.h"
#include "scheduling/search/pump_choice.h"
#include "scheduling/search/run_rows.h"
#include <utility>

namespace blendwright::scheduling {
namespace {

// Settling. The radius of the trust region is a share of a run, and the penalties are in stock penalties.
constexpr double firstRadius = 0.02;
constexpr double radiusShrink = 0.2;
constexpr int narrowSteps = 9;
constexpr int mostSettlingSteps = 16;
constexpr double settledStockPenalty = 100;
constexpr double settledSpecPenalty = 10;

// With certified tanks. A fill's draws may at first move by this share of an unlike heel, and by less at each step.
constexpr double firstBoldness = 0.6;
constexpr double boldnessShrink = 0.4;
constexpr int heelSteps = 3;
constexpr double leastStepGain = 1e-6;

} // namespace

Solution settled(const Solution& mixed, int wideSteps, const SettlingTools& tools, double& effort) {
    const SearchInstance& instance = tools.instance;
    if (!instance.certifiesTanks && runsAreOnSpec(tools, mixed) && !hasTrickle(instance, mixed)) {
        return mixed;
    }
    ScheduleLp schedule(tools.lp, instance, mixed.tasks, mixed.tasks, settledStockPenalty * tools.stockPenalty,
                        instance.isMending() ? ScheduleLp::Pulled::FirmRuns : ScheduleLp::Pulled::AllRuns);
    RunRows runs(tools, schedule, mixed, settledSpecPenalty * tools.stockPenalty);
    PumpChoice pumps(tools.lp, instance, schedule, mixed, runs.firstColumns(), tools.stockPenalty, tools.dice);
    CertificateRows certificates(tools.lp, instance, tools.book, schedule, mixed, runs.firstColumns(),
                                 settledSpecPenalty * tools.stockPenalty);
    schedule.expect(tools.bindingLevels);
    if (instance.certifiesTanks) {
        schedule.leaveUnscaled();
        wideSteps = std::max(wideSteps, heelSteps);
    }

    Solution solution = mixed;
    Solution best;
    double radius = firstRadius;
    double boldness = firstBoldness;
    bool pumpsChanged = !pumps.empty();
    for (int step = 0, narrowed = 0; narrowed < narrowSteps && step < wideSteps + mostSettlingSteps; ++step) {
        const double stepRadius = pumpsChanged ? pumps.radius() : radius;
        certificates.linearise(solution, stepRadius, boldness);
        runs.linearise(solution, stepRadius, certificates);
        if (!schedule.solve(tools.limit, effort)) {
            break;
        }
        const double before = std::exchange(solution, schedule.solution()).cost;
        pumpsChanged = pumps.reconsider(solution);
        boldness *= boldnessShrink;
        if (!pumpsChanged && step >= wideSteps + (pumps.empty() ? 0 : 1)) {
            radius *= radiusShrink;
            boldness = 0;
            ++narrowed;
        }
        if (certificates.moveTo(solution) && runsAreOnSpec(tools, solution) && !solution.hasSliver() &&
            !hasTrickle(instance, solution)) {
            best = solution.betterThan(best) ? solution : best;
            // A mix knows nothing of heels, so there may be more to gain than one step reaches.
            if (!instance.certifiesTanks || step >= wideSteps || (step > 0 && solution.cost > before - leastStepGain)) {
                break;
            }
        }
    }
    best.premiums = mixed.premiums;
    best.settlingCost = std::max(0.0, best.cost - mixed.cost);
    return best;
}

} // namespace blendwright::scheduling
