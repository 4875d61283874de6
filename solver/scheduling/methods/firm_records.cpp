#include "scheduling/methods/firm_records.h"

#include "scheduling/methods/automatic.h"

#include <algorithm>

namespace blendwright::scheduling {
namespace {

template <class Record>
void moveFirm(const Start& start, std::vector<Record>& rest, std::vector<Record>& settled) {
    const auto isFirm = [&](const Record& record) { return start.isFirm(record); };
    std::ranges::copy_if(rest, std::back_inserter(settled), isFirm);
    std::erase_if(rest, isFirm);
}

Start settledAsItStands(const Start& start) {
    Start settled = start;
    moveFirm(start, settled.rest.blends, settled.settled.blends);
    moveFirm(start, settled.rest.deliveries, settled.settled.deliveries);
    settled.firmUntil = 0;
    return settled;
}

} // namespace

Start settleFirmRecords(const plant::Scenario& scenario, const Options& options, const Start& start,
                        Scoreboard& board) {
    if (!start.hasFirmRecords() || board.hasSchedule()) {
        return settledAsItStands(start);
    }
    // The steps of mending get no cheaper, so only the last is shown.
    Options mending = options;
    mending.timeLimit = board.limit().secondsLeft();
    mending.gap = 0;
    mending.onStall = OnStall::Ignore;
    const Observer observer{.stop = board.observer().stop, .refused = board.observer().refused};
    Scoreboard own(scenario, mending, observer);
    const std::optional<Start> mended = mendAutomatically(scenario, mending, start, own);
    plant::Result found = own.finish();
    if (found.status == plant::Status::Infeasible) {
        board.postProof(std::move(found.reasons), found.boundScope);
        return start;
    }
    if (mended) {
        board.postSchedule(mended->whole());
    }
    board.postBound(Money{found.bound.value_or(-infinity)}, found.boundScope);
    board.postHintsOf(found);
    if (!mended || found.stoppedBy == plant::StoppedBy::User || found.stoppedBy == plant::StoppedBy::Time) {
        board.halt(found.stoppedBy.value_or(plant::StoppedBy::Time));
    }
    return mended.value_or(start);
}

} // namespace blendwright::scheduling
