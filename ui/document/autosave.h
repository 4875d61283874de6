#pragma once

#include "ui/document/document.h"
#include "ui/document/file_lock.h"

#include <QDateTime>
#include <QThreadPool>
#include <QTimer>

namespace blendwright::ui {

/// Unsaved work that a window left behind when it died.
struct Recoverable {
    QString copy;   ///< the file in the recovery folder
    QString origin; ///< the project's own file; empty if it was never saved
    QString title;  ///< the name of its current scenario
    QDateTime saved;
};

/// Keeps a copy of a modified document in the recovery folder, written on another thread soon after each change.
/// The copy goes when the document is saved or this is destroyed, so only a crash leaves one.
class Autosave : public QObject {
    Q_OBJECT
public:
    Autosave(Document& document, QString folder, QObject* parent = nullptr);
    ~Autosave() override;

    void setOrigin(const QString& path) { origin_ = path; }
    /// The best so far of a solve that still runs, which is unsaved work too. Null when none does.
    void setRunningSolve(store::Id scenario, store::SolvePtr solve);
    /// Writes the copy now if one is due, and waits for it. False if it could not be written.
    bool flush();

    /// Newest first. The copies of windows that are still open are not among them.
    [[nodiscard]] QList<Recoverable> recoverable() const;
    static void discard(const Recoverable& work);

signals:
    /// Once for each spell of failures.
    void failed(const QString& message);

private:
    void schedule();
    void writeWithin(int milliseconds);
    [[nodiscard]] store::Project unsavedWork() const;
    void write();
    void removeCopy();

    Document& document_;
    QString folder_;
    QString copy_;
    QString origin_;
    store::Id solvedScenario_ = 0;
    store::SolvePtr running_;
    FileLock alive_;
    QTimer timer_;
    std::atomic<bool> failing_ = false;
    QThreadPool writer_; ///< one thread, so that writes and removals keep their order
};

} // namespace blendwright::ui
