#include "scheduling/explanation/trial_search.h"

#include "plant/validation.h"
#include "scheduling/diagnosis/pin_conflicts.h"
#include "scheduling/search/searcher.h"

namespace blendwright::scheduling {
namespace {

/// The likeliest change is tried first, and each search may use this share of the work that is left.
constexpr double shareOfOneSearch = 0.6;
constexpr double leastShare = 0.1;

} // namespace

TrialSearch::TrialSearch(const Options& options, double work, const backend::Limit& limit)
    : options_{.threads = 1, .seed = options.seed, .start = options.start, .keepUntil = options.keepUntil},
      leastWork_(leastShare * work), workLeft_(work), limit_(limit) {}

bool TrialSearch::findsSchedule(const plant::Scenario& trial) {
    if (!plant::validate(trial).empty()) {
        return false;
    }
    const Start start(options_);
    if (options_.start && plant::verify(trial, start.whole()).valid()) {
        return true;
    }
    if (workLeft_ < leastWork_ || limit_.reached() || !pinConflicts(trial, start).empty()) {
        return false;
    }
    const Observer unobserved;
    Scoreboard board(trial, options_, unobserved);
    SearchHub hub(trial, makeInstance(trial), start, board);
    RecipeBook book(trial);
    Searcher searcher(hub, book, options_.seed, limit_);
    for (const double last = (1 - shareOfOneSearch) * workLeft_;
         workLeft_ > last && !board.hasSchedule() && !limit_.reached();) {
        workLeft_ -= searcher.step();
    }
    return board.hasSchedule();
}

std::string outcomeOfChange(bool confirmed) {
    return confirmed ? "gives a schedule." : "removes the proved conflict, but is not shown to give a schedule.";
}

} // namespace blendwright::scheduling
