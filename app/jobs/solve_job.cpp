#include "jobs/solve_job.h"

#include "io/json.h"
#include "plant/features.h"

namespace blendwright::jobs {
namespace {

constexpr int redrawMilliseconds = 200;

QStringList solveArguments(const SolveRequest& request, const std::filesystem::path& folder) {
    QStringList arguments{"solve", stage(folder, "scenario.json", io::scenarioToJson(*request.scenario)), "--events",
                          "--quiet"};
    if (request.start) {
        arguments << "--start" << stage(folder, "start.json", io::resultToJson({.schedule = *request.start}));
    }
    if (request.since) {
        arguments << "--since" << stage(folder, "since.json", io::scenarioToJson(*request.since));
    }
    return arguments + request.options;
}

// Each event holds the whole result, so only the newest need be read.
std::optional<io::Event> newestEvent(const QList<QByteArray>& lines) {
    for (qsizetype place = lines.size() - 1; place >= 0; --place) {
        if (auto event = io::eventFromLine(lines[place].toStdString())) {
            return event;
        }
    }
    return {};
}

} // namespace

SolveJob::SolveJob(SolveRequest request, QObject* parent) : QObject(parent) {
    latest_.version = plant::formatVersion(*request.scenario);
    redraw_.setSingleShot(true);
    redraw_.callOnTimeout(this, [this] { emit improved(latest_); });
    connect(&job_, &Job::exited, this, &SolveJob::conclude);
    if (const double patience = 1000 * request.mostSeconds; patience < std::numeric_limits<int>::max()) {
        QTimer::singleShot(static_cast<int>(patience), Qt::PreciseTimer, this, [this] {
            hung_ = true;
            job_.stop();
        });
    }
    const auto read = [this](const QList<QByteArray>& lines) {
        if (auto event = newestEvent(lines)) {
            QMetaObject::invokeMethod(
                this,
                [this, news = std::move(*event)] { receive(news.result, news.kind == io::Event::Kind::Finished); },
                Qt::QueuedConnection);
        }
    };
    job_.start({[asked = std::move(request)](const auto& folder) { return solveArguments(asked, folder); }, read});
}

void SolveJob::receive(plant::Result result, bool last) {
    const bool firstSchedule = result.cost && !latest_.cost;
    latest_ = std::move(result);
    complete_ = last;
    if (firstSchedule || !redraw_.isActive()) {
        redraw_.start(firstSchedule ? 0 : redrawMilliseconds);
    }
}

void SolveJob::conclude(const ProcessEnd& exit) {
    redraw_.stop();
    QString failure;
    if (!complete_ && hung_) {
        latest_.stoppedBy = plant::StoppedBy::Time;
        failure = tr("The solver did not answer at its time limit, so it was ended.");
    } else if (!complete_ && exit.stopped) {
        latest_.stoppedBy = plant::StoppedBy::User;
    } else if (!complete_) {
        failure = exit.errors.isEmpty() ? tr("The solver ended unexpectedly.") : exit.errors;
    }
    emit finished(latest_, failure);
}

} // namespace blendwright::jobs
