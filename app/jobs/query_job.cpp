#include "jobs/query_job.h"

#include "io/json.h"

#include <QJsonDocument>

namespace blendwright::jobs {

QueryJob::QueryJob(Query query, QObject* parent) : QObject(parent) {
    connect(&job_, &Job::exited, this, [this](const ProcessEnd& exit) {
        const QJsonDocument answer = QJsonDocument::fromJson(output_);
        const QString failure = exit.errors.isEmpty() ? tr("The solver gave no answer.") : exit.errors;
        emit answered(answer.object(), answer.isObject() ? QString() : failure);
    });
    const bool hasEvents = query.hasEvents;
    const auto prepare = [asked = std::move(query)](const std::filesystem::path& folder) {
        QStringList arguments{asked.command, stage(folder, "scenario.json", io::scenarioToJson(*asked.scenario))};
        if (asked.result) {
            arguments << stage(folder, "result.json", io::resultToJson(*asked.result));
        }
        return arguments << asked.options << (asked.hasEvents ? "--events" : "--json");
    };
    const auto read = [this, hasEvents](const QList<QByteArray>& lines) {
        if (hasEvents) {
            readEvents(lines);
        } else {
            output_ += lines.join();
        }
    };
    job_.start({prepare, read});
}

// Each event holds the whole answer, so only the newest need be read.
void QueryJob::readEvents(const QList<QByteArray>& lines) {
    const QJsonObject event = lines.isEmpty() ? QJsonObject() : QJsonDocument::fromJson(lines.last()).object();
    if (event["event"] == "finished") {
        output_ = QJsonDocument(event["answer"].toObject()).toJson();
    } else if (event["event"] == "measured") {
        QMetaObject::invokeMethod(
            this,
            [this, event] {
                emit progressed(event["answer"].toObject(), event["done"].toInt(), event["trials"].toInt());
            },
            Qt::QueuedConnection);
    }
}

} // namespace blendwright::jobs
