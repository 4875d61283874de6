#pragma once

#include "store/error.h"
#include "ui/document/autosave.h"

namespace blendwright::ui {

/// Ties a document to its file: opens, saves, autosaves, and keeps two windows from overwriting each other.
///
/// What fails throws store::Error, with a message for the user, and leaves the document and the file as they were.
class ProjectFile : public QObject {
    Q_OBJECT
public:
    /// The folder in the user's data where autosaves wait.
    static QString usualRecoveryFolder();

    explicit ProjectFile(Document& document, const QString& recoveryFolder = usualRecoveryFolder(),
                         QObject* parent = nullptr);

    /// Opens a `.blendwright` file. One that cannot be saved in place still opens, with a `notice`.
    void open(const QString& path);
    /// For New, and for a scenario from another kind of file.
    void startUntitled(store::Project project);
    void save();
    void saveAs(const QString& path);

    /// Empty until it has been saved.
    [[nodiscard]] const QString& path() const { return path_; }
    /// If not, Save should ask for a name.
    [[nodiscard]] bool canSaveInPlace() const { return !path_.isEmpty() && notice_.isEmpty(); }
    /// Why it cannot be saved in place, such as another window that has it open. Usually empty.
    [[nodiscard]] const QString& notice() const { return notice_; }

    /// Who keeps this window from saving in place, if anyone. A lock that has become free or stale is taken first.
    std::optional<LockHolder> retryLock();
    /// Takes the lock from its holder, whose window can then save only under another name.
    void takeOver();
    /// Whether the notice is about another window's lock.
    [[nodiscard]] bool isLockedOut() const { return lockedOut_; }
    /// Such as "ann on desk4 since 3 May 2027 08:15".
    static QString describe(const LockHolder& holder);

    /// Has the autosave keep the best so far of a solve that still runs. Null when none does.
    void setRunningSolve(store::Id scenario, store::SolvePtr solve) {
        autosave_.setRunningSolve(scenario, std::move(solve));
    }
    /// What dead windows have left, newest first. Offer these at start-up.
    [[nodiscard]] QList<Recoverable> recoverable() const { return autosave_.recoverable(); }
    /// Makes it the document, modified and tied to its own file again.
    void recover(const Recoverable& work);
    static void discard(const Recoverable& work) { Autosave::discard(work); }

signals:
    /// The path or the notice changed.
    void changed();
    void autosaveFailed(const QString& message);

private:
    /// A file's time and size, and the time of its write-ahead log, where another program's changes may wait.
    struct Stamp {
        QDateTime modified;
        qint64 size = 0;
        QDateTime logged;
        bool operator==(const Stamp&) const = default;
    };

    /// Becomes the file's one writer if it can, and sets the notice if not.
    void attach(const QString& path);
    void keepLock(std::unique_ptr<FileLock> lock);
    void setNotice(const std::optional<LockHolder>& holder);
    void writeTo(const QString& path);
    static Stamp stampOf(const QString& path);

    Document& document_;
    Autosave autosave_;
    QString path_;
    QString notice_;
    std::unique_ptr<FileLock> lock_;
    bool lockedOut_ = false;
    Stamp stamp_; ///< when we last read or wrote it
};

} // namespace blendwright::ui
