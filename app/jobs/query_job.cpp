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
    const auto prepare = [asked = std::move(query)](const std::filesystem::path& folder) {
        QStringList arguments{asked.command, stage(folder, "scenario.json", io::scenarioToJson(*asked.scenario))};
        if (asked.result) {
            arguments << stage(folder, "result.json", io::resultToJson(*asked.result));
        }
        return arguments << asked.options << "--json";
    };
    job_.start({prepare, [this](const QList<QByteArray>& lines) { output_ += lines.join(); }});
}

} // namespace blendwright::jobs
