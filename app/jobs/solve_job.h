#pragma once

#include "jobs/job.h"
#include "plant/result.h"

#include <QTimer>

#include <memory>

namespace blendwright::jobs {

struct SolveRequest {
    std::shared_ptr<const plant::Scenario> scenario;
    std::optional<plant::Schedule> start;
    QStringList options;      ///< more arguments for `solve`
    double mostSeconds = 1e8; ///< a solver that runs longer has hung, and is ended
    std::shared_ptr<const plant::Scenario>
        since; ///< the inputs as they were when they last had a schedule; may be null
};

/// One solve, followed through the solver's stream of events.
class SolveJob : public QObject {
    Q_OBJECT
public:
    explicit SolveJob(SolveRequest request, QObject* parent = nullptr);
    void stop() { job_.stop(); }

signals:
    /// The best so far. Improvements that come faster than they could be drawn are passed over.
    void improved(const blendwright::plant::Result& result);
    /// Comes once. If the solver failed, `failure` says how and `result` is the last that it reported.
    void finished(const blendwright::plant::Result& result, const QString& failure);

private:
    void receive(plant::Result result, bool last);
    void conclude(const ProcessEnd& exit);

    plant::Result latest_;
    bool complete_ = false;
    bool hung_ = false;
    QTimer redraw_;
    Job job_; // last, so that its thread ends before the rest goes
};

} // namespace blendwright::jobs
