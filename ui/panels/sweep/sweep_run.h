#pragma once

#include "jobs/job.h"
#include "store/project.h"
#include "studies/sweep.h"
#include "ui/views/tables/display_table.h"

#include <map>

namespace blendwright::ui {

/// One run of `blendwright-cli sweep`, followed through its events: a file in the folder may be anyone's.
class SweepRun : public QObject {
    Q_OBJECT
public:
    struct Setup {
        store::Snapshot scenario;
        io::ImportSource cases;
        QString folder;
        store::SolveOptions options;
        bool slurm = false;
    };

    /// Throws if the table of cases cannot be read or the folder cannot be written.
    explicit SweepRun(Setup setup, QObject* parent = nullptr);

    void stop() { job_.stop(); }
    /// Returns once the sweep has stopped, with what it could not cancel.
    QString stopAndWait();
    [[nodiscard]] bool isRunning() const { return running_; }
    /// Empty unless Slurm has taken the job.
    [[nodiscard]] const QString& slurmJob() const { return slurmJob_; }
    [[nodiscard]] std::size_t finishedCases() const;
    [[nodiscard]] const std::vector<studies::SweepCase>& cases() const { return sweep_.cases; }
    /// A case's result with its schedule, as a solve of its scenario. Empty until it has one.
    /// Throws if its file has been replaced since.
    [[nodiscard]] std::optional<store::Solve> solveOf(std::size_t place) const;
    /// Each case's cost, plotted against that of the first.
    [[nodiscard]] DisplayTable table() const;

signals:
    void changed();

private:
    struct CaseState {
        std::optional<plant::Result> result; ///< without its schedule
        std::string digest;
        QString whyNoResult;
    };
    struct News {
        studies::SweepEvent event;
        std::size_t place = 0;
        CaseState state;
    };

    [[nodiscard]] News newsOf(studies::SweepEvent event) const;
    void receive(const std::vector<News>& batch);
    void conclude(const jobs::ProcessEnd& exit);
    [[nodiscard]] TableCell statusCell(std::size_t place) const;

    // The job's thread reads these three.
    const Setup setup_;
    const studies::Sweep sweep_;
    std::map<std::string, std::size_t> places_;

    std::vector<CaseState> states_;
    QString slurmJob_;
    QStringList warnings_;
    bool running_ = true;
    bool stopped_ = false;
    jobs::Job job_; // last, so that its thread ends before the rest goes
};

} // namespace blendwright::ui
