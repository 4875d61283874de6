#include "ui/document/file_lock.h"

#include <QCoreApplication>
#include <QFileInfo>
#include <QLockFile>
#include <QSysInfo>
#include <QUuid>

namespace blendwright::ui {
namespace {

constexpr std::chrono::minutes lockRenewedEvery{1};
constexpr std::chrono::seconds lockStaleAfter = std::chrono::minutes(10);
constexpr qint64 mostLockBytes = 4096;

/// The first five are QLockFile's. Machine and boot stay empty, so that it goes by the host's name.
enum LockLine { ProcessLine, ProgramLine, HostLine, MachineLine, BootLine, UserLine, SinceLine, TokenLine, LockLines };

QByteArray lockText(const QString& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.read(mostLockBytes) : QByteArray();
}

} // namespace

FileLock::FileLock(QString path) : path_(std::move(path)), renewal_(this) {
    renewal_.setInterval(lockRenewedEvery);
    connect(&renewal_, &QTimer::timeout, this, &FileLock::renew);
}

FileLock::~FileLock() {
    if (isOurs()) {
        QFile::remove(path_);
    }
}

bool FileLock::isOurs() const {
    return !written_.isEmpty() && lockText(path_) == written_;
}

bool FileLock::take() {
    if (isOurs()) {
        return true;
    }
    removeIfStale();
    return create();
}

bool FileLock::takeOver() {
    QFile::remove(path_);
    return create();
}

void FileLock::removeIfStale() const {
    const QFileInfo file(path_);
    if (!file.exists()) {
        return;
    }
    if (file.lastModified().secsTo(QDateTime::currentDateTimeUtc()) > lockStaleAfter.count()) {
        QFile::remove(path_);
        return;
    }
    QLockFile judge(path_);
    judge.setStaleLockTime(0);
    judge.tryLock(); // removes a lock whose process has gone from this computer, and then its own
}

bool FileLock::create() {
    QStringList lines(LockLines);
    lines[ProcessLine] = QString::number(QCoreApplication::applicationPid());
    lines[ProgramLine] = QFileInfo(QCoreApplication::applicationFilePath()).fileName();
    lines[HostLine] = QSysInfo::machineHostName();
    lines[UserLine] = qEnvironmentVariable("USER");
    lines[SinceLine] = QDateTime::currentDateTimeUtc().toString(Qt::ISODate);
    lines[TokenLine] = QUuid::createUuid().toString();
    const QByteArray text = (lines.join('\n') + '\n').toUtf8();

    QFile file(path_);
    if (!file.open(QIODevice::WriteOnly | QIODevice::NewOnly)) {
        return false;
    }
    file.setPermissions(file.permissions() | QFile::ReadGroup | QFile::ReadOther); // colleagues see who has it
    if (file.write(text) != text.size() || !file.flush()) {
        file.remove();
        return false;
    }
    written_ = text;
    renewal_.start();
    return true;
}

void FileLock::renew() {
    if (!take() && otherHolder()) {
        renewal_.stop();
        emit lost();
    } else if (QFile file(path_); file.open(QIODevice::ReadWrite | QIODevice::ExistingOnly)) {
        file.setFileTime(QDateTime::currentDateTimeUtc(), QFile::FileModificationTime);
    }
}

std::optional<LockHolder> FileLock::otherHolder() const {
    const QFileInfo file(path_);
    if (!file.exists() || isOurs()) {
        return std::nullopt;
    }
    const QStringList lines = QString::fromUtf8(lockText(path_)).split('\n');
    const QDateTime since = QDateTime::fromString(lines.value(SinceLine), Qt::ISODate);
    return LockHolder{lines.value(UserLine).isEmpty() ? file.owner() : lines.value(UserLine), lines.value(HostLine),
                      since.isValid() ? since : file.lastModified(), file.lastModified()};
}

} // namespace blendwright::ui
