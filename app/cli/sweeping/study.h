#pragma once

#include "cli/solving.h"
#include "cli/sweeping/run_folder.h"
#include "os/process_lock.h"
#include "studies/sweep.h"

namespace blendwright::cli {

/// A sweep's cases and the folder that holds their progress. Each case is one `solve` command of its own, so that
/// a crash takes only that case with it, and any machine that sees the folder can run it. The commands write only in
/// the run's own folder; a result gets from there to CASE.json once it has been verified.
class Study {
public:
    /// Writes each case's scenario, and keeps the finished results of an earlier sweep with the same inputs.
    /// Throws UsageError if another sweep is at work in the folder.
    Study(const io::Path& folder, std::vector<studies::SweepCase> cases, SolveSettings settings, io::CsvStyle style,
          Display display);

    [[nodiscard]] bool isPending(std::size_t place) const;
    [[nodiscard]] std::vector<std::size_t> pending() const;
    [[nodiscard]] std::vector<std::string> commandOf(std::size_t place) const;
    [[nodiscard]] io::Path logOf(std::size_t place) const;
    /// A digest of everything that decides a case's result.
    [[nodiscard]] const std::string& keyOf(std::size_t place) const { return keys_[place]; }
    [[nodiscard]] const RunFolder& run() const { return run_; }
    [[nodiscard]] const io::Path& folder() const { return folder_; }
    [[nodiscard]] const SolveSettings& settings() const { return settings_; }

    enum class Finding { Taken, Missing, Unfinished, Refused };
    struct Collection {
        Finding finding;
        std::string cause; ///< of a refusal
    };
    /// Takes a case's result from this run, if it has a finished one that fits the case.
    Collection collect(std::size_t place);
    /// For a case whose command ended with no finished result.
    void fail(std::size_t place, const std::string& cause);
    /// Takes what has come last, and writes the summary.
    void finish();

    void announceJob(const std::string& id) const;
    /// Of a job that may still be running.
    void warn(const std::string& text) const;

    [[nodiscard]] const std::vector<studies::SweepCase>& cases() const { return cases_; }
    [[nodiscard]] const std::vector<studies::CaseOutcome>& outcomes() const { return outcomes_; }

private:
    void prepare();
    void prepareCase(std::size_t place, const std::string& options, const std::vector<RunFolder>& earlier);
    Collection take(std::size_t place, const std::string& text);
    void record(std::size_t place, studies::CaseOutcome outcome);
    void tell(const studies::SweepEvent& event) const;
    void writeSummary();
    [[nodiscard]] io::Path resultOf(std::size_t place) const { return folder_ / cases_[place].file; }
    [[nodiscard]] io::FileContent receiptFor(std::size_t place, const std::string& result) const;

    io::Path folder_;
    os::ProcessLock lock_;
    RunFolder run_;
    std::vector<studies::SweepCase> cases_;
    std::vector<std::string> keys_;
    std::vector<studies::CaseOutcome> outcomes_;
    SolveSettings settings_;
    std::vector<std::string> arguments_; ///< the settings, as options of `solve`
    io::CsvStyle style_;
    Display display_;
    double nextSummaryAt_ = 0;
};

/// Both return when every case has ended, or at a signal.
void runLocally(Study& study, int atOnce);
/// `diskWait` is the seconds that results may take to appear once the job has ended.
void runOnSlurm(Study& study, double diskWait);

} // namespace blendwright::cli
