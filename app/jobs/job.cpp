#include "jobs/job.h"

#include "io/files.h"
#include "os/process.h"

#include <QCoreApplication>
#include <QDeadlineTimer>
#include <QFile>
#include <QProcess>
#include <QTemporaryDir>

namespace blendwright::jobs {
namespace {

constexpr int pollMilliseconds = 40;
constexpr int graceMilliseconds = 5000;
constexpr qsizetype errorBytesKept = 4000;

QList<QByteArray> wholeLines(QProcess& child) {
    QList<QByteArray> lines;
    while (child.canReadLine()) {
        lines << child.readLine();
    }
    return lines;
}

} // namespace

Job::~Job() {
    abandon_ = true;
    stopAndWait();
}

void Job::stopAndWait() {
    stop_ = true;
    if (thread_.joinable()) {
        thread_.join();
    }
}

QString Job::program() {
    return qEnvironmentVariable("BLENDWRIGHT_CLI", QCoreApplication::applicationDirPath() + "/blendwright-cli");
}

void Job::start(Task task) {
    // Qt finds the program's folder on first use and keeps it with no lock, so only this thread may ask.
    thread_ = std::thread([this, solver = program(), work = std::move(task)] {
        ProcessEnd exit;
        try {
            exit = run(solver, work);
        } catch (const std::exception& error) {
            exit.errors = QString::fromUtf8(error.what());
        }
        exit.stopped = stop_;
        QMetaObject::invokeMethod(
            this, [this, exit] { emit exited(exit); }, Qt::QueuedConnection);
    });
}

ProcessEnd Job::run(const QString& solver, const Task& task) {
    const QTemporaryDir folder;
    if (!folder.isValid()) {
        return {.errors = tr("Cannot make a temporary folder: %1").arg(folder.errorString())};
    }
    QProcess child;
    // The solver uses every core; the window must still come first, and the solver must not outlive it.
    child.setChildProcessModifier(os::yieldToParent);
    child.setStandardInputFile(QProcess::nullDevice());
    child.start(solver, task.prepare(QFile::encodeName(folder.path()).toStdString()));
    if (!child.waitForStarted()) {
        return {.errors = tr("Cannot start %1: %2").arg(solver, child.errorString())};
    }
    QByteArray errors;
    QDeadlineTimer grace(QDeadlineTimer::Forever);
    while (child.state() != QProcess::NotRunning) {
        if ((abandon_ && task.windDownMilliseconds == 0) || grace.hasExpired()) {
            child.kill();
        } else if (stop_ && grace.isForever()) {
            child.terminate();
            grace.setRemainingTime(std::max(graceMilliseconds, task.windDownMilliseconds));
        }
        child.waitForFinished(pollMilliseconds);
        errors = (errors + child.readAllStandardError()).right(errorBytesKept);
        task.read(wholeLines(child));
    }
    const bool crashed = child.exitStatus() == QProcess::CrashExit;
    // The window shows the scenario's warnings itself, and they are never why a job failed.
    QStringList lines = QString::fromUtf8(errors).split('\n');
    lines.removeIf(
        [&](const QString& line) { return line.startsWith("warning: " + folder.filePath("scenario.json")); });
    return {.code = crashed ? -1 : child.exitCode(), .errors = lines.join('\n').trimmed()};
}

QString stage(const std::filesystem::path& folder, const std::string& name, const std::string& bytes) {
    io::writeFile(folder / name, bytes);
    return QFile::decodeName((folder / name).c_str());
}

} // namespace blendwright::jobs
