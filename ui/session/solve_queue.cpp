#include "ui/session/solve_queue.h"

#include "plant/run_names.h"
#include "plant/verifier.h"
#include "ui/common/text.h"

namespace blendwright::ui {
namespace {

/// How long past its time limit a solver is waited for.
constexpr double overtimeSeconds = 30;

/// The inputs of the latest valid schedule of the scenario, or else of its nearest ancestor. Null if there are none, or
/// if they are the inputs of the request.
store::Snapshot lastSolvable(const store::Project& project, const SolveQueue::Request& request) {
    const auto isValid = [](const store::SolvePtr& solve) {
        return solve->result.cost && plant::validate(*solve->inputs).empty() &&
               plant::verify(*solve->inputs, solve->result.schedule).valid();
    };
    const store::Entry* entry = project.find(request.scenario);
    // Counted, since a file that was changed by hand could hold a ring of parents.
    for (std::size_t depth = 0; entry != nullptr && depth < project.entries.size(); ++depth) {
        if (const auto last = std::find_if(entry->solves.rbegin(), entry->solves.rend(), isValid);
            last != entry->solves.rend()) {
            return (*last)->inputs == request.inputs ? nullptr : (*last)->inputs;
        }
        entry = entry->parent ? project.find(*entry->parent) : nullptr;
    }
    return nullptr;
}

} // namespace

QStringList solverArguments(const store::SolveOptions& options) {
    const auto exact = [](double value) { return QString::number(value, 'g', QLocale::FloatingPointShortest); };
    QStringList arguments{"--method=" + qs(options.method), "--time-limit=" + exact(options.timeLimit),
                          "--gap=" + exact(options.gap), "--threads=" + QString::number(options.threads),
                          "--seed=" + QString::number(options.seed)};
    if (options.keepUntil) {
        arguments << "--keep-until=" + exact(*options.keepUntil);
    }
    if (options.firmUntil) {
        arguments << "--firm-until=" + exact(*options.firmUntil);
    }
    if (options.tidy) {
        arguments << "--tidy";
    }
    if (options.stopOnStall) {
        arguments << "--stop-on-stall";
    }
    return arguments;
}

SolveQueue::SolveQueue(Document& document, QObject* parent) : QObject(parent), document_(document) {
    connect(&document, &Document::wasReset, this, &SolveQueue::abandon);
    connect(&document, &Document::projectChanged, this, &SolveQueue::dropDeleted);
}

void SolveQueue::dropDeleted() {
    const auto isGone = [this](const Request& request) {
        return document_.project().find(request.scenario) == nullptr;
    };
    if (job_ && isGone(running_)) {
        job_->stop();
    }
    if (std::erase_if(waiting_, isGone) > 0) {
        emit changed();
    }
}

void SolveQueue::add(Request request) {
    const auto givesWay = [&](const Request& other) { return other.automatic && other.scenario == request.scenario; };
    std::erase_if(waiting_, givesWay);
    if (job_ && givesWay(running_)) {
        job_->stop();
    }
    waiting_.push_back(std::move(request));
    startNext();
}

void SolveQueue::stop() {
    waiting_.clear();
    if (job_) {
        job_->stop();
    }
    emit changed();
}

void SolveQueue::settle() {
    waiting_.clear();
    if (job_) {
        plant::Result best = live_->result;
        best.stoppedBy = plant::StoppedBy::User;
        job_->disconnect(this);
        file(best, {});
    }
}

bool SolveQueue::holds(const Request& request) const {
    const auto same = [&](const Request& other) {
        return other.scenario == request.scenario && other.inputs == request.inputs &&
               other.options == request.options && other.loopLimits == request.loopLimits;
    };
    return (job_ && same(running_)) || std::ranges::any_of(waiting_, same);
}

void SolveQueue::abandon() {
    waiting_.clear();
    job_.reset();
    live_.reset();
    emit changed();
}

void SolveQueue::startNext() {
    if (!job_ && !waiting_.empty()) {
        running_ = std::move(waiting_.front());
        waiting_.pop_front();
        job_ = std::make_unique<jobs::SolveJob>(jobs::SolveRequest{
            running_.inputs, running_.start, solverArguments(running_.options) + running_.loopLimits,
            running_.options.timeLimit + overtimeSeconds, lastSolvable(document_.project(), running_)});
        live_ = std::make_shared<const store::Solve>(solveOf({}));
        clock_.start();
        connect(job_.get(), &jobs::SolveJob::finished, this, &SolveQueue::file);
        connect(job_.get(), &jobs::SolveJob::improved, this, [this](const plant::Result& result) {
            live_ = std::make_shared<const store::Solve>(solveOf(result));
            emit changed();
        });
        emit started();
    }
    emit changed();
}

void SolveQueue::file(const plant::Result& result, const QString& failure) {
    job_.release()->deleteLater(); // we may be inside its signal
    live_.reset();
    const bool cutShort = !failure.isEmpty() || result.stoppedBy == plant::StoppedBy::User;
    if (result.cost || !cutShort) {
        store::Solve solve = solveOf(result);
        solve.label = running_.automatic ? tr("Live").toStdString() : std::string();
        const auto id = document_.addSolve(running_.scenario, std::move(solve));
        if (id && running_.automatic) {
            supersede(*id);
        }
    }
    startNext();
    emit finished(result);
    if (!failure.isEmpty()) {
        emit failed(failure);
    }
}

// Live mode keeps only its latest solve, and any that has been renamed or pinned since.
void SolveQueue::supersede(store::Id latest) {
    const store::Project& project = document_.project();
    const store::SolvePtr earlier = std::exchange(lastAutomatic_, project.findSolve(latest));
    if (earlier && project.findSolve(earlier->id) == earlier &&
        project.ownerOf(earlier->id) == project.ownerOf(latest)) {
        document_.dropSolve(earlier->id);
    }
}

store::Solve SolveQueue::solveOf(const plant::Result& result) const {
    store::Solve solve{.inputs = running_.inputs, .options = running_.options, .result = result};
    if (running_.namesakes && result.cost) {
        for (plant::Blend& run : solve.result.schedule.blends) {
            run.name.clear(); // the solver has numbered them from 1
        }
        plant::nameRunsAfter(solve.result.schedule, *running_.namesakes);
    }
    return solve;
}

} // namespace blendwright::ui
