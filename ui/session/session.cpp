#include "ui/session/session.h"

namespace blendwright::ui {
namespace {

constexpr int tickMilliseconds = 500;

bool holdsSchedule(const store::SolvePtr& solve) {
    return solve && (solve->result.cost || solve->result.schedule != plant::Schedule{});
}

} // namespace

Session::Session(QObject* parent) : QObject(parent), file_(document_), solver_(document_) {
    ticker_.callOnTimeout(this, &Session::ticked);
    connect(&document_, &Document::projectChanged, this, &Session::refresh);
    connect(&solver_, &SolveQueue::changed, this, &Session::refresh);
    connect(&solver_, &SolveQueue::changed, this, [this] {
        file_.setRunningSolve(solver_.running() != nullptr ? solver_.running()->scenario : 0, solver_.live());
    });
    connect(&solver_, &SolveQueue::started, this, [this] {
        followLive_ = true;
        ticker_.start(tickMilliseconds);
    });
    connect(&document_, &Document::wasReset, this, [this] {
        baseline_.reset();
        viewState_.select({});
        viewState_.setCursor(0);
        viewState_.zoomToFit();
    });
    refresh();
}

bool Session::isLive() const {
    return followLive_ && solver_.running() != nullptr && solver_.running()->scenario == document_.scenarioId();
}

store::SolvePtr Session::followedSolve() const {
    return isLive() ? solver_.live() : document_.solve();
}

void Session::showSolve(store::Id id) {
    followLive_ = false;
    document_.selectSolve(id);
}

void Session::showRunningSolve() {
    if (solver_.running() != nullptr) {
        followLive_ = true;
        document_.selectScenario(solver_.running()->scenario);
        refresh();
    }
}

store::SolvePtr Session::startingPoint() const {
    const store::Project& project = document_.project();
    const store::Entry* entry = &project.currentEntry();
    // Counted, since a file that was changed by hand could hold a ring of parents.
    for (std::size_t depth = 0; entry != nullptr && depth < project.entries.size(); ++depth) {
        if (holdsSchedule(entry->solve())) {
            return entry->solve();
        }
        if (const auto latest = std::find_if(entry->solves.rbegin(), entry->solves.rend(), holdsSchedule);
            latest != entry->solves.rend()) {
            return *latest;
        }
        entry = entry->parent ? project.find(*entry->parent) : nullptr;
    }
    return nullptr;
}

void Session::setBaseline(std::optional<store::Id> solve) {
    baseline_ = solve;
    refresh();
}

void Session::refresh() {
    if (solver_.running() == nullptr) {
        ticker_.stop();
    }
    // The last schedule stays up until the running solve has one.
    const store::SolvePtr solve = holdsSchedule(followedSolve()) ? followedSolve() : document_.solve();
    const ShownPlanPtr shown = viewState_.plan();
    if (solve && (!shown || shown->solve != solve)) {
        viewState_.setPlan(planOf(solve));
    } else if (!solve && (!shown || shown->hasSchedule || shown->solve->id != 0 ||
                          shown->solve->inputs != document_.snapshot())) {
        viewState_.setPlan(planOf(document_.snapshot()));
    }
    outOfDate_ = solve && document_.isOutOfDate(*solve);
    refreshGhost();
    viewState_.setForerunner(holdsSchedule(solve) ? forerunnerOf(*solve) : nullptr);
    emit changed();
}

store::SolvePtr Session::forerunnerOf(const store::Solve& solve) const {
    const store::Entry& entry = document_.project().currentEntry();
    store::SolvePtr found;
    if (const store::Entry* above = entry.parent ? document_.project().find(*entry.parent) : nullptr;
        above != nullptr && holdsSchedule(above->solve())) {
        found = above->solve();
    }
    for (const store::SolvePtr& earlier : entry.solves) {
        if (earlier->id == solve.id) {
            break;
        }
        found = holdsSchedule(earlier) ? earlier : found;
    }
    return found;
}

void Session::refreshGhost() {
    const bool scheduled = viewState_.plan() && viewState_.plan()->hasSchedule;
    store::SolvePtr behind = baseline_ ? document_.project().findSolve(*baseline_) : nullptr;
    if (!behind && !scheduled) {
        behind = startingPoint();
    }
    if (viewState_.plan() && behind == viewState_.plan()->solve) {
        behind = nullptr;
    }
    if (behind != (viewState_.ghost() ? viewState_.ghost()->solve : nullptr)) {
        viewState_.setGhost(planOf(behind));
    }
}

} // namespace blendwright::ui
