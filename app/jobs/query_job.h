#pragma once

#include "jobs/job.h"
#include "plant/result.h"

#include <QJsonObject>

#include <memory>

namespace blendwright::jobs {

/// A question about a scenario that the command line answers in JSON: `COMMAND SCENARIO [RESULT] OPTIONS --json`.
struct Query {
    QString command;
    std::shared_ptr<const plant::Scenario> scenario;
    std::optional<plant::Result> result;
    QStringList options;
    bool hasEvents = false; ///< the command takes `--events`, and tells of its answer as that grows
};

class QueryJob : public QObject {
    Q_OBJECT
public:
    explicit QueryJob(Query query, QObject* parent = nullptr);

    /// The answer as it was printed. Read it only after `answered`.
    [[nodiscard]] const QByteArray& output() const { return output_; }

signals:
    /// The answer so far, of a query with events, and how many of its trials are done.
    void progressed(const QJsonObject& answer, int done, int trials);
    /// Comes once. `failure` is empty if there is an answer.
    void answered(const QJsonObject& answer, const QString& failure);

private:
    void readEvents(const QList<QByteArray>& lines);

    QByteArray output_; // the job's thread has it until it has exited
    Job job_;
};

} // namespace blendwright::jobs
