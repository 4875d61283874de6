#pragma once

#include <QDateTime>
#include <QTimer>

#include <optional>

namespace blendwright::ui {

struct LockHolder {
    QString user;
    QString host;
    QDateTime since;
    QDateTime lastSeen;
};

/// A lock file that also works between computers. Its holder touches it every minute. It is stale when its process
/// has gone from this computer, or when it has not been touched for ten minutes.
///
/// QLockFile alone will not do: it cannot be taken from a holder that is alive, and that holder would remove the new
/// lock as its own.
class FileLock : public QObject {
    Q_OBJECT
public:
    explicit FileLock(QString path);
    ~FileLock() override;

    /// True if it is ours now: it was ours already, or free, or stale.
    bool take();
    /// Takes it whoever holds it.
    bool takeOver();
    /// Who has it, unless that is we or nobody.
    [[nodiscard]] std::optional<LockHolder> otherHolder() const;

signals:
    /// Another has taken it over.
    void lost();

private:
    [[nodiscard]] bool isOurs() const;
    void removeIfStale() const;
    bool create();
    void renew();

    QString path_;
    QByteArray written_;
    QTimer renewal_;
};

} // namespace blendwright::ui
