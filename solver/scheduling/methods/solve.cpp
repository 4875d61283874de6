#include "scheduling/methods/solve.h"

#include "scheduling/diagnosis/pin_conflicts.h"
#include "scheduling/methods/automatic.h"
#include "scheduling/methods/finishing.h"
#include "scheduling/methods/firm_records.h"
#include "scheduling/methods/paper_loop.h"
#include "scheduling/slot_model/refusal.h"

namespace blendwright::scheduling {
namespace {

plant::Result runMethod(const plant::Scenario& scenario, const Options& options, const Observer& observer) {
    Scoreboard board(scenario, options, observer);
    const Start given(options);
    if (auto conflicts = pinConflicts(scenario, given); !conflicts.empty()) {
        board.postProof(std::move(conflicts), plant::BoundScope::WithPins);
        return board.finish();
    }
    if (options.start) {
        board.postStart(given.whole());
    }
    const Start start = settleFirmRecords(scenario, options, given, board);
    if (given.hasFirmRecords() && board.limit().reached()) {
        return board.finish();
    }
    if (options.method == Method::Auto) {
        solveAutomatically(scenario, options, start, board);
    } else {
        solveWithSlots(scenario, options, start, board);
    }
    return board.finish();
}

} // namespace

void checkCoverage(const plant::Scenario& scenario, Method method) {
    if (method == Method::Auto) {
        requireCoverage(SolverPart::Search, scenario);
    } else {
        requireModelP(scenario);
    }
}

plant::Result solve(const plant::Scenario& scenario, const Options& options, const Observer& observer) {
    checkCoverage(scenario, options.method);
    Finisher finisher(scenario, options, observer);
    return finisher.finish(runMethod(scenario, finisher.methodOptions(), finisher.methodObserver()));
}

} // namespace blendwright::scheduling
