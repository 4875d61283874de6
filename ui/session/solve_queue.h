#pragma once

#include "jobs/solve_job.h"
#include "ui/document/document.h"

#include <QElapsedTimer>

#include <deque>

namespace blendwright::ui {

/// The same options as the command line takes them.
QStringList solverArguments(const store::SolveOptions& options);

/// Runs solves one after another, and files each in the document when it ends.
class SolveQueue : public QObject {
    Q_OBJECT
public:
    struct Request {
        store::Id scenario = 0;
        store::Snapshot inputs;
        store::SolveOptions options;
        std::optional<plant::Schedule> start;
        /// Made by live mode: it gives way to the next such request, and its result replaces the last.
        bool automatic = false;
        QStringList loopLimits; ///< arguments for the methods pmcr and nmdt
        /// For a solve with no start: the schedule whose runs lend their names.
        std::optional<plant::Schedule> namesakes;
    };

    explicit SolveQueue(Document& document, QObject* parent = nullptr);

    void add(Request request);
    /// Ends the running solve with its best so far, and drops those that wait.
    void stop();
    /// The same without waiting for the solver: what it has reported so far is filed at once.
    void settle();
    /// Ends everything and keeps nothing.
    void abandon();

    /// Whether the same inputs are being solved with the same options, or wait to be.
    [[nodiscard]] bool holds(const Request& request) const;
    /// Null when idle.
    [[nodiscard]] const Request* running() const { return job_ ? &running_ : nullptr; }
    [[nodiscard]] std::size_t waiting() const { return waiting_.size(); }
    /// The running solve as it stands; null when idle.
    [[nodiscard]] store::SolvePtr live() const { return live_; }
    [[nodiscard]] double seconds() const { return static_cast<double>(clock_.elapsed()) / 1000; }

signals:
    void started();
    /// A solve started, improved or ended, or the queue changed.
    void changed();
    void finished(const blendwright::plant::Result& result);
    void failed(const QString& message);

private:
    /// Ends the solves of scenarios that have been deleted.
    void dropDeleted();
    void startNext();
    void file(const plant::Result& result, const QString& failure);
    void supersede(store::Id latest);
    [[nodiscard]] store::Solve solveOf(const plant::Result& result) const;

    Document& document_;
    std::deque<Request> waiting_;
    Request running_;
    std::unique_ptr<jobs::SolveJob> job_;
    store::SolvePtr live_;
    store::SolvePtr lastAutomatic_;
    QElapsedTimer clock_;
};

} // namespace blendwright::ui
