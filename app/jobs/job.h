#pragma once

#include <QObject>
#include <QStringList>

#include <atomic>
#include <filesystem>
#include <functional>
#include <thread>

namespace blendwright::jobs {

/// How a run of the command line ended.
struct ProcessEnd {
    int code = -1;  ///< the program's exit code; -1 if it crashed, was killed or never started
    QString errors; ///< the end of its standard error, or what else went wrong
    bool stopped = false;
};

/// What to run. Every function here is called on the job's thread, and may throw.
struct Task {
    /// Writes the input files in a scratch folder and returns the arguments.
    std::function<QStringList(const std::filesystem::path& folder)> prepare;
    /// Takes the whole lines of standard output since the last call, several times a second. There may be none.
    std::function<void(const QList<QByteArray>& lines)> read;
    /// Above 0 for a child that has work elsewhere to call off: it gets this long to stop, even if the job is
    /// destroyed.
    int windDownMilliseconds = 0;
};

/// Runs `blendwright-cli` as a child of a background thread. The caller never waits for it, and a solver that aborts
/// cannot take the caller with it.
class Job : public QObject {
    Q_OBJECT
public:
    using QObject::QObject;
    /// Ends the child at once, unless its task must wind down.
    ~Job() override;

    /// Call it once.
    void start(Task task);
    /// Asks the child to finish with what it has, and kills it if it has not within a few seconds.
    void stop() { stop_ = true; }
    /// The same, but waits. `exited` still comes through the event loop.
    void stopAndWait();

    /// `blendwright-cli` beside this program, unless the environment's BLENDWRIGHT_CLI names another.
    static QString program();

signals:
    void exited(const blendwright::jobs::ProcessEnd& exit);

private:
    ProcessEnd run(const QString& solver, const Task& task);

    std::atomic<bool> stop_ = false;
    std::atomic<bool> abandon_ = false;
    std::thread thread_;
};

/// Writes an input file in the scratch folder and returns its path as an argument.
QString stage(const std::filesystem::path& folder, const std::string& name, const std::string& bytes);

} // namespace blendwright::jobs
