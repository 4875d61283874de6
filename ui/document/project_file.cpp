#include "ui/document/project_file.h"

#include "store/storage.h"
#include "ui/common/text.h"

#include <QDir>
#include <QStandardPaths>

namespace blendwright::ui {
namespace {

using Kind = store::Error::Kind;

/// One spelling for each file, however it was reached.
QString resolvedPath(const QString& path) {
    const QFileInfo file(QFile::decodeName(io::linkTarget(toPath(path)).c_str()));
    return file.exists() ? file.canonicalFilePath() : file.absoluteFilePath();
}

std::unique_ptr<FileLock> lockOfProject(const QString& path) {
    const QFileInfo file(resolvedPath(path));
    return std::make_unique<FileLock>(file.dir().filePath('.' + file.fileName() + ".lock"));
}

/// Takes the lock, or says who has it. Where no lock can be made, as in a read-only folder, nobody has.
std::optional<LockHolder> takeOrNameHolder(FileLock& lock) {
    return lock.take() ? std::nullopt : lock.otherHolder();
}

bool isReadOnly(const QString& path) {
    const QFileInfo file(resolvedPath(path));
    // The second test is for an administrator, who may write anything.
    const bool closed =
        file.exists() &&
        (!file.isWritable() || !(file.permissions() & (QFile::WriteOwner | QFile::WriteGroup | QFile::WriteOther)));
    return closed || (file.dir().exists() && !QFileInfo(file.path()).isWritable());
}

QString shortName(const QString& path) {
    return QFileInfo(path).fileName();
}

} // namespace

QString ProjectFile::usualRecoveryFolder() {
    return QDir(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation)).filePath("recovery");
}

ProjectFile::ProjectFile(Document& document, const QString& recoveryFolder, QObject* parent)
    : QObject(parent), document_(document), autosave_(document, recoveryFolder) {
    connect(&autosave_, &Autosave::failed, this, &ProjectFile::autosaveFailed);
}

ProjectFile::Stamp ProjectFile::stampOf(const QString& path) {
    const QFileInfo file(path);
    const QFileInfo log(resolvedPath(path) + "-wal");
    return {file.lastModified(), file.size(), log.size() > 0 ? log.lastModified() : QDateTime()};
}

QString ProjectFile::describe(const LockHolder& holder) {
    return tr("%1 on %2 since %3")
        .arg(holder.user.isEmpty() ? tr("an unknown user") : holder.user,
             holder.host.isEmpty() ? tr("an unknown computer") : holder.host,
             QLocale().toString(holder.since.toLocalTime(), QLocale::ShortFormat));
}

void ProjectFile::attach(const QString& path) {
    lock_.reset();
    lockedOut_ = false;
    notice_.clear();
    path_ = path.isEmpty() ? path : QFileInfo(path).absoluteFilePath();
    if (!path.isEmpty()) {
        stamp_ = stampOf(path);
        keepLock(lockOfProject(path));
        setNotice(takeOrNameHolder(*lock_));
    }
    autosave_.setOrigin(path_);
}

void ProjectFile::keepLock(std::unique_ptr<FileLock> lock) {
    lock_ = std::move(lock);
    connect(lock_.get(), &FileLock::lost, this, &ProjectFile::retryLock);
}

void ProjectFile::setNotice(const std::optional<LockHolder>& holder) {
    lockedOut_ = holder.has_value();
    notice_.clear();
    if (holder) {
        notice_ = tr("%1 is open in another window, by %2. To keep changes made here, save them under another name, "
                     "or take the project over.")
                      .arg(shortName(path_), describe(*holder));
    } else if (isReadOnly(path_)) {
        notice_ = tr("%1 is read-only. To keep changes, save them under another name.").arg(shortName(path_));
    }
}

std::optional<LockHolder> ProjectFile::retryLock() {
    std::optional<LockHolder> holder = lock_ ? takeOrNameHolder(*lock_) : std::nullopt;
    if (holder || lockedOut_) {
        setNotice(holder);
        emit changed();
    }
    return holder;
}

void ProjectFile::takeOver() {
    if (lock_ && !lock_->takeOver()) {
        throw store::Error(Kind::InUse, tr("You may not replace the lock in the folder of %1. Save under another name.")
                                            .arg(shortName(path_))
                                            .toStdString());
    }
    retryLock();
}

void ProjectFile::open(const QString& path) {
    store::Project project = store::load(toPath(path));
    attach(path);
    document_.reset(std::move(project));
    emit changed();
}

void ProjectFile::startUntitled(store::Project project) {
    attach({});
    document_.reset(std::move(project));
    emit changed();
}

void ProjectFile::save() {
    retryLock();
    if (!canSaveInPlace()) {
        throw store::Error(Kind::Unwritable,
                           (path_.isEmpty() ? tr("The project needs a name.") : notice_).toStdString());
    }
    if (QFileInfo::exists(path_) && stampOf(path_) != stamp_) {
        notice_ = tr("Another program has changed %1 since it was opened. Save your work under another name, so that "
                     "neither is lost.")
                      .arg(shortName(path_));
        emit changed();
        throw store::Error(Kind::InUse, notice_.toStdString());
    }
    writeTo(path_);
}

void ProjectFile::saveAs(const QString& path) {
    const bool sameFile = lock_ && resolvedPath(path) == resolvedPath(path_);
    std::unique_ptr<FileLock> lock = sameFile ? nullptr : lockOfProject(path);
    if (const std::optional<LockHolder> holder = takeOrNameHolder(sameFile ? *lock_ : *lock)) {
        throw store::Error(Kind::InUse,
                           tr("%1 is open in another window, by %2. Close it there, or choose another name.")
                               .arg(shortName(path), describe(*holder))
                               .toStdString());
    }
    writeTo(path);
    if (lock) {
        keepLock(std::move(lock));
    }
    lockedOut_ = false;
    path_ = QFileInfo(path).absoluteFilePath();
    notice_.clear();
    autosave_.setOrigin(path_);
    emit changed();
}

void ProjectFile::writeTo(const QString& path) {
    if (isReadOnly(path)) {
        throw store::Error(
            Kind::Unwritable,
            tr("%1 is read-only, or its folder is. Choose another name or folder.").arg(shortName(path)).toStdString());
    }
    try {
        store::save(toPath(path), document_.project());
    } catch (const store::Error& error) {
        throw store::Error(error.kind(), tr("%1.\n\nNothing is lost: the file is as it was, and your work is still "
                                            "open. Save again, or somewhere else.")
                                             .arg(qs(error.what()))
                                             .toStdString());
    }
    stamp_ = stampOf(path);
    document_.setModified(false);
}

void ProjectFile::recover(const Recoverable& work) {
    store::Project project = store::load(toPath(work.copy));
    attach(work.origin);
    if (!path_.isEmpty() && std::max(stamp_.modified, stamp_.logged) > work.saved) {
        stamp_ = {}; // so that it is not overwritten after a take-over either
        if (notice_.isEmpty()) {
            notice_ =
                tr("%1 has been saved since this work was done. Save it under another name, so that neither is lost.")
                    .arg(shortName(path_));
        }
    }
    document_.reset(std::move(project));
    document_.setModified(true);
    if (autosave_.flush()) { // the old copy goes only once there is a new one
        discard(work);
    }
    emit changed();
}

} // namespace blendwright::ui
